// An Immer draft is changed in place, so once it has changed, the state that a step should keep is out of reach.

import { OrderedError } from "../errors.js";

// Every version of Immer keeps a draft's bookkeeping under this symbol.
const DRAFT_STATE = Symbol.for("immer-state");

function draftStateOf(value: unknown): { readonly modified_?: boolean } | undefined {
  return typeof value === "object" && value !== null ? Reflect.get(value, DRAFT_STATE) : undefined;
}

/** Throws if the history is an Immer draft whose present was changed in place. */
export function checkPresentUntouched(history: { readonly present: unknown }): void {
  const state = draftStateOf(history) && draftStateOf(history.present);
  // Minified builds rename the flag, but it is always the first boolean.
  if (state && (state.modified_ ?? Object.values(state).find((field) => typeof field === "boolean"))) {
    throw new OrderedError(
      "UNSUPPORTED_SOURCE",
      "the history is an Immer draft whose present was changed in place, so the state to undo to is lost; " +
        "compute the next state from Immer's original(history), or wrap the reducer in undoable",
    );
  }
}
