import {
  clearHistory,
  createHistory,
  type History,
  isHistory,
  record,
  redo,
  storedLimit,
  undo,
  withLimit,
  withPresent,
} from "./history.js";

/** Options for `undoable`. */
export interface UndoableOptions<State, Action, Name extends string = string> {
  /** The most undo steps to keep. It overrides the limit of a preloaded history. */
  readonly limit?: number | undefined;
  /** An action that this turns down changes `present`, adds no step and keeps the redo steps. */
  readonly filter?: ((action: Action, nextState: State, history: History<State>) => boolean) | undefined;
  /** Actions in a row for which this gives one group are one step. Null and `undefined` are no group. */
  readonly groupBy?: ((action: Action, nextState: State, history: History<State>) => unknown) | undefined;
  /** Starts the types of the three actions, and so keeps two histories in one store apart. The default is `history`. */
  readonly name?: Name | undefined;
}

/** A reducer whose state is a history, with the creators of its own actions. */
export interface UndoableReducer<State, Action, Name extends string = string> {
  (
    state: History<State> | State | undefined,
    action: Action | { type: `${Name}/${"undo" | "redo" | "clear"}` },
  ): History<State>;
  /** The action that undoes one step. */
  undo(): { type: `${Name}/undo` };
  /** The action that redoes one step. */
  redo(): { type: `${Name}/redo` };
  /** The action that drops all steps. */
  clear(): { type: `${Name}/clear` };
}

// Redux sends these when it makes a store or swaps its reducer. Defaults that they fill in are nothing to undo.
const SETUP_ACTION = /^@@(redux\/|INIT)/;

/** Wraps a reducer, for Redux or `useReducer`, so that its state is a history. A state that is none becomes `present`. */
export function undoable<State, Action, Name extends string = "history">(
  reducer: (state: State | undefined, action: Action) => State,
  options?: UndoableOptions<NoInfer<State>, NoInfer<Action>, Name>,
): UndoableReducer<State, Action, Name>;
/** Wraps a reducer with no initial state of its own, as `useReducer` takes. */
export function undoable<State, Action, Name extends string = "history">(
  reducer: (state: State, action: Action) => State,
  options?: UndoableOptions<NoInfer<State>, NoInfer<Action>, Name>,
): UndoableReducer<State, Action, Name>;
export function undoable<State, Action>(
  reducer: (state: State | undefined, action: Action) => State,
  { limit, filter, groupBy, name = "history" }: UndoableOptions<State, Action> = {},
): UndoableReducer<State, Action> {
  const ownLimit = storedLimit(limit);
  const types = { undo: `${name}/undo`, redo: `${name}/redo`, clear: `${name}/clear` } as const;

  function reduce(state: History<State> | State | undefined, given: unknown): History<State> {
    const action = given as Action;
    if (state === undefined) return createHistory(reducer(undefined, action), { limit });
    let history = (isHistory(state) ? state : createHistory(state)) as History<State>;
    if (limit !== undefined) history = withLimit(history, ownLimit);

    const type = (given as { type?: unknown } | null | undefined)?.type;
    if (type === types.undo) return undo(history);
    if (type === types.redo) return redo(history);
    if (type === types.clear) return clearHistory(history);

    const next = reducer(history.present, action);
    if (Object.is(next, history.present)) return history;
    const isSetup = typeof type === "string" && SETUP_ACTION.test(type);
    if (isSetup || (filter && !filter(action, next, history))) return withPresent(history, next);
    return record(history, next, { group: groupBy?.(action, next, history) });
  }

  return Object.assign(reduce, {
    undo: () => ({ type: types.undo }),
    redo: () => ({ type: types.redo }),
    clear: () => ({ type: types.clear }),
  });
}
