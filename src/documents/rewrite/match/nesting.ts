// A member that is wrapped in a collection, or taken out of one, leaves something else in its place. That looks like an
// edit, but the member has moved, and its comments must go with it.

import { PairMap } from "../../../base/memo.js";
import { similarity } from "../../../nested/match/match.js";
import type { Value } from "../../../nested/values/value.js";
import type { Member } from "../outline.js";
import { membersOf, shapeOf, sizeOf } from "../values.js";
import type { Wanted } from "./pairing.js";

// How many members of a value are looked at, from the top down.
const MEMBERS_SEARCHED = 64;

const isScalar = (value: Value): boolean => shapeOf(value) === "scalar";

/** Undoes each pair of an old and a new member in which one has really gone to another depth. */
export function unpairNested(gone: readonly Member[], added: readonly Wanted[]): void {
  for (const wanted of added) {
    const { from, key, value } = wanted;
    // An entry keeps its key, inside the one that takes its place or the other way round.
    if (from?.key === undefined) continue;
    if (holdsEntry(value, from.key, from.part.value) || holdsEntry(from.part.value, key!, value))
      wanted.from = undefined;
  }

  // A scalar goes into any neighbour, or comes out of one. Only an equal one is evidence of that.
  if (!added.some(({ from, value }) => from && isScalar(value))) return;
  const wereInside = membersInside(gone.map(({ part }) => part));
  const areInside = membersInside(added);
  const cameOut = ({ key, value }: Wanted): boolean => isScalar(value) && wereInside.get(key, value) === true;
  // One scalar alone can be its old collection, unwrapped in place.
  const areSeveral = added.filter(cameOut).length > 1;
  for (const wanted of added) {
    const { from, value } = wanted;
    const wasScalar = from !== undefined && isScalar(from.part.value);
    const wentIn = wasScalar && isScalar(value) && areInside.get(from.key, from.part.value);
    if (wentIn || (cameOut(wanted) && (wasScalar || areSeveral))) wanted.from = undefined;
  }
}

/** Whether an entry with this key, and more like `value` than `outer` itself is, stands near the top of `outer`. */
function holdsEntry(outer: Value, key: string, value: Value): boolean {
  const isCloser = (member: Value): boolean => similarity(value, member) > similarity(value, outer);
  return nearTop(outer).some(([other, member]) => other === key && isCloser(member));
}

/** The members near the top of some values, by key and value. */
function membersInside(outers: readonly { readonly value: Value }[]): PairMap<true> {
  const inside = new PairMap<true>();
  for (const { value } of outers) for (const [key, member] of nearTop(value)) inside.set(key, member, true);
  return inside;
}

/** The members of a value, level by level, as far as they are few. */
function nearTop(outer: Value): [key: string | undefined, value: Value][] {
  const queue: [string | undefined, Value][] = [[undefined, outer]];
  for (const [, member] of queue) {
    if (sizeOf(member) > 0 && queue.length + sizeOf(member) <= MEMBERS_SEARCHED) queue.push(...membersOf(member));
  }
  return queue.slice(1);
}
