import { forEachEntry } from "../core/cursor.js";
import { findSlot, findValue, keyInSlot, valueInSlot } from "../core/lookup.js";
import { NONE } from "../core/node.js";
import { indexOfSlot, slotAt } from "../core/positions.js";
import type { Store } from "../core/store.js";
import { addProperty } from "../data/records.js";
import { OrderedError } from "../errors.js";
import { resolveIndex } from "./indexes.js";
import { iterate } from "./iterator.js";
import type { IndexWindow } from "./types.js";

/** Names the store behind a map or draft of this copy of the package. */
export const STORE = Symbol();

/** Names the method that gives a store which will not change while it is walked. */
export const STEADY_STORE = Symbol();

/** The reads that a map and its draft share. `Reads` documents them. */
export abstract class Reader<K, V> {
  abstract get [STORE](): Store;
  abstract [STEADY_STORE](): Store;

  get isEmpty(): boolean {
    return this[STORE].size === 0;
  }

  has(key: K): boolean {
    return findSlot(this[STORE], key) !== NONE;
  }

  get(key: K): V | undefined {
    return findValue(this[STORE], key) as V | undefined;
  }

  at(index: number): [K, V] | undefined {
    const store = this[STORE];
    const slot = slotAtIndex(store, index);
    return slot === NONE ? undefined : [keyInSlot(store, slot) as K, valueInSlot(store, slot) as V];
  }

  keyAt(index: number): K | undefined {
    const slot = slotAtIndex(this[STORE], index);
    return slot === NONE ? undefined : (keyInSlot(this[STORE], slot) as K);
  }

  first(): [K, V] | undefined {
    return this.at(0);
  }

  last(): [K, V] | undefined {
    return this.at(-1);
  }

  indexOf(key: K): number {
    const slot = findSlot(this[STORE], key);
    return slot === NONE ? -1 : indexOfSlot(this[STORE], slot);
  }

  keys(window?: IndexWindow): MapIterator<K> {
    return iterate(this[STEADY_STORE](), "key", window);
  }

  values(window?: IndexWindow): MapIterator<V> {
    return iterate(this[STEADY_STORE](), "value", window);
  }

  entries(window?: IndexWindow): MapIterator<[K, V]> {
    return iterate(this[STEADY_STORE](), "entry", window);
  }

  [Symbol.iterator](): MapIterator<[K, V]> {
    return this.entries();
  }

  forEach(visit: (value: V, key: K) => void): void {
    forEachEntry(this[STEADY_STORE](), visit);
  }

  find(test: (value: V, key: K) => unknown): [K, V] | undefined {
    for (const [key, value] of this) if (test(value, key)) return [key, value];
    return undefined;
  }

  some(test: (value: V, key: K) => unknown): boolean {
    return this.find(test) !== undefined;
  }

  every(test: (value: V, key: K) => unknown): boolean {
    return !this.some((value, key) => !test(value, key));
  }

  reduce<T>(fold: (total: T, value: V, key: K) => T, ...initial: [T?]): T {
    let [total] = initial;
    let hasTotal = initial.length > 0;
    this.forEach((value, key) => {
      total = hasTotal ? fold(total as T, value, key) : (value as unknown as T);
      hasTotal = true;
    });
    if (!hasTotal) throw new OrderedError("INCOMPATIBLE_TYPES", "reduce needs an initial value for an empty map");
    return total as T;
  }

  toMap(): Map<K, V> {
    const map = new Map<K, V>();
    this.forEach((value, key) => map.set(key, value));
    return map;
  }

  toObject(): Record<string, V> {
    const record = {};
    this.forEach((value, key) => addProperty(record, key, value));
    return record;
  }
}

function slotAtIndex(store: Store, index: number): number {
  const resolved = resolveIndex(index, store.size);
  return resolved >= 0 && resolved < store.size ? slotAt(store, resolved) : NONE;
}
