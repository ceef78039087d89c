// Keeps the index in step with the pages.
//
// A delete does not have to copy an index path, because every lookup checks the key in the slot that it is given. So
// the filing may stay, and the vacant cell remembers its hash. This *stale* filing is removed when the cell is used
// again or its page goes. No edit meets more than one page's worth of them, so nothing is ever compacted.

import { EMPTY_INDEX, indexLookup, indexRefile } from "./hamt.js";
import { hashKey } from "./hash.js";
import { noHints } from "./hints.js";
import { type Node, NONE } from "./node.js";
import { addToPage, cellAt, everyCell, keyIn, pack, sizeOf, staleHashIn } from "./page.js";
import type { Store } from "./store.js";

/** As `indexRefile`, in a store that may have no index. */
export const refile = (store: Store, hash: number, slot: number, nextSlot: number): void => {
  if (store.index !== undefined) store.index = indexRefile(store.index, hash, slot, nextSlot, store.owner);
};

/** Gives a small map, which is a single page, its index. */
export const addIndex = (store: Store): void => {
  const { tail, tailId, owner } = store;
  // A key's `hashCode` may throw, so the store gets the index only once it is whole.
  let index = EMPTY_INDEX;
  everyCell(tail, (cell) => {
    index = indexRefile(index, hashKey(keyIn(tail, cell)), NONE, pack(tailId, cell), owner);
  });
  store.index = index;
  store.hints = noHints(store.size);
};

/**
 * The slot of a hash's only filing, or `NONE`. No other filing may be left stale, or a key that came and went many
 * times would pile them up, and each lookup of it would read them all.
 */
export const soleSlot = (store: Store, hash: number): number => {
  const found = store.index && indexLookup(store.index, hash);
  return typeof found === "number" ? found : NONE;
};

/** Removes the stale filing, if there is one, of the vacant cell at an offset. The caller overwrites or drops the cell. */
export const unfileVacant = (store: Store, id: number, page: Node, offset: number): void => {
  const cell = cellAt(page, offset);
  const hash = staleHashIn(page, cell);
  if (hash !== NONE) refile(store, hash, pack(id, cell), NONE);
};

/** As `addToPage`, for the page with this id. Gives the entry's slot, which the caller files. */
export const takeSlot = (
  store: Store,
  id: number,
  page: Node,
  offset: number,
  key: unknown,
  value: unknown,
): number => {
  unfileVacant(store, id, page, sizeOf(page));
  return pack(id, addToPage(page, offset, key, value));
};
