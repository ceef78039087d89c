// A draft is changed in place, so once it has changed, the state that a step should keep is out of reach.

import { draftStateOf, immerStateOf } from "../../base/drafts.js";
import { OrderedError } from "../../base/errors.js";

/** Throws if the history is a draft, ours or Immer's, whose present was changed in place. */
export function checkPresentUntouched(history: { readonly present: unknown }): void {
  if (draftStateOf(history) && draftStateOf(history.present)?.isWritten)
    throw lostState("a draft", "with produce(current(history).present, recipe)");
  const state = immerStateOf(history) && immerStateOf(history.present);
  // Minified builds rename the flag, but it is always the first boolean.
  if (state && (state.modified_ ?? Object.values(state).find((field) => typeof field === "boolean")))
    throw lostState("an Immer draft", "from Immer's original(history)");
}

function lostState(draft: string, advice: string): OrderedError {
  return new OrderedError(
    "UNSUPPORTED_SOURCE",
    `the history is ${draft} whose present was changed in place, so the state to undo to is lost; ` +
      `compute the next state ${advice}, or wrap the reducer in undoable`,
  );
}
