// From a key to its entry.

import { indexLookup } from "./hamt.js";
import { hashKey } from "./hash.js";
import { sameKey } from "./keys.js";
import { NONE } from "./node.js";
import { keyIn, orderOf, pack, pageIdOf, valueIn, withinPage } from "./page.js";
import { readPage, type Store } from "./store.js";

/** The key in a slot. */
export function keyInSlot(store: Store, slot: number): unknown {
  return keyIn(readPage(store, pageIdOf(slot)), withinPage(slot));
}

/** The value in a slot. */
export function valueInSlot(store: Store, slot: number): unknown {
  return valueIn(readPage(store, pageIdOf(slot)), withinPage(slot));
}

/** The key's hash if the store has a use for it. An edit asks once and passes it on. */
export function hashFor(store: Store, key: unknown): number {
  return store.index === undefined ? 0 : hashKey(key);
}

/** The slot of `key`, or `NONE`. */
export function findSlot(store: Store, key: unknown, hash: number = hashFor(store, key)): number {
  const slot = likelySlot(store, key, hash);
  return slot !== NONE && sameKey(keyInSlot(store, slot), key) ? slot : NONE;
}

/** The value of `key`, or `undefined`. It reads the page once, where `findSlot` and `valueInSlot` would twice. */
export function findValue(store: Store, key: unknown): unknown {
  const slot = likelySlot(store, key, hashFor(store, key));
  if (slot === NONE) return undefined;
  const page = readPage(store, pageIdOf(slot));
  return sameKey(keyIn(page, withinPage(slot)), key) ? valueIn(page, withinPage(slot)) : undefined;
}

/** The only slot that can hold `key`, or `NONE`. */
function likelySlot(store: Store, key: unknown, hash: number): number {
  if (store.index === undefined) return scanTail(store, key);
  const found = indexLookup(store.index, hash);
  return typeof found === "number" ? found : scanSlots(store, found, key);
}

function scanTail({ tail, tailId }: Store, key: unknown): number {
  const order = orderOf(tail);
  for (let offset = 0; offset < order.length; offset++) {
    if (sameKey(keyIn(tail, order[offset]), key)) return pack(tailId, order[offset]);
  }
  return NONE;
}

function scanSlots(store: Store, slots: number[], key: unknown): number {
  for (const slot of slots) if (sameKey(keyInSlot(store, slot), key)) return slot;
  return NONE;
}
