import { decodeJSON } from "persistent-ordered-map/json";
import { decodeYAML } from "persistent-ordered-map/yaml";
import { errorOf } from "../../support.js";

const syntaxError = (line, column, words) => ({
  code: "SYNTAX",
  line,
  column,
  message: expect.stringContaining(words),
});

test.each([
  ['a: 1\nb: "x\nc: 1\n', 2, 4, "closing quote"],
  ["a: 1\nb: 'it''s\nc: 1\n", 2, 4, "closing quote"],
  ['a: "x\\"\nb: c\\d\n', 1, 4, "closing quote"],
  ['a: "\nb: "y"\n', 1, 4, "closing quote"],
  ['- a: "x\n    b: "y"\n', 1, 6, "closing quote"],
  ['a: [\n  "x,\n  "y"\n]\n', 2, 3, "closing quote"],
  ["a: 1\nb: [x, y\n\n\nc: 1\n", 2, 4, "closing bracket"],
  ["a: [x, y\n  c: 1\n", 1, 4, "closing bracket"],
  ["a: {b: [1, 2}\nc: 1\n", 1, 8, "closing bracket"],
  ["a: [1]\nb: [x # ]\n---\nc: 1\n", 2, 4, "closing bracket"],
  ["a: [\n  1,\n2\n]\n", 1, 4, "further than their key (line 3: "],
])("in the YAML %j, the error is at the opener", (text, line, column, words) => {
  expect(errorOf(() => decodeYAML(text))).toMatchObject(syntaxError(line, column, words));
});

test.each([
  ['a: "one\n  say "hi""', 2, 8, 'write \\" for a quote'],
  ['a: [\n  "x"\n  "y"\n]\nb: [', 3, 3, "add a comma"],
  ["a: [\n  1,\n<<<<<<< HEAD\n  2\n]", 3, 1, "merge conflict"],
  ["a: [\n  1,\n{{- if x }}\n  2\n]", 3, 1, "template"],
  ["a: [\n\t1\n]", 2, 1, "tab"],
])("in the YAML %j, the opener is not to blame", (text, line, column, words) => {
  expect(errorOf(() => decodeYAML(text))).toMatchObject(syntaxError(line, column, words));
});

describe.each([
  ["JSON", decodeJSON],
  ["YAML", decodeYAML],
])("%s", (_, decode) => {
  const record = { name: 'a "[" \\', tags: ["{", "b"], limits: { cpu: [{ least: 1 }, { most: 2 }] }, last: "]" };
  const lines = JSON.stringify({ first: record, list: [record, [[1], [2]]], end: 1 }, null, 2).split("\n");

  test("each bracket of an indented file is found when its closer is gone", () => {
    const openers = [];
    for (const [i, line] of lines.entries()) {
      if (/[[{]$/.test(line)) openers.push({ line: i + 1, column: line.length });
      if (!/^ *[\]}]/.test(line)) continue;
      const text = [...lines.slice(0, i), line.replace(/[\]}]/, ""), ...lines.slice(i + 1)].join("\n");
      expect(errorOf(() => decode(text))).toMatchObject(openers.pop());
    }
    expect.assertions(lines.filter((line) => /[[{]$/.test(line)).length);
  });

  test.each(["\n", "\r\n"])("a file that is cut short is blamed on its innermost bracket", (lineEnd) => {
    const text = lines.slice(0, 5).join(lineEnd);
    expect(errorOf(() => decode(text))).toMatchObject(syntaxError(4, 13, "closing bracket"));
  });

  test("a closer that is mistyped or spare is reported where it stands", () => {
    expect(errorOf(() => decode('{\n"a": [\n1}\n}'))).toMatchObject({ line: 3 });
    expect(errorOf(() => decode('{\n"a": [\n1]]\n}'))).toMatchObject({ line: 3 });
  });
});

test("brackets in JSON's comments do not count", () => {
  const text = '{ // }\n  "a": [ /* ] */ 1,\n  "b": 2\n}';
  expect(errorOf(() => decodeJSON(text, { jsonc: true }))).toMatchObject(syntaxError(2, 8, "never closed"));
});
