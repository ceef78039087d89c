// Editing a comment. Only the text knows the comments, so these wait for the worker.

import { nameOf } from "../document/paths";
import { indexOf } from "../document/rows";
import { cursorRow } from "./navigation";
import { withDoc, withHistory, withSelection } from "./state";
import { getState, run, whileBusy } from "./store";

/** The comment at the end of a row's line, or the lines above it. */
export type CommentPart = "comment" | "commentAbove";

/** Opens the text field on one of the cursor's comments. */
export function editComment(part: CommentPart) {
  return whileBusy("Reading the comment…", async () => {
    const { file, history, cursor } = getState();
    if (!file.allowsComments) throw new Error("A comment would make this file invalid JSON. Name it .jsonc first.");
    const [notes] = await file.notes(history.present, [cursorRow(getState()).path]);
    run((state) =>
      state.history === history && state.cursor === cursor
        ? { ...withSelection(state), field: { part, comment: notes[part] ?? "" } }
        : state,
    );
  });
}

/**
 * Takes the comment in the text field. An empty one is removed. The step is recorded at once, so that the save or undo
 * that ended the edit finds it. If the worker then refuses the comment, the step goes and the field opens again.
 */
export function commitComment(part: CommentPart, typed: string) {
  const before = getState();
  const { file, history, field } = before;
  if (field?.part !== part) return;
  if (typed === field.comment) return run(withSelection);
  const { path } = cursorRow(before);
  const annotation = { path, [part]: typed || null };
  const { doc, refusal } = file.revise(history.present, history.present.root, { annotation });
  run((state) => withDoc(state, `Comment on ${nameOf(path)}`, doc));
  refusal.then((problem) => {
    if (!problem) return;
    run((state) => {
      // The user has gone on to something else. The message holds the comment.
      if (state.history.present !== doc || state.field) return { ...state, problem };
      const reverted = withHistory(state, history);
      const row = indexOf(reverted.outline, path);
      return { ...withSelection(reverted, [row]), field: row === undefined ? undefined : { ...field, typed }, problem };
    });
  });
}
