import { OrderedMap } from "persistent-ordered-map";
import { errorOf, letters } from "../support.js";

function methodsOf(object) {
  const names = [];
  for (let type = Object.getPrototypeOf(object); type !== Object.prototype; type = Object.getPrototypeOf(type)) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(type)))
      if (typeof value === "function" && name !== "constructor" && name !== "valueOf") names.push(name);
  }
  return names;
}

test.each([() => new OrderedMap(), () => new OrderedMap([["a", 1]]), () => OrderedMap({ a: 1 })])(
  "calling OrderedMap names the ways to make a map: %#",
  (make) => {
    expect(errorOf(make)).toMatchObject({ code: "INCOMPATIBLE_TYPES", message: expect.stringMatching(/fromObject/) });
  },
);

test("a map's constructor is OrderedMap", () => {
  expect([letters("a").constructor, OrderedMap.name]).toEqual([OrderedMap, "OrderedMap"]);
});

test.each(methodsOf(letters("a")))("%s says so when it is called apart from its map", (name) => {
  const map = letters("a");
  const args = { deleteAll: [[]], moveAll: [[], 0], insertAll: [0, []], move: ["a", 0], update: ["a", String] }[name];
  for (const self of [undefined, {}, new Proxy(map, {})])
    expect(errorOf(() => map[name].apply(self, args ?? [String])).message).toMatch(/called on its map/);
});

test.each([
  ...["forEach", "find", "bisect", "some", "every", "reduce", "batch", "mapValues", "mapKeys"],
  ...["filter", "partition", "groupBy", "sort", "sortBy", "mergeWith"],
])("%s needs a function, even on an empty map", (name) => {
  expect(errorOf(() => OrderedMap.empty()[name](undefined, [])).message).toBe("expected a function, found undefined");
});

test("so do update, as when its arguments are in the order of Immutable.js, and the comparator of sortBy", () => {
  expect(errorOf(() => letters("a").update("z", 0, String)).message).toBe("expected a function, found 0");
  expect(errorOf(() => letters("a").sortBy(String, "desc")).message).toBe('expected a function, found "desc"');
});

test.each([[2], ["a"], [[0, 2]]])("%p is not a window", (window) => {
  expect(errorOf(() => letters("abc").keys(window)).code).toBe("INCOMPATIBLE_TYPES");
});

test("no arguments make a method of a map or a draft throw anything but an OrderedError", () => {
  const odd = [undefined, null, 1, -1.5, 1n, "a", Symbol(), {}, Object.create(null), [], [null], [[]], () => 1n];
  const foreign = new Set();
  const tryAll = (target) => {
    for (const name of methodsOf(target)) {
      for (const args of odd.flatMap((a) => odd.map((b) => [a, b, a]))) {
        try {
          target[name](...args);
        } catch (error) {
          if (error.name !== "OrderedError") foreign.add(`${name}: ${error.message}`);
        }
      }
    }
  };
  tryAll(letters("abc"));
  letters("abc").batch(tryAll);
  expect([...foreign]).toEqual([]);
});

test("filter and slice throw if they have to remove a key whose hash code has changed", () => {
  const keyOf = (id) => ({
    id,
    equals(other) {
      return other.id === this.id;
    },
    hashCode() {
      return this.id;
    },
  });
  const map = OrderedMap.from(Array.from({ length: 40 }, (_, i) => [keyOf(i), i]));
  map.keyAt(0).id = 999;
  expect(errorOf(() => map.filter((value) => value > 0)).code).toBe("INVALID_KEY");
  expect(errorOf(() => map.slice(1)).code).toBe("INVALID_KEY");
});
