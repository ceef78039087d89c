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

/** The goal for a member of `parent`. */
export function goalIn(parent: Goal, key: string | undefined, index: number, value: Value): Goal {
  return { value, key, index, parent, replaced: parent.replaced };
}

/** The keys and indexes that lead to a goal. */
export function pathTo({ key, index, parent }: Goal): (string | number)[] {
  return parent ? [...pathTo(parent), key ?? index] : [];
}
