// Keeps the branches counted and balanced as the pages under them change.
//
// Splitting or joining two neighbours adds or removes one boundary between them, and leaves every other
// count in their parent as it was.

import {
  branchParent,
  childrenOf,
  countBefore,
  createBranch,
  heightOf,
  type Row,
  rowOf,
  setBranchParent,
  shiftCounts,
  withChild,
  withJoinedChildren,
} from "./branch.js";
import { positionOf } from "./lists.js";
import { NONE } from "./node.js";
import { pageParent, setPageParent } from "./page.js";
import { editBranch, editPage, putBranch, readBranch, readPage, type Store } from "./store.js";
import { tableRemove, vacantId } from "./table.js";
import { BRANCH_FILL, BRANCH_MAX, BRANCH_MIN } from "./widths.js";

/** Tells the branches from `parentId` up that a page gained or lost entries. */
export const recount = (store: Store, pageId: number, parentId: number, change: number): void => {
  if (pageId === store.tailId) return;
  for (let child = pageId, id = parentId; id !== NONE;) {
    const branch = readBranch(store, id);
    const children = childrenOf(branch);
    const position = positionOf(children, child);
    if (position < children.length - 1) shiftCounts(editBranch(store, id, branch), position, change);
    child = id;
    id = branchParent(branch);
  }
};

/** Records that `rightId` split off from `leftId`, which kept `leftSize` entries. Pages have height 0. */
export const recordSplit = (store: Store, height: number, leftId: number, leftSize: number, rightId: number): void => {
  const id = parentOf(store, height, leftId);
  if (id === NONE) {
    // An old root has just been rewritten, so the table has its latest state.
    store.rootId = vacantId(store.branches);
    adopt(store, store.rootId, NONE, height + 1, { ids: [leftId, rightId], counts: [0, leftSize] });
    return;
  }
  setParent(store, height, rightId, id);
  const branch = readBranch(store, id);
  const ids = childrenOf(branch);
  const position = positionOf(ids, leftId) + 1;
  putBranch(store, id, withChild(branch, position, rightId, countBefore(branch, position - 1) + leftSize, store.owner));
  // Growth at the end tends to go on, so it leaves the left branch as full as a build would.
  if (ids.length >= BRANCH_MAX) splitBranch(store, id, position === BRANCH_MAX ? BRANCH_FILL : BRANCH_MAX >> 1);
};

/** Moves the children of an overfull branch, from the position `cut` on, into a new branch after it. */
const splitBranch = (store: Store, id: number, cut: number): void => {
  const branch = readBranch(store, id);
  const row = rowOf(branch);
  const siblingId = vacantId(store.branches);
  putBranch(store, id, createBranch(branchParent(branch), heightOf(branch), sliceRow(row, 0, cut), store.owner));
  adopt(store, siblingId, branchParent(branch), heightOf(branch), sliceRow(row, cut));
  recordSplit(store, heightOf(branch), id, row.counts[cut], siblingId);
};

/** Records that the children at `position` and `position + 1` of a branch became the one child `keptId`. */
export const recordJoin = (store: Store, id: number, position: number, keptId: number): void => {
  const branch = readBranch(store, id);
  const remaining = childrenOf(branch).length - 1;
  if (id === store.rootId && remaining === 1) {
    const height = heightOf(branch) - 1;
    store.branches = tableRemove(store.branches, id, store.owner);
    store.root = height === 0 ? undefined : readBranch(store, keptId);
    store.rootId = height === 0 ? NONE : keptId;
    setParent(store, height, keptId, NONE);
    return;
  }
  putBranch(store, id, withJoinedChildren(branch, position, keptId, store.owner));
  if (id !== store.rootId && remaining < BRANCH_MIN) refill(store, id);
};

/** Joins an underfull branch with a sibling, and splits the result evenly if it is too large. */
const refill = (store: Store, id: number): void => {
  const branch = readBranch(store, id);
  const parentId = branchParent(branch);
  const siblings = rowOf(readBranch(store, parentId));
  const position = Math.max(positionOf(siblings.ids, id) - 1, 0);
  const [leftId, rightId] = siblings.ids.slice(position);
  const left = rowOf(readBranch(store, leftId));
  const right = rowOf(readBranch(store, rightId));
  const leftSize = siblings.counts[position + 1] - siblings.counts[position];
  const row = {
    ids: [...left.ids, ...right.ids],
    counts: [...left.counts, ...right.counts.map((count) => count + leftSize)],
  };

  const keptId = id === leftId ? rightId : leftId;
  adopt(store, keptId, parentId, heightOf(branch), row);
  store.branches = tableRemove(store.branches, id, store.owner);
  recordJoin(store, parentId, position, keptId);
  if (row.ids.length > BRANCH_MAX) splitBranch(store, keptId, row.ids.length >> 1);
};

const sliceRow = ({ ids, counts }: Row, start: number, end?: number): Row => ({
  ids: ids.slice(start, end),
  counts: counts.slice(start, end).map((count) => count - counts[start]),
});

/** Writes a branch and makes it the parent of all its children. */
const adopt = (store: Store, id: number, parentId: number, height: number, row: Row): void => {
  putBranch(store, id, createBranch(parentId, height, row, store.owner));
  for (const child of row.ids) setParent(store, height - 1, child, id);
};

const parentOf = (store: Store, height: number, id: number): number =>
  height === 0 ? pageParent(readPage(store, id)) : branchParent(readBranch(store, id));

const setParent = (store: Store, height: number, id: number, parentId: number): void => {
  if (parentOf(store, height, id) === parentId) return;
  if (height === 0) setPageParent(editPage(store, id), parentId);
  else setBranchParent(editBranch(store, id), parentId);
};
