import { readFileSync } from "node:fs";
import {
  applyPatch,
  diff,
  diffDeep,
  fromPlain,
  invertPatch,
  mergeDeep,
  OrderedMap,
  rehydrate,
  reuse,
  setIn,
  Tagged,
  toJSONPatch,
  toPlain,
} from "persistent-ordered-map";
import { errorOf, letters, numbered } from "../../support.js";

const summary = (patch) => patch.map(({ op, path }) => `${op} ${path.join(".")}`);

describe("diffDeep", () => {
  test("one nested edit is one small change", () => {
    const board = fromPlain({ columns: { todo: [{ title: "a" }, { title: "b" }] } });
    const path = ["columns", "todo", 1, "title"];
    expect(diffDeep(board, setIn(board, path, "c"))).toEqual([{ op: "update", path, from: "b", to: "c" }]);
  });

  test("a tag adds no step to a path, and another tag or kind replaces the value", () => {
    expect(diffDeep([new Tagged("!a", [1])], [new Tagged("!a", [2])])).toMatchObject([{ path: [0, 0], to: 2 }]);
    expect(summary(diffDeep([new Tagged("!a", [1])], [new Tagged("!b", [1])]))).toEqual(["update 0"]);
    expect(summary(diffDeep({ a: 0 }, letters("a")))).toEqual(["update "]);
  });

  test("a date, a native map and an object with its own equals are leaves", () => {
    const money = (cents) => ({ cents, equals: (other) => other.cents === cents });
    const make = (n) => ({ date: new Date(n), map: new Map([["k", n]]), money: money(n) });
    expect(diffDeep(make(1), make(1))).toEqual([]);
    expect(summary(diffDeep(make(1), make(2)))).toEqual(["update date", "update map", "update money"]);
  });

  const step = (name, command) => ({ name, command, agent: "linux" });

  test.each([
    ["a moved item is a move", [1, 2, 3], [2, 3, 1], ["move 0"]],
    ["repeated items are not moved about", [0, 0, 0, 0], [1, 0, 0, 1], ["update 0", "update 3"]],
    [
      "an edited item is an edit, beside an insert",
      [step("test", "jest"), step("ship", "publish")],
      [{ wait: true }, step("test", "vitest"), step("ship", "publish")],
      ["insert 0", "update 1.command"],
    ],
    [
      "an item can move and be edited",
      [step("test", "jest"), "a", "b"],
      ["a", "b", step("test", "vitest")],
      ["move 0", "update 2.command"],
    ],
    [
      "an item that moves and has little left is new",
      [step("test", "jest"), "a", "b"],
      ["a", "b", step("lint", "eslint")],
      ["delete 0", "insert 2"],
    ],
  ])("%s", (_, a, b, expected) => {
    expect(summary(diffDeep(a, b))).toEqual(expected);
  });

  test("ids decide alone, and idOf is given the path of the array", () => {
    const idOf = jest.fn((item) => item.sku);
    const [a, b] = [1, 2].map((sku) => ({ items: [{ sku, size: "L", count: 1 }] }));
    expect(summary(diffDeep(a, b))).toEqual(["update items.0.sku"]);
    expect(summary(diffDeep(a, b, { idOf }))).toEqual(["delete items.0", "insert items.0"]);
    expect(idOf).toHaveBeenCalledWith(a.items[0], ["items"]);
    expect(errorOf(() => diffDeep(a, b, { idOf: "sku" })).code).toBe("INCOMPATIBLE_TYPES");
  });

  test("items that have one id are told apart by their content, and still match no other id", () => {
    const idOf = (item) => item.id;
    const row = (id, text, count = 0) => ({ id, text, unit: text, count });
    const changes = (a, b) => summary(diffDeep(a, b, { idOf }));
    const unsaved = [row(null, "milk"), row(null, "tea")];
    expect(changes(unsaved, [row(null, "tea"), row(null, "milk")])).toEqual([expect.stringMatching(/^move/)]);
    expect(changes(unsaved, [row(null, "tea", 2)])).toEqual(["delete 0", "update 0.count"]);
    expect(changes([row(null, "tea")], unsaved)).toEqual(["insert 0"]);
    expect(changes(unsaved, [row(undefined, "milk"), row(null, "tea")])).toEqual(["delete 0", "insert 0"]);
  });

  test("every edited record of a long, reversed array finds its old self", () => {
    const a = Array.from({ length: 3000 }, (_, i) => ({ name: `service-${i}`, port: i, isUp: true }));
    const b = a.map((record) => ({ ...record, isUp: false })).reverse();
    const patch = diffDeep(a, b);
    expect(patch.filter(({ op, to }) => op !== "move" && to !== false)).toEqual([]);
    expect([applyPatch(a, patch), applyPatch(b, invertPatch(patch))]).toEqual([b, a]);
  });

  test.each([260, 2000])("%i scattered deletes among items with three values are as many changes", (count) => {
    let seed = 1;
    const a = Array.from({ length: 10_000 }, () => (seed = (seed * 48_271) % 2_147_483_647) % 3);
    const b = a.filter((_, i) => (i * 7919) % 10_000 >= count);
    const patch = diffDeep(a, b);
    expect([patch.length, applyPatch(a, patch)]).toEqual([count, b]);
  });

  test("very long strings of one length are told apart, wherever they differ", () => {
    const text = (at) => `${"x".repeat(at)}y${"x".repeat(20_000 - at)}`;
    const places = [19_999, 0, 7000, 7001, 20_000];
    const patch = diffDeep(places.map(text), [...places.slice(1), places[0]].map(text));
    expect(summary(patch)).toEqual(["move 0"]);
  });

  test("thousands of inserts at one place apply in order", () => {
    const b = [...Array(5000).keys()];
    expect(applyPatch([0, 4999], diffDeep([0, 4999], b))).toEqual(b);
  });
});

describe("applyPatch", () => {
  const state = Object.freeze({ list: Object.freeze([1, 2]), map: letters("ab"), n: 0 });

  test("it shares what it does not touch, and keeps frozen data frozen", () => {
    const result = applyPatch(state, [{ op: "insert", path: ["list", 2], in: "array", value: 3 }]);
    expect([result.list, result.map === state.map, Object.isFrozen(result.list)]).toEqual([[1, 2, 3], true, true]);
    expect(applyPatch(state, [])).toBe(state);
  });

  test.each([
    [{ op: "update", path: ["list", 0], from: 5, to: 6 }, /expected 5/],
    [{ op: "update", path: ["list", 2], from: undefined, to: 6 }, /to be present/],
    [{ op: "update", path: ["list", "length"], from: 2, to: 0 }, /a key of an array/],
    [{ op: "update", path: ["toString"], from: state.toString, to: 0 }, /to be present/],
    [{ op: "update", path: [], from: {}, to: 0 }, /found a plain object that differs from it/],
    [{ op: "insert", path: ["list", 3], in: "array", value: 0 }, /index up to 2/],
    [{ op: "insert", path: ["n"], in: "object", value: 0 }, /to be absent/],
    [{ op: "insert", path: ["map", "a"], in: "map", index: 0, value: 0 }, /to be absent/],
    [{ op: "insert", path: ["map", "c"], in: "object", value: 0 }, /in a plain object, found an OrderedMap/],
    [{ op: "delete", path: ["map", "b"], in: "map", index: 0, value: 1 }, /at index 0, found it at 1/],
    [{ op: "delete", path: ["list", 0], in: "array", value: 2 }, /expected 2/],
    [{ op: "move", path: ["list", 0], in: "array", from: 0, to: 2 }, /index under 2/],
  ])("a change that does not fit names its path: %j", (change, message) => {
    const patch = [{ op: "update", path: ["n"], from: 0, to: 1 }, change];
    expect(errorOf(() => applyPatch(state, patch))).toMatchObject({
      code: "PATCH_CONFLICT",
      path: change.path,
      message: expect.stringMatching(message),
    });
  });

  test.each([["gone"], ["n"], ["__proto__"], ["constructor"]])(
    "a path that cannot go through %s stops there",
    (key) => {
      const patch = [{ op: "insert", path: [key, "polluted"], in: "object", value: true }];
      expect(errorOf(() => applyPatch(state, patch))).toMatchObject({ code: "PATCH_CONFLICT", path: [key] });
    },
  );

  test("__proto__ is an ordinary key", () => {
    const result = applyPatch({}, [{ op: "insert", path: ["__proto__"], in: "object", value: { polluted: true } }]);
    expect([Object.keys(result), result.polluted]).toEqual([["__proto__"], undefined]);
  });

  test.each([
    [{ op: "update", path: "a", from: 0, to: 1 }, ["path"]],
    [{ op: "update", from: 0, to: 1 }, ["key"]],
    [{ op: "update", path: ["n"], from: 0 }, ["to"]],
    [{ op: "delete", path: [], in: "object", value: 0 }, ["path", 0]],
    [{ op: "insert", path: ["x"], value: 0 }, ["in"]],
    [{ op: "insert", path: ["map", "x"], in: "map", value: 0 }, ["index"]],
    [{ op: "insert", path: ["list", -1], in: "array", value: 0 }, ["path", 1]],
    [{ op: "move", path: ["n"], in: "object", from: 0, to: 0 }, ["in"]],
    [{ op: "move", path: ["list", 0], in: "array", from: 1, to: 0 }, ["from"]],
  ])("a malformed change is named as such: %j", (change, path) => {
    for (const use of [(patch) => applyPatch(state, patch), invertPatch, toJSONPatch]) {
      expect(errorOf(() => use([change]))).toMatchObject({ code: "PATCH_CONFLICT", path: [0, ...path] });
    }
  });

  test("stored patches of both kinds still apply", () => {
    const { before, after, patch, shallow } = rehydrate(JSON.parse(readFileSync("test/fixtures/patches.json", "utf8")));
    expect([applyPatch(before, patch), applyPatch(after, invertPatch(patch))]).toEqual([after, before]);
    expect(applyPatch(before, shallow)).toEqual(after);
  });
});

describe("toJSONPatch", () => {
  test("it escapes keys, makes values plain, and has nothing to say about the order of a map", () => {
    const a = fromPlain({ "a/b~": [1, 2], old: 0, last: 0 });
    const b = a.set("a/b~", [2, 1]).delete("old").move("last", 0).set("new", letters("x"));
    expect(toJSONPatch(diffDeep(a, b))).toEqual([
      { op: "remove", path: "/old" },
      { op: "add", path: "/new", value: { x: 0 } },
      expect.objectContaining({ op: "move", from: expect.stringMatching(/^\/a~1b~0\/\d$/) }),
    ]);
    expect(toJSONPatch(diff(a, a.set("old", 1)))).toEqual([{ op: "replace", path: "/old", value: 1 }]);
  });

  test.each([[undefined], [NaN], [1n], [new Date(0)], [new Map()], [new Tagged("!a", 1)], [() => 0]])(
    "it refuses a value that JSON cannot hold: %#",
    (value) => {
      const error = errorOf(() => toJSONPatch(diffDeep({}, { a: [value] })));
      expect(error).toMatchObject({ code: "UNSUPPORTED_SOURCE", path: ["a", 0] });
    },
  );

  test("it refuses to replace or remove an undefined, which the server's copy does not have", () => {
    for (const b of [{ due: 1 }, {}]) {
      const error = errorOf(() => toJSONPatch(diffDeep({ due: undefined }, b)));
      expect(error).toMatchObject({ code: "UNSUPPORTED_SOURCE", path: ["due"] });
    }
  });

  test("it refuses a change under a tag, and a key with no text", () => {
    expect(errorOf(() => toJSONPatch(diffDeep(new Tagged("!a", [1]), new Tagged("!a", [2])))).code).toBe(
      "UNSUPPORTED_SOURCE",
    );
    expect(errorOf(() => toJSONPatch(diffDeep(letters(""), letters("").set(null, 1)))).code).toBe("INVALID_KEY");
  });

  test("it refuses to add or remove a key whose text another key of the map has", () => {
    const one = OrderedMap.from([["1", "text"]]);
    const both = one.set(1, "number");
    for (const patch of [diffDeep(one, both), diffDeep(both, one), diffDeep(both, both.set(1, "other"))]) {
      expect(errorOf(() => toJSONPatch(patch)).code).toBe("INVALID_KEY");
    }
    expect(toJSONPatch(diffDeep(one, one.set(2, "number")))).toEqual([{ op: "add", path: "/2", value: "number" }]);
  });
});

describe("reuse", () => {
  const rows = () => numbered(1000, (id) => ({ id, tags: [{ name: "a" }, { name: "b" }] }));

  test("a changed map is a version of the old one", () => {
    const previous = rows();
    const result = reuse(previous, setIn(rows(), [5, "tags"], [{ name: "c" }, { name: "a" }, { name: "b" }]));
    expect(diff(previous, result).map(({ key }) => key)).toEqual([5]);
    expect(result.get(5).tags[1]).toBe(previous.get(5).tags[0]);
    expect(reuse(previous, rows())).toBe(previous);
  });

  test("with no previous value it gives the next one", () => {
    const next = rows();
    expect(reuse(undefined, next)).toBe(next);
  });
});

describe("mergeDeep", () => {
  test("a key keeps its first place, a mapping keeps its kind, and anything else is replaced", () => {
    const base = fromPlain({ db: { host: "a", port: 1 }, tags: [1, 2], debug: true, keep: 1 });
    const result = mergeDeep(base, null, { debug: null, tags: [3], db: { port: 2, user: "u" } }, undefined, {
      keep: undefined,
    });
    expect(result).toEqual(fromPlain({ db: { host: "a", port: 2, user: "u" }, tags: [3], debug: null, keep: 1 }));
    expect(mergeDeep({ a: { b: 1 } }, fromPlain({ a: { c: 2 } }))).toStrictEqual({ a: { b: 1, c: 2 } });
  });

  test("a layer that changes nothing gives the base itself", () => {
    const base = { a: { b: 1 } };
    expect(mergeDeep(base, { a: { b: 1 } }, {})).toBe(base);
  });

  test("__proto__ and constructor are ordinary keys", () => {
    const layer = JSON.parse('{"__proto__": {"polluted": 1}, "constructor": {"prototype": {"polluted": 1}}}');
    for (const base of [{}, OrderedMap.empty()]) {
      expect(JSON.stringify(toPlain(mergeDeep(base, layer, layer)))).toBe(JSON.stringify(layer));
    }
    expect({}.polluted).toBeUndefined();
  });

  test("a key that a plain object cannot hold is refused", () => {
    expect(mergeDeep({ 1: "a" }, OrderedMap.from([[1, "b"]]))).toEqual({ 1: "b" });
    expect(errorOf(() => mergeDeep({}, OrderedMap.from([[null, 1]]))).code).toBe("INVALID_KEY");
    expect(errorOf(() => mergeDeep({}, letters("1").set(1, 1))).code).toBe("INVALID_KEY");
  });
});
