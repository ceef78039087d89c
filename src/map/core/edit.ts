// The one write path. Each function changes a forked store, and copies only nodes that the fork does not own.

import { walkFromStart } from "./cursor.js";
import { addIndex, refile, takeSlot } from "./filing.js";
import { hintsAtSize } from "./hints.js";
import { storedKey } from "./keys.js";
import { type Node, NONE, writable } from "./node.js";
import {
  cellAt,
  keyIn,
  offsetOf,
  pack,
  PAGE_SIZE,
  pageFill,
  pageIdOf,
  pageParent,
  removeFromPage,
  setEntryIn,
  setValueIn,
  sizeOf,
  valueIn,
  withinPage,
} from "./page.js";
import { joinPage, splitPage, UNDERFULL } from "./paging.js";
import { placeAt, tailStart } from "./positions.js";
import { editPage, fork, readPage, type Store, writePage } from "./store.js";
import { recount } from "./tree.js";
import { SMALL_MAX } from "./widths.js";

/** Changes the value in a slot, given its page. */
export const writeValue = (store: Store, slot: number, page: Node, value: unknown): void => {
  const owned = writable(page, store.owner);
  if (owned !== page) writePage(store, pageIdOf(slot), owned);
  setValueIn(owned, withinPage(slot), value);
};

/** Adds an entry for an absent key at `index`, which is at most the size. `hash` is from `hashFor`. */
export const insertEntry = (store: Store, index: number, key: unknown, value: unknown, hash: number): void => {
  const isAppend = index === store.size;
  const place = isAppend ? pack(store.tailId, 0) : placeAt(store, index);
  const id = pageIdOf(place);
  const offset = isAppend ? index - tailStart(store) : withinPage(place);
  const size = sizeOf(readPage(store, id));
  const room = isAppend ? pageFill(store.size) : PAGE_SIZE;
  if (size >= room) {
    // An append leaves the full page as it is, and starts an empty one.
    splitPage(store, id, isAppend ? size : PAGE_SIZE >> 1);
    return insertEntry(store, index, key, value, hash);
  }

  // Copying a page is cheaper than growing it, so only small maps, of which there may be many, grow by the cell.
  const page = editPage(store, id, store.index === undefined ? size + 1 : room);
  refile(store, hash, NONE, takeSlot(store, id, page, offset, storedKey(key), value));
  recount(store, id, pageParent(page), 1);
  store.hints = hintsAtSize(store.hints, ++store.size);
  if (store.index === undefined && store.size > SMALL_MAX) addIndex(store);
};

/**
 * Removes the entry in a slot. `hash` is from `hashFor`. Other entries may change slots. The filing `goesStale`
 * instead of being removed if the caller asks, which it may do only for a `soleSlot`.
 */
export const removeEntry = (store: Store, slot: number, hash: number, goesStale: boolean): void => {
  if (!goesStale) refile(store, hash, slot, NONE);
  const id = pageIdOf(slot);
  const page = editPage(store, id);
  removeFromPage(page, offsetOf(page, withinPage(slot)), goesStale ? hash : NONE);
  recount(store, id, pageParent(page), -1);
  store.hints = hintsAtSize(store.hints, --store.size);
  if (sizeOf(page) <= UNDERFULL && store.rootId !== NONE) joinPage(store, id);
};

/** Puts an entry for an absent key in the place of the one in a slot. The hashes are from `hashFor`. */
export const rekeyEntry = (
  store: Store,
  slot: number,
  oldHash: number,
  key: unknown,
  value: unknown,
  hash: number,
): void => {
  setEntryIn(editPage(store, pageIdOf(slot)), withinPage(slot), storedKey(key), value);
  refile(store, oldHash, slot, NONE);
  refile(store, hash, NONE, slot);
};

/** A store with each value transformed, or the same store if none changes. All but the values is shared. */
export const transformValues = <K, V>(source: Store, transform: (value: V, key: K) => unknown): Store => {
  let store = source;
  const walk = walkFromStart(source);
  do {
    const { pageId: id, page: old } = walk;
    let page = old;
    for (let offset = 0; offset < sizeOf(old); offset++) {
      const cell = cellAt(old, offset);
      const value = transform(valueIn(old, cell) as V, keyIn(old, cell) as K);
      if (Object.is(value, valueIn(old, cell))) continue;
      if (store === source) store = fork(source);
      if (page === old) page = writePage(store, id, writable(old, store.owner));
      setValueIn(page, cell, value);
    }
  } while (walk.turn());
  return store;
};
