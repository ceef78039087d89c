import { Tagged } from "persistent-ordered-map";
import { decodeAllYAML, decodeYAML, encodeYAML, toYAMLNode } from "persistent-ordered-map/yaml";
import { isMap, parseDocument } from "yaml";
import { anotherCopy, errorOf } from "../../support.js";

const json = (...args) => JSON.stringify(decodeYAML(...args));

test.each([
  ["0755", 493],
  ["-0b11", -3],
  ["0x_1F", 31],
  ["1__0", 10],
  ["_1", "_1"],
  ["0xFFFFFFFFFFFFFFFFF", 2n ** 68n - 1n],
  ["09", 9],
  ["+.5e1", 5],
  ["12e45678", "12e45678"],
  ["-.inf", -Infinity],
  ["off", "off"],
  ["1:30", "1:30"],
  ["2020-01-01", "2020-01-01"],
  ["", null],
  ["!!str 1", "1"],
  ["!!float '1'", 1],
  ["!Ref Bucket", new Tagged("!Ref", "Bucket")],
  ["!GetAZs", new Tagged("!GetAZs", "")],
  ["!reset null", new Tagged("!reset", null)],
  ["!Version 1.10", new Tagged("!Version", "1.10")],
  ["!!binary 1234", new Tagged("!!binary", "1234")],
  ["!If [a]", new Tagged("!If", ["a"])],
])("%j means %p", (text, value) => {
  expect(decodeYAML(text)).toEqual(value);
});

test("integer and boolean keys are canonical, and float keys keep their text", () => {
  expect([...decodeYAML("{0o17: a, FALSE: b, 3.10: c, 1e3: d, 09: e}").keys()]).toEqual([
    "15",
    "false",
    "3.10",
    "1e3",
    "09",
  ]);
});

test("an alias yields the very object of its anchor, however often", () => {
  const list = decodeYAML(`- &a {k: 1}\n${"- *a\n".repeat(5000)}`);
  expect(new Set(list).size).toBe(1);
});

test.each([
  ["- &s [{a: 1}, {a: 2, b: 2}]\n- {c: 0, <<: *s, b: 3}", '[[{"a":1},{"a":2,"b":2}],{"c":0,"a":1,"b":3}]'],
  ["&a {x: 1, <<: &b {y: 2, <<: *a}}", '{"x":1,"y":2}'],
  ["&a {x: 1, inner: {<<: *a, inner: 2}}", '{"x":1,"inner":{"x":1,"inner":2}}'],
])("merges: %j", (text, expected) => {
  expect(json(text)).toBe(expected);
});

test.each([
  ["a:\n  - &x [1, *x]", "CYCLE", 2, /a\[0\]\[1\]/],
  ["&a\nb:\n  <<: *a", "CYCLE", 3, /contains itself/],
  ["a: 1\nnull: 2", "INVALID_KEY", 2, /found null/],
  ["{a: 1}: 2", "INVALID_KEY", 1, /found a mapping/],
  ["!Ref a: 2", "INVALID_KEY", 1, /tagged !Ref/],
  ["0x10: a\n<<: {}\n'16': b", "DUPLICATE_KEY", 3, /line 1/],
  ["a:\n  <<: [x]", "INCOMPATIBLE_TYPES", 2, /<< merges a mapping/],
  ["a: !!int x", "SYNTAX", 1, /expected a !!int, found "x"/],
  ["a: !!map [x]", "SYNTAX", 1, /sequence cannot be/],
  ["a: *b\nb: &b 1", "SYNTAX", 1, /\*b has no anchor/],
  ["a: 1\n---\nb: 2", "SYNTAX", 3, /decodeAllYAML/],
  ["%YAML 1.2\n%YAML 1.2\n---", "SYNTAX", 2, /only one %YAML/],
  ["a: 1\n...\n%YAML 1.2", "SYNTAX", 3, /after this directive/],
  ["a: 1\nb: \0", "SYNTAX", 2, /U\+0000/],
  ["a:\n\t- 1", "SYNTAX", 2, /tab as indentation/],
  ["a: 1\n\n\tb: 2", "SYNTAX", 3, /tab as indentation/],
  ["a:\u00a01\nb: 2", "SYNTAX", 1, /no-break space/],
])("%j throws %s", (text, code, line, message) => {
  expect(errorOf(() => decodeYAML(text))).toMatchObject({ code, line, message: expect.stringMatching(message) });
});

test("each document of a stream may have its own %YAML directive", () => {
  expect(decodeAllYAML("%YAML 1.2\n--- a\n...\n%YAML 1.2\n--- b")).toEqual(["a", "b"]);
});

test.each(["1.5", "1e3", ".inf"])("%s is not an !!int", (text) => {
  expect(errorOf(() => decodeYAML(`!!int ${text}`)).code).toBe("SYNTAX");
});

test("shallow refuses a tagged mapping, whose tag it would lose", () => {
  expect(errorOf(() => decodeYAML("!Stack {a: 1}", { shallow: true })).code).toBe("INCOMPATIBLE_TYPES");
  expect(decodeYAML("!!map {a: 1}", { shallow: true }).has("a")).toBe(true);
});

test("empty documents count for decodeAllYAML, but not around the one of decodeYAML", () => {
  expect(decodeYAML("---\n---\n1\n...\n---\n# end\n")).toBe(1);
  expect(decodeAllYAML("---\n---\n1\n...\n...\n")).toEqual([null, 1]);
  expect(decodeAllYAML("# nothing\n")).toEqual([]);
});

describe("nodes", () => {
  const text = "base: &base {mode: 0644}\nuse:\n  <<: *base\n  list: [*base]\nbad:\n  ~: 1\n<<: {merged: 1.10}\n";

  test("shallow values can be decoded later, with their aliases and positions, by any copy", () => {
    const top = decodeYAML(text, { shallow: true });
    expect([...top.keys()]).toEqual(["base", "use", "bad", "merged"]);
    expect(isMap(top.get("use"))).toBe(true);
    expect(json(top.get("use"))).toBe('{"mode":420,"list":[{"mode":420}]}');
    expect(JSON.stringify(anotherCopy("persistent-ordered-map/yaml").decodeYAML(top.get("use").get("list")))).toBe(
      '[{"mode":420}]',
    );
    expect(errorOf(() => decodeYAML(top.get("bad")))).toMatchObject({ code: "INVALID_KEY", line: 6, column: 3 });
    expect(encodeYAML(top.delete("bad").delete("base"))).toBe(
      "use:\n  mode: 420\n  list:\n    - mode: 420\nmerged: 1.1\n",
    );
  });

  test("shallow wants a mapping", () => {
    expect(decodeYAML("", { shallow: true })).toBeNull();
    expect(errorOf(() => decodeYAML("[1]", { shallow: true }))).toMatchObject({ code: "INCOMPATIBLE_TYPES", line: 1 });
  });

  test.each([{}, { version: "1.1" }, { merge: true, intAsBigInt: true }, { schema: "failsafe" }])(
    "a Document parsed with %j means what its text does",
    (options) => {
      const source =
        "a: &a {n: 0644, big: 9007199254740993, w: no, d: 2020-01-01, t: 1:30}\nb: {<<: *a, <<: {z: !!binary aGk=}}\n3.10: ~";
      expect(decodeYAML(parseDocument(source, options))).toEqual(decodeYAML(source));
    },
  );

  test("the user's edits to a Document win over its old text", () => {
    const document = parseDocument("a: 0644\nb: 1\nc: 'x'");
    document.set("a", 7);
    document.set("b", "1");
    document.set("c", "y");
    document.set("d", { e: [true] });
    expect(json(document)).toBe('{"a":7,"b":"1","c":"y","d":{"e":[true]}}');
  });

  test("a Document with errors is refused", () => {
    expect(errorOf(() => decodeYAML(parseDocument("a: 1\nb: [")))).toMatchObject({ code: "SYNTAX", line: 2 });
  });

  test("toYAMLNode marks ambiguous strings for the package's own writer", () => {
    const document = parseDocument("kept: 1 # comment");
    document.set("added", toYAMLNode({ "<<": "no" }));
    expect(String(document)).toBe('kept: 1 # comment\nadded:\n  "<<": "no"\n');
  });
});

test.each([
  ["? a\n- b\n", 2],
  ["? a\n? b\n- c\nd: 1\n", 3],
  ["x:\n  - ? a\n    - b\n", 3],
])("a value after a ? key with no colon is refused, and not dropped: %j", (text, line) => {
  expect(errorOf(() => decodeYAML(text))).toMatchObject({ code: "SYNTAX", line });
});
