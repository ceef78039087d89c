// After a misreading, the next round gives up a little of the source's style: the string at fault is spelled in the
// safest way, or the part at fault is written anew, and then the part around that.

import { OrderedError } from "../../../base/errors.js";
import type { Edit } from "../edits.js";
import { countUpTo } from "../lines.js";
import { outwards, type Part } from "../outline.js";
import type { Misreading } from "./faults.js";

// Each round reads the result again. After this many, every edit is suspected at once.
const CAREFUL_ROUNDS = 12;

/** What the rounds that failed have shown. */
export interface Precautions {
  readonly failedRounds: number;
  /** Parts whose local edits came out wrong, and which are to be written anew. */
  readonly writtenAnew: ReadonlySet<Part>;
  /** Strings whose text came out wrong, and which the syntax is to spell in its safest way. */
  readonly mustQuote: ReadonlySet<string>;
}

/** Those of the first round. */
export const NO_PRECAUTIONS: Precautions = { failedRounds: 0, writtenAnew: new Set(), mustQuote: new Set() };

/** The precautions for the round after one whose edits had these faults. It throws if there are no more to take. */
export function stricter(
  old: Precautions,
  faults: readonly Misreading[],
  edits: readonly Edit[],
  root: Part,
): Precautions {
  const mustQuote = new Set([...old.mustQuote, ...faults.flatMap(({ string }) => string ?? [])]);
  // Where quotes cannot help, or have not, the text around the value is to blame.
  const misplaced = faults.filter(({ string }) => string === undefined || old.mustQuote.has(string));
  const suspects = old.failedRounds < CAREFUL_ROUNDS ? suspectsFor(misplaced, edits) : edits;
  const writtenAnew = new Set([...old.writtenAnew, ...suspects.flatMap((edit) => partsBehind(edit, old.writtenAnew))]);

  const hasLearnedNothing = mustQuote.size === old.mustQuote.size && writtenAnew.size === old.writtenAnew.size;
  if (hasLearnedNothing) {
    const problem = "no edit of this source decodes to the value; encode it without the source option";
    if (writtenAnew.has(root)) throw new OrderedError("UNSUPPORTED_SOURCE", problem);
    writtenAnew.add(root);
  }
  return { failedRounds: old.failedRounds + 1, writtenAnew, mustQuote };
}

/** For each fault, the last edit that starts at or before it in the result, or else the first edit. */
function suspectsFor(faults: readonly Misreading[], edits: readonly Edit[]): Edit[] {
  if (edits.length === 0) return [];
  const starts: number[] = [];
  let growth = 0;
  for (const { offset, length, text } of edits) {
    starts.push(offset + growth);
    growth += text.length - length;
  }
  return faults.map(({ offset }) => edits[Math.max(countUpTo(starts, offset) - 1, 0)]);
}

/** The innermost parts behind an edit that are not written anew yet. */
function partsBehind({ causes }: Edit, writtenAnew: ReadonlySet<Part>): Part[] {
  const isUntried = (part: Part): boolean => !writtenAnew.has(part);
  const inner = causes.slice(0, -1).filter(isUntried);
  return inner.length > 0 ? inner : [...outwards(causes.at(-1)!)].filter(isUntried).slice(0, 1);
}
