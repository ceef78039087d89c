// Updates, with changes of id. Where ids clash or chain, the outcome is Redux Toolkit's: the last entity written
// under an id wins, and stands at the earliest place that has come to bear that id.

import type { Comparer, EntityId, Update } from "@reduxjs/toolkit";
import { draftStateOf } from "../../../base/drafts.js";
import { OrderedError } from "../../../base/errors.js";
import { propertiesOf } from "../../../base/members.js";
import { getOwn } from "../../../base/records.js";
import type { OrderedMapDraft } from "../../../map/types.js";
import { deepFrozen } from "../frozen.js";
import { checkedObject } from "./checks.js";
import { idTable, keyOf } from "./ids.js";
import { resort } from "./sorted.js";

/** How an adapter names and orders its entities. */
export interface Rules<T> {
  readonly idOf: (entity: T) => EntityId;
  readonly compare: Comparer<T> | false;
  /** What goes into the map for an entity that the adapter is given. */
  readonly kept: (entity: T) => T;
}

/** A place in the map that the updates touch. */
interface TouchedEntry {
  readonly key: EntityId;
  readonly index: number;
  /** The id that the place bears now. */
  id: EntityId;
}

/** Applies updates to the entities that exist. Several for one entity count as one. */
export function applyUpdates<T>(
  draft: OrderedMapDraft<EntityId, T>,
  updates: readonly Update<T, EntityId>[],
  rules: Rules<T>,
): void {
  const merged = mergeByEntity(draft, updates);
  const results = merged.map(({ id, changes }) => withChanges(draft.get(id) as T, changes));
  let keys = merged.map(({ id }) => id);
  if (results.every((entity, i) => rules.idOf(entity) === keys[i]))
    keys.forEach((key, i) => draft.set(key, results[i]));
  else keys = applyWithNewIds(draft, merged, rules);
  if (rules.compare) resort(draft, keys, rules.compare);
}

/** One update for each entity, under the key that the map has for it. */
function mergeByEntity<T>(
  draft: OrderedMapDraft<EntityId, T>,
  updates: readonly Update<T, EntityId>[],
): Update<T, EntityId>[] {
  const merged = new Map<EntityId, Partial<T>>();
  for (const update of updates) {
    const { id, changes } = checkedObject(update, "an update, as { id, changes }");
    if (typeof changes === "function") {
      const advice = "to compute them from the entity, write to it in createOrderedSlice or a draftReducer";
      throw new OrderedError("INCOMPATIBLE_TYPES", `expected an object as changes, found a function; ${advice}`);
    }
    const key = keyOf(draft, id);
    // With no prototype, a field named `__proto__` is assigned like any other.
    if (key !== undefined) merged.set(key, Object.assign(merged.get(key) ?? Object.create(null), changes));
  }
  return Array.from(merged, ([id, changes]) => ({ id, changes }));
}

function withChanges<T>(entity: T, given: Partial<T>): T {
  if (draftStateOf(entity)) return Object.assign(entity as T & object, given);
  const changes = deepFrozen(given);
  const isSame = propertiesOf(changes).every(
    (name) => Object.hasOwn(entity as object, name) && Object.is(getOwn(entity as object, name), getOwn(changes, name)),
  );
  return isSame ? entity : Object.freeze({ ...entity, ...changes });
}

/** Gives the keys of the entities that it wrote. */
function applyWithNewIds<T>(
  draft: OrderedMapDraft<EntityId, T>,
  updates: readonly Update<T, EntityId>[],
  rules: Rules<T>,
): EntityId[] {
  const entities = new Map<string, T>();
  const places = new Map<string, TouchedEntry>();
  const bearers = new Map<string, TouchedEntry[]>();
  const touch = (id: EntityId): void => {
    const key = keyOf(draft, id);
    if (key === undefined || places.has(String(key))) return;
    const place = { key, index: draft.indexOf(key), id: key };
    places.set(String(key), place);
    bearers.set(String(key), [place]);
    entities.set(String(key), draft.get(key) as T);
  };
  const byIndex = (a: TouchedEntry, b: TouchedEntry): number => a.index - b.index;

  const inOrder = idTable<Update<T, EntityId>>();
  for (const update of updates) inOrder[update.id] = update;
  for (const { id, changes } of Object.values(inOrder)) {
    touch(id);
    const entity = withChanges(entities.get(String(id)) as T, changes);
    const newId = rules.idOf(entity);
    touch(newId);
    entities.delete(String(id));
    entities.set(String(newId), entity);
    // Sorted, Redux Toolkit renames the first place that bears the id by now; unsorted, the one that began with it.
    const place = rules.compare ? bearers.get(String(id))!.sort(byIndex).shift()! : places.get(String(id))!;
    place.id = newId;
    if (!bearers.get(String(newId))?.push(place)) bearers.set(String(newId), [place]);
  }

  const ordered = [...places.values()].sort(byIndex);
  for (const { key } of ordered) draft.delete(key);
  const written: EntityId[] = [];
  ordered.forEach(({ id, index }, earlier) => {
    const entity = entities.get(String(id));
    if (!entities.delete(String(id))) return;
    draft.insertAt(index - (earlier - written.length), rules.idOf(entity as T), entity as T);
    written.push(rules.idOf(entity as T));
  });
  return written;
}
