// The adapter's methods as functions from a map of entities to the next one.

import type { EntityId, Update } from "@reduxjs/toolkit";
import { currentOf } from "../../../base/drafts.js";
import { lenientKindOf } from "../../../base/kinds.js";
import { OrderedMap } from "../../../map/ordered-map.js";
import { sameEntriesBy } from "../../../map/sharing.js";
import type { OrderedMapDraft } from "../../../map/types.js";
import { checkedList, checkedObject } from "./checks.js";
import { idTable, keyOf } from "./ids.js";
import { insertSorted } from "./sorted.js";
import type { Entities } from "./types.js";
import { applyUpdates, type Rules } from "./updates.js";

type Table<T> = OrderedMap<EntityId, T>;
type TableDraft<T> = OrderedMapDraft<EntityId, T>;

function listOf<T>(entities: Entities<T, EntityId>): readonly T[] {
  const kind = lenientKindOf(checkedObject(entities, "an array, an object or an OrderedMap of entities"));
  if (kind === "ordered" || kind === "map") return [...(entities as Table<T>).values()];
  return Symbol.iterator in entities ? checkedList(entities as T[], "entities") : Object.values(entities);
}

/** Adds an entity whose id is not taken. */
function append<T>(draft: TableDraft<T>, entity: T, { idOf, compare, kept }: Rules<T>): void {
  if (compare) insertSorted(draft, idOf(entity), kept(entity), compare);
  else draft.set(idOf(entity), kept(entity));
}

/** Adds each entity whose id is not taken. */
export function addMany<T>(table: Table<T>, entities: Entities<T, EntityId>, rules: Rules<T>): Table<T> {
  return table.batch((draft) => {
    for (const entity of listOf(entities))
      if (keyOf(draft, rules.idOf(entity)) === undefined) append(draft, entity, rules);
  });
}

/** Adds or replaces each entity. */
export function setMany<T>(table: Table<T>, entities: Entities<T, EntityId>, rules: Rules<T>): Table<T> {
  const { idOf, compare, kept } = rules;
  return table.batch((draft) => {
    if (!compare) {
      for (const entity of listOf(entities)) draft.set(keyOf(draft, idOf(entity)) ?? idOf(entity), kept(entity));
      return;
    }
    const latest = idTable<T>();
    for (const entity of listOf(entities)) {
      latest[idOf(entity)] = entity;
      remove(draft, idOf(entity));
    }
    for (const entity of Object.values(latest)) append(draft, entity, rules);
  });
}

/** Replaces all the entities. */
export function setAll<T>(table: Table<T>, entities: Entities<T, EntityId>, rules: Rules<T>): Table<T> {
  const next = setMany(OrderedMap.empty<EntityId, T>(), entities, rules);
  return sameEntriesBy(next, table, Object.is) ? table : next;
}

/** Merges changes into each entity. */
export function updateMany<T>(table: Table<T>, updates: readonly Update<T, EntityId>[], rules: Rules<T>): Table<T> {
  return table.batch((draft) => applyUpdates(draft, checkedList(updates, "updates"), rules));
}

/** Adds each entity, or merges it into the one with its id. */
export function upsertMany<T>(table: Table<T>, entities: Entities<T, EntityId>, rules: Rules<T>): Table<T> {
  return table.batch((draft) => {
    const updates: Update<T, EntityId>[] = [];
    for (const entity of listOf(entities)) {
      const id = rules.idOf(entity);
      if (keyOf(draft, id) === undefined) append(draft, entity, rules);
      else updates.push({ id, changes: entity });
    }
    applyUpdates(draft, updates, rules);
  });
}

function remove<T>(draft: TableDraft<T>, id: EntityId): void {
  const key = keyOf(draft, id);
  if (key !== undefined) draft.delete(key);
}

/** Removes the entities with these ids, or those that have all the values in `where`. An empty `where` matches none. */
export function removeMany<T>(table: Table<T>, which: readonly EntityId[] | { where: Partial<T> }): Table<T> {
  return table.batch((draft) => {
    checkedObject(which, "an array of ids, or { where }");
    if (!("where" in which)) return checkedList(which, "ids").forEach((id) => remove(draft, id));
    const names = Object.keys(checkedObject(which.where, "an object for where")) as (keyof T)[];
    if (names.length === 0) return;
    table.forEach(
      (entity, key) =>
        names.every((name) => currentOf(entity[name]) === currentOf(which.where[name])) && draft.delete(key),
    );
  });
}

/** Puts an entity at an index. */
export function insertOne<T>(
  table: Table<T>,
  argument: { index: number; entity: T },
  { idOf, kept }: Rules<T>,
): Table<T> {
  const { index, entity } = checkedObject(argument, "{ index, entity }");
  return table.insertAt(index, keyOf(table, idOf(entity)) ?? idOf(entity), kept(entity));
}

/** Puts entities together at an index. */
export function insertMany<T>(
  table: Table<T>,
  argument: { index: number; entities: Entities<T, EntityId> },
  { idOf, kept }: Rules<T>,
): Table<T> {
  const { index, entities } = checkedObject(argument, "{ index, entities }");
  const keys = idTable<EntityId>();
  const entries = listOf(entities).map((entity) => {
    const id = idOf(entity);
    return [(keys[id] ??= keyOf(table, id) ?? id), kept(entity)] as const;
  });
  return table.insertAll(index, entries);
}

/** Moves an entity to an index. */
export function moveOne<T>(table: Table<T>, argument: { id: EntityId; index: number }): Table<T> {
  const { id, index } = checkedObject(argument, "{ id, index }");
  return table.move(keyOf(table, id) ?? id, index);
}

/** Moves entities together to an index. */
export function moveMany<T>(table: Table<T>, argument: { ids: readonly EntityId[]; index: number }): Table<T> {
  const { ids, index } = checkedObject(argument, "{ ids, index }");
  const keys = checkedList(ids, "ids").map((id) => keyOf(table, id) ?? id);
  return table.moveAll(keys, index);
}
