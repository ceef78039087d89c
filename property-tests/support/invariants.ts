// What must hold inside every version. This is the one place where tests look behind the public API.

import assert from "node:assert/strict";
import { branchParent, childrenOf, countBefore, heightOf } from "../../src/core/branch.js";
import { HASH_BITS } from "../../src/core/hash.js";
import { findSlot } from "../../src/core/lookup.js";
import { NONE } from "../../src/core/node.js";
import { EMPTY_PAGE, keyIn, layoutOf, orderOf, pack, PAGE_SIZE, pageParent, valueIn } from "../../src/core/page.js";
import { readBranch, readPage } from "../../src/core/store.js";
import { tableGet, vacantId } from "../../src/core/table.js";
import { BRANCH_MAX, BRANCH_MIN, INDEX_BITS, SMALL_MAX, TABLE_BITS } from "../../src/core/widths.js";
import { storeOf } from "../../src/map/reader.js";

const HEADER_FIELDS = 2;

/** Throws if the structure of a map is broken. Gives its number of pages. */
export function checkInvariants(map) {
  const store = storeOf(map);
  const found = { pages: [], branches: [], slots: [] };
  const hasRoot = store.rootId !== NONE;
  const height = hasRoot ? heightOf(readBranch(store, store.rootId)) : 0;
  assert.equal(checkNode(store, hasRoot ? store.rootId : store.tailId, NONE, height, found), map.size, "size");
  assert.equal(found.pages.at(-1), store.tailId, "the tail is the last page");
  assert.equal(tableGet(store.pages, store.tailId), EMPTY_PAGE, "the table keeps no old tail");
  checkTable(store.pages, found.pages);
  checkTable(store.branches, found.branches);

  if (store.index) {
    assert(map.size > SMALL_MAX >> 1, "a tiny map has no index");
    assert.equal(countSlots(store.index, 0), map.size, "the index has a slot for each entry and no more");
  } else {
    assert(map.size <= SMALL_MAX && !hasRoot, "only a small map has no index");
  }
  return found.pages.length;
}

function checkNode(store, id, parentId, height, found) {
  if (height === 0) return checkPage(store, id, parentId, found);
  const branch = readBranch(store, id);
  const children = childrenOf(branch);
  found.branches.push(id);
  assert.equal(branchParent(branch), parentId, "a branch names its parent");
  assert.equal(heightOf(branch), height, "all pages are at one depth");
  assert(children.length >= (parentId === NONE ? 2 : BRANCH_MIN) && children.length <= BRANCH_MAX, "branch width");
  return children.reduce((count, child, position) => {
    assert.equal(countBefore(branch, position), count, "count before a child");
    return count + checkNode(store, child, id, height - 1, found);
  }, 0);
}

function checkPage(store, id, parentId, found) {
  const page = readPage(store, id);
  const order = orderOf(page);
  found.pages.push(id);
  assert.equal(pageParent(page), parentId, "a page names its parent");
  assert(order.length <= PAGE_SIZE && (order.length > 0 || parentId === NONE), "page size");
  assert.equal(new Set(order).size, order.length, "no cell is used twice");
  assert.equal(layoutOf(page).length, page.length + 1, "a key cell for each value cell");
  for (let cell = 0; cell < page.length - HEADER_FIELDS; cell++) {
    const slot = findSlot(store, keyIn(page, cell));
    if (order.includes(cell)) assert.equal(slot, pack(id, cell), "a key leads to its slot");
    else assert(slot === NONE && valueIn(page, cell) === undefined, "a vacant cell keeps nothing");
  }
  return order.length;
}

function checkTable(table, ids) {
  const inTable = [];
  const visit = (node, firstId, isRoot) => {
    const shift = node[1] & 31;
    const children = node.slice(HEADER_FIELDS);
    assert(isRoot ? shift === 0 || children.slice(1).some(Boolean) : children.some(Boolean), "no needless table node");
    children.forEach((child, position) => {
      if (child && shift === 0) inTable.push(firstId + position);
      else if (child) visit(child, firstId + (position << shift), false);
    });
    assert.equal(children.length, 1 << TABLE_BITS);
  };
  visit(table, 0, true);
  assert.deepEqual(
    inTable,
    ids.toSorted((a, b) => a - b),
    "the table holds just the ids in use",
  );
  const firstGap = inTable.findIndex((id, i) => id !== i);
  assert.equal(vacantId(table), firstGap < 0 ? ids.length : firstGap, "the lowest vacant id is used next");
}

function countSlots(node, shift) {
  const items = node.slice(HEADER_FIELDS);
  assert(shift === 0 || items.length > 1 || Array.isArray(items[0]), "a lone slot moves up");
  if (shift < HASH_BITS) assert.equal(items.length, (node[1] >>> 0).toString(2).replaceAll("0", "").length, "bitmap");
  return items.reduce((count, item) => count + (Array.isArray(item) ? countSlots(item, shift + INDEX_BITS) : 1), 0);
}
