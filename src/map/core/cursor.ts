// Walks over entries in order, page by page and with no hashing.

import { childrenOf } from "./branch.js";
import { type List, positionOf } from "./lists.js";
import { type Node, NONE } from "./node.js";
import { cellAt, keyIn, pageIdOf, pageParent, sizeOf, valueIn, withinPage } from "./page.js";
import { pageStart, placeAt } from "./positions.js";
import { readBranch, readPage, type Store } from "./store.js";

/**
 * Steps through `size` entries from the index `first`, forwards (`step` 1) or backwards (`step` -1). Use either
 * `advance`, to go entry by entry, or `turn`, to go page by page.
 */
export class Cursor {
  declare page: Node;
  declare pageId: number;
  declare private readonly store: Store;
  declare private readonly step: number;
  // How many entries are still to come, the offset of the next, and the offset at which the page is used up.
  declare private size: number;
  declare private offset: number;
  declare private end: number;
  // The pages of the current branch, once they are needed, and the current one's position among them.
  declare private ids: List | undefined;
  declare private position: number;

  constructor(store: Store, first: number, size: number, step: number) {
    const place = placeAt(store, size > 0 ? first : 0);
    this.store = store;
    this.step = step;
    this.size = size;
    this.ids = undefined;
    this.position = 0;
    this.enter(pageIdOf(place));
    this.offset = withinPage(place);
  }

  /** The next entry's cell in `page`, or `NONE` at the end. */
  advance(): number {
    if (this.size <= 0) return NONE;
    if (this.offset === this.end) this.turn();
    const cell = cellAt(this.page, this.offset);
    this.offset += this.step;
    this.size--;
    return cell;
  }

  /** Goes to the next page, and says whether there was one. Backwards, there must be. */
  turn(): boolean {
    const { store, ids, step, pageId } = this;
    if (step > 0 && pageId === store.tailId) return false;
    this.position += step;
    if (ids !== undefined && this.position >= 0 && this.position < ids.length) {
      this.enter(ids[this.position]);
    } else {
      this.enter(pageIdOf(placeAt(store, pageStart(store, pageId) + this.end)));
      this.ids = childrenOf(readBranch(store, pageParent(this.page)));
      this.position = positionOf(this.ids, this.pageId);
    }
    return true;
  }

  private enter(pageId: number): void {
    this.pageId = pageId;
    this.page = readPage(this.store, pageId);
    this.offset = this.step > 0 ? 0 : sizeOf(this.page) - 1;
    this.end = this.step > 0 ? sizeOf(this.page) : -1;
  }
}

/** A cursor that stands on the first page. */
export const walkFromStart = (store: Store): Cursor => new Cursor(store, 0, store.size, 1);

/** Calls `visit` for each entry, in order. */
export const forEachEntry = <K, V>(store: Store, visit: (value: V, key: K) => unknown): void => {
  const walk = walkFromStart(store);
  do {
    const { page } = walk;
    for (let offset = 0, size = sizeOf(page); offset < size; offset++) {
      const cell = cellAt(page, offset);
      visit(valueIn(page, cell) as V, keyIn(page, cell) as K);
    }
  } while (walk.turn());
};

/** Folds the entries, in order, into `initial`. A loop of its own, since a closure around `fold` would double the calls. */
export const foldEntries = <K, V, T>(store: Store, fold: (total: T, value: V, key: K) => T, initial: T): T => {
  let total = initial;
  const walk = walkFromStart(store);
  do {
    const { page } = walk;
    for (let offset = 0, size = sizeOf(page); offset < size; offset++) {
      const cell = cellAt(page, offset);
      total = fold(total, valueIn(page, cell) as V, keyIn(page, cell) as K);
    }
  } while (walk.turn());
  return total;
};

/** The first entry for which `test` is truthy, or falsy if `wanted` is false. */
export const findEntry = <K, V>(
  store: Store,
  test: (value: V, key: K) => unknown,
  wanted: boolean,
): [K, V] | undefined => {
  const walk = walkFromStart(store);
  do {
    const { page } = walk;
    for (let offset = 0, size = sizeOf(page); offset < size; offset++) {
      const cell = cellAt(page, offset);
      const key = keyIn(page, cell) as K;
      const value = valueIn(page, cell) as V;
      if (test(value, key) ? wanted : !wanted) return [key, value];
    }
  } while (walk.turn());
  return undefined;
};
