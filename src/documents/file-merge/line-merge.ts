// A three-way merge of lists of lines. It is git's, except that changes which only touch do not clash.

import { commonSubsequence, UNMATCHED } from "../../nested/match/align.js";
import { countUpTo } from "../rewrite/lines.js";

/** Lines that take the place of the old ones from `start` up to `end`. */
export interface Hunk {
  readonly start: number;
  readonly end: number;
  readonly lines: readonly string[];
}

/** Chooses the lines for a stretch that the sides both changed. */
export type Chooser = (
  base: readonly string[],
  mine: readonly string[],
  theirs: readonly string[],
) => readonly string[];

/** The changes that turn one list of lines into another, in order. */
export function hunksOf(before: readonly string[], after: readonly string[]): Hunk[] {
  const matches = commonSubsequence(before, after);
  const hunks: Hunk[] = [];
  let [start, first] = [0, 0];
  // The ends of the two lists count as a last pair of equal lines.
  for (let i = 0; i <= after.length; i++) {
    const end = i < after.length ? matches[i] : before.length;
    if (end === UNMATCHED) continue;
    if (start < end || first < i) hunks.push({ start, end, lines: after.slice(first, i) });
    start = end + 1;
    first = i + 1;
  }
  return hunks;
}

/** The lines from `start` up to `end`, after the hunks within them. */
export function applyHunks(lines: readonly string[], hunks: readonly Hunk[], start = 0, end = lines.length): string[] {
  const result: string[] = [];
  for (const hunk of [...hunks, { start: end, end, lines: [] }]) {
    for (let i = start; i < hunk.start; i++) result.push(lines[i]);
    for (const line of hunk.lines) result.push(line);
    start = hunk.end;
  }
  return result;
}

/** The base with the changes of both sides. */
export function mergeLines(
  base: readonly string[],
  mine: readonly string[],
  theirs: readonly string[],
  choose: Chooser,
): string[] {
  const hunks = changesOf(base, mine, theirs).map(({ start, end, versions: [my, their] }) => {
    return { start, end, lines: their ? choose(base.slice(start, end), my, their) : my };
  });
  return applyHunks(base, hunks);
}

/** The changes of both sides, unless they clash. */
export function cleanHunks(
  base: readonly string[],
  mine: readonly string[],
  theirs: readonly string[],
): Hunk[] | undefined {
  const changes = changesOf(base, mine, theirs);
  const shared = changes.filter(({ versions }) => versions.length > 1);
  if (!shared.every(({ versions: [my, their] }) => areEqual(my, their))) return undefined;
  // A line that both took away and one brings elsewhere was moved by that side, and deleted or moved by the other.
  const taken = new Set(shared.flatMap(({ start, end }) => base.slice(start, end).filter((line) => /\w/.test(line))));
  if (changes.some(({ versions: [lines, their] }) => !their && lines.some((line) => taken.has(line)))) return undefined;
  return changes.map(({ start, end, versions: [lines] }) => ({ start, end, lines }));
}

/** Each stretch of the base that has changed, with the one version of it, or with mine and theirs. */
function changesOf(base: readonly string[], mine: readonly string[], theirs: readonly string[]) {
  const all = [mine, theirs].flatMap((lines, side) => hunksOf(base, lines).map((hunk) => ({ ...hunk, side })));
  all.sort((a, b) => a.start - b.start || a.end - b.end);
  const changes: { start: number; end: number; versions: string[][] }[] = [];
  for (let next = 0; next < all.length;) {
    const group = [all[next++]];
    let [furthest] = group;
    for (; next < all.length && areEntangled(furthest, all[next]); next++) {
      group.push(all[next]);
      if (all[next].end >= furthest.end) furthest = all[next];
    }
    const [{ start }, { end }] = [group[0], furthest];
    const bySide = [0, 1].map((side) => group.filter((hunk) => hunk.side === side)).filter(({ length }) => length > 0);
    changes.push({ start, end, versions: bySide.map((hunks) => applyHunks(base, hunks, start, end)) });
  }
  return changes;
}

/** Whether two lists have the same lines. */
export function areEqual(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((line, i) => line === b[i]);
}

/** Whether a hunk and a later one cannot simply both be made. */
function areEntangled(first: Hunk, second: Hunk): boolean {
  if (first.end !== second.start) return first.end > second.start;
  const [firstInserts, secondInserts] = [first, second].map(({ start, end }) => start === end);
  // Two insertions at one place have no order.
  if (firstInserts && secondInserts) return true;
  // What is inserted beside lines that are gone may have been about them.
  if ((firstInserts && second.lines.length === 0) || (secondInserts && first.lines.length === 0)) return true;
  // A line that both bring would be doubled.
  const brought = new Set(first.lines);
  return second.lines.some((line) => brought.has(line));
}

/** Two outcomes as one, with git's markers around each difference, and where each line of `mine` is in it. */
export function withMarkers(
  mine: readonly string[],
  theirs: readonly string[],
  ending: string,
): { lines: string[]; lineOf(line: number): number } {
  const [opening, middle, closing] = ["<<<<<<< mine", "=======", ">>>>>>> theirs"].map((marker) => marker + ending);
  const marked = hunksOf(mine, theirs).map(({ start, end, lines }) => {
    return { start, end, lines: [opening, ...mine.slice(start, end), middle, ...lines, closing] };
  });
  const shifts = [0];
  for (const { start, end, lines } of marked) shifts.push(shifts.at(-1)! + lines.length - (end - start));
  // An entry that only theirs has stands between the markers, and so does its line.
  const lasts = marked.map(({ start, end }) => Math.max(end, start + 1));
  function lineOf(line: number): number {
    const passed = countUpTo(lasts, line - 1);
    return Math.min(line, (marked[passed]?.start ?? line) + 1) + shifts[passed];
  }
  return { lines: applyHunks(mine, marked), lineOf };
}
