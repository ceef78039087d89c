// The maps that every comparison is tried on, under Jest and under Vitest.

import { OrderedMap, Tagged } from "persistent-ordered-map";

const one = (key, value) => OrderedMap.from([[key, value]]);
const large = () => OrderedMap.from(Array.from({ length: 40 }, (_, i) => [`key${i}`, { i }]));
const small = () => OrderedMap.fromObject({ a: 1, b: 2 });

const DIFFERENT = {
  "a value": [one("a", 1), one("a", 2)],
  "a key": [one("a", 1), one("b", 1)],
  "a key whose value is undefined": [one("a", undefined), one("b", undefined)],
  "a key and its value, swapped": [one("a", "b"), one("b", "a")],
  "a value that is also the key": [one(1, 1), one(1, 2)],
  "two values, swapped": [small(), OrderedMap.fromObject({ a: 2, b: 1 })],
  "a key that is an object": [one({ id: 1 }, 1), one({ id: 2 }, 1)],
  "a key that is a symbol": [one(Symbol("a"), 1), one(Symbol("b"), 1)],
  "a key named size": [one("size", 1), one("size", 2)],
  "the end of a long string": [one("a", `${"x".repeat(500)}1`), one("a", `${"x".repeat(500)}2`)],
  "a tag": [one("a", new Tagged("!x", 1)), one("a", new Tagged("!y", 1))],
  "a value in a large map": [large(), large().set("key20", { i: -1 })],
  "a key in a large map": [large(), large().rename("key20", "other")],
  "the size": [small(), small().delete("b")],
  "the only entry": [one("a", undefined), OrderedMap.empty()],
};

const REORDERED = {
  "the order": [small(), small().reverse()],
  "the order of a large map": [large(), large().move("key20", 21)],
};

const SAME = {
  "a small map": [small(), OrderedMap.empty().set("b", 2).prepend("a", 1)],
  "a large map": [large(), large().reverse().delete("key0").reverse().prepend("key0", { i: 0 })],
};

const PLACES = {
  "at the top": (map) => map,
  "in an object": (map) => ({ map }),
  "in an array": (map) => [map],
  "in a map": (map) => one("map", map),
  "in a Tagged": (map) => new Tagged("!tag", map),
  "twelve levels down": (map) => [1, 2, 3, 4].reduce((inner) => one("list", [{ inner }]), map),
};

const everywhere = (pairs) =>
  Object.entries(pairs).flatMap(([name, [a, b]]) =>
    Object.entries(PLACES).flatMap(([place, put]) => [
      [`${name}, ${place}`, put(a), put(b)],
      [`${name}, ${place}, reversed`, put(b), put(a)],
    ]),
  );

const namesWhere = (test, pairs) => everywhere(pairs).flatMap(([name, a, b]) => (test(a, b) ? [name] : []));

/** The pairs with different keys or values that `isEqual` calls equal. */
export const missedEdits = (isEqual) => namesWhere(isEqual, DIFFERENT);

/** The pairs with a different order that `isEqual` calls equal. */
export const missedMoves = (isEqual) => namesWhere(isEqual, REORDERED);

/** Whether `isEqual` calls equal maps with different pasts equal: "always", "sometimes" or "never". */
export function acceptsEqualMaps(isEqual) {
  const { length } = namesWhere(isEqual, SAME);
  return length === 0 ? "never" : length === everywhere(SAME).length ? "always" : "sometimes";
}

/** All three findings, to be compared with `EXACT` or `BY_IDENTITY`. */
export const verdictOn = (isEqual) => [missedEdits(isEqual), missedMoves(isEqual), acceptsEqualMaps(isEqual)];
export const EXACT = [[], [], "always"];
export const BY_IDENTITY = [[], [], "never"];

/** An assertion as a comparison. An error that is not a failed assertion is passed on. */
export const passes = (assertion) => (a, b) => {
  try {
    assertion(a, b);
    return true;
  } catch (error) {
    if (error.name === "AssertionError" || error.matcherResult) return false;
    throw error;
  }
};

const unlisted = (value) => (Array.isArray(value) ? { ...value } : value);

/** The matchers that Jest and Vitest have in common. */
export const matchersOf = (expect) =>
  Object.entries({
    toEqual: (a, b) => expect(a).toEqual(b),
    toStrictEqual: (a, b) => expect(a).toStrictEqual(b),
    toMatchObject: (a, b) => expect(a).toMatchObject(b),
    "toMatchObject, in a field": (a, b) => expect({ field: a, other: 1 }).toMatchObject({ field: b }),
    // Jest's objectContaining never matches an array.
    objectContaining: (a, b) => expect(unlisted(a)).toEqual(expect.objectContaining(unlisted(b))),
    "objectContaining, in a field": (a, b) => expect({ field: a }).toEqual(expect.objectContaining({ field: b })),
    arrayContaining: (a, b) => expect([a, 1]).toEqual(expect.arrayContaining([b])),
    toContainEqual: (a, b) => expect([a, 1]).toContainEqual(b),
    toHaveProperty: (a, b) => expect({ field: a }).toHaveProperty("field", b),
  }).map(([name, assertion]) => [name, passes(assertion)]);

/** A map with keys that a plain object would merge, refuse or sort. */
export const awkward = OrderedMap.from<unknown, unknown>([
  ["z", OrderedMap.fromObject({ b: [OrderedMap.empty()], a: new Tagged("!Ref", "x") })],
  [10, "number"],
  ["10", "string"],
  [{ id: 1 }, undefined],
  [Symbol("s"), 2n],
]);
