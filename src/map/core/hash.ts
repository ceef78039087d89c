import { mix } from "../../base/mix.js";
import { isValueKey } from "./keys.js";

/** The length of a key's hash. The index packs it into one float with a slot. */
export const HASH_BITS = 25;

// Random for each process, so that nobody can prepare colliding keys. Nothing visible depends on it.
const SEED = (Math.random() * 2 ** 32) | 0;

const float = new Float64Array(1);
const floatHalves = new Int32Array(float.buffer);

const identities = new WeakMap<WeakKey, number>();
let lastIdentity = 0;

/** Hashes every character of `text`. */
export const hashString = (text: string, seed: number): number => {
  let i = text.length & 1;
  let hash = i === 0 ? seed : mix(seed, text.charCodeAt(0));
  // Two characters a round. Were they simply packed into 32 bits, a flip of the top bit would pass through the
  // multiplication unchanged, and the next pair could cancel it whatever the seed. So the seed scales one of them.
  for (const scale = seed | 1; i < text.length; i += 2) {
    hash = Math.imul(hash ^ text.charCodeAt(i) ^ Math.imul(text.charCodeAt(i + 1), scale), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return mix(hash, text.length);
};

/** Hashes every bit of `value`. All `NaN`s agree, and so do both zeros. */
export const hashNumber = (value: number, seed: number): number => {
  if ((value | 0) === value || value !== value) return mix(seed, value | 0);
  float[0] = value;
  return mix(mix(seed, floatHalves[0]), floatHalves[1]);
};

/** The hash under which the index files `key`. */
export const hashKey = (key: unknown): number => {
  const hash =
    typeof key === "string" ? hashString(key, SEED) : typeof key === "number" ? hashNumber(key, SEED) : hashRare(key);
  return hash >>> (32 - HASH_BITS);
};

const hashRare = (key: unknown): number => {
  if (isValueKey(key)) return hashNumber(Number(key.hashCode()), SEED);
  if (typeof key === "bigint") return hashString(key.toString(16), SEED);
  const identity = Object(key) === key || typeof key === "symbol" ? identityOf(key as WeakKey) : undefined;
  return identity ? hashNumber(identity, SEED) : hashString(String(key), SEED);
};

const identityOf = (key: WeakKey): number | undefined => {
  if (typeof key === "symbol" && Symbol.keyFor(key) !== undefined) return undefined;
  try {
    if (!identities.has(key)) identities.set(key, ++lastIdentity);
  } catch {
    // Some engines cannot hold a symbol weakly; its description has to do.
  }
  return identities.get(key);
};
