import { fromPlain, OrderedMap, Tagged, toPlain } from "persistent-ordered-map";
import { t, unmarshal, unmarshalInto } from "persistent-ordered-map/unmarshal";
import { errorOf, nested } from "../../support.js";

class Counter {
  count = 0;
  unmarshalOrdered(source) {
    this.count += source;
  }
}

describe("unmarshalInto leaves an old version of a map alone", () => {
  test.each([
    ["an array", () => [1], [2], [1, 2]],
    ["a plain object", () => ({ a: 1 }), { b: 2 }, { a: 1, b: 2 }],
    ["a native map", () => new Map([["a", 1]]), { a: 2 }, new Map([["a", 2]])],
    ["something two levels down", () => ({ a: { list: [1] } }), { a: { list: 2 } }, { a: { list: [1, 2] } }],
    ["an Unmarshaler", () => new Counter(), 2, Object.assign(new Counter(), { count: 2 })],
    ["an array that null empties", () => [1], null, []],
  ])("that holds %s", (_, make, source, filled) => {
    const old = OrderedMap.fromObject({ held: make() });
    const target = { map: old };
    unmarshalInto({ map: { held: source } }, target);
    expect(old.get("held")).toStrictEqual(make());
    expect(target.map.get("held")).toStrictEqual(filled);
  });

  test("and keeps the very same map when nothing changes", () => {
    const map = fromPlain({ a: 1, inner: { b: 2 } });
    const target = { map };
    unmarshalInto({ map: { a: 1, inner: { b: 2 } } }, target);
    expect(target.map).toBe(map);
  });

  test("or refuses, if it holds an instance that cannot be copied", () => {
    class Secret {
      #value = 1;
      get value() {
        return this.#value;
      }
      set value(value) {
        this.#value = value;
      }
    }
    const target = { map: OrderedMap.fromObject({ secret: new Secret() }) };
    expect(errorOf(() => unmarshalInto({ map: { secret: { value: 2 } } }, target))).toMatchObject({
      code: "INTO_NON_POINTER",
      path: ["map", "secret"],
    });
    expect(target.map.get("secret").value).toBe(1);
  });
});

test("what a frozen object holds is copied, also the parts that only a later call changes", () => {
  const frozen = Object.freeze({ a: [1], b: [1] });
  const target = { frozen };
  unmarshalInto({ frozen: { a: 2 } }, target);
  unmarshalInto({ frozen: { b: 2 } }, target);
  expect([frozen, target.frozen]).toEqual([
    { a: [1], b: [1] },
    { a: [1, 2], b: [1, 2] },
  ]);
});

describe("unmarshalInto leaves its sources alone", () => {
  class Database {
    host = "local";
  }

  test.each([
    ["no schema", undefined],
    ["t.any", t.any],
    ["a field of t.any", t.struct({ db: t.any })],
    ["an inline field", t.struct({ db: t.struct({ host: t.string }), rest: t.inline(t.record(t.any)) })],
    ["t.record", t.record(t.any)],
  ])("under %s", (_, schema) => {
    for (const make of [() => ({ host: "local" }), () => new Map([["host", "local"]])]) {
      const [first, target] = [{ db: make(), other: make() }, {}];
      unmarshalInto(first, target, schema);
      unmarshalInto({ db: { host: "far" }, other: { host: "far" } }, target, schema);
      expect(first).toEqual({ db: make(), other: make() });
    }
  });

  test("that hold a class instance", () => {
    const [first, target] = [{ db: new Database() }, {}];
    unmarshalInto(first, target);
    unmarshalInto({ db: { host: "far" } }, target);
    expect([first.db.host, target.db.host, target.db instanceof Database]).toEqual(["local", "far", true]);
  });

  test("when the user then edits the target", () => {
    const make = () => ({ list: [{ a: 1 }], date: new Date(0), set: new Set([1]), tag: new Tagged("!x", [1]) });
    const [source, target] = [make(), { list: [] }];
    unmarshalInto(source, target);
    target.list[0].a = 2;
    target.date.setTime(1);
    target.set.clear();
    target.tag.value.pop();
    expect(source).toEqual(make());
  });

  test("when the target holds a part of the source", () => {
    const list = [1];
    const target = { list };
    unmarshalInto({ list }, target);
    expect([list, target.list]).toEqual([[1], [1, 1]]);
  });

  test("and a part that the source holds twice can be filled in one place", () => {
    const [part, target] = [{ n: 1 }, {}];
    unmarshalInto({ a: part, b: part }, target);
    unmarshalInto({ a: { n: 2 } }, target);
    expect(target).toEqual({ a: { n: 2 }, b: { n: 1 } });
  });
});

describe("a default", () => {
  test.each([
    ["an array in an OrderedMap", () => OrderedMap.fromObject({ a: [1] }), (value) => value.get("a").pop()],
    ["a native map", () => new Map([["a", 1]]), (value) => value.clear()],
    ["a set", () => new Set([1]), (value) => value.clear()],
    ["a date", () => new Date(0), (value) => value.setTime(1)],
    ["a class instance", () => new Counter(), (value) => value.count++],
    ["bytes", () => Uint8Array.of(1), (value) => value.fill(0)],
    ["a URL", () => new URL("https://example.com/a"), (value) => (value.pathname = "b")],
  ])("that is %s is copied for each result", (_, make, spoil) => {
    const schema = t.struct({ field: t.field(t.any, { default: make() }) });
    const target = {};
    unmarshalInto({}, target, schema);
    spoil(target.field);
    spoil(unmarshal({}, schema).field);
    expect(unmarshal({}, schema).field).toStrictEqual(make());
  });

  test("is not changed through a target that holds it", () => {
    const paths = ["/bin"];
    const target = { paths };
    unmarshalInto({ paths: "/opt" }, target, t.struct({ paths: t.field(t.strings, { default: paths }) }));
    expect([paths, target.paths]).toEqual([["/bin"], ["/bin", "/opt"]]);
  });
});

describe("data with shared parts", () => {
  const doubled = (leaf) => nested(60, (inner) => ({ a: inner, b: inner }), leaf);
  const bottom = (value) => nested(60, (outer) => outer.b, value);

  test("fills a target without being expanded", () => {
    const target = {};
    unmarshalInto(doubled({ x: 1 }), target);
    unmarshalInto(doubled({ y: 2 }), target);
    expect(bottom(target)).toEqual({ x: 1, y: 2 });
  });

  test("passes through t.slice without being expanded", () => {
    expect(bottom(toPlain(unmarshal([doubled(1)], t.slice)[0]))).toBe(1);
  });

  test("is expanded if the result stays under the limit", () => {
    const rows = Array(1100).fill(Array(1000).fill(0));
    expect(unmarshal(rows, t.list(t.list(t.int)))).toHaveLength(1100);
  });

  test("is refused by a schema that would expand it without end", () => {
    const Tree = t.lazy(() => t.record(Tree));
    expect(errorOf(() => unmarshal(doubled({}), Tree)).code).toBe("LIMIT_EXCEEDED");
  });
});
