// Runs one recipe: makes its drafts, checks what it returns, and ends them.

import { describe } from "../../base/describe.js";
import { draftStateOf, immerStateOf } from "../../base/drafts.js";
import { OrderedError } from "../../base/errors.js";
import { type AnyRecord, hasMethod } from "../../base/kinds.js";
import type { OrderedMap } from "../../map/ordered-map.js";
import { ArrayState } from "./array-draft.js";
import { draftKindOf } from "./containers.js";
import { unchangedBaseOf } from "./immer.js";
import { MapState, SetState } from "./native-drafts.js";
import { ObjectState } from "./object-draft.js";
import { OrderedState } from "./ordered-draft.js";
import { settle } from "./settle.js";
import type { DraftState, Scope } from "./state.js";

/** A function that writes to a draft. */
export type Recipe = (draft: unknown, ...args: unknown[]) => unknown;

class RecipeScope implements Scope {
  isOver = false;
  pose: Scope["pose"];

  constructor(pose: Scope["pose"]) {
    this.pose = pose;
  }

  stateFor(origin: unknown, parent: DraftState | undefined, key: unknown, isAdded: boolean): DraftState | undefined {
    const base = withoutDraft(origin);
    const provenance = { scope: this, parent, key, origin, isAdded };
    switch (draftKindOf(base)) {
      case undefined:
        return undefined;
      case "ordered":
        return new OrderedState(base as OrderedMap<unknown, unknown>, provenance);
      case "array":
        return new ArrayState(base as AnyRecord, provenance);
      case "map":
        return new MapState(base as Map<unknown, unknown>, provenance);
      case "set":
        return new SetState(base as Set<unknown>, provenance);
      default:
        return new ObjectState(base as AnyRecord, provenance);
    }
  }

  currentOf(state: DraftState): unknown {
    return settle(state, "share");
  }
}

/** A draft of another recipe, ours or Immer's, must not be written to, so its value takes its place. */
function withoutDraft(origin: unknown): unknown {
  const state = draftStateOf(origin);
  if (state) return state.current();
  return immerStateOf(origin) ? (unchangedBaseOf(origin) ?? settle(origin, "share")) : origin;
}

/** The state after a recipe. Unless the recipe returns a replacement, `finish` makes it from the root's draft. */
export function runRecipe(base: unknown, recipe: Recipe, pose?: Scope["pose"], finish = frozenResult): unknown {
  const scope = new RecipeScope(pose);
  const root = scope.stateFor(base, undefined, undefined, false);
  const draft = root ? root.draft : base;
  try {
    const returned = recipe(draft);
    if (returned === undefined || returned === draft) return root ? finish(root) : base;
    checkReplacement(returned, root);
    return settle(returned, "freeze", scope);
  } finally {
    scope.isOver = true;
  }
}

function frozenResult(root: DraftState): unknown {
  return settle(root, "freeze", root.scope);
}

function checkReplacement(returned: unknown, root: DraftState | undefined): void {
  if (!draftStateOf(returned) && hasMethod(returned, "then")) {
    // The recipe fails at its next use of the draft, and that must not end the process as well.
    returned.then(undefined, () => {});
    throw new OrderedError(
      "INCOMPATIBLE_TYPES",
      "a recipe cannot be async; await the data first, and then call produce",
    );
  }
  // `(draft) => draft.cards.delete(id)` must not make the map the whole state on the day that the id is absent.
  if (root?.isWritten && (root.stateIn(returned)?.isWritten || root.current() !== root.base)) {
    throw new OrderedError(
      "INCOMPATIBLE_TYPES",
      `the recipe edited its draft and also returned ${describe(returned)}; to return nothing, put its body in braces`,
    );
  }
}
