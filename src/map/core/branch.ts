// A branch: an inner node of the order vector.
//
//   branch   [owner, parent id, height, child ids, ...the count of entries before each child]
//
// A branch of height 1 has pages as children. No count follows the last child, so an edit in the last
// child changes nothing here, and an append touches no branch at all.

import { type List, withItem, withoutItem } from "./lists.js";
import { allocate, type Node, type Owner, withField, withoutField } from "./node.js";

const PARENT = 1;
const HEIGHT = 2;
const CHILDREN = 3;
const COUNTS = 4;

/** A branch's children, and the count of entries before each. */
export interface Row {
  readonly ids: List;
  readonly counts: List;
}

/** The id of the branch above, or `NONE`. */
export const branchParent = (branch: Node): number => branch[PARENT] as number;

/** How many levels lie between the branch and its entries. */
export const heightOf = (branch: Node): number => branch[HEIGHT] as number;

/** The ids of the children, in order. */
export const childrenOf = (branch: Node): List => branch[CHILDREN] as List;

/** How many of the branch's entries come before the child at `position`. */
export const countBefore = (branch: Node, position: number): number => branch[COUNTS + position] as number;

/** A branch's children and counts. */
export const rowOf = (branch: Node): Row => ({ ids: childrenOf(branch), counts: branch.slice(COUNTS) as number[] });

/** A new branch. */
export const createBranch = (parent: number, height: number, { ids, counts }: Row, owner: Owner): Node => {
  const branch = allocate(COUNTS + ids.length, owner);
  branch[PARENT] = parent;
  branch[HEIGHT] = height;
  // A list that has grown has spare capacity, and a copy has none.
  branch[CHILDREN] = ids.slice();
  for (let i = 0; i < ids.length; i++) branch[COUNTS + i] = counts[i];
  return branch;
};

/** The branch with one more child at `position`, after `count` entries. */
export const withChild = (branch: Node, position: number, id: number, count: number, owner: Owner): Node => {
  const result = withField(branch, COUNTS + position, count, owner);
  result[CHILDREN] = withItem(childrenOf(branch), position, id);
  return result;
};

/** The branch with the children at `position` and `position + 1` replaced by `keptId`, which is one of them. */
export const withJoinedChildren = (branch: Node, position: number, keptId: number, owner: Owner): Node => {
  const ids = childrenOf(branch);
  const result = withoutField(branch, COUNTS + position + 1, owner);
  result[CHILDREN] = withoutItem(ids, ids[position] === keptId ? position + 1 : position);
  return result;
};

/** Sets the parent of a branch that the edit owns. */
export const setBranchParent = (branch: Node, parent: number): void => {
  branch[PARENT] = parent;
};

/** Adds `change` to the counts of the children after `position`, in a branch that the edit owns. */
export const shiftCounts = (branch: Node, position: number, change: number): void => {
  for (let i = COUNTS + position + 1; i < branch.length; i++) branch[i] = (branch[i] as number) + change;
};

/** The position of the child that holds the branch's entry number `index`. */
export const childHolding = (branch: Node, index: number): number => {
  let low = 0;
  let high = branch.length - COUNTS - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (countBefore(branch, middle) <= index) low = middle;
    else high = middle - 1;
  }
  return low;
};
