// A goal is the new side of a step of the planner, as a part is the old side: one value that the new text must have.
// It knows its place in the new value, so that other sources can be searched there and comments set there.

import type { Value } from "../../nested/values/value.js";
import type { Part } from "./outline.js";

/** A value that the new text must have, with its place in the new value. */
export interface Goal {
  readonly value: Value;
  /** Its key, if it is an entry. */
  readonly key: string | undefined;
  /** Its index, if it is an item. */
  readonly index: number;
  readonly parent: Goal | undefined;
  /** The part that it takes the place of, or that a collection around it does. */
  readonly replaced: Part | undefined;
}

/** The goal for the whole text. */
export function rootGoal(value: Value): Goal {
  return { value, key: undefined, index: 0, parent: undefined, replaced: undefined };
}

/** The goal for a member of `parent`. */
export function goalIn(parent: Goal, key: string | undefined, index: number, value: Value): Goal {
  return { value, key, index, parent, replaced: parent.replaced };
}

/** The keys and indexes that lead to a goal. */
export function pathTo({ key, index, parent }: Goal): (string | number)[] {
  return parent ? [...pathTo(parent), key ?? index] : [];
}
