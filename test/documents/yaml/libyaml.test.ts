// Our side of the comparison with libyaml-based tools in docs/yaml.md.

import { Tagged, toPlain } from "persistent-ordered-map";
import { decodeYAML } from "persistent-ordered-map/yaml";
import { errorOf } from "../../support.js";

test.each([
  ["%YAML 1.1\n---\n[yes, 22:22, 1:30.5, 1.0e+999, ! 12]", ["yes", "22:22", "1:30.5", "1.0e+999", "12"]],
  ["[1e3, 1.0e3, -.5, 0o644, 0X1F, 089]", [1000, 1000, -0.5, 420, 31, 89]],
  ["!!timestamp 2020-01-01", new Tagged("!!timestamp", "2020-01-01")],
  ["{<<: {x: 1}, <<: {x: 2}}", { x: 1 }],
  ["a: |\n  x", { a: "x\n" }],
  ["[?x, :a, {a:}]", ["?x", ":a", { a: null }]],
  ["'x\u0085y\u007f'", "x\u0085y\u007f"],
  ["[&a.b/c 1, &a.b/c 2, *a.b/c]", [1, 2, 2]],
  ["---\n---\na: 1\n---\n", { a: 1 }],
  ["-\ta\n\t\n\t# note\n- b", ["a", "b"]],
  ["[=, <<]", ["=", "<<"]],
  ['"\\ud83d\\ude00"', "\u{1f600}"],
  ["|\nx\n", "x\n"],
])("%j is read as the guide says", (text, value) => {
  expect(toPlain(decodeYAML(text))).toEqual(value);
});

test.each([
  ['a: "one\ntwo"', 'a: "one\n two"', { a: "one two" }],
  ["a: [\n1\n]", "a: [\n 1\n]", { a: [1] }],
  ["a:\n  b: [\n    1\n]", "a:\n  b: [\n    1\n  ]", { a: { b: [1] } }],
  ['"x"# note', '"x" # note', "x"],
  ["a: &name x\n*name: 1", "a: &name x\n*name : 1", { a: "x", x: 1 }],
  ["[cat, -]", '[cat, "-"]', ["cat", "-"]],
  ["!!bool yes", "!!bool true", true],
  ["!!int 1:30", "!!int 90", 90],
])("%j is refused until it is changed as the guide says", (text, changed, value) => {
  expect(errorOf(() => decodeYAML(text)).code).toBe("SYNTAX");
  expect(toPlain(decodeYAML(changed))).toEqual(value);
});
