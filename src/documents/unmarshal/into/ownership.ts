// Which of the objects that a plan changes do not belong to the target. `into.ts` states the rule.

import { partsOf } from "../../../base/members.js";
import type { Update } from "./plan.js";
import { isWritable, ownsMember } from "./target.js";

// Two things enter a target without a copy of their own: a class instance, whose identity may matter, and a part that
// the source holds twice, since copying it for each place can take exponential time. Later calls must know them.
const shared = new WeakSet<object>();

/** Notes that an object in a target is seen from somewhere else too. */
export function markShared(object: object): void {
  if (isWritable(object)) shared.add(object);
}

/** The objects that a plan must not change in place. `others` are the source and the defaults. */
export function notOwned(plan: Update, others: readonly unknown[]): Set<unknown> {
  const found = partsOf(others);
  // For each object that is filled, those of its members that are changed and not replaced.
  const editedInside = new Map<unknown, object[]>();

  // Iterating a set also visits what is added on the way.
  const edits = new Set([plan]);
  for (const edit of edits) {
    if (edit.kind !== "fill") continue;
    const { current } = edit;
    if (!editedInside.has(current)) editedInside.set(current, []);
    for (const [key, inner] of edit.members) {
      if (inner.kind === "replace") continue;
      edits.add(inner);
      editedInside.get(current)!.push(inner.current);
      const isOwned = isWritable(current) && ownsMember(current, key, inner.current) && !shared.has(inner.current);
      if (!isOwned) found.add(inner.current);
    }
  }

  // The caller asked for the target itself to be changed, whoever else holds it.
  found.delete(plan.current);
  // What lies inside an object that is not owned is not owned either.
  for (const object of found) {
    for (const inner of editedInside.get(object) ?? []) if (inner !== plan.current) found.add(inner);
  }
  return found;
}
