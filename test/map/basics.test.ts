import { inspect } from "node:util";
import { assertValues, isOrderedMap, OrderedMap } from "persistent-ordered-map";
import { anotherCopy, collectGarbage, errorOf, keysOf, letters, numbered } from "../support.js";

describe("making a map", () => {
  test("a repeated key keeps its first place and its last value", () => {
    expect([...letters("aba")]).toEqual([
      ["a", 2],
      ["b", 1],
    ]);
  });

  test("fromObject takes own keys only", () => {
    const record = Object.setPrototypeOf(JSON.parse('{"b": 1, "__proto__": 2}'), { inherited: 3 });
    expect([...OrderedMap.fromObject(record)]).toEqual([
      ["b", 1],
      ["__proto__", 2],
    ]);
  });

  test.each([
    [() => OrderedMap.from({ a: 1 }), /fromObject/],
    [() => OrderedMap.from(["ab"]), /\[0\]: expected a \[key, value\] pair, found "ab"/],
    [() => OrderedMap.from(null), /found null/],
    [() => OrderedMap.fromObject(new Map([["a", 1]])), /from takes an iterable/],
    [() => letters("a").merge({ b: 1 }), /fromObject/],
  ])("input that would lose or invent entries is refused: %#", (make, message) => {
    expect(errorOf(make)).toMatchObject({ code: "INCOMPATIBLE_TYPES", message: expect.stringMatching(message) });
  });
});

describe("edits", () => {
  test.each([
    ["b", "x", "axc"],
    ["z", "x", "abcx"],
    ["c", "a", "ba"],
    ["z", "a", "bca"],
    ["b", "b", "abc"],
  ])("replace(%s, %s) gives %s", (old, next, keys) => {
    const map = letters("abc").replace(old, next, 9);
    expect([keysOf(map), map.get(next)]).toEqual([keys, 9]);
  });

  test("rename refuses to overwrite an entry", () => {
    expect(errorOf(() => letters("ab").rename("a", "b"))).toMatchObject({ code: "DUPLICATE_KEY", path: ["b"] });
  });

  test("update tells an initial value of undefined from none", () => {
    const empty = OrderedMap.empty();
    expect(empty.update("a", String)).toBe(empty);
    expect(empty.update("a", String, undefined).get("a")).toBe("undefined");
  });

  test("clear gives an empty map, and the same one if it was empty", () => {
    const emptied = letters("a").delete("a");
    expect(letters("ab").clear().size).toBe(0);
    expect(emptied.clear()).toBe(emptied);
  });

  test("negative indexes count from the end of the result, and others are clamped", () => {
    const map = letters("abc");
    expect([-1, -2, -9, 9].map((index) => keysOf(map.insertAt(index, "x", 0)))).toEqual([
      "abcx",
      "abxc",
      "xabc",
      "abcx",
    ]);
    expect([-1, -2, 9].map((index) => keysOf(map.move("a", index)))).toEqual(["bca", "bac", "bca"]);
  });

  test.each([1.5, NaN, Infinity, "1", null])("%p is no index", (index) => {
    const map = letters("abc");
    for (const use of [
      () => map.at(index),
      () => map.keyAt(index),
      () => map.move("z", index),
      () => map.slice(index),
      () => map.keys({ end: index }),
    ]) {
      expect(errorOf(use).code).toBe("INVALID_INDEX");
    }
  });

  test("a key whose hashCode has changed is reported, and the map is left whole", () => {
    const fickle = { code: 1, equals: (other) => other === fickle, hashCode: () => fickle.code };
    const map = numbered(63).set(fickle, "last");
    fickle.code = 2;
    expect(errorOf(() => map.insertAt(-2, "splits the page", 0)).code).toBe("INVALID_KEY");
    expect(map.last()).toEqual([fickle, "last"]);
  });

  test("long keys are found however many small maps have been read", () => {
    const maps = Array.from({ length: 300 }, (_, m) =>
      numbered(50).mapKeys((i) => `a key that is long enough ${m} ${i}`),
    );
    for (const map of [...maps, ...maps]) expect(map.every((value, key) => map.get(key) === value)).toBe(true);
  });
});

describe("a draft", () => {
  test("is stale after its batch, whether that returned or threw", () => {
    const drafts = [];
    letters("a").batch((draft) => drafts.push(draft));
    expect(() => letters("a").batch((draft) => drafts.push(draft) && draft.missing())).toThrow(TypeError);
    for (const draft of drafts) {
      for (const use of [() => draft.size, () => draft.get("a"), () => draft.set("b", 1), () => [...draft]]) {
        expect(errorOf(use).code).toBe("STALE_DRAFT");
      }
    }
  });

  test("may be edited from its own callbacks", () => {
    const map = numbered(100).batch((draft) => {
      draft.update(99, (value) => {
        draft.forEach((_, key) => key < 98 && draft.delete(key));
        return -value;
      });
    });
    expect([...map]).toEqual([
      [98, 98],
      [99, -99],
    ]);
  });

  test("whose edits cancel out gives the same map", () => {
    const map = numbered(100);
    expect(map.batch((draft) => draft.set(5, "x").delete(7).set(5, 5).insertAt(7, 7, 7))).toBe(map);
  });
});

describe("reading", () => {
  test("callbacks get a value and a key, and no more", () => {
    const visit = jest.fn();
    letters("a").forEach(visit);
    expect(visit.mock.calls).toEqual([[0, "a"]]);
  });

  test("iterators inherit what the built-in ones do, and stay finished", () => {
    const iterator = letters("a").keys();
    const builtIn = Object.getPrototypeOf(Object.getPrototypeOf([].keys()));
    expect(Object.prototype.isPrototypeOf.call(builtIn, iterator)).toBe(true);
    expect([[...iterator], [...iterator]]).toEqual([["a"], []]);
  });

  test("reduce without an initial value starts from the first", () => {
    expect(letters("abc").reduce((total, value, key) => total + key + value)).toBe("0b1c2");
    expect(errorOf(() => OrderedMap.empty().reduce(Math.max)).code).toBe("INCOMPATIBLE_TYPES");
  });

  test("sortBy puts what cannot be ordered last", () => {
    const map = OrderedMap.fromObject({ a: 3, b: undefined, c: 10, d: NaN, e: 1 });
    expect(keysOf(map.sortBy((value) => value))).toBe("eacbd");
  });

  test("assertValues gives the same map, or names the key", () => {
    const map = letters("ab");
    expect(assertValues(map, Number.isInteger)).toBe(map);
    expect(errorOf(() => assertValues(map.set("b", "x"), Number.isInteger))).toMatchObject({
      code: "INCOMPATIBLE_TYPES",
      path: ["b"],
    });
  });
});

describe("conversions", () => {
  const odd = OrderedMap.from([
    ["z", 0],
    [10, 1],
    ["2", 2],
    ["__proto__", 3],
    ["constructor", 4],
    ["toJSON", 5],
  ]);

  test("toObject makes ordinary own keys", () => {
    expect(Object.getPrototypeOf(odd.toObject())).toBe(Object.prototype);
    expect(Object.getOwnPropertyDescriptor(odd.toObject(), "__proto__").value).toBe(3);
  });

  test("JSON.stringify keeps the order", () => {
    expect(JSON.stringify([odd])).toBe('[{"z":0,"10":1,"2":2,"__proto__":3,"constructor":4,"toJSON":5}]');
  });

  test.each([["10"], [{}], [null]])("a key that would be lost is refused: %p", (key) => {
    expect(errorOf(() => odd.set(key, 0).toObject()).code).toBe("INVALID_KEY");
    expect(errorOf(() => JSON.stringify(odd.set(key, 0))).code).toBe("INVALID_KEY");
  });

  test("text and inspection show entries, even of a map that contains itself", () => {
    const list = [];
    const map = letters("a").set(2n, list);
    expect(String(map)).toBe('OrderedMap(2) { "a" => 0, 2n => [] }');
    list.push(map);
    expect(inspect(map, { depth: null })).toMatch(/^OrderedMap\(2\) \{\s+'a' => 0,[^]*Circular/);
    expect(String(map)).toContain("…");
  });

  test("the visible fields hold the size and the entries, so Jest compares maps by their entries", () => {
    const entries = Array.from(odd, ([key, value]) => ({ key, value }));
    expect({ ...odd }).toEqual({ size: 6, contents: { lazy: { entries } } });
    expect(numbered(99).delete(0).prepend(0, 0)).toEqual(numbered(99));
    expect(letters("ab")).not.toEqual(letters("ab").reverse());
  });

  test("a map from another copy of the package is a map", () => {
    const foreign = anotherCopy().OrderedMap.from(numbered(100));
    expect([foreign, new Map(), null].map(isOrderedMap)).toEqual([true, false, false]);
    expect(foreign).toBeInstanceOf(OrderedMap);
    expect(OrderedMap.from([[foreign, "found"], ...numbered(50)]).get(numbered(100))).toBe("found");
  });
});

test("what is deleted or overwritten is not retained", async () => {
  const refs = [];
  const watched = () => refs[refs.push(new WeakRef({})) - 1].deref();
  let map = OrderedMap.from(Array.from({ length: 3000 }, () => [watched(), watched()]));
  for (let i = 0; i < 2900; i++) map = map.delete(map.keyAt((i * 37) % map.size));
  map = map.mapValues(() => 0);
  await collectGarbage();
  expect(refs.filter((ref) => ref.deref()).length).toBe(map.size);
});
