// Redux Toolkit's check finds a mutation by walking the state before and after each action. It stops at what is frozen,
// and it could not afford to read a large map. So the values in maps are frozen instead, and a mutation throws at once.

import { kindOf } from "../../base/kinds.js";
import { forEachMember } from "../../base/members.js";
import { deepFrozen } from "./frozen.js";

/** Frozen objects whose maps have been found. */
const searched = new WeakSet<object>();

function freezeMapsIn(root: object): void {
  const pending = [root];
  for (let value; (value = pending.pop());) {
    if (searched.has(value)) continue;
    searched.add(value);
    const kind = kindOf(value);
    if (kind === "ordered") deepFrozen(value);
    else forEachMember(value, kind, (member) => typeof member === "object" && member !== null && pending.push(member));
  }
}

/**
 * Options for Redux Toolkit's `immutableCheck` middleware. They deeply freeze the values inside maps, so that mutating
 * one throws in development. The cost follows what an action changed.
 */
export const immutableCheck = {
  isImmutable(value: unknown): boolean {
    if (typeof value !== "object" || value === null) return true;
    if (!Object.isFrozen(value) && kindOf(value) !== "ordered") return false;
    freezeMapsIn(value);
    return true;
  },
};
