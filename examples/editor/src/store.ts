import { configureStore, createSelector, createSlice, type UnknownAction } from "@reduxjs/toolkit";
import { diff, type Value } from "persistent-ordered-map";
import { canUndo, undo, undoable } from "persistent-ordered-map/history";
import { createOrderedAdapter, devToolsSerialize, serializableCheck } from "persistent-ordered-map/redux";
import { useSelector } from "react-redux";

/** One entry of the document: `id` is its key. */
export interface Row {
  id: string;
  value: Value;
}

const WORDS = ["amber", "birch", "cedar", "delta", "ember", "fjord", "grove", "heron", "inlet", "juniper", "kelp"];
const sampleRows = Array.from({ length: 100_000 }, (_, i) => ({
  id: `row-${i + 1}`,
  value: `${WORDS[i % 11]} ${WORDS[(i * i + 3) % 7]} ${WORDS[(i + 6) % 10]}`,
}));

const adapter = createOrderedAdapter<Row>();
const slice = createSlice({
  name: "rows",
  initialState: adapter.getInitialState(undefined, sampleRows),
  reducers: {
    inserted: adapter.insertOne,
    updated: adapter.updateOne,
    removed: adapter.removeOne,
    moved: adapter.moveOne,
    imported: adapter.setAll,
  },
});

/** The actions that change rows. */
export const rows = slice.actions;

/** The root reducer. Moves that carry the same `meta.drag` are one undo step. */
export const history = undoable(slice.reducer, {
  groupBy: (action: UnknownAction) => (action.meta as { drag?: string } | undefined)?.drag,
});

/** The editor's store. */
export const store = configureStore({
  reducer: history,
  middleware: (getDefault) => getDefault({ serializableCheck }),
  devTools: { serialize: devToolsSerialize },
});

type State = ReturnType<typeof store.getState>;

/** `useSelector`, with the store's type. */
export const useEditorState = useSelector.withTypes<State>();

/** The selectors of the current rows. */
export const select = adapter.getSelectors((state: State) => state.present);

/** The changes that the step which undo would take back has made. */
export const selectLastStep = createSelector([(state: State) => state], (state) =>
  canUndo(state) ? diff(undo(state).present.entities, state.present.entities) : undefined,
);
