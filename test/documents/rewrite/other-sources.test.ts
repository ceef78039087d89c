import { encodeJSON } from "persistent-ordered-map/json";
import { t } from "persistent-ordered-map/unmarshal";
import { encodeYAML, marshalYAML } from "persistent-ordered-map/yaml";
import { errorOf } from "../../support.js";
import { rewrites, rewritesJSON } from "./support.js";

// Each case has the source, the result, and then the other sources.
rewrites([
  [
    "an unchanged value keeps the source's text",
    "a: 1.0 # mine\nb: 1\n",
    "a: 1.0 # mine\nb: 0x2\n",
    "a: 1 # theirs\nb: 0x2\n",
  ],
  [
    "the first with an equal value serves",
    "a: 1\n",
    "a: 0x2 # second\n",
    "a: 3 # first\n",
    "a: 0x2 # second\n",
    "a: 2.0\n",
  ],
  ["a value at another place does not serve", "a: 1\nb: 2\n", "a: 420\nb: 2\n", "a: 1\nb: 0644\n"],
  [
    "a changed value loses the comment on its line",
    "z: 0\n# key\na: x@3 # v3\n",
    "z: 0\n# key\na: x@4\n",
    "z: 0\na: x@4\n",
  ],
  ["it gets the comments above it", "z: 0\n# old\na: 1\n", "z: 0\n# new\na: 2\n", "z: 0\n# new\na: 2\n"],
  [
    "a changed collection keeps the source's comments",
    "a:\n  p: 1 # mine\n  q: 1\n",
    "a: # theirs\n  p: 1 # mine\n  q: yes\n",
    "a: # theirs\n  p: 1\n  q: yes\n",
  ],
  ["a value changes its form", "a: 1\n", "a: # c\n  - 3.10 # d\n", "a: # c\n  - 3.10 # d\n"],
  ["a string becomes a folded block", "a: x\n", "a: >- # c\n  one\n  two\n", "a: >- # c\n  one\n  two\n"],
  [
    "items have shifted",
    "- new\n- a: 1\n  v: 3.9\n",
    "- new\n- a: 1\n  v: 3.10 # c\n- 0644 # d\n",
    "- a: 1\n  v: 3.10 # c\n- 0644 # d\n",
  ],
  ["the parent was renamed", "jobs:\n  p: 1\n  v: 3.9\n", "jobs:\n  p: 1\n  v: 3.10\n", "job:\n  p: 1\n  v: 3.10\n"],
  [
    "a new entry is indented as the source is",
    "a:\n    p: 1\n",
    "a:\n    p: 1\n    #c\n    on: 010  #d\n",
    "a:\n  p: 1\n  #c\n  on: 010  #d\n",
  ],
  ["a new entry joins a row", "a: {p: 1}\n", "a: {p: 1, on: [010]}\n", "a:\n  p: 1\n  on:\n    - 010\n"],
  ["a new section brings its banner", "a: 1\n", "a: 1\n# --- B\nb: 2\n", "a: 1\n# --- B\nb: 2\n"],
  [
    "but no banner that the source has",
    "z: 0\n# --- B\nb: 2\n",
    "z: 0\na: 1\n# --- B\nb: 2\n",
    "z: 0\n# --- B\na: 1\nb: 2\n",
  ],
  [
    "a moved collection keeps the source's comments",
    "a:\n  c:\n    p: 1 # mine\n  x: 1\n",
    "a:\n  x: 1\nc:\n  p: 1 # mine\n",
    "a:\n  x: 1\nc:\n  p: 1\n",
  ],
  [
    "aliases and merges name the source's anchors",
    "b: &b\n  p: 1\nc: 1\n",
    "b: &b\n  p: 1\nc: *b\nd:\n  <<: *b\n  q: 2\n",
    "b: &b\n  p: 1\nc: *b\nd:\n  <<: *b\n  q: 2\n",
  ],
  ["but not one that has changed", "b: &b 1\n", "b: &b 1\nc: 0x2\n", "b: &b 0x2\nc: *b\n"],
  ["a new anchor comes along", "a: 1\n", "a: 1\nb: &b [2]\nc: *b\n", "a: 1\nb: &b [2]\nc: *b\n"],
  ["but not one whose name is taken", "a: &x 1\nc: *x\n", "a: &x 1\nb: [2]\nc: *x\n", "a: 1\nb: &x [2]\nc: 1\n"],
  ["a new document is written as it was", "a: 1\n", "a: 1\n---\n# c\nb: 0644 # d\n", "a: 1\n---\n# c\nb: 0644 # d\n"],
  ["line ends are the source's", "a: 1\r\n", "a: 1\r\n# c\r\nb: |\r\n  x\r\n", "a: 1\n# c\nb: |\n  x\n"],
]);

rewritesJSON([
  [
    "a changed value",
    '{\n  "a": 1, // mine\n  "b": 2\n}',
    '{\n  "a": 1, // mine\n  // c\n  "b": 2.50 // d\n}',
    '{\n  "a": 1,\n  // c\n  "b": 2.50 // d\n}',
  ],
  [
    "a new member",
    '{\n  "a": 1\n}',
    '{\n  "a": 1,\n  /* c */\n  "b": [1.0] // d\n}',
    '{\n  /* c */\n  "b": [1.0], // d\n  "a": 1\n}',
  ],
  [
    "a new member of a row",
    '{"a":1}',
    '{"a":1,"b":[1.0,1e999]}',
    '{\n  "a": 1,\n  "b": [\n    1.0,\n    1e999\n  ]\n}',
  ],
]);

test("they serve without a source, and an annotation has the last word", () => {
  const otherSources = ["mode: 0644 # c\nport: 1 # d\n"];
  expect(encodeYAML({ mode: 420, port: 2 }, { otherSources })).toBe("mode: 0644 # c\nport: 2\n");
  expect(encodeYAML({ mode: 420 }, { otherSources, annotations: [{ path: ["mode"], comment: null }] })).toBe(
    "mode: 0644\n",
  );
  expect(marshalYAML({ mode: 420 }, t.struct({ mode: t.int }), { otherSources })).toBe("mode: 0644 # c\n");
  expect(encodeJSON({ a: 1.5, b: 2 }, { otherSources: ['{"a": 1.50}'] })).toBe('{"a":1.50,"b":2}');
});

test("a faulty one is named, whether or not it is needed", () => {
  const error = errorOf(() => encodeYAML(1, { source: "1", otherSources: ["1", "\n["] }));
  expect(error).toMatchObject({ code: "SYNTAX", line: 2, message: expect.stringContaining("otherSources[1]") });
  for (const otherSources of ["1", [1], [undefined]]) {
    expect(errorOf(() => encodeJSON(1, { source: "1", otherSources })).code).toBe("INCOMPATIBLE_TYPES");
  }
});
