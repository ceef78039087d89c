// From a key to its entry.

import { indexLookup } from "./hamt.js";
import { MEMO_MAP_SIZE, memoisedHash } from "./hash-memo.js";
import { hashKey } from "./hash.js";
import { sameKey } from "./keys.js";
import { type Node, NONE } from "./node.js";
import { cellAt, keyIn, pack, pageIdOf, sizeOf, valueIn, withinPage } from "./page.js";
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
  if (store.index === undefined) return 0;
  return store.size > MEMO_MAP_SIZE ? hashKey(key) : memoisedHash(key);
}

/** The slot of `key`, or `NONE`. */
export function findSlot(store: Store, key: unknown, hash: number = hashFor(store, key)): number {
  const slot = likelySlot(store, key, hash);
  return pageHolding(store, slot, key) === undefined ? NONE : slot;
}

/** The value of `key`, or `undefined`. */
export function findValue(store: Store, key: unknown): unknown {
  const slot = likelySlot(store, key, hashFor(store, key));
  const page = pageHolding(store, slot, key);
  return page === undefined ? undefined : valueIn(page, withinPage(slot));
}

/** The page of a slot from `likelySlot`, if the slot does hold `key`. `get` and `set` use it to read the page only once. */
export function pageHolding(store: Store, slot: number, key: unknown): Node | undefined {
  if (slot === NONE) return undefined;
  const page = readPage(store, pageIdOf(slot));
  return sameKey(keyIn(page, withinPage(slot)), key) ? page : undefined;
}

/** The only slot that can hold `key`, or `NONE`. */
export function likelySlot(store: Store, key: unknown, hash: number): number {
  if (store.index === undefined) return scanTail(store, key);
  const found = indexLookup(store.index, hash);
  return typeof found === "number" ? found : scanSlots(store, found, key);
}

function scanTail({ tail, tailId }: Store, key: unknown): number {
  for (let offset = 0, size = sizeOf(tail); offset < size; offset++) {
    const cell = cellAt(tail, offset);
    if (sameKey(keyIn(tail, cell), key)) return pack(tailId, cell);
  }
  return NONE;
}

function scanSlots(store: Store, slots: number[], key: unknown): number {
  for (const slot of slots) if (sameKey(keyInSlot(store, slot), key)) return slot;
  return NONE;
}
