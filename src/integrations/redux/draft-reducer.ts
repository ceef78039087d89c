// Redux Toolkit gives a case reducer a draft of Immer's, which stops at a map. The recipe gets a draft of ours instead,
// which poses as Immer's (`pose.ts`). If Immer's draft was given, the changes are written back to it (`write-back.ts`).

import { type Action, current, isDraft, original } from "@reduxjs/toolkit";
import { callable } from "../../base/callbacks.js";
import { draftStateOf } from "../../base/drafts.js";
import type { Draft } from "../../state/drafts/produce.js";
import { type Recipe, runRecipe } from "../../state/drafts/recipe.js";
import { DraftState } from "../../state/drafts/state.js";
import { pose } from "./pose.js";
import { Mirrors, writeBack } from "./write-back.js";

/**
 * A case reducer for `createSlice` and `createReducer` whose `state` is a draft, as in `produce`. So it can write to a
 * map and to the values in one. Redux Toolkit's own helpers take that draft for Immer's.
 */
export function draftReducer<State, A extends Action = Action, Reducer = unknown>(
  recipe: Reducer & ((state: Draft<State>, action: A) => NoInfer<State | Draft<State>> | undefined | void),
): (state: State, ...action: Reducer extends (state: never) => unknown ? [] : [action: A]) => State;
export function draftReducer(recipe: Recipe): (state: unknown, action?: unknown) => unknown {
  callable(recipe, "the recipe");
  return (state, action) => {
    const run = (draft: unknown): unknown => recipe(draft, action);
    // One case reducer may call another, and then expects its own draft to be changed.
    if (draftStateOf(state)) return runOnOurs(state, run);
    return isDraft(state) ? runOnImmers(state as object, run) : runRecipe(state, run, pose);
  };
}

function runOnOurs(draft: unknown, run: Recipe): unknown {
  const state = draftStateOf(draft);
  // The draft may be one of `produce`.
  if (state instanceof DraftState) state.scope.pose ??= pose;
  const returned = run(draft);
  return returned === undefined ? draft : returned;
}

function runOnImmers(draft: object, run: Recipe): unknown {
  const base = current(draft);
  // The caller may have changed its draft already, and the original is older than that.
  const originalOf = (state: DraftState): unknown => {
    const mirror = new Mirrors(draft).of(state);
    return mirror ? original(mirror) : state.base;
  };
  const poseAsMirror = (state: DraftState): object => pose(state, () => originalOf(state));
  const next = runRecipe(base, run, poseAsMirror, (root) => writeBack(root, draft));
  return next === base ? draft : next;
}
