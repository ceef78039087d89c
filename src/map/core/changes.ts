// Finds what two versions do not share.
//
// An edit never changes the order of existing pages, and a page that both versions hold came to them from a common
// ancestor. So the shared pages stand in the same order in both, and only the others need reading.

import { Cursor } from "./cursor.js";
import { sameKey } from "./keys.js";
import type { Node } from "./node.js";
import { cellAt, keyIn, sizeOf, valueIn } from "./page.js";
import { pageStart } from "./positions.js";
import { readPage, type Store } from "./store.js";
import { forEachUnshared } from "./table.js";

/** The ids of the pages that `store` has and `other` does not share, in no particular order. */
export const unsharedPages = (store: Store, other: Store): number[] => {
  const ids: number[] = [];
  // A tail's id holds a placeholder in the table, so the walk says nothing about the tail itself.
  if (store.tailId !== other.tailId || store.tail !== other.tail) ids.push(store.tailId);
  forEachUnshared(store.pages, other.pages, (id) => {
    if (id !== store.tailId) ids.push(id);
  });
  return ids;
};

/** Most maps in nested data are one page, and need no cursor. */
const samePages = (a: Node, b: Node, matches: (a: unknown, b: unknown, key: unknown) => boolean): boolean => {
  for (let offset = 0; a !== b && offset < sizeOf(a); offset++) {
    const cell = cellAt(a, offset);
    const twin = cellAt(b, offset);
    const key = keyIn(a, cell);
    if (!sameKey(key, keyIn(b, twin)) || !matches(valueIn(a, cell), valueIn(b, twin), key)) return false;
  }
  return true;
};

/** Whether two stores have the same keys in the same order, with values that `matches` accepts. */
export const sameEntries = (
  a: Store,
  b: Store,
  matches: (a: unknown, b: unknown, key: unknown) => boolean,
): boolean => {
  // Once the unshared entries are found at the same indexes, the shared ones can only fill the rest alike.
  if (a.size !== b.size) return false;
  if (sizeOf(a.tail) === a.size && sizeOf(b.tail) === b.size) return samePages(a.tail, b.tail, matches);
  // `equal` recurses through here, and a callback would add too many frames to the stack at each level.
  for (const id of unsharedPages(a, b)) {
    const page = readPage(a, id);
    const cursor = new Cursor(b, pageStart(a, id), sizeOf(page), 1);
    for (let offset = 0; offset < sizeOf(page); offset++) {
      const cell = cellAt(page, offset);
      const twin = cursor.advance();
      const key = keyIn(page, cell);
      if (!sameKey(key, keyIn(cursor.page, twin)) || !matches(valueIn(page, cell), valueIn(cursor.page, twin), key))
        return false;
    }
  }
  return true;
};
