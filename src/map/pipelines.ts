// Whole-map transforms. Each gives back the store it was given when nothing changes.

import { describe } from "../base/describe.js";
import { OrderedError } from "../base/errors.js";
import { buildStore } from "./core/build.js";
import { insertEntry, transformValues } from "./core/edit.js";
import { sameKey, storedKey } from "./core/keys.js";
import { findValue, hashFor } from "./core/lookup.js";
import { EMPTY_STORE, fork, type Store } from "./core/store.js";
import { deal, noPicks, pickAll, type Picks } from "./picks.js";
import { rearrange } from "./rearrange.js";

type Visitor<K, V, R> = (value: V, key: K) => R;

/** The entries that pass `test`. */
export function filterStore<K, V>(source: Store, test: Visitor<K, V, unknown>): Store {
  const kept = noPicks();
  deal<K, V>(source, (value, key) => (test(value, key) ? kept : undefined));
  return rearrange(source, kept);
}

/** The entries that pass `test`, and the rest. */
export function partitionStore<K, V>(source: Store, test: Visitor<K, V, unknown>): Store[] {
  const sides = [noPicks(), noPicks()];
  deal<K, V>(source, (value, key) => sides[test(value, key) ? 0 : 1]);
  return sides.map((side) => rearrange(source, side));
}

/** A store from each group to `wrap` of that group's store. */
export function groupStore<K, V>(
  source: Store,
  groupOf: Visitor<K, V, unknown>,
  wrap: (store: Store) => unknown,
): Store {
  const groups = fork(EMPTY_STORE);
  deal<K, V>(source, (value, key) => {
    const group = groupOf(value, key);
    let members = findValue(groups, group) as Picks | undefined;
    if (!members) insertEntry(groups, groups.size, group, (members = noPicks()), hashFor(groups, group));
    return members;
  });
  return transformValues(groups, (members: Picks) => wrap(rearrange(source, members)));
}

/** The same values under new keys. */
export function rekeyStore<K, V>(source: Store, transform: (key: K, value: V) => unknown): Store {
  const { keys, values } = pickAll<K, V>(source);
  const newKeys = keys.map((key, i) => storedKey(transform(key, values[i])));
  if (newKeys.every((key, i) => sameKey(key, keys[i]))) return source;
  return buildStore(newKeys, values, (i) => {
    throw new OrderedError("DUPLICATE_KEY", `mapKeys gave the key ${describe(newKeys[i])} twice`, { path: [keys[i]] });
  });
}

/** The entries in the order of what `select` gives for each. */
export function sortStore<K, V, T>(source: Store, select: Visitor<K, V, T>, compare: (a: T, b: T) => number): Store {
  const { keys, values, origins } = pickAll<K, V>(source);
  const ranks = keys.map((key, i) => select(values[i], key));
  origins.sort((a, b) => Number(compare(ranks[a], ranks[b])));
  return rearrange(source, { keys: origins.map((i) => keys[i]), values: origins.map((i) => values[i]), origins });
}
