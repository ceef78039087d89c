// Walks over entries in order, page by page and with no hashing.

import { branchParent, childrenOf } from "./branch.js";
import { type List, positionOf } from "./lists.js";
import { type Node, NONE } from "./node.js";
import { cellAt, keyIn, pageIdOf, pageParent, sizeOf, valueIn, withinPage } from "./page.js";
import { placeAt } from "./positions.js";
import { readBranch, readPage, type Store } from "./store.js";

/** Steps from page to page, forwards (`step` 1) or backwards (`step` -1). */
export class PageWalk {
  declare page: Node;
  declare pageId: number;
  declare readonly step: number;
  declare private readonly store: Store;
  // The pages of the current branch, once they are needed, and the current one's position among them.
  declare private siblings: List | undefined;
  declare private position: number;

  constructor(store: Store, pageId: number, step: number) {
    this.store = store;
    this.step = step;
    this.pageId = pageId;
    this.page = readPage(store, pageId);
    this.siblings = undefined;
    this.position = 0;
  }

  /** Goes to the next page, and says whether there was one. Backwards, there must be. */
  turn(): boolean {
    const { store, siblings, step } = this;
    if (step > 0 && this.pageId === store.tailId) return false;
    this.position += step;
    if (siblings !== undefined && this.position >= 0 && this.position < siblings.length) {
      this.pageId = siblings[this.position];
    } else {
      this.findSiblings();
    }
    this.page = readPage(store, this.pageId);
    return true;
  }

  private findSiblings(): void {
    const { store } = this;
    this.pageId = neighbour(store, this.pageId, pageParent(this.page), this.step);
    this.siblings = childrenOf(readBranch(store, pageParent(readPage(store, this.pageId))));
    this.position = positionOf(this.siblings, this.pageId);
  }
}

/** The page or branch beside this one at its height, which may have another parent. */
function neighbour(store: Store, id: number, parentId: number, step: number): number {
  const parent = readBranch(store, parentId);
  const siblings = childrenOf(parent);
  const position = positionOf(siblings, id) + step;
  if (position >= 0 && position < siblings.length) return siblings[position];
  const cousins = childrenOf(readBranch(store, neighbour(store, parentId, branchParent(parent), step)));
  return cousins[step > 0 ? 0 : cousins.length - 1];
}

/** Steps through `count` entries from the index `first`, forwards (`step` 1) or backwards (`step` -1). */
export class Cursor {
  /** The page of the cell that `advance` gave last. */
  declare page: Node;
  declare private readonly walk: PageWalk;
  declare private readonly step: number;
  declare private offset: number;
  declare private leftInPage: number;
  declare private leftAfterPage: number;

  constructor(store: Store, first: number, count: number, step: number) {
    const place = placeAt(store, count > 0 ? first : 0);
    this.walk = new PageWalk(store, pageIdOf(place), step);
    this.page = this.walk.page;
    this.step = step;
    this.offset = withinPage(place);
    this.leftInPage = Math.max(0, Math.min(count, step > 0 ? sizeOf(this.page) - this.offset : this.offset + 1));
    this.leftAfterPage = count - this.leftInPage;
  }

  /** The next entry's cell in `page`, or `NONE` at the end. */
  advance(): number {
    if (this.leftInPage === 0 && !this.turnPage()) return NONE;
    const cell = cellAt(this.page, this.offset);
    this.offset += this.step;
    this.leftInPage--;
    return cell;
  }

  private turnPage(): boolean {
    if (this.leftAfterPage <= 0) return false;
    this.walk.turn();
    this.page = this.walk.page;
    this.offset = this.step > 0 ? 0 : sizeOf(this.page) - 1;
    this.leftInPage = Math.min(this.leftAfterPage, sizeOf(this.page));
    this.leftAfterPage -= this.leftInPage;
    return true;
  }
}

/** A walk that stands on the first page. */
export function walkFromStart(store: Store): PageWalk {
  return new PageWalk(store, pageIdOf(placeAt(store, 0)), 1);
}

/** Calls `visit` for each entry, in order. */
export function forEachEntry<K, V>(store: Store, visit: (value: V, key: K) => unknown): void {
  const walk = walkFromStart(store);
  do {
    const { page } = walk;
    for (let offset = 0, size = sizeOf(page); offset < size; offset++) {
      const cell = cellAt(page, offset);
      visit(valueIn(page, cell) as V, keyIn(page, cell) as K);
    }
  } while (walk.turn());
}

/** Folds the entries, in order, into `initial`. A loop of its own, since a closure around `fold` would double the calls. */
export function foldEntries<K, V, T>(store: Store, fold: (total: T, value: V, key: K) => T, initial: T): T {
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
}

/** The first entry for which `test` is truthy, or falsy if `wanted` is false. */
export function findEntry<K, V>(
  store: Store,
  test: (value: V, key: K) => unknown,
  wanted: boolean,
): [K, V] | undefined {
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
}
