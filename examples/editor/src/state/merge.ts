// Merging a copy of the file that someone else has changed.

import { type Conflict, merge3, type Value } from "persistent-ordered-map";
import { receive } from "persistent-ordered-map/history";
import { nameOf } from "../document/paths";
import { counted } from "../document/text";
import type { OpenFile } from "../file/open";
import { type Command, withHistory, withStep } from "./state";

/** The last merge: its three sides, and where they disagreed. */
export interface Merge {
  readonly name: string;
  readonly sides: readonly [base: Value, mine: Value, theirs: Value];
  readonly conflicts: readonly Conflict[];
}

/**
 * Takes in a newer copy. All of its changes are received, so no undo takes them back. Where they conflict with the
 * user's edits, those are put back on top as one step, and undoing that step leaves the other side's version.
 */
export function mergeCopy(name: string, file: OpenFile): Command {
  return (state) => {
    const sides = [state.file.value, state.history.present, file.value] as const;
    const { value, conflicts } = merge3(...sides, { resolve: () => "theirs" });
    // Edits are now written into the newer text, which keeps the comments that were added there.
    const merged = { ...state, file, saved: file.value, merge: { name, sides, conflicts } };
    const received = withHistory(merged, receive(state.history, value));
    if (conflicts.length === 0) return received;
    const kept = merge3(...sides, { resolve: () => "mine" }).value;
    return withStep(received, `Keep my side of ${counted(conflicts.length, "conflict")}`, kept);
  };
}

/** Switches one conflict to the other side's version, and keeps the edits that were made since the merge. */
export function takeTheirs({ sides, conflicts }: Merge, index: number): Command {
  return (state) => {
    let seen = 0;
    const kept = merge3(...sides, { resolve: () => "mine" }).value;
    const switched = merge3(...sides, { resolve: () => (seen++ === index ? "theirs" : "mine") }).value;
    const { value } = merge3(kept, state.history.present, switched, { resolve: () => "theirs" });
    return withStep(state, `Take their ${nameOf(conflicts[index].path)}`, value);
  };
}
