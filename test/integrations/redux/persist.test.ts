import { applyMiddleware, combineReducers, createEntityAdapter, legacy_createStore } from "@reduxjs/toolkit";
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { dehydrate, OrderedError, OrderedMap } from "persistent-ordered-map";
import { canUndo, createHistory, record, undo, undoable } from "persistent-ordered-map/history";
import { createOrderedAdapter, persistReconciler, persistTransform } from "persistent-ordered-map/redux";
import { createTransform, PAUSE, persistReducer, persistStore, REHYDRATE } from "redux-persist";
import autoMergeLevel1 from "redux-persist/lib/stateReconciler/autoMergeLevel1";
import autoMergeLevel2 from "redux-persist/lib/stateReconciler/autoMergeLevel2";
import hardSet from "redux-persist/lib/stateReconciler/hardSet";
import { anotherCopy, errorOf, letters } from "../../support.js";

const builtIn = { autoMergeLevel1, autoMergeLevel2, hardSet };
const reconcilers = { ...builtIn, persistReconciler };

const listOf =
  (adapter) =>
  (state = adapter.getInitialState(), { type, id, extra }) =>
    type === "add" ? adapter.addOne(state, { id, extra }) : type === "remove" ? adapter.removeOne(state, id) : state;
const list = listOf(createOrderedAdapter());
const notes = (map = OrderedMap.empty(), { type, id }) => (type === "add" ? map.set(id, "note") : map);
const count = (n = 0, { type }) => (type === "add" ? n + 1 : n);
const add = (id, extra?) => ({ type: "add", id, extra });
const { selectIds } = createOrderedAdapter().getSelectors();

let disk, transform, middleware, logged, thrown;
const storage = {
  getItem: async (key) => disk[key],
  setItem: async (key, value) => void (disk[key] = value),
  removeItem: async (key) => void delete disk[key],
};

// Only the code for redux-persist remembers anything, so a restart keeps all that it imports.
const FOLDER = resolve("src/integrations/redux/persist");
for (const file of readdirSync(FOLDER)) {
  for (const [, path] of readFileSync(join(FOLDER, file), "utf8").matchAll(/from "(\.\.\/.*)\.js"/g)) {
    const kept = jest.requireActual(join(FOLDER, path));
    jest.doMock(join(FOLDER, path), () => kept);
  }
}

/** Forgets all that is not on the disk, as a new process would. */
function restart() {
  ({ persistTransform: transform, persistMiddleware: middleware } = anotherCopy(FOLDER));
  [logged, thrown] = [[], []];
}

/** Lets redux-persist load and save, and collects what its timer throws. */
async function settle() {
  for (let i = 0; i < 20; i++) {
    await new Promise((done) => setImmediate(done));
    try {
      jest.advanceTimersByTime(1);
    } catch (error) {
      thrown.push(error);
    }
  }
}

const persisted = (reducer, config?) =>
  persistReducer(
    { key: "k", storage, transforms: [transform], timeout: 0, throttle: 1, ...config },
    typeof reducer === "function" ? reducer : combineReducers(reducer),
  );

async function run(reducer, ...actions) {
  const store = legacy_createStore(reducer);
  persistStore(store);
  await settle();
  for (const action of actions) {
    store.dispatch(action);
    await settle();
  }
  return store.getState();
}

function boot(reducer, config?, ...actions) {
  restart();
  return run(persisted(reducer, config), ...actions);
}

const newer = (text) => text.replace('\\"version\\":2', '\\"version\\":999');
const messagesOf = (errors) => errors.map((error) => (error instanceof OrderedError ? error.message : error));

beforeEach(() => {
  disk = {};
  restart();
  jest.useFakeTimers({ doNotFake: ["setImmediate"] });
  jest.spyOn(console, "error").mockImplementation((error) => logged.push(error));
});
afterEach(() => {
  jest.useRealTimers();
  jest.restoreAllMocks();
});

describe.each(Object.entries(reconcilers))("under %s", (name, stateReconciler) => {
  const config = { stateReconciler };
  const spreads = name === "autoMergeLevel2";

  test("a map as a whole slice loads, or is reported and stays in storage", async () => {
    await boot({ notes }, config, add(9), add(2));
    const before = { ...disk };
    const state = await boot({ notes }, config);
    expect([disk, thrown]).toEqual([before, []]);
    if (spreads) expect(messagesOf(logged)).toEqual([expect.stringMatching(/^notes: .*persistReconciler/)]);
    else expect([[...state.notes.keys()], logged]).toEqual([[9, 2], []]);
  });

  test.each([
    ["a whole slice", { list: undoable(list) }, (state) => state.list],
    ["the whole state", undoable(list), (state) => state],
  ])("a history as %s loads with its steps", async (_, reducer, historyIn) => {
    await boot(reducer, config, add(9), add(2));
    const history = historyIn(await boot(reducer, config));
    expect([0, 1, 2].map((steps) => selectIds(undo(history, steps).present))).toEqual([[9, 2], [9], []]);
    expect([logged, thrown]).toEqual([[], []]);
  });

  test("loading is not an undo step", async () => {
    await run(undoable(persisted({ list }, config)), add(9));
    const history = await run(undoable(persisted({ list }, config)), { type: "history/undo" });
    expect([selectIds(history.present.list), canUndo(history)]).toEqual([[9], false]);
  });

  test("a slice saved before it was undoable loads, or is reported and stays in storage", async () => {
    await boot({ list }, config, add(9), add(2));
    const before = { ...disk };
    const state = await boot({ list: undoable(list) }, config, add(5));
    if (spreads) expect([disk, messagesOf(logged)]).toEqual([before, [expect.stringMatching(/persistReconciler/)]]);
    else
      expect([selectIds(state.list.present), selectIds(undo(state.list, 9).present)]).toEqual([
        [9, 2, 5],
        [9, 2],
      ]);
  });

  test("a slice saved by createEntityAdapter loads, or is refused and stays in storage", async () => {
    await boot({ list: listOf(createEntityAdapter()) }, { transforms: [] }, add(9), add(2));
    const state = await boot({ list }, config);
    if (name in builtIn) expect(errorOf(() => selectIds(state.list)).message).toMatch(/persistReconciler/);
    const converted = (await boot({ list }, { stateReconciler: persistReconciler })).list;
    expect([selectIds(converted), Object.keys(converted)]).toEqual([[9, 2], ["entities"]]);
    expect(Object.isFrozen(converted.entities.get(9))).toBe(true);
  });

  test("state that cannot be stored is reported once, and the last good copy stays", async () => {
    await boot({ list, count }, config, add(1), add(2, Symbol()), add(3));
    expect(messagesOf(logged)).toEqual([expect.stringMatching(/^list\.entities\[2\]\.extra: .*last good copy/)]);
    const state = await boot({ list, count }, config);
    expect([selectIds(state.list), state.count]).toEqual([[1], 3]);
  });

  test("the loaded copy stays if the state cannot be stored at the first save", async () => {
    await boot({ list, count }, config, add(1));
    restart();
    const unsaved = (state = 0, { type }) => (type === "add" ? Symbol() : state);
    const store = legacy_createStore(persisted({ list, count: unsaved }, config));
    persistStore(store, null, () => store.dispatch(add(2)));
    await settle();
    expect([logged.length + thrown.length > 0, (await boot({ list, count }, config)).count]).toEqual([true, 1]);
  });
});

describe("state that cannot be stored", () => {
  test("is saved again once it can be, and a new fault is reported anew", async () => {
    await boot({ list }, {}, add(1, Symbol()), add(2), { type: "remove", id: 1 }, add(3, Symbol()));
    expect([logged.length, thrown]).toEqual([2, []]);
    expect(selectIds((await boot({ list })).list)).toEqual([2]);
  });

  test("does not stop the other slices when storage has no copy of it", async () => {
    await boot({ socket: (state = new WeakMap()) => state, count }, {}, add(1));
    expect([logged.length, thrown, (await boot({ count })).count]).toEqual([1, [], 1]);
  });

  test("keeps the loaded copy without throwing, if another slice shows which load it was", async () => {
    await boot({ list, count }, {}, add(1));
    await boot({ list, count: (state = 0, { type }) => (type === REHYDRATE ? Symbol() : state) }, {}, add(2));
    expect([logged.length, thrown]).toEqual([1, []]);
    const state = await boot({ list, count });
    expect([selectIds(state.list), state.count]).toEqual([[1, 2], 1]);
  });

  test("stops all saving after a migration, since the stored copy is of the old version", async () => {
    await boot({ list, count }, { version: 1 }, add(1));
    const before = { ...disk };
    await boot({ list, count }, { version: 2, migrate: async (state) => ({ ...state, count: Symbol() }) });
    expect([disk, thrown[0].message]).toEqual([before, expect.stringMatching(/^count: .*nothing more is saved/)]);
  });

  test("leaves a history that is the whole state in one piece", async () => {
    await boot(undoable(list), {}, add(1), add(2, Symbol()), add(3));
    const history = await boot(undoable(list));
    expect([0, 1].map((steps) => selectIds(undo(history, steps).present))).toEqual([[1], []]);
  });

  test("includes a map that is the whole state", async () => {
    await boot(notes);
    expect(logged[0].message).toMatch(/keep the map in an object/);
  });
});

describe("stored data that cannot be read", () => {
  const reducers = { count, list };
  const reversed = createTransform(
    (value) => [...JSON.stringify(value)].reverse().join(""),
    (text) => JSON.parse([...text].reverse().join("")),
  );

  test.each([
    ["of a newer version", newer, "UNSUPPORTED_SOURCE"],
    ["damaged", (text) => text.replace("precious", "specious"), "SYNTAX"],
    ["damaged in its name", (text) => text.replace("persistent", "persistant"), "UNSUPPORTED_SOURCE"],
  ])("is reported and not overwritten when it is %s", async (_, damage, code) => {
    await boot(reducers, { version: 1 }, add("precious"));
    const good = disk["persist:k"];
    disk["persist:k"] = damage(good);
    await boot({ ...reducers, notes }, { version: 2 }, add("new"));
    expect([disk["persist:k"], logged.map((error) => error.code), thrown]).toEqual([damage(good), [code], []]);

    // Later stores in the same process are not affected.
    disk = {};
    await run(persisted(reducers), add("fresh"));
    expect(selectIds((await boot(reducers)).list)).toEqual(["fresh"]);
  });

  test("stays in a storage that holds objects", async () => {
    const config = { serialize: false, deserialize: false };
    await boot(reducers, config, add("precious"));
    disk["persist:k"].list.version = 999;
    const before = structuredClone(disk);
    await boot(reducers, config, add("new"));
    expect([disk, logged.length, thrown]).toEqual([before, 1, []]);
  });

  test("stays behind another transform", async () => {
    await run(persisted(reducers, { transforms: [transform, reversed] }), add("precious"));
    const damaged = (disk["persist:k"] = disk["persist:k"].replace("suoicerp", "suoiceps"));
    await run(persisted(reducers, { transforms: [transform, reversed] }), add("new"));
    expect([disk["persist:k"], thrown[0].code]).toEqual([damaged, "SYNTAX"]);
  });

  test("stays when it has a slice that the program does not know", async () => {
    await boot({ ...reducers, notes }, {}, add("precious"));
    const damaged = (disk["persist:k"] = newer(disk["persist:k"]));
    await boot(reducers, {}, add("new"));
    expect([disk["persist:k"], thrown[0].code]).toEqual([damaged, "UNSUPPORTED_SOURCE"]);
  });

  describe.each(["left", "right"])("for the %s of two like reducers", (key) => {
    const other = key === "left" ? "right" : "left";
    const both = () =>
      combineReducers({ left: persisted(reducers, { key: "left" }), right: persisted(reducers, { key: "right" }) });

    test.each(["good", "absent", "unreadable"])("stays its own, when the other's is %s", async (condition) => {
      await boot(reducers, { key }, add("precious"));
      if (condition !== "absent") await boot(reducers, { key: other }, add("other"));
      for (const name of condition === "unreadable" ? [key, other] : [key])
        disk[`persist:${name}`] = newer(disk[`persist:${name}`]);
      const before = { ...disk };
      restart();
      await run(both(), add("new"));
      expect(disk).toEqual(
        condition === "good"
          ? { ...before, [`persist:${other}`]: expect.stringMatching(/other.*new|new.*other/) }
          : before,
      );
    });
  });

  test("stays when another store has loaded an empty map, which all stores share", async () => {
    await boot({ notes }, { key: "other" });
    await boot({ notes }, {}, add("precious"));
    const damaged = (disk["persist:k"] = newer(disk["persist:k"]));
    // One copy of the package makes both the initial and the loaded maps, as in a real program.
    transform = persistTransform;
    await run(persisted({ notes }, { key: "other" }));
    await run(persisted({ notes }), add("new"));
    expect(disk["persist:k"]).toBe(damaged);
  });

  test("stays when a nested persistReducer has loaded its own slice of the same name", async () => {
    const outer = () => persisted({ count, list: persisted({ list }, { key: "inner" }) }, { blacklist: ["list"] });
    await run(outer(), add(1));
    const damaged = (disk["persist:k"] = newer(disk["persist:k"]));
    restart();
    await run(outer(), add(2));
    expect(disk["persist:k"]).toBe(damaged);
  });

  test("is not written over data that was repaired since", async () => {
    await boot({ count }, {}, add(1));
    const good = { ...disk };
    expect(() =>
      transform.out({ ...dehydrate(0), version: 999 }, "count", {
        count: JSON.stringify({ ...dehydrate(0), version: 999 }),
      }),
    ).toThrow();
    await run(persisted({ count }));
    expect(disk).toEqual(good);
  });

  test.each([
    ["is not JSON", (text) => text.slice(0, -9)],
    ["is of a newer version", newer],
  ])("stays while saving is paused if it %s, until the program gives it up", async (_, damage) => {
    await boot(reducers, {}, add("precious"));
    const damaged = (disk["persist:k"] = damage(disk["persist:k"]));
    let failure;
    const pauseOnError = (api) => (next) => (action) => {
      if (action.type === REHYDRATE && (failure = action.err)) api.dispatch({ type: PAUSE });
      return next(action);
    };
    const store = legacy_createStore(persisted(reducers), applyMiddleware(pauseOnError));
    const persistor = persistStore(store);
    await settle();
    store.dispatch(add("new"));
    await settle();
    expect([disk["persist:k"], thrown]).toEqual([damaged, []]);

    transform.allowOverwrite(failure);
    persistor.persist();
    store.dispatch(add("newer"));
    await settle();
    expect(selectIds((await boot(reducers)).list)).toEqual(["new", "newer"]);
  });
});

describe("persistMiddleware", () => {
  const reducers = { list, count };
  const later = (ms) => new Promise((done) => setTimeout(done, ms));
  const storedIds = async () => selectIds((await boot(reducers)).list);

  /** A store that has tried to load what an earlier one saved. */
  async function reopened(damage, config?, wrap = (reducer) => reducer) {
    await boot(reducers, {}, add("old"));
    const damaged = (disk["persist:k"] = damage(disk["persist:k"]));
    restart();
    let error;
    const watch = () => (next) => (action) => ((error ??= action.err), next(action));
    const store = legacy_createStore(wrap(persisted(reducers, config)), applyMiddleware(middleware, watch));
    const persistor = persistStore(store);
    await settle();
    const send = (id) => (store.dispatch(add(id)), settle());
    return { persistor, damaged, error, send };
  }

  test.each([
    ["text that is not JSON", (text) => text.slice(0, -9)],
    ["a wrong checksum", (text) => text.replace("old", "odd")],
    ["a newer version", newer],
    ["a failed migration", String, { migrate: () => Promise.reject(new Error("no")) }],
    ["a timeout", String, { timeout: 2, storage: { ...storage, getItem: () => later(1000) } }],
    ["damage in a nested reducer", newer, {}, (inner) => combineReducers({ inner })],
  ])("saves nothing after %s until a purge, and then everything", async (_, damage, config = {}, wrap = undefined) => {
    const { persistor, damaged, send } = await reopened(damage, config, wrap);
    await send("new");
    persistor.persist();
    await send("newer");
    expect([disk["persist:k"], thrown]).toEqual([damaged, []]);
    await persistor.purge();
    expect(disk).toEqual({});
    await send("newest");
    expect(await storedIds()).toEqual(["new", "newer", "newest"]);
  });

  test("stays paused if the purge fails", async () => {
    const removeItem = () => Promise.reject(new Error("locked"));
    const { persistor, damaged, send } = await reopened(newer, { storage: { ...storage, removeItem } });
    await expect(persistor.purge()).rejects.toThrow("locked");
    await send("new");
    expect(disk["persist:k"]).toBe(damaged);
  });

  test("leaves a pause of the program's own alone", async () => {
    const { persistor, send } = await reopened(newer);
    persistor.pause();
    await persistor.purge();
    await send("new");
    expect(disk).toEqual({});
    persistor.persist();
    await send("newer");
    expect(await storedIds()).toEqual(["new", "newer"]);
  });

  test("lets the program give the data up without a purge", async () => {
    const { persistor, error, send } = await reopened(newer);
    transform.allowOverwrite(error);
    persistor.persist();
    await send("new");
    expect(await storedIds()).toEqual(["new"]);
  });

  test("changes nothing after a good load", async () => {
    const { send } = await reopened(String);
    await send("new");
    expect(await storedIds()).toEqual(["old", "new"]);
  });
});

test("without the transform, a saved map is loaded as a plain object", async () => {
  await boot({ notes }, { transforms: [] }, add("a"));
  expect((await boot({ notes }, { transforms: [] })).notes).toEqual({ a: "note" });
});

test("the transform can be called by itself", () => {
  expect([...transform.out(transform.in(letters("ba")))]).toEqual([...letters("ba")]);
  expect(errorOf(() => transform.in(Symbol())).code).toBe("UNSUPPORTED_SOURCE");
});

describe("persistReconciler", () => {
  const reconcile = (saved, initial) => persistReconciler(saved, initial, initial);
  const old = { ids: [9, "gone", 2], entities: { 2: "b", 9: "a", unlisted: "c" }, filter: "all" };
  const entities = OrderedMap.from([
    [9, "a"],
    [2, "b"],
    ["unlisted", "c"],
  ]);
  const initial = { entities: OrderedMap.empty() };
  const stepped = (from, to) => record(createHistory(from), to);

  test("merges plain state as autoMergeLevel2 does", () => {
    const original = { a: { x: 0, y: { z: 0 } }, list: [0], own: {}, n: 0, user: { name: "" }, none: null, added: 1 };
    const reduced = { ...original, own: { merged: true } };
    const saved = { a: { y: {} }, list: [], own: { x: 1 }, n: null, user: null, none: {}, gone: 1, _persist: {} };
    for (const inbound of [saved, null])
      expect(persistReconciler(inbound, original, reduced)).toStrictEqual(
        autoMergeLevel2(inbound, original, reduced, {}),
      );
  });

  test("leaves a history that is the whole state to a reducer that has merged it", () => {
    const reduced = createHistory({ merged: true });
    expect(persistReconciler(stepped({}, { a: 1 }), createHistory({}), reduced)).toBe(reduced);
  });

  test("keeps the steps of a history whose present holds NaN", () => {
    const saved = stepped({}, { n: NaN });
    expect(reconcile({ slice: saved }, { slice: createHistory({}) }).slice).toBe(saved);
  });

  test.each([
    ["a date", new Date(5), new Date(0), new Date(5)],
    ["a map over an object", letters("b"), { a: 1 }, letters("b")],
    ["an object over a map", { b: 0, a: 1 }, letters("x"), letters("ba")],
    ["a history with its steps", stepped(1, 2), createHistory(0), stepped(1, 2)],
    ["a history in place of null", stepped(1, 2), null, stepped(1, 2)],
    ["a history that is undoable no longer", stepped({}, { a: 2 }), { a: 0, b: 0 }, { a: 2, b: 0 }],
    ["null in place of a map", null, letters("a"), letters("a")],
    ["a number made undoable", 5, createHistory(0, { limit: 3 }), createHistory(5, { limit: 3 })],
    ["an object made undoable", { a: 1 }, stepped({}, { a: 0, b: 0 }), createHistory({ a: 1, b: 0 })],
    ["nested entities", { x: old }, { x: initial }, { x: { entities, filter: "all" } }],
    [
      "nested entities made undoable",
      { x: old },
      { x: createHistory(initial) },
      { x: createHistory({ entities, filter: "all" }) },
    ],
    [
      "entities in a history",
      stepped(old, { ...old }),
      createHistory(initial),
      createHistory({ entities, filter: "all" }),
    ],
    [
      "ids that the program keeps itself",
      { ids: [1], entities: { a: 0 } },
      { ...initial, ids: [] },
      { ids: [1], entities: letters("a") },
    ],
  ])("loads %s", (_, saved, slice, expected) => {
    expect(reconcile({ slice: saved }, { slice })).toEqual({ slice: expected });
  });

  test.each([
    ["entities", old, initial, { entities, filter: "all" }],
    ["made undoable", { a: { x: 1 } }, createHistory({ a: { y: 0 } }), createHistory({ a: { x: 1, y: 0 } })],
    ["undoable no longer", stepped({}, { a: 2 }), { a: 0, b: 0 }, { a: 2, b: 0 }],
    ["only a present", { present: letters("a") }, createHistory(letters("")), createHistory(letters("a"))],
  ])("loads a whole state that is %s", (_, saved, state, expected) => {
    expect(reconcile({ ...saved, _persist: {} }, state)).toEqual(expected);
  });
});
