// A page: a leaf of the order vector.
//
//   page     [owner, layout, ...values by cell]
//   layout   [owner, parent id, cells in order, ...keys by cell]
//
// An entry keeps its cell while its neighbours come and go, so the index need not hear of them. The layout
// stands apart so that versions which differ only in values share it.

import { type List, range, withItem } from "./lists.js";
import { allocate, NOBODY, type Node, NONE, type Owner, writable } from "./node.js";
import { PAGE_BITS } from "./widths.js";

/** The most entries in a page. */
export const PAGE_SIZE = 1 << PAGE_BITS;

const LAYOUT = 1;
const VALUES = 2;
const PARENT = 1;
const ORDER = 2;
const KEYS = 3;

// Marks a cell with no entry, since `undefined` is a legal key.
const VACANT = {};

// Pages that were only ever appended to share their orders.
const ASCENDING = range(0, PAGE_SIZE + 1).map((length) => range(0, length));

/** Packs a page id and a cell into a slot, or a page id and an offset in its order into a place. */
export const pack = (pageId: number, within: number): number => (pageId << PAGE_BITS) | within;

/** The page id in a slot or place. */
export const pageIdOf = (packed: number): number => packed >> PAGE_BITS;

/** The cell in a slot, or the offset in a place. */
export const withinPage = (packed: number): number => packed & (PAGE_SIZE - 1);

/** The page's layout. Two pages with one layout have the same keys in the same cells and order. */
export const layoutOf = (page: Node): Node => page[LAYOUT] as Node;

/** The cells in use, in the map's order. */
export const orderOf = (page: Node): List => layoutOf(page)[ORDER] as List;

/** The id of the branch above the page, or `NONE`. */
export const pageParent = (page: Node): number => layoutOf(page)[PARENT] as number;

/** The key in a cell. */
export const keyIn = (page: Node, cell: number): unknown => layoutOf(page)[KEYS + cell];

/** The value in a cell. */
export const valueIn = (page: Node, cell: number): unknown => page[VALUES + cell];

/** A page of `length` values from `start` on, under an existing layout whose cells are in order. */
export function pageOfValues(layout: Node, values: readonly unknown[], start: number, length: number): Node {
  const page = allocate(VALUES + length, NOBODY);
  page[LAYOUT] = layout;
  for (let cell = 0; cell < length; cell++) page[VALUES + cell] = values[start + cell];
  return page;
}

/** A layout of `length` keys from `start` on. */
export function layoutOfKeys(parent: number, keys: readonly unknown[], start: number, length: number): Node {
  const layout = allocate(KEYS + length, NOBODY);
  layout[PARENT] = parent;
  layout[ORDER] = ASCENDING[length];
  for (let cell = 0; cell < length; cell++) layout[KEYS + cell] = keys[start + cell];
  return layout;
}

/** The page with no entries and no cells. */
export const EMPTY_PAGE = pageOfValues(layoutOfKeys(NONE, [], 0, 0), [], 0, 0);

/** The page, with its layout too, as `owner` may write to it. It has at least `cells` cells. */
export function writablePage(page: Node, owner: Owner, cells: number): Node {
  const grows = page.length < VALUES + cells;
  const result = grows ? grown(page, VALUES + cells, undefined, owner) : writable(page, owner);
  result[LAYOUT] = grows ? grown(layoutOf(page), KEYS + cells, VACANT, owner) : writable(layoutOf(page), owner);
  return result;
}

function grown(node: Node, length: number, filler: unknown, owner: Owner): Node {
  const result = allocate(length, owner);
  for (let i = 1; i < length; i++) result[i] = i < node.length ? node[i] : filler;
  return result;
}

/** Writes a value to a page that the edit owns. */
export function setValueIn(page: Node, cell: number, value: unknown): void {
  page[VALUES + cell] = value;
}

/** Writes a key and a value to a page from `writablePage`. */
export function setEntryIn(page: Node, cell: number, key: unknown, value: unknown): void {
  layoutOf(page)[KEYS + cell] = key;
  page[VALUES + cell] = value;
}

/** Lets go of the key and value in a cell of a page from `writablePage`. */
export function vacate(page: Node, cell: number): void {
  setEntryIn(page, cell, VACANT, undefined);
}

/** A vacant cell in a page that has more than `size` cells, of which `size` are in use. */
export function vacantCell(page: Node, size: number): number {
  return keyIn(page, size) === VACANT ? size : layoutOf(page).indexOf(VACANT, KEYS) - KEYS;
}

/** Sets the order of a page from `writablePage`. */
export function setOrder(page: Node, order: List): void {
  layoutOf(page)[ORDER] = order;
}

/** Adds a cell to the order of a page from `writablePage`. */
export function addToOrder(page: Node, offset: number, cell: number): void {
  const order = orderOf(page);
  const staysAscending = offset === order.length && cell === offset && order === ASCENDING[offset];
  setOrder(page, staysAscending ? ASCENDING[offset + 1] : withItem(order, offset, cell));
}

/** Sets the parent of a page from `writablePage`. */
export function setPageParent(page: Node, parent: number): void {
  layoutOf(page)[PARENT] = parent;
}
