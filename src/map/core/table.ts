// A table: a persistent radix vector from an id to a page or branch.
//
//   node   [owner, header, ...children]   the header packs the node's shift and which children are full
//
// Removing an id prunes the nodes that it leaves empty, and the marks of fullness lead to the lowest
// vacant id. So ids are reused without a free list, which would outlast the entries it once served.

import { lowestBit, NOBODY, type Node, OWNER, type Owner } from "./node.js";
import { TABLE_BITS } from "./widths.js";

const HEADER = 1;
const CHILDREN = 2;
const WIDTH = 1 << TABLE_BITS;
const SHIFT_BITS = 5;
const ALL_FULL = (1 << WIDTH) - 1;

const shiftOf = (node: Node): number => (node[HEADER] as number) & ((1 << SHIFT_BITS) - 1);
const fullChildrenOf = (node: Node): number => (node[HEADER] as number) >> SHIFT_BITS;
const childAt = (node: Node, position: number): Node | undefined => node[CHILDREN + position] as Node | undefined;
const positionOf = (id: number, shift: number): number => (id >> shift) & (WIDTH - 1);
const isEmptyFrom = (node: Node, position: number): boolean => !node.slice(CHILDREN + position).some(Boolean);

// Every edit copies several of these nodes, and a literal is the fastest copy. So every node has room for eight children.
const writableNode = (node: Node, owner: Owner): Node => {
  if (node[OWNER] === owner) return node;
  return [owner, node[1], node[2], node[3], node[4], node[5], node[6], node[7], node[8], node[9]];
};

const createNode = (shift: number, owner: Owner): Node => [
  owner,
  shift,
  undefined,
  undefined,
  undefined,
  undefined,
  undefined,
  undefined,
  undefined,
  undefined,
];

/** The table with no ids. */
export const EMPTY_TABLE = createNode(0, NOBODY);

/** The item under an id. An id that is not in use gives `undefined`, which only a caller that guesses needs to expect. */
export const tableGet = (table: Node, id: number): Node => {
  let shift = shiftOf(table);
  let node = id >> shift < WIDTH ? table : undefined;
  for (; shift >= 0 && node !== undefined; shift -= TABLE_BITS) node = childAt(node, positionOf(id, shift));
  return node!;
};

/** Replaces the item under an id that is in use. */
export const tableReplace = (table: Node, id: number, item: Node, owner: Owner): Node => {
  const root = writableNode(table, owner);
  let node = root;
  for (let shift = shiftOf(table); shift > 0; shift -= TABLE_BITS) {
    const position = positionOf(id, shift);
    node = node[CHILDREN + position] = writableNode(childAt(node, position)!, owner);
  }
  node[CHILDREN + positionOf(id, 0)] = item;
  return root;
};

/** The lowest id that is not in use. */
export const vacantId = (table: Node): number => {
  const position = lowestBit(~fullChildrenOf(table));
  const shift = shiftOf(table);
  const child = shift > 0 && position < WIDTH ? childAt(table, position) : undefined;
  return (position << shift) + (child ? vacantId(child) : 0);
};

/** Puts `item` under `id`, which need not be in use yet. */
export const tablePut = (table: Node, id: number, item: Node, owner: Owner): Node => {
  let root = table;
  while (id >> shiftOf(root) >= WIDTH) root = setChild(createNode(shiftOf(root) + TABLE_BITS, owner), 0, root);
  return assign(root, id, item, owner)!;
};

/** Makes `id` vacant. */
export const tableRemove = (table: Node, id: number, owner: Owner): Node => {
  let root = assign(table, id, undefined, owner) ?? EMPTY_TABLE;
  while (shiftOf(root) > 0 && isEmptyFrom(root, 1)) root = childAt(root, 0)!;
  return root;
};

const assign = (node: Node, id: number, item: Node | undefined, owner: Owner): Node | undefined => {
  const shift = shiftOf(node);
  const position = positionOf(id, shift);
  const child =
    shift === 0 ? item : assign(childAt(node, position) ?? createNode(shift - TABLE_BITS, owner), id, item, owner);
  const result = setChild(writableNode(node, owner), position, child);
  return child || !isEmptyFrom(result, 0) ? result : undefined;
};

const setChild = (node: Node, position: number, child: Node | undefined): Node => {
  const isFull = child && (shiftOf(node) === 0 || fullChildrenOf(child) === ALL_FULL);
  const mark = 1 << (SHIFT_BITS + position);
  const header = node[HEADER] as number;
  node[HEADER] = isFull ? header | mark : header & ~mark;
  node[CHILDREN + position] = child;
  return node;
};

/** The steps from the root of a table down to an item. */
export const tableHeight = (table: Node): number => shiftOf(table) / TABLE_BITS + 1;

/** The nodes or items directly below a node of a table. */
export const tableChildren = (node: Node): Node[] => node.slice(CHILDREN).filter(Boolean) as Node[];

/** Visits each id whose item in `table` is not the one in `other`. Shared nodes are not entered. */
export const forEachUnshared = (
  table: Node,
  other: Node | undefined,
  visit: (id: number) => void,
  firstId = 0,
): void => {
  const shift = shiftOf(table);
  // The tables may differ in depth. The shallower one lines up with the deeper one's first child.
  let twin = other;
  while (twin && shiftOf(twin) > shift) twin = childAt(twin, 0);
  if (twin === table) return;
  const isLevel = twin && shiftOf(twin) === shift;

  for (let position = 0; position < WIDTH; position++) {
    const child = childAt(table, position);
    const twinChild = isLevel ? childAt(twin!, position) : position === 0 ? twin : undefined;
    if (!child || child === twinChild) continue;
    if (shift === 0) visit(firstId + position);
    else forEachUnshared(child, twinChild, visit, firstId + (position << shift));
  }
};
