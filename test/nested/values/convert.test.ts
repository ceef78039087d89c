import { assertValues, fromPlain, OrderedMap, Tagged, toPlain } from "persistent-ordered-map";
import { fromImmutable, toImmutable } from "persistent-ordered-map/immutable";
import { toValue } from "../../../src/nested/values/fold.js";
import { errorOf, letters, nested } from "../../support.js";

const symbol = Symbol("key");

test.each([toPlain, fromImmutable, toImmutable])("%p keeps a symbol key, and a key named __proto__", (convert) => {
  const result = convert({ [symbol]: 1, ["__proto__"]: 2 });
  expect(Reflect.ownKeys(result).map((key) => [key, result[key]])).toEqual([
    ["__proto__", 2],
    [symbol, 1],
  ]);
});

test("a symbol key survives fromPlain and toPlain", () => {
  const map = fromPlain({ a: 1, [symbol]: { b: 2 } });
  expect(map.get(symbol).get("b")).toBe(2);
  expect(toPlain(map)[symbol]).toEqual({ b: 2 });
});

test.each([toPlain, fromPlain, fromImmutable, toImmutable, toValue])("%p converts a shared part once", (convert) => {
  const pair = (part) => OrderedMap.fromObject({ a: part, b: new Tagged("!t", part) });
  const result = convert(nested(100, pair, letters("a")));
  const [a, b] = ["a", "b"].map((key) => result[key] ?? result.get(key));
  expect(a === b.value).toBe(true);
});

test.each([
  [{}, () => true],
  [letters("a"), undefined],
])("assertValues refuses a wrong argument: %#", (map, guard) => {
  expect(errorOf(() => assertValues(map, guard)).code).toBe("INCOMPATIBLE_TYPES");
});
