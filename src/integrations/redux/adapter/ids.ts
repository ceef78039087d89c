// Redux Toolkit keeps entities in an object, where the ids 1 and "1" are one. The map keeps each id as it was
// given, so that `get(1)` works and `selectIds` gives numbers; a lookup here tries both spellings.

import type { EntityId } from "@reduxjs/toolkit";
import { describe } from "../../../base/describe.js";
import { OrderedError } from "../../../base/errors.js";
import type { Reads } from "../../../map/types.js";

/** The key under which the map has this id, or `undefined`. */
export function keyOf(entities: Reads<EntityId, unknown>, id: EntityId): EntityId | undefined {
  if (entities.has(id)) return id;
  if (typeof id === "symbol" || (typeof id === "object" && id !== null)) return undefined;
  const twin = typeof id === "number" ? String(id) : Number(id);
  return String(twin) === String(id) && entities.has(twin) ? twin : undefined;
}

/** The id, if it can be one. */
export function checkedId(id: unknown): EntityId {
  if (typeof id === "string" || typeof id === "number") return id;
  throw new OrderedError(
    "INVALID_KEY",
    `expected a string or a number as an entity's id, found ${describe(id)}; if the id is not in the id field, pass the option selectId`,
  );
}

/** A table by id that, like Redux Toolkit's, lists integer ids first. The order decides ties and clashes. */
export function idTable<T>(): Record<EntityId, T> {
  return Object.create(null) as Record<EntityId, T>;
}
