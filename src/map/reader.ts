import { callable } from "../base/callbacks.js";
import { mismatch } from "../base/describe.js";
import { OrderedError } from "../base/errors.js";
import { addProperty } from "../base/records.js";
import { bisectStore } from "./core/bisect.js";
import { findEntry, foldEntries, forEachEntry } from "./core/cursor.js";
import { findSlot, findValue } from "./core/lookup.js";
import { NONE } from "./core/node.js";
import { cellAt, keyIn, pageIdOf, valueIn, withinPage } from "./core/page.js";
import { indexOfSlot, placeAt } from "./core/positions.js";
import { readPage, type Store } from "./core/store.js";
import { resolveIndex } from "./indexes.js";
import { iterate } from "./iterator.js";
import type { IndexWindow } from "./types.js";

/** Names the store behind a map or draft of this copy of the package. */
export const STORE = Symbol();

/** Names the method that gives a store which will not change while it is walked. */
export const STEADY_STORE = Symbol();

/** The reads that a map and its draft share. `Reads` documents them. */
export abstract class Reader<K, V> {
  abstract get [STORE](): Store | undefined;
  abstract [STEADY_STORE](): Store;

  get isEmpty(): boolean {
    return storeOf(this).size === 0;
  }

  has(key: K): boolean {
    return findSlot(storeOf(this), key) !== NONE;
  }

  get(key: K): V | undefined {
    return findValue(storeOf(this), key) as V | undefined;
  }

  at(index: number): [K, V] | undefined {
    return entryAt(storeOf(this), index);
  }

  keyAt(index: number): K | undefined {
    return entryAt<K, V>(storeOf(this), index)?.[0];
  }

  first(): [K, V] | undefined {
    return entryAt(storeOf(this), 0);
  }

  last(): [K, V] | undefined {
    return entryAt(storeOf(this), -1);
  }

  indexOf(key: K): number {
    return indexOfKey(storeOf(this), key);
  }

  keyBefore(key: K): K | undefined {
    const index = indexOfKey(storeOf(this), key);
    return index > 0 ? this.keyAt(index - 1) : undefined;
  }

  keyAfter(key: K): K | undefined {
    const index = indexOfKey(storeOf(this), key);
    return index < 0 ? undefined : this.keyAt(index + 1);
  }

  keys(window?: IndexWindow): MapIterator<K> {
    return iterate(steadyStoreOf(this), "key", window);
  }

  values(window?: IndexWindow): MapIterator<V> {
    return iterate(steadyStoreOf(this), "value", window);
  }

  entries(window?: IndexWindow): MapIterator<[K, V]> {
    return iterate(steadyStoreOf(this), "entry", window);
  }

  [Symbol.iterator](): MapIterator<[K, V]> {
    return iterate(steadyStoreOf(this), "entry");
  }

  forEach(visit: (value: V, key: K) => void): void {
    forEachEntry(steadyStoreOf(this), callable(visit));
  }

  find(test: (value: V, key: K) => unknown): [K, V] | undefined {
    return findEntry(steadyStoreOf(this), callable(test), true);
  }

  bisect(test: (value: V, key: K) => unknown): number {
    return bisectStore(steadyStoreOf(this), callable(test));
  }

  some(test: (value: V, key: K) => unknown): boolean {
    return !!findEntry(steadyStoreOf(this), callable(test), true);
  }

  every(test: (value: V, key: K) => unknown): boolean {
    return !findEntry(steadyStoreOf(this), callable(test), false);
  }

  reduce<T>(fold: (total: T, value: V, key: K) => T, ...initial: [T?]): T {
    callable(fold);
    const store = steadyStoreOf(this);
    if (initial.length > 0) return foldEntries(store, fold, initial[0] as T);
    if (store.size === 0)
      throw new OrderedError("INCOMPATIBLE_TYPES", "reduce needs an initial value for an empty map");
    let count = 0;
    return foldEntries<K, V, unknown>(
      store,
      (total, value, key) => (count++ ? fold(total as T, value, key) : value),
      0,
    ) as T;
  }

  toMap(): Map<K, V> {
    const map = new Map<K, V>();
    forEachEntry<K, V>(storeOf(this), (value, key) => map.set(key, value));
    return map;
  }

  toObject(): Record<string, V> {
    const record = {};
    forEachEntry(storeOf(this), (value, key) => addProperty(record, key, value));
    return record;
  }
}

/** The store behind a method's `this`, which is not a map if the method was passed on as a callback. */
export function storeOf(reader: Reader<unknown, unknown> | undefined): Store {
  const store = reader?.[STORE];
  if (store === undefined) throw mismatch("a method to be called on its map, as in (key) => map.get(key)", reader);
  return store;
}

function steadyStoreOf(reader: Reader<unknown, unknown>): Store {
  storeOf(reader);
  return reader[STEADY_STORE]();
}

/** The index of a key, or -1. */
export function indexOfKey(store: Store, key: unknown): number {
  const slot = findSlot(store, key);
  return slot === NONE ? -1 : indexOfSlot(store, slot);
}

/** The entry at an index, which counts from the end if it is negative. */
export function entryAt<K, V>(store: Store, index: number): [K, V] | undefined {
  const resolved = resolveIndex(index, store.size);
  if (resolved < 0 || resolved >= store.size) return undefined;
  const place = placeAt(store, resolved);
  const page = readPage(store, pageIdOf(place));
  const cell = cellAt(page, withinPage(place));
  return [keyIn(page, cell) as K, valueIn(page, cell) as V];
}
