// A folded, plain or quoted scalar can break its lines at any single space. When one word of such a text changes,
// the other lines should stay as they were, so they are looked for in the new text.

const USUAL_WIDTH = 80;
// A changed line may outgrow the others by this much before it is broken.
const SLACK = 1.25;
const LINES_TRIED = 32;

/** Breaks the new text of a scalar into lines, where its old text was broken. */
export class Wrapping {
  readonly #lines: readonly string[];
  readonly #width: number;
  #next = 0;

  /** `lines` are the old lines, without their indentation. */
  constructor(lines: readonly string[]) {
    this.#lines = lines.filter((line) => line !== "");
    const wasBroken = lines.some((line, i) => i > 0 && line !== "" && lines[i - 1] !== "");
    const longest = lines.reduce((most, { length }) => Math.max(most, length), 0);
    // Very short lines were broken for their sense, and say nothing about the width.
    const width = longest < USUAL_WIDTH / 2 ? USUAL_WIDTH : longest;
    this.#width = wasBroken ? width : Infinity;
  }

  /** The lines of the next paragraph. */
  wrap(paragraph: string): string[] {
    if (this.#width === Infinity) return [paragraph];
    const result: string[] = [];
    let changed: string[] = [];
    let [offset, keptUpTo] = [0, 0];
    const words = paragraph.split(/(?<=\S) (?=\S)/);
    // An old line must end where a word does.
    const ends = new Set(words.map((word) => (offset += word.length + 1) - 1));
    offset = 0;
    for (const word of words) {
      const kept = offset < keptUpTo ? undefined : this.#take(paragraph, offset, ends);
      if (kept !== undefined) {
        this.#fill(changed, result);
        result.push(kept);
        [changed, keptUpTo] = [[], offset + kept.length];
      } else if (offset >= keptUpTo) {
        changed.push(word);
      }
      offset += word.length + 1;
    }
    this.#fill(changed, result);
    return result;
  }

  /** The next old line that stands whole at an offset. */
  #take(paragraph: string, offset: number, ends: ReadonlySet<number>): string | undefined {
    for (let i = this.#next; i < Math.min(this.#lines.length, this.#next + LINES_TRIED); i++) {
      const line = this.#lines[i];
      if (!paragraph.startsWith(line, offset) || !ends.has(offset + line.length)) continue;
      this.#next = i + 1;
      return line;
    }
    return undefined;
  }

  #fill(words: readonly string[], result: string[]): void {
    const width = words.join(" ").length <= this.#width * SLACK ? Infinity : this.#width;
    words.forEach((word, i) => {
      if (i > 0 && result.at(-1)!.length + word.length < width) result[result.length - 1] += ` ${word}`;
      else result.push(word);
    });
  }
}
