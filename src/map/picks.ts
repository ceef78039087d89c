// Entries taken out of a store as lists, for an operation on the whole map to work on.

import { forEachEntry } from "./core/cursor.js";
import type { Store } from "./core/store.js";

/** Entries picked from a store, and the index that each has there, as three lists of one length. */
export interface Picks<K = unknown, V = unknown> {
  readonly keys: K[];
  readonly values: V[];
  readonly origins: number[];
}

/** Picks with no entries yet. */
export const noPicks = <K, V>(): Picks<K, V> => ({ keys: [], values: [], origins: [] });

/** Adds each entry to the picks that `choose` gives for it, if it gives any. */
export function deal<K, V>(source: Store, choose: (value: V, key: K) => Picks | undefined): void {
  let origin = 0;
  forEachEntry<K, V>(source, (value, key) => {
    const picks = choose(value, key);
    if (picks) {
      picks.keys.push(key);
      picks.values.push(value);
      picks.origins.push(origin);
    }
    origin++;
  });
}

/** All the entries of a store, in order. */
export function pickAll<K, V>(source: Store): Picks<K, V> {
  const all = noPicks<K, V>();
  deal(source, () => all);
  return all;
}
