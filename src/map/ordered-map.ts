// The public face of the map. It is an interface, not the class, because Immer's `Draft` type breaks a
// class with private fields. In the costs, n is the map's size.

import { OrderedError } from "../base/errors.js";
import { hasMapBrand } from "../base/kinds.js";
import { EMPTY_STORE, type Store } from "./core/store.js";
import { STORE } from "./reader.js";
import { storeOfPairs, storeOfRecord } from "./sources.js";
import type { Edits, Entry, OrderedMapDraft, Reads } from "./types.js";
import { Version, wrap } from "./version.js";

/** A map from strings to anything. */
export type MapSA = OrderedMap<string, unknown>;

/** A map from strings to strings. */
export type MapSS = OrderedMap<string, string>;

/**
 * An immutable map that keeps its keys in order. Every edit gives a new version and leaves the old ones intact.
 * Keys compare as in a native `Map`, or by value if they have `equals` and `hashCode` methods.
 */
export interface OrderedMap<K, V> extends Reads<K, V>, Edits<K, V, OrderedMap<K, V>> {
  /** An empty map. O(1). */
  clear(): OrderedMap<K, V>;
  /** Makes many edits as one new version. If `edit` throws, nothing changes. O(log n) for each edit. */
  batch(edit: (draft: OrderedMapDraft<K, V>) => void): OrderedMap<K, V>;
  /** The same keys in the same order, with new values. Shares the key index with this map. O(n). */
  mapValues<W>(transform: (value: V, key: K) => W): OrderedMap<K, W>;
  /** The same values under new keys. One key given twice throws `DUPLICATE_KEY`. O(n). */
  mapKeys<L>(transform: (key: K, value: V) => L): OrderedMap<L, V>;
  /** The entries whose values pass the guard. O(n). */
  filter<S extends V>(test: (value: V, key: K) => value is S): OrderedMap<K, S>;
  /** The entries that pass `test`. O(n). */
  filter(test: (value: V, key: K) => unknown): OrderedMap<K, V>;
  /** Whether all values pass the guard, which then narrows the map. O(n). */
  every<S extends V>(test: (value: V, key: K) => value is S): this is OrderedMap<K, S>;
  /** Whether all entries pass `test`; stops at the first that does not. O(n). */
  every(test: (value: V, key: K) => unknown): boolean;
  /** The entries whose values pass the guard, and the rest. O(n). */
  partition<S extends V>(test: (value: V, key: K) => value is S): [OrderedMap<K, S>, OrderedMap<K, Exclude<V, S>>];
  /** The entries that pass `test`, and the rest. O(n). */
  partition(test: (value: V, key: K) => unknown): [OrderedMap<K, V>, OrderedMap<K, V>];
  /** A map for each group, with the groups in first-seen order. O(n log g) for g groups. */
  groupBy<G>(groupOf: (value: V, key: K) => G): OrderedMap<G, OrderedMap<K, V>>;
  /** The entries from `start` up to `end`, as in `Array.prototype.slice`. O(log n + k) for k entries. */
  slice(start?: number, end?: number): OrderedMap<K, V>;
  /** The entries, last first. O(n). */
  reverse(): OrderedMap<K, V>;
  /** A stable sort of the entries. O(n log n). */
  sort(compare: (a: Entry<K, V>, b: Entry<K, V>) => number): OrderedMap<K, V>;
  /**
   * A stable sort by what `select` gives, once for each entry. Without `compare` the order is that of `<`: numbers
   * and dates, then strings, and last whatever `<` cannot place, such as `null`, `undefined` and `NaN`. O(n log n).
   */
  sortBy<T>(select: (value: V, key: K) => T, compare?: (a: T, b: T) => number): OrderedMap<K, V>;
  /** Sets every entry of each source in turn. O(m log n) for m entries. */
  merge(...sources: Iterable<Entry<K, V>>[]): OrderedMap<K, V>;
  /** As `merge`, but `resolve` gives the value for a key that both have. O(m log n) for m entries. */
  mergeWith(resolve: (mine: V, theirs: V, key: K) => V, source: Iterable<Entry<K, V>>): OrderedMap<K, V>;
  /** Whether `other` is deeply `equal` to this map, order included. O(n), less what the two share. */
  equals(other: unknown): boolean;
  /** A 32-bit code that `equal` maps share, the same in every process. O(n), and deep. */
  hashCode(): number;
  /** An object that `JSON.stringify` writes in the map's order, integer-like keys included. O(n). */
  toJSON(): Record<string, V>;
  /** The entries as text, for people. O(n). */
  toString(): string;
}

/** The ways to make a map. */
export interface OrderedMapConstructor {
  /** The map with no entries. O(1). */
  empty<K = unknown, V = unknown>(): OrderedMap<K, V>;
  /** A map of these pairs. A repeated key keeps its first place and its last value. O(n). */
  from<K, V>(entries: Iterable<Entry<K, V>>): OrderedMap<K, V>;
  /** A map of an object's own enumerable string keys. O(n). */
  fromObject<V>(record: Readonly<Record<string, V>>): OrderedMap<string, V>;
  /** A map of an object's own enumerable string keys, for an object whose type is an interface. O(n). */
  fromObject<T extends object>(record: T): OrderedMap<string, T[keyof T]>;
  /** Makes `instanceof` act as `isOrderedMap`. O(1). */
  [Symbol.hasInstance](value: unknown): value is OrderedMap<unknown, unknown>;
}

/** Makes ordered maps: `OrderedMap.empty()`, `OrderedMap.from(pairs)` and `OrderedMap.fromObject(record)`. */
export const OrderedMap = function OrderedMap(): never {
  throw new OrderedError(
    "INCOMPATIBLE_TYPES",
    "make a map with OrderedMap.empty, OrderedMap.from or OrderedMap.fromObject",
  );
} as unknown as OrderedMapConstructor;

// The class stays hidden, since its constructor trusts its argument.
Object.assign(OrderedMap, {
  prototype: Version.prototype,
  empty: () => wrap(EMPTY_STORE),
  from: (entries: Iterable<Entry<unknown, unknown>>) =>
    hasMapBrand(entries) && STORE in entries ? entries : wrap(storeOfPairs(entries)),
  fromObject: (record: object) => wrap(storeOfRecord(record)),
});
Object.defineProperty(OrderedMap, Symbol.hasInstance, { value: hasMapBrand });
Object.defineProperty(OrderedMap, "name", { value: "OrderedMap" });
Version.prototype.constructor = OrderedMap as unknown as typeof Version;

/** Whether `value` is an `OrderedMap`, from this copy of the package or another. O(1). */
export function isOrderedMap(value: unknown): value is OrderedMap<unknown, unknown> {
  return hasMapBrand(value);
}

/** The map of a store that no edit will write to again. */
export const mapOfStore = wrap as unknown as <K, V>(store: Store) => OrderedMap<K, V>;
