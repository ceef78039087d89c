import { decodeJSON, encodeJSON } from "persistent-ordered-map/json";
import { t } from "persistent-ordered-map/unmarshal";
import {
  decodeAllYAML,
  decodeYAML,
  encodeAllYAML,
  encodeYAML,
  locateYAML,
  marshalYAML,
} from "persistent-ordered-map/yaml";
import { errorOf } from "../../support.js";

const yaml = (source, ...annotations) => encodeYAML(decodeYAML(source), { source, annotations });
const json = (source, ...annotations) =>
  encodeJSON(decodeJSON(source, { jsonc: true }), { source, annotations, jsonc: true });

test.each([
  ["a: 1   # old\n", { path: ["a"], comment: "new" }, "a: 1   # new\n"],
  ["a: 1 #same\n", { path: ["a"], comment: "same" }, "a: 1 #same\n"],
  ["a: 1 # old\r\nb:", { path: ["a"], comment: null }, "a: 1\r\nb:"],
  ["\ufeffa: 1\r\nb:", { path: ["b"], comment: "c", commentAbove: "d" }, "\ufeffa: 1\r\n# d\r\nb: # c"],
  ["a: 1\n", { path: ["a"], comment: "x\nb: 2\u2028c" }, "a: 1 # x b: 2 c\n"],
  ["a: &x\n  b: 1\n", { path: ["a"], comment: "c" }, "a: &x # c\n  b: 1\n"],
  ["a: |\n  x\n", { path: ["a"], comment: "c" }, "a: | # c\n  x\n"],
  ["a: one\n  two\n", { path: ["a"], comment: "c" }, "a: one\n  two # c\n"],
  ["a: [x, z]\n", { path: ["a", 0], comment: "c" }, "a: [x, z] # c\n"],
  ["a: &a {p: 1}\nb: *a\n", { path: ["b"], comment: "c" }, "a: &a {p: 1}\nb: *a # c\n"],
  ["a: &a\n  p: 1\nb:\n  <<: *a\n", { path: ["b", "p"], comment: "c" }, "a: &a\n  p: 1 # c\nb:\n  <<: *a\n"],
  ["a:\n  # old\n  - x\n", { path: ["a", 0], commentAbove: "p\n\nq" }, "a:\n  # p\n  #\n  # q\n  - x\n"],
  ["a: []\n# - x\n# old\nb: 1\n", { path: ["b"], commentAbove: null }, "a: []\n# - x\nb: 1\n"],
  ["a: 1\nb: 2\n", { path: ["b"], commentAbove: "- point" }, "a: 1\n\n# - point\nb: 2\n"],
  ["a: {}\nb: 2\n", { path: ["b"], commentAbove: "unit: ms" }, "a: {}\n\n# unit: ms\nb: 2\n"],
  ["a: {}\n# cpu: 1\nb: 2\n", { path: ["b"], commentAbove: "why" }, "a: {}\n# cpu: 1\n# why\nb: 2\n"],
  ["# own\na: 1\n", { path: [], commentAbove: "Header" }, "# Header\n\n# own\na: 1\n"],
  ["# Header\n\na: 1\n", { path: [], commentAbove: null }, "a: 1\n"],
  ["---\na: 1\n", { path: [], commentAbove: "Header" }, "# Header\n---\na: 1\n"],
  ["a: &x 3.1 # c\nb: *x\n", { path: ["b"], text: "3.10" }, "a: &x 3.10 # c\nb: *x\n"],
  ["a: !Ref x\n", { path: ["a"], text: "'x'" }, "a: !Ref 'x'\n"],
  ["a: '1'\n", { path: ["a"], text: "!!str 1" }, "a: !!str 1\n"],
  ["a: null\n", { path: ["a"], text: "" }, "a:\n"],
  ["a: # old\n  - x\n", { path: ["a"], text: "[x]", comment: "new" }, "a: [x] # new\n"],
])("in YAML, %j with %j is %j", (source, annotation, wanted) => {
  expect(yaml(source, annotation)).toBe(wanted);
});

test.each([
  ["[\n  1,\n  2\n]", { path: [0], comment: "a */ b" }, "[\n  1, // a */ b\n  2\n]"],
  ["[\n  1 /* old */,\n  2\n]", { path: [0], comment: "new" }, "[\n  1, // new\n  2\n]"],
  ["[\n  1, /* a\n  b */\n  2\n]", { path: [0], comment: null }, "[\n  1,\n  2\n]"],
  ["[\n\t/* old */\n\t1\n]", { path: [0], commentAbove: "a\nb" }, "[\n\t// a\n\t// b\n\t1\n]"],
  ['{\n  "a": {\n  }\n}', { path: ["a"], comment: "c" }, '{\n  "a": { // c\n  }\n}'],
  ["{}", { path: [], commentAbove: "c" }, "// c\n{}"],
  ["[1.5]", { path: [0], text: "1.50" }, "[1.50]"],
])("in JSON, %j with %j is %j", (source, annotation, wanted) => {
  expect(json(source, annotation)).toBe(wanted);
});

describe.each([
  "#cloud-config",
  "## template: jinja\n#cloud-config",
  "#!/usr/bin/env ansible-playbook",
  "#%RAML 1.0",
  "# yaml-language-server: $schema=x.json",
  "# vim: set ft=yaml:",
  "# -*- mode: yaml -*-",
  "# @package _global_",
  "# SPDX-License-Identifier: MIT",
])("%j stays at the top", (magic) => {
  test.each([
    ["a: 1\n", ["a"], "why", "# why\na: 1\n"],
    ["# old\na: 1\n", ["a"], "why", "# why\na: 1\n"],
    ["# old\n- x\n", [0], null, "- x\n"],
    ["a: 1\n", ["a"], null, "a: 1\n"],
    ["a: 1\n", [], "Top", "# Top\n\na: 1\n"],
    ["# own\na: 1\n", [], "Top", "# Top\n\n# own\na: 1\n"],
    ["\n# Old\n\na: 1\n", [], "Top", "\n# Top\n\na: 1\n"],
    ["---\na: 1\n", [], "Top", "# Top\n---\na: 1\n"],
    ["[x]\n", [], "Top", "# Top\n[x]\n"],
    ["# Old\n\na: 1\n", [], null, "a: 1\n"],
    ["\na: 1\n", [], null, "\na: 1\n"],
  ])("of %j when %j gets %j", (rest, path, commentAbove, wanted) => {
    const text = yaml(`${magic}\n${rest}`, { path, commentAbove });
    expect(text).toBe(`${magic}\n${wanted}`);
    expect(locateYAML(text)(path).commentAbove).toBe(commentAbove ?? undefined);
  });

  test("when the first entry moves", () => {
    const source = `${magic}\na: 1\n# own\nb: 2\n`;
    expect(encodeYAML(decodeYAML(source).reverse(), { source })).toBe(`${magic}\n# own\nb: 2\na: 1\n`);
  });
});

describe("a magic line", () => {
  const schema = (name) => `yaml-language-server: $schema=${name}`;

  test.each([[[]], [["a"]]])("can be set at %j, and replaces only one of its kind", (path) => {
    const first = yaml("#cloud-config\na: 1\n", { path, commentAbove: schema("old") });
    expect(first.replace("\n\n", "\n")).toBe(`#cloud-config\n# ${schema("old")}\na: 1\n`);
    expect(yaml(first, { path, commentAbove: schema("new") })).toBe(first.replace("old", "new"));
  });

  test("can be replaced together with a header", () => {
    const text = yaml(`# ${schema("old")}\na: 1\n`, { path: [], commentAbove: `${schema("new")}\nTop` });
    expect(text).toBe(`# ${schema("new")}\n# Top\n\na: 1\n`);
  });

  test("stays below a header, in a later document, and in JSON", () => {
    expect(yaml(`# Old\n# ${schema("x")}\n\na: 1\n`, { path: [], commentAbove: "Top" })).toMatch(/^# Top\n# yaml-l/);
    const source = `a: 1\n---\n# ${schema("x")}\nb: 1\n`;
    const annotations = [{ path: [1, "b"], commentAbove: "why" }];
    expect(encodeAllYAML(decodeAllYAML(source), { source, annotations })).toBe(source.replace("b:", "# why\nb:"));
    expect(json("// vim: ft=jsonc\n{}", { path: [], commentAbove: "c" })).toBe("// vim: ft=jsonc\n// c\n{}");
  });

  test.each(["# cloud-config is set up here", "#! important", "#%%%%", "#note", "# renovate: x"])(
    "is not %j",
    (line) => {
      expect(yaml(`${line}\na: 1\n`, { path: ["a"], commentAbove: "why" })).toBe("# why\na: 1\n");
    },
  );

  test("is an ordinary comment further down", () => {
    expect(yaml("a: 1\n#cloud-config\nb: 1\n", { path: ["b"], commentAbove: "why" })).toBe("a: 1\n# why\nb: 1\n");
  });
});

test("every encoder takes annotations without a source", () => {
  const annotations = [{ path: ["mode"], text: "0644", comment: "c" }];
  expect(encodeYAML({ mode: 420 }, { annotations })).toBe("mode: 0644 # c\n");
  expect(marshalYAML({ mode: 420 }, t.struct({ mode: t.int }), { annotations })).toBe("mode: 0644 # c\n");
  expect(encodeAllYAML([1, { a: 2 }], { annotations: [{ path: [1, "a"], comment: "c" }] })).toBe("1\n---\na: 2 # c\n");
  expect(encodeJSON([100], { annotations: [{ path: [0], text: "1e2" }] })).toBe("[1e2]");
});

test("a header and a comment above the first entry can be set together", () => {
  const text = yaml("a: 1\n", { path: ["a"], commentAbove: "own" }, { path: [], commentAbove: "Header" });
  expect(text).toBe("# Header\n\n# own\na: 1\n");
});

test("of two annotations for one value, the later counts", () => {
  expect(yaml("a: 1\n", { path: ["a"], comment: "x", text: "+1" }, { path: ["a"], comment: "z" })).toBe("a: +1 # z\n");
});

describe("an error has the path", () => {
  const source = "a: &x [p, 1]\nb:\n  - c: 'one\n      two'\nd: *x\n";

  test.each([
    [{ path: ["a", 2], comment: null }, "KEY_NOT_FOUND"],
    [{ path: "a.1" }, "INCOMPATIBLE_TYPES"],
    ...["2", "1 # c", " 1", "1]", "&y 1", "1\n", "'1'"].map((text) => [{ path: ["a", 1], text }, "INCOMPATIBLE_TYPES"]),
    [{ path: ["a"], comment: 7 }, "INCOMPATIBLE_TYPES"],
    [{ path: ["a"], coment: "misspelt" }, "INCOMPATIBLE_TYPES"],
    [{ path: ["a"], comment: "\0" }, "UNSUPPORTED_SOURCE"],
    [{ path: ["a", 1], commentAbove: "c" }, "UNSUPPORTED_SOURCE"],
    [{ path: ["b", 0, "c"], commentAbove: "c" }, "UNSUPPORTED_SOURCE"],
    [{ path: ["b", 0], comment: "c" }, "UNSUPPORTED_SOURCE"],
    [{ path: [], comment: "c" }, "UNSUPPORTED_SOURCE"],
  ])("for %j", (annotation, code) => {
    const error = errorOf(() =>
      yaml(source, { path: ["a", 0], text: "'p'" }, annotation, { path: ["d"], comment: "c" }),
    );
    expect([error.code, error.path]).toEqual([code, Array.isArray(annotation.path) ? annotation.path : undefined]);
  });

  test("for two comments on one line", () => {
    const error = errorOf(() => yaml(source, { path: ["a", 0], comment: "x" }, { path: ["a", 1], comment: "z" }));
    expect(error).toMatchObject({ code: "UNSUPPORTED_SOURCE", path: ["a", 1] });
  });

  test("for a JSON comment without jsonc", () => {
    expect(() => encodeJSON([1], { indent: 2, annotations: [{ path: [0], comment: "c" }] })).toThrow(/^\[0\]: .*jsonc/);
  });

  test("for a text that adds a repeated key", () => {
    expect(errorOf(() => json('{"a": 1}', { path: ["a"], text: '2, "a": 1' })).path).toEqual(["a"]);
  });
});
