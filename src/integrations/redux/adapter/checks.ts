// What the adapter's methods and selectors demand of their arguments.

import type { EntityId } from "@reduxjs/toolkit";
import { mismatch } from "../../../base/describe.js";
import { OrderedError } from "../../../base/errors.js";
import { isOrderedMap, type OrderedMap } from "../../../map/ordered-map.js";
import type { OrderedEntityState } from "./types.js";

/** The map in an adapter's state. */
export function entitiesOf<T>(state: OrderedEntityState<T, EntityId>): OrderedMap<EntityId, T> {
  const entities = state?.entities;
  if (isOrderedMap(entities)) return entities;
  const details = { path: ["entities"] };
  if (!Array.isArray((state as { ids?: unknown })?.ids)) throw mismatch("an OrderedMap", entities, details);
  throw new OrderedError(
    "INCOMPATIBLE_TYPES",
    "expected an OrderedMap, found the state of createEntityAdapter; load it with persistReconciler, or pass its " +
      "entities, in the order of its ids, to getInitialState",
    details,
  );
}

/** The argument, if it is an object. `shape` says which one is wanted. */
export function checkedObject<T>(argument: T, shape: string): T {
  if (typeof argument !== "object" || argument === null) throw mismatch(shape, argument);
  return argument;
}

/** The items of an array or of another iterable object. */
export function checkedList<T>(argument: readonly T[], items: string): readonly T[] {
  if (Array.isArray(argument)) return argument;
  if (Symbol.iterator in checkedObject(argument, `an array of ${items}`)) return [...argument];
  throw mismatch(`an array of ${items}`, argument);
}
