import { equal, OrderedMap } from "persistent-ordered-map";
import { view } from "persistent-ordered-map/views";
import { anotherCopy, collectGarbage, errorOf, keysOf, letters, nested, numbered } from "../../support.js";

const count = { initial: 0, add: (n) => n + 1, remove: (n) => n - 1 };

test.each([
  ["an OrderedMap as the input of a view", () => view()(new Map())],
  ["an OrderedMap as the input of a view", () => view()(undefined)],
  ["a function for filter", () => view().filter("done")],
  ["a function for mapValues", () => view().mapValues()],
  ["a function for sortBy", () => view().sortBy("due")],
  ["a function for compare", () => view().sortBy(String, "descending")],
  ["a function for groupBy", () => view().groupBy("column")],
  ["a view to run on each group", () => view().groupBy(String, (group) => group.size)],
  ["{ initial, add, remove } for total", () => view().total()],
  ["{ initial, add, remove } for total", () => view().total({ add: count.add, remove: count.remove })],
  ["a function for add", () => view().total({ ...count, add: undefined })],
  ["a function for remove", () => view().total({ ...count, remove: undefined })],
])("a wrong argument is refused at once: expected %s", (expected, run) => {
  expect(errorOf(run)).toMatchObject({ code: "INCOMPATIBLE_TYPES", message: expect.stringContaining(expected) });
});

test("a draft is refused, since it changes in place", () => {
  letters("ab").batch((draft) => void expect(errorOf(() => view()(draft)).code).toBe("INCOMPATIBLE_TYPES"));
});

test("a total takes no further steps", () => {
  expect(view().total(count).filter).toBeUndefined();
});

test("a view with no steps gives its input", () => {
  const live = view();
  for (const map of [letters("ab"), letters("abc")]) expect(live(map)).toBe(map);
});

test.each([
  ["dates", (n) => new Date(n), undefined],
  ["mixed kinds", (n) => [n, `${n}`, null, BigInt(n), NaN][n % 5], undefined],
  ["a comparator that gives bigints", BigInt, (a, b) => b - a],
  ["a comparator that gives NaN for ties", (n) => (n % 2 ? Infinity : n), (a, b) => a - b],
])("sorting by %s agrees with the map's sortBy", (_, select, compare) => {
  const live = view().sortBy(select, compare);
  const first = numbered(60);
  for (const map of [first, first.set(3, 50).set(40, 7).set(20, 7).set(8, 33).move(11, 50)])
    expect([...live(map)]).toEqual([...map.sortBy(select, compare)]);
});

test("a sort key that < cannot compare is refused in a later call too", () => {
  class Instant {
    valueOf() {
      throw new TypeError("use compare");
    }
  }
  const live = view().sortBy((value) => value);
  live(OrderedMap.empty());
  expect(errorOf(() => live(OrderedMap.from([["a", new Instant()]]))).code).toBe("INCOMPATIBLE_TYPES");
});

test("a total never holds two versions of an entry, or two entries that were not there together", () => {
  const byValue = view().total({
    initial: OrderedMap.empty(),
    add: (index, value, key) => index.set(value, key),
    remove: (index, value) => index.delete(value),
  });
  byValue(letters("abc"));
  expect(Object.fromEntries(byValue(letters("abc").set("a", 1).set("b", 0)))).toEqual({ 0: "b", 1: "a", 2: "c" });
});

test("a total may be too deep to compare", () => {
  const deep = (n) => ({ deep: nested(100_000, (inner) => [inner], n), n });
  const live = view().total({ initial: deep(0), add: ({ n }) => deep(n + 1), remove: ({ n }) => deep(n - 1) });
  expect([live(letters("a")).n, live(letters("ab")).n]).toEqual([1, 2]);
});

test("an error from a total's own equals method reaches the caller", () => {
  const equals = () => {
    throw new RangeError("other currency");
  };
  const live = view().total({ initial: { equals }, add: () => ({ equals }), remove: () => ({ equals }) });
  live(letters("a"));
  expect(() => live(letters("ab"))).toThrow("other currency");
});

test("an input is let go once an equal one has taken its place", async () => {
  const live = view().total(count);
  const first = new WeakRef(letters("ab"));
  live(first.deref());
  live(letters("ab"));
  await collectGarbage();
  expect([first.deref(), live(letters("a"))]).toEqual([undefined, 1]);
});

test("a callback's error reaches the caller, and the view still has its last result", () => {
  const live = view().mapValues((value) => value.toFixed());
  const map = letters("abc");
  const first = live(map);
  for (let i = 0; i < 2; i++) expect(() => live(map.set("a", 7).set("b", null))).toThrow(TypeError);
  expect(live(map)).toBe(first);
});

test("a callback may call its own view, as for a tree", () => {
  const sizeOf = (value) => (typeof value === "number" ? 1 : leaves(value));
  const leaves = view().total({ initial: 0, add: (n, v) => n + sizeOf(v), remove: (n, v) => n - sizeOf(v) });
  const tree = letters("ab").set("c", letters("def"));
  expect([leaves(tree), leaves(tree.set("c", letters("d"))), leaves(tree)]).toEqual([5, 3, 5]);
});

test("an inner view may come from another copy of the package", () => {
  const foreign = anotherCopy("persistent-ordered-map/views").view;
  const parity = (value) => value % 2;
  const live = view().groupBy(parity, foreign().filter(Boolean).reverse());
  const first = letters("abcdef");
  for (const map of [first, first.set("c", 9).delete("b")]) {
    const expected = map.groupBy(parity).mapValues((group) => group.filter(Boolean).reverse());
    expect(equal(live(map), expected)).toBe(true);
  }
  expect(keysOf(live(first).get(0))).toBe("ec");
});
