// Some edits can be read in two ways, and only the other side's edits show which reading loses nothing. So the two
// sides' edits of one container are read together here.

import { NO_KEY } from "../../base/members.js";
import { isInPlace, matchEqualItems, UNMATCHED } from "../match/match.js";
import { Sketches } from "../match/sketch.js";
import { editsOfList, isAnonymous, type SideEdits } from "./edits.js";
import type { Sides } from "./side.js";
import { containerKindOf, type TreeEntry } from "./tree-entry.js";

/** Two neighbours that changed places. Either of them can be the one that moved. */
interface Swap {
  /** The base index of the earlier one. */
  readonly first: number;
  /** Where the one that is read as moved stands among the placed members. */
  readonly at: number;
  /** The side's member for the other one. */
  readonly neighbour: TreeEntry;
}

/** The edits of both sides, with copies of the placed members, which the caller may change. */
export function readEdits(sides: Sides, base: TreeEntry, mine: TreeEntry, theirs: TreeEntry): [SideEdits, SideEdits] {
  const edits = [sides[0].edits(base, mine), sides[1].edits(base, theirs)] as const;
  if (edits[0].placed.length === 0 && edits[1].placed.length === 0) return [...edits];
  if (holdsCells(sides, base, mine, theirs)) {
    const byPosition = (own: TreeEntry): SideEdits =>
      editsOfList(base, own, [...Array(base.size).keys()], () => NO_KEY);
    return [byPosition(mine), byPosition(theirs)];
  }
  const swaps = [swapsIn(edits[0], mine), swapsIn(edits[1], theirs)];
  return [withSwapsRead(edits[0], swaps[0], edits[1], swaps[1]), withSwapsRead(edits[1], swaps[1], edits[0], swaps[0])];
}

/** The items that one side edited, where the other side's same edit was taken for a delete and an insert. */
export function editsMadeAnew(editor: SideEdits, other: SideEdits): number[] {
  const inserted = other.placed.filter(isAnonymous);
  if (inserted.length === 0) return [];
  const edited = [...editor.updated.keys()].filter((index) => other.deleted.has(index));
  if (edited.length === 0) return [];
  const matches = matchEqualItems(
    inserted.map(({ entry }) => entry.value),
    edited.map((index) => editor.updated.get(index)),
  );
  return edited.filter((_, i) => matches[i] !== UNMATCHED);
}

/**
 * Equally long arrays of scalars with no ids hold cells, which are merged by position. Distinct strings are a list
 * all the same, and so are distinct items that a side has only reordered.
 */
function holdsCells([side]: Sides, ...versions: TreeEntry[]): boolean {
  const [base] = versions;
  if (base.kind !== "array" || versions.some(({ size }) => size !== base.size)) return false;
  const lists = versions.map(({ content }) => [...(content as unknown[])]);
  const idOf = side.idsIn(base);
  if (lists.some((items) => items.some((item, i) => containerKindOf(item) || idOf?.(item, i) !== undefined)))
    return false;

  const sketches = new Sketches([], []);
  const [old, ...changed] = lists.map((items) => items.map((item) => sketches.label(item)));
  const isDistinct = (labels: number[]): boolean => new Set(labels).size === labels.length;
  if (!isDistinct(old)) return true;
  const areNames = changed.every(isDistinct) && lists.flat().every((item) => typeof item === "string");
  if (areNames) return false;
  const indexes = new Map(old.map((label, index) => [label, index]));
  const isReordered = (labels: number[]): boolean => {
    const matches = labels.map((label) => indexes.get(label) ?? UNMATCHED);
    return isDistinct(labels) && !matches.includes(UNMATCHED) && !isInPlace(matches, old.length);
  };
  return !changed.some(isReordered);
}

function swapsIn({ placed, indexInBase }: SideEdits, own: TreeEntry): Swap[] {
  const swaps: Swap[] = [];
  placed.forEach(({ base, entry }, at) => {
    if (base === UNMATCHED) return;
    // One that moved forward now follows its old successor, and one that moved back precedes its old predecessor.
    for (const step of [-1, 1]) {
      const index = entry.index + step;
      const stays = index >= 0 && index < own.size && placed[at + step]?.entry.index !== index;
      const hasPassed = stays && indexInBase(index) === base - step;
      const isInLastSwap = swaps.at(-1)?.neighbour.index === index;
      if (!hasPassed || isInLastSwap) continue;
      swaps.push({ first: Math.min(base, base - step), at, neighbour: own.member(index) });
      return;
    }
  });
  return swaps;
}

function withSwapsRead(edits: SideEdits, swaps: Swap[], other: SideEdits, otherSwaps: Swap[]): SideEdits {
  const placed = edits.placed.map((each) => ({ ...each }));
  if (swaps.length === 0) return { ...edits, placed };
  const moverOf = moverFinder(other, otherSwaps);
  for (const { first, at, neighbour } of swaps) {
    const edited = [first, first + 1].filter((index) => edits.updated.has(index));
    // A drag often edits what it moves, as when a card gets a new column.
    const likelier = edited.length === 1 ? edited[0] : placed[at].base;
    const mover = moverOf(first, likelier);
    if (mover === placed[at].base) continue;
    placed[at] = { base: mover, entry: neighbour, key: neighbour.key, seat: mover === first ? first + 1 : first - 1 };
  }
  // Seats must not fall, or the side's own order would change.
  for (let i = 1; i < placed.length; i++) placed[i].seat = Math.max(placed[i].seat, placed[i - 1].seat);
  return { ...edits, placed };
}

/** Of two swapped neighbours, the one that moved is the one whose place the other side's edits do not depend on. */
function moverFinder(other: SideEdits, otherSwaps: Swap[]): (first: number, likelier: number) => number {
  const swapped = new Set(otherSwaps.map(({ first }) => first));
  const moves = new Map(other.placed.map((each) => [each.base, each]));
  const seated = new Map(other.placed.map((each) => [each.seat, each]));
  return (first, likelier) => {
    const second = first + 1;
    // Both sides made this swap, and must read it alike.
    if (swapped.has(first)) return first;
    // The other side swapped or deleted one of the two, so this side moved the other one.
    if (swapped.has(first - 1) || other.deleted.has(first)) return second;
    if (swapped.has(second) || other.deleted.has(second)) return first;
    // A move that passed one of the two, or that took one of them along the way of the swap, has to stay true.
    const move = moves.get(first) ?? moves.get(second) ?? seated.get(first);
    if (move && move.base !== UNMATCHED) return move.seat >= move.base ? second : first;
    // An insert between the two suits either reading.
    if (move) return likelier;
    // What the other side put just after or just before the pair stays outside it.
    if (seated.has(second)) return second;
    return seated.has(first - 1) ? first : likelier;
  };
}
