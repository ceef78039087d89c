// A guess is a gone entry with a *look-alike*: a new entry that may be the same, on evidence too weak to follow. It
// matters only if the other side edited, moved or deleted the gone entry. Then it is a conflict, and `resolve` decides.

import { UNMATCHED } from "../../match/match.js";
import { candidateFinder } from "../../match/similar.js";
import { Sketches } from "../../match/sketch.js";
import type { Conflicts } from "../conflicts.js";
import type { Side, Sides } from "../side.js";
import type { TreeEntry } from "../tree-entry.js";
import { evidenceFor, Strength } from "./evidence.js";
import type { RelocationSearch } from "./find.js";
import { isOnePlace, reorderTest } from "./rank.js";

type Searches = readonly RelocationSearch[];

/** Reports each guess that matters, and follows those that `resolve` accepts. */
export function askAboutGuesses(sides: Sides, searches: Searches, conflicts: Conflicts): void {
  const asked = new Set<TreeEntry>();
  const seen = new Set<TreeEntry>();
  let followed = new Set<TreeEntry>();
  // An entry that is followed is compared with its old self, which may show further guesses, in it or elsewhere.
  const isDue = (gone: TreeEntry): boolean =>
    !asked.has(gone) && (!seen.has(gone) || gone.ancestors.some((outer) => followed.has(outer)));
  for (;;) {
    const gones = searches.map((search) => search.gone.filter(isDue));
    for (const gone of gones.flat()) seen.add(gone);
    const answers = answersFor(sides, searches, gones, conflicts);
    for (const gone of answers.keys()) asked.add(gone);
    followed = new Set([...answers.keys()].filter((gone) => answers.get(gone)));
    if (followed.size === 0) return;
    for (const search of searches) search.linkAll();
  }
}

/** Asks about the guesses among each side's gone entries, the outermost first, and links those that are accepted. */
function answersFor(
  sides: Sides,
  searches: Searches,
  gones: TreeEntry[][],
  conflicts: Conflicts,
): Map<TreeEntry, boolean> {
  const answers = new Map<TreeEntry, boolean>();
  const isReordered = reorderTest(sides);
  const guesses = searches.map((search, i) => {
    const [side, other] = [sides[i], sides[1 - i]];
    const matters = (gone: TreeEntry): boolean => {
      const kept = other.counterpartOf(gone);
      return !kept || other.relocated.has(gone) || isEdited(gone, kept, side, other) || isReordered(gone);
    };
    return lookAlikesOf(gones[i].filter(matters), search);
  });

  const [my, their] = sides;
  if (guesses.every(({ size }) => size === 0) || my.equal(my.root.value, their.root.value)) return answers;

  for (const base of [...new Set(guesses.flatMap((each) => [...each.keys()]))].sort((a, b) => a.depth - b.depth)) {
    // An answer about an outer entry may have put either end in its place.
    const isOpen = (added: TreeEntry | undefined, i: number): boolean =>
      added !== undefined && [base, added].every(searches[i].isFree);
    const lookAlikes = guesses.map((each, i) => (isOpen(each.get(base), i) ? each.get(base) : undefined));
    const [mine, theirs] = lookAlikes;
    if (!mine && !theirs) continue;
    // Both sides made the same change, so the answer would make no difference.
    if (mine && theirs && my.equal(mine.value, theirs.value) && isOnePlace(sides, mine, theirs)) continue;

    const [myKept, theirKept] = sides.map((side, i) => (lookAlikes[i] ? undefined : side.counterpartOf(base)));
    const [myPlace, theirPlace] = sides.map((side, i) => lookAlikes[i] ?? side.relocated.get(base));
    const isSame = conflicts.decideGuess(
      { base, mine: myKept, theirs: theirKept },
      { mine: myPlace, theirs: theirPlace },
    );
    answers.set(base, isSame);
    if (isSame) lookAlikes.forEach((added, i) => added && searches[i].link(base, added, Strength.declared));
  }
  return answers;
}

/** The best look-alike of each gone entry that has one. No new entry serves for two. */
function lookAlikesOf(gones: readonly TreeEntry[], search: RelocationSearch): Map<TreeEntry, TreeEntry> {
  const lookAlikes = new Map<TreeEntry, TreeEntry>();
  if (gones.length === 0) return lookAlikes;
  const { candidates, clues } = search;
  const similarTo = similarFinder(gones, search);
  const pairs = gones.flatMap((gone) =>
    [...new Set([...candidates.relativesOf(gone), ...similarTo(gone)])].flatMap((added) => {
      const strength = evidenceFor(gone, added, clues);
      if (strength === Strength.none) return [];
      const score = clues.similarity(gone, added);
      // An array item may be an edit of the item whose place it has, unless it is more like this one.
      const old = clues.side.counterpartOf(added);
      if (old && clues.similarity(old, added) >= score) return [];
      // Among guesses, one key or id counts for more than any likeness.
      const hasOneName =
        clues.haveOneKey(gone, added) || [gone, added].every((end) => clues.side.idOf(end) !== undefined);
      return { gone, added, strength, score: hasOneName ? 1 + score : score };
    }),
  );

  const taken = new Set<TreeEntry>();
  for (const { gone, added } of pairs.sort((a, b) => b.strength - a.strength || b.score - a.score)) {
    if (lookAlikes.has(gone) || taken.has(added)) continue;
    lookAlikes.set(gone, added);
    taken.add(added);
  }
  // The answer for an entry is the answer for all that lies in it.
  const isInGuess = ([gone, added]: [TreeEntry, TreeEntry]): boolean => {
    const around = new Set<TreeEntry | undefined>(added.ancestors);
    return gone.ancestors.some((outer) => around.has(lookAlikes.get(outer)));
  };
  return new Map([...lookAlikes].filter((guess) => !isInGuess(guess)));
}

/** Gives the few new entries that have most in common with a gone one. */
function similarFinder(gones: readonly TreeEntry[], search: RelocationSearch): (gone: TreeEntry) => TreeEntry[] {
  const { clues } = search;
  const hasId = (entry: TreeEntry): boolean => clues.side.idOf(entry) !== undefined;
  // Few new entries are worth summing up: where both have ids those decide, and most have other scalars.
  const oldScalars = new Set(gones.flatMap((gone) => clues.scalarsOf(gone)));
  const isFamiliar = (entry: TreeEntry): boolean => {
    const scalars = clues.scalarsOf(entry);
    return scalars.length >= 3 && 2 * scalars.filter((scalar) => oldScalars.has(scalar)).length >= scalars.length;
  };
  const haveIds = gones.every(hasId);
  const pool = search.added.filter((entry) => !(haveIds && hasId(entry)) && isFamiliar(entry));
  if (pool.length === 0) return () => [];
  const sketches = new Sketches([], []);
  const candidatesFor = candidateFinder(pool.map(({ value }, index) => [index, sketches.features(value)]));
  return ({ value }) => candidatesFor(sketches.features(value)).map((index) => pool[index]);
}

/** Whether the other side changed an entry, apart from the members that this side took away, where its edits follow. */
function isEdited(base: TreeEntry, kept: TreeEntry, side: Side, other: Side): boolean {
  if (side.relocated.has(base) || side.equal(base.value, kept.value)) return false;
  if (!base.isSameKindAs(kept) || base.knownMembers.length === 0) return true;
  const { deleted, placed, updated } = other.edits(base, kept);
  const counts = (index: number): boolean => index === UNMATCHED || !side.relocated.has(base.member(index));
  if ([...deleted, ...placed.map((each) => each.base)].some(counts)) return true;
  return [...updated.keys()].some((i) => isEdited(base.member(i), other.memberFor(base, kept, i)!, side, other));
}
