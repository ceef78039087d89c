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
  type Bucket,
  bucketAdd,
  bucketLookup,
  bucketRefile,
  bucketSize,
  createBucket,
  filingOf,
  filingsOf,
  hashOf,
  lostKey,
  slotOf,
} from "./bucket.js";
import { HASH_BITS } from "./hash.js";
import { allocate, NOBODY, type Node, NONE, type Owner, writable } from "./node.js";
import { BUCKET_MAX, INDEX_BITS } from "./widths.js";

const BITMAP = 1;
const NODE_BITMAP = 2;
const SIZE = 3;
const CHILDREN = 4;
const WIDTH = 1 << INDEX_BITS;

// A `shift` is how many bits of the hash are left below a node's own.
const ROOT_SHIFT = HASH_BITS - INDEX_BITS;

const NO_FILINGS = createBucket([], 0, 0, NOBODY);

const field = (node: Node, offset: number): number => node[offset] as number;
const bitOf = (hash: number, shift: number): number => 1 << ((hash >>> shift) & (WIDTH - 1));

function bitCount(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

function offsetOf(bitmap: number, bit: number): number {
  return CHILDREN + bitCount(bitmap & ((bit - 1) | 0));
}

/** The slot filed under a hash, or `NONE`, or all of them if there are several. */
export function indexLookup(root: Node, hash: number): number | number[] {
  for (let node = root, shift = ROOT_SHIFT; ; shift -= INDEX_BITS) {
    const bit = bitOf(hash, shift);
    const bitmap = field(node, BITMAP);
    if ((bitmap & bit) === 0) return NONE;
    const child = node[offsetOf(bitmap, bit)];
    if ((field(node, NODE_BITMAP) & bit) === 0) return bucketLookup(child as Bucket, hash, shift);
    node = child as Node;
  }
}

/** Files the slot of a new key. */
export function indexAdd(node: Node, hash: number, slot: number, owner: Owner, shift: number = ROOT_SHIFT): Node {
  const bit = bitOf(hash, shift);
  const offset = offsetOf(field(node, BITMAP), bit);
  const isNew = (field(node, BITMAP) & bit) === 0;
  const result = isNew ? widened(node, bit, offset, owner) : writable(node, owner);
  result[SIZE] = field(node, SIZE) + 1;
  if (field(node, NODE_BITMAP) & bit) {
    result[offset] = indexAdd(node[offset] as Node, hash, slot, owner, shift - INDEX_BITS);
    return result;
  }
  const bucket = bucketAdd(isNew ? NO_FILINGS : (node[offset] as Bucket), hash, slot, shift, owner);
  result[offset] = bucket;
  if (mustBurst(bucketSize(bucket), shift)) {
    result[offset] = buildNode(filingsOf(bucket), 0, bucketSize(bucket), shift - INDEX_BITS, owner);
    result[NODE_BITMAP] = field(node, NODE_BITMAP) | bit;
  }
  return result;
}

// Below the last level all hashes are the same, so a bucket there has no limit.
const mustBurst = (size: number, shift: number): boolean => size > BUCKET_MAX && shift >= INDEX_BITS;

function widened(node: Node, bit: number, offset: number, owner: Owner): Node {
  const result = allocate(node.length + 1, owner);
  for (let i = BITMAP; i < node.length; i++) result[i < offset ? i : i + 1] = node[i];
  result[BITMAP] = field(node, BITMAP) | bit;
  return result;
}

/** Points the key that was in `slot` at `nextSlot`, or forgets it if that is `NONE`. */
export function indexRefile(
  node: Node,
  hash: number,
  slot: number,
  nextSlot: number,
  owner: Owner,
  shift: number = ROOT_SHIFT,
): Node {
  const bit = bitOf(hash, shift);
  if ((field(node, BITMAP) & bit) === 0) throw lostKey();
  const offset = offsetOf(field(node, BITMAP), bit);
  const result = writable(node, owner);
  if (nextSlot === NONE) result[SIZE] = field(node, SIZE) - 1;

  if (field(node, NODE_BITMAP) & bit) {
    const child = indexRefile(node[offset] as Node, hash, slot, nextSlot, owner, shift - INDEX_BITS);
    // Half the limit, so that a burst is not undone at once.
    const collapses = field(child, SIZE) <= BUCKET_MAX >> 1;
    result[offset] = collapses ? collapsed(child, owner) : child;
    if (collapses) result[NODE_BITMAP] = field(node, NODE_BITMAP) & ~bit;
    return result;
  }
  const bucket = bucketRefile(node[offset] as Bucket, hash, slot, nextSlot, shift, owner);
  result[offset] = bucket;
  if (bucketSize(bucket) === 0) {
    result[BITMAP] = field(node, BITMAP) & ~bit;
    for (let i = offset + 1; i < result.length; i++) result[i - 1] = result[i];
    result.pop();
  }
  return result;
}

/** A small node as one bucket. Its children are smaller still, so they are buckets already. */
function collapsed(node: Node, owner: Owner): Bucket {
  const filings = ([] as number[]).concat(...(node.slice(CHILDREN) as Bucket[]).map(filingsOf));
  return createBucket(filings, 0, filings.length, owner);
}

/**
 * Builds the index of the slots 0, 1, 2… from their hashes, making each node once at its final size.
 * `onCollision` gets each group of slots whose hashes are the same, in ascending order.
 */
export function indexBuild(hashes: readonly number[], owner: Owner, onCollision: (slots: number[]) => void): Node {
  const filings = sortedFilings(hashes);
  for (let start = 0, end = 1; start < filings.length; start = end++) {
    const hash = hashOf(filings[start]);
    while (end < filings.length && hashOf(filings[end]) === hash) end++;
    if (end - start > 1) onCollision(filings.slice(start, end).map(slotOf));
  }
  return buildNode(filings, 0, filings.length, ROOT_SHIFT, owner);
}

/** Sorts in linear time: deals the filings into about as many bins, by the top of their hash, then orders each bin. */
function sortedFilings(hashes: readonly number[]): number[] {
  const shift = Math.max(0, HASH_BITS - (31 - Math.clz32(hashes.length)));
  const ends = new Array<number>((1 << (HASH_BITS - shift)) + 1).fill(0);
  for (let slot = 0; slot < hashes.length; slot++) ends[(hashes[slot] >>> shift) + 1]++;
  for (let bin = 1; bin < ends.length; bin++) ends[bin] += ends[bin - 1];
  const filings = new Array<number>(hashes.length).fill(0.5);
  for (let slot = 0; slot < hashes.length; slot++)
    filings[ends[hashes[slot] >>> shift]++] = filingOf(hashes[slot], slot);
  for (let next = 1; next < filings.length; next++) {
    const filing = filings[next];
    let position = next;
    for (; position > 0 && filings[position - 1] > filing; position--) filings[position] = filings[position - 1];
    filings[position] = filing;
  }
  return filings;
}

function buildNode(filings: readonly number[], start: number, end: number, shift: number, owner: Owner): Node {
  let bitmap = 0;
  for (let i = start; i < end; i++) bitmap |= bitOf(hashOf(filings[i]), shift);
  const node = allocate(CHILDREN + bitCount(bitmap), owner);
  let nodeBitmap = 0;
  for (let offset = CHILDREN, from = start, to = start; from < end; offset++, from = to) {
    const bit = bitOf(hashOf(filings[from]), shift);
    while (to < end && bitOf(hashOf(filings[to]), shift) === bit) to++;
    const bursts = mustBurst(to - from, shift);
    if (bursts) nodeBitmap |= bit;
    node[offset] = bursts
      ? buildNode(filings, from, to, shift - INDEX_BITS, owner)
      : createBucket(filings, from, to, owner);
  }
  node[BITMAP] = bitmap;
  node[NODE_BITMAP] = nodeBitmap;
  node[SIZE] = end - start;
  return node;
}
