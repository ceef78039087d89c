// All that the editor knows. Only the document is in the history; the selection, search and folds are not undone.

import { equal, type Value } from "persistent-ordered-map";
import { createHistory, type History, record } from "persistent-ordered-map/history";
import type { Edited } from "../document/edits";
import { createOutliner, type OutlineNode } from "../document/outline";
import type { Container } from "../document/paths";
import { indexesOf } from "../document/rows";
import type { Revision } from "../file/editions";
import type { Doc, OpenFile } from "../file/open";
import type { Merge } from "./merge";

/** A text that has been outside the editor: it was opened, saved or merged in. */
export interface Version {
  readonly label: string;
  readonly text: string;
  readonly isCopy?: boolean;
}

/** The editor's state. It is never changed in place. */
export interface State {
  readonly name: string;
  /** The text that edits are written into: the opened file, or the newest copy that was merged. */
  readonly file: OpenFile;
  readonly history: History<Doc>;
  /** The document as it was last opened or saved, unless a copy has been merged since. */
  readonly saved?: Doc;
  /** The texts that someone else's copy may have been made from, oldest first. */
  readonly versions: readonly Version[];
  readonly merge?: Merge;

  readonly query: string;
  /** Folds go by identity, so they follow a container that is moved or renamed. An alias folds with its anchor. */
  readonly folded: ReadonlySet<Container>;
  readonly outliner: (root: Value) => OutlineNode;
  readonly outline: OutlineNode;

  /** Rows are selected by number, so a command can only act on rows that are shown. */
  readonly selected: ReadonlySet<number>;
  readonly cursor: number;
  /** The row at which a range starts. */
  readonly anchor: number;
  /** The text field that is open on the cursor's row. */
  readonly field?: {
    readonly part: "key" | "value" | "comment" | "commentAbove";
    /** For a new row, the history from before the row. */
    readonly beforeAdding?: History<Doc>;
    /** For a comment, the text that it has in the file. */
    readonly comment?: string;
    /** For a comment that was refused, the text that was typed. */
    readonly typed?: string;
  };

  readonly problem?: string;
  readonly busy?: string;
}

/** Something that the user does. It may throw an error, which is shown, and then nothing changes. */
export type Command = (state: State) => State;

/** The state for a file that has just been opened. */
export function initialState(name: string, file: OpenFile): State {
  const folded = new Set<Container>();
  const outliner = createOutliner("", folded);
  return {
    name,
    file,
    history: createHistory(file.doc),
    saved: file.doc,
    versions: [{ label: `${name}, as opened`, text: file.source }],
    query: "",
    folded,
    outliner,
    outline: outliner(file.doc.root),
    selected: new Set([0]),
    cursor: 0,
    anchor: 0,
  };
}

/** Selects some rows, or if there are none, the row that is now at the cursor. It closes the text field. */
export function withSelection(state: State, indexes: (number | undefined)[] = []): State {
  const shown = indexes.filter((index) => index !== undefined);
  const rows = shown.length ? shown : [Math.min(state.cursor, state.outline.height - 1)];
  return { ...state, selected: new Set(rows), anchor: rows[0], cursor: rows.at(-1)!, field: undefined };
}

/** Shows the present of another history. */
export function withHistory(state: State, history: History<Doc>): State {
  return withSelection({ ...state, history, outline: state.outliner(history.present.root), problem: undefined });
}

/** Records a document as one undo step. */
export const withDoc = (state: State, label: string, doc: Doc) =>
  withHistory(state, record(state.history, doc, { label }));

/** Records a new root as one undo step, unless nothing changed. */
export function withStep(state: State, label: string, root: Value, revision: Revision = {}): State {
  const { file, history } = state;
  if (!revision.annotation && equal(root, history.present.root)) return withHistory(state, history);
  return withDoc(state, label, file.revise(history.present, root, revision).doc);
}

/** Records an edit, and selects what it wrote. */
export function withEdit(state: State, label: string, { root, parent, keys }: Edited, revision?: Revision): State {
  const next = withStep(state, label, root, revision);
  return withSelection(next, indexesOf(next.outline, parent, keys));
}

/** The versions with one more, unless they have its text already. */
export const withVersion = (versions: readonly Version[], version: Version) =>
  versions.some(({ text }) => text === version.text) ? versions : [...versions, version];

/** Whether closing the document would lose edits. */
export const hasUnsavedEdits = ({ history, saved }: State) => !equal(history.present, saved);
