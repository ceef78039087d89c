// Walks over entries in order, page by page and with no hashing.

import type { List } from "./lists.js";
import { type Node, NONE } from "./node.js";
import { keyIn, orderOf, pageIdOf, valueIn, withinPage } from "./page.js";
import { neighbourPage, placeAt } from "./positions.js";
import { readPage, type Store } from "./store.js";

/** Steps through `count` entries from the index `first`, forwards (`step` 1) or backwards (`step` -1). */
export class Cursor {
  /** The page of the cell that `advance` gave last. */
  declare page: Node;
  declare private readonly store: Store;
  declare private readonly step: number;
  declare private pageId: number;
  declare private order: List;
  declare private offset: number;
  declare private remaining: number;

  constructor(store: Store, first: number, count: number, step: number) {
    const place = placeAt(store, count > 0 ? first : 0);
    this.store = store;
    this.step = step;
    this.pageId = pageIdOf(place);
    this.page = readPage(store, this.pageId);
    this.order = orderOf(this.page);
    this.offset = withinPage(place);
    this.remaining = count;
  }

  /** The next entry's cell in `page`, or `NONE` at the end. */
  advance(): number {
    if (this.remaining <= 0) return NONE;
    if (this.offset < 0 || this.offset >= this.order.length) this.turnPage();
    const cell = this.order[this.offset];
    this.offset += this.step;
    this.remaining--;
    return cell;
  }

  private turnPage(): void {
    this.pageId = neighbourPage(this.store, this.pageId, this.step);
    this.page = readPage(this.store, this.pageId);
    this.order = orderOf(this.page);
    this.offset = this.step > 0 ? 0 : this.order.length - 1;
  }
}

/** The id of the first page. */
export function firstPage(store: Store): number {
  return pageIdOf(placeAt(store, 0));
}

/** The id of the page after this one, or `NONE`. */
export function nextPage(store: Store, pageId: number): number {
  return pageId === store.tailId ? NONE : neighbourPage(store, pageId, 1);
}

/** Calls `visit` for each entry, in order. */
export function forEachEntry<K, V>(store: Store, visit: (value: V, key: K) => unknown): void {
  for (let id = firstPage(store); id !== NONE; id = nextPage(store, id)) {
    const page = readPage(store, id);
    const order = orderOf(page);
    for (let offset = 0; offset < order.length; offset++) {
      const cell = order[offset];
      visit(valueIn(page, cell) as V, keyIn(page, cell) as K);
    }
  }
}
