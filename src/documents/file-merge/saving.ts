// A file's byte-order mark, its kind of line end and its last line end are merged three ways, apart from its lines.

import type { SourceText } from "../rewrite/source-text.js";
import type { Three } from "./entries.js";

/** How the result of a merge is saved. */
export class Saving {
  readonly lineEnd: string;
  readonly #mark: string;
  readonly #lacksLastLineEnd: boolean;
  readonly #isConverted: boolean;

  constructor({ base, mine, theirs }: Three<SourceText>) {
    /** A text that is too short to show a habit has no say. */
    function merged<T>(habitOf: (source: SourceText) => T | undefined): T | undefined {
      const [old, my, their] = [base, mine, theirs].map(habitOf);
      return (my === old ? their : my) ?? my ?? their;
    }
    const lineEndOf = ({ lineEnd, saved }: SourceText): string | undefined =>
      saved.includes(lineEnd) ? lineEnd : undefined;
    this.lineEnd = merged(lineEndOf) ?? "\n";
    this.#isConverted = [base, mine, theirs].some((source) => (lineEndOf(source) ?? this.lineEnd) !== this.lineEnd);
    this.#mark = merged(({ mark }) => mark)!;
    this.#lacksLastLineEnd =
      merged(({ saved }) => (saved === "" ? undefined : !/[\n\r]/.test(saved.slice(-1)))) ?? false;
  }

  /** The lines of a text, less the last character of their ends. Odd ends stay, unless a side converted the file. */
  split(text: string): string[] {
    const converted = this.#isConverted ? text.replace(/\r\n?|\n/g, this.lineEnd) : text;
    const lines = converted.split(this.lineEnd.slice(-1));
    const last = lines.pop()!;
    if (last !== "") lines.push(last + this.lineEnd.slice(0, -1));
    return lines;
  }

  /** The text of such lines. */
  join(lines: readonly string[]): string {
    return lines.length === 0 ? "" : lines.join(this.lineEnd.slice(-1)) + this.lineEnd.slice(-1);
  }

  /** A merged text as it is to be saved. A last line that is blank keeps its end, since a string may need it. */
  saved(text: string): string {
    const isCut = this.#lacksLastLineEnd && /[^\n\r](\r\n?|\n)$/.test(text.slice(-3));
    return this.#mark + (isCut ? text.slice(0, text.endsWith("\r\n") ? -2 : -1) : text);
  }
}
