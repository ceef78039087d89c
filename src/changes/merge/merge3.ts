// A three-way merge of nested data. It goes down only where both sides changed something.
//
// In each container it settles, in this order: the entries of the base, one by one; the new entries that both sides
// added; and last the order, which `merge-order.ts` decides.

import { optionalFunction } from "../../data/callbacks.js";
import type { AnyRecord } from "../../data/kinds.js";
import { NO_KEY } from "../../data/members.js";
import { PairMemo } from "../../data/memo.js";
import { type Trail, walk } from "../../data/trail.js";
import { equal } from "../../map/equal.js";
import { OrderedMap } from "../../map/ordered-map.js";
import { taggedLike, untagged } from "../../values/tags.js";
import {
  type AnyOrderedMap,
  commonKind,
  type ContainerKind,
  type IdOf,
  idOfIn,
  type IdOptions,
  idsAt,
} from "../containers.js";
import { isReplacement, matchEqualItems, UNMATCHED } from "../match/match.js";
import { ABSENT, type Conflict, Conflicts, type Resolution } from "./conflicts.js";
import { arrayVersions, mapVersions, recordVersions, type Versions } from "./containers.js";
import type { Placed, SideEdits } from "./edits.js";
import { link, mergeOrder } from "./order.js";

/** Options for `merge3`. */
export interface MergeOptions extends IdOptions {
  /** Decides a conflict. By default `mine` wins, except that an edit wins against a delete. */
  readonly resolve?: ((conflict: Conflict) => Resolution | void) | undefined;
}

// This is an alias because it is not public: TypeScript can write an alias out in a user's declaration file.
/** The result of `merge3`. */
export type Merged<T> = {
  /** The base with the changes of both sides. */
  readonly value: T;
  /** Every place where the sides disagree, however it was resolved. */
  readonly conflicts: Conflict[];
};

// A part that occurs again has its conflicts listed again. Past this many it is one conflict as a whole, because with
// aliases inside aliases the list would grow exponentially.
const MOST_REPEATED_CONFLICTS = 64;

/**
 * Combines the changes that `mine` and `theirs` each made to `base`, at every depth, and lists the conflicts. A part
 * that a side shares with `base` is not read, so the cost follows what changed.
 */
export function merge3<T>(base: T, mine: T, theirs: T, options?: MergeOptions): Merged<T> {
  const conflicts = new Conflicts(optionalFunction(options?.resolve, "resolve"));
  const idOf = idOfIn(options);
  const value = walk((trail) => new Merger(trail, conflicts, idOf).merge(base, mine, theirs)) as T;
  return { value, conflicts: conflicts.list };
}

class Merger {
  readonly #trail: Trail;
  readonly #conflicts: Conflicts;
  readonly #idOf: IdOf | undefined;
  readonly #known = new PairMemo<{ base: unknown; value: unknown; conflictCount: number }>();

  constructor(trail: Trail, conflicts: Conflicts, idOf: IdOf | undefined) {
    this.#trail = trail;
    this.#conflicts = conflicts;
    this.#idOf = idOf;
  }

  merge(base: unknown, mine: unknown, theirs: unknown): unknown {
    if (Object.is(theirs, base) || Object.is(mine, theirs)) return mine;
    if (Object.is(mine, base)) return theirs;
    const kind = commonKind(base, mine);
    if (!kind || !commonKind(base, theirs)) return this.#mergeWhole(base, mine, theirs);
    const known = this.#known.get(mine, theirs);
    if (known && known.base === base) {
      if (known.conflictCount === 0) return known.value;
      if (known.conflictCount > MOST_REPEATED_CONFLICTS) return this.#decide("value", base, mine, theirs);
    }

    const countBefore = this.#conflicts.list.length;
    this.#trail.enter(untagged(mine));
    const idOf = kind === "array" ? idsAt(this.#trail, this.#idOf) : undefined;
    const versions = versionsOf(kind, untagged(base), untagged(mine), untagged(theirs), idOf);
    const value = versions ? taggedLike(mine, this.#mergeEntries(kind, versions, idOf)) : mine;
    this.#trail.leave();
    this.#known.set(mine, theirs, { base, value, conflictCount: this.#conflicts.list.length - countBefore });
    return value;
  }

  #mergeWhole(base: unknown, mine: unknown, theirs: unknown): unknown {
    if (equal(theirs, base) || equal(mine, theirs)) return mine;
    return equal(mine, base) ? theirs : this.#decide("value", base, mine, theirs);
  }

  #decide(kind: "value" | "delete", base: unknown, mine: unknown, theirs: unknown): unknown {
    return this.#conflicts.decide(kind, this.#trail.path, base, mine, theirs);
  }

  #mergeEntries(kind: ContainerKind, versions: Versions, idOf: ((item: unknown) => unknown) | undefined): unknown {
    const { mine, theirs, entryAt } = versions;
    const deleted = new Set([...mine.deleted, ...theirs.deleted]);
    const values = new Map<number, unknown>();
    const rewritten = new Set([...editsMadeAnew(mine, theirs), ...editsMadeAnew(theirs, mine)]);
    for (const index of [...new Set([...mine.updated.keys(), ...theirs.updated.keys()])].sort((a, b) => a - b)) {
      const [key, base] = entryAt(index);
      const [my, their] = [mine, theirs].map((side) => valueIn(side, index, base));
      this.#trail.at(key);
      let value: unknown;
      if (deleted.has(index)) {
        if (rewritten.has(index) || equal(base, my === ABSENT ? their : my)) continue;
        value = this.#decide("delete", base, my, their);
        if (value === ABSENT) continue;
        deleted.delete(index);
      } else {
        // An edit must not be carried over to another item that only took this one's place.
        const isGuess = kind === "array" && my !== base && their !== base && my !== their && idOf?.(base) === undefined;
        const isReplaced = isGuess && (isReplacement(base, my) || isReplacement(base, their));
        value = isReplaced ? this.#mergeWhole(base, my, their) : this.merge(base, my, their);
      }
      values.set(index, value);
    }

    const stepTo = ({ base, index, key }: Placed): unknown =>
      kind !== "array" ? key : base === UNMATCHED ? index : base;
    for (const [my, their] of twinsOf(mine.placed, theirs.placed)) {
      link(my, their);
      if (my.base !== UNMATCHED || equal(my.value, their.value)) continue;
      this.#trail.at(stepTo(my));
      my.value = their.value = this.#decide("value", ABSENT, my.value, their.value);
    }

    const [myPlaced, theirPlaced] = [
      withKept(versions, mine, theirs, values),
      withKept(versions, theirs, mine, values),
    ];
    const runs = mergeOrder(myPlaced, theirPlaced, deleted, (my, their) => {
      if (kind === "record") return true;
      this.#trail.at(stepTo(my));
      return this.#conflicts.decideMove(this.#trail.path, my.base < 0 ? ABSENT : my.base, my.index, their.index);
    });
    return versions.build({ deleted, values, runs });
  }
}

function versionsOf(
  kind: ContainerKind,
  base: unknown,
  mine: unknown,
  theirs: unknown,
  idOf: ((item: unknown) => unknown) | undefined,
): Versions | undefined {
  if (kind === "ordered") return mapVersions(base as AnyOrderedMap, mine as AnyOrderedMap, theirs as AnyOrderedMap);
  if (kind === "array") return arrayVersions(base as unknown[], mine as unknown[], theirs as unknown[], idOf);
  return recordVersions(base as AnyRecord, mine as AnyRecord, theirs as AnyRecord);
}

function valueIn(side: SideEdits, index: number, base: unknown): unknown {
  return side.deleted.has(index) ? ABSENT : side.updated.has(index) ? side.updated.get(index) : base;
}

/** The items that one side edited, where the other side's same edit was taken for a delete and an insert. */
function editsMadeAnew(editor: SideEdits, other: SideEdits): number[] {
  const inserted = other.placed.filter(({ base, key }) => base === UNMATCHED && key === NO_KEY);
  if (inserted.length === 0) return [];
  const edited = [...editor.updated.keys()].filter((index) => other.deleted.has(index));
  if (edited.length === 0) return [];
  const matches = matchEqualItems(
    inserted.map(({ value }) => value),
    edited.map((index) => editor.updated.get(index)),
  );
  return edited.filter((_, i) => matches[i] !== UNMATCHED);
}

/** The entries that both sides moved, and the keys or ids that both added. */
function twinsOf(mine: readonly Placed[], theirs: readonly Placed[]): [Placed, Placed][] {
  if (mine.length === 0 || theirs.length === 0) return [];
  const moved = new Map(theirs.map((entry) => [entry.base, entry]));
  let added = OrderedMap.from(
    theirs.filter(({ base, key }) => base === UNMATCHED && key !== NO_KEY).map((entry) => [entry.key, entry] as const),
  );
  return mine.flatMap((entry): [Placed, Placed][] => {
    const twin = entry.base === UNMATCHED ? added.get(entry.key) : moved.get(entry.base);
    if (entry.base === UNMATCHED) added = added.delete(entry.key);
    return twin ? [[entry, twin]] : [];
  });
}

/** A side's placed entries, and those that it saved from the other side's delete, each just before its old seat. */
function withKept(
  versions: Versions,
  side: SideEdits,
  other: SideEdits,
  values: ReadonlyMap<number, unknown>,
): Placed[] {
  const moved = new Set(side.placed.map(({ base }) => base));
  const kept = [...other.deleted]
    .filter((base) => values.has(base) && !moved.has(base))
    .map((base) => ({ base, index: base, seat: base - 0.5, key: versions.entryAt(base)[0], value: values.get(base) }));
  return [...side.placed, ...kept].sort((a, b) => a.seat - b.seat);
}
