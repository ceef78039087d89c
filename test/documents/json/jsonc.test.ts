import { decodeJSON, encodeJSON } from "persistent-ordered-map/json";
import { errorOf } from "../../support.js";

const jsonc = true;

test.each([
  ['// top\n{"b": 1, // one\r"a" /* key */ : /**/ [2,], /* a * / b\n*/ } // end', '{"b":1,"a":[2]}'],
  ['["// text", "/* text */"]', '["// text","/* text */"]'],
  ["[/*/ 1, */ 2 /***/]", "[2]"],
  ["[1 // /*\n, 2 /* // */, 3]", "[1,2,3]"],
  ["[/* nothing */]", "[]"],
  ["1//", "1"],
])("%j is read with jsonc, and the option is named without it", (text, expected) => {
  expect(encodeJSON(decodeJSON(text, { jsonc }))).toBe(expected);
  if (!text.includes("text")) expect(errorOf(() => decodeJSON(text)).message).toContain("{ jsonc: true }");
});

test("a trailing comma names the option", () => {
  expect(errorOf(() => decodeJSON("[1,]", { jsonc: false })).message).toContain("{ jsonc: true }");
});

test.each([
  ["[1,\n /* open ]", 2, 2, "never closed"],
  ["[,]", 1, 2, "expected a value"],
  ["{,}", 1, 2, "expected a key"],
  ["[1,,]", 1, 4, "expected a value"],
  ["[1 / 2]", 1, 4, 'found "/"'],
  ["-/**/1", 1, 2, "expected a digit"],
  ["# note\n1", 1, 1, "only //"],
  ["// only a note", 1, 15, "the end of the input"],
  ["1,", 1, 2, "expected the end"],
])("%j is refused even so", (text, line, column, words) => {
  const message = expect.stringContaining(words);
  expect(errorOf(() => decodeJSON(text, { jsonc }))).toMatchObject({ code: "SYNTAX", line, column, message });
});

test("a repeated key is placed at the key, not at the comment before it", () => {
  const text = '{ // first\n"a": 1, // again\n "a": 2,}';
  expect(errorOf(() => decodeJSON(text, { jsonc, duplicateKeys: "error" }))).toMatchObject({
    line: 3,
    column: 2,
    message: expect.stringContaining("line 2"),
  });
});

test.each(["[1, /* c */]", '{"a": 1, // c\n}', '{"a" /* c */ : 1}', "1 // c", "/* open"])(
  "%j names the option by default",
  (text) => expect(errorOf(() => decodeJSON(text)).message).toContain("{ jsonc: true }"),
);

test("the option is a boolean", () => {
  expect(errorOf(() => decodeJSON("1", { jsonc: "false" })).code).toBe("INCOMPATIBLE_TYPES");
});
