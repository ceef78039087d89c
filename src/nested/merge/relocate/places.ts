// Chooses one place for each relocated entry.
//
// An entry has up to three places, in order of preference: where the winning side put it, where the other side did,
// and where it was. It gives a place up if that lies inside itself, or if a run of the merge did not reach it there
// because its new parent or its new key lost a conflict. So no entry is doubled, and none goes without a conflict.

import { NO_KEY, partsOf } from "../../../base/members.js";
import { UNMATCHED } from "../../match/match.js";
import { Sketches } from "../../match/sketch.js";
import type { Conflicts, Versions } from "../conflicts.js";
import type { Placed } from "../edits.js";
import type { Sides } from "../side.js";
import { ownIdOf, type TreeEntry } from "../tree-entry.js";
import { PlaceRanker, type Relocation } from "./rank.js";
import type { Arrival } from "./relocate.js";

/** The relocated entries of one merge. */
export class Places {
  readonly #sides: Sides;
  readonly #conflicts: Conflicts;
  readonly #all: Relocation[] = [];
  readonly #byVersion = new Map<TreeEntry, Relocation>();
  // A *holder* is a container that an entry has left or entered, at any depth. This gives the first such entry.
  readonly #byHolder = new Map<TreeEntry, Relocation>();
  // With `identify`: the entries by id, and those that `resolve` has given as a value of its own.
  readonly #ids = new Sketches([], []);
  readonly #byId = new Map<number, Relocation>();
  readonly #givenWhole = new Set<Relocation>();
  readonly #lostInCycle = new Set<Relocation>();

  constructor(sides: Sides, arrivals: readonly Arrival[], conflicts: Conflicts) {
    this.#sides = sides;
    this.#conflicts = conflicts;
    for (const side of sides) {
      for (const end of side.relocated.keys()) {
        if (end.root !== side.base || this.#byVersion.has(end)) continue;
        this.#add(end, sides[0].counterpartOf(end), sides[1].counterpartOf(end));
      }
    }
    for (const [mine, theirs] of arrivals) this.#add(undefined, mine, theirs);
    if (this.#all.length === 0) return;
    const ranker = new PlaceRanker(sides, conflicts);
    for (const relocation of this.#all) ranker.rank(relocation);
    this.#breakCycles();
  }

  /** The relocated entry of which this is a version. */
  relocationOf(entry: TreeEntry): Relocation | undefined {
    return this.#byVersion.get(entry);
  }

  /** Whether this is where a side took an entry. */
  isRelocated(entry: TreeEntry): boolean {
    return this.#sides[0].relocated.has(entry) || this.#sides[1].relocated.has(entry);
  }

  /** Whether this is a relocated entry, or lies inside one. */
  isInRelocated(entry: TreeEntry): boolean {
    return this.#nearest(entry) !== undefined;
  }

  /** Whether an entry has left or entered one of these containers, at any depth. */
  holdsAny(...containers: TreeEntry[]): boolean {
    return this.#byHolder.size > 0 && containers.some((container) => this.#byHolder.has(container));
  }

  /** The indexes of the members that have relocated, or that an entry has left or entered. */
  indexesIn(container: TreeEntry): number[] {
    if (!this.holdsAny(container)) return [];
    const members = container.knownMembers.filter((member) => this.#byVersion.has(member) || this.holdsAny(member));
    return members.map(({ index }) => index);
  }

  /** The relocated entry that a conflict between these versions is about, if there is one. */
  concernedIn(versions: Versions): Versions | undefined {
    const { base, mine, theirs } = versions;
    if (base && this.isInRelocated(base)) return versions;
    const [left, ...entered] = [base, mine, theirs].map((entry) => entry && this.#byHolder.get(entry));
    // An entry that has left counts only if the side that moved it still has the container.
    const isLeftByKeeper = left && this.#sides.some((side, i) => [mine, theirs][i] && side.relocated.has(left.base!));
    return entered[0] ?? entered[1] ?? (isLeftByKeeper ? left : undefined);
  }

  /** The placed members that belong in their container, given the other side's version of that container. */
  admitted(placed: readonly Placed[], other: TreeEntry): Placed[] {
    if (this.#all.length === 0) return [...placed];
    return placed.flatMap((each) => {
      const relocation = each.base === UNMATCHED ? this.relocationOf(each.entry) : undefined;
      if (!relocation) return each;
      const { base, places, isAgreed, renamed } = relocation;
      const isHere = places[0] === each.entry || (isAgreed && places[0]?.parent === other);
      if (!isHere || !this.#survives(relocation)) return [];
      // An item with no id needs a stand-in for one, so that its two placements are known for one item.
      if (isAgreed && each.key === NO_KEY && !renamed) return { ...each, key: base ?? relocation.mine };
      return { ...each, key: (renamed ?? each).key };
    });
  }

  /** Whether a side changed an entry, apart from the members whose fate is decided at another place. */
  hasChanged(sideIndex: number, base: TreeEntry, own: TreeEntry | undefined): boolean {
    const [side, other] = [this.#sides[sideIndex], this.#sides[1 - sideIndex]];
    if (!own) return true;
    if (!this.holdsAny(base, own) || !base.isSameKindAs(own)) return !side.equal(base.value, own.value);

    const { deleted, placed, updated } = side.edits(base, own);
    // What this side did to a member that the other side took away is merged at that member's new place.
    const counts = (index: number): boolean => !other.relocated.has(base.member(index));
    const isBack = (index: number): boolean => {
      const member = base.member(index);
      return other.relocated.has(member) && this.relocationOf(member)!.places[0] === member;
    };
    const isAdded = ({ entry }: Placed): boolean => {
      const relocation = this.relocationOf(entry);
      return !relocation || (relocation.places[0] === entry && this.#survives(relocation));
    };
    if ([...deleted].some(counts) || this.indexesIn(base).some(isBack)) return true;
    const isMoved = (each: Placed): boolean => own.kind !== "record" && counts(each.base);
    if (placed.some((each) => (each.base === UNMATCHED ? isAdded(each) : isMoved(each)))) return true;
    return [...new Set([...updated.keys(), ...this.indexesIn(base)])].some(
      (index) => counts(index) && this.hasChanged(sideIndex, base.member(index), side.memberFor(base, own, index)),
    );
  }

  /** Makes each copy of a relocated entry, in a value that `resolve` gave, that entry's second place. */
  noteCopiesIn(given: TreeEntry): void {
    const opened = new Set<unknown>();
    const parts = this.#all.length > 0 ? [given] : [];
    for (const part of parts) {
      const relocation = this.#byId.get(this.#ids.label(this.#sides[0].identityOf(part)));
      if (relocation && part === given) {
        this.#givenWhole.add(relocation);
      } else if (relocation && !this.#byVersion.has(part)) {
        relocation.places.splice(1, 0, part);
        this.#addVersion(part, relocation, given.parent);
      }
      if (opened.has(part.value)) continue;
      opened.add(part.value);
      for (let index = 0; index < part.size; index++) parts.push(part.member(index));
    }
  }

  /** The entries that a run of the merge should have put somewhere, given those that it did. */
  missed(reached: ReadonlySet<Relocation>): Relocation[] {
    const isMissed = (relocation: Relocation | undefined): boolean =>
      relocation !== undefined &&
      relocation.places.length > 0 &&
      !reached.has(relocation) &&
      this.#survives(relocation);
    // An entry inside another that was missed may be reached once that one has moved on.
    return this.#all.filter((relocation) => isMissed(relocation) && !isMissed(this.#carrierOf(relocation)));
  }

  /** Gives each of these entries its next place. One that `resolve` has put in a value of its own needs none. */
  moveOn(missed: readonly Relocation[]): void {
    const isGiven = this.#sides[0].isIdentified
      ? (relocation: Relocation) => this.#givenWhole.has(relocation)
      : holderTest([...this.#conflicts.given].map(({ value }) => value));
    for (const relocation of missed) {
      if (isGiven(relocation)) relocation.places = [];
      else givePlaceUp(relocation);
    }
    this.#breakCycles();
  }

  #add(base: TreeEntry | undefined, mine: TreeEntry | undefined, theirs: TreeEntry | undefined): void {
    const relocation: Relocation = { base, mine, theirs, places: [] };
    this.#all.push(relocation);
    if (this.#sides[0].isIdentified)
      this.#byId.set(this.#ids.label(this.#sides[0].identityOf(base ?? mine!)), relocation);
    for (const version of [base, mine, theirs]) {
      if (!version) continue;
      // A side that left the entry in its parent has no holder of it.
      if (base && !this.isRelocated(version)) this.#byVersion.set(version, relocation);
      else this.#addVersion(version, relocation);
    }
  }

  /** Notes a version of an entry, and its holders, up to but not including `outer`. */
  #addVersion(version: TreeEntry, relocation: Relocation, outer?: TreeEntry): void {
    this.#byVersion.set(version, relocation);
    for (
      let holder = version.parent;
      holder && holder !== outer && !this.#byHolder.has(holder);
      holder = holder.parent
    ) {
      this.#byHolder.set(holder, relocation);
    }
  }

  /** A delete beats a move, unless the entry was edited too, or `resolve` has decided a guess about it. */
  #survives(relocation: Relocation): boolean {
    const { base, mine, theirs, lostParent } = relocation;
    if (lostParent || (mine && theirs) || this.#conflicts.isDecided(relocation)) return true;
    return this.hasChanged(mine ? 0 : 1, base!, mine ?? theirs);
  }

  /** The innermost relocated entry that this one is, or lies in. */
  #nearest(entry: TreeEntry | undefined): Relocation | undefined {
    while (entry && !this.#byVersion.has(entry)) entry = entry.parent;
    return entry && this.#byVersion.get(entry);
  }

  /** The relocated entry that another one now lies in. */
  #carrierOf({ places }: Relocation): Relocation | undefined {
    return this.#nearest(places[0]?.parent);
  }

  #breakCycles(): void {
    const rooted = new Set<Relocation>();
    for (const start of this.#all) {
      const chain = new Set<Relocation>();
      for (let next: Relocation | undefined = start; next && !rooted.has(next);) {
        if (chain.has(next)) {
          // Breaking the cycle changes what lies in what, so the chain starts again.
          const links = [...chain];
          this.#breakCycle(links.slice(links.indexOf(next)));
          chain.clear();
          next = start;
        } else {
          chain.add(next);
          next = this.#carrierOf(next);
        }
      }
      for (const relocation of chain) rooted.add(relocation);
    }
  }

  /** Takes back one move, of some entries that lie inside each other. */
  #breakCycle(cycle: Relocation[]): void {
    const moved = cycle.filter(({ base, places }) => places[0] !== base);
    const disputed = moved.filter(({ places, isAgreed }) => places.length > 1 && !isAgreed);
    const my = disputed.find(({ places, mine }) => places[0] === mine);
    const their = disputed.find(({ places, theirs }) => places[0] === theirs);
    // Without a move of each side, the cycle comes from an earlier conflict, which sent an entry to another place.
    if (!my || !their) return givePlaceUp(my ?? their ?? moved[0]);
    const loser = this.#conflicts.decidePlace(my) ? their : my;
    // Its other places may yet be deleted, and losing a move must not lose the entry.
    if (!this.#lostInCycle.has(loser)) loser.places.push(loser.places[0]);
    this.#lostInCycle.add(loser);
    givePlaceUp(loser);
  }
}

function givePlaceUp(relocation: Relocation): void {
  relocation.places.shift();
  relocation.renamed = undefined;
}

/** Tells whether an entry is in one of the values that `resolve` gave, by its id or by an equal value. */
function holderTest(values: readonly unknown[]): (entry: Versions) => boolean {
  const sketches = new Sketches([], []);
  const labelOf = (value: unknown): number => {
    const id = ownIdOf(value) ?? undefined;
    return id === undefined ? sketches.label(value) : ~sketches.label(id);
  };
  const held = new Set([...partsOf(values)].map(labelOf));
  return ({ base, mine, theirs }) =>
    held.size > 0 && [base, mine, theirs].some((each) => each && held.has(labelOf(each.value)));
}
