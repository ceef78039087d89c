import { OrderedError, problemOf } from "../../base/errors.js";
import { walk } from "../../base/trail.js";
import type { Value } from "../../nested/values/value.js";
import type { Format } from "../rewrite/format.js";
import type { Part } from "../rewrite/outline.js";
import type { SourceText } from "../rewrite/source-text.js";
import { three, type Three } from "./entries.js";

/** What a file merge needs of a format, with the caller's options. YAML and JSON each supply one. */
export interface Dialect {
  readonly format: Format;
  readonly maxLength: number;
  /** The documents of a text. It throws as the decoder does. */
  decode(text: string): readonly Value[];
  /** The outline of a text. It throws as the decoder does. */
  read(source: SourceText): Part;
  /** Where the paths of a text with one document start. */
  inDocument(root: Part): Part | undefined;
  /** What the encoder's text for some data would decode to. */
  writtenValue(data: unknown): Value;
}

/** Reads each text. An error says which of them it is about. */
export function readEach<T>(read: (name: keyof Three<T>) => T): Three<T> {
  return three((name) => {
    try {
      return walk(() => read(name));
    } catch (cause) {
      if (!(cause instanceof OrderedError)) throw cause;
      const { code, path, line, column } = cause;
      throw new OrderedError(code, `in ${name}, ${problemOf(cause)}`, { path, line, column, cause });
    }
  });
}

/** Reads a text that a merge has made, which may not parse. */
export function ifSound<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof OrderedError) return undefined;
    throw error;
  }
}
