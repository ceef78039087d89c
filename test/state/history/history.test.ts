import { configureStore, createSlice } from "@reduxjs/toolkit";
import { canRedo, canUndo, createHistory, record, redo, undo, undoable } from "persistent-ordered-map/history";
import { collectGarbage, errorOf } from "../../support.js";

const depthOf = (value) =>
  typeof value === "object" && value ? 1 + Math.max(0, ...Object.values(value).map(depthOf)) : 0;

test("a long history nests only a little", () => {
  let history = createHistory(0);
  for (let i = 1; i <= 100_000; i++) history = record(history, i);
  expect(depthOf(undo(history, 50_000))).toBeLessThan(17);
});

test("steps past the limit, and dropped redo steps, can be collected", async () => {
  const refs = [];
  let history = createHistory(null, { limit: 50 });
  for (let i = 0; i < 1000; i++) history = record(history, refs[refs.push(new WeakRef({})) - 1].deref());
  history = record(undo(history, 10), null);
  await collectGarbage();
  expect([refs.filter((ref) => ref.deref()).length, history.present]).toEqual([41, null]);
});

test("what changes nothing gives the same history", () => {
  const history = createHistory(NaN);
  for (const next of [record(history, NaN), undo(history), redo(history)]) expect(next).toBe(history);
});

test.each([
  ["INCOMPATIBLE_TYPES", () => createHistory(0, { limit: -1 })],
  ["INCOMPATIBLE_TYPES", () => undo(createHistory(0), 0.5)],
  ["INCOMPATIBLE_TYPES", () => undo({ present: 1 })],
  ["UNSUPPORTED_SOURCE", () => undo({ ...createHistory(0), "@history": 2 })],
])("bad input throws %s: %#", (code, run) => {
  expect(errorOf(run).code).toBe(code);
});

test("a history can be a field in a slice's draft", () => {
  const { reducer, actions } = createSlice({
    name: "document",
    initialState: { history: createHistory({ n: 0 }) },
    reducers: {
      edit: (state) => void (state.history = record(state.history, { n: state.history.present.n + 1 })),
      back: (state) => void (state.history = undo(state.history)),
    },
  });
  const { history } = [actions.edit(), actions.edit(), actions.back()].reduce(reducer, undefined);
  expect([undo(history), history, redo(history)].map(({ present }) => present.n)).toEqual([0, 1, 2]);
});

describe("undoable", () => {
  const counter = (state = 0, action) => (action.type === "add" ? state + action.by : state);
  const add = (by, more) => ({ type: "add", by, ...more });

  test("names keep two histories in one store apart", () => {
    const [left, right] = [undoable(counter, { name: "left" }), undoable(counter)];
    const { dispatch, getState } = configureStore({ reducer: { left, right } });
    [add(1), add(2), left.undo(), right.clear()].forEach((action) => dispatch(action));
    expect([left.undo(), right.redo()]).toEqual([{ type: "left/undo" }, { type: "history/redo" }]);
    expect(Object.values(getState()).map((history) => [history.present, canUndo(history)])).toEqual([
      [1, true],
      [3, false],
    ]);
  });

  test("a filtered action changes the present and keeps the steps", () => {
    const filter = jest.fn((action) => !action.quiet);
    const reducer = undoable(counter, { filter });
    const history = [add(0), add(1), reducer.undo(), add(5, { quiet: true })].reduce(
      (state, action) => reducer(state, action),
      undefined,
    );
    expect([history.present, canUndo(history), canRedo(history)]).toEqual([5, false, true]);
    expect(filter).toHaveBeenLastCalledWith(add(5, { quiet: true }), 5, expect.objectContaining({ present: 0 }));
  });

  test("a filter that is switched off with false records every action", () => {
    expect(canUndo(undoable(counter, { filter: false })(0, add(1)))).toBe(true);
  });

  test("a group is one step, and null is no group", () => {
    const reducer = undoable(counter, { groupBy: (action) => action.group });
    const actions = [null, null, 0, 0].map((group) => add(1, { group }));
    const history = actions.reduce((state, action) => reducer(state, action), 0);
    expect([1, 2, 3].map((steps) => undo(history, steps).present)).toEqual([2, 1, 0]);
  });

  test("a preloaded state becomes the present, and the defaults that fill it are no step", () => {
    const reducer = undoable((state) => ("b" in state ? state : { ...state, b: 2 }));
    const history = configureStore({ reducer, preloadedState: { present: 1 } }).getState();
    expect([history.present, canUndo(history)]).toEqual([{ present: 1, b: 2 }, false]);
  });

  test("its limit holds for a preloaded history too", () => {
    const long = [1, 2, 3].reduce((history, next) => record(history, next), createHistory(0));
    expect(undo(undoable(counter, { limit: 2 })(long, add(1)), Infinity).present).toBe(2);
  });
});
