import { applyMiddleware, combineReducers, legacy_createStore } from "@reduxjs/toolkit";
import { undo, undoable } from "persistent-ordered-map/history";
import { persistJournal, persistMiddleware, persistReconciler, persistTransform } from "persistent-ordered-map/redux";
import { getStoredState, persistReducer, persistStore, REHYDRATE } from "redux-persist";
import autoMergeLevel2 from "redux-persist/lib/stateReconciler/autoMergeLevel2";
import { diskOf, idle } from "../../state/storage/disk.js";
import { numbered } from "../../support.js";

const notes = (map = numbered(0), { type, id, note }) => (type === "add" ? map.set(id, note) : map);
const list = (state = { ids: [] }, { type, id }) => (type === "add" ? { ids: [...state.ids, id] } : state);
const count = (n = 0, { type }) => (type === "add" ? n + 1 : n);

let disk;
beforeEach(() => void (disk = diskOf({ isAsync: true })));
afterEach(() => jest.restoreAllMocks());

async function boot(reducers, { middleware = [], ...options } = {}) {
  const errors = [];
  const saving = options.transforms
    ? { storage: disk }
    : persistJournal(disk, { onError: (error) => errors.push(error) });
  const config = { key: "k", ...saving, stateReconciler: persistReconciler, timeout: 0, ...options };
  const reducer = persistReducer(config, typeof reducers === "function" ? reducers : combineReducers(reducers));
  const store = legacy_createStore(reducer, applyMiddleware(...middleware));
  const persistor = persistStore(store);
  const flush = async () => (await idle(), await persistor.flush(), idle());
  await flush();
  const add = (id, note: unknown = "note") => (store.dispatch({ type: "add", id, note }), flush());
  async function reload() {
    store.dispatch({ type: REHYDRATE, key: "k", payload: await getStoredState(config) });
    await flush();
  }
  return { state: store.getState, persistor, errors, add, reload };
}

const stored = () => getStoredState({ key: "k", ...persistJournal(diskOf({ texts: disk.texts })) });
const messagesOf = ({ errors }) => errors.map((error) => error.message);

test("an action writes little, also after a restart, and a purge leaves no key", async () => {
  const reducers = { count, notes: undoable((map = numbered(3000), action) => notes(map, action)) };
  await (await boot(reducers)).add("a");
  disk.written = 0;
  const app = await boot(reducers);
  expect(disk.written).toBe(0);
  await app.add("b");
  const { notes: history, count: total } = await stored();
  expect([disk.written < 2000, total, [0, 2].map((steps) => undo(history, steps).present.size)]).toEqual([
    true,
    2,
    [3002, 3000],
  ]);
  await app.persistor.purge();
  expect([disk.texts.size, app.errors]).toEqual([0, []]);
});

test.each([[[persistTransform]], [[]]])("what was saved with the transforms %# opens", async (transforms) => {
  await (await boot({ list, count }, { transforms })).add(1);
  await (await boot({ list, count })).add(2);
  expect(await stored()).toMatchObject({ list: { ids: [1, 2] }, count: 2 });
});

test("a store with the transform refuses a journal, and leaves it intact", async () => {
  const logged = jest.spyOn(console, "error").mockImplementation(() => {});
  await (await boot({ list, count })).add(1);
  const texts = new Map(disk.texts);
  await (await boot({ list, count }, { transforms: [persistTransform] })).add(2);
  expect([disk.texts, logged.mock.calls[0][0].message]).toEqual([texts, expect.stringMatching(/persistJournal/)]);
});

test("a second tab is refused until it has loaded again, and does not write what it has loaded", async () => {
  const [first, second] = [await boot({ list }), await boot({ list })];
  await first.add(1);
  await second.add(2);
  expect(second.errors.map((error) => error.code)).toEqual(["PATCH_CONFLICT"]);
  disk.written = 0;
  await second.reload();
  expect([second.state().list.ids, disk.written]).toEqual([[1], 0]);
  await second.add(3);
  expect((await stored()).list.ids).toEqual([1, 3]);
});

test("a failure of the storage reaches onError and writeFailHandler, and the next save makes up for it", async () => {
  jest.spyOn(console, "error").mockImplementation(() => {});
  const [cause, writeFailHandler] = [new Error("full"), jest.fn()];
  const app = await boot({ list }, { writeFailHandler });
  disk.before = (method) => method === "setItem" && Promise.reject(cause);
  await app.add(1);
  expect([app.errors.map((error) => error.cause), writeFailHandler.mock.calls]).toEqual([[cause], [app.errors]]);
  disk.before = () => {};
  await app.add(2);
  expect((await stored()).list.ids).toEqual([1, 2]);
});

describe("a slice that cannot be stored", () => {
  test("is reported once and keeps its last good copy, while the others are saved, until it can be", async () => {
    await (await boot({ notes, count })).add(1);
    const app = await boot({ notes, count });
    await app.add(2, Symbol());
    await app.add(3);
    expect(messagesOf(app)).toEqual([expect.stringMatching(/^notes\[2\]: .*last good copy/)]);
    expect([(await stored()).notes.size, (await stored()).count]).toEqual([1, 3]);
    await app.add(2);
    expect((await stored()).notes.size).toBe(3);
    await app.add(2, Symbol());
    expect(app.errors).toHaveLength(2);
  });

  test("does not stop the others if it has no copy", async () => {
    const app = await boot({ socket: (state = new WeakMap()) => state, count });
    await app.add(1);
    expect([app.errors.length, Object.keys(await stored())]).toEqual([1, ["count", "_persist"]]);
  });

  test("does not bring its copy back after a purge", async () => {
    const app = await boot({ notes, count });
    await app.add(1, "secret");
    await app.add(2, Symbol());
    await app.persistor.purge();
    await app.add(3);
    expect(Object.keys(await stored())).toEqual(["count", "_persist"]);
  });

  test("stops all saving after a migration, since its copy is of the old version", async () => {
    await (await boot({ list, count }, { version: 1 })).add(1);
    const texts = new Map(disk.texts);
    const app = await boot({ list, count }, { version: 2, migrate: async (state) => ({ ...state, count: Symbol() }) });
    expect([disk.texts, messagesOf(app)]).toEqual([texts, [expect.stringMatching(/^count: .*nothing is saved/)]]);
  });

  test("leaves a history that is the whole state in one piece", async () => {
    const app = await boot(undoable(notes));
    await app.add(1);
    await app.add(2, Symbol());
    const history = await stored();
    expect([0, 1].map((steps) => undo(history, steps).present.size)).toEqual([1, 0]);
  });

  test.each([
    ["a map", { notes }, { notes }],
    ["a history", { list }, { list: undoable(list) }],
  ])("includes %s that a reconciler has spread", async (_, before, after) => {
    await (await boot(before)).add(1);
    const saved = await stored();
    const app = await boot(after, { stateReconciler: autoMergeLevel2 });
    expect([await stored(), messagesOf(app)]).toEqual([saved, [expect.stringMatching(/persistReconciler/)]]);
  });

  test("includes a map that is the whole state", async () => {
    expect(messagesOf(await boot(notes))[0]).toMatch(/keep the map in an object/);
  });
});

describe.each([[[]], [[persistMiddleware]]])("unreadable data, with the middleware %#", (middleware) => {
  async function reopened() {
    await (await boot({ list })).add("precious");
    for (const [key, text] of disk.texts) disk.texts.set(key, text.replace("precious", "specious"));
    const damaged = new Map(disk.texts);
    const actions = [];
    const watch = () => (next) => (action) => (actions.push(action), next(action));
    const app = await boot({ list }, { middleware: [watch, ...middleware] });
    await app.add("new");
    expect([disk.texts, app.errors.map((error) => error.code)]).toEqual([damaged, ["SYNTAX"]]);
    expect(actions.find(({ type }) => type === REHYDRATE).err).toBe(app.errors[0]);
    return app;
  }

  test("stays until a purge", async () => {
    const app = await reopened();
    await app.persistor.purge();
    await app.add("newer");
    expect((await stored()).list.ids).toEqual(["new", "newer"]);
  });

  test("stays until the program gives it up", async () => {
    const app = await reopened();
    persistTransform.allowOverwrite(app.errors[0]);
    app.persistor.persist();
    await app.add("newer");
    expect((await stored()).list.ids).toEqual(["new", "newer"]);
  });
});
