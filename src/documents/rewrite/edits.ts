// A rewrite is a list of edits to the source, in order and with no overlap, which are applied at the end.

import type { Value } from "../../nested/values/value.js";
import type { Part, Span } from "./outline.js";

/** Replaces `length` characters at `offset` with `text`. */
export interface Edit {
  readonly offset: number;
  readonly length: number;
  readonly text: string;
  /** The parts to blame if it turns out wrong: those edited within text that it moves, and last the one it is for. */
  readonly causes: readonly Part[];
}

/** The edits that give a part or a member a value, and what its text then means. */
export interface Outcome {
  readonly edits: readonly Edit[];
  readonly meaning: Value;
}

/** The edit that replaces a span on behalf of a part. */
export function replacing({ start, end }: Span, text: string, cause: Part): Edit {
  return { offset: start, length: end - start, text, causes: [cause] };
}

/** The text of a span after the edits within it. */
export function applyEdits(text: string, edits: readonly Edit[], { start, end }: Span): string {
  let result = "";
  let cursor = start;
  for (const edit of edits) {
    result += text.slice(cursor, edit.offset) + edit.text;
    cursor = edit.offset + edit.length;
  }
  return result + text.slice(cursor, end);
}

/** Turns "keep this, write that" into edits, so that a layout can describe a whole collection from first to last. */
export class Splice {
  readonly #text: string;
  readonly #part: Part;
  readonly #edits: Edit[] = [];
  #cursor: number;
  #pending = "";
  #causes: Part[] = [];

  constructor(text: string, start: number, part: Part) {
    this.#text = text;
    this.#part = part;
    this.#cursor = start;
  }

  /** Adds text. */
  write(text: string): void {
    this.#pending += text;
  }

  /** Adds a span from anywhere in the source, after the edits within it. */
  move(span: Span, edits: readonly Edit[]): void {
    this.#pending += applyEdits(this.#text, edits, span);
    for (const edit of edits) this.#causes.push(edit.causes[0]);
  }

  /** Leaves a span where it is, with the edits within it. The source since the last kept span is dropped. */
  keep({ start, end }: Span, edits: readonly Edit[]): void {
    this.#flush(start);
    for (const edit of edits) this.#edits.push(edit);
    this.#cursor = end;
  }

  /** The edits, once the source up to `end` is accounted for. */
  finish(end: number): Edit[] {
    this.#flush(end);
    return this.#edits;
  }

  #flush(end: number): void {
    const offset = this.#cursor;
    const text = this.#pending;
    const isAsBefore = text.length === end - offset && this.#text.startsWith(text, offset);
    if (!isAsBefore) this.#edits.push({ offset, length: end - offset, text, causes: [...this.#causes, this.#part] });
    this.#pending = "";
    if (this.#causes.length > 0) this.#causes = [];
  }
}
