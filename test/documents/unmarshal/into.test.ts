import { fromPlain, OrderedMap } from "persistent-ordered-map";
import { t, unmarshalInto } from "persistent-ordered-map/unmarshal";
import { errorOf } from "../../support.js";

const Config = t.struct({
  name: t.string,
  port: t.optional(t.int),
  tags: t.strings,
  env: t.map(t.string),
  db: t.struct({ host: t.string, pool: t.field(t.int, { key: "pool_size" }) }),
});
const config = () => ({ name: "a", port: 1, tags: ["x"], env: fromPlain({ A: "1" }), db: { host: "h", pool: 1 } });

test("appends, merges and keeps, at every depth", () => {
  const target = config();
  const { tags, db } = target;
  unmarshalInto(fromPlain({ tags: "y", env: { B: 2 }, db: { pool_size: 5 } }), target, Config);
  expect(target).toEqual({
    ...config(),
    tags: ["x", "y"],
    env: fromPlain({ A: "1", B: "2" }),
    db: { host: "h", pool: 5 },
  });
  expect(target.tags === tags && target.db === db).toBe(true);
});

test("null empties a field, or the whole target", () => {
  const empty = { name: "", tags: [], env: OrderedMap.empty(), db: { host: "", pool: 0 } };
  for (const source of [null, { name: null, port: null, tags: null, env: null, db: null }]) {
    const target = config();
    unmarshalInto(source, target, Config);
    expect(target).toStrictEqual(empty);
  }
  const targets = [[1], new Map([[1, 2]]), { a: 1 }];
  for (const target of targets) unmarshalInto(null, target);
  expect(targets).toEqual([[], new Map(), {}]);
});

test("without a schema, the target's shape decides", () => {
  const target = { list: [1], frozen: Object.freeze([1]), map: new Map([["a", { b: 1 }]]), kept: 1, scalar: 1 };
  unmarshalInto(fromPlain({ list: [2], frozen: 2, map: { a: { c: 2 } }, scalar: "x", added: { d: 1 } }), target);
  expect(target).toEqual({
    list: [1, 2],
    frozen: [1, 2],
    map: new Map([["a", { b: 1, c: 2 }]]),
    kept: 1,
    scalar: "x",
    added: fromPlain({ d: 1 }),
  });
});

test("an Unmarshaler is called, as the target or inside it", () => {
  const unmarshaler = { unmarshalOrdered: jest.fn() };
  unmarshalInto(1, unmarshaler);
  unmarshalInto({ inner: null }, { inner: unmarshaler });
  expect(unmarshaler.unmarshalOrdered.mock.calls).toEqual([[1], [null]]);
});

test("a class's setters are used, and no key reaches a prototype", () => {
  class Settings {
    set size(value) {
      this.doubled = 2 * value;
    }
  }
  const target = new Settings();
  unmarshalInto(
    JSON.parse('{"size": 2, "__proto__": {"polluted": 1}, "constructor": {"prototype": {"polluted": 1}}}'),
    target,
  );
  expect([target.doubled, target instanceof Settings, target.polluted, {}.polluted]).toEqual([
    4,
    true,
    undefined,
    undefined,
  ]);
});

test("on an error the target is untouched", () => {
  const target = config();
  expect(
    errorOf(() => unmarshalInto({ name: "b", tags: ["y"], db: { pool_size: "x" } }, target, Config)),
  ).toMatchObject({
    code: "INCOMPATIBLE_TYPES",
    path: ["db", "pool_size"],
  });
  Object.seal(target.db);
  expect(errorOf(() => unmarshalInto({ name: "b", db: { extra: 1 } }, target))).toMatchObject({
    code: "INTO_NON_POINTER",
    path: ["db", "extra"],
  });
  expect(target).toEqual(config());
});

test("a required field may be absent if the target has it", () => {
  const schema = t.struct({ id: t.field(t.int, { required: true }), size: t.field(t.int, { default: 3 }) });
  const target = { id: 1 };
  unmarshalInto({}, target, schema);
  expect(target).toEqual({ id: 1, size: 3 });
  expect(errorOf(() => unmarshalInto({}, {}, schema)).path).toEqual(["id"]);
});

test("a null target is refused, unless the value is null too", () => {
  expect(errorOf(() => unmarshalInto(1, null)).code).toBe("INTO_NIL");
  expect(unmarshalInto(null, null)).toBeUndefined();
});

test.each([[5], ["text"], [Object.freeze({})], [Object.freeze([])], [OrderedMap.empty()]])(
  "%p cannot be written",
  (target) => {
    expect(errorOf(() => unmarshalInto({ a: 1 }, target)).code).toBe("INTO_NON_POINTER");
  },
);

test.each([
  [{ a: 1 }, [], undefined, /expected a sequence, found a mapping/],
  [5, {}, undefined, /expected a mapping, found 5/],
  [["a"], {}, t.strings, /t\.list.*a mapping/],
])("a source or schema of another shape than the target is refused: %#", (source, target, schema, message) => {
  expect(errorOf(() => unmarshalInto(source, target, schema))).toMatchObject({
    code: "INCOMPATIBLE_TYPES",
    message: expect.stringMatching(message),
  });
});
