// Splits full pages and joins underfull ones. Either moves at most half a page of entries to new slots.

import { OrderedError } from "../../base/errors.js";
import { childrenOf } from "./branch.js";
import { SLOT_LIMIT } from "./bucket.js";
import { refile, takeSlot, unfileVacant } from "./filing.js";
import { hashKey } from "./hash.js";
import { positionOf } from "./lists.js";
import { NONE } from "./node.js";
import { cellAt, EMPTY_PAGE, keyIn, pack, PAGE_SIZE, pageParent, removeFromPage, sizeOf, valueIn } from "./page.js";
import { editPage, moveTail, readBranch, readPage, type Store } from "./store.js";
import { tablePut, tableRemove, vacantId } from "./table.js";
import { recordJoin, recordSplit } from "./tree.js";

/** A page this small looks for a neighbour to join. It is well under half, so a split is not undone at once. */
export const UNDERFULL = PAGE_SIZE >> 2;

/** Moves the entries from `offset` on into a new page after this one. */
export const splitPage = (store: Store, id: number, offset: number): void => {
  const newId = vacantId(store.pages);
  if (newId * PAGE_SIZE >= SLOT_LIMIT) throw new OrderedError("LIMIT_EXCEEDED", "the map cannot hold more entries");
  store.pages = tablePut(store.pages, newId, EMPTY_PAGE, store.owner);
  if (id === store.tailId) moveTail(store, newId);
  moveEntries(store, id, offset, newId, false);
  recordSplit(store, 0, id, offset, newId);
};

/** Moves a page's entries into a sibling that has room for them, if there is one. An empty page always goes. */
export const joinPage = (store: Store, id: number): void => {
  const page = readPage(store, id);
  const siblings = childrenOf(readBranch(store, pageParent(page)));
  const position = positionOf(siblings, id);
  const hasRoom = (at: number): boolean =>
    at in siblings && sizeOf(readPage(store, siblings[at])) + sizeOf(page) <= PAGE_SIZE;
  const goesLeft = hasRoom(position - 1);
  if (!goesLeft && !hasRoom(position + 1)) return;

  const keptId = siblings[goesLeft ? position - 1 : position + 1];
  for (let offset = sizeOf(page); offset < PAGE_SIZE; offset++) unfileVacant(store, id, page, offset);
  moveEntries(store, id, 0, keptId, !goesLeft);
  if (id === store.tailId) moveTail(store, keptId);
  store.pages = tableRemove(store.pages, id, store.owner);
  recordJoin(store, pageParent(page), goesLeft ? position - 1 : position, keptId);
};

const moveEntries = (store: Store, fromId: number, offset: number, toId: number, toFront: boolean): void => {
  if (offset === sizeOf(readPage(store, fromId))) return;
  const from = editPage(store, fromId);
  const to = editPage(store, toId, PAGE_SIZE);
  const toOffset = toFront ? 0 : sizeOf(to);
  for (let last = sizeOf(from) - 1; last >= offset; last--) {
    const oldCell = cellAt(from, last);
    const key = keyIn(from, oldCell);
    const slot = takeSlot(store, toId, to, toOffset, key, valueIn(from, oldCell));
    removeFromPage(from, last, NONE);
    refile(store, hashKey(key), pack(fromId, oldCell), slot);
  }
};
