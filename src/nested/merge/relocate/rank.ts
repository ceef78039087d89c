// Puts the places that a relocated entry can have in order of preference, from what the two sides did to that entry.

import { OrderedMap } from "../../../map/ordered-map.js";
import type { Conflicts, Versions } from "../conflicts.js";
import { isOtherItem } from "../ids.js";
import { readEdits } from "../readings.js";
import type { Side, Sides } from "../side.js";
import { ABSENT, fieldOf, type TreeEntry } from "../tree-entry.js";

/** An entry that one side or both have relocated. An arrival counts as one that has no `base`. */
export interface Relocation extends Versions {
  /** The places that it can still have, best first. Each is one of its versions, or a copy that `resolve` gave. */
  places: TreeEntry[];
  /** Whether both sides took it to the same place. */
  isAgreed?: boolean;
  /** The version whose key it has at its first place, where one side renamed it and the other gave it a new parent. */
  renamed?: TreeEntry | undefined;
  /** Set if the other side deleted its old parent, and so never saw it leave. The parent's conflict may report that. */
  lostParent?: "reported" | "unreported" | undefined;
}

/** Ranks the places of the relocated entries of one merge. */
export class PlaceRanker {
  readonly #sides: Sides;
  readonly #conflicts: Conflicts;
  readonly #isReordered: (entry: TreeEntry) => boolean;
  // By container of the base: the keys that entries have brought along from the other side.
  readonly #broughtKeys = new Map<TreeEntry, OrderedMap<unknown, true>>();

  constructor(sides: Sides, conflicts: Conflicts) {
    this.#sides = sides;
    this.#conflicts = conflicts;
    this.#isReordered = reorderTest(sides);
  }

  /** Fills in the places of an entry. */
  rank(relocation: Relocation): void {
    const { base, mine, theirs } = relocation;
    const [my, their] = this.#sides;
    if (!base) {
      relocation.isAgreed = isOnePlace(this.#sides, mine!, theirs!);
      const isMineFirst = relocation.isAgreed || this.#conflicts.decidePlace(relocation);
      relocation.places = isMineFirst ? [mine!, theirs!] : [theirs!, mine!];
    } else if (!mine || !theirs) {
      // The other side deleted it, or a container around it.
      relocation.places = [(mine ?? theirs)!];
      relocation.lostParent = mine ? lostParentOf(base, my, their) : lostParentOf(base, their, my);
    } else if (!my.relocated.has(base) || !their.relocated.has(base)) {
      // The other side left it in its parent.
      const isMine = my.relocated.has(base);
      const [moved, left] = isMine ? [mine, theirs] : [theirs, mine];
      relocation.places = this.#stays(relocation, left, isMine) ? [base, moved] : [moved, base];
    } else if (isOnePlace(this.#sides, mine, theirs)) {
      relocation.isAgreed = true;
      relocation.places = [mine, theirs, base];
    } else {
      // A new key combines with a new parent. Any other two places conflict.
      relocation.renamed = this.#renamedOnly(base, [mine, theirs]);
      const isMineFirst = relocation.renamed ? relocation.renamed === theirs : this.#conflicts.decidePlace(relocation);
      relocation.places = isMineFirst ? [mine, theirs, base] : [theirs, mine, base];
    }
  }

  /** Whether an entry that one side relocated stays in its old parent, where the other side has it as `left`. */
  #stays(relocation: Relocation, left: TreeEntry, isRelocatedByMe: boolean): boolean {
    if (this.#mayBeAnother(relocation.base!, left)) return this.#conflicts.decidePlace(relocation) !== isRelocatedByMe;
    return this.#isReordered(relocation.base!) && this.#conflicts.decideToStay(relocation, isRelocatedByMe);
  }

  /** Whether only its place says that an array item is the old one, so that taking it along would be a guess. */
  #mayBeAnother(base: TreeEntry, own: TreeEntry): boolean {
    if (base.parent!.kind !== "array" || base.value === own.value) return false;
    return this.#sides[0].idOf(base) === undefined && isOtherItem(base.value, own.value);
  }

  /** The version that only has a new key, if the other only has a new parent, and that key is free there. */
  #renamedOnly(base: TreeEntry, versions: TreeEntry[]): TreeEntry | undefined {
    const parents = versions.map(({ parent }, side) => this.#sides[side].containerFor(parent!));
    const renamer = parents.indexOf(base.parent);
    const [renamed, moved, target] = [versions[renamer], versions[1 - renamer], parents[1 - renamer]];
    if (renamer < 0 || !target || target === base.parent) return undefined;
    const keepsKey = target.kind === base.parent!.kind && target.kind !== "array" && Object.is(moved.key, base.key);
    if (!keepsKey) return undefined;
    const brought = this.#broughtKeys.get(target) ?? OrderedMap.empty<unknown, true>();
    const targets = [target, ...this.#sides.map((side) => side.containerFor(target))];
    const isTaken = brought.has(renamed.key) || targets.some((each) => fieldOf(each?.value, renamed.key) !== ABSENT);
    if (isTaken) return undefined;
    this.#broughtKeys.set(target, brought.set(renamed.key, true));
    return renamed;
  }
}

/** Tells whether the side that left an entry of the base in its parent gave it another position there. */
export function reorderTest(sides: Sides): (entry: TreeEntry) => boolean {
  const known = new Map<TreeEntry, Set<number>>();
  function reorderedIn(parent: TreeEntry): Set<number> {
    const [mine, theirs] = sides.map((side) => side.containerFor(parent) ?? parent);
    const placed = readEdits(sides, parent, mine, theirs).flatMap((edits) => edits.placed);
    const indexes = new Set(placed.map(({ base }) => base));
    // A key that is only renamed goes along with a move, so that is no conflict.
    for (const { entry, replaces } of placed) {
      const from = sides[0].relocated.get(entry) ?? sides[1].relocated.get(entry);
      if (from && from.parent === parent && from.index === replaces) indexes.delete(replaces);
    }
    return indexes;
  }
  return ({ parent, index }) => {
    if (parent!.kind === "record") return false;
    if (!known.has(parent!)) known.set(parent!, reorderedIn(parent!));
    return known.get(parent!)!.has(index);
  };
}

/** Whether two new entries have one parent, and one key in it. Both sides may have added that parent. */
export function isOnePlace(sides: Sides, mine: TreeEntry, theirs: TreeEntry): boolean {
  const [my, their] = sides;
  const [myParent, theirParent] = [mine.parent!, theirs.parent!];
  if (myParent.kind !== theirParent.kind) return false;
  if (mine.hasKey && !OrderedMap.from([[mine.key, true]]).has(theirs.key)) return false;
  const [myOld, theirOld] = [my.counterpartOf(myParent), their.counterpartOf(theirParent)];
  if (myOld || theirOld) return myOld === theirOld;
  // Both parents are new. In an array they are one item if they have one id, or else one value.
  if (!myParent.hasKey) {
    const [myId, theirId] = [my.givenIdOf(myParent), their.givenIdOf(theirParent)];
    if (myId === undefined ? !my.equal(myParent.value, theirParent.value) : !my.equal(myId, theirId)) return false;
  }
  return isOnePlace(sides, myParent, theirParent);
}

/** Says whether the side that lacks an entry deleted a container around it, and whether the mover still has that one. */
function lostParentOf(entry: TreeEntry, mover: Side, deleter: Side): Relocation["lostParent"] {
  let deleted = entry;
  while (deleted.parent && !deleter.containerFor(deleted.parent)) deleted = deleted.parent;
  if (deleted === entry) return undefined;
  return mover.containerFor(deleted) ? "reported" : "unreported";
}
