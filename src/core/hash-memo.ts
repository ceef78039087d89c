// Hashing a long string takes most of a lookup's time, and a native Map finds the same string again much sooner.
// That pays only while few keys are in use, so only lookups in small maps come here.

import { hashKey } from "./hash.js";

/** The largest map whose keys are remembered. */
export const MEMO_MAP_SIZE = 256;

const CAPACITY = 2 * MEMO_MAP_SIZE;
const SHORTEST = 17;
const LONGEST = 128;
// Keys that are used once would only churn the memo. Those that come back get in soon enough.
const MISSES_PER_ENTRY = 16;

const hashes = new Map<string, number>();
let misses = 0;

/** As `hashKey`, but remembers long strings. */
export function memoisedHash(key: unknown): number {
  if (typeof key !== "string" || key.length < SHORTEST || key.length > LONGEST) return hashKey(key);
  return hashes.get(key) ?? hashAndRemember(key);
}

function hashAndRemember(key: string): number {
  const hash = hashKey(key);
  misses = (misses + 1) % MISSES_PER_ENTRY;
  if (misses === 0) {
    if (hashes.size === CAPACITY) hashes.clear();
    // A copy, since the key may be a slice that keeps a whole document alive.
    hashes.set([...key].join(""), hash);
  }
  return hash;
}
