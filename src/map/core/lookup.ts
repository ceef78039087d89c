// From a key to its entry. The hints and the index both give only a likely slot, and the key in that slot settles it.

import { indexLookup } from "./hamt.js";
import { hashKey } from "./hash.js";
import { HINTED_SIZE, hintFor, learn, noteMiss } from "./hints.js";
import { sameKey } from "./keys.js";
import { type Node, NONE } from "./node.js";
import { cellAt, keyIn, pack, pageIdOf, sizeOf, valueIn, withinPage } from "./page.js";
import { readPage, type Store } from "./store.js";

/** The key in a slot. */
export const keyInSlot = (store: Store, slot: number): unknown =>
  keyIn(readPage(store, pageIdOf(slot)), withinPage(slot));

/** The value in a slot. */
export const valueInSlot = (store: Store, slot: number): unknown =>
  valueIn(readPage(store, pageIdOf(slot)), withinPage(slot));

/** The key's hash if the store has a use for it. An edit asks once and passes it on. */
export const hashFor = (store: Store, key: unknown): number => (store.index === undefined ? 0 : hashKey(key));

/** The slot of `key`, or `NONE`. */
export const findSlot = (store: Store, key: unknown, hash?: number): number => {
  let slot = hintFor(store.hints, key);
  if (pageHolding(store, slot, key)) return slot;
  slot = likelySlot(store, key, hash ?? hashFor(store, key));
  return pageHolding(store, slot, key) ? slot : NONE;
};

/** The value of `key`, or `undefined`. */
export const findValue = (store: Store, key: unknown): unknown => {
  let slot = hintFor(store.hints, key);
  let page = pageHolding(store, slot, key);
  if (page === undefined) {
    slot = likelySlot(store, key, hashFor(store, key));
    page = pageHolding(store, slot, key);
  }
  return page === undefined ? undefined : valueIn(page, withinPage(slot));
};

/** The page of a slot, if the slot does hold `key`. `get` and `set` use it to read the page only once. */
export const pageHolding = (store: Store, slot: number, key: unknown): Node | undefined => {
  if (slot === NONE) return undefined;
  // A hint from another version may name a page that this one lacks.
  const page = readPage(store, pageIdOf(slot)) as Node | undefined;
  return page !== undefined && sameKey(keyIn(page, withinPage(slot)), key) ? page : undefined;
};

/** The only slot that can hold `key`, or `NONE`. */
export const likelySlot = (store: Store, key: unknown, hash: number): number => {
  if (store.index === undefined) return scanTail(store, key);
  const found = indexLookup(store.index, hash);
  const slot = typeof found === "number" ? found : scanSlots(store, found, key);
  if (slot === NONE) noteMiss(store.hints!);
  else if (store.size <= HINTED_SIZE) learn(store.hints!, store.size, keyInSlot(store, slot), slot);
  return slot;
};

const scanTail = ({ tail, tailId }: Store, key: unknown): number => {
  for (let offset = 0, size = sizeOf(tail); offset < size; offset++) {
    const cell = cellAt(tail, offset);
    if (sameKey(keyIn(tail, cell), key)) return pack(tailId, cell);
  }
  return NONE;
};

const scanSlots = (store: Store, slots: number[], key: unknown): number =>
  slots.find((slot) => pageHolding(store, slot, key)) ?? NONE;
