import { diff, diffDeep, fromPlain, merge3, reuse, OrderedMap, Tagged } from "persistent-ordered-map";
import { createHistory, redo, undo } from "persistent-ordered-map/history";
import { errorOf, numbered } from "../../support.js";

// Each letter is an entry. A capital is the same entry, edited.
const FORMS = {
  map: [
    (text) => OrderedMap.from([...text].map((letter) => [letter.toLowerCase(), letter])),
    (map) => [...map.values()],
  ],
  "array with ids": [(text) => [...text], (items) => items, (item) => item.toLowerCase()],
};

describe.each(Object.entries(FORMS))("the order in a merged %s", (_, [make, read, idOf]) => {
  test.each([
    ["a move combines with an edit", "abcd", "bcda", "Abcd", "bcdA", []],
    ["two moves combine", "abcdef", "bcadef", "abcfde", "bcafde", []],
    ["the same swap happens once", "abc", "bac", "baC", "baC", []],
    ["a swap keeps a move past one of the two", "abcde", "acdbe", "abced", "acedb", []],
    ["two swaps that share an entry both hold", "abc", "bac", "acb", "cba", []],
    ["a swap leaves its neighbour free to move on", "abcde", "bacde", "bcdea", "bcdea", []],
    ["an insert follows its entry", "abc", "abxc", "yabc", "yabxc", []],
    ["an insert outlasts the entry that it followed", "abc", "abxc", "ac", "axc", []],
    ["an insert does not travel with a moved entry", "abcde", "abxcde", "acdeb", "axcdeb", []],
    ["runs at one place do not interleave", "ab", "awxb", "ayzb", "awxyzb", []],
    ["an entry that both inserted there appears once", "ab", "awxb", "axyb", "awxyb", []],
    ["a delete beats a move", "abcd", "bcda", "bcd", "bcd", []],
    ["an edit beats a delete, and keeps its place", "abc", "ac", "aBc", "aBc", ["delete"]],
    ["my move beats theirs", "abcde", "bcade", "bcdea", "bcade", ["move"]],
    ["my place for a new entry beats theirs", "abc", "xabc", "abcx", "xabc", ["move"]],
    ["my value for a new entry beats theirs", "ab", "axb", "aXb", "axb", ["value"]],
  ])("%s", (_, base, mine, theirs, expected, kinds) => {
    const { value, conflicts } = merge3(make(base), make(mine), make(theirs), { idOf });
    expect([read(value).join(""), conflicts.map(({ kind }) => kind)]).toEqual([expected, kinds]);
  });

  test("a move conflict holds indexes, and can go their way", () => {
    const { value, conflicts } = merge3(make("abcde"), make("bcade"), make("bcdea"), { idOf, resolve: () => "theirs" });
    expect(read(value).join("")).toBe("bcdea");
    expect(conflicts).toStrictEqual([{ kind: "move", path: [idOf ? 0 : "a"], base: 0, mine: 2, theirs: 4 }]);
  });
});

describe("a replaced key", () => {
  const map = (text) => OrderedMap.from([...text].map((letter) => [letter, letter.toLowerCase()]));

  // A capital is a new key with the old value.
  test.each([
    ["keeps its place beside another", "ab", "ax", "yb", "yx"],
    ["stays before what followed the old key", "ab", "abx", "ay", "ayx"],
    ["stays after what preceded the old key", "ab", "ay", "axb", "axy"],
    ["is known by its value among several", "abc", "abxc", "aBC", "aBxC"],
    ["goes where the other side moved the old key, if it has the old value", "abcd", "Abcd", "bcda", "bcdA"],
    ["stays in its gap if it has another value", "abcd", "xbcd", "bcda", "xbcd"],
  ])("%s", (_, base, mine, theirs, expected) => {
    for (const sides of [
      [mine, theirs],
      [theirs, mine],
    ]) {
      const { value, conflicts } = merge3(map(base), ...sides.map(map));
      expect([[...value.keys()].join(""), conflicts]).toEqual([expected, []]);
    }
  });
});

test.each([
  ["overwritten cells are not moves", [255, 0, 0], [0, 0, 255], [255, 128, 0], [0, 128, 255], []],
  ["repeated strings are cells", ["x", "", ""], ["", "", "x"], ["x", "o", ""], ["", "o", "x"], []],
  ["cells that clash are a conflict", [10, 20], [20, 30], [10, 25], [20, 30], [[1]]],
  ["distinct strings are a list", ["a", "b"], ["b", "c"], ["a", "B"], ["B", "c"], []],
  ["distinct items that are only reordered are a list", [1, 2, 3], [3, 1, 2], [1, 5, 3], [3, 1, 5], []],
])("%s", (_, base, mine, theirs, expected, paths) => {
  const { value, conflicts } = merge3(base, mine, theirs);
  expect([value, conflicts.map(({ path }) => path)]).toEqual([expected, paths]);
});

test("scalars that have ids are a list", () => {
  expect(merge3([10, 20], [20, 30], [10, 25], { idOf: (n) => Math.floor(n / 10) })).toEqual({
    value: [25, 30],
    conflicts: [],
  });
});

test("an item that has moved into its neighbour still has its id", () => {
  const [inner, outer] = [{ id: 1 }, { id: 2 }];
  const patch = diffDeep([{ id: 0, list: [inner] }, outer], [{ id: 0, list: [outer] }, inner], {
    idOf: ({ id }) => id,
  });
  expect(patch.map(({ op }) => op)).toEqual(["delete", "insert", "delete", "insert"]);
});

describe("conflicts", () => {
  const base = { both: 0, cut: 0 };
  const mine = { both: 1, added: 1 };
  const theirs = { both: 2, cut: 2, added: 2 };

  test.each([
    [undefined, { both: 1, cut: 2, added: 1 }],
    ["mine", mine],
    ["theirs", theirs],
    [{ value: undefined }, { both: undefined, cut: undefined, added: undefined }],
  ])("they are all listed when resolve gives %j", (choice, value) => {
    expect(merge3(base, mine, theirs, { resolve: () => choice })).toStrictEqual({
      value,
      conflicts: [
        { kind: "value", path: ["both"], base: 0, mine: 1, theirs: 2 },
        { kind: "delete", path: ["cut"], base: 0, theirs: 2 },
        { kind: "value", path: ["added"], mine: 1, theirs: 2 },
      ],
    });
  });

  test("an answer that resolve may not give is an error", () => {
    expect(errorOf(() => merge3(base, mine, theirs, { resolve: () => "ours" }))).toMatchObject({
      code: "INCOMPATIBLE_TYPES",
      path: ["both"],
    });
    const moves = ["abcde", "bcade", "bcdea"].map((text) => [...text]);
    expect(errorOf(() => merge3(...moves, { resolve: () => ({ value: 0 }) })).code).toBe("INCOMPATIBLE_TYPES");
  });

  test("an index in a path is the item's index in the base", () => {
    const step = (timeout) => ({ name: "test", command: "jest", timeout });
    const { conflicts } = merge3(["a", step(1)], ["x", "y", "a", step(2)], [step(3)]);
    expect(conflicts.map(({ path }) => path)).toEqual([[1, "timeout"]]);
  });

  test("an edit is not carried over to another item that took its place", () => {
    const [old, other] = [
      { name: "test", run: "jest" },
      { name: "ship", run: "publish" },
    ];
    const { value, conflicts } = merge3([old], [other], [{ ...old, retries: 2 }]);
    expect([value, conflicts.map(({ path }) => path)]).toEqual([[other], [[0]]]);
  });

  test("edits under one tag combine, and a new tag conflicts with an edit", () => {
    const tagged = (tag, a, b) => new Tagged(tag, { a, b });
    expect(merge3(tagged("!x", 0, 0), tagged("!x", 1, 0), tagged("!x", 0, 2)).value).toEqual(tagged("!x", 1, 2));
    expect(merge3(tagged("!x", 0, 0), tagged("!y", 0, 0), tagged("!x", 0, 2)).conflicts).toHaveLength(1);
  });

  test("an equal copy is no edit, so a delete of it is no conflict", () => {
    expect(merge3(fromPlain({ a: [1] }), fromPlain({}), fromPlain({ a: [1] }))).toEqual({
      value: fromPlain({}),
      conflicts: [],
    });
  });
});

test("a merged map is a version of mine", () => {
  const base = numbered(1000, (id) => ({ id }));
  const mine = base.set(1, "mine");
  const { value } = merge3(base, mine, reuse(base, numbered(1000, (id) => ({ id })).set(2, "theirs")));
  expect(diff(mine, value).map(({ key }) => key)).toEqual([2]);
});

test("the order of a plain object is never in conflict", () => {
  const merged = merge3({ a: 0, b: 0 }, { x: 1, a: 0, b: 0 }, { a: 0, b: 0, x: 1 });
  expect(merged).toEqual({ value: { a: 0, b: 0, x: 1 }, conflicts: [] });
});

test("an edit stays with its item when several items have one id", () => {
  const rows = (...texts) => texts.map((text) => ({ id: null, text, done: false }));
  const mine = [{ id: null, text: "milk", done: true }, ...rows("tea")];
  const merged = merge3(rows("milk", "tea"), mine, rows("tea", "milk"), { idOf: (row: { id: null }) => row.id });
  expect(merged).toEqual({ value: [mine[1], mine[0]], conflicts: [] });
});

test.each([() => "theirs", "theirs"])("%p in place of the options is refused, and not ignored", (options) => {
  const history = createHistory(0);
  const calls = [
    () => merge3(0, 1, 2, options),
    () => diffDeep(0, 1, options),
    () => undo(history, 1, options),
    () => redo(history, 1, options),
  ];
  for (const call of calls) expect(errorOf(call).code).toBe("INCOMPATIBLE_TYPES");
});
