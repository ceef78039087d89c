// Answers "which old item is which new item?" for two arrays. Deep diffs, merges, `reuse` and the rewriting of files
// all ask here. (For a mapping, the keys are the answer.)
//
// The evidence is taken from strongest to weakest: the very same object, the same id, an equal value, a similar
// value, and last the same place. Each stage takes near linear time.

import { equal } from "../../map/equal.js";
import { alignLabels, UNMATCHED } from "./align.js";
import { pairInPlace, pairSimilar, SIMILAR_IN_PLACE, type Unpaired } from "./similar.js";
import { type Equality, overlap, Sketches } from "./sketch.js";

export { type Equality, UNMATCHED };
export { stayingItems } from "./moves.js";

/** Options for `matchItems`. */
export interface MatchOptions {
  /** An item with an id matches only an item with an equal id. `index` is its index in its own array. */
  readonly idOf?: ((item: unknown, index: number) => unknown) | undefined;
  /** Set when an object that both arrays hold is no better evidence than an equal one, and may be read. */
  readonly ignoresIdentity?: boolean | undefined;
  /** Two items with no id that this turns down are not matched by similarity or by place. */
  readonly mayMatch?: ((before: unknown, after: unknown) => boolean) | undefined;
  /** A caller that goes on into the items passes a `rememberingEqual`, or each level would compare them again. */
  readonly equal?: Equality | undefined;
}

// Past this length, comparing the ends of two arrays is much quicker than summing up every item.
const LONG = 32;

/**
 * For each item of `after`, the index of its item in `before`, or `UNMATCHED` for a new one. Equal arrays match
 * index for index. Items that replace each other one for one are matched even if they have nothing in common.
 */
export function matchItems(before: readonly unknown[], after: readonly unknown[], options?: MatchOptions): number[] {
  const isEqual = options?.equal ?? equal;
  const matches = withEndsMatched(before, after, Object.is, (olds, news, start) =>
    olds.length > LONG && objectsInBoth(olds, news).length === 0
      ? withEndsMatched(olds, news, isEqual, (a, b, more) => matchByContent(a, b, start + more, options))
      : matchByContent(olds, news, start, options),
  );
  // Two equal objects that swap places are no change.
  return !isInPlace(matches, before.length) && equalItems(before, after, isEqual) ? matches.map((_, i) => i) : matches;
}

/** As `matchItems`, but only equal items match. */
export function matchEqualItems(before: readonly unknown[], after: readonly unknown[]): number[] {
  const sketches = new Sketches(before, after);
  const label = (item: unknown): number => sketches.label(item);
  return alignLabels(before.map(label), after.map(label));
}

/** How alike two values are, from 0 for nothing in common to 1. */
export function similarity(a: unknown, b: unknown): number {
  const sketches = new Sketches([a], [b]);
  return overlap(sketches.features(a), sketches.features(b));
}

/** Whether `after` looks like another item, and not like an edit of `before`. An item with one value is always edited. */
export function isReplacement(before: unknown, after: unknown): boolean {
  const sketches = new Sketches([before], [after]);
  return overlap(sketches.features(before), sketches.features(after)) < SIMILAR_IN_PLACE && sketches.branches(before);
}

/** Whether the matches add, remove and move nothing. */
export function isInPlace(matches: readonly number[], oldLength: number): boolean {
  return matches.length === oldLength && matches.every((match, i) => match === i);
}

/** As `equal`, but it reads an item that both arrays hold only if the answer depends on it. */
export function equalItems(a: readonly unknown[], b: readonly unknown[], isEqual: Equality): boolean {
  if (a.length !== b.length) return false;
  const surplus = new Map<unknown, number>();
  for (let i = 0; i < a.length; i++) {
    if (a[i] === b[i] || Object.is(a[i], b[i])) continue;
    if (!isObject(a[i]) || !isObject(b[i])) return false;
    surplus.set(a[i], (surplus.get(a[i]) ?? 0) + 1).set(b[i], (surplus.get(b[i]) ?? 0) - 1);
  }
  const counted = [...surplus];
  const own = counted.find(([, count]) => count > 0);
  if (own && !counted.some(([item, count]) => count < 0 && isEqual(own[0], item))) return false;
  return isEqual(a, b);
}

function withEndsMatched(
  before: readonly unknown[],
  after: readonly unknown[],
  isSame: (a: unknown, b: unknown) => boolean,
  matchMiddle: (before: readonly unknown[], after: readonly unknown[], start: number) => number[],
): number[] {
  let [start, oldEnd, newEnd] = [0, before.length, after.length];
  while (start < oldEnd && start < newEnd && isSame(before[start], after[start])) start++;
  for (; start < oldEnd && start < newEnd && isSame(before[oldEnd - 1], after[newEnd - 1]); oldEnd--) newEnd--;

  const matches: number[] = [];
  for (let i = 0; i < after.length; i++) matches.push(i < start ? i : i < newEnd ? UNMATCHED : i - newEnd + oldEnd);
  if (start === oldEnd || start === newEnd) return matches;
  // Spreading fills the holes of a sparse array.
  matchMiddle([...before.slice(start, oldEnd)], [...after.slice(start, newEnd)], start).forEach((match, i) => {
    if (match !== UNMATCHED) matches[start + i] = start + match;
  });
  return matches;
}

function objectsInBoth(a: readonly unknown[], b: readonly unknown[]): unknown[] {
  const objects = new Set(a.filter(isObject));
  return b.filter((item) => isObject(item) && objects.has(item));
}

function isObject(value: unknown): boolean {
  return typeof value === "object" && value !== null;
}

/** Matches the middles of two arrays, which both begin at the index `start`. */
function matchByContent(
  before: readonly unknown[],
  after: readonly unknown[],
  start: number,
  options: MatchOptions | undefined,
): number[] {
  const { idOf, ignoresIdentity, mayMatch } = options ?? {};
  if (before.length === 1 && after.length === 1) {
    const id = idOf?.(before[0], start);
    if (!equal(id, idOf?.(after[0], start))) return [UNMATCHED];
    return [id !== undefined || mayMatch?.(before[0], after[0]) !== false ? 0 : UNMATCHED];
  }
  const sketches = new Sketches(ignoresIdentity ? [] : before, ignoresIdentity ? [] : after, options?.equal);
  const ids = new Sketches([], []);
  const inBoth = new Set(idOf && !ignoresIdentity ? objectsInBoth(before, after) : []);
  // The label of an id is negative, which keeps it apart from the label of a value.
  const idLabel = (item: unknown, index: number): number | undefined => {
    const id = inBoth.has(item) ? undefined : idOf?.(item, start + index);
    return id === undefined ? undefined : ~ids.label(id);
  };
  const [oldIds, newIds] = [before.map(idLabel), after.map(idLabel)];
  // An id that several items have, such as the `null` of unsaved rows, cannot tell them apart. Their content has to.
  const vague = new Set([...repeatsIn(oldIds), ...repeatsIn(newIds)]);
  const label = (item: unknown, id: number | undefined): number =>
    id === undefined || vague.has(id) ? sketches.label(item) : id;
  const oldLabels = before.map((item, i) => label(item, oldIds[i]));
  const newLabels = after.map((item, i) => label(item, newIds[i]));
  const matches = alignLabels(oldLabels, newLabels);

  const unpaired = (): Unpaired => {
    const taken = new Set(matches);
    return {
      before: [...before.keys()].filter((i) => oldLabels[i] >= 0 && !taken.has(i)),
      after: [...after.keys()].filter((i) => newLabels[i] >= 0 && matches[i] === UNMATCHED),
    };
  };
  const left = unpaired();
  if (left.before.length === 0 || left.after.length === 0) return matches;
  const mayPair = (from: number, to: number): boolean =>
    oldIds[from] !== undefined || mayMatch?.(before[from], after[to]) !== false;
  pairSimilar(
    matches,
    left,
    (i) => sketches.features(before[i]),
    (i) => sketches.features(after[i]),
    mayPair,
  );
  pairInPlace(matches, unpaired(), mayPair);
  return matches.map((match, i) => (oldIds[match] === newIds[i] ? match : UNMATCHED));
}

function repeatsIn(ids: readonly (number | undefined)[]): number[] {
  const seen = new Set<number>();
  return ids.filter((id): id is number => id !== undefined && (seen.has(id) || !seen.add(id)));
}
