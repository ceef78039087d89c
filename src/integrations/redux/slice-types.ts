// Immer's type `Draft` stops at a map, as its drafts do. These are Redux Toolkit's types for a slice, with ours instead.
// They are aliases because they are not public: TypeScript can write an alias out in a user's declaration file.

import type * as Toolkit from "@reduxjs/toolkit";
import type { Action, PayloadAction, PrepareAction, SliceCaseReducers, SliceSelectors } from "@reduxjs/toolkit";
import type { OrderedMap } from "../../map/ordered-map.js";
import type { Draft } from "../../state/drafts/produce.js";

/** A state that is not known to hold a map, a generic one too, has the very types of `createSlice`. */
export type CreateOrderedSlice = (<
  State,
  Reducers extends CaseReducers<State>,
  Name extends string,
  Selectors extends SliceSelectors<State>,
  Path extends string = Name,
>(
  options: Options<State, Reducers, Name, Path, Selectors> & NoInfer<IfHoldsMap<State>>,
) => Toolkit.Slice<State, Exposed<State, Reducers>, Name, Path, Selectors>) &
  typeof Toolkit.createSlice;

type Options<State, Reducers, Name, Path, Selectors> = {
  name: Name;
  reducerPath?: Path;
  initialState: State | (() => State);
  reducers: (Reducers & WithPrepare<Reducers>) | ((create: Creators<State>) => Reducers);
  extraReducers?: (builder: Builder<State>) => void;
  selectors?: Selectors;
};

type IfHoldsMap<State> = [State] extends [WithoutMaps<State>] ? never : unknown;
type WithoutMaps<T> =
  T extends OrderedMap<unknown, unknown>
    ? never
    : T extends (...args: never[]) => unknown
      ? T
      : { [K in keyof T]: WithoutMaps<T[K]> };

type CaseReducer<State, A> = (state: Draft<State>, action: A) => NoInfer<State | Draft<State>> | void;

/** Redux Toolkit does not check a payload that has no annotation. */
type Unchecked = Parameters<Toolkit.CaseReducer>[0];
type LooseAction = PayloadAction<Unchecked, string, Unchecked, Unchecked>;

type CaseReducers<State> =
  | Record<string, { _reducerDefinitionType: Toolkit.ReducerType }>
  | Record<
      string,
      | CaseReducer<State, PayloadAction<Unchecked>>
      | { reducer: CaseReducer<State, LooseAction>; prepare: PrepareAction<Unchecked> }
    >;

/** `prepare` must give the action that its reducer takes. */
type WithPrepare<Reducers> = {
  [K in keyof Reducers]: Reducers[K] extends { reducer: (state: never, action: infer A) => unknown }
    ? { prepare(...args: never[]): Omit<A, "type"> }
    : unknown;
};

type Created<State, Payload> = CaseReducer<State, PayloadAction<Payload>> & {
  _reducerDefinitionType: Toolkit.ReducerType.reducer;
};

type Creators<State> = {
  reducer(reducer: CaseReducer<State, PayloadAction>): Created<State, void>;
  reducer<Payload>(reducer: CaseReducer<State, PayloadAction<Payload>>): Created<State, Payload>;
} & Toolkit.ReducerCreators<Draft<State>> &
  Toolkit.ReducerCreators<State>;

type Builder<State> = {
  addCase<A extends Action>(
    type: A["type"] | { (...args: never[]): A; type: string },
    reducer: CaseReducer<State, A>,
  ): Builder<State>;
  addMatcher<A>(
    matcher: ((action: Unchecked) => action is A) | ((action: Unchecked) => boolean),
    reducer: CaseReducer<State, A extends Action ? A : A & Action>,
  ): Omit<Builder<State>, "addCase" | "addAsyncThunk">;
  addDefaultCase(reducer: CaseReducer<State, Action>): object;
} & Toolkit.ActionReducerMapBuilder<Draft<State>> &
  Toolkit.ActionReducerMapBuilder<State>;

/** The reducers as the slice exposes them, where each takes Immer's draft too. */
type Exposed<State, Reducers> = Accepted<State, { [K in keyof Reducers]: Wrapped<State, Reducers[K]> }>;

/** The first versions of Redux Toolkit 2 do not see by themselves that a thunk's wrapped reducers fit. */
type Accepted<State, Reducers> =
  Reducers extends SliceCaseReducers<State> ? Reducers : Reducers & SliceCaseReducers<State>;

type Wrapped<State, T> = T extends (...args: [never, ...infer Rest]) => unknown
  ? ((state: State | Toolkit.Draft<State>, ...action: Rest) => State) & { [K in keyof T]: T[K] }
  : T extends object
    ? { [K in keyof T]: K extends ReducerField ? Wrapped<State, T[K]> : T[K] }
    : T;

/** The fields that hold a case reducer, in the definition of a prepared reducer or of a thunk. */
export type ReducerField = "reducer" | "pending" | "fulfilled" | "rejected" | "settled";
