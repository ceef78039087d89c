// Each kind of container, as a merge sees it: the two sides' edits, and how to build the result from what was decided.

import type { AnyRecord } from "../../data/kinds.js";
import { NO_KEY, propertiesOf } from "../../data/members.js";
import { rebuilt } from "../../values/rebuild.js";
import type { AnyOrderedMap } from "../containers.js";
import { equalItems, isInPlace, matchItems, UNMATCHED } from "../match/match.js";
import { Sketches } from "../match/sketch.js";
import { editsOfList, editsOfMap, type Placed, type SideEdits, START } from "./edits.js";

/** What a merge decided for one container. Old entries are named by their index in the base. */
export interface MergedMembers {
  readonly deleted: ReadonlySet<number>;
  /** The value of each entry that either side updated. */
  readonly values: ReadonlyMap<number, unknown>;
  /** The placed entries, by the entry that they follow, in order. */
  readonly runs: ReadonlyMap<number, readonly Placed[]>;
}

/** Three versions of one container. */
export interface Versions {
  readonly mine: SideEdits;
  readonly theirs: SideEdits;
  /** The key and the value of an entry of the base. */
  entryAt(index: number): readonly [key: unknown, value: unknown];
  /** The merged container. It is mine itself if the outcome is what mine holds. */
  build(outcome: MergedMembers): unknown;
}

/** Three versions of an ordered map. The result is a version of `mine`, and costs what the two sides changed. */
export function mapVersions(base: AnyOrderedMap, mine: AnyOrderedMap, theirs: AnyOrderedMap): Versions {
  const build = ({ deleted, values, runs }: MergedMembers): unknown =>
    mine.batch((draft) => {
      for (const index of deleted) draft.delete(base.keyAt(index));
      for (const [index, value] of values) draft.set(base.keyAt(index), value);
      for (const [anchor, run] of runs) {
        let previous = anchor === START ? NO_KEY : base.keyAt(anchor);
        for (const { base: index, key, value: placedValue } of run) {
          const value = index !== UNMATCHED && draft.has(key) ? draft.get(key) : placedValue;
          if (previous === NO_KEY) draft.prepend(key, value);
          else draft.insertAfter(key, value, previous);
          previous = key;
        }
      }
    });
  return { mine: editsOfMap(base, mine), theirs: editsOfMap(base, theirs), entryAt: (index) => base.at(index)!, build };
}

/** Three versions of an array, or nothing if mine and theirs are equal. */
export function arrayVersions(
  base: readonly unknown[],
  mine: readonly unknown[],
  theirs: readonly unknown[],
  idOf: ((item: unknown) => unknown) | undefined,
): Versions | undefined {
  const matches = [mine, theirs].map((side) => matchItems(base, side, { idOf }));
  // Where items repeat, two equal sides can be matched to the base in different ways.
  if (!matches.every((each) => isInPlace(each, base.length)) && equalItems(mine, theirs)) return undefined;

  const ids = new Sketches([], []);
  const [myEdits, theirEdits] = [mine, theirs].map((side, i) =>
    editsOfList(base, side, matches[i], (index) => {
      const id = matches[i][index] === UNMATCHED ? idOf?.(side[index]) : undefined;
      return id === undefined ? NO_KEY : ids.label(id);
    }),
  );
  const entryAt: Versions["entryAt"] = (index) => [index, base[index]];
  const build = (outcome: MergedMembers): unknown => {
    const items = entriesOf(outcome, base.length, entryAt);
    const isMine = items.length === mine.length && items.every(([, item], i) => Object.is(item, mine[i]));
    return isMine ? mine : rebuilt(mine, "array", items);
  };
  return { mine: myEdits, theirs: theirEdits, entryAt, build };
}

/** Three versions of a plain object. Its order means nothing to `equal`, but is kept where that is possible. */
export function recordVersions(base: AnyRecord, mine: AnyRecord, theirs: AnyRecord): Versions {
  const keys = propertiesOf(base);
  const indexes = new Map(keys.map((key, index) => [key, index]));
  const values = keys.map((key) => base[key]);
  const [myEdits, theirEdits] = [mine, theirs].map((side) => {
    const sideKeys = propertiesOf(side);
    const matches = sideKeys.map((key) => indexes.get(key) ?? UNMATCHED);
    const sideValues = sideKeys.map((key) => side[key]);
    return editsOfList(values, sideValues, matches, (index) => sideKeys[index]);
  });
  const entryAt: Versions["entryAt"] = (index) => [keys[index], values[index]];
  const build = (outcome: MergedMembers): unknown => {
    const entries = entriesOf(outcome, keys.length, entryAt);
    const myKeys = new Set<unknown>(propertiesOf(mine));
    const isMine = ([key, value]: ListedEntry): boolean =>
      myKeys.has(key) && Object.is(value, mine[key as PropertyKey]);
    return entries.length === myKeys.size && entries.every(isMine) ? mine : rebuilt(mine, "record", entries);
  };
  return { mine: myEdits, theirs: theirEdits, entryAt, build };
}

type ListedEntry = ReturnType<Versions["entryAt"]>;

function entriesOf(
  { deleted, values, runs }: MergedMembers,
  length: number,
  entryAt: Versions["entryAt"],
): ListedEntry[] {
  const oldEntry = (index: number): ListedEntry =>
    values.has(index) ? [entryAt(index)[0], values.get(index)] : entryAt(index);
  const moved = new Set([...runs.values()].flat().map(({ base }) => base));
  const entries: ListedEntry[] = [];
  for (let index = START; index < length; index++) {
    if (index !== START && !deleted.has(index) && !moved.has(index)) entries.push(oldEntry(index));
    for (const { base, key, value } of runs.get(index) ?? []) {
      entries.push(base === UNMATCHED ? [key, value] : oldEntry(base));
    }
  }
  return entries;
}
