// Between an entry's index and where it lies: down through the counts, or up through the parents.

import { branchParent, childHolding, childrenOf, countBefore, heightOf } from "./branch.js";
import { positionOf } from "./lists.js";
import { NONE } from "./node.js";
import { cellAt, offsetOf, pack, pageIdOf, pageParent, sizeOf, withinPage } from "./page.js";
import { readBranch, readPage, type Store } from "./store.js";

/** The index of the tail's first entry. */
export const tailStart = (store: Store): number => store.size - sizeOf(store.tail);

/** The place of the entry at `index`, which is in range. */
export const placeAt = (store: Store, index: number): number => {
  if (index >= tailStart(store)) return pack(store.tailId, index - tailStart(store));
  let rest = index;
  for (let id = store.rootId; ;) {
    const branch = readBranch(store, id);
    const position = childHolding(branch, rest);
    rest -= countBefore(branch, position);
    id = childrenOf(branch)[position];
    if (heightOf(branch) === 1) return pack(id, rest);
  }
};

/** The slot of the entry at `index`, which is in range. */
export const slotAt = (store: Store, index: number): number => {
  const place = placeAt(store, index);
  return pack(pageIdOf(place), cellAt(readPage(store, pageIdOf(place)), withinPage(place)));
};

/** The index of a page's first entry. */
export const pageStart = (store: Store, pageId: number): number => {
  let start = 0;
  for (let child = pageId, id = pageParent(readPage(store, pageId)); id !== NONE;) {
    const branch = readBranch(store, id);
    start += countBefore(branch, positionOf(childrenOf(branch), child));
    child = id;
    id = branchParent(branch);
  }
  return start;
};

/** The index of the entry in a slot. */
export const indexOfSlot = (store: Store, slot: number): number => {
  const pageId = pageIdOf(slot);
  return pageStart(store, pageId) + offsetOf(readPage(store, pageId), withinPage(slot));
};
