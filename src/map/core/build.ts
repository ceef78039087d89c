// Builds a whole store at once. Pages get consecutive ids, and all but the last hold the same number of entries.

import { createBranch, setBranchParent } from "./branch.js";
import { indexBuild } from "./hamt.js";
import { hashKey } from "./hash.js";
import { noHints } from "./hints.js";
import { sameKey } from "./keys.js";
import { range } from "./lists.js";
import { NONE, writable } from "./node.js";
import { createPage, EMPTY_PAGE, pack, pageFill, pageIdOf, setPageParent, setValueIn, withinPage } from "./page.js";
import { EMPTY_STORE, fork, putBranch, readBranch, readPage, type Store } from "./store.js";
import { tablePut } from "./table.js";
import { BRANCH_FILL, BRANCH_MAX, SMALL_MAX } from "./widths.js";

/**
 * A store of these entries; `keys` holds no `-0`. A repeated key keeps its first place and its last value,
 * after `onRepeat` has had the chance to throw.
 */
export const buildStore = (
  keys: readonly unknown[],
  values: readonly unknown[],
  onRepeat?: (position: number) => void,
): Store => {
  const store = fork(EMPTY_STORE);
  // At the position of each repeat, where its key first stood. Most input has none, and is built in one pass.
  const repeats: number[] = [];
  const findRepeats = (positions: readonly number[]): void => {
    const firsts: number[] = [];
    for (const position of positions) {
      const first = firsts.find((earlier) => sameKey(keys[earlier], keys[position]));
      if (first === undefined) firsts.push(position);
      else repeats[position] = first;
    }
  };
  const fill = pageFill(keys.length);
  if (keys.length > SMALL_MAX) {
    store.hints = noHints(keys.length);
    store.index = indexBuild(
      keys.map(hashKey),
      (position) => pack((position / fill) | 0, position % fill),
      store.owner,
      (slots) => findRepeats(slots.map((slot) => pageIdOf(slot) * fill + withinPage(slot))),
    );
  } else {
    findRepeats(range(0, keys.length));
  }
  if (repeats.length > 0) {
    const latest = values.slice();
    repeats.forEach((first, position) => {
      onRepeat?.(position);
      latest[first] = values[position];
    });
    const isFirst = (_: unknown, position: number): boolean => !(position in repeats);
    return buildStore(keys.filter(isFirst), latest.filter(isFirst));
  }

  store.size = keys.length;
  buildPages(store, keys, values, fill);
  return store;
};

/** A store with the keys of `model`, a built store of one page, and these values. It shares the index. */
export const buildLike = (model: Store, values: readonly unknown[], start: number): Store => {
  const store = fork(model);
  store.tail = writable(model.tail, store.owner);
  for (let cell = 0; cell < model.size; cell++) setValueIn(store.tail, cell, values[start + cell]);
  return store;
};

const buildPages = (store: Store, keys: readonly unknown[], values: readonly unknown[], fill: number): void => {
  store.tailId = Math.max(Math.ceil(store.size / fill) - 1, 0);
  for (let id = 0; id <= store.tailId; id++) {
    const start = id * fill;
    const length = Math.min(fill, store.size - start);
    const page = createPage(keys, values, start, length);
    if (id === store.tailId) store.tail = page;
    else store.pages = tablePut(store.pages, id, page, store.owner);
  }
  if (store.tailId === 0) return;
  store.pages = tablePut(store.pages, store.tailId, EMPTY_PAGE, store.owner);
  const starts = range(0, store.tailId + 1).map((id) => id * fill);
  buildBranches(store, 1, 0, starts);
};

/** Builds one level of branches over children with consecutive ids, given the index at which each starts. */
const buildBranches = (store: Store, height: number, firstChild: number, starts: readonly number[]): void => {
  const firstId = store.rootId + 1;
  // A full root costs less than a further level would.
  const branchCount = starts.length > BRANCH_MAX ? Math.ceil(starts.length / BRANCH_FILL) : 1;
  // Children are dealt out evenly, so that no branch is left underfull.
  const boundary = (branch: number): number => Math.floor((branch * starts.length) / branchCount);
  const branchStarts = range(0, branchCount).map((branch) => {
    const [from, to] = [boundary(branch), boundary(branch + 1)];
    const id = ++store.rootId;
    const ids = range(firstChild + from, to - from);
    const counts = starts.slice(from, to).map((start) => start - starts[from]);
    putBranch(store, id, createBranch(NONE, height, { ids, counts }, store.owner));
    for (const child of ids) {
      if (height === 1) setPageParent(readPage(store, child), id);
      else setBranchParent(readBranch(store, child), id);
    }
    return starts[from];
  });
  if (branchCount > 1) buildBranches(store, height + 1, firstId, branchStarts);
};
