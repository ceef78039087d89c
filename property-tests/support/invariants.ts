// What must hold inside every version. This is the one place where tests look behind the public API.

import assert from "node:assert/strict";
import { branchParent, childrenOf, countBefore, heightOf } from "../../src/map/core/branch.js";
import { hashOf } from "../../src/map/core/bucket.js";
import { indexLookup } from "../../src/map/core/hamt.js";
import { HASH_BITS, hashKey } from "../../src/map/core/hash.js";
import { NONE } from "../../src/map/core/node.js";
import {
  cellAt,
  EMPTY_PAGE,
  keyIn,
  pack,
  PAGE_SIZE,
  pageParent,
  sizeOf,
  staleHashIn,
  valueIn,
} from "../../src/map/core/page.js";
import { readBranch, readPage } from "../../src/map/core/store.js";
import { tableGet, vacantId } from "../../src/map/core/table.js";
import { BRANCH_MAX, BRANCH_MIN, BUCKET_MAX, INDEX_BITS, SMALL_MAX, TABLE_BITS } from "../../src/map/core/widths.js";
import { STORE } from "../../src/map/reader.js";

const TABLE_HEADER_FIELDS = 2;
const PAGE_HEADER_FIELDS = 4;
const INDEX_HEADER_FIELDS = 4;

/** Throws if the structure of a map is broken. Gives its number of pages. */
export function checkInvariants(map) {
  // The built package keeps its structure and its hash seed to itself.
  if (globalThis.IS_BUILT) return undefined;
  const store = map[STORE];
  const found = { pages: [], branches: [], staleHashes: [] };
  const hasRoot = store.rootId !== NONE;
  const height = hasRoot ? heightOf(readBranch(store, store.rootId)) : 0;
  assert.equal(checkNode(store, hasRoot ? store.rootId : store.tailId, NONE, height, found), map.size, "size");
  assert.equal(found.pages.at(-1), store.tailId, "the tail is the last page");
  assert.equal(tableGet(store.pages, store.tailId), EMPTY_PAGE, "the table keeps no old tail");
  checkTable(store.pages, found.pages);
  checkTable(store.branches, found.branches);

  if (store.index) {
    assert.equal(
      countSlots(store.index, HASH_BITS - INDEX_BITS, 0),
      map.size + found.staleHashes.length,
      "the index has a slot for each entry and each stale cell, and no more",
    );
    assert.equal(new Set(found.staleHashes).size, found.staleHashes.length, "a hash has one stale filing at most");
  } else {
    assert(map.size <= SMALL_MAX && !hasRoot && found.staleHashes.length === 0, "only a small map has no index");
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
  const size = sizeOf(page);
  const order = Array.from({ length: PAGE_SIZE }, (_, offset) => cellAt(page, offset));
  found.pages.push(id);
  assert.equal(pageParent(page), parentId, "a page names its parent");
  assert(size <= PAGE_SIZE && (size > 0 || parentId === NONE), "page size");
  assert(new Set(order).size === PAGE_SIZE && Math.max(...order) < PAGE_SIZE, "the order lists each cell once");
  order.forEach((cell, offset) => {
    assert.equal(
      PAGE_HEADER_FIELDS + 2 * cell < page.length,
      PAGE_HEADER_FIELDS + 2 * offset < page.length,
      "cells that exist come first",
    );
    const isFiledUnder = (hash) => [indexLookup(store.index, hash)].flat().includes(pack(id, cell));
    const staleHash = staleHashIn(page, cell);
    if (offset < size) {
      assert(!store.index || isFiledUnder(hashKey(keyIn(page, cell))), "a key leads to its slot");
    } else if (staleHash !== NONE) {
      assert(isFiledUnder(staleHash), "a stale cell is still filed");
      found.staleHashes.push(staleHash);
    } else {
      assert(keyIn(page, cell) === undefined && valueIn(page, cell) === undefined, "a vacant cell keeps nothing");
    }
  });
  return size;
}

function checkTable(table, ids) {
  const inTable = [];
  const visit = (node, firstId, isRoot) => {
    const shift = node[1] & 31;
    const children = node.slice(TABLE_HEADER_FIELDS);
    assert(isRoot ? shift === 0 || children.slice(1).some(Boolean) : children.some(Boolean), "no needless table node");
    children.forEach((child, position) => {
      if (child && shift === 0) inTable.push(firstId + position);
      else if (child) visit(child, firstId + (position << shift), false);
    });
    assert(!children.slice(1 << TABLE_BITS).some(Boolean), "table width");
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

function countSlots(node, shift, prefix) {
  const [, bitmap, nodeBitmap, size, ...children] = node;
  const fragments = [...Array(1 << INDEX_BITS).keys()].filter((fragment) => bitmap & (1 << fragment));
  assert(fragments.length === node.length - INDEX_HEADER_FIELDS && (nodeBitmap & ~bitmap) === 0, "bitmaps");
  const counts = children.map((child, i) => {
    const childPrefix = (prefix << INDEX_BITS) | fragments[i];
    if (nodeBitmap & (1 << fragments[i])) {
      const count = countSlots(child, shift - INDEX_BITS, childPrefix);
      assert(count > BUCKET_MAX >> 1, "a small node collapses");
      return count;
    }
    const filings = child;
    assert(filings.length <= BUCKET_MAX || shift < INDEX_BITS, "bucket size");
    assert(
      filings.every(
        (filing, j) => hashOf(filing) >>> shift === childPrefix && !(j > 0 && hashOf(filings[j - 1]) > hashOf(filing)),
      ),
      "bucket order",
    );
    return filings.length;
  });
  assert.equal(
    size,
    counts.reduce((a, b) => a + b),
    "a node counts its filings",
  );
  return size;
}
