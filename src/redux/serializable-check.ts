// Redux Toolkit's check walks the whole state after each action, and skips only what is frozen. A large map with
// its past versions would take seconds. So it is shown only the entries that hold a fault.

import { isPlain } from "@reduxjs/toolkit";
import { describe } from "../data/describe.js";
import { keyText } from "../data/records.js";
import { isOrderedMap } from "../map/ordered-map.js";
import { failingEntries } from "../map/sharing.js";
import { Tagged } from "../values/value.js";

// Anything deeper is left to Redux Toolkit's own walk, which knows a cycle when it meets one.
const DEPTH_CHECKED = 64;

const cleanParts = new WeakSet<object>();

function isSerializable(value: unknown): boolean {
  return isPlain(value) || typeof value === "bigint" || isOrderedMap(value) || value instanceof Tagged;
}

function isClean(value: unknown, depth: number): boolean {
  if (!isSerializable(value) || depth > DEPTH_CHECKED) return false;
  if (typeof value !== "object" || value === null) return true;
  const isCleanMember = (member: unknown): boolean => isClean(member, depth + 1);
  if (!isOrderedMap(value)) return Object.values(value).every(isCleanMember);
  // After one fault the answer is known, and a cycle must not be walked again from each entry.
  let isFaulty = false;
  return failingEntries(value, (member) => !(isFaulty ||= !isCleanMember(member)), cleanParts).length === 0;
}

function getEntries(value: unknown): [string, unknown][] {
  if (!isOrderedMap(value)) return Object.entries(value as object).filter(([, member]) => !isClean(member, 0));
  return failingEntries(value, (member) => isClean(member, 0), cleanParts).map(([key, member]) => [
    keyText(key) ?? describe(key),
    member,
  ]);
}

/**
 * Options for Redux Toolkit's `serializableCheck` middleware. They accept ordered maps, `Tagged` values and bigints,
 * still report what is not serialisable inside them, and pass over the actions of redux-persist that carry functions.
 */
export const serializableCheck = {
  isSerializable,
  getEntries,
  ignoredActions: ["persist/PERSIST", "persist/REHYDRATE", "persist/FLUSH", "persist/PURGE"],
};
