import { dequal } from "dequal";
import { dequal as dequalLite } from "dequal/lite";
import fastDeepEqual from "fast-deep-equal";
import fastDeepEqualES6 from "fast-deep-equal/es6";
import * as fastEquals from "fast-equals";
import lodash from "lodash";
import assert from "node:assert";
import { isDeepStrictEqual } from "node:util";
import { equal, isOrderedMap, OrderedMap } from "persistent-ordered-map";
import { shallowEqual } from "react-redux";
import { shallow as zustandShallow } from "zustand/vanilla/shallow";
import { letters } from "../../support.js";
import { BY_IDENTITY, EXACT, matchersOf, missedEdits, missedMoves, passes, verdictOn } from "./pairs.js";

test("the pairs expose a comparison that sees only sizes", () => {
  const bySize = (a, b) => lodash.isEqualWith(a, b, (x, y) => (isOrderedMap(x) ? x.size === y.size : undefined));
  expect(missedEdits(bySize)).toContain("a value, twelve levels down");
  expect(missedMoves(bySize)).toContain("the order, at the top");
});

test.each([
  ...matchersOf(expect),
  ["assert.deepStrictEqual", passes(assert.deepStrictEqual)],
  ["assert.deepEqual", passes(assert.deepEqual)],
  ["util.isDeepStrictEqual", isDeepStrictEqual],
  ["dequal", dequal],
  ["dequal/lite", dequalLite],
])("%s compares keys, values and order at any depth", (_, isEqual) => {
  expect(verdictOn(isEqual)).toEqual(EXACT);
});

test.each([
  ["lodash's isEqual", lodash.isEqual],
  ["fast-deep-equal", fastDeepEqual],
  ["fast-deep-equal/es6", fastDeepEqualES6],
  ["fast-equals' deepEqual", fastEquals.deepEqual],
  ["fast-equals' strictDeepEqual", fastEquals.strictDeepEqual],
  ["fast-equals' circularDeepEqual", fastEquals.circularDeepEqual],
  ["fast-equals' shallowEqual", fastEquals.shallowEqual],
  ["React Redux's shallowEqual", shallowEqual],
])("%s calls a map equal only to itself", (_, isEqual) => {
  expect(verdictOn(isEqual)).toEqual(BY_IDENTITY);
  const map = letters("ab");
  expect([isEqual(map, map), isEqual({ map }, { map })]).toEqual([true, true]);
});

test.each([
  ["equal", equal],
  ["isEqualWith", (a, b) => lodash.isEqualWith(a, b, (x, y) => (isOrderedMap(x) ? equal(x, y) : undefined))],
])("%s is the exact alternative", (_, isEqual) => {
  expect(verdictOn(isEqual)).toEqual(EXACT);
});

test("Zustand's shallow sees every edit, and sees a move only in a map that is a field", () => {
  expect(missedEdits(zustandShallow)).toEqual([]);
  expect(missedMoves(zustandShallow)).toEqual(["the order, at the top", "the order, at the top, reversed"]);
  expect(missedMoves((a, b) => zustandShallow({ field: a }, { field: b }))).toEqual([]);
});

test.each([["assert.deepStrictEqual", isDeepStrictEqual], ["dequal", dequal], ...matchersOf(expect)])(
  "%s tells a number key from a string key",
  (_, isEqual) => {
    expect(isEqual(OrderedMap.from([[1, "a"]]), OrderedMap.from([["1", "a"]]))).toBe(false);
  },
);

test("Jest compares the arguments of a mock", () => {
  const calledWith = passes((a, b) => {
    const mock = jest.fn();
    mock(a);
    expect(mock).toHaveBeenCalledWith(b);
  });
  expect(verdictOn(calledWith)).toEqual(EXACT);
});

test("a failure shows the entries in Jest, and says how to see them in node:assert", () => {
  const [a, b] = ["before", "after"].map((text) => OrderedMap.fromObject({ text }));
  expect(() => expect(a).toEqual(b)).toThrow(/"after"[^]*"before"/);
  expect(() => assert.deepStrictEqual(a, b)).toThrow("compare [...map] to see the entries");
  expect(() => assert.deepStrictEqual([...a], [...b])).toThrow(/'before'[^]*'after'/);
});
