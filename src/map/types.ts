// What a map and its draft have in common. In the costs, n is the map's size.

/** A key and its value. */
export type Entry<K, V> = readonly [K, V];

/** A run of entries by index, with bounds as in `Array.prototype.slice`. */
export interface IndexWindow {
  /** The first index in the run. The default is 0. */
  readonly start?: number | undefined;
  /** The index after the run. The default is the size. */
  readonly end?: number | undefined;
  /** Gives the same run, last entry first. */
  readonly reverse?: boolean | undefined;
}

/** What can be read from a map, and from its draft. A negative index counts from the end. */
export interface Reads<K, V> {
  /** The number of entries. O(1). */
  readonly size: number;
  /** Whether there are no entries. O(1). */
  readonly isEmpty: boolean;
  /** Whether there is an entry under `key`. O(log n). */
  has(key: K): boolean;
  /** The value under `key`, or `undefined`. O(log n). */
  get(key: K): V | undefined;
  /** The entry at `index`, or `undefined` when out of range. O(log n). */
  at(index: number): [K, V] | undefined;
  /** The key at `index`, or `undefined` when out of range. O(log n). */
  keyAt(index: number): K | undefined;
  /** The first entry, or `undefined`. O(log n). */
  first(): [K, V] | undefined;
  /** The last entry, or `undefined`. O(1). */
  last(): [K, V] | undefined;
  /** The index of `key`, or -1. O(log n). */
  indexOf(key: K): number;
  /** The key just before `key`, or `undefined` if `key` is first or absent. O(log n). */
  keyBefore(key: K): K | undefined;
  /** The key just after `key`, or `undefined` if `key` is last or absent. O(log n). */
  keyAfter(key: K): K | undefined;
  /** The keys in order, lazily. O(log n + k) for k keys. */
  keys(window?: IndexWindow): MapIterator<K>;
  /** The values in order, lazily. O(log n + k) for k values. */
  values(window?: IndexWindow): MapIterator<V>;
  /** The entries in order, lazily. O(log n + k) for k entries. */
  entries(window?: IndexWindow): MapIterator<[K, V]>;
  /** The entries in order, lazily. O(n) for all. */
  [Symbol.iterator](): MapIterator<[K, V]>;
  /** Calls `visit` for each entry, in order. O(n). */
  forEach(visit: (value: V, key: K) => void): void;
  /** The first entry whose value passes the guard, or `undefined`. O(n). */
  find<S extends V>(test: (value: V, key: K) => value is S): [K, S] | undefined;
  /** The first entry that passes `test`, or `undefined`. O(n). */
  find(test: (value: V, key: K) => unknown): [K, V] | undefined;
  /**
   * The index of the first entry that passes `test`, or the size if none does, in a map where all that fail come first.
   * It calls `test` O(log n) times, and finds each entry for it in O(log n) at most.
   */
  bisect(test: (value: V, key: K) => unknown): number;
  /** Whether any entry passes `test`; stops at the first that does. O(n). */
  some(test: (value: V, key: K) => unknown): boolean;
  /** Whether all entries pass `test`; stops at the first that does not. O(n). */
  every(test: (value: V, key: K) => unknown): boolean;
  /** Folds the values, starting from the first. An empty map throws `INCOMPATIBLE_TYPES`. O(n). */
  reduce(fold: (total: V, value: V, key: K) => V): V;
  /** Folds the values, starting from `initial`. O(n). */
  reduce(fold: (total: V, value: V, key: K) => V, initial: V): V;
  /** Folds the entries into a total of another type, starting from `initial`. O(n). */
  reduce<T>(fold: (total: T, value: V, key: K) => T, initial: T): T;
  /** A shallow copy as a native `Map`. O(n). */
  toMap(): Map<K, V>;
  /**
   * A shallow copy as a plain object, which lists integer-like keys first. A key that no property can stand for,
   * or two keys with one text, throw `INVALID_KEY`. O(n).
   */
  toObject(): Record<string, V>;
}

/** The edits that a map and its draft share. An edit that changes nothing, by `Object.is`, gives back the same object. */
export interface Edits<K, V, Result> {
  /** Sets a value. An existing key keeps its place, and a new one goes last. O(log n). */
  set(key: K, value: V): Result;
  /** Sets `change(value)`. An absent key is no change. O(log n). */
  update(key: K, change: (value: V) => V): Result;
  /** Sets `change(value)`. An absent key starts from `initial`. O(log n). */
  update(key: K, change: (value: V) => V, initial: V): Result;
  /**
   * Puts `next: value` in the place of `old`, or last if `old` is absent. Any other entry under `next` is
   * removed. O(log n).
   */
  replace(old: K, next: K, value: V): Result;
  /** Changes a key in place. An absent `old` is no change; a taken `next` throws `DUPLICATE_KEY`. O(log n). */
  rename(old: K, next: K): Result;
  /** Removes an entry. An absent key is no change. O(log n). */
  delete(key: K): Result;
  /** Puts an entry at `index` in the result, clamped to the range. An existing key is moved. O(log n). */
  insertAt(index: number, key: K, value: V): Result;
  /** Puts an entry first. An existing key is moved. O(log n). */
  prepend(key: K, value: V): Result;
  /** Puts an entry just before `anchor`. An absent anchor throws `KEY_NOT_FOUND`. O(log n). */
  insertBefore(key: K, value: V, anchor: K): Result;
  /** Puts an entry just after `anchor`. An absent anchor throws `KEY_NOT_FOUND`. O(log n). */
  insertAfter(key: K, value: V, anchor: K): Result;
  /** Moves an entry to `index` in the result, clamped to the range. An absent key is no change. O(log n). */
  move(key: K, index: number): Result;
  /** Moves an entry to just before `anchor`, as `insertBefore` does. An absent key is no change. O(log n). */
  moveBefore(key: K, anchor: K): Result;
  /** Moves an entry to just after `anchor`, as `insertAfter` does. An absent key is no change. O(log n). */
  moveAfter(key: K, anchor: K): Result;
  /** Removes the entries under these keys, and skips absent keys. O(m log n) for m keys. */
  deleteAll(keys: Iterable<K>): Result;
  /**
   * Puts the entries together, in the given order, from `index` in the result. A negative index gives the place of the
   * last of them, and an index out of range is clamped. Existing keys are moved, and a repeated key is treated as in
   * `from`. O(m log n) for m entries.
   */
  insertAll(index: number, entries: Iterable<Entry<K, V>>): Result;
  /**
   * Moves the entries under these keys together, in the map's own order, to `index` as in `insertAll`. Absent keys are
   * skipped. O(m log n) for m keys.
   */
  moveAll(keys: Iterable<K>, index: number): Result;
}

/**
 * A map under edit, inside `batch`. Its edits change it and give it back. An iteration sees the entries as they
 * were when it began. Any use after the batch throws `STALE_DRAFT`.
 */
export interface OrderedMapDraft<K, V> extends Reads<K, V>, Edits<K, V, OrderedMapDraft<K, V>> {}
