// The initial state says what shape the program expects now, and the saved state is brought into that shape.

import type { EntityId } from "@reduxjs/toolkit";
import { type AnyRecord, kindOf } from "../../../base/kinds.js";
import { getOwn, setOwn } from "../../../base/records.js";
import { type Trail, walk } from "../../../base/trail.js";
import { isOrderedMap, OrderedMap } from "../../../map/ordered-map.js";
import { mapMembers } from "../../../nested/values/rebuild.js";
import { clearHistory, type History, isHistory, withPresent } from "../../../state/history/history.js";
import { deepFrozen } from "../frozen.js";
import { PERSIST_KEY } from "./loads.js";

/**
 * A `stateReconciler` for redux-persist that merges as `autoMergeLevel2` does, but never spreads a map or a history.
 * State that was saved before it was made `undoable`, or by `createEntityAdapter`, is converted.
 */
export function persistReconciler<State>(inbound: unknown, original: State, reduced: State): State;
/** This signature lets `persistReducer` infer the state from its reducer. From the generic one it would infer `unknown`. */
export function persistReconciler(inbound: unknown, original: unknown, reduced: unknown): never;
export function persistReconciler(inbound: unknown, original: unknown, reduced: unknown): unknown {
  return walk((trail) => reconciled(inbound, original, reduced, trail));
}

function reconciled(inbound: unknown, original: unknown, reduced: unknown, trail: Trail): unknown {
  if (!isRecord(inbound)) return reduced;
  const { [PERSIST_KEY]: _bookkeeping, ...saved } = inbound;
  if (isHistory(reduced)) {
    const present = getOwn(Object(original) as object, "present");
    if (isHistory(saved)) return present === reduced.present ? converted(saved, reduced, trail) : reduced;
    // A whitelist may have saved only some of the history's fields.
    const isWholeState = Object.keys(saved).some((key) => !(key in reduced));
    if (isWholeState) return startingAt(reduced, reconciled(saved, present, reduced.present, trail));
  } else if (isHistory(saved)) {
    return reconciled(saved.present, original, reduced, trail);
  }

  const state = { ...(reduced as AnyRecord) };
  for (const [key, slice] of Object.entries(withOrderedEntities(saved, reduced))) {
    const initial = getOwn(state, key);
    // A reducer that changed its slice on REHYDRATE has done its own merging.
    if (Object.is(getOwn(Object(original) as object, key), initial)) setOwn(state, key, merged(slice, initial, trail));
  }
  return state;
}

/** A saved slice, with the fields that only the initial one has. */
function merged(saved: unknown, initial: unknown, trail: Trail): unknown {
  if (isHistory(initial) && !isHistory(saved)) return startingAt(initial, merged(saved, initial.present, trail));
  if (saved === null || saved === undefined) return isRecord(initial) || isOrderedMap(initial) ? initial : saved;
  const slice = converted(saved, initial, trail);
  return isRecord(slice) && isRecord(initial) && !isHistory(slice) ? { ...initial, ...slice } : slice;
}

/** Saved state with maps and histories wherever the initial state has them, at any depth of plain objects. */
function converted(saved: unknown, initial: unknown, trail: Trail): unknown {
  if (isHistory(initial)) {
    if (!isHistory(saved)) return startingAt(initial, converted(saved, initial.present, trail));
    const present = converted(saved.present, initial.present, trail);
    // The steps hold states of the old shape, which the reducers could not use.
    return Object.is(present, saved.present) ? saved : startingAt(initial, present);
  }
  // An initial `null` is often the place of a history that comes later.
  if (isHistory(saved))
    return initial === null || initial === undefined ? saved : converted(saved.present, initial, trail);
  if (!isRecord(saved)) return saved;
  if (isOrderedMap(initial)) return OrderedMap.fromObject(saved);
  if (!isRecord(initial)) return saved;
  trail.enter(initial);
  const result = mapMembers(withOrderedEntities(saved, initial), "record", (member, key) => {
    trail.at(key);
    return converted(member, getOwn(initial, key as PropertyKey), trail);
  });
  trail.leave();
  return result;
}

/** Turns the `ids` and `entities` of `createEntityAdapter` into one map, if the initial state has that instead. */
function withOrderedEntities(saved: AnyRecord, initial: unknown): AnyRecord {
  if (!isRecord(initial) || !isOrderedMap(initial.entities) || "ids" in initial) return saved;
  const { ids, entities, ...others } = saved;
  if (!Array.isArray(ids) || !isRecord(entities)) return saved;
  const listed = new Set(ids.map(String));
  const keys = [...(ids as EntityId[]), ...Object.keys(entities).filter((id) => !listed.has(id))];
  const pairs = keys.filter((id) => Object.hasOwn(entities, id)).map((id) => [id, entities[id]] as const);
  return { ...others, entities: deepFrozen(OrderedMap.from(pairs)) };
}

/** A history with the limit of `initial`, and no step that could undo the loading. */
function startingAt(initial: History<unknown>, present: unknown): History<unknown> {
  return withPresent(clearHistory(initial), present, {});
}

function isRecord(value: unknown): value is AnyRecord {
  return kindOf(value) === "record";
}
