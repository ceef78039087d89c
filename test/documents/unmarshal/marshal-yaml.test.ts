import { OrderedMap, Tagged } from "persistent-ordered-map";
import { t, unmarshal } from "persistent-ordered-map/unmarshal";
import { marshalYAML, unmarshalYAML } from "persistent-ordered-map/yaml";
import { z } from "zod";
import { errorOf } from "../../support.js";

/** The source after `change` has edited its typed value in place. */
function edited(source, schema, change, options) {
  const value = unmarshalYAML(source, schema);
  change(value);
  return marshalYAML(value, schema, { source, ...options });
}

const Step = t.struct({
  label: t.field(t.string, { aliases: ["name"] }),
  commands: t.field(t.strings, { key: "command" }),
  retries: t.field(t.int, { default: 3 }),
  become: t.boolean,
  timeout: t.optional(t.int),
  tags: t.field(t.strings, { omitEmpty: true }),
});
const Steps = t.list(Step);

test("without a source, the schema's order and keys are written", () => {
  const step = unmarshalYAML("command: make\nname: 1.10\nother: 1", Step);
  expect(marshalYAML(step, Step, { indent: 4 })).toBe(
    'label: "1.10"\ncommand:\n    - make\nretries: 3\nbecome: false\n',
  );
});

describe("a struct", () => {
  const source = "# Build\ncommand: make # all\nqueue: 'fast'\nname: 1.10\nbecome: Yes\ntags: [a]\ntimeout: 0x10\n";

  test.each([
    ["nothing", {}, "", ""],
    ["a field that was read from an alias", { label: "Test" }, "1.10", "Test"],
    ["a scalar that was read as a list of one", { commands: ["test"] }, "make", "test"],
    ["a boolean that was spelled as a word", { become: false }, "Yes", "No"],
    ["a number", { timeout: 17 }, "0x10", "0x11"],
    ["a field that becomes undefined", { timeout: undefined }, "timeout: 0x10\n", ""],
    ["an omitEmpty field that becomes empty", { tags: [] }, "tags: [a]\n", ""],
    ["a field that leaves its default", { retries: 0 }, "0x10\n", "0x10\nretries: 0\n"],
    ["a string that looks like a number", { label: "1.20" }, "1.10", '"1.20"'],
  ])("changes only %s", (_, changes, before, after) => {
    expect(edited(source, Step, (step) => Object.assign(step, changes))).toBe(source.replace(before, after));
  });

  test("writes a list of one as a sequence once it grows", () => {
    expect(edited("command: a\n", Step, (step) => step.commands.push("b"))).toBe("command:\n  - a\n  - b\n");
  });

  test("writes a list of one as a sequence if its item is null", () => {
    const schema = t.struct({ ids: t.list(t.optional(t.int)) });
    expect(marshalYAML({ ids: [undefined] }, schema, { source: "ids: 1\n" })).toBe("ids:\n  - null\n");
  });

  test("sees a change of tag", () => {
    const value = { id: new Tagged("!Sub", "a") };
    expect(marshalYAML(value, t.struct({ id: t.any }), { source: "id: !Ref a\n" })).toBe("id: !Sub a\n");
  });

  test("keeps a key whose value returns to the default, and a null that gives the default", () => {
    expect(edited("retries: 5\n", Step, (step) => (step.retries = 3))).toBe("retries: 3\n");
    expect(edited("retries:\nname: a\n", Step, (step) => (step.label = "b"))).toBe("retries:\nname: b\n");
  });

  test("removes a null if the schema tells it from an absent key", () => {
    const schema = t.struct({ id: t.int, wait: t.oneOf(t.literal(null), t.optional(t.string)) });
    expect(marshalYAML({ id: 1 }, schema, { source: "id: 1\nwait:\n" })).toBe("id: 1\n");
  });

  test("does not let a shadowed alias take the place of a removed key", () => {
    const schema = t.struct({ a: t.field(t.optional(t.int), { aliases: ["b"] }) });
    expect(marshalYAML({}, schema, { source: "a: 1\nb: 2\n" })).toBe("a: null\nb: 2\n");
  });

  test("keeps the places of its inline keys", () => {
    const schema = t.struct({ id: t.int, rest: t.inline(t.map(t.int)) });
    const rename = (value) => (value.rest = value.rest.replace("a", "z", 1).set("c", 3));
    expect(edited("a: 1 # one\nid: 0\nb: 2\n", schema, rename)).toBe("z: 1 # one\nid: 0\nb: 2\nc: 3\n");
  });

  test("moves a field to its own key if an inline key needs its alias", () => {
    const schema = t.struct({ id: t.field(t.int, { aliases: ["key"] }), rest: t.inline(t.record(t.int)) });
    expect(marshalYAML({ id: 1, rest: { key: 2 } }, schema, { source: "key: 1\n" })).toBe("id: 1\nkey: 2\n");
  });

  test("starts an empty file without writing defaults", () => {
    const schema = t.struct({ id: t.field(t.int, { required: true }), step: Step });
    const value = unmarshal({ id: 1, step: { name: "a" } }, schema);
    expect(marshalYAML(value, schema, { source: "# New\n" })).toBe("# New\nid: 1\nstep:\n  label: a\n");
  });
});

describe("ignored keys travel with their item", () => {
  const [a, b, c] = ["a", "b", "c"].map((id) => `# ${id}\n- name: ${id}\n  command: run ${id}\n  queue: q${id}\n`);
  const source = `---\n${a}${b}${c}`.replace("# a\n", "");
  const first = a.replace("# a\n", "");

  test.each([
    ["one is deleted", (steps) => steps.splice(1, 1), [first, c]],
    ["two swap", (steps) => steps.push(...steps.splice(1, 1)), [first, c, b]],
    [
      "one is edited and moved",
      (steps) => steps.splice(1, 2, { ...steps[2], label: "x" }, steps[1]),
      [first, c.replace("name: c", "name: x"), b],
    ],
    [
      "every field of one changes",
      (steps) => Object.assign(steps[1], { label: "x", commands: ["new"] }),
      [first, "# b\n- name: x\n  command: new\n  queue: qb\n", c],
    ],
    [
      "one is deleted and another is added elsewhere",
      (steps) => steps.splice(1, 2, steps[2], unmarshal({ name: "x" }, Step)),
      [first, c, "- label: x\n"],
    ],
    ["one is inserted", (steps) => steps.splice(1, 0, unmarshal({ name: "x" }, Step)), [first, "- label: x\n", b, c]],
  ])("when %s", (_, change, items) => {
    expect(edited(source, Steps, change)).toBe(`---\n${items.join("")}`);
  });

  test("into another list", () => {
    const schema = t.struct({ todo: Steps, done: Steps });
    const source = "todo:\n  - name: a\n    queue: x\n  - name: b\ndone:\n  - name: c\n";
    expect(edited(source, schema, ({ todo, done }) => done.push(todo.shift()))).toBe(
      "todo:\n  - name: b\ndone:\n  - name: c\n  - name: a\n    queue: x\n",
    );
  });

  test("and are not also left to a new item in its old place", () => {
    const schema = t.struct({ todo: Steps, done: Steps });
    const source = "todo:\n  - name: a\n    queue: x\n  - name: b\n  - name: c\ndone: []\n";
    const change = ({ todo, done }) => {
      done.push(...todo.splice(0, 1, unmarshal({ name: "new" }, Step)));
      todo.pop();
    };
    expect(edited(source, schema, change)).toBe(
      "todo:\n  - label: new\n  - name: b\ndone:\n  - name: a\n    queue: x\n",
    );
  });

  test.each([
    [t.record(Step), ({ a, b }) => ({ b, z: { ...a, retries: 1 } })],
    [t.map(Step), (map) => map.replace("a", "z", { ...map.get("a"), retries: 1 })],
  ])("when its key is renamed: %#", (schema, rename) => {
    const source = "a:\n  name: n\n  command: c\n  become: on\n  queue: x\nb:\n  name: m\n";
    expect(marshalYAML(rename(unmarshalYAML(source, schema)), schema, { source })).toBe(
      source.replace("a:", "z:").replace("x\n", "x\n  retries: 1\n"),
    );
  });

  test("but not to an unrelated entry under a new key", () => {
    const value = unmarshal({ z: { command: "other" } }, t.record(Step));
    expect(marshalYAML(value, t.record(Step), { source: "a:\n  name: n\n  queue: x\n" })).toBe(
      "z:\n  command:\n    - other\n",
    );
  });
});

describe("a mapping", () => {
  test("follows the order of an ordered map, but not that of a plain object", () => {
    const source = "b: 1\n2: 2\n";
    expect(marshalYAML({ 2: 2, b: 3 }, t.record(t.int), { source })).toBe("b: 3\n2: 2\n");
    expect(marshalYAML(unmarshalYAML(source, t.map(t.int)).reverse(), t.map(t.int), { source })).toBe("2: 2\nb: 1\n");
  });

  test.each([
    [t.record, (record) => record],
    [t.map, OrderedMap.fromObject],
  ])("gains and loses a key that has no value: %#", (mappingOf, make) => {
    const schema = mappingOf(t.optional(t.string));
    expect(marshalYAML(make({ A: "a" }), schema, { source: "A: a\nB:\n" })).toBe("A: a\n");
    expect(marshalYAML(make({ A: "a", B: undefined }), schema, { source: "A: a\n" })).toBe("A: a\nB: null\n");
  });
});

describe("anchors", () => {
  const Jobs = t.struct({ a: Step, b: Step });

  test("one use of a merge gets an override", () => {
    const source = "base: &base\n  retries: 1\na:\n  <<: *base\nb:\n  <<: *base\n";
    expect(edited(source, Jobs, ({ b }) => (b.retries = 2))).toBe(`${source}  retries: 2\n`);
  });

  test("a word stays a boolean where its alias is written out", () => {
    const text = edited("a: &s\n  become: yes\n  name: 1.10\nb: *s\n", Jobs, ({ b }) => (b.retries = 2));
    expect(unmarshalYAML(text, Jobs).b).toMatchObject({ become: true, label: "1.10", retries: 2 });
  });

  test("followAnchors reaches only the uses that the schema ignores", () => {
    const source = "a: &s\n  retries: 1\nb: *s\nc: *s\n";
    expect(edited(source, Jobs, ({ a }) => (a.retries = 2), { followAnchors: true })).toBe(
      "a: &s\n  retries: 2\nb:\n  retries: 1\nc: *s\n",
    );
  });
});

describe("alternatives", () => {
  const Store = t.oneOf(
    t.struct({ type: t.literal("disk"), path: t.string }),
    t.struct({ type: t.literal("cloud"), bucket: t.string }),
    t.literal("none"),
  );
  const source = "type: disk\nowner: me\npath: /data\n";

  test.each([
    [{ type: "disk", path: "/srv" }, "type: disk\nowner: me\npath: /srv\n"],
    [{ type: "cloud", bucket: "b" }, "type: cloud\nowner: me\nbucket: b\n"],
    ["none", "none\n"],
  ])("%j", (value, text) => expect(marshalYAML(value, Store, { source })).toBe(text));

  test("a struct that replaces a value of t.any is written as that struct", () => {
    const schema = t.oneOf(t.struct({ id: t.field(t.int, { key: "ID", aliases: ["key"] }) }), t.any);
    expect(marshalYAML({ id: 1 }, schema, { source: "ID: a\nkey: b\n" })).toBe("ID: 1\n");
    expect(marshalYAML({ id: 1 }, schema, { source: "text\n" })).toBe("ID: 1\n");
  });

  test("a struct that shares no key with the old one does not get its ignored keys", () => {
    const schema = t.oneOf(t.struct({ wait: t.literal(null) }), t.struct({ run: t.string }));
    expect(marshalYAML({ run: "a" }, schema, { source: "wait:\nnote: x\n" })).toBe("run: a\n");
  });

  test("it throws instead of dropping ignored keys to get the right alternative", () => {
    const schema = t.oneOf(t.struct({ a: t.int }), t.struct({ a: t.number, b: t.int }));
    expect(errorOf(() => edited("a: 1.5\nb: 1\nnote: x\n", schema, (value) => (value.a = 2))).path).toEqual(["b"]);
  });

  test("a default is written if it tells two alternatives apart", () => {
    const schema = t.oneOf(t.struct({ a: t.int }), t.struct({ b: t.int }));
    expect(marshalYAML({ b: 0 }, schema, { source: "a: 1\n" })).toBe("b: 0\n");
  });
});

describe("the user's own schemas", () => {
  test("Zod keeps its ignored keys, and its defaults are not written", () => {
    const schema = t.standard(z.array(z.object({ host: z.string(), port: z.number().default(80) })));
    const source = "- host: a\n  note: x\n- host: b\n  note: y\n";
    expect(edited(source, schema, (servers) => (servers[1].host = "c"))).toBe(source.replace("b", "c"));
  });

  test("a class keeps the keys that it ignores", () => {
    class Server {
      unmarshalOrdered(source) {
        this.host = source.get("host");
      }
      marshalOrdered() {
        return { host: this.host };
      }
    }
    expect(edited("note: x\nhost: a\n", t.instance(Server), (server) => (server.host = "b"))).toBe(
      "note: x\nhost: b\n",
    );
  });

  test("a transform that cannot be reversed throws only if its value changes", () => {
    const schema = t.struct({ id: t.int, size: t.standard(z.number().transform((kB) => kB * 1000)) });
    expect(edited("id: 1\nsize: 2\n", schema, (value) => value.id++)).toBe("id: 2\nsize: 2\n");
    expect(errorOf(() => edited("size: 2\n", schema, (value) => value.size++))).toMatchObject({
      path: ["size"],
      message: expect.stringMatching(/2001 would come back as 2001000/),
    });
  });
});

describe("it throws", () => {
  const step = unmarshal({}, Step);
  const Loop = t.struct({ next: t.optional(t.lazy(() => Loop)) });
  const loop = {};
  loop.next = loop;

  test.each([
    ["a value of the wrong type", { ...step, retries: "many" }, Step, { path: ["retries"] }],
    ["a property that is no field", { ...step, lable: "x" }, Step, { path: ["lable"] }],
    ["a missing field that has a default", { ...step, retries: undefined }, Step, { path: ["retries"] }],
    ["a value that another alternative would read", [1n], t.list(t.oneOf(t.int, t.bigint)), { path: [0] }],
    [
      "an inline key that is a field's",
      { a: 1, rest: { a: 2 } },
      t.struct({ a: t.int, rest: t.inline(t.record(t.int)) }),
      { code: "DUPLICATE_KEY" },
    ],
    ["a cycle", loop, Loop, { code: "CYCLE" }],
  ])("on %s", (_, value, schema, error) => {
    for (const source of [undefined, ""])
      expect(errorOf(() => marshalYAML(value, schema, { source }))).toMatchObject(error);
  });

  test("with the line, if the source does not parse or does not fit the schema", () => {
    for (const source of ["name: a\n  b: c", "\nretries: many"])
      expect(errorOf(() => marshalYAML(step, Step, { source })).line).toBeGreaterThan(0);
  });

  test("if the source exceeds a limit, which does not apply to the result", () => {
    expect(errorOf(() => marshalYAML("x", t.string, { source: "long", maxLength: 3 })).code).toBe("LIMIT_EXCEEDED");
    expect(marshalYAML("longer", t.string, { source: "a", maxLength: 3 })).toBe("longer");
  });
});

test("a field that becomes empty keeps its line, unless it has omitEmpty", () => {
  const source = "become: true # root\ntags: [a]\n";
  expect(edited(source, Step, (step) => Object.assign(step, { become: false, tags: [] }))).toBe(
    "become: false # root\n",
  );
});
