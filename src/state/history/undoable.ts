import { optionalFunction } from "../../base/callbacks.js";
import { mismatch } from "../../base/describe.js";
import { currentOf } from "../../base/drafts.js";
import { type IdentityOptions, identityOptionsIn } from "../../nested/merge/ids.js";
import {
  cancel,
  checkCount,
  clearHistory,
  createHistory,
  type History,
  isHistory,
  receive,
  record,
  redo,
  storedLimit,
  undo,
  withLimit,
  withPresent,
} from "./history.js";

/** Options for `undoable`. */
export interface UndoableOptions<State, Action, Name extends string = string> extends IdentityOptions {
  /** The most undo steps to keep. It overrides the limit of a preloaded history. */
  readonly limit?: number | undefined;
  /** An action that this accepts is someone else's change: it is received, and undo and redo keep it. */
  readonly external?: ((action: Action) => boolean) | undefined;
  /** An action that this turns down changes `present`, adds no step and keeps the redo steps. An undo loses it. */
  readonly filter?: ((action: Action, nextState: State, history: History<State>) => boolean) | undefined;
  /** Actions in a row for which this gives one group are one step. Null and `undefined` are no group. */
  readonly groupBy?: ((action: Action, nextState: State, history: History<State>) => unknown) | undefined;
  /** An `external` action does not end the open group, so a drag stays one step while messages arrive. */
  readonly keepGroup?: boolean | undefined;
  /** Gives the label of an action's step. A group keeps its first label. */
  readonly label?: ((action: Action, nextState: State) => string | undefined) | undefined;
  /** Starts the types of the three actions, and so keeps two histories in one store apart. The default is `history`. */
  readonly name?: Name | undefined;
}

/** A reducer whose state is a history, with the creators of its own actions. */
export interface UndoableReducer<State, Action, Name extends string = string, Rest extends unknown[] = []> {
  (
    state: History<State> | State | undefined,
    action: Action | { type: `${Name}/${"undo" | "redo" | "clear"}` },
    ...rest: Rest
  ): History<State>;
  /** The action that undoes a number of steps. With anything but a number, such as a click event, it undoes one. */
  undo(steps?: unknown): { type: `${Name}/undo` };
  /** The action that redoes a number of steps. With anything but a number, it redoes one. */
  redo(steps?: unknown): { type: `${Name}/redo` };
  /** The action that takes back the step of the open group, and leaves nothing to redo. */
  cancel(): { type: `${Name}/undo` };
  /** The action that drops all steps. */
  clear(): { type: `${Name}/clear` };
}

/** An action of a history's own. `cancel` has no type to itself, since a slice of that name may use it already. */
interface OwnAction {
  readonly type?: unknown;
  readonly meta?: { readonly steps?: unknown; readonly cancel?: unknown } | null;
}

// Redux sends these when it makes a store or swaps its reducer. Defaults that they fill in are nothing to undo.
const SETUP_ACTION = /^@@(redux\/|INIT)/;
// redux-persist loads saved state with these. An undo must not take that state away.
const LOADING_ACTION = /^persist\/(PERSIST|REHYDRATE)$/;

/**
 * Wraps a reducer, for Redux or `useReducer`, so that its state is a history. A state that is not a history becomes
 * the `present` of a new one. Any further arguments are passed on to the reducer.
 */
export function undoable<State, Action, Name extends string = "history", Rest extends unknown[] = []>(
  reducer: (state: State | undefined, action: Action, ...rest: Rest) => State,
  options?: UndoableOptions<NoInfer<State>, NoInfer<Action>, Name>,
): UndoableReducer<State, Action, Name, Rest>;
/** Wraps a reducer with no initial state of its own, as `useReducer` takes. */
export function undoable<State, Action, Name extends string = "history", Rest extends unknown[] = []>(
  reducer: (state: State, action: Action, ...rest: Rest) => State,
  options?: UndoableOptions<NoInfer<State>, NoInfer<Action>, Name>,
): UndoableReducer<State, Action, Name, Rest>;
export function undoable<State, Action>(
  reducer: (state: State | undefined, action: Action, ...rest: unknown[]) => State,
  options?: UndoableOptions<State, Action>,
): UndoableReducer<State, Action, string, unknown[]> {
  if (typeof reducer !== "function") throw mismatch("a reducer", reducer);
  const { keepGroup, limit, name = "history" } = options ?? {};
  const external = optionalFunction(options?.external, "external");
  const filter = optionalFunction(options?.filter || undefined, "filter");
  const groupBy = optionalFunction(options?.groupBy, "groupBy");
  const label = optionalFunction(options?.label, "label");
  const identity = identityOptionsIn({ idOf: options?.idOf, identify: options?.identify });
  const ownLimit = storedLimit(limit);
  const types = { undo: `${name}/undo`, redo: `${name}/redo`, clear: `${name}/clear` } as const;

  function reduce(state: History<State> | State | undefined, given: unknown, ...rest: unknown[]): History<State> {
    const action = given as Action;
    if (state === undefined) return createHistory(reducer(undefined, action, ...rest), { limit });
    let history = (isHistory(state) ? currentOf(state) : createHistory(state)) as History<State>;
    if (limit !== undefined) history = withLimit(history, ownLimit);

    const { type, meta } = (given ?? {}) as OwnAction;
    if (type === types.undo && meta?.cancel === true) return cancel(history, identity);
    if (type === types.undo || type === types.redo)
      return (type === types.undo ? undo : redo)(history, typeof meta?.steps === "number" ? meta.steps : 1, identity);
    if (type === types.clear) return clearHistory(history);

    const next = reducer(history.present, action, ...rest);
    if (Object.is(next, history.present)) return history;
    const isA = (kind: RegExp): boolean => typeof type === "string" && kind.test(type);
    if (isA(SETUP_ACTION)) return withPresent(history, next, identity);
    if (isA(LOADING_ACTION)) return receive(history, next);
    if (external?.(action)) return receive(history, next, { keepGroup, ...identity });
    if (filter && !filter(action, next, history)) return withPresent(history, next, identity);
    return record(history, next, { group: groupBy?.(action, next, history), label: label?.(action, next) });
  }

  return Object.assign(reduce, {
    undo: (steps?: unknown) => jump(types.undo, steps),
    redo: (steps?: unknown) => jump(types.redo, steps),
    cancel: () => ({ type: types.undo, meta: { cancel: true } }),
    clear: () => ({ type: types.clear }),
  });
}

function jump<Type>(type: Type, steps: unknown): OwnAction & { type: Type } {
  if (typeof steps !== "number") return { type };
  // An action may be logged and replayed as JSON, which has no `Infinity`.
  return { type, meta: { steps: Math.min(checkCount(steps, "steps"), Number.MAX_SAFE_INTEGER) } };
}
