// Merges the three versions of an entry. It goes down only where both sides changed something, or where an entry
// has relocated.
//
// In each container it decides, in this order: the members of the base, one by one; the new members that both sides
// added; and last the order, which `order.ts` decides.

import { PairMemo } from "../../base/memo.js";
import type { Trail } from "../../base/trail.js";
import { equalItems, UNMATCHED } from "../match/match.js";
import { taggedLike } from "../values/tags.js";
import { build, type MergedMembers, type RunMember } from "./build.js";
import type { Conflicts, Versions } from "./conflicts.js";
import type { Placed, SideEdits } from "./edits.js";
import { areDifferentRecords, idsDiffer, isOtherItem } from "./ids.js";
import { makeTwins, mergeOrder, twinsOf, withKept } from "./order.js";
import { editsMadeAnew, readEdits } from "./readings.js";
import { contestKeys } from "./relocate/contests.js";
import type { Places } from "./relocate/places.js";
import type { Relocation } from "./relocate/rank.js";
import type { Sides } from "./side.js";
import { ABSENT, type TreeEntry } from "./tree-entry.js";

// A part that occurs again has its conflicts listed again. Past this many it is one conflict as a whole, because with
// aliases inside aliases the list would grow exponentially.
const MOST_REPEATED_CONFLICTS = 64;

const NO_RUNS: MergedMembers["runs"] = new Map();

/** One run of a merge, with the places that the relocated entries have now. */
export class Merger {
  readonly #sides: Sides;
  readonly #places: Places;
  readonly #conflicts: Conflicts;
  readonly #trail: Trail;
  readonly #known = new PairMemo<{ base: unknown; value: unknown; conflictCount: number }>();
  readonly #reached = new Set<Relocation>();
  #conflictCount = 0;

  constructor(sides: Sides, places: Places, conflicts: Conflicts, trail: Trail) {
    this.#sides = sides;
    this.#places = places;
    this.#conflicts = conflicts;
    this.#trail = trail;
  }

  /** The merged data, and the relocated entries that have found their place in it. */
  run(): { value: unknown; reached: ReadonlySet<Relocation> } {
    const [my, their] = this.#sides;
    return { value: this.#merge(my.base, my.root, their.root), reached: this.#reached };
  }

  /** The merged value, or `ABSENT` if it is deleted. */
  #merge(base: TreeEntry, mine: TreeEntry | undefined, theirs: TreeEntry | undefined): unknown {
    if (!mine || !theirs) return this.#mergeWhole(base, mine, theirs);
    // A container is *plain* if no entry has left or entered it, so that its three values say all about it.
    const isPlain = !this.#places.holdsAny(base, mine, theirs);
    if (isPlain && (Object.is(theirs.value, base.value) || Object.is(mine.value, theirs.value))) return mine.value;
    if (isPlain && Object.is(mine.value, base.value)) return theirs.value;
    if (!this.#areOneContainer(base, mine, theirs)) return this.#mergeWhole(base, mine, theirs);
    if (!isPlain) return this.#mergeMembers(base, mine, theirs);

    const known = this.#known.get(mine.value, theirs.value);
    if (known && known.base === base.value) {
      if (known.conflictCount === 0) return known.value;
      if (known.conflictCount > MOST_REPEATED_CONFLICTS) return this.#decide({ base, mine, theirs });
    }
    const countBefore = this.#conflictCount;
    const value = this.#mergeMembers(base, mine, theirs);
    const conflictCount = this.#conflictCount - countBefore;
    this.#known.set(mine.value, theirs.value, { base: base.value, value, conflictCount });
    return value;
  }

  /** Whether the members can be merged. An edit must not pass to another entry that only took this one's place. */
  #areOneContainer(base: TreeEntry, mine: TreeEntry, theirs: TreeEntry): boolean {
    if (!base.isSameKindAs(mine) || !base.isSameKindAs(theirs)) return false;
    const [my, their] = this.#sides;
    if (base.hasKey && idsDiffer(my.identityOf(mine), their.identityOf(theirs))) return false;
    if (my.givenIdOf(base) !== undefined) return true;
    if (areDifferentRecords(base.value, mine.value) || areDifferentRecords(base.value, theirs.value)) return false;
    if (base.parent?.kind !== "array") return true;
    // An item that only its place pairs with the old one may be another, which matters if both sides changed it.
    if (my.equal(base.value, theirs.value) || my.equal(base.value, mine.value)) return true;
    const isReplaced = (own: TreeEntry): boolean =>
      !this.#places.isRelocated(own) && isOtherItem(base.value, own.value);
    return !isReplaced(mine) && !isReplaced(theirs);
  }

  /** Takes one side's value, and not parts of both. */
  #mergeWhole(base: TreeEntry, mine: TreeEntry | undefined, theirs: TreeEntry | undefined): unknown {
    const versions = { base, mine, theirs };
    if (this.#conflicts.isDecided(versions)) return this.#decide(versions);
    const isAgreed = mine && theirs ? this.#sides[0].equal(mine.value, theirs.value) : mine === theirs;
    if (isAgreed || !this.#places.hasChanged(1, base, theirs)) return this.#valueOf(mine, versions);
    if (!this.#places.hasChanged(0, base, mine)) return this.#valueOf(theirs, versions);
    return this.#decide(versions);
  }

  #decide(versions: Versions): unknown {
    this.#conflictCount++;
    const { path } = versions.base ?? versions.mine!;
    const winner = this.#conflicts.decide(path, versions, this.#places.concernedIn(versions));
    return this.#valueOf(winner, versions);
  }

  /** The value of one version of an entry, in which only the relocated entries are merged. */
  #valueOf(entry: TreeEntry | undefined, { base, mine, theirs }: Versions = {}): unknown {
    if (!entry) return ABSENT;
    if (this.#sides[0].isIdentified && this.#conflicts.given.has(entry)) this.#places.noteCopiesIn(entry);
    // Beside the base, the entries that have left this version can come back to it.
    if (base && (entry === mine || entry === theirs) && base.isSameKindAs(entry)) {
      if (!this.#places.holdsAny(base, entry)) return entry.value;
      return entry === mine ? this.#mergeMembers(base, entry, base) : this.#mergeMembers(base, base, entry);
    }
    return this.#places.holdsAny(entry) ? this.#mergeMembers(entry, entry, entry) : entry.value;
  }

  /** The value of a relocated entry, at its place. */
  #valueOfRelocated(relocation: Relocation): unknown {
    const { base, mine, theirs, lostParent } = relocation;
    this.#reached.add(relocation);
    // Its place can be a copy in a value that `resolve` gave. If `resolve` has changed that copy, it stands.
    const [place] = relocation.places;
    const versions = [base, mine, theirs];
    const isLikePlace = (version: TreeEntry | undefined) => version && this.#sides[0].equal(version.value, place.value);
    if (!versions.includes(place) && !versions.some(isLikePlace)) return this.#valueOf(place);
    if (!base) return this.#sides[0].equal(mine!.value, theirs!.value) ? this.#valueOf(mine) : this.#decide(relocation);
    if (lostParent === "reported") return this.#valueOf(mine ?? theirs, relocation);
    return lostParent === "unreported" ? this.#decide(relocation) : this.#merge(base, mine, theirs);
  }

  #mergeMembers(base: TreeEntry, mine: TreeEntry, theirs: TreeEntry): unknown {
    const isPlain = !this.#places.holdsAny(base, mine, theirs);
    const edits = readEdits(this.#sides, base, mine, theirs);
    const isReordered = edits.some(({ deleted, placed }) => deleted.size > 0 || placed.length > 0);
    const isList = isReordered && base.kind === "array";
    // Where items repeat, two equal sides can be matched to the base in different ways.
    if (isPlain && isList) {
      if (equalItems(mine.content as unknown[], theirs.content as unknown[], this.#sides[0].equal)) return mine.value;
    }

    // A relocation can bring one object, such as the empty map, inside another use of itself.
    this.#trail.enter(isPlain ? mine.content : mine);
    const [my, their] = edits;
    const deleted = new Set([...my.deleted, ...their.deleted]);
    const values = new Map<number, unknown>();
    const remade = isList ? new Set([...editsMadeAnew(my, their), ...editsMadeAnew(their, my)]) : undefined;
    const admitted = [this.#places.admitted(my.placed, theirs), this.#places.admitted(their.placed, mine)];
    const versionsOf = (member: TreeEntry): Versions => ({
      base: member,
      mine: memberOf(mine, my, member.index),
      theirs: memberOf(theirs, their, member.index),
    });
    const mayBeContested = isReordered && this.#sides[0].isIdentified;
    const contests = mayBeContested
      ? contestKeys(base, admitted, versionsOf, this.#places, this.#conflicts)
      : undefined;
    this.#conflictCount += contests?.winners.size ?? 0;

    const indexes = new Set([...my.updated.keys(), ...their.updated.keys(), ...this.#places.indexesIn(base)]);
    // A delete beats a move, but the answer to a guess can still save the member.
    for (const each of [...my.placed, ...their.placed]) if (deleted.has(each.base)) indexes.add(each.base);
    for (const index of [...indexes].sort((a, b) => a - b)) {
      const isOneSided = !deleted.has(index) && my.updated.has(index) !== their.updated.has(index);
      if (isPlain && isOneSided) {
        values.set(index, (my.updated.has(index) ? my : their).updated.get(index));
        continue;
      }
      const member = base.member(index);
      const relocation = this.#places.relocationOf(member);
      const versions = versionsOf(member);
      this.#trail.at(member.key);
      let value: unknown = ABSENT;
      const winner = contests?.winners.get(member);
      const isBack = relocation && winner && !this.#conflicts.given.has(winner);
      if (contests?.winners.has(member) && !isBack) {
        value = this.#valueOf(winner, versions);
      } else if (relocation) {
        // It is here only if it has not got a new place.
        if (relocation.places[0] === member) value = this.#valueOfRelocated(relocation);
      } else if (!remade?.has(index)) {
        value = this.#merge(member, versions.mine, versions.theirs);
      }
      if (value === ABSENT) {
        deleted.add(index);
      } else {
        deleted.delete(index);
        values.set(index, value);
      }
    }
    const runs = isReordered ? this.#mergePlaced(base, contests?.placed ?? admitted, edits, deleted, values) : NO_RUNS;
    this.#trail.leave();
    return taggedLike(mine.value, build(base, mine, my, { deleted, values, runs }));
  }

  /** The members that either side inserted or moved, with their values, in their merged order. */
  #mergePlaced(
    base: TreeEntry,
    admitted: readonly Placed[][],
    edits: readonly SideEdits[],
    deleted: ReadonlySet<number>,
    values: ReadonlyMap<number, unknown>,
  ): MergedMembers["runs"] {
    let [mine, theirs] = admitted;
    const winners = new Map<Placed, TreeEntry>();
    const losers = new Set<Placed>();
    for (const [my, their] of twinsOf(mine, theirs, base.kind === "array")) {
      const winner = my.base === UNMATCHED ? this.#winnerOf(base, my, their) : my.entry;
      winners.set(my, winner).set(their, winner);
      // Two different entries under one key do not share a place: the loser may have another to go to.
      const isOneEntry = this.#places.relocationOf(my.entry) === this.#places.relocationOf(their.entry);
      if (isOneEntry) makeTwins(my, their);
      else losers.add(winner === their.entry ? my : their);
    }
    [mine, theirs] = [mine, theirs].map((placed) => placed.filter((each) => !losers.has(each)));
    [mine, theirs] = this.#withRenamesMoved(base, mine, theirs);
    [theirs, mine] = this.#withRenamesMoved(base, theirs, mine);
    [mine, theirs] = withKept(base, [mine, theirs], edits, values);

    const order = mergeOrder(mine, theirs, deleted, (my, their) => this.#prefersMyPlace(base, my, their));
    const runs = new Map<number, RunMember[]>();
    for (const [post, placed] of order) {
      const run: RunMember[] = [];
      for (const each of placed) {
        if (each.base !== UNMATCHED) {
          const [key, value] = base.at(each.base);
          run.push([each.base, key, values.has(each.base) ? values.get(each.base) : value]);
          continue;
        }
        const entry = winners.get(each) ?? each.entry;
        const relocation = this.#places.relocationOf(entry);
        const value = relocation ? this.#valueOfRelocated(relocation) : this.#valueOf(entry);
        if (value !== ABSENT) run.push([UNMATCHED, each.key, value]);
      }
      runs.set(post, run);
    }
    return runs;
  }

  #prefersMyPlace(container: TreeEntry, my: Placed, their: Placed): boolean {
    if (container.kind === "record") return true;
    this.#conflictCount++;
    const old = my.base === UNMATCHED ? this.#places.relocationOf(my.entry)?.base : container.member(my.base);
    const versions = { base: old, mine: my.entry, theirs: their.entry };
    const about = this.#places.isInRelocated(old ?? container) ? versions : undefined;
    return this.#conflicts.decideOrder(old?.path ?? [...container.path, my.entry.key], versions, about);
  }

  /** The entry that gets a key or an id that both sides added. */
  #winnerOf(container: TreeEntry, my: Placed, their: Placed): TreeEntry {
    const [mine, theirs] = [my.entry, their.entry];
    const [myMove, theirMove] = [this.#places.relocationOf(mine), this.#places.relocationOf(theirs)];
    const isAgreed = myMove && theirMove ? myMove === theirMove : this.#sides[0].equal(mine.value, theirs.value);
    if (isAgreed) {
      // Of two equal values, only one that is or holds a relocated entry brings the other side's edits along.
      const carries = (entry: TreeEntry): boolean =>
        Boolean(this.#places.relocationOf(entry)) || this.#places.holdsAny(entry);
      return carries(theirs) && !carries(mine) ? theirs : mine;
    }
    this.#conflictCount++;
    const moved = myMove ?? theirMove;
    const base = moved?.base ?? container.memberUnder(mine.key);
    const path = base?.path ?? [...container.path, mine.key];
    const about =
      moved ?? (this.#places.isInRelocated(container) ? { mine, theirs } : this.#places.concernedIn({ mine, theirs }));
    return this.#conflicts.decide(path, { base, mine, theirs }, about)!;
  }

  /** A renamed key keeps its place, so it goes where the other side moved the old key. */
  #withRenamesMoved(base: TreeEntry, renamer: Placed[], mover: Placed[]): [Placed[], Placed[]] {
    if (renamer.length === 0 || mover.length === 0) return [renamer, mover];
    const renames = new Map(renamer.filter(({ twin }) => !twin).map((each) => [each.replaces, each]));
    const taken = new Set<Placed>();
    const placed = mover.flatMap((move) => {
      const rename = renames.get(move.base);
      if (!rename) return move;
      const old = base.member(move.base);
      const isSameEntry = this.#places.relocationOf(rename.entry)?.base === old;
      if (!isSameEntry && !this.#sides[0].equal(old.value, rename.entry.value)) return move;
      taken.add(rename);
      return [Object.assign(rename, { seat: move.seat, replaces: undefined }), move];
    });
    return [renamer.filter((each) => !taken.has(each)), placed];
  }
}

function memberOf(own: TreeEntry, edits: SideEdits, baseIndex: number): TreeEntry | undefined {
  return edits.deleted.has(baseIndex) ? undefined : own.member(edits.indexInSide(baseIndex));
}
