// Redux Toolkit's check walks the whole state after each action. It skips only what is deeply frozen, and it finds that
// out by another walk. A large map with its past versions would take seconds. So the state is examined here, with a
// memory for what cannot change, and Redux Toolkit is shown only the members that lead to a fault.

import { isPlain } from "@reduxjs/toolkit";
import { describe } from "../../base/describe.js";
import { kindOf } from "../../base/kinds.js";
import { keyText } from "../../base/records.js";
import { isOrderedMap } from "../../map/ordered-map.js";
import { failingEntries } from "../../map/sharing.js";

/** The members of an object that are, or hold, something that is not serializable. */
type Suspects = [key: string, member: unknown][];

// Anything deeper is a suspect, and is examined when Redux Toolkit's own walk gets there.
const DEPTH_CHECKED = 64;
const NONE: Suspects = [];

/** The suspects of objects that cannot change. A map counts as one, whether or not its values are frozen. */
const lasting = new WeakMap<object, Suspects>();
const cleanParts = new WeakSet<object>();

function isSerializable(value: unknown): boolean {
  return isPlain(value) || typeof value === "bigint" || isOrderedMap(value) || kindOf(value) === "tagged";
}

function getEntries(root: unknown): [string, unknown][] {
  /** Whether each object met in this call is clean. One that is still being examined is not, which exposes a cycle. */
  const verdicts = new Map<object, boolean>();

  function isClean(value: unknown, depth: number): boolean {
    if (typeof value !== "object" || value === null) return isSerializable(value);
    if (!isSerializable(value) || depth > DEPTH_CHECKED) return false;
    return verdicts.get(value) ?? suspectsOf(value, depth).length === 0;
  }

  function suspectsOf(value: object, depth: number): Suspects {
    const known = lasting.get(value);
    if (known) return known;
    verdicts.set(value, false);
    let suspects: Suspects;
    let canChange = false;
    if (isOrderedMap(value)) {
      const failing = failingEntries(value, (member) => isClean(member, depth + 1), cleanParts);
      suspects = failing.map(([key, member]) => [keyText(key) ?? describe(key), member]);
    } else {
      canChange = !Object.isFrozen(value);
      // These are the members that Redux Toolkit itself would read.
      suspects = Object.entries(value).filter(([, member]) => {
        if (!isClean(member, depth + 1)) return true;
        canChange ||= typeof member === "object" && member !== null && !lasting.has(member);
        return false;
      });
    }
    verdicts.set(value, suspects.length === 0);
    if (!canChange) lasting.set(value, suspects.length === 0 ? NONE : suspects);
    return suspects;
  }

  return typeof root === "object" && root !== null ? [...suspectsOf(root, 0)] : [];
}

/**
 * Options for Redux Toolkit's `serializableCheck` middleware. They accept ordered maps, `Tagged` values and bigints,
 * still report what is not serializable inside them, and pass over the actions of redux-persist that carry functions.
 * State that is frozen or inside a map is read once.
 */
export const serializableCheck = {
  isSerializable,
  getEntries,
  ignoredActions: ["persist/PERSIST", "persist/REHYDRATE", "persist/FLUSH", "persist/PURGE"],
  /** `getEntries` has its own cache. To fill this one, Redux Toolkit would read frozen state again at each action. */
  disableCache: true,
};
