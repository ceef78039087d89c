import { readFileSync } from "node:fs";
import { OrderedError, OrderedMap, toPlain } from "persistent-ordered-map";
import { undo } from "persistent-ordered-map/history";
import { createOrderedStorage } from "persistent-ordered-map/zustand";
import { persist } from "zustand/middleware";
import { createStore } from "zustand/vanilla";
import { errorOf } from "../../support.js";

const settled = () => new Promise((resolve) => setTimeout(resolve));

function diskOf(isAsync, text = null) {
  const method = (name, run) => {
    const call = (...args) => {
      if (disk.failing === name) throw new Error(`${name} failed`);
      return run(...args);
    };
    return isAsync ? async (...args) => call(...args) : call;
  };
  const disk = {
    text,
    failing: undefined,
    getItem: method("getItem", () => disk.text),
    setItem: method("setItem", (_, next) => void (disk.text = next)),
    removeItem: method("removeItem", () => void (disk.text = null)),
  };
  return disk;
}

function open(disk, options = {}) {
  const errors = [];
  const storage = createOrderedStorage(() => disk, { onError: (error) => errors.push(error) });
  const initial = () => ({ cards: OrderedMap.empty(), anAction() {} });
  const store = createStore(persist(initial, { name: "board", storage, ...options }));
  const add = (id, card = {}) => store.setState(({ cards }) => ({ cards: cards.set(id, card) }));
  return { store, errors, add };
}

async function opened(disk, options = {}) {
  const app = open(disk, options);
  await settled();
  return app;
}

const savedIds = async (disk) => [...(await opened(disk)).store.getState().cards.keys()];

describe.each([false, true])("with a storage that is async: %p", (isAsync) => {
  async function diskWith(id) {
    const disk = diskOf(isAsync);
    await (await opened(disk)).add(id);
    return disk;
  }

  test("keys keep their order and types, and actions survive a load", async () => {
    const disk = await diskWith(10);
    const { store, add, errors } = await opened(disk);
    await add(2);
    expect([await savedIds(disk), typeof store.getState().anAction, errors]).toEqual([[10, 2], "function", []]);
  });

  test("functions are left out at any depth, as in JSON", async () => {
    const disk = diskOf(isAsync);
    const card = { run() {}, list: [() => {}, { run() {} }], inner: OrderedMap.fromObject({ run() {}, n: 1 }) };
    await (await opened(disk)).add("a", card);
    const { cards } = (await opened(disk)).store.getState();
    expect(JSON.stringify(toPlain(cards.get("a")))).toBe(JSON.stringify(card));
  });

  test.each([
    ["SYNTAX", (text) => text.slice(0, -1)],
    ["SYNTAX", () => ""],
    ["SYNTAX", () => "[]"],
    ["SYNTAX", (text) => text.replace('"a"', '"b"')],
    ["SYNTAX", (text) => text.replace("persistent", "damaged")],
    ["UNSUPPORTED_SOURCE", (text) => text.replace(/"version":\d+/, '"version":99')],
  ])("unreadable data gives %s, and stays until it is cleared", async (code, damage) => {
    const disk = await diskWith("a");
    const damaged = (disk.text = damage(disk.text));
    const { store, add, errors } = await opened(disk);
    await add("b");
    expect([disk.text, errors.map((error) => error.code), store.persist.hasHydrated()]).toEqual([
      damaged,
      [code],
      false,
    ]);
    store.persist.clearStorage();
    await add("c");
    expect(await savedIds(disk)).toEqual(["b", "c"]);
  });

  test("a storage that fails to read is not written to, until a later load succeeds", async () => {
    const disk = Object.assign(await diskWith("a"), { failing: "getItem" });
    const { store, add, errors } = await opened(disk);
    await add("lost");
    disk.failing = undefined;
    await store.persist.rehydrate();
    await add("b");
    expect(await savedIds(disk)).toEqual(["a", "b"]);
    expect([errors.length, errors[0] instanceof OrderedError, errors[0].cause.message]).toEqual([
      1,
      true,
      "getItem failed",
    ]);
  });

  test("a failure to clear does not allow a write", async () => {
    const disk = Object.assign(diskOf(isAsync, "{"), { failing: "removeItem" });
    const { store, add, errors } = await opened(disk);
    store.persist.clearStorage();
    await settled();
    await add("a");
    expect([disk.text, errors.length]).toEqual(["{", 2]);
  });

  test("a failure to save is reported, and the last good copy stays", async () => {
    const disk = await diskWith("a");
    const { add, errors } = await opened(disk);
    await add("b", { url: new URL("https://example.com") });
    disk.failing = "setItem";
    await add("b");
    expect(errors.map(({ path }) => path)).toEqual([["state", "cards", "b", "url"], undefined]);
    expect(await savedIds(disk)).toEqual(["a"]);
  });

  test.each([
    [["a"], () => diskWith("a")],
    [["early"], () => diskOf(isAsync)],
  ])("with skipHydration, an early change leaves %j", async (ids, make) => {
    const disk = await make();
    open(disk, { skipHydration: true }).add("early");
    await settled();
    expect(await savedIds(disk)).toEqual(ids);
  });

  test("earlier plain JSON is migrated and saved", async () => {
    const disk = diskOf(isAsync, JSON.stringify({ state: { cards: { a: {} } }, version: -1 }));
    await opened(disk, { migrate: ({ cards }) => ({ cards: OrderedMap.fromObject(cards) }) });
    expect(await savedIds(disk)).toEqual(["a"]);
  });
});

test("a change during a slow load is saved only if there was no data", async () => {
  const disk = diskOf(true);
  for (const id of ["first", "second"]) {
    open(disk).add(id);
    await settled();
    expect(await savedIds(disk)).toEqual(["first"]);
  }
});

test("a synchronous storage has loaded when the store is made", () => {
  const disk = diskOf(false);
  open(disk).add("a");
  expect(open(disk).store.getState().cards.size).toBe(1);
});

test("the frozen sample opens", () => {
  const { store } = open(diskOf(false, readFileSync("test/fixtures/zustand-v1.json", "utf8")), { version: 3 });
  const { history } = store.getState();
  expect([[...history.present.keys()], [...undo(history).present.keys()]]).toEqual([[10, "2"], [10]]);
});

test("where there is no storage there is none to give", () => {
  expect([() => globalThis.window.localStorage, () => undefined].map((get) => createOrderedStorage(get))).toEqual([
    undefined,
    undefined,
  ]);
});

test("errors go to console.error by default", () => {
  const spy = jest.spyOn(console, "error").mockImplementation(() => {});
  const error = errorOf(() => createOrderedStorage(() => diskOf(false, "{")).getItem("board"));
  expect(spy.mock.calls).toEqual([[expect.objectContaining({ code: "SYNTAX", message: error.message })]]);
  spy.mockRestore();
});

test("a storage in place of the function that gives it is refused", () => {
  expect(errorOf(() => createOrderedStorage(diskOf(false))).code).toBe("INCOMPATIBLE_TYPES");
});
