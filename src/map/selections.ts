// Edits of many entries at once. Their input has been read and checked, so they cannot fail halfway.

import { insertEntry, removeEntry } from "./core/edit.js";
import { findSlot, hashFor, keyInSlot } from "./core/lookup.js";
import { NONE } from "./core/node.js";
import type { Store } from "./core/store.js";
import { clampIndex } from "./indexes.js";
import type { Picks } from "./picks.js";

/** Removes a key if the store has it. Gives the key as it was stored, which may be another object that equals it. */
export function removeKey(store: Store, key: unknown): unknown {
  const hash = hashFor(store, key);
  const slot = findSlot(store, key, hash);
  if (slot === NONE) return key;
  const stored = keyInSlot(store, slot);
  removeEntry(store, slot, hash, false);
  return stored;
}

/** Puts entries with distinct keys together at `index`, which counts as in `insertAll`. */
export function placeEntries(store: Store, index: number, { keys, values }: Picks): void {
  const stored = keys.map((key) => removeKey(store, key));
  const start = clampIndex(index, store.size + 1, store.size);
  stored.forEach((key, i) => insertEntry(store, start + i, key, values[i], hashFor(store, key)));
}
