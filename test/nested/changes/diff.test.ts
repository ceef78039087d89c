import { applyPatch, diff, invertPatch, OrderedMap } from "persistent-ordered-map";
import { anotherCopy, errorOf, letters, numbered } from "../../support.js";

test("each index refers to the map as it is at that step", () => {
  const a = letters("abcd");
  const b = a.delete("a").move("b", -1).insertAt(1, "x", 9).set("d", 7);
  expect(diff(a, b)).toEqual([
    { op: "delete", key: "a", index: 0, value: 0 },
    { op: "move", key: "b", from: 0, to: 2 },
    { op: "insert", key: "x", index: 1, value: 9 },
    { op: "update", key: "d", from: 3, to: 7 },
  ]);
});

test("a map from another copy of the package can be compared and patched", () => {
  const foreign = anotherCopy().OrderedMap.from(numbered(100));
  const patch = diff(foreign, numbered(100).move(0, -1));
  expect(patch).toEqual([{ op: "move", key: 0, from: 0, to: 99 }]);
  expect(applyPatch(foreign, patch).keyAt(-1)).toBe(0);
});

test("a patch fits a value that is equal, not only the same", () => {
  const map = OrderedMap.from([["a", { n: 1 }]]);
  expect(applyPatch(map, [{ op: "update", key: "a", from: { n: 1 }, to: 2 }]).get("a")).toBe(2);
});

test.each([
  [{ op: "insert", key: "a", index: 0, value: 0 }, /to be absent/],
  [{ op: "insert", key: "x", index: 4, value: 0 }, /index up to 3, found 4/],
  [{ op: "delete", key: "x", index: 0, value: 0 }, /to be present/],
  [{ op: "delete", key: "a", index: 1, value: 0 }, /at index 1, found it at 0/],
  [{ op: "delete", key: "a", index: 0, value: 5 }, /expected 5, found another value: 0/],
  [{ op: "update", key: "a", from: 5, to: 6 }, /expected 5/],
  [{ op: "move", key: "a", from: 1, to: 0 }, /at index 1/],
  [{ op: "move", key: "a", from: 0, to: 3 }, /index under 3/],
])("a change that does not fit is a conflict: %j", (change, message) => {
  const map = letters("abc");
  const patch = [{ op: "update", key: "c", from: 2, to: 9 }, change];
  expect(errorOf(() => applyPatch(map, patch))).toMatchObject({
    code: "PATCH_CONFLICT",
    path: [change.key],
    message: expect.stringMatching(message),
  });
  expect(map).toEqual(letters("abc"));
});

test.each([
  [null, []],
  [[null], [0]],
  [[{ op: "toString", key: "a" }], [0, "op"]],
  [[{ op: "insert", key: "x", index: 0 }], [0, "value"]],
  [[{ op: "insert", key: "x", index: -1, value: 0 }], [0, "index"]],
  [[{ op: "move", key: "a", from: 0, to: "1" }], [0, "to"]],
])("a malformed patch is named as such: %j", (patch, path) => {
  for (const use of [() => applyPatch(letters("abc"), patch), () => invertPatch(patch)]) {
    expect(errorOf(use)).toMatchObject({ code: "PATCH_CONFLICT", path, message: expect.stringContaining("malformed") });
  }
});
