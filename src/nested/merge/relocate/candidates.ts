// Finds the pairs of a gone and a new entry that are worth weighing, without comparing every one with every other.

import { PairMap } from "../../../base/memo.js";
import type { TreeEntry } from "../tree-entry.js";
import type { Clues } from "./clues.js";
import { evidenceFor, Strength } from "./evidence.js";

// What more entries share singles none of them out, and weighing them all would take quadratic time.
const MOST_SHARERS = 16;

/** The gone and the new entries that are one object, or share a value, a key or an id. */
interface Group {
  gone?: Set<TreeEntry>;
  added?: Set<TreeEntry>;
}

/** The entries of the other version for which the evidence is strongest, if it is more than a guess. */
export interface Matches {
  readonly strength: number;
  readonly entries: readonly TreeEntry[];
}

/** The entries that may be an end of a relocation. */
export class Candidates {
  readonly #clues: Clues;
  readonly #isFree: (entry: TreeEntry) => boolean;
  // The first group of an entry is that of the strongest evidence: its identity, or else its object.
  readonly #groups = new Map<TreeEntry, Group[]>();
  readonly #groupsByObject = new Map<unknown, Group>();
  readonly #groupsByLabel = new Map<unknown, Group>();
  readonly #strengths = new PairMap<number>();

  constructor(clues: Clues, isFree: (entry: TreeEntry) => boolean) {
    this.#clues = clues;
    this.#isFree = isFree;
  }

  /** All that have been filed, of the base and of the side. */
  get filed(): TreeEntry[] {
    return [...this.#groups.keys()];
  }

  /** Files an entry. It may be filed already. */
  add(entry: TreeEntry): void {
    if (!this.#groups.has(entry)) this.#groups.set(entry, this.#groupsFor(entry));
    const half = this.#isOld(entry) ? "gone" : "added";
    for (const group of this.#groups.get(entry)!) (group[half] ??= new Set()).add(entry);
  }

  /** Whether an entry of the other version has been filed that is the very same object. */
  isShared(entry: TreeEntry): boolean {
    const group = this.#groupsByObject.get(entry.content);
    return Boolean(group && this.#othersIn(group, entry)?.size);
  }

  /** The free entries that match this one best. */
  matchesOf(entry: TreeEntry): Matches {
    let strength: number = Strength.guess;
    let entries: TreeEntry[] = [];
    for (const group of this.#groups.get(entry) ?? []) {
      const others = this.#freeIn(group, entry);
      if (others.length > MOST_SHARERS) continue;
      for (const other of others) {
        const its = this.#isOld(entry) ? this.#strengthOf(entry, other) : this.#strengthOf(other, entry);
        if (its > strength) [strength, entries] = [its, [other]];
        else if (its === strength && its > Strength.guess && !entries.includes(other)) entries.push(other);
      }
      // No other group can hold a rival of these.
      if (strength >= Strength.oneObject) break;
    }
    // A value is not distinctive if another gone or new entry has it too, wherever that one stands.
    if (strength === Strength.distinctive) entries = this.#freeIn(this.#groupOfValue(entry), entry);
    return { strength, entries };
  }

  /** Some free entries of the other version that share anything with this one. */
  relativesOf(entry: TreeEntry): TreeEntry[] {
    return this.#groups.get(entry)?.flatMap((group) => this.#freeIn(group, entry)) ?? [];
  }

  #strengthOf(gone: TreeEntry, added: TreeEntry): number {
    return this.#strengths.ensure(gone, added, () => evidenceFor(gone, added, this.#clues));
  }

  /** The free entries in the other half of a group, up to one more than the most. The others are forgotten. */
  #freeIn(group: Group, entry: TreeEntry): TreeEntry[] {
    const others = this.#othersIn(group, entry);
    const free: TreeEntry[] = [];
    if (!others) return free;
    for (const other of others) {
      if (!this.#isFree(other)) others.delete(other);
      else if (free.push(other) > MOST_SHARERS) break;
    }
    return free;
  }

  #othersIn({ gone, added }: Group, entry: TreeEntry): Set<TreeEntry> | undefined {
    return this.#isOld(entry) ? added : gone;
  }

  #isOld(entry: TreeEntry): boolean {
    return entry.root === this.#clues.side.base;
  }

  #groupOfValue(entry: TreeEntry): Group {
    return groupIn(this.#groupsByLabel, this.#clues.labelOfValue(entry));
  }

  #groupsFor(entry: TreeEntry): Group[] {
    const clues = this.#clues;
    const { side } = clues;
    const named = (name: unknown): Group => groupIn(this.#groupsByLabel, clues.labelOfName(name));
    if (side.isIdentified) return side.identityOf(entry) === undefined ? [] : [named(side.identityOf(entry))];

    const groups = [groupIn(this.#groupsByObject, entry.content), this.#groupOfValue(entry)];
    const id = side.idOf(entry);
    if (entry.hasKey) groups.push(named(entry.key));
    if (id !== undefined) groups.push(named(id));
    return groups;
  }
}

function groupIn(groups: Map<unknown, Group>, label: unknown): Group {
  let group = groups.get(label);
  if (!group) groups.set(label, (group = {}));
  return group;
}
