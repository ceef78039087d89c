// A binary search that goes down the order vector once, and so need not find each entry that it tests from the root.

import { childrenOf, countBefore, heightOf } from "./branch.js";
import type { Node } from "./node.js";
import { cellAt, keyIn, sizeOf, valueIn } from "./page.js";
import { readBranch, readPage, type Store } from "./store.js";

/** The index of the first entry that passes `test`, or the size, in a store where all that fail come first. */
export const bisectStore = <K, V>(store: Store, test: (value: V, key: K) => unknown): number => {
  const passes = (page: Node, offset: number): unknown => {
    const cell = cellAt(page, offset);
    return test(valueIn(page, cell) as V, keyIn(page, cell) as K);
  };

  let start = 0;
  let id = store.root ? store.rootId : store.tailId;
  for (let height = store.root ? heightOf(store.root) : 0; height > 0; height--) {
    const branch = readBranch(store, id);
    const children = childrenOf(branch);
    const startsToPass = (position: number): unknown => passes(firstPage(store, children[position], height - 1), 0);
    // The answer lies in the last child that starts with a failing entry, or at its end. If none does, it is in the first.
    const position = firstPassing(1, children.length, startsToPass) - 1;
    start += countBefore(branch, position);
    id = children[position];
  }
  const page = readPage(store, id);
  return start + firstPassing(0, sizeOf(page), (offset) => passes(page, offset));
};

/** The first page under a branch of this height. At height 0, the id is the page's own. */
const firstPage = (store: Store, id: number, height: number): Node =>
  height === 0 ? readPage(store, id) : firstPage(store, childrenOf(readBranch(store, id))[0], height - 1);

/** The first number from `low` on that passes, or `high` if none under it does. */
const firstPassing = (low: number, high: number, passes: (position: number) => unknown): number => {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
};
