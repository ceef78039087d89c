import { configureStore, createSlice, type PayloadAction } from "@reduxjs/toolkit";
import { OrderedMap } from "persistent-ordered-map";
import { createHistory, type History, record, undoable } from "persistent-ordered-map/history";
import {
  createOrderedAdapter,
  devToolsSerialize,
  persistReconciler,
  persistTransform,
  serializableCheck,
} from "persistent-ordered-map/redux";
import { useReducer } from "react";
import { persistCombineReducers, persistReducer, type Storage } from "redux-persist";
import { typeOf } from "./same.js";

interface Todo {
  id: number;
  title: string;
  readonly tags: readonly string[];
}

const adapter = createOrderedAdapter<Todo>();
const slice = createSlice({
  name: "todos",
  initialState: adapter.getInitialState({
    counts: OrderedMap.empty<string, number>(),
    history: createHistory(OrderedMap.empty<string, Todo>()),
  }),
  reducers: {
    added: adapter.addOne,
    moved: adapter.moveOne,
    pasted: adapter.insertMany,
    dragged: adapter.moveMany,
    cleared: adapter.removeAll,
    renamed(state, { payload }: PayloadAction<{ id: number; title: string }>) {
      adapter.updateOne(state, { id: payload.id, changes: { title: payload.title } });
      state.counts = state.counts.update(payload.title, (count) => count + 1, 0);
      state.history = record(state.history, state.history.present.delete(payload.title));
      typeOf(adapter.getSelectors().selectAll(state)).is<Todo[]>();
    },
  },
});
typeOf(slice.actions.added({ id: 1, title: "", tags: [] }).payload).is<Todo>();
typeOf(slice.actions.moved({ id: 1, index: 0 }).payload).is<{ id: number; index: number }>();
typeOf(slice.actions.dragged({ ids: [1], index: 0 }).payload).is<{ ids: readonly number[]; index: number }>();
slice.actions.pasted({ index: 0, entities: [{ id: 1, title: "", tags: [] }] });
slice.actions.cleared();

declare const storage: Storage;
const todos = undoable(slice.reducer, { filter: (action, next) => action.type !== "x" && next.entities.size > 0 });
const saved = persistReducer({ key: "k", storage, transforms: [persistTransform] }, slice.reducer);
const config = { key: "k", storage, transforms: [persistTransform], stateReconciler: persistReconciler };
const merged = persistReducer(config, slice.reducer);
const store = configureStore({
  reducer: { todos, saved, merged },
  middleware: (getDefault) => getDefault({ serializableCheck }),
  devTools: { serialize: devToolsSerialize },
});
persistCombineReducers<{ list: ReturnType<typeof slice.reducer> }>(config, { list: slice.reducer });
store.dispatch(todos.undo());
typeOf(store.getState().merged.entities).is<OrderedMap<number, Todo>>();
const select = adapter.getSelectors((state: ReturnType<typeof store.getState>) => state.todos.present);
typeOf(select.selectIds(store.getState())).is<number[]>();
typeOf(select.selectEntities(store.getState())).is<OrderedMap<number, Todo>>();

const counter = undoable((count: number, action: { type: "add"; by: number }) => count + action.by);
const [count, dispatch] = useReducer(counter, createHistory(0));
typeOf(count).is<History<number>>();
dispatch({ type: "add", by: 1 });
dispatch(counter.undo());
// @ts-expect-error an action that neither reducer knows
dispatch({ type: "other/undo" });

const byTitle = createOrderedAdapter({ selectId: (todo: Todo) => todo.title, sortComparer: (a, b) => a.id - b.id });
typeOf(byTitle.getInitialState().entities).is<OrderedMap<string, Todo>>();
typeOf(createOrderedAdapter<Todo>({ sortComparer: (a, b) => a.id - b.id }).getInitialState().entities).is<
  OrderedMap<number, Todo>
>();
// @ts-expect-error a sorted adapter has no order of the user's
void byTitle.moveOne;
// @ts-expect-error an entity of another type
adapter.addOne(adapter.getInitialState(), { id: "1" });
// @ts-expect-error only present is public
void count.past;
