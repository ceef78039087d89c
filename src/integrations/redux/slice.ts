// A slice whose case reducers are all wrapped in `draftReducer`.

import { asyncThunkCreator, buildCreateSlice, type Reducer, type Slice } from "@reduxjs/toolkit";
import type { AnyRecord } from "../../base/kinds.js";
import { draftKindOf } from "../../state/drafts/containers.js";
import { draftReducer } from "./draft-reducer.js";
import type { CreateOrderedSlice, ReducerField } from "./slice-types.js";

type Callback = (...args: unknown[]) => unknown;

const REDUCER_FIELDS: ReducerField[] = ["reducer", "pending", "fulfilled", "rejected", "settled"];

/**
 * Redux Toolkit passes an instance of a class straight to the case reducers. So a state in this box gets no draft of
 * Immer's, which nobody would use, and to which every change would have to be written back.
 */
class Box {
  readonly state: unknown;

  constructor(state: unknown) {
    this.state = state;
  }
}

/**
 * As Redux Toolkit's `createSlice`, but every case reducer can write to maps and to the values in them. The callback
 * form of `reducers` can use `create.asyncThunk`.
 */
export const createOrderedSlice = ((options: AnyRecord): Slice => {
  const { reducers, extraReducers } = options;
  const createSlice = buildCreateSlice({ creators: { asyncThunk: asyncThunkCreator } }) as (options: object) => Slice;
  const slice = createSlice({
    ...options,
    reducers: isCallback(reducers) ? (create: unknown) => draftingAll(reducers(create)) : draftingAll(reducers),
    extraReducers: isCallback(extraReducers)
      ? (builder: Record<string, Callback>) => extraReducers(draftingBuilder(builder))
      : extraReducers,
  });

  const { reducer: reduceBoxed, injectInto } = slice;
  const reducer: Reducer = (state = slice.getInitialState(), action) => {
    return (reduceBoxed(new Box(state), action) as Box).state;
  };
  slice.reducer = reducer;
  slice.injectInto = function (injectable, config) {
    const inject: typeof injectable.inject = (part, rest) => injectable.inject({ ...part, reducer }, rest);
    return injectInto.call(this, { inject }, config) as never;
  };
  return slice;
}) as unknown as CreateOrderedSlice;

function draftingAll(definitions: unknown): AnyRecord {
  return Object.fromEntries(Object.entries(definitions ?? {}).map(([name, each]) => [name, drafting(each)]));
}

/** Every method of the builder takes a case reducer, or those of a thunk, as its last argument. */
function draftingBuilder(builder: Record<string, Callback>): object {
  const result: Record<string, Callback> = {};
  for (const name of Object.keys(builder)) {
    result[name] = (...args) => {
      builder[name](...args.slice(0, -1), drafting(args.at(-1)));
      return result;
    };
  }
  return result;
}

/** A case reducer, or a definition that holds some, made to draft maps. Redux Toolkit judges anything else. */
function drafting(definition: unknown): unknown {
  // `create.reducer` marks its function with a property.
  if (isCallback(definition)) return Object.assign(draftingReducer(definition), definition);
  if (typeof definition !== "object" || definition === null) return definition;
  const result: AnyRecord = { ...definition };
  for (const field of REDUCER_FIELDS) if (isCallback(result[field])) result[field] = draftingReducer(result[field]);
  return result;
}

function draftingReducer(caseReducer: Callback): Callback {
  const reduce = draftReducer(caseReducer) as Callback;
  return (state, action) => {
    if (!(state instanceof Box)) return reduce(state, action);
    if (draftKindOf(state.state)) return new Box(reduce(state.state, action));
    // A state such as a number has no draft. Unless it is `null`, Redux Toolkit refuses a reducer that returns nothing.
    const next = caseReducer(state.state, action);
    if (next !== undefined) return new Box(next);
    return state.state === null ? state : undefined;
  };
}

function isCallback(value: unknown): value is Callback {
  return typeof value === "function";
}
