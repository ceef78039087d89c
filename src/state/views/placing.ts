// Applies a delta to a step's last result, which makes the new result a version of it.
//
// Every entry that needs a place is taken out first. Those that remain are then in their final order, so they can be
// searched, and the others go back in from first to last.

import { mapOfStore } from "../../map/ordered-map.js";
import { removeKey } from "../../map/selections.js";
import { storeOfMap } from "../../map/sources.js";
import {
  findSlot,
  fork,
  hashFor,
  insertEntry,
  keyInSlot,
  pageIdOf,
  readPage,
  sameEntries,
  slotAt,
  type Store,
  valueInSlot,
  writeValue,
} from "../../map/structure.js";
import { NO_VALUE, type Delta, type EntryChange, isMove, type Rows } from "./delta.js";

/** Orders two values, as for `Array.prototype.sort`. */
export type Comparator = (a: unknown, b: unknown) => number;

/** The order of a result: by value if there is a `compare`, and then by position. */
export interface Order {
  readonly compare?: Comparator;
  readonly positionOf: (key: unknown, value: unknown) => number;
}

interface Arrival {
  readonly edit: EntryChange;
  readonly position: number;
}

/** `map` after `delta`, for a map that is only used for lookups. */
export function applyInAnyOrder(map: Rows, delta: Delta): Rows {
  return map.batch((draft) => {
    for (const { key, after } of delta) {
      if (after === NO_VALUE) draft.delete(key);
      else draft.set(key, after);
    }
  });
}

/** `map` after `delta`, where `indexOf` knows each entry's index in the result. */
export function applyAtIndexes(map: Rows, delta: Delta, indexOf: (key: unknown) => number): Rows {
  if (delta.length === 0) return map;
  const store = fork(storeOfMap(map));
  const arrivals = takeOut(store, delta, indexOf).sort((a, b) => a.position - b.position);
  for (const { edit, position } of arrivals) putIn(store, position, edit);
  return resultOf(map, delta, store);
}

/** `map` after `delta`, where each entry's index must be found by a search. */
export function applyInOrder(map: Rows, delta: Delta, { compare = () => 0, positionOf }: Order): Rows {
  if (delta.length === 0) return map;
  const store = fork(storeOfMap(map));
  const arrivals = takeOut(store, delta, positionOf);
  arrivals.sort((a, b) => compare(a.edit.after, b.edit.after) || a.position - b.position);
  let start = 0;
  arrivals.forEach(({ edit, position }, placed) => {
    const expectedGap = Math.ceil((store.size - start) / (arrivals.length - placed));
    const index = search(start, store.size, expectedGap, (probe) => {
      const slot = slotAt(store, probe);
      const value = valueInSlot(store, slot);
      return (compare(value, edit.after) || positionOf(keyInSlot(store, slot), value) - position) < 0;
    });
    putIn(store, index, edit);
    start = index + 1;
  });
  return resultOf(map, delta, store);
}

/** Makes the edits that need no place, and removes and returns the entries that need one. */
function takeOut(store: Store, delta: Delta, positionOf: Order["positionOf"]): Arrival[] {
  const arrivals: Arrival[] = [];
  for (const edit of delta) {
    const { key, before, after, isPlaced } = edit;
    if (after !== NO_VALUE && !isPlaced) {
      const slot = findSlot(store, key);
      writeValue(store, slot, readPage(store, pageIdOf(slot)), after);
    } else if (before !== NO_VALUE) {
      removeKey(store, key);
    }
    if (isPlaced) arrivals.push({ edit, position: positionOf(key, after) });
  }
  return arrivals;
}

function putIn(store: Store, index: number, { key, after }: EntryChange): void {
  insertEntry(store, index, key, after, hashFor(store, key));
}

/** Only a delta of moves can come to nothing, so unlike `batch` this seldom has to compare the two stores. */
function resultOf(map: Rows, delta: Delta, store: Store): Rows {
  return delta.every(isMove) && sameEntries(store, storeOfMap(map), Object.is) ? map : mapOfStore(store);
}

/**
 * The first index from `start` up to `end` that fails `isBefore`. It strides ahead before it bisects, so the more
 * entries there are to place, the fewer probes each one takes.
 */
function search(start: number, end: number, firstStride: number, isBefore: (index: number) => boolean): number {
  let low = start;
  let stride = Math.max(firstStride, 1);
  for (; low + stride <= end && isBefore(low + stride - 1); stride *= 2) low += stride;
  let high = Math.min(low + stride - 1, end);
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isBefore(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
