import { errorOf, keysOf, letters } from "../support.js";

const map = letters("abcde");

test("the ends and an absent key have no neighbour", () => {
  expect([..."acez"].map((key) => map.keyBefore(key))).toEqual([undefined, "b", "d", undefined]);
  expect([..."acez"].map((key) => map.keyAfter(key))).toEqual(["b", "d", undefined, undefined]);
});

test("deleteAll takes a window of the map's own keys, on a draft too", () => {
  const deleteRange = (target) => target.deleteAll(target.keys({ start: 1, end: -1 }));
  expect([deleteRange(map), map.batch(deleteRange)].map(keysOf)).toEqual(["ae", "ae"]);
});

test.each([
  [1, "axbycde"],
  [-1, "acdexby"],
  [-2, "acdxbye"],
  [99, "acdexby"],
  [-99, "xbyacde"],
])("insertAll at %d gives %s", (index, keys) => {
  const result = map.insertAll(index, [...letters("xby"), ["x", 9]]);
  expect([keysOf(result), result.get("x")]).toEqual([keys, 9]);
});

test("moveAll keeps the map's own order, and skips absent and repeated keys", () => {
  expect(keysOf(map.moveAll([..."dzbd"], 0))).toBe("bdace");
  expect(keysOf(map.moveAll(new Set("ba"), -1))).toBe("cdeab");
});

test("a selection that changes nothing gives the same map", () => {
  for (const same of [map.deleteAll(["z"]), map.insertAll(2, []), map.insertAll(0, map), map.moveAll([..."cb"], 1)])
    expect(same).toBe(map);
});

test.each([
  [(draft) => draft.deleteAll("ab"), "INCOMPATIBLE_TYPES"],
  [(draft) => draft.moveAll("ab", 3), "INCOMPATIBLE_TYPES"],
  [(draft) => draft.deleteAll(map), "INCOMPATIBLE_TYPES"],
  [(draft) => draft.moveAll(map.toMap(), 3), "INCOMPATIBLE_TYPES"],
  [(draft) => draft.moveAll(["a"], 1.5), "INVALID_INDEX"],
  [(draft) => draft.insertAll(NaN, [["a", 1]]), "INVALID_INDEX"],
  [(draft) => draft.insertAll(3, [["a", 1], "b"]), "INCOMPATIBLE_TYPES"],
])("bad input leaves a draft as it was: %#", (edit, code) => {
  expect(map.batch((draft) => expect(errorOf(() => edit(draft)).code).toBe(code))).toBe(map);
});
