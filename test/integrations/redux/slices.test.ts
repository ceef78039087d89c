import * as toolkit from "@reduxjs/toolkit";
import { enableMapSet } from "immer";
import { execFileSync } from "node:child_process";
import { OrderedMap, produce, toPlain } from "persistent-ordered-map";
import { createOrderedSlice, draftReducer } from "persistent-ordered-map/redux";
import { errorOf } from "../../support.js";

const { combineSlices, configureStore, createAsyncThunk, createEntityAdapter, createNextState } = toolkit;
const { createSlice, current, isDraft, original } = toolkit;

const map = OrderedMap.fromObject;
const tags = createEntityAdapter();
const board = () => ({ cards: map({ a: { log: [], tags: tags.getInitialState() } }), ui: { n: 0, list: [{}] } });
const logOf = (state) => state.cards.get("a").log;
const log = (text) => (state) => void logOf(state).push(text);
const GO = { type: "s/go" };
const reduce = (create, initialState, go) =>
  create({ name: "s", initialState, reducers: { go } }).reducer(undefined, GO);

describe("createOrderedSlice", () => {
  test("drafts maps for every form of case reducer", async () => {
    const outside = createAsyncThunk("outside", async () => {});
    const thunkReducers = { pending: log("pending"), fulfilled: log("fulfilled"), settled: log("settled") };
    const slice = createOrderedSlice({
      name: "s",
      initialState: board,
      reducers: (create) => ({
        plain: create.reducer(log("plain")),
        prepared: create.preparedReducer(() => ({ payload: 1 }), log("prepared")),
        good: create.asyncThunk(async () => {}, thunkReducers),
        bad: create.asyncThunk.withTypes()(() => Promise.reject(new Error()), { rejected: log("rejected") }),
      }),
      extraReducers: (on) =>
        on
          .addCase("case", log("case"))
          .addAsyncThunk(outside, thunkReducers)
          .addMatcher(({ type }) => type === "case", log("matcher"))
          .addDefaultCase((state, { type }) => (type === "other" ? log("default")(state) : state)),
    });
    const { dispatch, getState } = configureStore({
      reducer: slice.reducer,
      middleware: (all) => all({ serializableCheck: false }),
    });
    const first = getState();
    for (const create of [...Object.values(slice.actions), outside]) await dispatch(create());
    for (const type of ["case", "other"]) dispatch({ type });
    expect(logOf(getState()).join(" ")).toBe(
      "plain prepared pending fulfilled settled rejected pending fulfilled settled case matcher default",
    );
    expect(logOf(first)).toEqual([]);
  });

  const child = createOrderedSlice({
    name: "s",
    initialState: board(),
    reducers: { go: log("go"), prepared: { prepare: () => ({ payload: 1 }), reducer: log("prepared") } },
    selectors: { log: logOf },
  });

  test.each([createSlice, createOrderedSlice])("has reducers that another slice can call: %#", (create) => {
    const next = reduce(create, { child: board() }, (state) => {
      child.reducer(state.child, GO);
      child.caseReducers.prepared(state.child, GO);
      state.child = child.reducer(state.child, GO);
      state.child.ui.n++;
    });
    expect([logOf(next.child), next.child.ui.n]).toEqual([["go", "prepared", "go"], 1]);
  });

  test("can be injected", () => {
    const inject = jest.fn();
    child.injectInto({ inject }, { overrideExisting: true });
    expect(inject).toHaveBeenCalledWith({ reducerPath: "s", reducer: child.reducer }, { overrideExisting: true });
    const root = combineSlices({ other: () => 0 });
    const injected = child.injectInto(root, { reducerPath: "late" });
    expect([logOf(root(undefined, GO).late), injected.reducer]).toEqual([["go"], child.reducer]);
  });

  test("gives each reducer of one action a draft of its own", () => {
    const { reducer } = createOrderedSlice({
      name: "s",
      initialState: board(),
      reducers: { go: log("first") },
      extraReducers: (on) =>
        on
          .addMatcher(Boolean, (state) => ({ ...state, seen: logOf(original(state)).length }))
          .addMatcher(Boolean, log("last")),
    });
    const next = reducer(undefined, GO);
    expect([logOf(next), next.seen]).toEqual([["first", "last"], 1]);
  });

  test.each([
    ["a map", map({ a: 1 }), (state) => void state.delete("a"), {}],
    ["a number", 1, (n) => n + 1, 2],
    ["null", null, () => {}, null],
    ["an object that becomes null", {}, () => null, null],
  ])("takes %s as the state", (_, state, go, expected) => {
    expect(toPlain(reduce(createOrderedSlice, state, go))).toEqual(expected);
  });

  test.each([
    [{ name: "", reducers: {} }],
    [{ initialState: 1, reducers: { go() {} } }],
    [{ extraReducers: {} }],
    [{ extraReducers: (on) => on.addDefaultCase(() => {}).addCase("late", () => {}) }],
  ])("refuses what createSlice refuses: %#", (options) => {
    const run = (create) => () => create({ name: "s", initialState: {}, ...options }).reducer(undefined, GO);
    let expected;
    try {
      run(createSlice)();
    } catch (error) {
      expected = error.message;
    }
    expect(expected).toBeDefined();
    expect(run(createOrderedSlice)).toThrow(expected);
  });
});

describe.each([
  ["createOrderedSlice", (state, go) => reduce(createOrderedSlice, state, go)],
  ["draftReducer", (state, go) => reduce(createSlice, state, draftReducer(go))],
  ["draftReducer, on plain state", (state, go) => draftReducer(go)(state, GO)],
  ["draftReducer, in produce", (state, go) => produce(state, draftReducer(go))],
])("the state in %s", (_, run) => {
  test("takes Redux Toolkit's adapter and selectors, inside a map too", () => {
    const next = run(board(), (state) => {
      const card = state.cards.get("a");
      for (const id of ["x", "y"]) {
        tags.addOne(card.tags, { id });
        card.log.push(tags.getSelectors().selectAll(card.tags).length);
      }
    });
    expect(next.cards.get("a")).toMatchObject({ log: [1, 2], tags: { ids: ["x", "y"] } });
  });

  test("has a current value that holds no draft, and an original", () => {
    const base = board();
    let seen;
    run(base, (state) => {
      log("then")(state);
      seen = [current(state), current(state.ui), original(state), isDraft(state.ui.list)];
      log("later")(state);
    });
    expect([logOf(seen[0]), seen[3]]).toEqual([["then"], true]);
    expect(seen[1]).toBe(base.ui);
    expect(seen[2]).toBe(base);
  });

  test("is changed by a plain slice's reducer, and not by a recipe of Immer's", () => {
    const child = createSlice({ name: "s", initialState: {}, reducers: { go: (ui) => void ui.n++ } });
    const next = run(board(), (state) => {
      child.reducer(state.ui, GO);
      state.copy = createNextState(state.ui, (ui) => void (ui.list[0].isCopy = true));
      state.same = createNextState(state.ui, () => {});
    });
    expect([next.ui, next.copy]).toEqual([
      { n: 1, list: [{}] },
      { n: 1, list: [{ isCopy: true }] },
    ]);
    expect(next.same).toBe(next.ui);
  });

  test("has native maps and sets that pass for Immer's", () => {
    let seen;
    run({ picked: new Set([1]), byId: new Map() }, (state) => {
      seen = [current(state.picked.add(2)), original(state.picked), current(state.byId.set(1, 2))];
      expect(() => (state.byId[1] = 2)).toThrow(/not extensible/);
    });
    expect(seen).toEqual([new Set([1, 2]), new Set([1]), new Map([[1, 2]])]);
  });

  test("keeps the differences from Immer", () => {
    const [base, added] = [board(), { list: [] }];
    expect(run(base, ({ ui }) => void [ui.n++, ui.n--, ui.list.push(ui.list.shift())])).toBe(base);
    const next = run(base, (state) => {
      state.added = added;
      state.added.list.push(1);
      state.frozen = Object.freeze([state.ui]);
      state.ui["__proto__"] = 1;
    });
    expect([added, next.added]).toEqual([{ list: [] }, { list: [1] }]);
    expect([next.frozen[0] === next.ui, Object.keys(next.ui)]).toEqual([true, ["n", "list", "__proto__"]]);
    expect(errorOf(() => run(base, (state) => void (state.ui.list[0].up = state.ui)))).toMatchObject({
      code: "CYCLE",
      path: ["ui", "list", 0, "up"],
    });
  });

  test("keeps the order of keys, and leaves no draft under a symbol", () => {
    const symbol = Symbol();
    const next = run({ a: 1, picked: new Set(), ui: {} }, (state) => {
      delete state.a;
      delete state.picked;
      Object.assign(state, { picked: original(state).picked, a: { [symbol]: state.ui } });
    });
    expect(Object.keys(next)).toEqual(["ui", "picked", "a"]);
    expect(next.a[symbol]).toBe(next.ui);
  });

  test("gives a result that holds what was added, frozen", () => {
    const added = { list: [] };
    const next = run(board(), (state) => void ((state.added = added), state.cards.set("b", { list: [] })));
    expect(next.added).toBe(added);
    expect([added.list, next.cards.get("b").list].map(Object.isFrozen)).toEqual([true, true]);
  });
});

describe("a plain case reducer that calls a draftReducer", () => {
  const around = (state, inner, outer) =>
    reduce(createSlice, state, (draft) => void outer(draft, () => draftReducer(inner)(draft, GO)));

  test("gives it the state from before the action as the original", () => {
    let seen;
    const inner = (state) => void (seen = [original(state).ui.n, original(state.ui).n, current(state.ui).n]);
    around(board(), inner, (state, call) => [state.ui.n++, call()]);
    expect(seen).toEqual([0, 0, 1]);
  });

  test("can write to a record that it has edited and taken out of a map", () => {
    const inner = (state) => void [log("inner")(state), state.ui.list.push(state.cards.get("a")), state.cards.clear()];
    const next = around(board(), inner, (state, call) => [call(), state.ui.list[1].log.push("outer")]);
    expect(next.ui.list[1].log).toEqual(["inner", "outer"]);
  });

  test("keeps apart the places in which one object stands", () => {
    const same = { n: 0 };
    const inner = (state) => {
      state.list[1].n = 1;
      state.list.unshift({});
      state.list[3].n = 3;
      state.b.n = 4;
    };
    const next = around({ list: [same, same, same], a: same, b: same }, inner, (state, call) => {
      const { a, b } = state;
      call();
      [a.isA, b.isB] = [true, true];
    });
    expect(next).toEqual({ list: [{}, same, { n: 1 }, { n: 3 }], a: { n: 0, isA: true }, b: { n: 4, isB: true } });
  });

  test("gets the new state back if that is a native map", () => {
    enableMapSet();
    const go = draftReducer((state) => void state.set(1, 2));
    expect([...reduce(createSlice, new Map(), go)]).toEqual([[1, 2]]);
  });
});

test("drafts pass for those of a minified Immer", () => {
  const script = `
    const { createEntityAdapter, createSlice, current, original } = require("@reduxjs/toolkit");
    const { createOrderedSlice, draftReducer } = require("persistent-ordered-map/redux");
    const tags = createEntityAdapter();
    function go(state) {
      tags.addOne(state, { id: "a" });
      console.log(current(state).ids.length, original(state).ids.length);
    }
    for (const [create, wrap] of [[createOrderedSlice, (it) => it], [createSlice, draftReducer]])
      create({ name: "s", initialState: tags.getInitialState(), reducers: { go: wrap(go) } }).reducer(undefined, { type: "s/go" });`;
  const env = { ...process.env, NODE_ENV: "production", FORCE_COLOR: "0" };
  expect(execFileSync("node", ["-e", script], { env, encoding: "utf8" })).toBe("1 0\n1 0\n");
});

test("an Immer that reads its drafts in another way is refused", async () => {
  await jest.isolateModulesAsync(async () => {
    jest.doMock("@reduxjs/toolkit", () => ({ ...toolkit, current: original }));
    const reducer = (await import("persistent-ordered-map/redux")).draftReducer((state) => void isDraft(state));
    expect(() => reducer({}, GO)).toThrow("this version of Immer");
  });
});
