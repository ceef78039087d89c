import { describe, mismatch } from "../data/describe.js";
import { currentOf, draftStateOf, immerStateOf } from "../data/drafts.js";
import { type AnyRecord, hasMethod } from "../data/kinds.js";
import { OrderedError } from "../errors.js";
import type { OrderedMap } from "../map/ordered-map.js";
import { ArrayState } from "./array-draft.js";
import { draftKindOf } from "./containers.js";
import { MapState, SetState } from "./native-drafts.js";
import { ObjectState } from "./object-draft.js";
import { OrderedState } from "./ordered-draft.js";
import { settle } from "./settle.js";
import type { DraftState, Scope } from "./state.js";
import type { Draft, RecipeResult, Undrafted } from "./types.js";

type Recipe = (draft: unknown, ...args: unknown[]) => unknown;

/**
 * The state after `recipe` has written to a draft of `base`. All that it did not change is shared, and if nothing
 * changed the result is `base` itself. O(log n) for each map entry touched, plus a copy of each changed object or array.
 */
export function produce<T>(base: T, recipe: (draft: Draft<T>) => RecipeResult<NoInfer<T>>): T;
/** A function that runs `recipe` on a draft of its first argument, and passes the other arguments on. */
export function produce<T, Args extends unknown[] = []>(
  recipe: (draft: NoInfer<Draft<T>>, ...args: Args) => RecipeResult<NoInfer<T>>,
): (base: T, ...args: Args) => T;
/** The same, where only the annotation of the draft says what the state's type is. */
export function produce<D, Args extends unknown[]>(
  recipe: (draft: D, ...args: Args) => NoInfer<D | Undrafted<D>> | undefined | void,
): (base: Undrafted<D>, ...args: Args) => Undrafted<D>;
export function produce(base: unknown, recipe?: unknown): unknown {
  if (typeof recipe === "function") return run(base, recipe as Recipe);
  if (typeof base !== "function") throw mismatch("a function as the recipe", recipe);
  if (recipe !== undefined) throw mismatch("no initial state after the recipe", recipe);
  return (state: unknown, ...args: unknown[]) => run(state, (draft) => (base as Recipe)(draft, ...args));
}

/**
 * A draft's value so far, as ordinary data that later edits leave alone. It also takes a new object, array or map that
 * holds drafts. The cost follows what the recipe has changed or added.
 */
export function current<T>(draft: T): T {
  return settle(draft, "copy") as T;
}

class RecipeScope implements Scope {
  isOver = false;

  stateFor(origin: unknown, parent: DraftState | undefined, isAdded: boolean): DraftState | undefined {
    // A draft of another recipe, ours or Immer's, must not be written to.
    const base = immerStateOf(origin) ? settle(origin, "share") : currentOf(origin);
    const source = { scope: this, parent, origin, isAdded };
    switch (draftKindOf(base)) {
      case undefined:
        return undefined;
      case "ordered":
        return new OrderedState(base as OrderedMap<unknown, unknown>, source);
      case "array":
        return new ArrayState(base as AnyRecord, source);
      case "map":
        return new MapState(base as Map<unknown, unknown>, source);
      case "set":
        return new SetState(base as Set<unknown>, source);
      default:
        return new ObjectState(base as AnyRecord, source);
    }
  }

  currentOf(state: DraftState): unknown {
    return settle(state, "share");
  }
}

function run(base: unknown, recipe: Recipe): unknown {
  const scope = new RecipeScope();
  const root = scope.stateFor(base, undefined, false);
  const draft = root ? root.draft : base;
  try {
    const returned = recipe(draft);
    if (returned === undefined || returned === draft) return root ? settle(root, "freeze", scope) : base;
    checkReplacement(returned, root);
    return settle(returned, "freeze", scope);
  } finally {
    scope.isOver = true;
  }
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
