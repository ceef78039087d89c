// With `identify`, one side can give the key of an old member to another entry, which is a delete and an insert. If the
// old member is to stay all the same, because the other side edited it or it has nowhere else to go, the two conflict.

import { UNMATCHED } from "../../match/match.js";
import type { Conflicts, Versions } from "../conflicts.js";
import type { Placed } from "../edits.js";
import type { TreeEntry } from "../tree-entry.js";
import type { Places } from "./places.js";

/** How the contests for the keys of one container came out. */
export interface Contests {
  /** For each contested member, the value that it keeps its key with, or `undefined` if it has lost. */
  readonly winners: ReadonlyMap<TreeEntry, TreeEntry | undefined>;
  /** The placed members of each side, without those that have lost. */
  readonly placed: Placed[][];
}

/** Decides the contests in a container of the base. `versionsOf` gives a member as each side has it there. */
export function contestKeys(
  container: TreeEntry,
  placed: readonly Placed[][],
  versionsOf: (member: TreeEntry) => Versions,
  places: Places,
  conflicts: Conflicts,
): Contests {
  const winners = new Map<TreeEntry, TreeEntry | undefined>();

  function getsKey({ base, entry, key }: Placed, side: number): boolean {
    const member = base === UNMATCHED ? container.memberUnder(key) : undefined;
    if (!member) return true;
    // It has lost to the other side's newcomer already.
    if (winners.has(member) && !winners.get(member)) return true;
    const kept = versionsOf(member)[side === 0 ? "theirs" : "mine"];
    const relocation = places.relocationOf(member);
    const stays = relocation ? relocation.places[0] === member : kept && places.hasChanged(1 - side, member, kept);
    if (!stays) return true;

    const rivals = side === 0 ? { mine: entry, theirs: kept ?? member } : { mine: kept ?? member, theirs: entry };
    const winner = conflicts.decide(member.path, { base: member, ...rivals }, relocation);
    winners.set(member, winner === entry ? undefined : winner);
    return winner === entry;
  }

  return { winners, placed: placed.map((own, side) => own.filter((each) => getsKey(each, side))) };
}
