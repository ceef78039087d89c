import { OrderedMap } from "persistent-ordered-map";
import { compareRanks, rankOf } from "../../src/map/order.js";
import { errorOf } from "../support.js";

const ascending = (a, b) => compareRanks(rankOf(a), rankOf(b));

const sorted = (values, compare?) => [
  ...OrderedMap.from(values.entries())
    .sortBy((value) => value, compare)
    .values(),
];

const UNPLACED = [null, undefined, NaN, new Date(NaN), Symbol(), {}, Object.create(null), new Map(), () => 0];

test.each([
  [[-1, 0, 2n, 10]],
  [["", "10", "9", "a", "z"]],
  [[new Date(-5), new Date(1e12)]],
  [[false, true]],
  [
    [
      ["a", 2],
      ["b", 1],
    ],
  ],
])("whatever < cannot place goes after %p, wherever it stood", (ordered) => {
  for (const odd of UNPLACED) {
    for (let at = 0; at <= ordered.length; at++)
      expect(sorted(ordered.toReversed().toSpliced(at, 0, odd))).toEqual([...ordered, odd]);
  }
});

test("values that have no place keep their order", () => {
  expect(sorted(UNPLACED)).toEqual(UNPLACED);
  expect(sorted(UNPLACED.toReversed())).toEqual(UNPLACED.toReversed());
});

test("numbers come before strings", () => {
  expect(sorted(["n/a", 10, "9", 2, "10"])).toEqual([2, 10, "10", "9", "n/a"]);
});

test("an object is sorted by its primitive value", () => {
  const [one, two] = [{ valueOf: () => 1 }, { [Symbol.toPrimitive]: (hint) => (hint === "number" ? 2 : "z") }];
  expect(sorted([3, two, one, 0])).toEqual([0, one, two, 3]);
});

test("a class that refuses < is reported, and not left unsorted", () => {
  const cause = new TypeError("use compare");
  class Day {
    valueOf() {
      throw cause;
    }
  }
  expect(errorOf(() => sorted([new Day(), new Day()]))).toMatchObject({ code: "INCOMPATIBLE_TYPES", cause });
});

test("a comparator may give a bigint", () => {
  expect(sorted([2n, 3n, 1n], (a, b) => b - a)).toEqual([3n, 2n, 1n]);
});

test("the default order is consistent over all kinds of value", () => {
  const values = [...UNPLACED, -Infinity, 0, 9, 9.5, 10n, true, "", "9", "10", "a", [], [10], new Date(9)];
  for (const a of values) {
    for (const b of values) {
      expect(Math.sign(ascending(a, b)) + Math.sign(ascending(b, a))).toBe(0);
      if (ascending(a, b) <= 0) expect(values.filter((c) => ascending(b, c) <= 0 && ascending(a, c) > 0)).toEqual([]);
    }
  }
});
