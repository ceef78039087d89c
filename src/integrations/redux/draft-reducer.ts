// Redux Toolkit gives a case reducer a draft of Immer's, which stops at a map. The recipe gets a draft of ours instead.

import { type Action, current, isDraft } from "@reduxjs/toolkit";
import { callable } from "../../base/callbacks.js";
import { draftStateOf } from "../../base/drafts.js";
import { type AnyRecord, kindOf } from "../../base/kinds.js";
import { propertiesOf } from "../../base/members.js";
import { type Draft, produce } from "../../state/drafts/produce.js";

/**
 * A case reducer for `createSlice` and `createReducer` whose `state` is a draft, as in `produce`. So it can write to a
 * map and to the values in one.
 */
export function draftReducer<State, A extends Action = Action, Recipe = unknown>(
  recipe: Recipe & ((state: Draft<State>, action: A) => NoInfer<State | Draft<State>> | undefined | void),
): (state: State, ...action: Recipe extends (state: never) => unknown ? [] : [action: A]) => State;
export function draftReducer(
  recipe: (state: unknown, action: unknown) => unknown,
): (state: unknown, action?: unknown) => unknown {
  callable(recipe, "the recipe");
  return (state, action) => {
    let isReplaced = false;
    const run = (draft: unknown): unknown => {
      const returned = recipe(draft, action);
      isReplaced = returned !== undefined && returned !== draft;
      return returned;
    };
    // One case reducer may call another, and then expects its own draft to be changed.
    if (draftStateOf(state)) {
      const returned = run(state);
      return isReplaced ? returned : state;
    }
    if (!isDraft(state)) return produce(state, run);
    const base = current(state);
    const next = produce(base, run);
    if (next === base) return state;
    if (isReplaced || kindOf(base) === "map" || kindOf(base) === "set") return next;
    writeBack(state as AnyRecord, base as AnyRecord, next as AnyRecord);
    return state;
  };
}

/** Makes the Immer draft of an object or array, whose value is `base`, hold the members of `next`. */
function writeBack(draft: AnyRecord, base: AnyRecord, next: AnyRecord): void {
  for (const key of propertiesOf(base)) if (!Object.hasOwn(next, key)) delete draft[key];
  for (const key of propertiesOf(next))
    if (!Object.hasOwn(base, key) || !Object.is(base[key], next[key])) draft[key] = next[key];
  if (Array.isArray(next)) draft.length = next.length;
}
