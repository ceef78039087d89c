import {
  type ActionReducerMapBuilder,
  type CaseReducer,
  combineSlices,
  configureStore,
  createAction,
  createAsyncThunk,
  createEntityAdapter,
  createSlice,
  current,
  type Draft as ImmerDraft,
  isAnyOf,
  original,
  type PayloadAction,
  type ReducerCreators,
} from "@reduxjs/toolkit";
import { type Draft, OrderedMap, type Value } from "persistent-ordered-map";
import { undoable } from "persistent-ordered-map/history";
import { createOrderedAdapter, createOrderedSlice, draftReducer } from "persistent-ordered-map/redux";
import { typeOf } from "./same.js";

interface Card {
  readonly id: string;
  readonly title: string;
  readonly labels: readonly string[];
}
const tags = createEntityAdapter<{ id: string }>();
const people = createOrderedAdapter<{ id: number; name: string }>();
const initialState = {
  cards: OrderedMap.empty<string, Card>(),
  archive: [] as readonly Card[],
  tags: tags.getInitialState(),
  people: people.getInitialState(),
};
type Board = typeof initialState;

const dropped = createAction<string>("dropped");
const loaded = createAction<Board>("loaded");
const fetched = createAsyncThunk("fetched", async (id: string): Promise<Card> => ({ id, title: "", labels: [] }));
const cleared: CaseReducer<Board> = (state) => void state.cards.clear();
const addShared = (builder: ActionReducerMapBuilder<Board>) => builder.addCase("shared", () => {});
const label = (card: Draft<Card>) => card.labels.push("new");

const board = createOrderedSlice({
  name: "board",
  initialState,
  reducers: {
    renamed(state, { payload }: PayloadAction<{ id: string; title: string }>) {
      const card = state.cards.get(payload.id)!;
      card.title = payload.title;
      label(card);
      state.archive.push(card);
      tags.addOne(state.tags, { id: current(state).cards.keyAt(0)! });
      people.removeOne(state.people, original(state)!.cards.size);
      typeOf(tags.getSelectors().selectIds(state.tags)).is<string[]>();
      // @ts-expect-error a misspelt field
      card.titel = "";
    },
    added(state, { payload }: PayloadAction<Card>) {
      state.cards.set(payload.id, payload);
      state.cards = state.cards.sortBy(({ title }) => title);
    },
    unchecked: (state, action) => void state.cards.delete(action.payload),
    reset: () => initialState,
    replaced: (_, { payload }: PayloadAction<Board>) => payload,
    spread: (state) => ({ ...state, archive: [] }),
    cleared,
    annotated: (state: Board) => state,
    prepared: {
      prepare: (id: string) => ({ payload: { id }, meta: 1 }),
      reducer: (state, { payload }: PayloadAction<{ id: string }, string, number>) =>
        void state.cards.get(payload.id)!.labels.pop(),
    },
    both(state) {
      board.caseReducers.unchecked(state, board.actions.unchecked("a"));
    },
    wrapped: draftReducer((state, { payload }: PayloadAction<string>) => void state.cards.delete(payload)),
  },
  extraReducers: (builder) => {
    addShared(builder);
    builder.addAsyncThunk(fetched, { pending: (state, { meta }) => void state.cards.get(meta.arg)!.labels.pop() });
    builder
      .addCase(dropped, (state, { payload }) => void state.cards.get(payload)!.labels.pop())
      .addCase(loaded, (_, { payload }) => payload)
      .addCase("named", (state, { type }) => void state.cards.delete(type))
      .addCase(fetched.fulfilled, (state, { payload, meta }) => void state.cards.set(meta.arg, payload))
      .addMatcher(isAnyOf(dropped), (state, { payload }) => void state.cards.get(payload)!.labels.pop())
      .addMatcher(loaded.match, (_, { payload }) => payload)
      .addMatcher(
        (action) => action.type.endsWith("/rejected"),
        (state, { type }) => void state.cards.delete(type),
      )
      .addDefaultCase((state) => void state.cards.get("a")?.labels.pop());
  },
  selectors: { title: (state, id: string) => state.cards.get(id)?.title },
});
typeOf(board.name).is<"board">();
typeOf(board.getInitialState()).is<Board>();
typeOf(board.actions.added(initialState.archive[0])).is<{ payload: Card; type: "board/added" }>();
typeOf(board.actions.reset()).is<{ payload: undefined; type: "board/reset" }>();
typeOf(board.actions.prepared("a").meta).is<number>();
typeOf(board.actions.wrapped("a").payload).is<string>();
// @ts-expect-error a payload of the wrong type
board.actions.added("a");
const store = configureStore({ reducer: combineSlices(board, { past: undoable(board.reducer) }) });
typeOf(store.getState().board).is<Board>();
typeOf(board.selectors.title(store.getState(), "a")).is<string | undefined>();
board.injectInto(combineSlices(), { reducerPath: "other" }).actions.reset();
createSlice({ name: "outer", initialState, reducers: { go: (state) => void board.caseReducers.both(state) } });

const sharedReducers = (create: ReducerCreators<Board>) => ({ nothing: create.reducer(() => {}) });
const { actions } = createOrderedSlice({
  name: "callback",
  reducerPath: "path",
  initialState: () => initialState,
  reducers: (create) => ({
    ...sharedReducers(create),
    cleared: create.reducer((state) => void state.cards.clear()),
    popped: create.reducer<string>((state, { payload }) => void state.cards.get(payload)!.labels.pop()),
    replaced: create.reducer((_, { payload }: PayloadAction<Board>) => payload),
    prepared: create.preparedReducer(
      (id: string) => ({ payload: { id } }),
      (state, { payload }) => void state.cards.get(payload.id)!.labels.pop(),
    ),
    refused: create.asyncThunk<number, string, { rejectValue: Date }>(async () => 1),
    fetched: create.asyncThunk(async (id: string) => id.length, {
      fulfilled: (state, { payload, meta }) => void state.cards.get(meta.arg)!.labels.push(payload.toFixed()),
    }),
  }),
});
typeOf(actions.cleared().payload).is<undefined>();
typeOf(actions.fetched.fulfilled(1, "", "a").meta.arg).is<string>();
declare const refusal: ReturnType<typeof actions.refused.rejected>;
typeOf(refusal.payload).is<Date | undefined>();
typeOf(actions.popped("a").payload).is<string>();
typeOf(actions.prepared("a").payload).is<{ id: string }>();
typeOf(store.dispatch(actions.fetched("a")).unwrap()).is<Promise<number>>();

createOrderedSlice({
  name: "wrong",
  initialState,
  reducers: {
    // @ts-expect-error prepare does not give what the reducer takes
    prepared: { prepare: () => ({ payload: 1 }), reducer(_state: Board, _action: PayloadAction<string>) {} },
  },
});

// The state may be a map, an adapter's, recursive, or a decoded document.
createOrderedSlice({
  name: "map",
  initialState: initialState.cards,
  reducers: { popped: (cards) => void cards.get("a")!.labels.pop(), emptied: (cards) => cards.clear() },
});
const adapted = createOrderedSlice({
  name: "people",
  initialState: people.getInitialState(),
  reducers: { added: people.addOne, moved: people.moveOne, cleared: people.removeAll },
});
typeOf(adapted.actions.added({ id: 1, name: "" }).payload).is<{ id: number; name: string }>();
adapted.actions.cleared();
interface Tree {
  readonly siblings: readonly Tree[];
  readonly children?: OrderedMap<number, Tree>;
}
declare const tree: Tree;
declare const document: OrderedMap<string, Value>;
createOrderedSlice({
  name: "deep",
  initialState: { tree, document },
  reducers: {
    pruned(state) {
      state.tree.siblings[0].children?.get(1)?.siblings.pop();
      state.document.set("copy", document);
    },
  },
});

// With no map, the types are those of createSlice.
export interface Outline {
  readonly due: Date;
  readonly parts: readonly Outline[];
}
declare const outline: Outline;
export const plain = createSlice({
  name: "a",
  initialState: outline,
  reducers: { cut: (state) => void state.parts.pop() },
});
typeOf(
  createOrderedSlice({ name: "a", initialState: outline, reducers: { cut: (state) => void state.parts.pop() } }),
).is<typeof plain>();
createOrderedSlice({ name: "count", initialState: 0, reducers: { added: (count) => count + 1 } }).actions.added();
createOrderedSlice satisfies typeof createSlice;
export function listOf<T>(items: T[]) {
  return createOrderedSlice({
    name: "list",
    initialState: { items },
    reducers: { added: (state, { payload }: PayloadAction<ImmerDraft<T>>) => void state.items.push(payload) },
  });
}
