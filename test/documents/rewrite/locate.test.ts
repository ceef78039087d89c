import { decodeJSON, locateJSON } from "persistent-ordered-map/json";
import { decodeYAML, locateAllYAML, locateYAML } from "persistent-ordered-map/yaml";
import { errorOf } from "../../support.js";

const locateJSONC = (source) => locateJSON(source, { jsonc: true });

test("a location is plain data", () => {
  expect(locateYAML("a:\n  # why\n  'b': &x !T [1] # one\n")(["a", "b"])).toEqual({
    ...{ line: 3, column: 14, start: 24, end: 27, text: "[1]", comment: "one", commentAbove: "why" },
    key: { line: 3, column: 3, start: 13, end: 16, text: "'b'" },
  });
});

test("offsets count a byte-order mark and carriage returns, and columns count as the errors do", () => {
  const source = '\ufeff{"😀": [\r\n1],\r"b": 2}';
  for (const input of [source, Buffer.from(source), Buffer.from(source, "utf16le")]) {
    for (const at of [locateJSON(input), locateYAML(input)]) {
      expect(at(["😀"])).toMatchObject({ line: 1, column: 8, start: 8, text: "[\r\n1]" });
      expect(at(["b"])).toMatchObject({ line: 3, column: 6, start: source.length - 2 });
    }
  }
  expect(errorOf(() => decodeJSON(source.replace("[", "?")))).toMatchObject({ line: 1, column: 8 });
});

describe("a path", () => {
  const at = locateYAML(
    "a: &a {p: 1, q: 2}\nb: &b {q: 3, r: 4}\nc:\n  p: 5\n  <<: [*a, *b]\nd: *a # same\n200: [x, z]\n",
  );

  test("leads through merges in their order of precedence", () => {
    expect(["p", "q", "r", "s", "<<"].map((key) => at(["c", key])?.text)).toEqual([
      "5",
      "2",
      "4",
      undefined,
      undefined,
    ]);
  });

  test("that ends at an alias gives the anchor's value, with its own key and comment", () => {
    expect(at(["d"])).toMatchObject({ line: 1, text: "{p: 1, q: 2}", key: { line: 6 }, comment: "same" });
  });

  test("takes the steps that getIn does, and a number as a key", () => {
    expect([-1, "1", 2, 0.5, "length", null].map((step) => at([200, step])?.text ?? "")).toEqual([
      "z",
      "z",
      "",
      "",
      "",
      "",
    ]);
    expect(at(["c", "p", 0])).toBeUndefined();
    expect(errorOf(() => at("a.p")).code).toBe("INCOMPATIBLE_TYPES");
  });

  test("leads to the last value of a repeated key", () => {
    expect(locateJSON('{"a": 1, "a": 2}')(["a"]).text).toBe("2");
  });

  test("starts with the document in a stream, and skips empty ones otherwise", () => {
    expect(locateAllYAML("a: 1\n---\na: 2\n")([1, "a"]).line).toBe(3);
    expect(locateYAML("---\n---\na: 2\n")(["a"]).line).toBe(3);
    expect(locateYAML("# none\n")([])).toBeUndefined();
  });

  test("is not found slowly in merges of merges", () => {
    const levels = Array.from({ length: 14 }, (_, i) => `l${i + 1}: &l${i + 1} {<<: [*l${i}, *l${i}]}\n`);
    const deep = locateYAML(`l0: &l0 {a: 1}\n${levels.join("")}`);
    expect([deep(["l14", "a"]).line, deep(["l14", "b"])]).toEqual([1, undefined]);
  });
});

test.each([
  ["a: 'x # no' #yes\n", ["a"], "yes"],
  ["a: x#no\n", ["a"], undefined],
  ["a: #  two\n", ["a"], " two"],
  ["a: &p#q # c\n  b: 1 # d\n", ["a"], "c"],
  ["a:\n  b: 1 # d\n", ["a"], undefined],
  ["- a: '#' # c\n  b: 1\n", [0], "c"],
  ["a: | # c\n  x # no\n", ["a"], "c"],
  ["- a: |\n    x # no\n", [0], undefined],
  ["a: | # c\nb: 1\n", ["a"], "c"],
  ["a: [x, '#'] # c\n", ["a", 0], "c"],
  ["a: [x, 'p # no\n  q']\n", ["a", 0], undefined],
  ["a: [ # c\n  x ] # d\n", ["a"], "c"],
  ["a: one\n  two # c\n", ["a"], "c"],
  ["a: # c\n  x\n", ["a"], "c"],
  ["--- # c\na: 1 # d\n", [], "c"],
  ["a: 1 # d\n", [], undefined],
])("in %j, the comment of %j is %j", (source, path, comment) => {
  expect(locateYAML(source)(path).comment).toBe(comment);
});

test.each([
  ["# one\n#\n#  two\na: 1\n", ["a"], "one\n\n two"],
  ["# apart\n\na: 1\n", ["a"], undefined],
  ["# apart\n\n# own\na: 1\n", [], "apart"],
  ["# own\na: 1\n", [], undefined],
  ["# c\n- a: 1\n", [0], "c"],
  ["# c\n- a: 1\n", [0, "a"], undefined],
  ["a: |\n  # text\nb: 1\n", ["b"], undefined],
  ["a: 1 # beside\n  # deeper\n# own\nb: 1\n", ["b"], "own"],
  ["a: []\n# - x: 1\n#   y: 2\n# own\nb: 1\n", ["b"], "own"],
  ["a: 1\n# --- B ---\n# own\nb: 1\n", ["b"], "--- B ---\nown"],
  ["a: [\n  # c\n  x, z]\n", ["a", 0], "c"],
  ["a: [\n  # c\n  x, z]\n", ["a", 1], undefined],
])("in %j, the comment above %j is %j", (source, path, comment) => {
  expect(locateYAML(source)(path).commentAbove).toBe(comment);
});

test("JSON's comments may be blocks", () => {
  const at = locateJSONC(
    '// top\n{\n  /**\n   * One\n   * two\n   */\n  "a": "//" /* c */,\n  // "x": 0,\n  "b": [1 /* no */]\n}',
  );
  expect(at([]).commentAbove).toBe("top");
  expect(at(["a"])).toMatchObject({ commentAbove: "One\ntwo", comment: "c" });
  expect(at(["b"])).toMatchObject({ commentAbove: undefined, comment: undefined });
});

test.each([
  [locateYAML, decodeYAML, "a: [", undefined],
  [locateYAML, decodeYAML, "a: 1\n---\nb: 2", undefined],
  [locateYAML, decodeYAML, "[[1]]", { maxDepth: 1 }],
  [locateJSON, decodeJSON, "// c\n1", undefined],
  [locateJSON, decodeJSON, "[1]", { maxLength: 2 }],
  [locateJSON, decodeJSON, 7, undefined],
])("a source is refused as the decoder refuses it (%#)", (locate, decode, source, options) => {
  expect(errorOf(() => locate(source, options))).toEqual(errorOf(() => decode(source, options)));
});
