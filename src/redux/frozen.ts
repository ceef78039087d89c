// Immer does not look inside a map. So what goes into one must hold no draft, which would be revoked, and must
// be frozen, or an assignment would rewrite every past version.

import { current, freeze, isDraft } from "@reduxjs/toolkit";
import { type AnyRecord, kindOf } from "../data/kinds.js";
import { walk } from "../data/trail.js";
import { isOrderedMap } from "../map/ordered-map.js";
import { failingEntries } from "../map/sharing.js";
import { Tagged } from "../values/value.js";

const settledParts = new WeakSet<object>();

/** The value with no draft in it, deeply frozen. An object is copied only if it holds a draft. */
export function deepFrozen<T>(root: T): T {
  const seen = new Map<unknown, unknown>();

  function settle(given: unknown): unknown {
    if (typeof given !== "object" || given === null) return given;
    let result = seen.get(given);
    if (result === undefined) {
      const value: object = isDraft(given) ? current(given) : given;
      // As in Immer, data may contain itself.
      seen.set(given, value);
      seen.set(given, (result = freeze(withSettledMembers(value))));
    }
    return result;
  }

  const isSettled = (value: unknown): boolean => Object.is(settle(value), value);

  function withSettledMembers(value: object): object {
    if (isOrderedMap(value))
      return value.merge(failingEntries(value, isSettled, settledParts).map(([key, item]) => [key, settle(item)]));
    if (Array.isArray(value)) return value.every(isSettled) ? value : value.map(settle);
    if (value instanceof Tagged) return isSettled(value.value) ? value : new Tagged(value.tag, settle(value.value));
    switch (kindOf(value)) {
      case "record":
        if (Object.values(value).every(isSettled)) return value;
        return Object.fromEntries(Object.keys(value).map((key) => [key, settle((value as AnyRecord)[key])]));
      case "map": {
        const entries = [...(value as Map<unknown, unknown>)];
        return entries.every(([, item]) => isSettled(item))
          ? value
          : new Map(entries.map(([key, item]) => [key, settle(item)]));
      }
      case "set": {
        const items = [...(value as Set<unknown>)];
        return items.every(isSettled) ? value : new Set(items.map(settle));
      }
      default:
        return freeze(value, true);
    }
  }

  return walk(() => settle(root)) as T;
}
