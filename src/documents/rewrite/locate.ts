// Says where the value at a path is written, in the terms of the text as it was given.

import type { Path } from "../../nested/values/paths.js";
import { Comments } from "./comments/comments.js";
import type { CommentSyntax } from "./format.js";
import type { Part } from "./outline.js";
import { partAt } from "./paths.js";
import type { SourceText } from "./source-text.js";

/** A piece of a source. */
export interface SourceSpan {
  /** The line where it starts, from 1. */
  readonly line: number;
  /** The column where it starts, from 1, in a string's code units. */
  readonly column: number;
  /** Its offset in the string that was given, or that the bytes decode to. A byte-order mark counts. */
  readonly start: number;
  /** The offset after it. */
  readonly end: number;
  /** What is written there. */
  readonly text: string;
}

/** Where a value is written, after its anchor and tag, and the comments that it has. */
export interface SourceLocation extends SourceSpan {
  /** Where its key is written, if it has one. */
  readonly key: SourceSpan | undefined;
  /** The comment at the end of its line; for a block collection or block scalar, of the line that introduces it. */
  readonly comment: string | undefined;
  /** The comment lines directly above it, if it is the outermost entry that starts on its line. */
  readonly commentAbove: string | undefined;
}

/** Gives the location of the value at a path, or `undefined` if there is no such value. */
export type Locator = (path: Path) => SourceLocation | undefined;

/** The locator for the paths under `root`. */
export function locator(source: SourceText, root: Part | undefined, syntax: CommentSyntax | undefined): Locator {
  const comments = syntax && new Comments(source.lines, syntax);
  const given = source.mark + source.saved;

  function spanOf(part: Part): SourceSpan {
    const line = source.lines.numberOf(part.start);
    const column = source.lines.columnOf(part.start) + 1;
    const start = source.mark.length + source.savedOffset(part.start);
    const end = source.mark.length + source.savedOffset(part.end);
    return { line, column, start, end, text: given.slice(start, end) };
  }

  return (path) => {
    const part = partAt(root, path);
    if (!part || (!part.owner && part.layout === "stream")) return undefined;
    // An alias has a key and comments of its own, but its value is written at its anchor.
    const { line, column, start, end, text } = spanOf(part.target ?? part);
    const key = part.owner?.keyPart && spanOf(part.owner.keyPart);
    const comment = comments?.textBeside(part);
    const commentAbove = comments?.textAbove(part);
    return { line, column, start, end, text, key, comment, commentAbove };
  };
}
