// A page: a leaf of the order vector.
//
//   page   [owner, header, order, order, key, value, key, value…]   the header packs the parent's id and the size
//
// An entry keeps its cell while its neighbours come and go, so the index does not have to change. The order lists
// all the cells, four bits each: those in use first, in the map's order, and then the vacant ones.
//
// Keys, values and order share one array because a large map's time goes to cache misses and to the garbage
// collector, and each further array costs both.

import { allocate, NOBODY, type Node, NONE, OWNER, type Owner, writable } from "./node.js";
import { PAGE_BITS, PAGE_FILL, ROOMY_SIZE } from "./widths.js";

/** The most entries in a page. */
export const PAGE_SIZE = 1 << PAGE_BITS;

/**
 * How many entries a build or an append puts in each page of a map of this size. An insert into a full page splits it
 * and refiles half its keys. In a large map each of them copies an index path of its own, so there it pays to leave room.
 */
export const pageFill = (mapSize: number): number => (mapSize < ROOMY_SIZE ? PAGE_SIZE : PAGE_FILL);

// The key in a vacant cell that the index still leads to. The cell's value is the hash that it is filed under.
const STALE = Symbol();

const HEADER = 1;
const ORDER = 2;
const ENTRIES = 4;

const SIZE_BITS = 5;
const CELL_BITS = 4;
const CELL_MASK = (1 << CELL_BITS) - 1;
const CELLS_PER_WORD = 8;
const LAST_CELL_SHIFT = (CELLS_PER_WORD - 1) * CELL_BITS;

/** Packs a page id and a cell into a slot, or a page id and an offset in its order into a place. */
export const pack = (pageId: number, within: number): number => (pageId << PAGE_BITS) | within;

/** The page id in a slot or place. */
export const pageIdOf = (packed: number): number => packed >> PAGE_BITS;

/** The cell in a slot, or the offset in a place. */
export const withinPage = (packed: number): number => packed & (PAGE_SIZE - 1);

/** The number of entries. */
export const sizeOf = (page: Node): number => (page[HEADER] as number) & ((1 << SIZE_BITS) - 1);

/** The id of the branch above the page, or `NONE`. */
export const pageParent = (page: Node): number => (page[HEADER] as number) >> SIZE_BITS;

/** The key in a cell. A vacant cell holds `undefined`, or a mark that equals no key. */
export const keyIn = (page: Node, cell: number): unknown => page[ENTRIES + 2 * cell];

/** The value in a cell. */
export const valueIn = (page: Node, cell: number): unknown => page[ENTRIES + 2 * cell + 1];

/** The hash under which a vacant cell is still filed, or `NONE`. */
export const staleHashIn = (page: Node, cell: number): number =>
  keyIn(page, cell) === STALE ? (valueIn(page, cell) as number) : NONE;

const wordOf = (offset: number): number => (offset < CELLS_PER_WORD ? ORDER : ORDER + 1);
const shiftOf = (offset: number): number => (offset & (CELLS_PER_WORD - 1)) * CELL_BITS;

/** The cell at an offset in the order. */
export const cellAt = (page: Node, offset: number): number =>
  ((page[wordOf(offset)] as number) >> shiftOf(offset)) & CELL_MASK;

/** Where a cell stands in the order. */
export const offsetOf = (page: Node, cell: number): number => {
  // No entry has moved in most pages, and few have moved far.
  let offset = cell;
  while (cellAt(page, offset) !== cell) offset = (offset + PAGE_SIZE - 1) & (PAGE_SIZE - 1);
  return offset;
};

/** Calls `visit` with each cell in use and its offset, in order, until it gives `false`. Says whether it never did. */
export const everyCell = (page: Node, visit: (cell: number, offset: number) => boolean | void): boolean => {
  for (let offset = 0, size = sizeOf(page); offset < size; offset++) {
    if (visit(cellAt(page, offset), offset) === false) return false;
  }
  return true;
};

/** A page of `size` entries from `start` on, with no cell to spare. */
export const createPage = (keys: readonly unknown[], values: readonly unknown[], start: number, size: number): Node => {
  const page = allocate(ENTRIES + 2 * size, NOBODY);
  page[HEADER] = (NONE << SIZE_BITS) | size;
  page[ORDER] = 0x76543210;
  page[ORDER + 1] = 0xfedcba98 | 0;
  for (let cell = 0; cell < size; cell++) setEntryIn(page, cell, keys[start + cell], values[start + cell]);
  return page;
};

/** The page with no entries and no cells. */
export const EMPTY_PAGE = createPage([], [], 0, 0);

/** The page as `owner` may write to it, with at least `cells` cells. */
export const writablePage = (page: Node, owner: Owner, cells: number): Node => {
  const length = ENTRIES + 2 * cells;
  if (page.length >= length) return writable(page, owner);
  const grown = allocate(length, owner);
  for (let i = OWNER + 1; i < page.length; i++) grown[i] = page[i];
  return grown;
};

// The functions below write to a page that the edit owns.

/** Changes the value in a cell. */
export const setValueIn = (page: Node, cell: number, value: unknown): void => {
  page[ENTRIES + 2 * cell + 1] = value;
};

/** Changes the key and the value in a cell. */
export const setEntryIn = (page: Node, cell: number, key: unknown, value: unknown): void => {
  page[ENTRIES + 2 * cell] = key;
  setValueIn(page, cell, value);
};

/** Changes the parent. */
export const setPageParent = (page: Node, parent: number): void => {
  page[HEADER] = (parent << SIZE_BITS) | sizeOf(page);
};

/** Adds an entry at an offset, in a page that has more cells than entries. Gives its cell. */
export const addToPage = (page: Node, offset: number, key: unknown, value: unknown): number => {
  const size = sizeOf(page);
  const cell = offset === size ? cellAt(page, size) : moveInOrder(page, size, offset);
  setEntryIn(page, cell, key, value);
  (page[HEADER] as number)++;
  return cell;
};

/** Removes the entry at an offset. `staleHash` is the hash under which its cell stays filed, or `NONE`. */
export const removeFromPage = (page: Node, offset: number, staleHash: number): void => {
  (page[HEADER] as number)--;
  const cell = moveInOrder(page, offset, sizeOf(page));
  if (staleHash === NONE) setEntryIn(page, cell, undefined, undefined);
  else setEntryIn(page, cell, STALE, staleHash);
};

/** Moves the cell at one offset to another, shifts those between, and gives the cell. */
const moveInOrder = (page: Node, from: number, to: number): number => {
  const cell = cellAt(page, from);
  const low = page[ORDER] as number;
  const high = page[ORDER + 1] as number;
  // The two words shift as one number, by one cell. Only the offsets that the cell passes take the shifted bits.
  const isLater = from < to;
  const shiftedLow = isLater ? (low >>> CELL_BITS) | (high << LAST_CELL_SHIFT) : low << CELL_BITS;
  const shiftedHigh = isLater ? high >>> CELL_BITS : (high << CELL_BITS) | (low >>> LAST_CELL_SHIFT);
  const start = isLater ? from : to;
  const end = (isLater ? to : from) + 1;
  page[ORDER] = blend(low, shiftedLow, bitsBelow(end) & ~bitsBelow(start));
  page[ORDER + 1] = blend(high, shiftedHigh, bitsBelow(end - CELLS_PER_WORD) & ~bitsBelow(start - CELLS_PER_WORD));
  page[wordOf(to)] = blend(page[wordOf(to)] as number, cell << shiftOf(to), CELL_MASK << shiftOf(to));
  return cell;
};

/** The bits of a word that come before an offset, which may lie outside the word. */
const bitsBelow = (offset: number): number =>
  offset <= 0 ? 0 : offset >= CELLS_PER_WORD ? -1 : (1 << (offset * CELL_BITS)) - 1;

/** The bits of `inside` where `mask` is set, and those of `outside` elsewhere. */
const blend = (outside: number, inside: number, mask: number): number => (outside & ~mask) | (inside & mask);
