// Makes a store out of some of another's entries, in any order.
//
// A result that differs little from its source is made by editing the source. It then shares most of its pages, so an
// undo step stays small, and diffs, views and storage read only what changed. Any other result is built anew.

import { buildStore } from "./core/build.js";
import { insertEntry, removeEntry } from "./core/edit.js";
import { hashFor, keyInSlot } from "./core/lookup.js";
import { slotAt } from "./core/positions.js";
import { fork, type Store } from "./core/store.js";
import { iterate } from "./iterator.js";
import type { Picks } from "./picks.js";
import { storeOfPairs } from "./sources.js";

// An edit costs several times as much as building an entry, and this many scattered edits leave few pages shared.
const ENTRIES_PER_EDIT = 8;

const isWorthEditing = (source: Store, staying: number): boolean =>
  (source.size - staying) * ENTRIES_PER_EDIT <= source.size;

/** A store of the picked entries, or `source` itself if they are all its entries in its order. */
export function rearrange(source: Store, { keys, values, origins }: Picks): Store {
  const staying = isWorthEditing(source, origins.length) ? ascendingPart(origins) : [];
  if (staying.length === source.size) return source;
  if (!isWorthEditing(source, staying.length)) return buildStore(keys, values);

  const store = fork(source);
  for (let origin = 0, kept = 0; origin < source.size; origin++) {
    if (staying[kept] === origin) kept++;
    else removeAt(store, kept);
  }
  for (let index = 0, kept = 0; index < origins.length; index++) {
    if (staying[kept] === origins[index]) kept++;
    else insertEntry(store, index, keys[index], values[index], hashFor(store, keys[index]));
  }
  return store;
}

/** A store of the entries from `start` up to `end`, which are in range, or `source` itself if that is all of them. */
export function sliceStore(source: Store, start: number, end: number): Store {
  if (end - start === source.size) return source;
  if (!isWorthEditing(source, end - start)) return storeOfPairs(iterate(source, "entry", { start, end }));
  const store = fork(source);
  while (store.size > end) removeAt(store, end);
  while (store.size > end - start) removeAt(store, 0);
  return store;
}

/** Drops pairs that are out of order. One of each pair has to go, so this drops at most twice the fewest possible. */
function ascendingPart(numbers: readonly number[]): number[] {
  const part: number[] = [];
  for (const number of numbers) {
    if (number < (part.at(-1) ?? 0)) part.pop();
    else part.push(number);
  }
  return part;
}

function removeAt(store: Store, index: number): void {
  const slot = slotAt(store, index);
  removeEntry(store, slot, hashFor(store, keyInSlot(store, slot)), false);
}
