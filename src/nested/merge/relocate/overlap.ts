// Finding relocations reads all that each side changed, but a merge reads only what both changed. So without
// `identify` the search runs only if the other side touched an entry that may have relocated, one of its parents or its new key.
//
// This is part of the rule, and not just a saving: without the search, an entry that has relocated is merged as a
// delete and an insert, and an item in its old place as an edit of it. That can give its neighbours another order.

import { PairMemo } from "../../../base/memo.js";
import type { Trail } from "../../../base/trail.js";
import { UNMATCHED } from "../../match/match.js";
import type { SideEdits } from "../edits.js";
import { idsDiffer } from "../ids.js";
import { twinsOf } from "../order.js";
import type { Sides } from "../side.js";
import { containerKindOf, type TreeEntry } from "../tree-entry.js";

/** Whether one side removed, added or may have replaced a container at a place that the other side changed too. */
export function sidesOverlap(sides: Sides, trail: Trail): boolean {
  const [my, their] = sides;
  const cleared = new PairMemo<unknown>();

  function overlap(base: TreeEntry, mine: TreeEntry, theirs: TreeEntry): boolean {
    // A value that is taken whole may hold either end of a relocation.
    const isWhole = !base.isSameKindAs(mine) || !base.isSameKindAs(theirs);
    if (isWhole || mine.value === theirs.value) return Boolean(base.kind ?? mine.kind ?? theirs.kind);
    if (cleared.get(mine.value, theirs.value) === base.value) return false;
    if (my.givenIdOf(base) === undefined) {
      const id = base.ownId;
      const ids = id === undefined ? [] : [mine.ownId, theirs.ownId];
      if (ids.some((other) => idsDiffer(id, other))) return true;
      if (base.parent?.kind === "array") {
        if (my.equal(base.value, mine.value) || my.equal(base.value, theirs.value)) return false;
        // With no id in all three, the item may be another one that has come to this place.
        if (id === undefined || id === null || ids.includes(undefined)) return true;
      }
    }

    const [a, b] = [my.edits(base, mine), their.edits(base, theirs)];
    if (removesTouched(base, a, b) || removesTouched(base, b, a)) return true;
    const twins = twinsOf(a.placed, b.placed, base.kind === "array").flat();
    const bothAddContainer = twins.some((each) => each.base === UNMATCHED && each.entry.kind);
    if (bothAddContainer) return true;
    trail.enter(mine.content);
    let isFound = false;
    for (const [index, value] of a.updated) {
      if (!b.updated.has(index)) continue;
      const member = base.member(index);
      if (!member.kind && !containerKindOf(value) && !containerKindOf(b.updated.get(index))) continue;
      trail.at(member.key);
      isFound = overlap(member, mine.member(a.indexInSide(index)), theirs.member(b.indexInSide(index)));
      if (isFound) break;
    }
    trail.leave();
    if (!isFound) cleared.set(mine.value, theirs.value, base.value);
    return isFound;
  }

  /** Whether one side removed a container that the other side deleted, moved or edited. */
  function removesTouched(base: TreeEntry, remover: SideEdits, other: SideEdits): boolean {
    if (remover.deleted.size === 0) return false;
    const moved = new Set(other.placed.map((each) => each.base));
    return [...remover.deleted].some((index) => {
      const isTouched = other.deleted.has(index) || moved.has(index);
      if (!isTouched && !other.updated.has(index)) return false;
      const { kind, value } = base.member(index);
      const now = other.updated.get(index);
      return (kind ?? containerKindOf(now)) && (isTouched || !my.equal(value, now));
    });
  }

  return overlap(my.base, my.root, their.root);
}
