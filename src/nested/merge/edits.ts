// What one side of a merge did to the members of one container. Maps, arrays and plain objects are all described in
// the same terms, with each old member named by its index in the base, so that one set of rules merges all three.

import { NO_KEY } from "../../base/members.js";
import type { AnyOrderedMap } from "../changes/containers.js";
import { diff } from "../changes/diff.js";
import { addTo } from "../match/align.js";
import { isInPlace, matchEqualItems, stayingItems, UNMATCHED } from "../match/match.js";
import { postFinder, seatOfReplacement, START } from "./seats.js";
import type { TreeEntry } from "./tree-entry.js";

/** A member that a side inserted or moved. */
export interface Placed {
  /** Its index in the base, or `UNMATCHED` if it is new. */
  readonly base: number;
  /** The side's member. */
  readonly entry: TreeEntry;
  /** Its key or its id. It is `NO_KEY` for an array item that has no id. */
  key: unknown;
  /** Where it belongs. As a rule that is the base index of the member that it follows; see `seats.ts`. */
  seat: number;
  /** The base index of the deleted member whose place it takes. */
  replaces?: number | undefined;
  /** The other side's placing of the same member, if both sides moved it or both added it. */
  twin?: Placed | undefined;
}

/** One side's changes to one container. */
export interface SideEdits {
  readonly deleted: ReadonlySet<number>;
  /** The values that are not the base's very own. They may still be equal to them. */
  readonly updated: ReadonlyMap<number, unknown>;
  /** In the side's order. */
  readonly placed: readonly Placed[];
  /** The side's index of a member of the base, or `UNMATCHED`. */
  indexInSide(index: number): number;
  /** The base's index of a member of the side, or `UNMATCHED`. */
  indexInBase(index: number): number;
}

/** The edits of a side that left a container alone. */
export const NO_EDITS: SideEdits = {
  deleted: new Set(),
  updated: new Map(),
  placed: [],
  indexInSide: (index) => index,
  indexInBase: (index) => index,
};

/**
 * The edits from one version of a map to another. O(d log n) for d edits. `displaced` has the base indexes of the
 * members whose keys now hold other entries. Each of them is a delete and an insert.
 */
export function editsOfMap(base: TreeEntry, side: TreeEntry, displaced: ReadonlySet<number>): SideEdits {
  const [before, after] = [base.content as AnyOrderedMap, side.content as AnyOrderedMap];
  const deleted = new Set<number>();
  const updated = new Map<number, unknown>();
  const indexes = new Set<number>();
  for (const change of diff(before, after)) {
    if (change.op === "delete") deleted.add(before.indexOf(change.key));
    else if (change.op === "update") updated.set(before.indexOf(change.key), change.to);
    else indexes.add(after.indexOf(change.key));
  }
  for (const index of displaced) {
    updated.delete(index);
    deleted.add(index);
    indexes.add(after.indexOf(before.keyAt(index)));
  }

  const indexInSide = (index: number): number => (deleted.has(index) ? UNMATCHED : after.indexOf(before.keyAt(index)));
  const indexInBase = (index: number): number => {
    const baseIndex = before.indexOf(after.keyAt(index));
    return displaced.has(baseIndex) ? UNMATCHED : baseIndex;
  };
  const placed: Placed[] = [];
  let seat = START;
  for (const index of [...indexes].sort((a, b) => a - b)) {
    const entry = side.member(index);
    // Placed members in a row share the seat of the first.
    const startsRun = placed.at(-1)?.entry.index !== index - 1;
    if (startsRun && index > 0) seat = indexInBase(index - 1);
    placed.push({ base: indexInBase(index), entry, key: entry.key, seat });
  }
  markReplacements(base, deleted, placed);
  return { deleted, updated, placed, indexInBase, indexInSide };
}

/** The edits from one version of a plain object to another, with `displaced` as for a map. */
export function editsOfRecord(base: TreeEntry, side: TreeEntry, displaced: ReadonlySet<number>): SideEdits {
  const keys = base.properties;
  let indexes: Map<unknown, number> | undefined;
  const matches = side.properties.map((key, index) =>
    key === keys[index] ? index : ((indexes ??= new Map(keys.map((each, i) => [each, i]))).get(key) ?? UNMATCHED),
  );
  if (displaced.size > 0) matches.forEach((match, index) => displaced.has(match) && (matches[index] = UNMATCHED));
  const edits = editsOfList(base, side, matches, (entry) => entry.key);
  markReplacements(base, edits.deleted, edits.placed);
  return edits;
}

/** The edits from one version of an array or a plain object to another, given which old member each new one is. */
export function editsOfList(
  base: TreeEntry,
  side: TreeEntry,
  matches: readonly number[],
  keyOfNew: (entry: TreeEntry) => unknown,
): SideEdits {
  const updated = new Map<number, unknown>();
  const placed: Placed[] = [];
  const sideIndexes = new Array<number>(base.size).fill(UNMATCHED);
  const staying = isInPlace(matches, base.size) ? undefined : stayingItems(matches);
  let seat = START;
  matches.forEach((match, index) => {
    if (staying?.[index] ?? true) {
      seat = match;
    } else {
      const entry = side.member(index);
      placed.push({ base: match, entry, key: match === UNMATCHED ? keyOfNew(entry) : NO_KEY, seat });
    }
    if (match === UNMATCHED) return;
    sideIndexes[match] = index;
    const value = side.at(index)[1];
    if (!Object.is(value, base.at(match)[1])) updated.set(match, value);
  });

  const deleted = new Set<number>();
  sideIndexes.forEach((index, match) => index === UNMATCHED && deleted.add(match));
  return {
    deleted,
    updated,
    placed,
    indexInBase: (index) => matches[index],
    indexInSide: (index) => sideIndexes[index],
  };
}

/** Whether a placed member is a new array item with no id, which only its value can tell from others. */
export function isAnonymous({ base, key }: Placed): boolean {
  return base === UNMATCHED && key === NO_KEY;
}

/** Between two posts, a new key replaces a deleted one if they are the only two, or if their values are equal. */
function markReplacements(base: TreeEntry, deleted: ReadonlySet<number>, placed: readonly Placed[]): void {
  if (deleted.size === 0 || placed.length === 0) return;
  const postOf = postFinder([...deleted, ...placed.map((each) => each.base)]);
  const deletedByPost = new Map<number, number[]>();
  const addedByPost = new Map<number, Placed[]>();
  for (const index of [...deleted].sort((a, b) => a - b)) addTo(deletedByPost, postOf(index), index);
  for (const each of placed) if (each.base === UNMATCHED) addTo(addedByPost, each.seat, each);

  for (const [post, added] of addedByPost) {
    const olds = deletedByPost.get(post);
    if (!olds) continue;
    const oldValues = olds.map((index) => base.at(index)[1]);
    const newValues = added.map(({ entry }) => entry.value);
    const matches = olds.length === 1 && added.length === 1 ? [0] : matchEqualItems(oldValues, newValues);
    stayingItems(matches).forEach((stays, i) => stays && (added[i].replaces = olds[matches[i]]));
  }
  // What comes after a replacement follows the key that was replaced.
  let seat = START;
  for (const each of placed) {
    seat = each.replaces ?? Math.max(seat, each.seat);
    each.seat = each.replaces === undefined ? seat : seatOfReplacement(seat);
  }
}
