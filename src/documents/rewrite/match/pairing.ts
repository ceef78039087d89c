// Which old member is which new one? `nested/match/` answers that for data. Text needs two more rules, because a
// member that is paired keeps its comments and its quotes: what takes the place of an item is an edit of that item,
// and a key that takes the place of another, with a similar value, is a rename.

import { PairMap } from "../../../base/memo.js";
import { isReplacement, matchItems, similarity, stayingItems } from "../../../nested/match/match.js";
import { untagged } from "../../../nested/values/tags.js";
import type { Value } from "../../../nested/values/value.js";
import type { Comparer } from "../comparer.js";
import type { Member } from "../outline.js";
import { membersOf, shapeOf, sizeOf, type ValueMapping } from "../values.js";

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
const MEMBERS_SEARCHED = 64;
const SIMILAR_ENOUGH = 0.5;

/** The steps that give a sequence these items. */
export function pairItems(members: readonly Member[], items: readonly Value[], comparer: Comparer): Pairing[] {
  const pairings = items.map((value): Pairing => ({ key: undefined, value, from: undefined, stays: false }));
  const old = (untagged(members.at(0)?.parent.value ?? null) ?? members.map(({ part }) => part.value)) as Value[];
  // An unchanged item gets the source's own value, so that it is not compared again.
  const keep = (from: Member, i: number): void => {
    pairings[i] = { key: undefined, value: from.part.value, from, stays: true };
  };
  const start = comparer.commonStart(old, items);
  for (let i = 0; i < start; i++) keep(members[i], i);
  let [oldEnd, end] = [members.length, items.length];
  while (start < oldEnd && start < end && comparer.same(old[oldEnd - 1], items[end - 1]))
    keep(members[--oldEnd], --end);
  if (start === oldEnd || start === end) return pairings;

  const [oldMiddle, middle] = [members.slice(start, oldEnd), pairings.slice(start, end)];
  pairByValue(oldMiddle, middle);
  markStaying(middle);
  forEachOpening(members, pairings, pairReplacements);
  const isIntact = ({ from, value }: Pairing): boolean => from !== undefined && comparer.same(from.part.value, value);
  const intact = new Set(middle.filter(isIntact).map(({ from }) => from));
  unpairCarried(
    oldMiddle.filter((member) => !intact.has(member)),
    middle.filter(({ from }) => !intact.has(from)),
  );
  markStaying(middle);
  return pairings;
}

/** The steps that give a mapping these entries, which are paired by key already. */
export function pairEntries(members: readonly Member[], entries: readonly Wanted[]): Pairing[] {
  const pairings = entries.map(({ key, value, from }): Pairing => ({ key, value, from, stays: false }));
  markStaying(pairings);
  if (pairings.every(({ from }) => from)) return pairings;
  forEachOpening(members, pairings, (gone, added) => {
    pairByValue(
      gone.filter(({ isMerge }) => !isMerge),
      added,
    );
    for (const pairing of added) if (pairing.from && !isRename(pairing.from, pairing)) pairing.from = undefined;
    unpairCarried(gone, added);
  });
  markStaying(pairings);
  return pairings;
}

/** A value, and the members near its top. */
function nearTop(outer: Value): [string | undefined, Value][] {
  const inner: [string | undefined, Value][] = [[undefined, outer]];
  for (const [, member] of inner) {
    if (sizeOf(member) > 0 && inner.length + sizeOf(member) <= MEMBERS_SEARCHED) inner.push(...membersOf(member));
  }
  return inner;
}

/** A scalar that comes out of a neighbour, or goes into one, has moved. So it is no edit of another scalar. */
function unpairCarried(gone: readonly Member[], added: readonly Pairing[]): void {
  if (!added.some(({ from, value }) => from && shapeOf(value) === "scalar")) return;
  const [wereInside, areInside] = [gone.map(({ part }) => part), added].map((outers) => {
    const inner = new PairMap<true>();
    for (const { value } of outers) for (const [key, member] of nearTop(value).slice(1)) inner.set(key, member, true);
    return inner;
  });
  const cameOut = ({ key, value }: Pairing): boolean => shapeOf(value) === "scalar" && !!wereInside.get(key, value);
  // One scalar alone can be its old collection, unwrapped in place.
  const areSeveral = added.filter(cameOut).length > 1;
  for (const pairing of added) {
    const { from } = pairing;
    const wasScalar = from !== undefined && shapeOf(from.part.value) === "scalar";
    const wentIn = wasScalar && shapeOf(pairing.value) === "scalar" && areInside.get(from.key, from.part.value);
    if (wentIn || (cameOut(pairing) && (wasScalar || areSeveral))) pairing.from = undefined;
  }
}

/** Whether an entry with this key, and more like `value` than `outer` itself is, stands near the top of `outer`. */
function isWrappedIn(outer: Value, key: string, value: Value): boolean {
  return nearTop(outer).some(
    ([other, member]) => other === key && similarity(value, member) > similarity(value, outer),
  );
}

function isRename({ key, part }: Member, entry: Wanted): boolean {
  // An entry that keeps its key at another depth has moved, and its comments go with it.
  if (isWrappedIn(entry.value, key!, part.value) || isWrappedIn(part.value, entry.key!, entry.value)) return false;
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

function markStaying(pairings: readonly Pairing[]): void {
  stayingItems(pairings.map(({ from }) => from?.index ?? -1)).forEach((stays, i) => (pairings[i].stays = stays));
}

/** Visits each span between two staying members that both loses and gains members. */
function forEachOpening(
  members: readonly Member[],
  pairings: readonly Pairing[],
  visit: (gone: Member[], added: Pairing[]) => void,
): void {
  let paired: Set<Member | undefined> | undefined;
  let next = 0;
  let added: Pairing[] = [];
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
  const best = Array.from({ length: gone.length + 1 }, () => new Array<number>(added.length + 1).fill(0));
  for (let i = gone.length - 1; i >= 0; i--) {
    for (let j = added.length - 1; j >= 0; j--) {
      best[i][j] = Math.max(best[i + 1][j], best[i][j + 1], best[i + 1][j + 1] + scoreOf(i, j));
    }
  }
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
