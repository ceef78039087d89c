// The index: a hash array mapped trie from a key's hash to its slot.
//
//   node   [owner, bitmap, node bitmap, size, ...children]
//
// Each level consumes the next bits of the hash, from the top. The bitmap says which children exist, and the node
// bitmap which of those are nodes; the others are buckets. The size counts the filings below.
//
// A trie that told every hash apart would end in a great many tiny nodes, and a large map's time goes to cache
// misses on them. So a bucket bursts into a node only when it is full, and a node that has shrunk collapses again.
// The index holds no keys: the caller compares the key in the slot that a lookup gives.

import {
  allocateFilings,
  type Bucket,
  bucketLookup,
  bucketRefile,
  EMPTY_BUCKET,
  filingOf,
  hashOf,
  slotOf,
} from "./bucket.js";
import { HASH_BITS } from "./hash.js";
import { allocate, lowestBit, NOBODY, type Node, NONE, type Owner, withField, writable } from "./node.js";
import { BUCKET_MAX, INDEX_BITS } from "./widths.js";

const BITMAP = 1;
const NODE_BITMAP = 2;
const SIZE = 3;
const CHILDREN = 4;
const WIDTH = 1 << INDEX_BITS;
const FULL = (1 << WIDTH) - 1;

// A `shift` is how many bits of the hash are left below a node's own.
const ROOT_SHIFT = HASH_BITS - INDEX_BITS;

const field = (node: Node, offset: number): number => node[offset] as number;
const bitOf = (hash: number, shift: number): number => 1 << ((hash >>> shift) & (WIDTH - 1));

/** How many of 16 bits are set. */
const bitCount = (bits: number): number => {
  const pairs = bits - ((bits >> 1) & 0x5555);
  const nibbles = (pairs & 0x3333) + ((pairs >> 2) & 0x3333);
  const bytes = (nibbles + (nibbles >> 4)) & 0x0f0f;
  return (bytes + (bytes >> 8)) & 0x1f;
};

// Most nodes are full, and their children can be read without waiting for the count.
const offsetOf = (bitmap: number, bit: number): number =>
  CHILDREN + (bitmap === FULL ? lowestBit(bit) : bitCount(bitmap & (bit - 1)));

/** The slot filed under a hash, or `NONE`, or all of them if there are several. */
export const indexLookup = (root: Node, hash: number): number | number[] => {
  for (let node = root, shift = ROOT_SHIFT; ; shift -= INDEX_BITS) {
    const bit = bitOf(hash, shift);
    const bitmap = field(node, BITMAP);
    if ((bitmap & bit) === 0) return NONE;
    const child = node[offsetOf(bitmap, bit)];
    if ((field(node, NODE_BITMAP) & bit) === 0) return bucketLookup(child as Bucket, hash, shift);
    node = child as Node;
  }
};

/** Files a hash under `nextSlot` instead of `slot`. The first is `NONE` to add a filing, and the second to remove one. */
export const indexRefile = (
  node: Node,
  hash: number,
  slot: number,
  nextSlot: number,
  owner: Owner,
  shift: number = ROOT_SHIFT,
): Node => {
  const bit = bitOf(hash, shift);
  const offset = offsetOf(field(node, BITMAP), bit);
  const result = field(node, BITMAP) & bit ? writable(node, owner) : withField(node, offset, EMPTY_BUCKET, owner);
  result[BITMAP] = field(node, BITMAP) | bit;
  result[SIZE] = field(node, SIZE) + (slot === NONE ? 1 : nextSlot === NONE ? -1 : 0);

  let child: Node | Bucket;
  let changesKind: boolean;
  if (field(node, NODE_BITMAP) & bit) {
    child = indexRefile(result[offset] as Node, hash, slot, nextSlot, owner, shift - INDEX_BITS);
    // Half the limit, so that a burst is not undone at once. Its children are smaller still, so they are buckets.
    changesKind = field(child, SIZE) <= BUCKET_MAX >> 1;
    if (changesKind) child = EMPTY_BUCKET.concat(...(child.slice(CHILDREN) as Bucket[]));
  } else {
    const bucket = bucketRefile(result[offset] as Bucket, hash, slot, nextSlot, shift);
    changesKind = mustBurst(bucket.length, shift);
    child = changesKind ? buildNode(bucket, 0, bucket.length, shift - INDEX_BITS, owner) : bucket;
  }
  result[offset] = child;
  if (changesKind) result[NODE_BITMAP] = field(node, NODE_BITMAP) ^ bit;
  return result;
};

// Below the last level all hashes are the same, so a bucket there has no limit.
const mustBurst = (size: number, shift: number): boolean => size > BUCKET_MAX && shift >= INDEX_BITS;

/**
 * Builds an index, making each node once at its final size. Entry number n has the hash `hashes[n]` and the slot
 * `slotFor(n)`. `onCollision` gets each group of slots whose hashes are the same, in ascending order.
 */
export const indexBuild = (
  hashes: readonly number[],
  slotFor: (position: number) => number,
  owner: Owner,
  onCollision: (slots: number[]) => void,
): Node => {
  const filings = sortedFilings(hashes, slotFor);
  for (let start = 0, end = 1; start < filings.length; start = end++) {
    const hash = hashOf(filings[start]);
    while (end < filings.length && hashOf(filings[end]) === hash) end++;
    if (end - start > 1) onCollision(filings.slice(start, end).map(slotOf));
  }
  return buildNode(filings, 0, filings.length, ROOT_SHIFT, owner);
};

/** Sorts in linear time: deals the filings into about as many bins, by the top of their hash, then orders each bin. */
const sortedFilings = (hashes: readonly number[], slotFor: (position: number) => number): number[] => {
  const shift = Math.max(0, HASH_BITS - (31 - Math.clz32(hashes.length)));
  const ends = new Array<number>((1 << (HASH_BITS - shift)) + 1).fill(0);
  for (let i = 0; i < hashes.length; i++) ends[(hashes[i] >>> shift) + 1]++;
  for (let bin = 1; bin < ends.length; bin++) ends[bin] += ends[bin - 1];
  const filings = allocateFilings(hashes.length);
  for (let i = 0; i < hashes.length; i++) filings[ends[hashes[i] >>> shift]++] = filingOf(hashes[i], slotFor(i));
  for (let next = 1; next < filings.length; next++) {
    const filing = filings[next];
    let position = next;
    for (; position > 0 && filings[position - 1] > filing; position--) filings[position] = filings[position - 1];
    filings[position] = filing;
  }
  return filings;
};

const buildNode = (filings: readonly number[], start: number, end: number, shift: number, owner: Owner): Node => {
  let bitmap = 0;
  for (let i = start; i < end; i++) bitmap |= bitOf(hashOf(filings[i]), shift);
  const node = allocate(CHILDREN + bitCount(bitmap), owner);
  let nodeBitmap = 0;
  for (let offset = CHILDREN, from = start, to = start; from < end; offset++, from = to) {
    const bit = bitOf(hashOf(filings[from]), shift);
    while (to < end && bitOf(hashOf(filings[to]), shift) === bit) to++;
    const bursts = mustBurst(to - from, shift);
    if (bursts) nodeBitmap |= bit;
    node[offset] = bursts ? buildNode(filings, from, to, shift - INDEX_BITS, owner) : filings.slice(from, to);
  }
  node[BITMAP] = bitmap;
  node[NODE_BITMAP] = nodeBitmap;
  node[SIZE] = end - start;
  return node;
};

/** The index with no filings. */
export const EMPTY_INDEX = buildNode(EMPTY_BUCKET, 0, 0, ROOT_SHIFT, NOBODY);
