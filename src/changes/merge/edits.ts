// What one side of a merge did to the entries of one container. Maps, arrays and plain objects are all described in
// the same terms, with each old entry named by its index in the base, so that one set of rules merges all three.

import type { AnyOrderedMap } from "../containers.js";
import { diff } from "../diff.js";
import { stayingItems, UNMATCHED } from "../match/match.js";

/** The seat before the first entry. */
export const START = -1;

/** An entry that a side inserted or moved. */
export interface Placed {
  /** Its index in the base, or `UNMATCHED` if it is new. */
  readonly base: number;
  /** Its index in the side. */
  readonly index: number;
  /** The base index of the nearest earlier entry that the side left in place, or `START`. */
  readonly seat: number;
  /** Its key, or a stand-in for its id. It is `NO_KEY` for an array item that has no id. */
  readonly key: unknown;
  value: unknown;
  /** The same entry, where the other side placed it too. */
  twin?: Placed | undefined;
}

/** One side's changes to one container. */
export interface SideEdits {
  readonly deleted: ReadonlySet<number>;
  /** The values that are not the base's very own. They may still be equal to them. */
  readonly updated: ReadonlyMap<number, unknown>;
  /** In the side's order. */
  readonly placed: readonly Placed[];
}

/** The edits from one version of a map to another. O(d log n) for d edits. */
export function editsOfMap(base: AnyOrderedMap, side: AnyOrderedMap): SideEdits {
  const deleted = new Set<number>();
  const updated = new Map<number, unknown>();
  const indexes: number[] = [];
  for (const change of diff(base, side)) {
    if (change.op === "delete") deleted.add(base.indexOf(change.key));
    else if (change.op === "update") updated.set(base.indexOf(change.key), change.to);
    else indexes.push(side.indexOf(change.key));
  }

  const placed: Placed[] = [];
  for (const index of indexes.sort((a, b) => a - b)) {
    const [key, value] = side.at(index)!;
    const last = placed.at(-1);
    const seat = index === 0 ? START : last?.index === index - 1 ? last.seat : base.indexOf(side.keyAt(index - 1));
    placed.push({ base: base.indexOf(key), index, seat, key, value });
  }
  return { deleted, updated, placed };
}

/** The edits from one list of values to another, given which old value each new one is. */
export function editsOfList(
  base: readonly unknown[],
  side: readonly unknown[],
  matches: readonly number[],
  keyOf: (index: number) => unknown,
): SideEdits {
  const deleted = new Set(base.keys());
  const updated = new Map<number, unknown>();
  const placed: Placed[] = [];
  let seat = START;
  stayingItems(matches).forEach((stays, index) => {
    const [match, value] = [matches[index], side[index]];
    if (stays) seat = match;
    else placed.push({ base: match, index, seat, key: keyOf(index), value });
    if (match === UNMATCHED) return;
    deleted.delete(match);
    if (!Object.is(value, base[match])) updated.set(match, value);
  });
  return { deleted, updated, placed };
}
