import fc from "fast-check";
import assert from "node:assert/strict";
import { equal, isOrderedMap, OrderedMap } from "persistent-ordered-map";
import { view } from "persistent-ordered-map/views";
import { anotherCopy } from "../test/support.js";
import { property } from "./support/check.js";
import { checkInvariants } from "./support/invariants.js";
import { Chosen, keyNumber } from "./support/keys.js";

const foreign = anotherCopy().OrderedMap;

/** A number for whatever a step may be given. It depends on a group's order, so a wrong order spreads. */
function score(value) {
  if (isOrderedMap(value)) return value.reduce((sum, item) => (sum * 3 + score(item)) % 1009, 1);
  if (value instanceof Chosen) return value.id;
  if (typeof value === "object" && value !== null) return value.n ?? 0;
  return Number.isInteger(value) ? Math.abs(value) % 1009 : String(typeof value === "function" || value).length;
}

const scoreOf = (value, key, usesKey) => score(value) + (usesKey ? score(key) : 0);
const ODD_RESULTS = [undefined, NaN, null, 0, -0, 1, 2];

/** Each step as a function of a view, and as a function of a map. */
const STEPS = {
  filter: (n, usesKey) => both("filter", (value, key) => scoreOf(value, key, usesKey) % n),
  rareFilter: (n, usesKey) => both("filter", (value, key) => scoreOf(value, key, usesKey) % n === 0),
  toNumber: (n, usesKey) => both("mapValues", (value, key) => scoreOf(value, key, usesKey) % n),
  toObject: (n, usesKey) => both("mapValues", (value, key) => ({ n: scoreOf(value, key, usesKey) + n })),
  toOdd: (n) => both("mapValues", (value) => ODD_RESULTS[(score(value) + n) % 7]),
  sort: (n, usesKey) => both("sortBy", (value, key) => scoreOf(value, key, usesKey) % n),
  sortOdd: (n) => both("sortBy", (value) => [undefined, NaN, 0, -0, 1, 2, -1][(score(value) + n) % 7]),
  sortWith: (n) =>
    both(
      "sortBy",
      (value) => [score(value) % n],
      ([a], [b]) => b - a,
    ),
  reverse: () => both("reverse"),
};
const both = (name, ...args) => [0, 1].map(() => (target) => target[name](...args));

const GROUPS = {
  number: (n) => n,
  odd: (n) => ODD_RESULTS[n % 7],
  byValue: (n) => new Chosen(n, n % 2),
};

function build({ steps, hasTotal }) {
  const pairs = steps.map(([name, n, usesKey, inner]) => {
    if (name in STEPS) return STEPS[name](n, usesKey);
    const groupOf = (value, key) => GROUPS[name](scoreOf(value, key, usesKey) % n);
    if (!inner) return both("groupBy", groupOf);
    const [innerView, ordinary] = build(inner);
    return [(start) => start.groupBy(groupOf, innerView), (map) => map.groupBy(groupOf).mapValues(ordinary)];
  });
  if (hasTotal) {
    const by = (sign) => (total, value, key) => ({ n: total.n + sign * scoreOf(value, key, true) });
    const options = { initial: { n: 0 }, add: by(1), remove: by(-1) };
    pairs.push([(start) => start.total(options), (map) => map.reduce(options.add, options.initial)]);
  }
  const through = (side, start) => pairs.reduce((current, pair) => pair[side](current), start);
  return [through(0, view()), (map) => through(1, map)];
}

const modulus = fc.constantFrom(2, 3, 7, 50, 1000);
const pipelineOf = (depth) =>
  fc.record({
    steps: fc.array(
      fc.oneof(
        { weight: 3, arbitrary: fc.tuple(fc.constantFrom(...Object.keys(STEPS)), modulus, fc.boolean()) },
        fc.tuple(
          fc.constantFrom(...Object.keys(GROUPS)),
          modulus,
          fc.boolean(),
          depth > 0 ? fc.option(pipelineOf(depth - 1)) : fc.constant(null),
        ),
      ),
      { maxLength: 4 },
    ),
    hasTotal: fc.nat(5).map((n) => n === 0),
  });

const valueNumber = (n) => (n < ODD_RESULTS.length ? ODD_RESULTS[n] : n % 2 ? n : { n });
const keyAt = (map, n) => map.keyAt(n % Math.max(map.size, 1));
const EDITS = {
  update: (map, a, b) => map.set(keyAt(map, a), valueNumber(b % 100)),
  insert: (map, a, b) => map.insertAt(a % (map.size + 1), keyNumber(b), valueNumber(a % 100)),
  delete: (map, a) => map.delete(keyAt(map, a)),
  move: (map, a, b) => map.move(keyAt(map, a), b % (map.size + 1)),
  moveFirst: (map, a) => map.move(keyAt(map, a), 0),
  moveAndUpdate: (map, a, b) => map.insertAt(b % (map.size + 1), keyAt(map, a), valueNumber(b % 100)),
  replace: (map, a, b) => map.replace(keyAt(map, a), keyNumber(b), valueNumber(b % 100)),
};
const number = fc.noBias(fc.nat(999));
const edit = fc.tuple(fc.constantFrom(...Object.keys(EDITS)), number, number);
const unrelated = fc
  .tuple(fc.constantFrom(0, 1, 5, 12, 40, 150, 400), number)
  .map(([size, seed]) =>
    OrderedMap.from(
      Array.from({ length: size }, (_, i) => [keyNumber((i * 7 + seed) % 997), valueNumber((i * seed) % 101)]),
    ),
  );

/** Each way to get the next input from the inputs so far. */
const nextInput = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(fc.constant("edit"), fc.array(edit, { minLength: 1, maxLength: 3 })) },
  { weight: 2, arbitrary: fc.tuple(fc.constant("edit"), fc.array(edit, { maxLength: 60, size: "max" })) },
  { weight: 2, arbitrary: fc.tuple(fc.constant("goBack"), number) },
  fc.tuple(fc.constant("scatter"), number),
  fc.tuple(fc.constant("unrelated"), unrelated),
  fc.tuple(fc.constantFrom("rebuild", "foreign", "reverse")),
);
const NEXT = {
  edit: (inputs, edits) => edits.reduce((map, [name, a, b]) => EDITS[name](map, a, b), inputs.at(-1)),
  scatter(inputs, n) {
    let i = 0;
    return inputs.at(-1).mapValues((value) => (++i % (3 + (n % 6)) ? value : valueNumber((i * n) % 100)));
  },
  goBack: (inputs, n) => inputs[n % inputs.length],
  unrelated: (_, map) => map,
  rebuild: (inputs) => OrderedMap.from([...inputs.at(-1)]),
  foreign: (inputs) => foreign.from([...inputs.at(-1)]),
  reverse: (inputs) => inputs.at(-1).reverse(),
};
const inputs = fc
  .tuple(unrelated, fc.array(nextInput, { minLength: 4, maxLength: 14 }))
  .map(([first, list]) => list.reduce((all, [name, arg]) => [...all, NEXT[name](all, arg)], [first]));

property("a view gives what the ordinary pipeline gives", 400, pipelineOf(2), inputs, (pipeline, maps) => {
  const [live, ordinary] = build(pipeline);
  const results = maps.map((map) => live(map));
  // Checked at the end, which also shows that no call changed an earlier result.
  maps.forEach((map, i) => assert(equal(results[i], ordinary(map)), `result ${i} differs`));
  if (!pipeline.hasTotal) checkInvariants(results.at(-1));
});

const selection = fc.array(
  fc.tuple(fc.constantFrom("filter", "rareFilter", "toNumber", "sort", "sortWith", "reverse"), modulus, fc.boolean()),
  { maxLength: 3 },
);

property(
  "a result or group with the same entries is the same object",
  200,
  selection,
  selection,
  inputs,
  (a, b, maps) => {
    const [live] = build({ steps: [...a, ["byValue", 7, false, { steps: b }]] });
    const isSame = (x, y) => equal(x, y) && x.every((value, key) => Object.is(value, y.get(key)));
    maps.map(live).reduce((last, result) => {
      result.forEach((members, group) => assert.equal(members === last.get(group), isSame(members, last.get(group))));
      assert.equal(result === last, isSame(result, last));
      return result;
    });
  },
);

property("a view is right after a callback has thrown", 150, pipelineOf(1), inputs, number, (pipeline, maps, seed) => {
  const [inner, ordinary] = build(pipeline);
  const failure = new Error("the callback failed");
  let callsLeft;
  const failing = (value) => {
    if (callsLeft-- === 0) throw failure;
    return value;
  };
  const groupOf = (value) => score(value) % 3;
  const live = view().mapValues(failing).groupBy(groupOf, inner).mapValues(failing);
  maps.forEach((map, i) => {
    callsLeft = (seed >> i) % 8;
    try {
      live(maps[(i + seed) % maps.length]);
    } catch (error) {
      if (error !== failure) throw error;
    }
    callsLeft = Infinity;
    assert(equal(live(map), map.groupBy(groupOf).mapValues(ordinary)), `result ${i} differs`);
  });
});
