import { t, unmarshal } from "persistent-ordered-map/unmarshal";
import { unmarshalYAML } from "persistent-ordered-map/yaml";
import { parseDocument } from "yaml";
import { errorOf } from "../../support.js";

test("t.boolean reads YAML 1.1's words, in its letter cases", () => {
  expect(unmarshalYAML("[yes, Yes, YES, on, On, ON]", t.list(t.boolean))).toEqual(Array(6).fill(true));
  expect(unmarshalYAML("[no, No, NO, off, Off, OFF]", t.list(t.boolean))).toEqual(Array(6).fill(false));
});

test.each(['"yes"', "'no'", "!!str on", "|-\n  yes", "yEs", "y", "n"])("t.boolean refuses %j", (text) => {
  expect(errorOf(() => unmarshalYAML(text, t.boolean)).code).toBe("INCOMPATIBLE_TYPES");
});

test("a word that does not come from YAML is a string", () => {
  expect(errorOf(() => unmarshal("yes", t.boolean)).code).toBe("INCOMPATIBLE_TYPES");
});

test("a word is found through aliases, merges, inline fields and parsed documents", () => {
  const text = "base: &base {a: &word yes}\nuse: {<<: *base, b: *word, c: off}";
  const schema = t.struct({ use: t.struct({ a: t.boolean, rest: t.inline(t.record(t.list(t.boolean))) }) });
  for (const input of [text, parseDocument(text)])
    expect(unmarshalYAML(input, schema).use).toEqual({ a: true, rest: { b: [true], c: [false] } });
});

test.each([
  ["no", t.oneOf(t.boolean, t.string), "no"],
  ["no", t.oneOf(t.boolean, t.strings), ["no"]],
  ["a: no", t.oneOf(t.struct({ a: t.boolean }), t.struct({ b: t.int })), { b: 0 }],
  ["no", t.oneOf(t.int, t.boolean), false],
])("an alternative reads %j as a boolean only if no other fits: %#", (text, schema, value) => {
  expect(unmarshalYAML(text, schema)).toEqual(value);
});

test("a class is offered a word as a boolean only after it has refused it", () => {
  const reading = (...schemas) =>
    class {
      unmarshalOrdered(source) {
        try {
          this.value = unmarshal(source, schemas[0]);
        } catch {
          this.value = unmarshal(source, schemas[1]);
        }
      }
    };
  expect(unmarshalYAML("yes", t.instance(reading(t.boolean, t.string))).value).toBe("yes");
  expect(unmarshalYAML("yes", t.instance(reading(t.boolean, t.int))).value).toBe(true);
});
