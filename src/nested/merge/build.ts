// Builds a merged container from what was decided about its members.

import type { AnyOrderedMap } from "../changes/containers.js";
import { UNMATCHED } from "../match/match.js";
import { rebuilt } from "../values/rebuild.js";
import type { SideEdits } from "./edits.js";
import { START } from "./seats.js";
import { fieldOf, type TreeEntry } from "./tree-entry.js";

/** A member that either side inserted or moved, or that was saved from a delete. */
export type RunMember = readonly [baseIndex: number, key: unknown, value: unknown];

/** What a merge decided for one container. Old members are named by their index in the base. */
export interface MergedMembers {
  readonly deleted: ReadonlySet<number>;
  /** The value of each old member that is not simply the base's. */
  readonly values: ReadonlyMap<number, unknown>;
  /** The placed members, by the post that they follow, in order. */
  readonly runs: ReadonlyMap<number, readonly RunMember[]>;
}

/** The merged container, without its tags. It is mine's own if that holds what was decided. */
export function build(base: TreeEntry, mine: TreeEntry, myEdits: SideEdits, merged: MergedMembers): unknown {
  if (base.kind === "ordered")
    return buildMap(base.content as AnyOrderedMap, mine.content as AnyOrderedMap, myEdits, merged);
  const members = listMembers(base, merged);
  const myValue = (key: unknown, index: number): unknown =>
    base.kind === "array" ? (mine.content as unknown[])[index] : fieldOf(mine.content, key);
  const isMine = members.length === mine.size && members.every(([key, value], i) => Object.is(value, myValue(key, i)));
  return isMine ? mine.content : rebuilt(mine.content, base.kind!, members);
}

/** The result is a version of `mine`, and costs what the two sides changed. */
function buildMap(base: AnyOrderedMap, mine: AnyOrderedMap, myEdits: SideEdits, merged: MergedMembers): unknown {
  const { deleted, values, runs } = merged;
  return mine.batch((draft) => {
    // A key that mine added goes again if it lost a conflict.
    if (myEdits.placed.length > 0) {
      const keys = new Set<unknown>();
      for (const run of runs.values()) for (const [, key] of run) keys.add(key);
      for (const { base: index, entry } of myEdits.placed) {
        if (index === UNMATCHED && !keys.has(entry.key)) draft.delete(entry.key);
      }
    }
    for (const index of deleted) draft.delete(base.keyAt(index));
    for (const [index, value] of values) draft.set(base.keyAt(index), value);
    for (const [post, run] of runs) {
      run.forEach(([, key, value], i) => {
        if (i === 0 && post === START) draft.prepend(key, value);
        else draft.insertAfter(key, value, i === 0 ? base.keyAt(post) : run[i - 1][1]);
      });
    }
  });
}

function listMembers(base: TreeEntry, { deleted, values, runs }: MergedMembers): (readonly [unknown, unknown])[] {
  const moved = new Set<number>();
  for (const run of runs.values()) for (const [index] of run) moved.add(index);
  const members: (readonly [unknown, unknown])[] = [];
  for (let index = START, { size } = base; index < size; index++) {
    if (index !== START && !deleted.has(index) && !moved.has(index)) {
      const member = base.at(index);
      members.push(values.has(index) ? [member[0], values.get(index)] : member);
    }
    for (const [, key, value] of runs.get(index) ?? []) members.push([key, value]);
  }
  return members;
}
