// The public face of views. In the costs, n is the size of a step's input, and each cost is for one changed entry.

import type { OrderedMap } from "../../map/ordered-map.js";

/** Names a view's steps in every copy of the package. The number must change when the steps' interface does. */
export const STEPS = Symbol.for("persistent-ordered-map.steps.1");

/** How `total` keeps its value up to date. Neither function may change the total that it is given. */
export interface TotalOptions<K, V, T> {
  /** The total of no entries. */
  readonly initial: T;
  /** The total with one more entry. The result must not depend on the order in which entries are added. */
  readonly add: (total: T, value: V, key: K) => T;
  /** The total without an entry that was added before. It must undo `add` exactly. */
  readonly remove: (total: T, value: V, key: K) => T;
}

/** A view from an `OrderedMap<K, V>` to one value of type `T`. It takes no further steps. */
export interface TotalView<K, V, T> {
  /** The result for `input`. It is the same object as last time if the changes did not affect it. */
  (input: OrderedMap<K, V>): T;
  /** Tells a view from an ordinary function. */
  readonly [STEPS]: unknown;
}

/**
 * A pipeline from an `OrderedMap<K, V>` to an `OrderedMap<L, W>`. It remembers its last input and result, and does
 * work only for the entries that have changed since. Each step gives a new view with its own memory.
 */
export interface View<K, V, L = K, W = V> extends TotalView<K, V, OrderedMap<L, W>> {
  /** The entries whose values pass the guard. O(log² n) for each change. */
  filter<S extends W>(test: (value: W, key: L) => value is S): View<K, V, L, S>;
  /** The entries that pass `test`. O(log² n) for each change. */
  filter(test: (value: W, key: L) => unknown): View<K, V, L, W>;
  /** The same keys in the same order, with new values. O(log n) for each change. */
  mapValues<X>(transform: (value: W, key: L) => X): View<K, V, L, X>;
  /** A stable sort by what `select` gives, in the order of the map's `sortBy`. O(log² n) for each change. */
  sortBy<T>(select: (value: W, key: L) => T, compare?: (a: T, b: T) => number): View<K, V, L, W>;
  /** The entries, last first. O(log n) for each change. */
  reverse(): View<K, V, L, W>;
  /** A map for each group, with the groups in first-seen order. O(log² n) for each change. */
  groupBy<G>(groupOf: (value: W, key: L) => G): View<K, V, G, OrderedMap<L, W>>;
  /** The result of the view `inner` for each group. Each group has its own memory, and that of `inner` is not used. */
  groupBy<G, R>(groupOf: (value: W, key: L) => G, inner: TotalView<L, W, R>): View<K, V, G, R>;
  /** Ends the pipeline with one value, such as a sum or a count. One `remove` and one `add` for each change. */
  total<T>(options: TotalOptions<L, W, T>): TotalView<K, V, T>;
}
