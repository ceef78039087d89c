// A bucket: a leaf of the index.
//
//   bucket   [...filings]   in the order of their hashes; a filing is a hash and a slot, packed into one float
//
// A bucket is never written to once it is made, so it has no owner.
//
// Engines keep an array of floats as bare bytes, which the garbage collector need not read. That holds only
// while no code is given both buckets and other nodes, so this file shares no helper with the rest.

import { OrderedError } from "../../base/errors.js";
import { HASH_BITS } from "./hash.js";
import { NONE } from "./node.js";

/** A sorted run of filings. */
export type Bucket = readonly number[];

/** How many slots a filing can tell apart: what a float's 53 exact bits leave beside the hash. */
export const SLOT_LIMIT = 2 ** (53 - HASH_BITS);

/** Packs a hash and a slot. Filings sort by their hashes first. */
export const filingOf = (hash: number, slot: number): number => hash * SLOT_LIMIT + slot;

/** The hash in a filing. */
export const hashOf = (filing: number): number => (filing / SLOT_LIMIT) | 0;

/** The slot in a filing. */
export const slotOf = (filing: number): number => filing & (SLOT_LIMIT - 1);

/** Room for `size` filings, which is not 0. */
export const allocateFilings = (size: number): number[] => {
  const filings = new Array<number>(size);
  // A fraction makes it an array of floats, even if all its filings are small.
  filings[0] = 0.5;
  return filings;
};

/** The bucket with no filings. */
export const EMPTY_BUCKET: Bucket = /* @__PURE__ */ allocateFilings(1).slice(1);

/** The position of the first filing whose hash is not under this one. The hashes differ in their last `bits` bits. */
const search = (bucket: Bucket, hash: number, bits: number): number => {
  // Floats are not passed between functions here: one that is not inlined would box them.
  const filing = filingOf(hash, 0);
  // Hashes are spread evenly, so their value says nearly where they stand.
  let position = Math.imul(hash & ((1 << bits) - 1), bucket.length) >>> bits;
  while (position > 0 && bucket[position - 1] >= filing) position--;
  while (position < bucket.length && bucket[position] < filing) position++;
  return position;
};

/** The slot filed under a hash, or `NONE`, or all of them if there are several. */
export const bucketLookup = (bucket: Bucket, hash: number, bits: number): number | number[] => {
  const start = search(bucket, hash, bits);
  const beyond = filingOf(hash + 1, 0);
  let end = start;
  while (end < bucket.length && bucket[end] < beyond) end++;
  if (end - start > 1) return bucket.slice(start, end).map(slotOf);
  return end === start ? NONE : slotOf(bucket[start]);
};

/** Files a hash under `nextSlot` instead of `slot`. The first is `NONE` to add a filing, and the second to remove one. */
export const bucketRefile = (bucket: Bucket, hash: number, slot: number, nextSlot: number, bits: number): Bucket => {
  let position = search(bucket, hash, bits);
  if (slot !== NONE) {
    while (position < bucket.length && bucket[position] !== filingOf(hash, slot)) position++;
    if (position === bucket.length)
      throw new OrderedError("INVALID_KEY", "a key's hashCode changed while it was in the map");
  }
  if (nextSlot === NONE) return withoutFiling(bucket, position);
  const result = slot === NONE ? withGap(bucket, position) : bucket.slice();
  result[position] = filingOf(hash, nextSlot);
  return result;
};

const withGap = (bucket: Bucket, position: number): number[] => {
  const result = allocateFilings(bucket.length + 1);
  for (let i = 0; i < position; i++) result[i] = bucket[i];
  for (let i = position; i < bucket.length; i++) result[i + 1] = bucket[i];
  return result;
};

const withoutFiling = (bucket: Bucket, position: number): Bucket => {
  if (bucket.length === 1) return EMPTY_BUCKET;
  const result = bucket.slice(1);
  for (let i = 0; i < position; i++) result[i] = bucket[i];
  return result;
};
