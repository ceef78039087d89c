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
    this.#lacksLastLineEnd = merged(({ saved }) => (saved === "" ? undefined : !/[\n\r]/.test(saved.at(-1)!))) ?? false;
  }

  /** The lines of a text, each with its line end. Unless a side has converted the file, odd line ends stay. */
  linesOf(text: string): string[] {
    const converted = this.#isConverted ? text.replace(/\r\n?|\n/g, this.lineEnd) : text;
    const lines: string[] = converted.match(/[^\n\r]*(\r\n?|\n)|[^\n\r]+/g) ?? [];
    if (/[^\n\r]/.test(converted.slice(-1))) lines.push(lines.pop() + this.lineEnd);
    return lines;
  }

  /** A merged text as it is to be saved. A last line that is blank keeps its end, since a string may need it. */
  saved(text: string): string {
    return this.#mark + (this.#lacksLastLineEnd ? text.replace(/(?<=[^\n\r])(\r\n?|\n)$/, "") : text);
  }
}
