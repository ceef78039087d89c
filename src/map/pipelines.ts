// Whole-map transforms. Each gives back the store it was given when nothing changes.

import { buildStore, type Columns, columnsOf } from "../core/build.js";
import { forEachEntry } from "../core/cursor.js";
import { insertEntry, transformValues } from "../core/edit.js";
import { sameKey, storedKey } from "../core/keys.js";
import { findSlot, hashFor, valueInSlot } from "../core/lookup.js";
import { NONE } from "../core/node.js";
import { EMPTY_STORE, fork, type Store } from "../core/store.js";
import { describe } from "../data/describe.js";
import { OrderedError } from "../errors.js";

type Visitor<K, V, R> = (value: V, key: K) => R;

const noColumns = (): Columns => ({ keys: [], values: [] });

function push({ keys, values }: Columns, key: unknown, value: unknown): void {
  keys.push(key);
  values.push(value);
}

/** A store of some of the entries of `source`, in their order. */
function subset(source: Store, { keys, values }: Columns): Store {
  return keys.length === source.size ? source : buildStore(keys, values);
}

/** The entries that pass `test`. */
export function filterStore<K, V>(source: Store, test: Visitor<K, V, unknown>): Store {
  const kept = noColumns();
  forEachEntry<K, V>(source, (value, key) => test(value, key) && push(kept, key, value));
  return subset(source, kept);
}

/** The entries that pass `test`, and the rest. */
export function partitionStore<K, V>(source: Store, test: Visitor<K, V, unknown>): Store[] {
  const sides = [noColumns(), noColumns()];
  forEachEntry<K, V>(source, (value, key) => push(sides[test(value, key) ? 0 : 1], key, value));
  return sides.map((side) => subset(source, side));
}

/** A store from each group to `wrap` of that group's store. */
export function groupStore<K, V>(
  source: Store,
  groupOf: Visitor<K, V, unknown>,
  wrap: (store: Store) => unknown,
): Store {
  const groups = fork(EMPTY_STORE);
  forEachEntry<K, V>(source, (value, key) => {
    const group = groupOf(value, key);
    const hash = hashFor(groups, group);
    const slot = findSlot(groups, group, hash);
    if (slot === NONE) insertEntry(groups, groups.size, group, { keys: [key], values: [value] }, hash);
    else push(valueInSlot(groups, slot) as Columns, key, value);
  });
  return transformValues(groups, (members: Columns) => wrap(subset(source, members)));
}

/** The same values under new keys. */
export function rekeyStore<K, V>(source: Store, transform: (key: K, value: V) => unknown): Store {
  const { keys, values } = columnsOf<K, V>(source);
  const newKeys = keys.map((key, i) => storedKey(transform(key, values[i])));
  if (newKeys.every((key, i) => sameKey(key, keys[i]))) return source;
  return buildStore(newKeys, values, (i) => {
    throw new OrderedError("DUPLICATE_KEY", `mapKeys gave the key ${describe(newKeys[i])} twice`, { path: [keys[i]] });
  });
}

/** The entries in the order of what `select` gives for each. */
export function sortStore<K, V, T>(source: Store, select: Visitor<K, V, T>, compare: (a: T, b: T) => number): Store {
  const { keys, values } = columnsOf<K, V>(source);
  const ranks = keys.map((key, i) => select(values[i], key));
  const order = keys.map((_, i) => i).sort((a, b) => Number(compare(ranks[a], ranks[b])));
  if (order.every((from, to) => from === to)) return source;
  return buildStore(
    order.map((i) => keys[i]),
    order.map((i) => values[i]),
  );
}
