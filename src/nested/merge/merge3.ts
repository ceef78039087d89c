// A three-way merge of nested data, in three stages.
//
// 1. `relocate/relocate.ts` finds the *relocated* entries: those that a side gave a new parent or a new key.
// 2. `relocate/places.ts` chooses one place for each of them.
// 3. `merger.ts` merges the containers, from the root down, and puts each such entry at its place.
//
// A conflict in the last stage can take away the place that was chosen, as when a deleted parent stays deleted. Then
// the entry gets its next place, and that stage runs again. Most merges need only the last stage, once.

import { optionalFunction } from "../../base/callbacks.js";
import { currentOf } from "../../base/drafts.js";
import { type Trail, walk } from "../../base/trail.js";
import { rememberingEqual } from "../../map/equal.js";
import { type Conflict, Conflicts } from "./conflicts.js";
import { type IdentityOptions, identityOptionsIn } from "./ids.js";
import { Merger } from "./merger.js";
import { RelocationSearch } from "./relocate/find.js";
import { sidesOverlap } from "./relocate/overlap.js";
import { Places } from "./relocate/places.js";
import { findRelocations } from "./relocate/relocate.js";
import { Side, type Sides } from "./side.js";
import { TreeEntry } from "./tree-entry.js";

/** Options for `merge3`. */
export interface MergeOptions extends IdentityOptions {
  /**
   * Decides a conflict. By default `mine` wins, except that an edit wins against a delete. For a conflict with
   * `isGuess`, `"same"` follows the entry to its look-alike.
   */
  readonly resolve?:
    ((conflict: Conflict) => "mine" | "theirs" | "same" | { readonly value: unknown } | undefined | void) | undefined;
}

// This is an alias because it is not public: TypeScript can write an alias out in a user's declaration file.
/** The result of `merge3`. */
export type Merged<T> = {
  /** The base with the changes of both sides. */
  readonly value: T;
  /** Every place where the sides disagree, however it was resolved. */
  readonly conflicts: Conflict[];
};

/**
 * Combines the changes that `mine` and `theirs` each made to `base`, at every depth, and lists the conflicts. It
 * follows an entry that has a new parent or a new key: exactly with `identify`, and otherwise on strong evidence.
 * The cost follows what changed.
 */
export function merge3<T>(base: T, mine: T, theirs: T, options?: MergeOptions): Merged<T> {
  const identity = identityOptionsIn(options);
  const conflicts = new Conflicts(optionalFunction(options?.resolve, "resolve"), { isIdentified: !!identity.identify });
  return mergeWith(currentOf(base), currentOf(mine), currentOf(theirs), conflicts, identity);
}

/**
 * Takes a history's step from `near` to `far` at `present`. The present wins every conflict. An entry's position in
 * the parent that the step gave it is no conflict: it goes with that part of the step.
 */
export function mergeStep<T>(near: T, present: T, far: T, options: IdentityOptions): Merged<T> {
  return mergeWith(near, present, far, new Conflicts(() => "mine", { myOrderYields: true }), options);
}

/** One side, with its entries paired with the base's as a merge pairs them. Guesses are not followed. */
export function readSide(base: TreeEntry, own: unknown, options: IdentityOptions | undefined): Side {
  const side = new Side(base, own, identityOptionsIn(options), rememberingEqual());
  new RelocationSearch(side).run();
  side.separateRelocated();
  return side;
}

function mergeWith<T>(base: T, mine: T, theirs: T, conflicts: Conflicts, options: IdentityOptions): Merged<T> {
  if (Object.is(theirs, base) || Object.is(mine, theirs)) return { value: mine, conflicts: [] };
  if (Object.is(mine, base)) return { value: theirs, conflicts: [] };

  const [root, equal] = [new TreeEntry(base), rememberingEqual()];
  const sides = [new Side(root, mine, options, equal), new Side(root, theirs, options, equal)] as const;
  const value = walk((trail) => {
    const mustSearch = sides[0].isIdentified || sidesOverlap(sides, trail);
    const arrivals = mustSearch ? findRelocations(sides, conflicts) : [];
    // Where values repeat, two equal sides can be read in different ways.
    if (sides.some(({ relocated }) => relocated.size > 0) && equal(mine, theirs)) return mine;
    return mergeUntilPlaced(sides, new Places(sides, arrivals, conflicts), conflicts, trail);
  });
  return { value: value as T, conflicts: conflicts.list };
}

/** Each further run follows one in which some entry gave a place up. An entry has only a few, so this ends. */
function mergeUntilPlaced(sides: Sides, places: Places, conflicts: Conflicts, trail: Trail): unknown {
  for (;;) {
    const { value, reached } = new Merger(sides, places, conflicts, trail).run();
    const missed = places.missed(reached);
    if (missed.length === 0) return value;
    places.moveOn(missed);
  }
}
