// A bucket: a leaf of the index.
//
//   bucket   [owner, ...filings]   in ascending order; a filing is a hash and a slot, packed into one float
//
// Engines keep an array of floats as bare bytes, which the garbage collector need not read. That holds only
// while no code is given both buckets and other nodes, so this file shares no helper with the rest.

import { OrderedError } from "../errors.js";
import { HASH_BITS } from "./hash.js";
import { NONE, OWNER, type Owner } from "./node.js";

/** A sorted run of filings, after its owner. */
export type Bucket = number[];

/** How many slots a filing can tell apart: what a float's 53 exact bits leave beside the hash. */
export const SLOT_LIMIT = 2 ** (53 - HASH_BITS);

const FIRST = 1;

/** Packs a hash and a slot. Filings sort by hash, and then by slot. */
export const filingOf = (hash: number, slot: number): number => hash * SLOT_LIMIT + slot;

/** The hash in a filing. */
export const hashOf = (filing: number): number => (filing / SLOT_LIMIT) | 0;

/** The slot in a filing. */
export const slotOf = (filing: number): number => filing & (SLOT_LIMIT - 1);

/** The number of filings. */
export const bucketSize = (bucket: Bucket): number => bucket.length - FIRST;

/** The filings, as a list of their own. */
export const filingsOf = (bucket: Bucket): number[] => bucket.slice(FIRST);

function allocateBucket(size: number, owner: Owner): Bucket {
  const bucket = new Array<number>(FIRST + size);
  // A fraction makes it an array of floats, even if all its filings are small.
  bucket[OWNER] = 0.5;
  bucket[OWNER] = owner;
  return bucket;
}

/** A bucket of the sorted filings from `start` up to `end`. */
export function createBucket(filings: ArrayLike<number>, start: number, end: number, owner: Owner): Bucket {
  const bucket = allocateBucket(end - start, owner);
  for (let i = start; i < end; i++) bucket[FIRST + i - start] = filings[i];
  return bucket;
}

/** The position of the first filing that is not under this one. The bucket's hashes differ in their last `bits` bits. */
function search(bucket: Bucket, hash: number, slot: number, bits: number): number {
  // Floats are not passed between functions here: one that is not inlined would box them.
  const filing = filingOf(hash, slot);
  // Hashes are spread evenly, so their value says nearly where they stand.
  let position = FIRST + (Math.imul(hash & ((1 << bits) - 1), bucketSize(bucket)) >>> bits);
  while (position > FIRST && bucket[position - 1] >= filing) position--;
  while (position < bucket.length && bucket[position] < filing) position++;
  return position;
}

/** The slot filed under a hash, or `NONE`, or all of them if there are several. */
export function bucketLookup(bucket: Bucket, hash: number, bits: number): number | number[] {
  const position = search(bucket, hash, 0, bits);
  const beyond = filingOf(hash + 1, 0);
  if (position === bucket.length || bucket[position] >= beyond) return NONE;
  if (position + 1 < bucket.length && bucket[position + 1] < beyond) return slotsFrom(bucket, position, hash);
  return slotOf(bucket[position]);
}

function slotsFrom(bucket: Bucket, start: number, hash: number): number[] {
  const slots = [];
  for (let i = start; i < bucket.length && hashOf(bucket[i]) === hash; i++) slots.push(slotOf(bucket[i]));
  return slots;
}

/** The bucket with one more filing. */
export function bucketAdd(bucket: Bucket, hash: number, slot: number, bits: number, owner: Owner): Bucket {
  const filing = filingOf(hash, slot);
  const position = search(bucket, hash, slot, bits);
  const result = allocateBucket(bucketSize(bucket) + 1, owner);
  for (let i = FIRST; i < position; i++) result[i] = bucket[i];
  result[position] = filing;
  for (let i = position; i < bucket.length; i++) result[i + 1] = bucket[i];
  return result;
}

/** The bucket with a hash filed under `nextSlot` instead of `slot`, or not at all if that is `NONE`. */
export function bucketRefile(
  bucket: Bucket,
  hash: number,
  slot: number,
  nextSlot: number,
  bits: number,
  owner: Owner,
): Bucket {
  let position = search(bucket, hash, slot, bits);
  if (position === bucket.length || bucket[position] !== filingOf(hash, slot)) throw lostKey();
  if (nextSlot === NONE) return without(bucket, position, owner);
  const result = bucket[OWNER] === owner ? bucket : bucket.slice();
  result[OWNER] = owner;
  // Among filings of one hash, the new slot may belong elsewhere.
  const filing = filingOf(hash, nextSlot);
  for (; position > FIRST && result[position - 1] > filing; position--) result[position] = result[position - 1];
  for (; position < result.length - 1 && result[position + 1] < filing; position++)
    result[position] = result[position + 1];
  result[position] = filing;
  return result;
}

function without(bucket: Bucket, position: number, owner: Owner): Bucket {
  const result = allocateBucket(bucketSize(bucket) - 1, owner);
  for (let i = FIRST; i < position; i++) result[i] = bucket[i];
  for (let i = position; i < result.length; i++) result[i] = bucket[i + 1];
  return result;
}

/** The error for a key that is not filed under its hash. */
export function lostKey(): OrderedError {
  return new OrderedError("INVALID_KEY", "a key's hashCode changed while it was in the map");
}
