// Which old member is which new one? `nested/match/match.ts` answers that for data. Text needs two more rules, because a
// member that is paired keeps its comments and its quotes: what takes the place of an item is an edit of that item,
// and a key that takes the place of another, with a similar value, is a rename.

import { equal } from "../../../map/equal.js";
import { isReplacement, matchItems, stayingItems } from "../../../nested/match/match.js";
import { untagged } from "../../../nested/values/tags.js";
import type { Value } from "../../../nested/values/value.js";
import type { Comparer } from "../comparer.js";
import type { Member } from "../outline.js";
import { shapeOf, sizeOf, type ValueMapping } from "../values.js";
import { unpairNested } from "./nesting.js";

/** A member that a collection is to have. */
export interface Wanted {
  readonly key: string | undefined;
  readonly value: Value;
  /** The old member that it is, if any. */
  from: Member | undefined;
}

/** A wanted member, once it is known whether it keeps its place among the old ones. */
export interface Pairing extends Wanted {
  stays: boolean;
}

// Past this many pairs to weigh in one place, members are paired in order.
const PAIRS_WEIGHED = 400;
// From this share of common text or entries on, one key that takes the place of another is a rename.
const SIMILAR_ENOUGH = 0.5;

/** The pairings that give a sequence these items. */
export function pairItems(members: readonly Member[], items: readonly Value[], comparer: Comparer): Pairing[] {
  const pairings = items.map((value): Pairing => ({ key: undefined, value, from: undefined, stays: false }));
  const old = members.length === 0 ? [] : (untagged(members[0].parent.value) ?? members.map(({ part }) => part.value));
  const oldItems = old as readonly Value[];
  // An unchanged item gets the source's own value, so that it is not compared again.
  const keep = (from: Member, i: number): void => {
    pairings[i] = { key: undefined, value: from.part.value, from, stays: true };
  };

  // Most edits leave both ends as they are.
  const start = comparer.commonStart(oldItems, items);
  for (let i = 0; i < start; i++) keep(members[i], i);
  let [oldEnd, end] = [members.length, items.length];
  while (start < oldEnd && start < end && comparer.same(oldItems[oldEnd - 1], items[end - 1])) {
    keep(members[--oldEnd], --end);
  }
  if (start === oldEnd || start === end) return pairings;

  // In between, equal and similar items are paired wherever they are, and the rest by their places.
  const [oldMiddle, middle] = [members.slice(start, oldEnd), pairings.slice(start, end)];
  pairByValue(oldMiddle, middle);
  markStaying(middle);
  forEachOpening(members, pairings, pairReplacements);

  const isIntact = ({ from, value }: Pairing): boolean => from !== undefined && comparer.same(from.part.value, value);
  const intact = new Set(middle.filter(isIntact).map(({ from }) => from));
  const gone = oldMiddle.filter((member) => !intact.has(member));
  const added = middle.filter(({ from }) => !intact.has(from));
  unpairNested(gone, added);
  markStaying(middle);
  return pairings;
}

/** The pairings that give a mapping these entries, which are paired by key already. It finds the renames. */
export function pairEntries(members: readonly Member[], entries: readonly Wanted[]): Pairing[] {
  const pairings = entries.map(({ key, value, from }): Pairing => ({ key, value, from, stays: false }));
  markStaying(pairings);
  if (pairings.every(({ from }) => from)) return pairings;
  forEachOpening(members, pairings, (gone, added) => {
    const keyed = gone.filter(({ isMerge }) => !isMerge);
    // An entry that the mapping had already came from a merge. It is written out, and is no rename of another.
    const old = untagged(gone[0].parent.value) as ValueMapping | null;
    const newKeys = added.filter(({ key, value }) => !equal(old?.get(key!), value));
    pairByValue(keyed, newKeys);
    for (const pairing of added) if (pairing.from && !isRename(pairing.from, pairing)) pairing.from = undefined;
    unpairNested(gone, added);
  });
  markStaying(pairings);
  return pairings;
}

/** Whether two entries have similar keys or similar values. */
function isRename({ key, part }: Member, entry: Wanted): boolean {
  if (sharedEnds(key!, entry.key!) >= SIMILAR_ENOUGH) return true;
  const [before, after] = [untagged(part.value), untagged(entry.value)];
  if (shapeOf(before) !== shapeOf(after)) return false;
  if (shapeOf(before) === "scalar") return sharedEnds(String(before), String(after)) >= SIMILAR_ENOUGH;
  return !isReplacement(before, after) || likeness(before, after) >= SIMILAR_ENOUGH;
}

function pairByValue(members: readonly Member[], pairings: readonly Pairing[]): void {
  const matches = matchItems(
    members.map(({ part }) => part.value),
    pairings.map(({ value }) => value),
    // A source shares parts with the value only to save memory.
    { ignoresIdentity: true },
  );
  matches.forEach((old, i) => (pairings[i].from = members[old]));
}

/** Marks the most members that can keep their old order. The others move around them. */
function markStaying(pairings: readonly Pairing[]): void {
  stayingItems(pairings.map(({ from }) => from?.index ?? -1)).forEach((stays, i) => (pairings[i].stays = stays));
}

/** Visits each opening: a span between two staying members that both loses and gains members. */
function forEachOpening(
  members: readonly Member[],
  pairings: readonly Pairing[],
  visit: (gone: Member[], added: Pairing[]) => void,
): void {
  let paired: Set<Member | undefined> | undefined;
  let next = 0;
  let added: Pairing[] = [];
  // Ends the span at the old member with this index.
  const close = (end: number): void => {
    const gone: Member[] = [];
    for (; next < members.length && members[next].index <= end; next++) {
      if (added.length === 0) continue;
      paired ??= new Set(pairings.map(({ from }) => from));
      if (!paired.has(members[next])) gone.push(members[next]);
    }
    if (gone.length > 0) visit(gone, added);
    if (added.length > 0) added = [];
  };
  for (const pairing of pairings) {
    if (pairing.stays) close(pairing.from!.index);
    else if (!pairing.from) added.push(pairing);
  }
  close(Infinity);
}

/** Pairs the items that left a place with those that came to it, in order, and most alike in total. */
function pairReplacements(gone: readonly Member[], added: readonly Pairing[]): void {
  const scoreOf = (i: number, j: number): number => likeness(gone[i].part.value, added[j].value);
  if (gone.length * added.length > PAIRS_WEIGHED) {
    added.forEach((pairing, i) => (pairing.from = i < gone.length && scoreOf(i, i) > 0 ? gone[i] : undefined));
    return;
  }
  // `best[i][j]` is the highest total for the items from `gone[i]` and from `added[j]` on.
  const best = Array.from({ length: gone.length + 1 }, () => new Array<number>(added.length + 1).fill(0));
  for (let i = gone.length - 1; i >= 0; i--) {
    for (let j = added.length - 1; j >= 0; j--) {
      best[i][j] = Math.max(best[i + 1][j], best[i][j + 1], best[i + 1][j + 1] + scoreOf(i, j));
    }
  }
  // Follow the choices that gave the highest total: to pair two items, or to pass over either.
  for (let i = 0, j = 0; i < gone.length && j < added.length;) {
    const score = scoreOf(i, j);
    if (score > 0 && best[i][j] === best[i + 1][j + 1] + score) added[j++].from = gone[i++];
    else if (best[i][j] === best[i + 1][j]) i++;
    else j++;
  }
}

// Enough to pair two items when nothing better is at hand.
const SLIGHT = 0.01;

/** How much one item looks like an edit of another, from 0 to 1. Only mappings with nothing in common score 0. */
function likeness(before: Value, after: Value): number {
  const [a, b] = [untagged(before), untagged(after)];
  if (shapeOf(a) !== shapeOf(b)) return SLIGHT / 2;
  if (shapeOf(a) === "scalar") return SLIGHT + sharedEnds(String(a), String(b));
  if (shapeOf(a) === "sequence" || sizeOf(a) === 0 || sizeOf(b) === 0) return SLIGHT;
  const [old, next] = [a as ValueMapping, b as ValueMapping];
  // A key in common counts for half, and a like scalar under it for the other half.
  let shared = 0;
  next.forEach((value, key) => {
    if (!old.has(key)) return;
    const oldValue = old.get(key)!;
    const areScalars = shapeOf(value) === "scalar" && shapeOf(oldValue) === "scalar";
    shared += 1 + (areScalars ? sharedEnds(String(untagged(oldValue)), String(untagged(value))) : 0);
  });
  // A lone key often names its item, as `docker#v5.1.0` does, and then its value tells whether it was renamed.
  if (shared === 0) return old.size === 1 && next.size === 1 ? sharedEnds(old.keyAt(0)!, next.keyAt(0)!) / 2 : 0;
  return shared / (old.size + next.size);
}

/** The share of two texts that is a common start or a common end. */
function sharedEnds(a: string, b: string): number {
  const shorter = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < shorter && a[start] === b[start]) start++;
  while (start + end < shorter && a[a.length - 1 - end] === b[b.length - 1 - end]) end++;
  return a === b ? 1 : (start + end) / Math.max(a.length, b.length);
}
