import { fromPlain, OrderedMap, Tagged } from "persistent-ordered-map";
import { marshal, t, unmarshal } from "persistent-ordered-map/unmarshal";
import { decodeYAML, encodeYAML, unmarshalYAML } from "persistent-ordered-map/yaml";
import * as v from "valibot";
import { z } from "zod";
import { errorOf, nested } from "../../support.js";

const Step = t.struct({
  label: t.field(t.string, { aliases: ["name"], omitEmpty: true }),
  rest: t.inline(t.map(t.any)),
  commands: t.field(t.strings, { key: "command", required: true }),
  timeout: t.optional(t.int),
});

test.each([
  [t.any, null],
  [t.string, ""],
  [t.number, 0],
  [t.int, 0],
  [t.bigint, 0n],
  [t.boolean, false],
  [t.strings, []],
  [t.slice, []],
  [t.map(t.int), OrderedMap.empty()],
  [t.record(t.int), {}],
  [t.struct({ a: t.int, b: t.optional(t.int), c: t.field(t.int, { default: 5 }) }), { a: 0, c: 5 }],
  [t.optional(t.int), undefined],
  [t.oneOf(t.literal("a"), t.boolean, t.int), false],
])("absent or null gives the zero value: %#", (schema, zero) => {
  expect([unmarshal(null, schema), unmarshal(undefined, schema)]).toStrictEqual([zero, zero]);
});

test.each([
  [t.string, 1.5, "1.5"],
  [t.bigint, 5, 5n],
  [t.list(t.int), 5, [5]],
  [t.slice, [{ a: 1 }], [fromPlain({ a: 1 })]],
  [t.record(t.int), new Map([[1, 2]]), { 1: 2 }],
  [t.oneOf(t.string, t.int), 5, 5],
  [t.oneOf(t.strings, t.string), "a", "a"],
  [t.oneOf(t.boolean, t.strings, t.string), 5, ["5"]],
  [t.oneOf(t.struct({ a: t.int }), t.struct({ b: t.int })), { b: 1 }, { b: 1 }],
  [t.oneOf(t.list(t.struct({ a: t.string })), t.list(t.struct({ a: t.int }))), [{ a: 1 }], [{ a: 1 }]],
  [t.struct({ a: t.int, more: t.inline(t.struct({ b: t.int })) }), { b: 2, a: 1, c: 3 }, { a: 1, more: { b: 2 } }],
])("accepts: %#", (schema, value, expected) => {
  expect(unmarshal(value, schema)).toEqual(expected);
});

test.each([
  [t.int, 1.5, "expected an integer, found 1.5"],
  [t.int, 2n ** 60n, "expected a safe integer, found 1152921504606846976"],
  [t.boolean, "yes", 'expected true or false, found "yes"'],
  [t.string, new Tagged("!Ref", "x"), "expected a string, found a value tagged !Ref"],
  [t.slice, 1, "expected a sequence, found 1"],
  [t.list(t.struct({})), "x", 'expected a sequence, found "x"'],
  [t.map(t.int), [], "expected a mapping, found a sequence"],
  [t.literal("a", 1), null, 'expected "a" or 1, found null'],
  [t.oneOf(t.int, t.boolean), "x", 'expected an integer or true or false, found "x"'],
  [t.list(Step), [{ command: null }], "[0].command: expected a value for this required key, found null"],
])("refuses: %#", (schema, value, message) => {
  expect(errorOf(() => unmarshal(value, schema))).toMatchObject({ code: "INCOMPATIBLE_TYPES", message });
});

test.each([t.any, t.string, t.strings, t.oneOf(t.int, t.struct({}))])(
  "a function or symbol is an unsupported source: %#",
  (schema) => {
    for (const source of [() => {}, Symbol()]) {
      expect(errorOf(() => unmarshal({ a: source }, t.map(schema)))).toMatchObject({
        code: "UNSUPPORTED_SOURCE",
        path: ["a"],
      });
    }
  },
);

test.each([
  ["MULTIPLE_INLINE_FIELDS", () => t.struct({ a: t.inline(t.any), b: t.inline(t.map(t.int)) })],
  ["DUPLICATE_KEY", () => t.struct({ a: t.int, b: t.field(t.int, { key: "a" }) })],
  ["INCOMPATIBLE_TYPES", () => t.inline(t.strings)],
  ["INCOMPATIBLE_TYPES", () => t.list(t.field(t.int))],
  ["INCOMPATIBLE_TYPES", () => t.struct({ a: z.string() })],
])("a schema that makes no sense throws %s at once", (code, define) => {
  expect(errorOf(define).code).toBe(code);
});

test("inline keys keep their order and their place, there and back", () => {
  const step = unmarshalYAML('z: 1\ncommand: make\n"10": 2\nname: Build\n"2": 3', Step);
  expect(encodeYAML(marshal(step, Step))).toBe('label: Build\nz: 1\n"10": 2\n"2": 3\ncommand:\n  - make\n');
});

test("odd keys are ordinary own keys", () => {
  const record = unmarshal(decodeYAML("__proto__: {polluted: 1}\nconstructor: {}"), t.record(t.record(t.int)));
  expect([Object.keys(record), record.polluted, {}.polluted]).toEqual([
    ["__proto__", "constructor"],
    undefined,
    undefined,
  ]);
  expect(unmarshal({}, t.struct({ constructor: t.string })).constructor).toBe("");
});

test("results share no default, and no aliased value", () => {
  const schema = t.oneOf(t.list(t.oneOf(t.int, t.struct({ tags: t.field(t.strings, { default: ["a"] }) }))));
  const [first, second] = unmarshalYAML("[&a {}, *a]", schema);
  first.tags.push("b");
  expect(second).toEqual({ tags: ["a"] });
});

describe("from YAML", () => {
  test("strings are the text as written, through aliases and merges", () => {
    const schema = t.struct({ version: t.string, modes: t.strings, one: t.strings, size: t.int });
    expect(
      unmarshalYAML("x: &x {version: 1.20, one: &m 0644}\n<<: *x\nmodes: [*m, True, 1e3]\nsize: 0x10", schema),
    ).toEqual({
      version: "1.20",
      modes: ["0644", "True", "1e3"],
      one: ["0644"],
      size: 16,
    });
  });

  test.each([
    ["steps:\n  - command: a\n    timeout: soon", ["steps", 0, "timeout"], 3, 14],
    ["t: &t soon\nsteps:\n  - {command: a, timeout: *t}", ["steps", 0, "timeout"], 1, 7],
    ["b: &b\n  timeout: soon\nsteps:\n  - {<<: *b, command: a}", ["steps", 0, "timeout"], 2, 12],
    ["steps:\n  - command: a\n  - label: b", ["steps", 1, "command"], 3, 5],
  ])("an error points at what to mend: %j", (text, path, line, column) => {
    const schema = t.struct({ steps: t.list(Step) });
    expect(errorOf(() => unmarshalYAML(text, schema))).toMatchObject({ path, line, column });
    const node = decodeYAML(text, { shallow: true }).get("steps");
    expect(errorOf(() => unmarshalYAML(node, t.list(Step)))).toMatchObject({ path: path.slice(1), line, column });
  });

  test.each([
    ["tiemout", 'tiemout (line 2, column 1): unknown key "tiemout"; did you mean "timeout"?'],
    ["colour", 'colour (line 2, column 1): unknown key "colour"; the known keys are "label", "timeout"'],
    ["name", 'name (line 2, column 1): the keys "label", "name" name the same field, so only one of them may be used'],
  ])("a strict struct explains the key %s", (key, message) => {
    const schema = t.struct(
      { label: t.field(t.string, { aliases: ["name"] }), timeout: t.field(t.int, { required: true }) },
      { strict: true },
    );
    expect(errorOf(() => unmarshalYAML(`label: a\n${key}: 1`, schema)).message).toBe(message);
  });
});

describe("t.oneOf", () => {
  const Shape = t.oneOf(
    t.string,
    t.struct({ r: t.int, kind: t.literal("circle") }),
    t.struct({ r: t.boolean, w: t.int, kind: t.literal("box") }),
  );

  test.each([
    [{ kind: "circle", r: "x", w: 1 }, 'r: expected an integer, found "x"'],
    [{ kind: "box", w: "x" }, 'w: expected an integer, found "x"'],
    [{ kind: "line" }, 'kind: expected "circle" or "box", found "line"'],
    [[], "expected a string or a mapping, found a sequence"],
  ])("explains the closest alternative for %j", (value, message) => {
    expect(errorOf(() => unmarshal(value, Shape)).message).toBe(message);
  });

  test.each([
    ["a", 1],
    ["b", 1],
    ["c", 0],
  ])("nested alternatives that all go deep stay linear: %s", (tag, fits) => {
    let reads = 0;
    const counted = t.standard(z.any().refine(() => ++reads));
    const Tree = t.lazy(() =>
      t.oneOf(...["a", "b"].map((name) => t.struct({ counted, next: t.optional(Tree), tag: t.literal(name) }))),
    );
    const tree = nested(100, (next) => ({ counted: 0, next, tag }), undefined);
    for (const run of [
      () => unmarshal(tree, Tree),
      () => marshal(tree, Tree),
      () => unmarshalYAML(encodeYAML(tree), Tree),
    ]) {
      reads = 0;
      expect(fits ? run() : errorOf(run)).toBeTruthy();
      expect(reads).toBeLessThanOrEqual(200);
    }
  });
});

test("recursion without end is an error, not an overflow", () => {
  const Lists = t.lazy(() => t.oneOf(t.int, t.list(Lists)));
  const Chain = t.lazy(() => t.struct({ next: Chain }));
  const cyclic = [];
  cyclic.push(cyclic);
  expect(errorOf(() => unmarshal("x", Lists)).code).toBe("INCOMPATIBLE_TYPES");
  expect(errorOf(() => unmarshal({}, Chain)).message).toContain("t.optional");
  for (const run of [unmarshal, marshal]) {
    expect(errorOf(() => run(cyclic, Lists))).toMatchObject({ code: "CYCLE", path: [0] });
    expect(
      errorOf(() =>
        run(
          nested(100_000, (inner) => [inner], 1),
          Lists,
        ),
      ).code,
    ).toBe("LIMIT_EXCEEDED");
  }
});

describe("t.instance", () => {
  class Version {
    unmarshalOrdered(source) {
      if (source === "latest") throw new RangeError("name a version");
      this.text = source === null ? "none" : unmarshal(source, t.oneOf(t.string, t.struct({ major: t.int })));
    }
    marshalOrdered() {
      return this.text;
    }
  }
  const schema = t.struct({ version: t.instance(Version) });

  test("calls the class both ways, and its own unmarshal sees the text as written", () => {
    const value = unmarshalYAML("version: 1.10", schema);
    expect(value.version).toBeInstanceOf(Version);
    expect(encodeYAML(marshal(value, schema))).toBe('version: "1.10"\n');
    expect(unmarshal({}, schema).version.text).toBe("none");
  });

  test("places what the class throws", () => {
    expect(errorOf(() => unmarshalYAML("version: latest", schema))).toMatchObject({
      message: "version (line 1, column 10): name a version",
      cause: expect.any(RangeError),
    });
    expect(errorOf(() => unmarshalYAML("version:\n  major: x", schema)).message).toBe(
      'version.major (line 2, column 10): expected an integer, found "x"',
    );
  });
});

describe.each([
  ["Zod", z.object({ ports: z.array(z.number()).default([80]) }), z.string().refine(async () => true)],
  [
    "Valibot",
    v.object({ ports: v.optional(v.array(v.number()), [80]) }),
    v.pipeAsync(
      v.string(),
      v.checkAsync(async () => true),
    ),
  ],
])("t.standard with %s", (_, Service, Async) => {
  const schema = t.struct({ web: t.standard(Service) });

  test("gives it plain data, and takes its output", () => {
    expect(unmarshalYAML("web: {}", schema)).toEqual({ web: { ports: [80] } });
    expect(marshal({ web: { ports: [1] } }, schema)).toEqual(fromPlain({ web: { ports: [1] } }));
  });

  test("its issues keep their paths", () => {
    expect(errorOf(() => unmarshalYAML("web:\n  ports: [1, x]", schema))).toMatchObject({
      path: ["web", "ports", 1],
      line: 2,
      column: 14,
    });
  });

  test("an asynchronous schema is refused", () => {
    expect(errorOf(() => unmarshal("x", t.standard(Async))).message).toContain("synchronous");
  });
});

describe("marshal", () => {
  test("leaves out what is undefined, or empty and omitEmpty", () => {
    expect(encodeYAML(marshal({ label: "", commands: [], timeout: undefined, rest: OrderedMap.empty() }, Step))).toBe(
      "command: []\n",
    );
  });

  test("takes the first alternative that declares every key", () => {
    const schema = t.oneOf(t.struct({ a: t.field(t.int, { key: "first" }) }), t.struct({ a: t.int, b: t.int }));
    expect([{ a: 1 }, { a: 1, b: 2 }].map((value) => JSON.stringify(marshal(value, schema)))).toEqual([
      '{"first":1}',
      '{"a":1,"b":2}',
    ]);
  });

  test("refuses a wrong type, and an inline key that would overwrite a field", () => {
    expect(errorOf(() => marshal({ commands: [1] }, Step))).toMatchObject({
      code: "INCOMPATIBLE_TYPES",
      path: ["commands", 0],
    });
    expect(errorOf(() => marshal({ commands: [], rest: fromPlain({ command: 1 }) }, Step)).code).toBe("DUPLICATE_KEY");
  });
});

test("of two alternatives that come equally close, the error describes the first", () => {
  const schema = t.oneOf(t.struct({ a: t.int }), t.struct({ b: t.int }));
  expect(() => unmarshal({ a: "x", b: "y" }, schema)).toThrow('a: expected an integer, found "x"');
});
