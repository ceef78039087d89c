import { Tagged } from "persistent-ordered-map";
import { decodeJSON, encodeJSON } from "persistent-ordered-map/json";
import { errorOf } from "../../support.js";

test("order and numbers survive a round trip", () => {
  const text = '{"10":8421999999999995999,"2":[-0,1.5,9.007199254740992e+15],"__proto__":{}}';
  expect(encodeJSON(decodeJSON(text))).toBe(text);
});

test("the last of a repeated key wins by default, among records of one shape too", () => {
  expect(encodeJSON(decodeJSON('[{"a":1,"b":2},{"a":3,"a":4},{"a":5,"a":6},{"a":7,"b":8}]'))).toBe(
    '[{"a":1,"b":2},{"a":4},{"a":6},{"a":7,"b":8}]',
  );
});

test.each([
  ["[1, // why\n2]", 1, 5, "a comment"],
  ["/* why */ 1", 1, 1, "a comment"],
  ["[1,\n2,\n]", 2, 2, "a trailing comma"],
  ['{"a": 1,}', 1, 8, "a trailing comma"],
  ["{'a': 1}", 1, 2, "a single quote"],
  ["[“a”]", 1, 2, "a typographic quote"],
  ['"C:\\users"', 1, 4, "backslash"],
  ['["a\n]', 1, 4, "a line break"],
  ["[007]", 1, 2, "leading zero"],
  ["[1,\u00a02]", 1, 4, "U+00A0"],
  ["{}\n{}", 2, 1, "expected the end of the input"],
  ["", 1, 1, "found the end of the input"],
])("%j is refused by name", (text, line, column, words) => {
  expect(errorOf(() => decodeJSON(text))).toMatchObject({
    code: "SYNTAX",
    line,
    column,
    message: expect.stringContaining(words),
  });
});

test("a repeated key names its first line in the same object, not in an outer one", () => {
  expect(errorOf(() => decodeJSON('{"a": {\n"a": 1,\n"a": 2}}', { duplicateKeys: "error" }))).toMatchObject({
    path: ["a", "a"],
    line: 3,
    message: expect.stringContaining("first appears on line 2"),
  });
});

test("the default maxLength is 128 MiB", () => {
  expect(errorOf(() => decodeJSON(new Uint8Array(2 ** 27 + 1))).message).toContain(`maxLength (${2 ** 27})`);
});

test("no maxDepth overflows the stack", () => {
  const text = "[".repeat(100_000) + "]".repeat(100_000);
  expect(errorOf(() => decodeJSON(text))).toMatchObject({ code: "LIMIT_EXCEEDED", column: 257 });
  expect(decodeJSON(text, { maxDepth: Infinity })).toHaveLength(1);
});

test.each([NaN, -Infinity, new Tagged("!Ref", "x")])("%p throws with its path", (value) => {
  expect(errorOf(() => encodeJSON({ a: [value] }))).toMatchObject({ code: "UNSUPPORTED_SOURCE", path: ["a", 0] });
});

test("tags can be dropped", () => {
  expect(encodeJSON([new Tagged("!If", ["x"])], { tags: "drop", indent: 1 })).toBe('[\n [\n  "x"\n ]\n]');
});

test("an indent that is no white space is refused", () => {
  expect(errorOf(() => encodeJSON([1], { indent: "--" })).code).toBe("INCOMPATIBLE_TYPES");
});
