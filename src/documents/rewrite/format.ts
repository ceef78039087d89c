// What locating, annotating and rewriting need of a text format. YAML and JSON each supply one.

import type { Value } from "../../nested/values/value.js";
import type { Part } from "./outline.js";
import type { SourceText } from "./source-text.js";
import type { Syntax } from "./syntax.js";

/** A text that has been read. */
export interface Outline {
  readonly source: SourceText;
  readonly root: Part;
}

/** How a format writes comments. */
export interface CommentSyntax {
  /** What starts a comment that runs to the end of its line. Every comment starts with its first character. */
  readonly mark: string;
  /** A sticky pattern for one comment. */
  readonly pattern: RegExp;
}

/** A format, with the caller's options. Its readers have no limits, and throw an `OrderedError` for bad syntax. */
export interface Format {
  /** Absent if the text may have no comments. */
  readonly comments: CommentSyntax | undefined;
  /** How many characters around an edit are searched for examples of style. */
  readonly exampleRange: number;
  decode(text: string): Value;
  outline(text: string): Outline;
  /** The syntax of a text. It must spell the `mustQuote` strings in its safest way. */
  syntax(outline: Outline, mustQuote: ReadonlySet<string>): Syntax;
}
