// Merging a copy of the file that someone else has changed.

import { type Conflict, equal, merge3, type Value } from "persistent-ordered-map";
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
    const sides = [state.file.doc.root, state.history.present.root, file.doc.root] as const;
    const { value, conflicts } = merge3(...sides, { resolve: () => "theirs" });
    // Edits are now written into the newer text, which keeps its spellings and comments.
    const merged = { ...state, file, saved: file.doc, merge: { name, sides, conflicts } };
    const received = withHistory(merged, receive(state.history, { ...state.history.present, root: value }));
    if (conflicts.length === 0) return received;
    const kept = merge3(...sides, { resolve: () => "mine" }).value;
    return withStep(received, `Keep my side of ${counted(conflicts.length, "conflict")}`, kept);
  };
}

/** Switches one conflict to the other side's version, and keeps the edits that were made since the merge. */
export function takeTheirs({ sides, conflicts }: Merge, index: number): Command {
  return (state) => {
    const { kind, path } = conflicts[index];
    const isChosen = (conflict: Conflict) => conflict.kind === kind && equal(conflict.path, path);
    const kept = merge3(...sides, { resolve: () => "mine" }).value;
    const switched = merge3(...sides, { resolve: (conflict) => (isChosen(conflict) ? "theirs" : "mine") }).value;
    const { value } = merge3(kept, state.history.present.root, switched, { resolve: () => "theirs" });
    return withStep(state, `Take their ${nameOf(path)}`, value);
  };
}
