// The planner sees a tidy text: no byte-order mark, and every line ending in LF, the last one too. This file makes that
// text, and carries the edits back to the source as it was saved.

import { bytesOf, readText, type TextInput } from "../text/input.js";
import { applyEdits, type Edit } from "./edits.js";
import { commonest, countUpTo, Lines } from "./lines.js";

const MARK = "\ufeff";
// In UTF-32, UTF-16 and UTF-8. The first starts as the third does, so the order matters.
const MARK_BYTES = [
  [0xff, 0xfe, 0, 0],
  [0, 0, 0xfe, 0xff],
  [0xff, 0xfe],
  [0xfe, 0xff],
  [0xef, 0xbb, 0xbf],
];

/** A source, as it was saved and as the planner sees it. */
export class SourceText {
  /** The source's byte-order mark, if it has one. */
  readonly mark: string;
  /** The source without its mark. */
  readonly saved: string;
  /** The tidy text, but with a last line end only if the source has one. */
  readonly withLineFeeds: string;
  /** The tidy text. */
  readonly lines: Lines;
  /** How most of its lines end. */
  readonly lineEnd: string = "\n";
  readonly #lacksLastLineEnd: boolean;
  // The tidy offset after each line end that was saved as two characters.
  readonly #shortened: number[] = [];

  constructor(input: TextInput, maxLength: number) {
    let text = (this.saved = readText(input, maxLength));
    this.mark = MARK.repeat(countMarks(input));
    if (text.includes("\r")) {
      const lineEnds: string[] = [];
      text = text.replace(/\r\n?|\n/g, (lineEnd, offset: number) => {
        if (lineEnd.length === 2) this.#shortened.push(offset + 1 - this.#shortened.length);
        lineEnds.push(lineEnd);
        return "\n";
      });
      this.lineEnd = commonest(lineEnds)!;
    }
    this.withLineFeeds = text;
    this.#lacksLastLineEnd = text !== "" && !text.endsWith("\n");
    if (this.#lacksLastLineEnd && this.lineEnd.length === 2) this.#shortened.push(text.length + 1);
    this.lines = new Lines(this.#lacksLastLineEnd ? `${text}\n` : text);
  }

  /** Where an offset of the tidy text is in the saved one. */
  savedOffset(offset: number): number {
    return offset + countUpTo(this.#shortened, offset);
  }

  /** The saved text after edits to the tidy one. New lines end as most of the source's do. */
  edited(edits: readonly Edit[]): string {
    const { lineEnd } = this;
    const savedEdits = edits.map((edit) => {
      const offset = this.savedOffset(edit.offset);
      const text = lineEnd === "\n" ? edit.text : edit.text.replaceAll("\n", lineEnd);
      return { ...edit, offset, length: this.savedOffset(edit.offset + edit.length) - offset, text };
    });
    // An edit may take in the last line end of the tidy text. The source gets one for it, and loses it again.
    const reachesEnd = savedEdits.some(({ offset, length }) => offset + length > this.saved.length);
    if (!reachesEnd) return applyEdits(this.saved, savedEdits, { start: 0, end: this.saved.length });
    const text = applyEdits(this.saved + lineEnd, savedEdits, { start: 0, end: Infinity });
    return text.slice(0, text.endsWith("\r\n") ? -2 : -1);
  }
}

function countMarks(input: TextInput): number {
  if (typeof input === "string") return /^\ufeff*/.exec(input)![0].length;
  const bytes = bytesOf(input);
  const standsAt = (mark: number[], offset: number): boolean => mark.every((byte, i) => bytes[offset + i] === byte);
  const mark = MARK_BYTES.find((candidate) => standsAt(candidate, 0));
  let count = 0;
  while (mark && standsAt(mark, count * mark.length)) count++;
  return count;
}
