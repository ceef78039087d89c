import { configureStore, createReducer, createSlice } from "@reduxjs/toolkit";
import { current, OrderedMap, produce, toPlain } from "persistent-ordered-map";
import { undoable } from "persistent-ordered-map/history";
import { createOrderedAdapter, draftReducer, immutableCheck, serializableCheck } from "persistent-ordered-map/redux";
import { errorOf, keysOf, numbered } from "../../support.js";

const map = OrderedMap.fromObject;
const reduce = (state, reducer, payload?) =>
  createReducer(state, (builder) => builder.addCase("go", reducer))(state, { type: "go", payload });

describe("draftReducer", () => {
  const bump = draftReducer((state) => void state.cards.get("a").n++);
  const board = () => ({ cards: map({ a: { n: 0 } }), other: {}, gone: 1 });

  test.each([
    ["a map", map({ a: [1] }), (state) => void state.get("a").pop(), { a: [] }],
    ["an array", [map({}), 1, 2], (state) => void (state[0].set("a", 1), state.pop()), [{ a: 1 }, 1]],
    ["an object", { a: 1, b: 2 }, (state) => void (delete state.a, (state.c = undefined)), { b: 2, c: undefined }],
    ["a number", 1, (n) => n + 1, 2],
    ["null", null, () => {}, null],
  ])("takes %s as the state", (_, state, recipe, expected) => {
    expect(toPlain(reduce(state, draftReducer(recipe)))).toStrictEqual(expected);
  });

  test("keeps what it did not change, and gives a replacement back as it is", () => {
    const [state, fresh] = [board(), board()];
    expect(reduce(state, bump).other).toBe(state.other);
    expect(
      reduce(
        state,
        draftReducer((draft) => void draft.cards.delete("absent")),
      ),
    ).toBe(state);
    expect(
      reduce(
        state,
        draftReducer(() => fresh),
      ),
    ).toBe(fresh);
  });

  test.each([
    ["Immer's", (reducer) => reducer],
    ["ours", draftReducer],
  ])("can be called by another case reducer, whose draft is %s", (_, wrap) => {
    const outer = wrap((state, action) => {
      delete state.gone;
      bump(state, action);
      state.other.n = state.cards.get("a").n;
      bump(state, action);
    });
    expect(toPlain(reduce(board(), outer))).toStrictEqual({ cards: { a: { n: 2 } }, other: { n: 1 } });
  });

  test("needs a function", () => {
    expect(errorOf(() => draftReducer({})).code).toBe("INCOMPATIBLE_TYPES");
  });
});

describe("an adapter on a draft", () => {
  const adapter = createOrderedAdapter();
  const select = adapter.getSelectors();
  const column = (...ids) =>
    adapter.getInitialState(
      undefined,
      ids.map((id) => ({ id, tags: [] })),
    );

  test("keeps an entity's draft alive through an update and a move to another column", () => {
    const next = produce(map({ todo: column("a", "b"), done: column("c") }), (columns) => {
      const card = select.selectById(columns.get("todo"), "a");
      adapter.updateOne(columns.get("todo"), { id: "a", changes: { id: "z" } });
      card.tags.push(1);
      adapter.removeOne(columns.get("todo"), "z");
      adapter.insertOne(columns.get("done"), { index: 0, entity: card });
      card.tags.push(2);
    });
    expect(next.mapValues(({ entities }) => keysOf(entities)).toObject()).toEqual({ todo: "b", done: "zc" });
    expect(next.get("done").entities.get("z")).toEqual({ id: "z", tags: [1, 2] });
  });

  test("has selectors that see each edit", () => {
    produce(column("a"), (state) => {
      const before = [select.selectIds(state), select.selectAll(state)];
      adapter.addOne(state, { id: "b" });
      state.entities.get("a").tags.push(1);
      expect(before).toEqual([["a"], [{ id: "a", tags: [] }]]);
      expect([select.selectIds(state), select.selectRange(state, 0, 1)]).toEqual([
        ["a", "b"],
        [{ id: "a", tags: [1] }],
      ]);
    });
    expect(select.selectAll.resultFunc).toBeInstanceOf(Function);
  });

  test("puts no draft into a state that is not one, and leaves that state's drafts alone", () => {
    let copies;
    produce(column("a"), (state) => {
      copies = [adapter.addMany(column(), state.entities), adapter.removeOne({ ...state }, "absent")];
      adapter.removeAll({ ...state });
      expect(current(state)).toEqual(column("a"));
    });
    expect(copies).toEqual([column("a"), column("a")]);
  });

  test("refuses a function as changes, also for an absent id", () => {
    const error = errorOf(() => adapter.updateMany(column(), [{ id: "a", changes: () => ({}) }]));
    expect(error).toMatchObject({ code: "INCOMPATIBLE_TYPES", message: expect.stringContaining("draftReducer") });
  });
});

describe("immutableCheck", () => {
  const storeOf = (reducer) =>
    configureStore({
      reducer,
      middleware: (defaults) =>
        defaults({ immutableCheck: { ...immutableCheck, warnAfter: Infinity }, serializableCheck: false }),
    });

  test("freezes what is inside a map, wherever the map is, and nothing else", () => {
    const [inner, outside] = [{ list: [{}] }, {}];
    storeOf(() => Object.freeze({ outside, deep: [map({ a: map({ inner }) })] }));
    expect([inner.list[0], outside].map(Object.isFrozen)).toEqual([true, false]);
  });

  test("still finds a mutation outside any map", () => {
    const store = storeOf((state = { plain: {} }) => state);
    store.getState().plain.n = 1;
    expect(() => store.dispatch({ type: "any" })).toThrow(/mutation was detected/);
  });

  test("does not read again what an action left alone, in any version", () => {
    let reads = 0;
    const rows = numbered(5000, () => ({
      get n() {
        return ++reads;
      },
    }));
    const { reducer, actions } = createSlice({
      name: "rows",
      initialState: { rows },
      reducers: { set: (state, { payload }) => void (state.rows = state.rows.set(payload, {})) },
    });
    const store = storeOf(undoable(reducer));
    reads = 0;
    for (let i = 0; i < 10; i++) store.dispatch(actions.set(i * 400));
    expect(reads).toBeLessThan(10 * 100);
  });

  test("works beside serializableCheck", () => {
    const store = configureStore({
      reducer: () => map({ a: {} }),
      middleware: (defaults) => defaults({ immutableCheck, serializableCheck }),
    });
    expect(Object.isFrozen(store.getState().get("a"))).toBe(true);
  });
});
