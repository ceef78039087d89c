// Editing a comment. Only the text knows the comments, so these wait for the worker.

import { nameOf } from "../document/paths";
import { cursorRow } from "./navigation";
import { withSelection, withStep } from "./state";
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

/** Takes the comment in the text field. An empty one is removed. If it is refused, the field stays open. */
export function commitComment(part: CommentPart, text: string) {
  const { file, history, field } = getState();
  if (field?.part !== part) return;
  if (text === field.comment) return run(withSelection);
  const { path } = cursorRow(getState());
  return whileBusy("Writing the comment…", async () => {
    const { edition, done } = file.annotate(history.present, { path, [part]: text || null });
    await done;
    run((state) => withStep(state, `Comment on ${nameOf(path)}`, state.history.present.root, edition));
  });
}
