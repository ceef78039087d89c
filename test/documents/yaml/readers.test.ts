import { toPlain } from "persistent-ordered-map";
import { t } from "persistent-ordered-map/unmarshal";
import { decodeAllYAML, decodeYAML, marshalYAML } from "persistent-ordered-map/yaml";
import { Lexer } from "yaml";
import { errorOf } from "../../support.js";

const lex = jest.spyOn(Lexer.prototype, "lex");
beforeEach(() => lex.mockClear());

test.each([
  ["block collections", "a:\n- b: 1\n  c:\n- - d\n", [{ a: [{ b: 1, c: null }, ["d"]] }]],
  ["flow collections", 'a: [b: 1, {c, "d":2},\n  # note\n  e,\n]', [{ a: [{ b: 1 }, { c: null, d: 2 }, "e"] }]],
  ["plain scalars", "- a:b#c # note\n- d\n  e\n\n  f", [["a:b#c", "d e\nf"]]],
  ["quoted scalars", `- 'a''b\n  c'\n- "\\u00e9\\t\\\n  d"`, [["a'b c", "é\td"]]],
  ["literal scalars", "- |\n a\n  b\n\n- |+\n a\n\n- |1-\n  a\n- |\n\n", [["a\n b\n", "a\n\n", " a", ""]]],
  ["folded scalars", "- >\n a\n b\n\n c\n  d\n", [["a b\nc\n d\n"]]],
  ["anchors and merges", "- &a {b: &c d}\n- <<: *a\n  *c : 1", [[{ b: "d" }, { b: "d", d: 1 }]]],
  ["tags", "- !!str 1\n- [!!str ]\n- !!map\n  a: 1", [["1", [""], { a: 1 }]]],
  ["documents", "# note\na\n...\n--- b\n---\r\n", ["a", "b", null]],
])("the direct reader takes %s", (_, text, documents) => {
  expect(toPlain(decodeAllYAML(text))).toEqual(documents);
  expect(lex).not.toHaveBeenCalled();
});

test.each([
  ["a directive", "%YAML 1.2\n---\na: 1"],
  ["an explicit key", "? a\n: 1"],
  ["a tab between brackets", "{\n\ta: 1\n}"],
])("the yaml package takes %s", (_, text) => {
  expect(toPlain(decodeYAML(text))).toEqual({ a: 1 });
  expect(lex).toHaveBeenCalledTimes(1);
});

test.each([
  ["[1, 2, 3]", { maxNodes: 2 }, 5],
  ["[[[[1]]]]", { maxDepth: 1 }, 3],
])("the direct reader refuses %j itself", (text, limits, column) => {
  expect(errorOf(() => decodeYAML(text, limits))).toMatchObject({ code: "LIMIT_EXCEEDED", column });
  expect(lex).not.toHaveBeenCalled();
});

test.each([
  ["LIMIT_EXCEEDED", "--- !!int a\n--- b\n---\n"],
  ["SYNTAX", "--- !!int a\n--- b\n\n---\n"],
])("of a fault and a limit in a later document, both readers report %s for %j", (code, text) => {
  for (const input of [text, `%YAML 1.2\n${text}`]) {
    expect(errorOf(() => decodeAllYAML(input, { maxNodes: 2 })).code).toBe(code);
  }
});

test("marshalYAML parses its source once", () => {
  const source = "%YAML 1.2\n---\na: 1\n";
  expect(marshalYAML({ a: 2 }, t.struct({ a: t.int }), { source })).toBe("%YAML 1.2\n---\na: 2\n");
  expect(lex.mock.calls.filter(([text]) => text === source)).toHaveLength(1);
});
