import { combineReducers, configureStore, createSlice, freeze } from "@reduxjs/toolkit";
import { JSDOM } from "jsdom";
import { OrderedMap, Tagged } from "persistent-ordered-map";
import { undo, undoable } from "persistent-ordered-map/history";
import { createOrderedAdapter, persistTransform, serializableCheck } from "persistent-ordered-map/redux";
import { persistCombineReducers, persistReducer, persistStore } from "redux-persist";
import { nested, numbered } from "../../support.js";

const adapter = createOrderedAdapter();
const { setAll, updateOne, moveOne } = adapter;
const { reducer, actions } = createSlice({
  name: "items",
  initialState: adapter.getInitialState(),
  reducers: { setAll, updateOne, moveOne },
});
// How long a check takes says more of the machine than of the code, so its warning is off.
const middleware = (getDefault) =>
  getDefault({
    serializableCheck: { ...serializableCheck, warnAfter: Infinity },
    immutableCheck: { warnAfter: Infinity },
  });
const items = [{ id: 10, big: 1n, tag: new Tagged("!a", numbered(2)) }, { id: 2 }];

let logged;
beforeEach(() => {
  logged = [];
  for (const method of ["warn", "error"])
    jest.spyOn(console, method).mockImplementation((message) => logged.push(message));
});
afterEach(() => jest.restoreAllMocks());

describe("serializableCheck", () => {
  test("accepts maps with any keys, bigints, tags and histories", () => {
    const store = configureStore({
      reducer: {
        items: undoable(reducer),
        odd: () =>
          OrderedMap.from([
            [Symbol(), 1],
            [Object.create(null), 2],
          ]),
      },
      middleware,
    });
    store.dispatch(actions.setAll(items));
    store.dispatch(actions.moveOne({ id: 2, index: 0 }));
    expect(logged).toEqual([]);
  });

  test("is needed, since the default check reports a map", () => {
    configureStore({ reducer: () => ({ map: numbered(1) }) }).dispatch({ type: "any" });
    expect(logged).toContainEqual(expect.stringContaining("in the path: `map`"));
  });

  test("still reports a fault inside a map, after every action", () => {
    const store = configureStore({ reducer: () => ({ map: numbered(100).set(70, { callback() {} }) }), middleware });
    store.dispatch({ type: "a" });
    store.dispatch({ type: "b" });
    expect(logged).toEqual([1, 2].map(() => expect.stringContaining("`map.70.callback`")));
  });

  test("reads a large map once, and then only what changes", () => {
    let reads = 0;
    const watched = (id) => Object.defineProperty({ id }, "read", { enumerable: true, get: () => ++reads });
    const store = configureStore({ reducer: undoable(reducer), middleware });
    store.dispatch(actions.setAll(Array.from({ length: 10_000 }, (_, id) => watched(id))));
    reads = 0;
    for (let id = 0; id < 10; id++) store.dispatch(actions.updateOne({ id: id * 999, changes: { done: true } }));
    expect(reads).toBeLessThan(500);
  });

  test.each([
    ["in a frozen state", (part, n) => Object.freeze({ part, n })],
    ["in a state that is not frozen", (part, n) => ({ part, n })],
    ["in a new entry of a map", (part, n) => OrderedMap.fromObject({ a: { part, n } })],
    ["beside an ignored fault", (part, n) => Object.freeze({ part, n, ignored() {} })],
  ])("reads a frozen part once, %s", (_, stateOf) => {
    let reads = 0;
    const part = freeze([[Object.defineProperty({}, "read", { enumerable: true, get: () => ++reads })]], true);
    let n = 0;
    const store = configureStore({
      reducer: () => stateOf(part, n++),
      middleware: (getDefault) =>
        getDefault({
          immutableCheck: false,
          serializableCheck: { ...serializableCheck, warnAfter: Infinity, ignoredPaths: ["ignored"] },
        }),
    });
    reads = 0;
    for (let i = 0; i < 5; i++) store.dispatch({ type: "any" });
    expect([reads, logged]).toEqual([1, []]);
  });

  function storeOf(state) {
    const options = { immutableCheck: false, serializableCheck: { ...serializableCheck, warnAfter: Infinity } };
    const store = configureStore({ reducer: () => state, middleware: (getDefault) => getDefault(options) });
    store.dispatch({ type: "first" });
    return store;
  }

  test("sees a later fault in a mutable object inside a frozen one", () => {
    const inner = {};
    const store = storeOf({ a: Object.freeze({ b: Object.freeze([inner]) }) });
    inner.when = new Date();
    store.dispatch({ type: "second" });
    expect(logged).toEqual([expect.stringContaining("`a.b.0.when`")]);
  });

  test("reads a shared part once, and finds a deep fault and a cycle", () => {
    storeOf({ shared: nested(60, (part) => [part, part], []) });
    expect(logged).toEqual([]);
    storeOf(nested(200, (a) => Object.freeze({ a }), Symbol()));
    const node = {};
    storeOf((node.map = numbered(50, () => node)));
    expect(logged).toEqual([expect.stringContaining(`${"a.".repeat(199)}a`), expect.stringContaining("`0.map`")]);
  });
});

describe.each([
  ["persistReducer", (config, reducers) => persistReducer(config, combineReducers(reducers))],
  ["persistCombineReducers", persistCombineReducers],
])("persistTransform with %s", (_, persist) => {
  async function open(saved) {
    const storage = { getItem: async (key) => saved.get(key), setItem: async (key, text) => void saved.set(key, text) };
    const config = { key: "root", storage, transforms: [persistTransform], timeout: 0 };
    const store = configureStore({
      reducer: persist(config, { items: undoable(reducer), theme: (state = "light") => state }),
      middleware,
    });
    const persistor = await new Promise((resolve) => {
      const made = persistStore(store, null, () => resolve(made));
    });
    return { ...store, flush: persistor.flush };
  }

  test("restores order, key types, history and frozen entities, with no warning", async () => {
    const saved = new Map();
    const first = await open(saved);
    first.dispatch(actions.setAll(items));
    first.dispatch(actions.moveOne({ id: 2, index: 0 }));
    await first.flush();

    const history = (await open(saved)).getState().items;
    expect([...history.present.entities]).toEqual([
      [2, items[1]],
      [10, items[0]],
    ]);
    expect([...undo(history).present.entities.keys()]).toEqual([10, 2]);
    expect(Object.isFrozen(history.present.entities.get(2))).toBe(true);
    expect(logged).toEqual([]);
  });

  test("opens what was saved without it", async () => {
    const store = await open(new Map([["persist:root", JSON.stringify({ theme: '"dark"' })]]));
    expect(store.getState().theme).toBe("dark");
  });
});

test("under react-redux, an update renders only its own row", async () => {
  const { window } = new JSDOM();
  Object.assign(globalThis, { window, document: window.document, IS_REACT_ACT_ENVIRONMENT: true });
  globalThis.navigator ??= window.navigator;
  const { act, createElement, memo } = await import("react");
  const { createRoot } = await import("react-dom/client");
  const { Provider, useSelector } = await import("react-redux");

  const select = adapter.getSelectors();
  const renders = [];
  const Row = memo(({ id }) => {
    renders.push(id);
    return useSelector((state) => select.selectById(state, id).text);
  });
  function List() {
    renders.push("list");
    return useSelector(select.selectIds).map((id) => createElement(Row, { id, key: id }));
  }
  const store = configureStore({ reducer, middleware });
  const container = window.document.createElement("div");
  store.dispatch(
    actions.setAll([
      { id: 1, text: "a" },
      { id: 2, text: "b" },
    ]),
  );
  act(() => createRoot(container).render(createElement(Provider, { store }, createElement(List))));

  renders.length = 0;
  act(() => void store.dispatch(actions.updateOne({ id: 2, changes: { text: "c" } })));
  act(() => void store.dispatch(actions.moveOne({ id: 2, index: 0 })));
  expect([container.textContent, renders, logged]).toEqual(["ca", [2, "list"], []]);
});
