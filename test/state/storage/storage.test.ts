import { freeze } from "@reduxjs/toolkit";
import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { applyPatch, dehydrate, diff, getIn, OrderedMap, rehydrate, Tagged } from "persistent-ordered-map";
import {
  canRedo,
  canUndo,
  createHistory,
  record,
  redo,
  redoLabel,
  undo,
  undoLabel,
} from "persistent-ordered-map/history";
import { anotherCopy, errorOf, letters, nested, numbered } from "../../support.js";

const bytesOf = (state) => JSON.stringify(dehydrate(state)).length;
const reopened = (state) => rehydrate(JSON.parse(JSON.stringify(dehydrate(state))));

// Users have data like this in storage. The file must never change; a new format version gets a file of its own.
describe("the frozen sample of version 1", () => {
  const state = rehydrate(JSON.parse(readFileSync("test/fixtures/stored-v1.json", "utf8")));
  const alphabet = letters("abcdefghijklmnop");
  const edited = alphabet.delete("a").move("b", -1).insertAt(1, "x", 9).set("d", 7);

  test("has every kind of value", () => {
    expect(state.scalars).toStrictEqual([null, true, 1.5, "é", undefined, NaN, Infinity, -Infinity, -0, -(2n ** 70n)]);
    expect(state.objects).toEqual([
      new Date(86_400_000),
      new Tagged("!Ref", "x"),
      new Map([[1, 2]]),
      new Set([3]),
      { a: 1 },
    ]);
    expect(Object.getPrototypeOf(state.objects[4])).toBeNull();
    expect(state.frozen.map(Object.isFrozen)).toEqual([true, true, true]);
    expect([...state.keys]).toEqual([
      ["10", "text"],
      [2, "number"],
      [letters("a"), "map"],
    ]);
  });

  test("has versions and a patch", () => {
    expect(state.versions).toEqual([alphabet, edited, alphabet]);
    expect(state.versions[2]).toBe(state.versions[0]);
    expect(applyPatch(alphabet, state.patch)).toEqual(edited);
  });

  test("has a history", () => {
    const { history } = state;
    expect([history.present, undoLabel(history), redoLabel(history)]).toEqual([38, "to 38", "to 39"]);
    expect(Array.from({ length: 31 }, (_, steps) => undo(redo(history, 2), steps).present)).toEqual(
      Array.from({ length: 31 }, (_, i) => 40 - i),
    );
    expect([canUndo(undo(history, 28)), canRedo(redo(history, 2))]).toEqual([false, false]);
    expect(undo(record(redo(history, 2), 41), Infinity).present).toBe(11);
  });
});

test("the frozen sample of version 2", () => {
  const state = rehydrate(JSON.parse(readFileSync("test/fixtures/stored-v2.json", "utf8")));
  const alphabet = letters("abcdefghijklmnop");
  const text = "0123456789".repeat(30);
  const list = Array.from({ length: 40 }, (_, i) => i);
  const record = Object.fromEntries(list.slice(0, 20).map((i) => [`k${i}`, i]));
  expect(state).toEqual({
    scalars: [null, true, 1.5, "é", undefined, NaN, Infinity, -Infinity, -0, -(2n ** 70n), 10n ** 70n],
    objects: [new Date(86_400_000), new Tagged("!Ref", "x"), new Map([[1, 2]]), new Set([3]), { a: 1 }],
    frozen: [[], {}, {}],
    versions: [alphabet, alphabet.delete("a").move("b", -1).insertAt(1, "x", 9).set("d", 7)],
    texts: [text, text, `${text.slice(0, 100)}new${text.slice(105)}`],
    lists: [list, list.toSpliced(20, 2, "new")],
    records: [record, { ...record, k10: "new" }],
  });
  expect(state.frozen.map(Object.isFrozen)).toEqual([true, true, true]);
});

describe("1,000 one-edit steps over 10,000 entries", () => {
  const edits = [
    (map, i) => map.set((i * 7919) % 10_000, -i),
    (map, i) => map.insertAt((i * 31) % 9000, 10_000 + i, i),
    (map, i) => map.delete(map.keyAt((i * 577) % 9000)),
    (map) => map.move(map.keyAt(0), -1),
    (map, i) => map.rename(map.keyAt(-1), 20_000 + i),
  ];
  const base = numbered(10_000);

  test.each([
    ["a bare map", (map) => map, (state) => state],
    [
      "a map in a state object",
      (map) => ({ filter: "all", todos: { entities: map } }),
      (state) => state.todos.entities,
    ],
  ])("take under three times the bytes of %s", (_, wrap, unwrap) => {
    let history = createHistory(wrap(base));
    for (let i = 0; i < 1000; i++) history = record(history, wrap(edits[i % 5](unwrap(history.present), i)));
    history = undo(history, 300);
    expect(bytesOf(history)).toBeLessThan(3 * bytesOf(base));

    const again = reopened(history);
    for (const steps of [0, 1, 699, 700])
      expect(diff(unwrap(undo(again, steps).present), unwrap(undo(history, steps).present))).toEqual([]);
    expect(diff(unwrap(redo(again, 300).present), unwrap(redo(history, 300).present))).toEqual([]);
  });

  test("stay small when two maps with the same keys take turns", () => {
    const states = [[base, base.mapValues(String)]];
    for (let i = 0; i < 1000; i++) states.push(states[i].map((map, side) => (side === i % 2 ? edits[0](map, i) : map)));
    expect(bytesOf(states)).toBeLessThan(1.5 * bytesOf(states[0]));
  });
});

test("a version that was rebuilt is stored by its differences too", () => {
  const base = numbered(1000);
  expect(bytesOf([base, base.filter((value) => value !== 500)])).toBeLessThan(1.1 * bytesOf(base));
});

test.each([
  [{ a: [() => {}, () => {}] }, ["a", 0]],
  [OrderedMap.from([["k", Symbol.iterator]]), ["k"]],
  [{ pattern: /x/ }, ["pattern"]],
  [{ spread: { ...letters("ab") } }, ["spread"]],
  ...[Map, Set, Array, Date, Object].map((Base) => [{ a: new (class extends Base {})() }, ["a"]]),
  [{ a: new (class extends Tagged {})("!a", 1) }, ["a"]],
  [{ a: new (class Point {})() }, ["a"]],
  [{ a: Object.create({ inherited: 1 }) }, ["a"]],
  [{ a: Object.create(Object.assign(Object.create(null), { inherited: 1 })) }, ["a"]],
  ...[new Map(), new Set(), new Date(), [1], new Array(1)].map((value) => [Object.assign(value, { n: 1 }), ["n"]]),
  [Object.assign([1], { 4294967295: 1 }), ["4294967295"]],
  [Object.assign([1], { [Symbol.iterator]: 1 }), [Symbol.iterator]],
  [Object.assign(new Map(), { set() {} }), ["set"]],
  [{ [Symbol.iterator]: 1 }, [Symbol.iterator]],
  [
    [numbered(50), numbered(50).set(7, new WeakMap())],
    [1, 7],
  ],
  [nested(1, (list) => list.push({ back: list }) && list, []), [0, "back"]],
])("what cannot be stored is named by its path: %#", (state, path) => {
  expect(errorOf(() => dehydrate(state))).toMatchObject({ code: "UNSUPPORTED_SOURCE", path });
});

test("a list that repeats a stretch of an earlier one comes back whole", () => {
  const list = Array.from({ length: 64 }, (_, i) => i);
  const longer = [...list, ...list.slice(0, 40)];
  expect(reopened([list, longer])).toEqual([list, longer]);
  expect(reopened([longer, list])).toEqual([longer, list]);
});

test.each([letters("a"), letters("abcdefgh")])("maps may nest 1,000 levels deep, and no deeper: %#", (map) => {
  const deep = nested(1000, (inner) => map.set("a", inner), 0);
  expect(getIn(reopened(deep), Array(1000).fill("a"))).toBe(0);
  expect(errorOf(() => dehydrate([deep])).code).toBe("LIMIT_EXCEEDED");
});

test("a long list whose items each refer to the one before is stored", () => {
  const commits = [{ parent: null }];
  for (let i = 0; i < 3000; i++) commits.push({ parent: commits[i] });
  const back = reopened(commits);
  expect(back[3000].parent === back[2999]).toBe(true);
});

test("values from another realm or copy of the package, and collections that Immer froze, are stored", () => {
  const expected = [{ a: [1] }, new Map([[1, 2]]), new Set([3]), new Date(0)];
  expect(reopened(runInNewContext("[{ a: [1] }, new Map([[1, 2]]), new Set([3]), new Date(0)]"))).toEqual(expected);
  expect(reopened(freeze([{ a: [1] }, new Map([[1, 2]]), new Set([3]), new Date(0)], true))).toEqual(expected);
  const other = anotherCopy();
  expect(reopened(new other.Tagged("!a", other.OrderedMap.from([["a", 0]])))).toEqual(new Tagged("!a", letters("a")));
});

test.each([
  ["a run past the end", ["array", ["run", 0, 1, 2]]],
  ["runs that take more than the earlier node has", ["array", ["run", 0, 0, 2], ["run", 0, 0, 1]]],
  ["a run into a string", ["array", ["run", 1, 0, 1]]],
  ["a splice past the end", ["splice", [1], 2, 2, ""]],
  ["a splice that inserts a node", ["splice", [1], 0, 0, [1]]],
])("%s is refused", (_, node) => {
  const { code, path } = errorOf(() =>
    rehydrate({ ...dehydrate(0), nodes: [["array", 1, 2], ["scalar", "abc"], node] }),
  );
  expect([code, ...path.slice(0, 2)]).toEqual(["SYNTAX", "nodes", 2]);
});

test.each([
  ["an insert", ["i", 2, "b", 0], 3],
  ["a delete", ["d", 1], 3],
  ["a move", ["m", 0, 1], 4],
])("%s past the end of a map is refused at its index", (_, change, position) => {
  const nodes = [
    ["map", "a", 0],
    ["edit", [0], ...change],
  ];
  expect(errorOf(() => rehydrate({ ...dehydrate(0), nodes }))).toMatchObject({
    code: "SYNTAX",
    path: ["nodes", 1, position],
  });
});

test.each([
  [(stored) => ({ ...stored, version: 0 }), "SYNTAX", /a format version/],
  [(stored) => ({ ...stored, version: 3 }), "UNSUPPORTED_SOURCE", /version 3.*upgrade/],
  [(stored) => JSON.stringify(stored), "UNSUPPORTED_SOURCE", /parse the JSON first/],
  [(stored) => ({ ...stored, nodes: [] }), "SYNTAX", /^root: the stored data is damaged/],
  [(stored) => ({ ...stored, nodes: [["map", "a", 0]] }), "SYNTAX", /checksum/],
  [(stored) => ({ ...stored, nodes: [["map", "a", 0, "b"]] }), "SYNTAX", /^nodes\[0\]\[4\]/],
])("damaged or newer data is refused: %#", (change, code, message) => {
  expect(errorOf(() => rehydrate(change(dehydrate(letters("ab")))))).toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});
