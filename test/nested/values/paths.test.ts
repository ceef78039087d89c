import {
  deleteIn,
  fromPlain,
  getIn,
  insertIn,
  isOrderedMap,
  OrderedMap,
  setIn,
  Tagged,
  toPlain,
  updateIn,
} from "persistent-ordered-map";
import { errorOf } from "../../support.js";

const root = OrderedMap.fromObject({ steps: [{ env: OrderedMap.fromObject({ A: 1 }), name: "x" }, null], other: [] });

test("getIn goes through maps, arrays and objects, and nothing else", () => {
  expect(getIn(root, ["steps", 0, "env", "A"])).toBe(1);
  expect(getIn(root, ["steps", -2, "name"])).toBe("x");
  expect(getIn(root, [])).toBe(root);
  for (const path of [
    ["size"],
    ["steps", "length"],
    ["steps", 5, "a"],
    ["steps", 0, "name", 0],
    ["steps", 0, "toString"],
  ]) {
    expect(getIn(root, path)).toBeUndefined();
  }
});

test("an edit copies only its path", () => {
  const next = setIn(root, ["steps", 0, "name"], "y");
  expect(toPlain(next)).toEqual({ steps: [{ env: { A: 1 }, name: "y" }, null], other: [] });
  expect(getIn(next, ["steps", 0, "env"])).toBe(getIn(root, ["steps", 0, "env"]));
  expect(getIn(root, ["steps", 0, "name"])).toBe("x");
});

test("no change gives the same root", () => {
  expect(setIn(root, ["steps", 0, "name"], "x")).toBe(root);
  expect(updateIn(root, ["steps", 0, "none"], () => 1)).toBe(root);
  expect(deleteIn(root, ["steps", 0, "name", "deeper"])).toBe(root);
});

test("a missing or null step becomes a mapping of the nearest enclosing kind", () => {
  expect(isOrderedMap(getIn(setIn(root, ["steps", 1, "a", "b"], 1), ["steps", 1, "a"]))).toBe(true);
  expect(getIn(setIn(root, ["steps", 0, "a", 0], 1), ["steps", 0, "a"])).toStrictEqual({ 0: 1 });
  expect(setIn(null, ["a"], undefined)).toEqual(OrderedMap.from([["a", undefined]]));
});

test("updateIn starts from the initial value only where the path is missing", () => {
  const increment = (map, key) => updateIn(map, ["steps", 0, "env", key], (n) => n + 1, 10);
  expect(toPlain(getIn(increment(increment(root, "A"), "B"), ["steps", 0, "env"]))).toEqual({ A: 2, B: 11 });
});

test("deleteIn removes entries, properties and array items", () => {
  const next = [
    ["steps", 0, "env", "A"],
    ["steps", 0, "name"],
    ["steps", 1],
  ].reduce(deleteIn, root);
  expect(toPlain(next.get("steps"))).toStrictEqual([{ env: {} }]);
});

test("an array takes one item past its end, and a frozen one stays frozen", () => {
  const next = setIn(Object.freeze([1]), [1], 2);
  expect([next, Object.isFrozen(next)]).toEqual([[1, 2], true]);
});

test.each([
  [["steps", 0, "name", "a"], "INCOMPATIBLE_TYPES", ["steps", 0, "name"]],
  [["steps", 3], "INVALID_INDEX", ["steps", 3]],
  [["steps", "length"], "INVALID_INDEX", ["steps", "length"]],
  [["steps", "__proto__", "polluted"], "INVALID_INDEX", ["steps", "__proto__"]],
  [["steps", 0, null], "INVALID_KEY", ["steps", 0, null]],
])("writing to %j is refused", (path, code, blamed) => {
  expect(errorOf(() => setIn(root, path, 1))).toMatchObject({ code, path: blamed });
});

test("a string is no path", () => {
  expect(errorOf(() => getIn(root, "steps")).code).toBe("INCOMPATIBLE_TYPES");
});

test.each([[["__proto__", "polluted"]], [["constructor", "prototype", "polluted"]]])(
  "%j reaches no prototype",
  (path) => {
    const next = setIn({}, path, true);
    expect([Object.keys(next), getIn(next, path), next.polluted, {}.polluted]).toEqual([
      [path[0]],
      true,
      undefined,
      undefined,
    ]);
    expect(getIn({}, path.slice(0, 1))).toBeUndefined();
  },
);

test("toPlain and fromPlain go through arrays and tags, and leave other objects alone", () => {
  const date = new Date();
  const plain = { list: [new Tagged("!a", JSON.parse('{"__proto__": {"b": 1}}'))], date };
  const ordered = fromPlain(plain);
  expect(ordered.get("list")[0].value.get("__proto__").get("b")).toBe(1);
  expect(toPlain(ordered)).toEqual(plain);
  expect(toPlain(ordered).date).toBe(date);
  expect(
    errorOf(() =>
      toPlain([
        OrderedMap.from([
          [1, 0],
          ["1", 0],
        ]),
      ]),
    ),
  ).toMatchObject({ code: "INVALID_KEY", path: [0, "1"] });
});

describe("insertIn", () => {
  test.each([
    [0, "xab"],
    ["1", "axb"],
    [2, "abx"],
    [-1, "abx"],
    [-3, "xab"],
  ])("gives the item the index %p", (index, expected) => {
    expect(insertIn({ list: ["a", "b"] }, ["list", index], "x").list.join("")).toBe(expected);
  });

  test("starts an array that is missing or null", () => {
    expect(toPlain(insertIn(root, ["steps", 1, "ports", -1], 80)).steps[1]).toEqual({ ports: [80] });
    expect(insertIn(null, [0], 80)).toEqual([80]);
  });

  test.each([
    [["steps", 3], "INVALID_INDEX", ["steps", 3]],
    [["steps", -4], "INVALID_INDEX", ["steps", -4]],
    [["steps", 0.5], "INVALID_INDEX", ["steps", 0.5]],
    [["absent", 1], "INVALID_INDEX", ["absent", 1]],
    [[], "INVALID_INDEX", []],
    [["steps", 0, "env", 0], "INCOMPATIBLE_TYPES", ["steps", 0, "env"]],
    [["steps", 0, "name", "list", 0], "INCOMPATIBLE_TYPES", ["steps", 0, "name"]],
  ])("refuses %j", (path, code, blamed) => {
    expect(errorOf(() => insertIn(root, path, 1))).toMatchObject({ code, path: blamed });
  });
});

test("a path ends at a tag, and never edits the arguments under it", () => {
  const job = { script: new Tagged("!reference", [".setup", "script"]) };
  expect([getIn(job, ["script"]), getIn(job, ["script", 0])]).toEqual([job.script, undefined]);
  expect(deleteIn(job, ["script", 0])).toBe(job);
  for (const write of [setIn, insertIn]) {
    expect(errorOf(() => write(job, ["script", 0], "make"))).toMatchObject({
      code: "INCOMPATIBLE_TYPES",
      path: ["script"],
      message: expect.stringContaining("does not go inside a tag"),
    });
  }
});

test("an edit keeps symbol keys, a missing prototype and the class of an array", () => {
  class Row extends Array {}
  const mark = Symbol();
  const next = insertIn(Object.assign(Object.create(null), { [mark]: 1, row: Row.of(1) }), ["row", 0], 0);
  expect([next[mark], Object.getPrototypeOf(next), next.row]).toStrictEqual([1, null, Row.of(0, 1)]);
});

test("updateIn needs a function", () => {
  expect(errorOf(() => updateIn(root, ["other"], 5)).code).toBe("INCOMPATIBLE_TYPES");
});
