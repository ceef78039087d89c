// The index: a hash array mapped trie from a key's hash to its slot.
//
// It holds no keys. A lookup ends at the one slot whose hash starts like the one asked for, and the caller
// compares the key in that slot. Nodes are then half as wide as with keys inline, and every insert and
// delete copies a path of them.
//
//   node     [owner, bitmap, ...items]   an item for each set bit: a slot, or a node one level down
//   bucket   [owner, 0, ...slots]        below the last level: slots whose whole hashes collide
//
// No node but the root holds a lone slot; that slot moves up into its parent.

import { OrderedError } from "../errors.js";
import { HASH_BITS } from "./hash.js";
import { allocate, lowestBit, type Node, NONE, type Owner, writable } from "./node.js";
import { INDEX_BITS } from "./widths.js";

const BITMAP = 1;
const ITEMS = 2;
const WIDTH = 1 << INDEX_BITS;

type Item = number | Node;

const bitmapOf = (node: Node): number => node[BITMAP] as number;
const itemAt = (node: Node, offset: number): Item => node[offset] as Item;
const fragmentOf = (hash: number, shift: number): number => (hash >>> shift) & (WIDTH - 1);

function bitCount(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

function offsetOf(bitmap: number, bit: number): number {
  return ITEMS + bitCount(bitmap & ((bit - 1) | 0));
}

/** The one slot that may hold a key with this hash, or several if hashes collide in full, or `NONE`. */
export function indexLookup(root: Node, hash: number): number | number[] {
  let node = root;
  for (let shift = 0; shift < HASH_BITS; shift += INDEX_BITS) {
    const bitmap = bitmapOf(node);
    const bit = 1 << fragmentOf(hash, shift);
    if ((bitmap & bit) === 0) return NONE;
    const item = itemAt(node, offsetOf(bitmap, bit));
    if (typeof item === "number") return item;
    node = item;
  }
  return node.slice(ITEMS) as number[];
}

/** Files the slot of a new key. `hashAt` gives the hash of a slot that has to make room. */
export function indexAdd(
  node: Node,
  hash: number,
  slot: number,
  owner: Owner,
  hashAt: (slot: number) => number,
  shift = 0,
): Node {
  if (shift >= HASH_BITS) return widened(node, 0, node.length, slot, owner);
  const bitmap = bitmapOf(node);
  const bit = 1 << fragmentOf(hash, shift);
  const offset = offsetOf(bitmap, bit);
  if ((bitmap & bit) === 0) return widened(node, bitmap | bit, offset, slot, owner);

  const item = itemAt(node, offset);
  const below = shift + INDEX_BITS;
  const child =
    typeof item === "number"
      ? pair(hashAt(item), item, hash, slot, owner, below)
      : indexAdd(item, hash, slot, owner, hashAt, below);
  const result = writable(node, owner);
  result[offset] = child;
  return result;
}

function widened(node: Node, bitmap: number, offset: number, slot: number, owner: Owner): Node {
  const result = allocate(node.length + 1, owner);
  result[BITMAP] = bitmap;
  for (let i = ITEMS; i < offset; i++) result[i] = node[i];
  result[offset] = slot;
  for (let i = offset; i < node.length; i++) result[i + 1] = node[i];
  return result;
}

/** The subtree that tells two slots apart. */
function pair(hashA: number, slotA: number, hashB: number, slotB: number, owner: Owner, shift: number): Node {
  const isBucket = shift >= HASH_BITS;
  const a = fragmentOf(hashA, shift);
  const b = fragmentOf(hashB, shift);
  const partsHere = isBucket || a !== b;
  const node = allocate(ITEMS + (partsHere ? 2 : 1), owner);
  node[BITMAP] = isBucket ? 0 : (1 << a) | (1 << b);
  if (partsHere) {
    node[ITEMS] = a < b ? slotA : slotB;
    node[ITEMS + 1] = a < b ? slotB : slotA;
  } else {
    node[ITEMS] = pair(hashA, slotA, hashB, slotB, owner, shift + INDEX_BITS);
  }
  return node;
}

/** Points the key that was in `slot` at `nextSlot`, or forgets it if that is `NONE`. */
export function indexRefile(root: Node, hash: number, slot: number, nextSlot: number, owner: Owner): Node {
  return refile(root, hash, slot, nextSlot, owner, 0) as Node;
}

function refile(node: Node, hash: number, slot: number, nextSlot: number, owner: Owner, shift: number): Item {
  const bitmap = bitmapOf(node);
  const bit = 1 << fragmentOf(hash, shift);
  const offset = shift >= HASH_BITS ? node.indexOf(slot, ITEMS) : bitmap & bit ? offsetOf(bitmap, bit) : NONE;
  const item = offset === NONE ? NONE : itemAt(node, offset);
  let next: Item = nextSlot;
  if (typeof item !== "number") next = refile(item, hash, slot, nextSlot, owner, shift + INDEX_BITS);
  else if (item !== slot) throw new OrderedError("INVALID_KEY", "a key's hashCode changed while it was in the map");

  const removes = typeof next === "number" && next === NONE;
  if (shift > 0 && node.length === ITEMS + (removes ? 2 : 1)) {
    const lone = removes ? itemAt(node, offset === ITEMS ? ITEMS + 1 : ITEMS) : next;
    if (typeof lone === "number") return lone;
  }
  const result = writable(node, owner);
  if (removes) {
    result[BITMAP] = bitmap & ~bit;
    for (let i = offset + 1; i < result.length; i++) result[i - 1] = result[i];
    result.pop();
  } else {
    result[offset] = next;
  }
  return result;
}

/**
 * Builds the index of the slots 0, 1, 2… from their hashes, making each node once at its final size.
 * `onCollision` gets each group of slots whose hashes are the same, in ascending order.
 */
export function indexBuild(hashes: number[], owner: Owner, onCollision: (slots: number[]) => void): Node {
  // The slots bound for one node form a linked list, which each level deals out to its children.
  const links = hashes.map((_, slot) => slot - 1);
  const heads = new Array<number>(WIDTH * Math.ceil(HASH_BITS / INDEX_BITS));

  function buildBucket(head: number): Node {
    const slots = [];
    for (let slot = head; slot !== NONE; slot = links[slot]) slots.push(slot);
    onCollision(slots.sort((a, b) => a - b));
    const bucket = allocate(ITEMS + slots.length, owner);
    bucket[BITMAP] = 0;
    slots.forEach((slot, i) => (bucket[ITEMS + i] = slot));
    return bucket;
  }

  function buildNode(head: number, shift: number, firstHead: number): Node {
    if (shift >= HASH_BITS) return buildBucket(head);
    let bitmap = 0;
    for (let slot = head; slot !== NONE;) {
      const following = links[slot];
      const fragment = fragmentOf(hashes[slot], shift);
      links[slot] = bitmap & (1 << fragment) ? heads[firstHead + fragment] : NONE;
      heads[firstHead + fragment] = slot;
      bitmap |= 1 << fragment;
      slot = following;
    }
    const node = allocate(ITEMS + bitCount(bitmap), owner);
    node[BITMAP] = bitmap;
    for (let offset = ITEMS, rest = bitmap; rest !== 0; offset++, rest &= (rest - 1) | 0) {
      const slot = heads[firstHead + lowestBit(rest)];
      node[offset] = links[slot] === NONE ? slot : buildNode(slot, shift + INDEX_BITS, firstHead + WIDTH);
    }
    return node;
  }

  return buildNode(hashes.length - 1, 0, 0);
}
