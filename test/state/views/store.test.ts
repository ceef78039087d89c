import { configureStore, createSelector, createSlice } from "@reduxjs/toolkit";
import { JSDOM } from "jsdom";
import { undoable } from "persistent-ordered-map/history";
import { createOrderedAdapter, serializableCheck } from "persistent-ordered-map/redux";
import { view } from "persistent-ordered-map/views";

const adapter = createOrderedAdapter();
const cards = ["todo", "doing", "done"].flatMap((column, i) =>
  [1, 2, 3].map((due) => ({ id: `${"abc"[i]}${due}`, column, due, text: "", archived: due === 3 })),
);
const { reducer, actions } = createSlice({
  name: "cards",
  initialState: adapter.setAll(adapter.getInitialState(), cards),
  reducers: { updateOne: adapter.updateOne },
});
const update = (id, changes) => actions.updateOne({ id, changes });

/** Renders a board. `dispatch` gives the components that an action rendered again. */
async function mountBoard() {
  const { window } = new JSDOM();
  Object.assign(globalThis, { window, document: window.document, IS_REACT_ACT_ENVIRONMENT: true });
  globalThis.navigator ??= window.navigator;
  const { act, createElement: h, memo } = await import("react");
  const { createRoot } = await import("react-dom/client");
  const { Provider, useSelector } = await import("react-redux");

  const byDue = view().sortBy((card) => card.due);
  const selectBoard = createSelector(
    [(state) => state.present.entities],
    view()
      .filter((card) => !card.archived)
      .groupBy((card) => card.column, byDue),
  );
  let renders = [];
  const Card = memo(({ card }) => {
    renders.push(card.id);
    return ` ${card.id}${card.text}`;
  });
  const Column = memo(({ name, members }) => {
    renders.push(name);
    return h("p", null, `[${name}`, ...Array.from(members, ([key, card]) => h(Card, { key, card })), "]");
  });
  function Board() {
    renders.push("board");
    return Array.from(useSelector(selectBoard), ([name, members]) => h(Column, { key: name, name, members }));
  }

  const store = configureStore({
    reducer: undoable(reducer),
    middleware: (defaults) =>
      defaults({
        serializableCheck: { ...serializableCheck, warnAfter: Infinity },
        immutableCheck: { warnAfter: Infinity },
      }),
  });
  const container = window.document.createElement("div");
  act(() => createRoot(container).render(h(Provider, { store }, h(Board))));
  return {
    container,
    dispatch(action) {
      renders = [];
      act(() => void store.dispatch(action));
      return renders;
    },
  };
}

afterEach(() => jest.restoreAllMocks());

test("after an edit of one row, React renders only that row and its group again", async () => {
  const logged = [];
  for (const method of ["warn", "error"]) jest.spyOn(console, method).mockImplementation((text) => logged.push(text));
  const { container, dispatch } = await mountBoard();
  expect(container.textContent).toBe("[todo a1 a2][doing b1 b2][done c1 c2]");

  expect(dispatch(update("b2", { text: "!" }))).toEqual(["board", "doing", "b2"]);
  expect(dispatch(update("a1", { due: 9 }))).toEqual(["board", "todo", "a1"]);
  expect(dispatch(update("a3", { text: "archived" }))).toEqual([]);
  expect(dispatch(update("b1", { column: "done" }))).toEqual(["board", "done", "b1", "doing"]);
  expect(container.textContent).toBe("[todo a2 a1][done b1 c1 c2][doing b2!]");

  expect(dispatch({ type: "history/undo" })).toEqual(["board", "doing", "b1", "done"]);
  expect(container.textContent).toBe("[todo a2 a1][doing b1 b2!][done c1 c2]");
  expect(logged).toEqual([]);
});
