import fc from "fast-check";
import assert from "node:assert/strict";
import { dehydrate, OrderedError, OrderedMap, rehydrate } from "persistent-ordered-map";
import { property } from "./support/check.js";
import { spelled, values } from "./support/values.js";

const data = fc.oneof(
  values({ hasTags: true, hasInfinities: true }),
  fc.anything({ withBigInt: true, withDate: true, withNullPrototype: true, maxDepth: 2 }),
);
const key = fc.oneof(fc.nat(60), fc.nat(60).map(String), fc.constantFrom(undefined, null, NaN, true, 5n));
const edit = fc.oneof(
  fc.tuple(fc.constant("set"), key, fc.oneof(fc.nat(), data)),
  fc.tuple(fc.constant("delete"), key),
  fc.tuple(fc.constant("insertAt"), fc.nat(80), key, fc.nat()),
  fc.tuple(fc.constant("move"), key, fc.nat(80)),
  fc.tuple(fc.constantFrom("reverse", "slice"), fc.nat(3)),
);

// Versions that branch from each other, in any order, beside other data.
const state = fc
  .tuple(fc.nat(120), fc.array(fc.tuple(fc.nat(), edit), { maxLength: 20 }), data)
  .map(([size, edits, other]) => {
    const versions = [OrderedMap.from(Array.from({ length: size }, (_, i) => [i, i]))];
    for (const [from, [name, ...args]] of edits)
      versions.splice(from % 3, 0, versions[from % versions.length][name](...args));
    return { versions, other, lookalike: dehydrate(other) };
  });

property("rehydrate after dehydrate is the identity, through JSON or a clone", 200, state, (given) => {
  const stored = dehydrate(given);
  assert.deepEqual(spelled(rehydrate(JSON.parse(JSON.stringify(stored)))), spelled(given));
  assert.deepEqual(spelled(rehydrate(structuredClone(stored))), spelled(given));
});

// Lists and strings are edited in stretches, and are long enough to be stored against each other.
const splices = fc.array(fc.tuple(fc.nat(), fc.nat(400), fc.nat(30), fc.array(fc.nat(9), { maxLength: 8 })), {
  maxLength: 12,
});

property("edited lists, records, sets and strings come back the same", 150, fc.nat(400), splices, (size, edits) => {
  const lists = [Array.from({ length: size }, (_, i) => (i * i) % 97)];
  for (const [from, start, count, added] of edits)
    lists.splice(from % 3, 0, lists[from % lists.length].toSpliced(start, count, ...added));
  const given = lists.map((list) => ({
    list,
    record: Object.fromEntries(list.map((n, i) => [`k${n}`, i % 2])),
    text: String.fromCodePoint(...list.map((n) => (n % 2 ? n : 0x1f600 + n))),
    longText: "-".repeat(16_000) + list.join("").padEnd(1000),
  }));
  const sets = lists.map((list) => new Set(list));
  const [back, setsBack] = rehydrate(JSON.parse(JSON.stringify(dehydrate([given, sets]))));
  assert.deepEqual(JSON.stringify(back), JSON.stringify(given));
  assert.deepEqual(
    setsBack.map((set) => [...set]),
    sets.map((set) => [...set]),
  );
});

const damage = fc.tuple(
  fc.array(fc.nat(), { minLength: 1, maxLength: 4 }),
  fc.option(fc.jsonValue({ maxDepth: 1 }), { nil: undefined }),
);

property(
  "damaged data gives an OrderedError or the whole state, never a part",
  500,
  state,
  damage,
  (given, [route, junk]) => {
    const stored = JSON.parse(JSON.stringify(dehydrate(given)));
    let [parent, name] = [{ stored }, "stored"];
    for (const step of route) {
      const names = typeof parent[name] === "object" ? Object.keys(parent[name] ?? {}) : [];
      if (names.length > 0) [parent, name] = [parent[name], names[step % names.length]];
    }
    if (junk === undefined && Array.isArray(parent)) parent.splice(Number(name), 1);
    else parent[name] = junk;

    let result;
    try {
      result = rehydrate(stored);
    } catch (error) {
      assert(error instanceof OrderedError, error);
      return;
    }
    assert.deepEqual(spelled(result), spelled(given));
  },
);
