import { OrderedMap } from "persistent-ordered-map";
import { createOrderedStorage } from "persistent-ordered-map/zustand";
import { persist } from "zustand/middleware";
import { createStore } from "zustand/vanilla";
import { diskOf, idle } from "../../state/storage/disk.js";
import { numbered } from "../../support.js";

function open(disk, { journal, ...options } = {}) {
  const errors = [];
  const storage = createOrderedStorage(() => disk, { journal, onError: (error) => errors.push(error) });
  const initial = () => ({ cards: OrderedMap.empty(), hover: 0, anAction() {} });
  return Object.assign(createStore(persist(initial, { name: "board", storage, ...options })), { errors });
}

const storedIn = ({ texts }, options?) => open(diskOf({ texts }), options).getState();
const partialize = ({ hover: _, ...state }) => state;

describe.each([false, true])("with the journal %p", (journal) => {
  function diskWith(state, isAsync = false) {
    const texts = new Map();
    open(diskOf({ texts }), { journal, partialize }).setState(state);
    return diskOf({ texts, isAsync });
  }

  test("a set at any moment of a load leaves the data, and is saved once the store has it", async () => {
    const outcomes = new Set();
    for (let ticks = 0; ticks < 60; ticks++) {
      const disk = diskWith({ cards: numbered(3) }, true);
      const store = open(disk, { journal });
      for (let i = 0; i < ticks; i++) await null;
      const hasData = store.getState().cards.size === 3;
      store.setState({ hover: 1 });
      await idle();
      expect([storedIn(disk).cards.size, storedIn(disk).hover]).toEqual([3, hasData ? 1 : 0]);
      outcomes.add(hasData);
    }
    expect(outcomes.size).toBe(2);
  });

  test("a set during a slow migration leaves the data", async () => {
    const disk = diskWith({ cards: numbered(3) }, true);
    let finish;
    const migrate = ({ cards }) => new Promise((resolve) => (finish = () => resolve({ cards: cards.delete(0) })));
    const store = open(disk, { journal, version: 1, migrate });
    await idle();
    await store.setState({ hover: 1 });
    expect(storedIn(disk).cards.size).toBe(3);
    finish();
    await idle();
    expect(storedIn(disk, { version: 1 }).cards.size).toBe(2);
  });

  test("a migration that fails after a slow load is reported, and leaves the data", async () => {
    const disk = diskWith({ cards: numbered(3) }, true);
    const cause = new Error("no");
    const store = open(disk, { journal, version: 1, migrate: () => Promise.reject(cause) });
    await idle();
    await store.setState({ hover: 1 });
    expect([storedIn(disk).cards.size, store.errors.map((error) => error.cause)]).toEqual([3, [cause]]);
  });

  test.each([
    ["await", async (answer, next) => (await answer, next())],
    ["compiled await", (answer, next) => answer.then(next, () => {})],
  ])("a caller that reads with %s can write", async (_, after) => {
    const disk = diskWith({ cards: numbered(3) }, true);
    const storage = createOrderedStorage(() => disk, { journal });
    await after(storage.getItem("board"), () => storage.setItem("board", { state: { hover: 5 }, version: 0 }));
    expect(storedIn(disk).hover).toBe(5);
  });

  test("an equal state is not written, whoever made it", () => {
    const disk = diskWith({ cards: numbered(50), more: { b: [1], a: new Date(0) }, first: 1 });
    const copied = (state) => ({
      first: 1,
      more: { b: [1], a: new Date(0) },
      cards: OrderedMap.from([...state.cards]),
    });
    const store = open(disk, { journal, partialize: copied });
    for (const hover of [1, 2]) store.setState({ hover });
    expect([disk.written, store.errors]).toEqual([0, []]);
  });

  test.each([
    ["the order of properties", { a: 1, b: 1 }, { b: 1, a: 1 }],
    ["the order of a set", new Set([1, 2]), new Set([2, 1])],
    ["the sign of zero", [0], [-0]],
    ["a time", new Date(1), new Date(2)],
  ])("a change of %s is written", (_, value, next) => {
    const disk = diskWith({ value });
    open(disk, { journal, partialize }).setState({ value: next });
    const listed = (each) => [each, Object.keys(each), each instanceof Set && [...each]];
    expect(listed(storedIn(disk).value)).toEqual(listed(next));
  });

  test("a state is written again after its write has failed", () => {
    const disk = diskWith({ cards: numbered(1) });
    const store = open(disk, { journal, partialize });
    const cause = new Error("full");
    disk.before = (method) => {
      if (method === "setItem") throw cause;
    };
    store.setState({ cards: numbered(2) });
    disk.before = () => {};
    store.setState({ hover: 1 });
    expect([storedIn(disk).cards.size, store.errors.map((error) => error.cause)]).toEqual([2, [cause]]);
  });

  test("slow writes and a removal happen in order", async () => {
    const disk = diskWith({ cards: numbered(1) }, true);
    const store = open(disk, { journal });
    await idle();
    let delays = 5;
    disk.before = async () => {
      for (let i = delays--; i > 0; i--) await idle();
    };
    await Promise.all([2, 3, 4].map((size) => store.setState({ cards: numbered(size) })));
    expect(storedIn(disk).cards.size).toBe(4);
    delays = 5;
    store.setState({ cards: numbered(5) });
    store.persist.clearStorage();
    await store.persist.rehydrate();
    expect(disk.texts.size).toBe(0);
  });

  test.each([
    ["skipHydration", { skipHydration: true }, {}],
    ["setOptions", { name: "other" }, { name: "board" }],
  ])("after %s, a save that is held back is reported once, until rehydrate", async (_, options, later) => {
    for (const isAsync of [false, true]) {
      const disk = diskWith({ cards: numbered(3) }, isAsync);
      const store = open(disk, { journal, ...options });
      await idle();
      store.persist.setOptions(later);
      for (const hover of [1, 2]) await store.setState({ hover });
      expect([storedIn(disk).hover, store.errors.length]).toEqual([0, 1]);
      expect(store.errors[0].message).toMatch(/rehydrate/);
      await store.persist.rehydrate();
      await store.setState({ hover: 3 });
      expect([storedIn(disk).hover, storedIn(disk).cards.size]).toEqual([3, 3]);
    }
  });

  test("of the changes around a late load of an empty storage, the last is saved", async () => {
    const disk = diskOf({ isAsync: true });
    const store = open(disk, { journal, skipHydration: true });
    store.setState({ hover: 1 });
    void store.persist.rehydrate();
    store.setState({ hover: 2 });
    await idle();
    expect([store.getState().hover, storedIn(disk).hover, store.errors]).toEqual([2, 2, []]);
  });

  test("functions are left out at any depth", () => {
    const disk = diskWith({ cards: numbered(3000) });
    const store = open(disk, { journal });
    store.setState({ nested: { run() {}, list: [() => {}] }, cards: store.getState().cards.set(0, () => {}) });
    store.setState({ hover: 1 });
    const { nested, cards, hover } = storedIn(disk);
    expect([nested, cards.size, hover, store.errors]).toEqual([{ list: [null] }, 2999, 1, []]);
    expect(disk.written < 3000).toBe(journal);
  });
});

describe("a journal", () => {
  function withParts() {
    const disk = diskOf();
    const store = open(disk, { journal: true });
    store.setState({ cards: numbered(9000) });
    for (let hover = 1; hover < 500 && !disk.texts.has("board#journal:2"); hover++) store.setState({ hover });
    expect(disk.texts.has("board#journal:2")).toBe(true);
    return { disk, store };
  }

  test("leaves no key when a store without the option replaces or clears it", () => {
    const { disk, store } = withParts();
    const plain = open(disk);
    expect(plain.getState().hover).toBe(store.getState().hover);
    plain.setState({ hover: -1 });
    expect([...disk.texts.keys()]).toEqual(["board"]);
    open(disk, { journal: true }).setState({ hover: -2 });
    plain.persist.clearStorage();
    expect(disk.texts.size).toBe(0);
  });

  test("opens plain JSON, and keeps it until there is a change", () => {
    const text = JSON.stringify({ state: { list: [1] }, version: 0 });
    const disk = diskOf({ texts: new Map([["board", text]]) });
    const store = open(disk, { journal: true, partialize: ({ list }) => ({ list }) });
    store.setState({ hover: 1 });
    expect(disk.texts.get("board")).toBe(text);
    store.setState({ list: [...store.getState().list, 2] });
    expect(storedIn(disk).list).toEqual([1, 2]);
  });

  test("refuses a second tab until that has loaded again", async () => {
    const { disk, store } = withParts();
    const second = open(disk, { journal: true });
    store.setState({ mine: 1 });
    second.setState({ theirs: 1 });
    expect([second.errors.map((error) => error.code), storedIn(disk).theirs]).toEqual([["PATCH_CONFLICT"], undefined]);
    await second.persist.rehydrate();
    second.setState({ theirs: 2 });
    expect(storedIn(disk)).toMatchObject({ mine: 1, theirs: 2 });
  });

  test.each([false, true])("that is damaged stays until it is cleared, with the option %p", (journal) => {
    const { disk } = withParts();
    disk.texts.delete("board#journal:1");
    const damaged = new Map(disk.texts);
    const store = open(disk, { journal });
    store.setState({ hover: -1 });
    expect([disk.texts, store.errors.map((error) => error.code)]).toEqual([damaged, ["SYNTAX"]]);
    store.persist.clearStorage();
    expect(disk.texts.size).toBe(0);
  });
});

test("without the journal, a value that was changed in place since the load is saved", () => {
  const disk = diskOf();
  open(disk).setState({ list: [1] });
  const store = open(disk);
  store.getState().list.push(2);
  store.setState({});
  expect(storedIn(disk).list).toEqual([1, 2]);
});
