import { entriesDeep, isMapping, isSequence, mapDeep, OrderedMap, produce, Tagged } from "persistent-ordered-map";
import { errorOf, letters, nested, numbered } from "../../support.js";

const WALKS = {
  mapDeep: (root) => void mapDeep(root, (value) => value),
  entriesDeep: (root) => {
    for (const _ of entriesDeep(root));
  },
};

describe.each(Object.entries(WALKS))("%s", (_, walk) => {
  test("refuses a cycle, also through a tag, and says where it is", () => {
    const loop = { list: [] };
    loop.list.push(new Tagged("!t", loop));
    expect(errorOf(() => walk(loop))).toMatchObject({ code: "CYCLE", path: ["list", 0] });
  });

  test.each([(inner) => [inner], (inner) => OrderedMap.from([["k", new Tagged("!t", inner)]])])(
    "goes 1,000 levels deep, and no further",
    (wrap) => {
      expect(() => walk(nested(1000, wrap, 0))).not.toThrow();
      expect(errorOf(() => walk(nested(1001, wrap, 0))).code).toBe("LIMIT_EXCEEDED");
    },
  );

  test("refuses parts that are repeated a vast number of times", () => {
    expect(errorOf(() => walk(nested(4, (inner) => Array(1000).fill(inner), 0))).code).toBe("LIMIT_EXCEEDED");
  });
});

test("mapDeep needs a function, and lets its errors through", () => {
  expect(errorOf(() => mapDeep([], "upper")).code).toBe("INCOMPATIBLE_TYPES");
  expect(() => mapDeep([1], () => JSON.parse("{"))).toThrow(SyntaxError);
});

test("a part that stands in two places is changed for each path", () => {
  const shared = { n: 0 };
  const result = mapDeep({ a: shared, b: shared }, (value, path) => (value === 0 ? path[0] : value));
  expect(result).toEqual({ a: { n: "a" }, b: { n: "b" } });
});

test("entriesDeep reads no further than it is asked to", () => {
  const loop = [];
  loop.push(loop);
  const [root, first] = entriesDeep(numbered(3).set(1, loop));
  expect([root[0], first]).toEqual([[], [[0], 0]]);
});

test("both read a draft's value so far", () => {
  let [entries, doubled] = [];
  produce({ list: [1] }, (draft) => {
    draft.list.push(2);
    entries = entriesDeep(draft.list);
    doubled = mapDeep(draft, (value) => (typeof value === "number" ? 2 * value : value));
  });
  expect([...entries].map(([, value]) => value)).toEqual([[1, 2], 1, 2]);
  expect(doubled).toEqual({ list: [2, 4] });
});

test("the guards take neither a tag nor a plain object", () => {
  const values = [letters("a"), [], new Tagged("!t", letters("a")), new Tagged("!t", []), {}, new Map(), "a", null];
  expect(values.filter(isMapping)).toEqual([letters("a")]);
  expect(values.filter(isSequence)).toEqual([[]]);
});
