// Pairs up the equal labels of two lists.
//
// A label that occurs once on each side has only one possible partner. The difficulty is repeated labels: in
// `0 0 0 0` against `1 0 0 1`, some pairings make two edits look like several moves. So the longest common
// subsequence is paired first, and whatever is left pairs in order of occurrence.

/** Stands for "no partner" in a list of matches. */
export const UNMATCHED = -1;

// The search below takes time in proportion to the differences, so it gives up on lists that are far apart.
const MOST_DIFFERENCES = 256;

/** For each label of `after`, the index of the same label in `before`, or `UNMATCHED`. No index is used twice. */
export function alignLabels(before: readonly number[], after: readonly number[]): number[] {
  const hasRepeats = new Set(before).size < before.length || new Set(after).size < after.length;
  const matches = hasRepeats ? matchesInOrder(before, after) : after.map(() => UNMATCHED);
  const taken = new Set(matches);
  const waiting = new Map<number, number[]>();
  for (let i = before.length - 1; i >= 0; i--) if (!taken.has(i)) addTo(waiting, before[i], i);
  return matches.map((match, i) => (match === UNMATCHED ? (waiting.get(after[i])?.pop() ?? UNMATCHED) : match));
}

/** Appends an item to the list under a key. */
export function addTo<K, V>(lists: Map<K, V[]>, key: K, item: V): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

function matchesInOrder(before: readonly number[], after: readonly number[]): number[] {
  const common = commonSubsequence(before, after);
  const inPlace = after.map((label, i) => (label === before[i] ? i : UNMATCHED));
  const count = (matches: number[]): number => matches.filter((match) => match !== UNMATCHED).length;
  // Among equally good pairings, take the one that shifts nothing: that is how a tuple is edited.
  if (!common) return before.length === after.length ? inPlace : after.map(() => UNMATCHED);
  return before.length === after.length && count(inPlace) >= count(common) ? inPlace : common;
}

/** Myers's algorithm. `rounds[d][s]` is how far into `before` one gets with `d` differences, `s` of them deletes. */
function commonSubsequence(before: readonly number[], after: readonly number[]): number[] | undefined {
  const rounds: number[][] = [];
  const isInsert = (d: number, s: number): boolean => s === 0 || (s < d && rounds[d - 1][s - 1] < rounds[d - 1][s]);
  const startOf = (d: number, s: number): number =>
    d === 0 ? 0 : isInsert(d, s) ? rounds[d - 1][s] : rounds[d - 1][s - 1] + 1;

  function traceBack(differences: number, deletes: number): number[] {
    const matches = after.map(() => UNMATCHED);
    for (let d = differences, s = deletes; d >= 0; s -= isInsert(d, s) ? 0 : 1, d--) {
      for (let i = startOf(d, s); i < rounds[d][s]; i++) matches[i + d - 2 * s] = i;
    }
    return matches;
  }

  for (let d = 0; d <= MOST_DIFFERENCES; d++) {
    rounds.push([]);
    for (let s = 0; s <= d; s++) {
      const shift = d - 2 * s;
      let i = startOf(d, s);
      while (i < before.length && before[i] === after[i + shift]) i++;
      rounds[d].push(i);
      if (i === before.length && i + shift === after.length) return traceBack(d, s);
    }
  }
  return undefined;
}
