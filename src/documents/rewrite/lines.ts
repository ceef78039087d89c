/** A text, with answers about its lines that stay cheap when one line is megabytes long. */
export class Lines {
  /** Every line ends in LF. */
  readonly text: string;
  // A few questions are answered by searching the text. Once that has cost as much as an index, there is one.
  #searched = 0;
  #starts: number[] | undefined;
  // Most questions are about the same line as the last, or the next.
  #lastNumber = 1;

  constructor(text: string) {
    this.text = text;
  }

  /** The offset of the first character of the line that holds `offset`. */
  startOf(offset: number): number {
    if (this.#hasIndex()) return this.#starts![this.numberOf(offset) - 1];
    const start = offset === 0 ? 0 : this.text.lastIndexOf("\n", offset - 1) + 1;
    this.#searched += offset - start;
    return start;
  }

  /** The offset of the line feed that ends the line that holds `offset`. */
  endOf(offset: number): number {
    if (this.#hasIndex()) return (this.#starts![this.numberOf(offset)] ?? this.text.length + 1) - 1;
    const end = offset < this.text.length ? this.text.indexOf("\n", offset) : offset;
    this.#searched += end - offset;
    return end;
  }

  /** The number of the line that holds `offset`, from 1. */
  numberOf(offset: number): number {
    const starts = (this.#starts ??= lineStarts(this.text));
    const last = this.#lastNumber;
    if (offset >= starts[last - 1] && last + 1 < starts.length && offset < starts[last + 1]) {
      return offset < starts[last] ? last : ++this.#lastNumber;
    }
    return (this.#lastNumber = countUpTo(starts, offset));
  }

  #hasIndex(): boolean {
    if (this.#searched > this.text.length) this.#starts ??= lineStarts(this.text);
    return this.#starts !== undefined;
  }

  /** How many characters precede `offset` on its line. */
  columnOf(offset: number): number {
    return offset - this.startOf(offset);
  }

  /** The white space that opens the line that holds `offset`. */
  indentOf(offset: number): string {
    return matchAt(INDENT, this.text, this.startOf(offset));
  }

  /** Whether only white space precedes `offset` on its line. */
  opensLine(offset: number): boolean {
    return matchEnd(INDENT, this.text, this.startOf(offset)) >= offset;
  }
}

const INDENT = /[ \t]*/y;

function lineStarts(text: string): number[] {
  const starts = [0];
  for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) starts.push(end + 1);
  return starts;
}

/** How many numbers of an ascending list are at most `limit`. */
export function countUpTo(sorted: readonly number[], limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Where a sticky pattern's match at an offset ends. With no match, it is that offset. */
export function matchEnd(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}

/** What a sticky pattern matches at an offset, or the empty string. */
export function matchAt(pattern: RegExp, text: string, offset: number): string {
  return text.slice(offset, matchEnd(pattern, text, offset));
}

/** Indents every line but the first. Empty lines stay empty. */
export function indentRest(text: string, indent: string): string {
  return indent === "" ? text : text.replace(/\n(?=[^\n])/g, `\n${indent}`);
}

/** Indents every line. Empty lines stay empty. */
export function indentAll(text: string, indent: string): string {
  return indentRest(`\n${text}`, indent).slice(1);
}

/** Takes up to `width` characters of indentation from every line but the first. */
export function outdentRest(text: string, width: number): string {
  return width === 0 ? text : text.replace(/\n[ \t]+/g, (opening) => `\n${opening.slice(1 + width)}`);
}

/** Takes up to `width` characters of indentation from every line. */
export function outdentAll(text: string, width: number): string {
  return outdentRest(`\n${text}`, width).slice(1);
}

/** The choice that occurs most often. Of those that tie, the one that got there first. */
export function commonest<T>(choices: Iterable<T>): T | undefined {
  const counts = new Map<T, number>();
  let best: T | undefined;
  let bestCount = 0;
  for (const choice of choices) {
    const count = (counts.get(choice) ?? 0) + 1;
    counts.set(choice, count);
    if (count > bestCount) [best, bestCount] = [choice, count];
  }
  return best;
}
