import {
  applyPatch,
  diffDeep,
  equal,
  merge3,
  mergeDeep,
  OrderedMap,
  reuse,
  setIn,
  Tagged,
} from "persistent-ordered-map";
import { createHistory, receive, record, undo } from "persistent-ordered-map/history";
import { errorOf, nested } from "../../support.js";

const unreadable = () => ({
  get secret() {
    throw new Error("a shared part was read");
  },
});

const USES = {
  diffDeep: (base, mine) => applyPatch(base, diffDeep(base, mine)),
  merge3: (base, mine, theirs) => merge3(base, mine, theirs).value,
  reuse: (base, mine) => reuse(base, mine),
  undo: (base, mine, theirs) => undo(receive(record(createHistory(base), mine), theirs)).present,
};

describe.each(Object.entries(USES))("%s", (_, use) => {
  const [a, b, c] = [unreadable(), unreadable(), unreadable()];
  const row = (id, part, text) => ({ id, part, text });

  test.each([
    ["an object", { a, n: 0 }, { a, n: 1 }, { a, n: 0, m: 2 }],
    ["a map", ...[0, 1, 2].map((n) => OrderedMap.fromObject({ a, b, n }).move("a", n))],
    ["a tag", ...[0, 1, 2].map((n) => new Tagged("!t", [a, n]))],
    ["an array whose items move", [a, b, c, 0], [c, 1, a, b], [b, a, 2, c, 0]],
    [
      "array items that move and are edited",
      [row(1, a, "x"), row(2, b, "x"), row(3, c, "x")],
      [row(3, c, "y"), row(1, a, "y"), row(2, b, "x")],
      [row(4, {}, "x"), row(1, a, "x"), row(2, b, "z"), row(3, c, "x")],
    ],
  ])("does not read a part that is shared in %s", (_, ...versions) => {
    expect(() => use(...versions)).not.toThrow();
  });

  const WRAPS = [(inner) => [inner], (inner) => ({ inner }), (inner) => OrderedMap.from([["inner", inner]])];

  test.each(WRAPS)("goes 900 levels deep, and refuses 20,000: %#", (wrap) => {
    const versions = (depth) => [{ x: 0 }, { x: 1 }, { x: 1, y: 1 }].map((leaf) => nested(depth, wrap, leaf));
    expect(use(...versions(900))).toBeTruthy();
    expect(errorOf(() => use(...versions(20_000))).code).toBe("LIMIT_EXCEEDED");
  });

  test("names a cycle", () => {
    const cyclic = (n) => {
      const value = { n, inner: {} };
      value.inner.outer = value;
      return value;
    };
    expect(errorOf(() => use(cyclic(0), cyclic(1), cyclic(2))).code).toBe("CYCLE");
  });

  test.each([(inner) => [inner, inner], (inner) => ({ a: inner, b: inner })])(
    "finishes on data that doubles at each of 36 levels: %#",
    (wrap) => {
      for (const leaves of [
        [0, 0, 0],
        [0, 1, 2],
      ]) {
        const [base, mine, theirs] = leaves.map((leaf) => nested(36, wrap, leaf));
        const result = use(base, mine, theirs);
        expect(equal(result, mine) || equal(result, theirs)).toBe(true);
      }
    },
  );
});

test("mergeDeep skips a shared part, names a cycle, and finishes on data that doubles", () => {
  const part = unreadable();
  expect(mergeDeep({ part, n: 0 }, { part, n: 1 }).n).toBe(1);
  const cycle = {};
  cycle.self = cycle;
  expect(errorOf(() => mergeDeep({}, cycle)).code).toBe("CYCLE");
  const doubled = (leaf) => nested(36, (inner) => ({ a: inner, b: inner }), leaf);
  expect(equal(mergeDeep(doubled({ x: 1 }), doubled({ y: 2 })), doubled({ x: 1, y: 2 }))).toBe(true);
});

test("a part that occurs twice is patched only where it changed", () => {
  const part = { n: 0 };
  const [a, b] = [{ x: part, y: part }, setIn({ x: part, y: part }, ["y", "n"], 1)];
  expect(applyPatch(a, diffDeep(a, b))).toEqual({ x: { n: 0 }, y: { n: 1 } });
});
