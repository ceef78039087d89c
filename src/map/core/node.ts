// Nodes are bare arrays, which engines copy much faster than objects that wrap arrays.
//
// Every node starts with its owner: the number of the edit that made it. An edit may write to its own
// nodes, since no finished version can see them, and copies any other node first. A single edit and a
// batch differ only in how long their owner lives.

/** A node of any kind. Each kind's file names its offsets and keeps its casts. */
export type Node = unknown[];

/** Identifies one edit. A number, so that a node keeps nothing alive through it. */
export type Owner = number;

/** The offset of the owner in every node. */
export const OWNER = 0;

/** Owns the nodes that no edit may write to. */
export const NOBODY: Owner = 0;

/** Stands for an absent id, slot, cell or index. */
export const NONE = -1;

let lastOwner = NOBODY;

/** An owner that no node has yet. */
export const newOwner = (): Owner => ++lastOwner;

/** A node of exactly `length` fields. Growing an array by `push` would leave it spare capacity. */
export const allocate = (length: number, owner: Owner): Node => {
  const node: Node = new Array(length);
  // Storing a non-number first gives all nodes one array representation, which keeps their readers fast.
  node[length - 1] = undefined;
  node[OWNER] = owner;
  return node;
};

/** The node itself if `owner` made it, and otherwise a copy that `owner` may write to. */
export const writable = (node: Node, owner: Owner): Node => {
  if (node[OWNER] === owner) return node;
  const copy = node.slice();
  copy[OWNER] = owner;
  return copy;
};

/** A copy that `owner` may write to, with one more field at `offset`. */
export const withField = (node: Node, offset: number, field: unknown, owner: Owner): Node => {
  const copy = allocate(node.length + 1, owner);
  for (let i = OWNER + 1; i < node.length; i++) copy[i < offset ? i : i + 1] = node[i];
  copy[offset] = field;
  return copy;
};

/** A copy that `owner` may write to, without the field at `offset`. */
export const withoutField = (node: Node, offset: number, owner: Owner): Node => {
  const copy = allocate(node.length - 1, owner);
  for (let i = OWNER + 1; i < copy.length; i++) copy[i] = node[i < offset ? i : i + 1];
  return copy;
};

/** The position of the lowest set bit. */
export const lowestBit = (bits: number): number => 31 - Math.clz32(bits & -bits);
