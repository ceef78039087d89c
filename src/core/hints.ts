// Hints: for a small map that is read often, a native Map from each key to the slot where it was last found.
//
// Such a map's lookups go mostly to hashing, while the engine has each string's hash already. A hint is only a guess,
// and the caller checks the key in the slot. So all the versions that come from one map share one set of hints, an edit
// never has to update it, and a long history keeps no more of them than a single version does.
//
// Hints are learned one at a time. They hold only strings and numbers, and only a few maps have them at once.

/** The largest map that gets hints. */
export const HINTED_SIZE = 1024;

// How many families of versions have hints at one time.
const FAMILIES = 32;
// A map earns its hints by this many lookups for each entry, so that learning them never costs much in comparison.
const LOOKUPS_PER_ENTRY = 4;

/** What all the versions that come from one map have learned. */
export interface Hints {
  slots: Map<unknown, number> | undefined;
  lookups: number;
}

const holders: Pick<WeakRef<Hints>, "deref">[] = [];

// On an engine with no WeakRef, the hints of a dead map stay until newer ones push them out.
const holderOf = (hints: Hints): (typeof holders)[0] =>
  typeof WeakRef === "function" ? new WeakRef(hints) : { deref: () => hints };

/** Hints that know nothing yet. */
export const noHints = (): Hints => ({ slots: undefined, lookups: 0 });

/** Notes that a lookup in a map of this size went through the index, and found `key` in `slot`. */
export function learn(hints: Hints, size: number, key: unknown, slot: number): void {
  if (hints.slots !== undefined) {
    if (typeof key === "string" || typeof key === "number") hints.slots.set(key, slot);
    // By now most of the keys have been deleted.
    if (hints.slots.size > 2 * size) forget(hints);
  } else if (++hints.lookups > LOOKUPS_PER_ENTRY * size) {
    if (holders.push(holderOf(hints)) > FAMILIES) forget(holders.shift()!.deref());
    hints.slots = new Map();
  }
}

function forget(hints: Hints | undefined): void {
  if (hints) Object.assign(hints, noHints());
}
