import { fromPlain, OrderedMap, toPlain } from "persistent-ordered-map";
import { marshal, t, unmarshal, unmarshalInto } from "persistent-ordered-map/unmarshal";
import { z } from "zod";

describe("unmarshalInto keeps what the source lacks", () => {
  const Database = t.struct({ host: t.string, port: t.int });
  const Required = t.struct({ host: t.field(t.string, { required: true }), port: t.int });

  test.each([
    ["t.oneOf", t.oneOf(t.string, Database)],
    ["t.oneOf with a required field", t.oneOf(t.string, Required)],
    ["nested wrappers", t.optional(t.lazy(() => t.oneOf(t.int, t.oneOf(t.strings, Database))))],
    ["t.any", t.any],
    ["t.standard", t.standard(z.object({ host: z.string(), port: z.number() }))],
    ["t.standard with a default", t.standard(z.object({ host: z.string().default("other"), port: z.number() }))],
  ])("under %s, at the top and further down", (_, schema) => {
    const [top, outer] = [{ host: "h", port: 1 }, { db: { host: "h", port: 1 } }];
    unmarshalInto({ port: 2 }, top, schema);
    unmarshalInto({ db: { port: 2 } }, outer, t.struct({ db: schema }));
    expect([top, outer.db]).toEqual(Array(2).fill({ host: "h", port: 2 }));
  });

  test("in a class that hides its fields behind accessors", () => {
    class Settings {
      #db = { host: "h", port: 1 };
      get db() {
        return this.#db;
      }
      set db(db) {
        this.#db = db;
      }
    }
    const [target, schema] = [new Settings(), t.struct({ db: t.field(Database, { default: { host: "", port: 0 } }) })];
    unmarshalInto({}, target, schema);
    unmarshalInto({ db: { port: 2 } }, target, schema);
    expect(target.db).toEqual({ host: "h", port: 2 });
  });

  test("but not the fields of an alternative that the source leaves", () => {
    const Store = t.oneOf(
      t.struct({ type: t.literal("disk"), path: t.string, size: t.int }),
      t.struct({ type: t.literal("cloud"), bucket: t.string, size: t.int }),
    );
    const target = { store: { type: "disk", path: "/data", size: 5 } };
    unmarshalInto({ store: { type: "cloud", bucket: "b" } }, target, t.struct({ store: Store }));
    expect(target.store).toStrictEqual({ type: "cloud", bucket: "b", size: 5 });
  });

  test("and stays with its alternative when an earlier one fits no better", () => {
    const target = { v: { b: 1, size: 1 } };
    const schema = t.oneOf(t.struct({ a: t.int, size: t.int }), t.struct({ b: t.int, size: t.int }));
    unmarshalInto({ v: { size: 2 } }, target, t.struct({ v: schema }));
    expect(target.v).toStrictEqual({ b: 1, size: 2 });
  });

  test("but not a Standard Schema's other variant", () => {
    const target = { v: { a: 1 } };
    const schema = z.union([z.strictObject({ a: z.number() }), z.strictObject({ b: z.number() })]);
    unmarshalInto({ v: { b: 2 } }, target, t.struct({ v: t.standard(schema) }));
    expect(target.v).toStrictEqual({ b: 2 });
  });

  test("but not the items of a tuple in a field under t.standard", () => {
    const target = { v: { at: [1, 2] } };
    const schema = z.object({ at: z.tuple([z.number(), z.number()]) });
    unmarshalInto({ v: { at: [3, 4] } }, target, t.struct({ v: t.standard(schema) }));
    expect(target.v.at).toEqual([3, 4]);
  });

  test("and appends to an array under t.oneOf or t.any", () => {
    const target = { a: ["x"], b: ["x"] };
    unmarshalInto({ a: ["y"], b: ["y"] }, target, t.struct({ a: t.oneOf(t.int, t.strings), b: t.any }));
    expect(target).toEqual({ a: ["x", "y"], b: ["x", "y"] });
  });
});

describe("marshal", () => {
  test.each([
    ["false with the default true", t.field(t.boolean, { default: true, omitEmpty: true }), false],
    ["an empty list with a default", t.field(t.strings, { default: ["a"], omitEmpty: true }), []],
    ["a required zero", t.field(t.int, { required: true, omitEmpty: true }), 0],
    ["an optional empty string", t.field(t.optional(t.string), { omitEmpty: true }), ""],
    ["false under t.any", t.field(t.any, { omitEmpty: true }), false],
    [
      "an empty record whose default has a key with no value",
      t.field(t.record(t.optional(t.int)), { default: { a: undefined }, omitEmpty: true }),
      {},
    ],
    ["a literal zero", t.field(t.literal(0, 1), { omitEmpty: true }), 0],
    ["zero as a later alternative", t.field(t.oneOf(t.string, t.int), { omitEmpty: true }), 0],
  ])("does not let omitEmpty drop %s", (_, field, value) => {
    const schema = t.struct({ field });
    expect(unmarshal(marshal({ field: value }, schema), schema)).toStrictEqual({ field: value });
  });

  test("writes an empty field that would otherwise be read from its alias", () => {
    const schema = t.struct({
      label: t.field(t.string, { aliases: ["name"], omitEmpty: true }),
      rest: t.inline(t.record(t.string)),
    });
    const value = unmarshal({ label: "", name: "n" }, schema);
    expect(toPlain(marshal(value, schema))).toEqual({ label: "", name: "n" });
  });

  test("writes the empty field that tells two alternatives apart", () => {
    const schema = t.oneOf(t.struct({ a: t.int }), t.struct({ b: t.field(t.int, { omitEmpty: true }) }));
    expect(toPlain(marshal({ b: 0 }, schema))).toEqual({ b: 0 });
  });
});

describe("native maps and number keys", () => {
  const Codes = t.struct({ 404: t.string, on: t.field(t.int, { key: "true" }) }, { strict: true });
  const entries = [
    [404, "gone"],
    [true, 1],
  ];

  test.each([[new Map(entries)], [OrderedMap.from(entries)]])("fill fields from %p", (source) => {
    const target = {};
    unmarshalInto(source, target, Codes);
    expect([unmarshal(source, Codes), target]).toEqual(Array(2).fill({ 404: "gone", on: 1 }));
  });

  test("a target's number keys are filled, and not doubled by strings", () => {
    const target = new Map([[404, { text: "gone", retry: false }]]);
    unmarshalInto({ 404: { retry: true }, 500: {} }, target);
    expect([...target]).toEqual([
      [404, { text: "gone", retry: true }],
      [500, {}],
    ]);
  });

  test("t.slice, t.standard and marshal take a native map", () => {
    const map = new Map([["a", 1]]);
    expect(unmarshal([map], t.slice)).toEqual([fromPlain({ a: 1 })]);
    expect(unmarshal([map], t.standard(z.array(z.object({ a: z.number() }))))).toEqual([{ a: 1 }]);
    expect(unmarshal(map, t.standard(z.map(z.string(), z.number())))).toEqual(map);
    expect(marshal(map, t.map(t.int))).toEqual(fromPlain({ a: 1 }));
  });
});
