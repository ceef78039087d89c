import type { Value } from "../../nested/values/value.js";
import type { Format } from "../rewrite/format.js";
import type { Part } from "../rewrite/outline.js";
import type { SourceText } from "../rewrite/source-text.js";

/** What a file merge needs of a format, with the caller's options. YAML and JSON each supply one. */
export interface Dialect {
  readonly format: Format;
  readonly maxLength: number;
  /** The outline of a text that the caller gave. It throws as the decoder does. */
  read(source: SourceText): Part;
  /** For the roots of the three texts, gives the way from a root to the part at which paths start. */
  pathStart(roots: readonly Part[]): (root: Part) => Part | undefined;
  /** What the encoder's text for some data would decode to. */
  writtenValue(data: unknown): Value;
  /** The value of a scalar of several lines, as it is written under a key at the left margin, if that is one. */
  scalarOf?(text: string): Value | undefined;
}
