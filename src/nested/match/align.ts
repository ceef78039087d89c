// Pairs up the equal labels of two lists.
//
// A label that occurs once on each side has only one possible partner. The difficulty is repeated labels: in
// `0 0 0 0` against `1 0 0 1`, some pairings make two edits look like several moves. So the longest common
// subsequence is paired first, and whatever is left pairs in order of occurrence.

import { stayingItems } from "./moves.js";

/** Stands for "no partner" in a list of matches. */
export const UNMATCHED = -1;

// The search takes time in the square of the differences. So after this many it takes the best way so far.
const MOST_DIFFERENCES = 256;
const SURPLUS_WEIGHT = 8;

/** For each label of `after`, the index of the same label in `before`, or `UNMATCHED`. No index is used twice. */
export function alignLabels(before: readonly number[], after: readonly number[]): number[] {
  const hasRepeats = new Set(before).size < before.length || new Set(after).size < after.length;
  return withRestPaired(before, after, hasRepeats ? matchesInOrder(before, after) : after.map(() => UNMATCHED));
}

/** As `alignLabels`, but nothing moves: the matches rise. It compares with `===`, and builds no table of the items. */
export function commonSubsequence<T>(before: readonly T[], after: readonly T[]): number[] {
  const common = after.map(() => UNMATCHED);
  for (let [from, to] = [0, 0]; from < before.length && to < after.length;)
    [from, to] = extendCommon(common, before, after, from, to);
  return common;
}

/** Appends an item to the list under a key. */
export function addTo<K, V>(lists: Map<K, V[]>, key: K, item: V): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

function matchesInOrder(before: readonly number[], after: readonly number[]): number[] {
  const common = after.map(() => UNMATCHED);
  let [from, to] = extendCommon(common, before, after, 0, 0);
  const isExact = from === before.length && to === after.length;
  while (from < before.length && to < after.length) [from, to] = extendCommon(common, before, after, from, to);

  // Among equally good pairings, take the one that shifts nothing: that is how a tuple is edited.
  const inPlace = after.map((label, i) => (before.length === after.length && label === before[i] ? i : UNMATCHED));
  if (!isExact) {
    // A search in stretches loses its way at a long block that has moved, which the order of occurrence does not.
    const [plain, searched] = [inPlace, common].map((matches) => withRestPaired(before, after, matches));
    const staying = (matches: number[]): number => stayingItems(matches).filter(Boolean).length;
    return staying(plain) >= staying(searched) ? plain : searched;
  }
  const count = (matches: number[]): number => matches.filter((match) => match !== UNMATCHED).length;
  return count(inPlace) >= count(common) ? inPlace : common;
}

/** The matches, with the labels that they leave paired in order of occurrence. */
function withRestPaired(before: readonly number[], after: readonly number[], matches: readonly number[]): number[] {
  const taken = new Set(matches);
  const waiting = new Map<number, number[]>();
  for (let i = before.length - 1; i >= 0; i--) if (!taken.has(i)) addTo(waiting, before[i], i);
  return matches.map((match, i) => (match === UNMATCHED ? (waiting.get(after[i])?.pop() ?? UNMATCHED) : match));
}

/**
 * Adds one stretch of a common subsequence to `matches`, from an index in each list, and gives the indexes at its end.
 * This is Myers's algorithm. `rounds[d][s]` is how far into `before` one gets with `d` differences, `s` of them deletes.
 */
function extendCommon(
  matches: number[],
  before: readonly unknown[],
  after: readonly unknown[],
  from: number,
  to: number,
): [from: number, to: number] {
  const rounds: number[][] = [];
  const shiftOf = (d: number, s: number): number => to - from + d - 2 * s;
  const isInsert = (d: number, s: number): boolean => s === 0 || (s < d && rounds[d - 1][s - 1] < rounds[d - 1][s]);
  const startOf = (d: number, s: number): number =>
    d === 0 ? from : isInsert(d, s) ? rounds[d - 1][s] : rounds[d - 1][s - 1] + 1;

  function traceBack(differences: number, deletes: number): [number, number] {
    for (let d = differences, s = deletes; d >= 0; s -= isInsert(d, s) ? 0 : 1, d--) {
      for (let i = startOf(d, s); i < rounds[d][s]; i++) matches[i + shiftOf(d, s)] = i;
    }
    return [rounds[differences][deletes], rounds[differences][deletes] + shiftOf(differences, deletes)];
  }

  for (let d = 0; d <= MOST_DIFFERENCES; d++) {
    rounds.push([]);
    for (let s = 0; s <= d; s++) {
      const shift = shiftOf(d, s);
      let i = startOf(d, s);
      while (i < before.length && before[i] === after[i + shift]) i++;
      rounds[d].push(i);
      if (i === before.length && i + shift === after.length) return traceBack(d, s);
    }
  }

  // The best way leaves the least to do. Each item by which one list is still longer is sure to be a difference.
  const workLeft = rounds[MOST_DIFFERENCES].map((i, s) => {
    const [olds, news] = [before.length - i, after.length - i - shiftOf(MOST_DIFFERENCES, s)];
    return Math.max(olds, 0) + Math.max(news, 0) + SURPLUS_WEIGHT * Math.abs(olds - news);
  });
  return traceBack(MOST_DIFFERENCES, workLeft.indexOf(Math.min(...workLeft)));
}
