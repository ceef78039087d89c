import { buildSync } from "esbuild";
import { readFileSync } from "node:fs";
import { createJournal, dehydrate, equal, OrderedMap, rehydrate } from "persistent-ordered-map";
import { createHistory, record, undo } from "persistent-ordered-map/history";
import { collectGarbage, errorOf, numbered } from "../../support.js";
import { diskOf, idle, sizeOf } from "./disk.js";

const cards = (count) => numbered(count, (i) => ({ title: `Card ${i}`, checks: [{ ok: false }] }));
const edited = (map, i) => map.update((i * 7919) % map.size, (card) => ({ ...card, title: `edit ${i}` }));
const storedIn = ({ texts }) => createJournal(diskOf({ texts }), "board").load();
const WHOLE = "board#journal:whole";

function opened(disk) {
  const journal = createJournal(disk, "board");
  journal.load();
  return journal;
}

/** A journal that has all kinds of key. */
function withParts() {
  const disk = diskOf();
  const journal = opened(disk);
  let state = cards(1000);
  for (let i = 0; i < 500 && !disk.texts.has("board#journal:3"); i++) journal.save((state = edited(state, i)));
  return { disk, journal, state };
}

// Users have data like this in storage. The file must never change.
test("the frozen sample opens, and can be added to", () => {
  const disk = diskOf({ texts: new Map(JSON.parse(readFileSync("test/fixtures/journal-v3.json", "utf8"))) });
  const journal = createJournal(disk, "board");
  const history = journal.load();
  expect([...disk.texts.keys()].sort()).toEqual(
    ["", "#journal:1", "#journal:claim", "#journal:whole"].map((end) => `board${end}`),
  );
  const stateAfter = (steps) => ({
    cards: numbered(500, (i) => ({ title: i < steps ? `Done ${i}` : `Card ${i}`, note: "-".repeat(40) })),
    order: Array.from({ length: 40 }, (_, i) => (i < steps ? -1 : i)),
    text: "0123456789".repeat(30) + "!".repeat(steps),
  });
  expect([0, 1, 3].map((steps) => undo(history, steps).present)).toEqual([8, 7, 5].map(stateAfter));

  const { present } = history;
  const next = { cards: present.cards.delete(0), order: present.order.slice(1), text: present.text.slice(1) };
  const whole = disk.texts.get(WHOLE);
  journal.save(next);
  expect([storedIn(disk), disk.texts.get(WHOLE)]).toEqual([next, whole]);
});

describe.each([
  ["a map", cards(2000), edited],
  ["an array", [...cards(2000).values()], (list, i) => list.with(i, { i })],
  ["a plain object", numbered(5000).toObject(), (object, i) => ({ ...object, [i]: "new" })],
  ["a long string", [...numbered(10_000).keys()].join(), (text, i) => `${text} ${i}`],
])("an edit of %s", (_, first, edit) => {
  test("writes little, also after a load, and the same state writes nothing", () => {
    const disk = diskOf();
    opened(disk).save(first);
    for (let i = 0; i < 3; i++) {
      const journal = createJournal(disk, "board");
      const loaded = journal.load();
      disk.written = 0;
      journal.save(loaded);
      expect(disk.written).toBe(0);
      const state = edit(edit(loaded, i), i + 9);
      journal.save(state);
      journal.save(state);
      expect([disk.written < 1000, equal(storedIn(disk), state)]).toEqual([true, true]);
    }
  });
});

test.each([
  ["records", cards(200), edited],
  // Each version is a few bytes to write, and a megabyte to keep.
  ["a long text", { text: "x".repeat(1e6), old: {} }, ({ text }, i) => ({ text: text + i, old: {} })],
])("old versions of %s are let go", async (_, first, edit) => {
  const journal = opened(diskOf());
  let state = edit(first, 0);
  const old = new WeakRef(state);
  for (let i = 1; i < (state.text ? 9 : 60); i++) {
    journal.save(state);
    state = edit(state, i);
  }
  await collectGarbage();
  expect(old.deref()).toBeUndefined();
  journal.save(state);
});

test.each([60, 400])("a history over %d records that fits with a fifth to spare can be edited on and on", (size) => {
  const step = (history, i) => record(history, edited(history.present, 1000 + i));
  let history = createHistory(cards(size), { limit: 5 });
  const states = Array.from({ length: 150 }, (_, i) => (history = step(history, i)));
  const quota = 1.2 * JSON.stringify(dehydrate(history)).length;
  const disk = diskOf({ before: () => expect(sizeOf(disk.texts)).toBeLessThan(quota) });
  const journal = opened(disk);
  for (const state of states) journal.save(state);
  expect(equal(storedIn(disk), history)).toBe(true);
});

test("a plain text opens, stays if there is no room for both, and is then replaced", () => {
  const texts = new Map([["board", JSON.stringify(dehydrate(cards(9)))]]);
  const full = new Error("full");
  const disk = diskOf({ texts: new Map(texts) });
  const journal = createJournal(disk, "board");
  const state = edited(journal.load(), 1);
  disk.before = (method, key) => {
    if (method === "setItem" && key === WHOLE) throw full;
  };
  expect([errorOf(() => journal.save(state)).cause, disk.texts]).toEqual([full, texts]);
  disk.before = () => {};
  journal.save(state);
  expect(storedIn(disk)).toEqual(edited(cards(9), 1));
  expect(errorOf(() => rehydrate(JSON.parse(disk.texts.get("board")))).message).toMatch(/createJournal/);
});

test("a state that cannot be stored is named by its path, and the next save is still short", () => {
  const { disk, journal, state } = withParts();
  const added = { title: "New" };
  expect(errorOf(() => journal.save(state.set("a", added).set("b", { run() {} }))).path).toEqual(["b", "run"]);
  disk.written = 0;
  journal.save(state.set("a", added));
  expect([disk.written < 6000, equal(storedIn(disk), state.set("a", added))]).toEqual([true, true]);
});

describe("unreadable data", () => {
  const replace = (key, from, to) => (texts) => texts.set(key, texts.get(key).replace(from, to));

  test.each([
    ["a newer version", replace("board", '"version":3', '"version":4'), "UNSUPPORTED_SOURCE"],
    ["other data", (texts) => texts.set("board", "{}"), "UNSUPPORTED_SOURCE"],
    ["a vast number of parts", replace("board", '"parts":3', '"parts":3e9'), "SYNTAX"],
    ["a missing part", (texts) => texts.delete("board#journal:2"), "SYNTAX"],
    ["a missing whole", (texts) => texts.delete(WHOLE), "SYNTAX"],
    ["a whole that is null", (texts) => texts.set(WHOLE, "null"), "SYNTAX"],
    ["parts out of order", (texts) => texts.set("board#journal:1", texts.get("board#journal:2")), "SYNTAX"],
    ["rubbish in every key", (texts) => texts.forEach((_, key) => texts.set(key, "?")), "SYNTAX"],
  ])("with %s is refused, and stays until it is cleared", (_, damage, code) => {
    const { disk, journal } = withParts();
    damage(disk.texts);
    const damaged = new Map(disk.texts);
    expect([errorOf(journal.load).code, errorOf(() => journal.save(1)).code]).toEqual([code, "PATCH_CONFLICT"]);
    expect(disk.texts).toEqual(damaged);
    journal.clear();
    expect(disk.texts.size).toBe(0);
    journal.save(1);
    expect(storedIn(disk)).toBe(1);
  });

  test("includes a whole that is older than its head", () => {
    const disk = diskOf();
    const journal = opened(disk);
    journal.save([1]);
    const older = disk.texts.get(WHOLE);
    journal.save([2]);
    disk.texts.set(WHOLE, older);
    expect(errorOf(journal.load).code).toBe("SYNTAX");
  });
});

describe("two writers", () => {
  const { disk: source, state } = withParts();
  const copy = () => diskOf({ texts: new Map(source.texts) });
  const changes = {
    step: (loaded, i) => edited(loaded, 900 + i),
    "full save": (loaded, i) => loaded.mapValues(() => `value ${i}`),
  };
  const kinds = Object.entries(changes);

  /** Runs `outer` once for each of its calls to the storage, with all of `inner` just before that call. */
  function atEachCall(start) {
    for (let at = 0, hasMet = true; hasMet; at++) {
      const other = copy();
      const disk = diskOf({ texts: other.texts });
      const { outer, inner, check } = start(disk, other);
      let calls = 0;
      disk.before = () => calls++ === at && inner();
      outer();
      hasMet = calls > at;
      disk.before = () => {};
      if (hasMet) check();
    }
  }

  test("the second is refused, and writes nothing until it has loaded", () => {
    const disk = copy();
    const [first, second] = [opened(disk), opened(disk)];
    first.save(1);
    const texts = new Map(disk.texts);
    for (const value of [2, 3]) expect(errorOf(() => second.save(value)).code).toBe("PATCH_CONFLICT");
    expect([disk.texts, second.load()]).toEqual([texts, 1]);
    second.save(2);
    expect(storedIn(disk)).toBe(2);
  });

  test.each([
    ...kinds.map(([name, change]) => [name, (journal) => journal.save(change(journal.load(), 1)), change(state, 1)]),
    ["clear", (journal) => journal.clear(), undefined],
  ])("a load that overlaps a %s gives the old state or the new", (_, act, next) => {
    const isEither = (found) => expect(equal(found, state) || equal(found, next)).toBe(true);
    atEachCall((disk, other) => ({
      outer: () => isEither(storedIn({ texts: { get: (key) => disk.getItem(key) } })),
      inner: () => act(createJournal(other, "board")),
      check() {},
    }));
  });

  test.each(kinds.flatMap(([a, outer]) => kinds.map(([b, inner]) => [a, b, outer, inner])))(
    "of a %s and a %s at once, one is kept whole, and the other's writer is told",
    (_a, _b, outerChange, innerChange) => {
      atEachCall((disk, other) => {
        const writers = [outerChange, innerChange].map((change, i) => {
          const journal = createJournal(i ? other : disk, "board");
          const next = change(journal.load(), i);
          const saves = () => {
            try {
              journal.save(next);
              return true;
            } catch (error) {
              if (error.code !== "PATCH_CONFLICT") throw error;
              return false;
            }
          };
          return { next, saves };
        });
        return {
          outer: writers[0].saves,
          inner: writers[1].saves,
          check() {
            const found = storedIn(disk);
            const losers = writers.filter(({ next }) => !equal(found, next));
            expect(losers.map(({ saves }) => saves())).toEqual([false]);
          },
        };
      });
    },
  );
});

describe("an asynchronous storage", () => {
  test("gets every result as a promise, also a refusal", async () => {
    const journal = createJournal(diskOf({ isAsync: true }), "board");
    await expect(journal.save(1)).rejects.toMatchObject({ code: "PATCH_CONFLICT" });
    const results = [journal.clear(), journal.save(1), journal.save(1), journal.load()];
    expect(results.every((result) => result instanceof Promise)).toBe(true);
    expect(await Promise.all(results)).toEqual([undefined, undefined, undefined, 1]);
  });

  test("gets the saves that had to wait as one", async () => {
    const heads = [];
    const before = (method, key, text) => method === "setItem" && key === "board" && heads.push(JSON.parse(text).root);
    const journal = createJournal(diskOf({ isAsync: true, before }), "board");
    await journal.load();
    await Promise.all([1, 2, 3, 4].map(journal.save));
    expect(heads).toEqual([1, 4]);
  });

  test("refuses a save that waited for a load, if that found something new", async () => {
    const disk = diskOf({ isAsync: true });
    opened(diskOf({ texts: disk.texts })).save("theirs");
    const journal = createJournal(disk, "board");
    void journal.load();
    await expect(journal.save("initial")).rejects.toMatchObject({ code: "PATCH_CONFLICT" });
    expect(storedIn(disk)).toBe("theirs");
    void journal.load();
    await journal.save("mine");
    await idle();
    expect(storedIn(disk)).toBe("mine");
  });
});

test("bad arguments are refused", () => {
  const codes = [
    [diskOf(), "a#journal:1"],
    [diskOf(), undefined],
    [undefined, "a"],
    [new Map(), "a"],
  ].map(([storage, name]) => errorOf(() => createJournal(storage, name)).code);
  expect(codes).toEqual(["INVALID_KEY", "INCOMPATIBLE_TYPES", "INCOMPATIBLE_TYPES", "INCOMPATIBLE_TYPES"]);
});

test("a storage that has one text for all keys is refused, and keeps the state", () => {
  let text = null;
  const journal = opened({ getItem: () => text, setItem: (_, next) => (text = next), removeItem: () => (text = null) });
  expect(errorOf(() => journal.save(OrderedMap.empty())).message).toMatch(/a text for each key/);
  expect(journal.load()).toBe(OrderedMap.empty());
});

test.each([
  ["OrderedMap", "", false],
  ["dehydrate, rehydrate", "", false],
  ["persistTransform, persistMiddleware, persistReconciler", "/redux", false],
  ["createJournal", "", true],
  ["persistJournal", "/redux", true],
])("a bundle of %s holds the journal only if it needs it", (names, entry, isNeeded) => {
  const contents = `export { ${names} } from "persistent-ordered-map${entry}";`;
  const options = { bundle: true, minify: true, write: false, external: ["@reduxjs/toolkit"] } as const;
  const [{ text }] = buildSync({ ...options, format: "esm", stdin: { contents, resolveDir: "." } }).outputFiles;
  // One text from each file of the journal that has a class or a constant.
  const traces = ["#journal:", '"generation":', "something else has saved", "instanceof Promise"];
  expect(traces.filter((trace) => text.includes(trace))).toEqual(isNeeded ? traces : []);
});
