// Reads the entries that users hand in, and refuses what would silently lose or invent any.

import { mismatch } from "../base/describe.js";
import { currentOf } from "../base/drafts.js";
import { type AnyMap, hasMethod, lenientKindOf } from "../base/kinds.js";
import { buildStore } from "./core/build.js";
import { storedKey } from "./core/keys.js";
import type { Store } from "./core/store.js";
import { STORE } from "./reader.js";
import type { Entry } from "./types.js";

/** Calls `visit` for each pair of an iterable. */
export function forEachPair<K, V>(source: Iterable<Entry<K, V>>, visit: (key: K, value: V) => void): void {
  if (!hasMethod(source, Symbol.iterator)) {
    const hint = lenientKindOf(source) === "record" ? " (OrderedMap.fromObject takes a plain object)" : "";
    throw mismatch(`an iterable of [key, value] pairs${hint}`, source);
  }
  // A map of this package can be read without making a pair for each entry.
  if (STORE in source) return (source as unknown as AnyMap).forEach((value, key) => visit(key as K, value as V));
  let position = 0;
  for (const pair of source as Iterable<Entry<K, V>>) {
    if (!Array.isArray(pair)) throw mismatch("a [key, value] pair", pair, { path: [position] });
    visit(pair[0] as K, pair[1] as V);
    position++;
  }
}

/** The keys of an iterable. A string is refused because it is most likely one key, and a map because it yields pairs. */
export function listOfKeys<K>(keys: Iterable<K>): K[] {
  const kind = lenientKindOf(keys);
  if (kind === "ordered" || kind === "map" || !hasMethod(keys, Symbol.iterator))
    throw mismatch("an iterable of keys", keys);
  return [...(keys as Iterable<K>)];
}

/** A store of the pairs of an iterable. */
export function storeOfPairs(source: Iterable<Entry<unknown, unknown>>): Store {
  const keys: unknown[] = [];
  const values: unknown[] = [];
  forEachPair(source, (key, value) => {
    keys.push(storedKey(key));
    values.push(value);
  });
  return buildStore(keys, values);
}

/** A store of an object's own enumerable string keys. */
export function storeOfRecord(record: object): Store {
  if (lenientKindOf(record) === "primitive" || Symbol.iterator in record) {
    throw mismatch("a plain object (OrderedMap.from takes an iterable)", record);
  }
  return buildStore(Object.keys(record), Object.values(record));
}

/** A map's store, or that of a draft's value so far. A map from another copy of the package hashes differently, so its entries are copied. */
export function storeOfMap(given: AnyMap): Store {
  const map = currentOf(given);
  return STORE in map ? (map[STORE] as Store) : storeOfPairs(map);
}
