import { spawnSync } from "node:child_process";
import { equal, fromPlain, OrderedMap, Tagged, toPlain } from "persistent-ordered-map";
import { anotherCopy, errorOf, letters, nested } from "../support.js";

const hashOf = (value) => OrderedMap.from([["value", value]]).hashCode();

class Money {
  constructor(readonly cents) {}
  equals = (other) => other.cents === this.cents;
}

test.each([
  [NaN, NaN],
  [0, -0],
  [
    [1, [2]],
    [1, [2]],
  ],
  [{ a: 1, b: 2 }, Object.assign(Object.create(null), { b: 2, a: 1 })],
  [new Date(5), new Date(5)],
  [new Date(NaN), new Date(NaN)],
  [
    new Map([
      [1, [2]],
      [{}, 3],
    ]),
    new Map([
      [{}, 3],
      [1, [2]],
    ]),
  ],
  [new Set([1, [2], [2]]), new Set([[2], 1, [2]])],
  [new Money(5), new Money(5)],
  [new Tagged("!a", letters("ab")), new (anotherCopy().Tagged)("!a", anotherCopy().OrderedMap.from(letters("ab")))],
])("equal values share a hash code: %#", (a, b) => {
  expect([equal(a, b), equal(b, a)]).toEqual([true, true]);
  expect(hashOf(a)).toBe(hashOf(b));
});

test.each([
  [1, 1n],
  [null, undefined],
  [[1], [1, undefined]],
  [{ a: undefined }, { b: undefined }],
  [{ [Symbol.iterator]: 1 }, {}],
  [letters("a"), { a: 0 }],
  [letters("a"), new Map([["a", 0]])],
  [new Set([[1], [1], [2]]), new Set([[1], [2], [2]])],
  [new Date(5), new Date(6)],
  [new Money(5), new Money(6)],
  [/a/, /b/],
  [new Tagged("!a", 1), new Tagged("!b", 1)],
])("unequal values: %#", (a, b) => {
  expect([equal(a, b), equal(b, a)]).toEqual([false, false]);
});

test("order counts, at every depth, unless it is ignored", () => {
  const [a, b] = [[letters("ab")], [letters("ab").reverse()]];
  expect([equal(a, b), equal(a, b, { ignoreOrder: true })]).toEqual([false, true]);
  expect(hashOf(a)).not.toBe(hashOf(b));
});

test("sets of objects are matched without comparing each with every other", () => {
  let reads = 0;
  const item = (n) => ({
    get n() {
      reads++;
      return n;
    },
  });
  const numbers = [...Array(1000).keys()];
  expect(equal(new Set(numbers.map(item)), new Set(numbers.reverse().map(item)))).toBe(true);
  expect(reads).toBeLessThan(10_000);
});

test("the items of sets may share a cycle, and may differ in order if that is ignored", () => {
  const cycle = [];
  cycle.push(cycle);
  expect(equal(new Set([{ cycle }, {}]), new Set([{}, { cycle }]))).toBe(true);
  expect(equal(new Set([letters("ab")]), new Set([letters("ab").reverse()]), { ignoreOrder: true })).toBe(true);
});

test("the hash code is the same in another copy, which has another seed", () => {
  const entries = [
    ["a", [1.5, Symbol("s"), /x/]],
    [{}, 2n],
  ];
  expect(anotherCopy().OrderedMap.from(entries).hashCode()).toBe(OrderedMap.from(entries).hashCode());
});

describe.each([
  ["equal", (make) => equal(make(), make())],
  ["hashCode", (make) => hashOf(make())],
  ["toPlain", (make) => toPlain(make())],
  ["fromPlain", (make) => fromPlain(make())],
])("%s", (_, run) => {
  function cyclic() {
    const list = [];
    list.push({ map: OrderedMap.from([["back", list]]) });
    return list;
  }

  test("names a cycle", () => {
    const error = errorOf(() => run(cyclic));
    expect([error.code, error.path.slice(-3)]).toEqual(["CYCLE", [0, "map", "back"]]);
  });

  test("goes 900 levels deep, and refuses 100,000", () => {
    const deep = (depth) => () => nested(depth, (inner) => OrderedMap.from([["a", inner]]), 0);
    expect(run(deep(900))).toBeTruthy();
    expect(errorOf(() => run(deep(100_000))).code).toBe("LIMIT_EXCEEDED");
  });

  test("finishes on data that doubles at each of 60 levels", () => {
    expect(run(() => nested(60, (inner) => [inner, inner], 0))).toBeTruthy();
  });
});

test("the deepest data that a walk accepts has exactly 1,000 levels", () => {
  const deep = (depth) => nested(depth, (inner) => OrderedMap.from([["a", inner]]), 0);
  expect(toPlain(deep(1000))).toBeTruthy();
  expect(errorOf(() => toPlain(deep(1001))).code).toBe("LIMIT_EXCEEDED");
});

test("maps of many pages compare at the greatest depth, also before the engine has optimised any code", () => {
  const program = `
    import { equal, OrderedMap } from "persistent-ordered-map";
    function deep() {
      let value = 0;
      for (let i = 0; i < 998; i++) value = OrderedMap.from([value, ...Array(199)].entries());
      return value;
    }
    console.log(equal(deep(), deep()));
  `;
  const flags = ["--no-opt", "--no-sparkplug", "--input-type=module", "--eval", program];
  const { stdout, stderr } = spawnSync(process.execPath, flags, { encoding: "utf8", env: { NO_COLOR: "1" } });
  expect({ stdout, stderr }).toEqual({ stdout: "true\n", stderr: "" });
});
