// Hints: for a map that is read often, a native Map from each key to the slot where it was last found.
//
// While a map fits in the processor's cache, its lookups go mostly to hashing and to the index, and the engine has each
// string's hash already. A hint is only a guess, and the caller checks the key in the slot. So all the versions that
// come from one map share one set of hints, an edit never has to update it, and a long history keeps no more of them
// than a single version does. But hints keep their keys alive, so only versions of about one size share them.
//
// Hints are learned one at a time. They hold only strings and numbers, and all maps together have a fixed budget.

import { NONE } from "./node.js";

/** The largest map that gets hints. In a larger one, the native Map would miss the cache as often as the index does. */
export const HINTED_SIZE = 16_384;

// The sizes of the maps that have hints add up to at most this. The oldest hints make way for new ones.
const BUDGET = 4 * HINTED_SIZE;
// A map takes at least this much of the budget, so that only a few have hints at once.
const LEAST_SHARE = BUDGET / 32;
// A map earns its hints by this many lookups for each entry, so that learning them never costs much in comparison.
const LOOKUPS_PER_ENTRY = 4;
// After this many lookups of absent keys, as in a run of appends, hints are skipped until a key is found again.
const MOST_MISSES = 16;

/** What all the versions that come from one map have learned. */
export interface Hints {
  /** The size of the map that they were made for. */
  readonly size: number;
  slots: Map<unknown, number> | undefined;
  /** Until there are `slots`, the lookups that count toward earning them. From then on, the share of the budget. */
  credit: number;
  misses: number;
}

const holders: { readonly hints: WeakRef<Hints>; readonly share: number }[] = [];
let spent = 0;

/** Hints that know nothing yet, for a map of this size. */
export const noHints = (size: number): Hints => ({ size, slots: undefined, credit: 0, misses: 0 });

/** The hints for a version that has come to this size: new ones, if it is under half or over twice that of `hints`. */
export const hintsAtSize = (hints: Hints | undefined, size: number): Hints | undefined => {
  const isOutgrown = hints !== undefined && (2 * size < hints.size || size > 2 * hints.size);
  return isOutgrown ? noHints(size) : hints;
};

/** The slot where some version had `key`, or `NONE`. */
export const hintFor = (hints: Hints | undefined, key: unknown): number =>
  hints?.slots !== undefined && hints.misses < MOST_MISSES ? (hints.slots.get(key) ?? NONE) : NONE;

/** Notes that a lookup found nothing. */
export const noteMiss = (hints: Hints): void => {
  if (hints.misses < MOST_MISSES) hints.misses++;
};

/** Notes that a lookup in a map of this size went through the index, and found `key` in `slot`. */
export const learn = (hints: Hints, size: number, key: unknown, slot: number): void => {
  hints.misses = 0;
  if (hints.slots !== undefined) {
    if (typeof key === "string" || typeof key === "number") hints.slots.set(key, slot);
    // By now most of the keys have been deleted or renamed, or the map has outgrown its share.
    if (hints.slots.size > 2 * Math.min(size, hints.credit)) forget(hints);
  } else if (++hints.credit > LOOKUPS_PER_ENTRY * size && typeof WeakRef === "function") {
    grant(hints, Math.max(size, LEAST_SHARE));
  }
};

const grant = (hints: Hints, share: number): void => {
  holders.push({ hints: new WeakRef(hints), share });
  for (spent += share; spent > BUDGET;) {
    const oldest = holders.shift()!;
    forget(oldest.hints.deref());
    spent -= oldest.share;
  }
  hints.slots = new Map();
  hints.credit = share;
};

const forget = (hints: Hints | undefined): void => {
  if (hints) Object.assign(hints, noHints(hints.size));
};
