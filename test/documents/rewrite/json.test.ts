import { setIn, Tagged } from "persistent-ordered-map";
import { decodeJSON, encodeJSON } from "persistent-ordered-map/json";
import { errorOf } from "../../support.js";

// Given the value of `after` and the text of `before`, the encoder must write `after`.
test.each([
  ["other spellings stay", '{"a": 1.50, "b": "\\u00e9", "c": 1}', '{"a": 1.50, "b": "\\u00e9", "c": 2}'],
  ["a number keeps its point", "[1.0, 1]", "[2.0, 2]"],
  ["a string keeps its escapes", '["caf\\u00e9\\/a"]', '["th\\u00e9\\/b\\n"]'],
  ["a key is renamed", '{"a" : 1.0 /* c */}', '{"b" : 1.0 /* c */}'],
  ["compact text stays compact", '{"a":[1]}', '{"a":[1,2],"b":{"c":[3,4]}}'],
  ["a row keeps its padding", '{ "a": 1 }\n', '{ "a": 1, "b": 2 }\n'],
  ["new text has the file's indentation", '{\r\n\t"a": 1\r\n}', '{\r\n\t"a": 1,\r\n\t"b": [\r\n\t\t2\r\n\t]\r\n}'],
  ["an empty object is filled", '{\n    "a": {}\n}', '{\n    "a": {\n        "b": 1\n    }\n}'],
  [
    "a short list is on one line as others are",
    '{\n  "a": [ 1 ],\n  "b": 2\n}',
    '{\n  "a": [ 1 ],\n  "b": 2,\n  "c": [ 3, 4 ]\n}',
  ],
  ["an empty list is filled as others are", '{\n  "a": [1],\n  "b": []\n}', '{\n  "a": [1],\n  "b": [2, 3]\n}'],
  [
    "a list of objects is not on one line",
    '{\n  "a": [1],\n  "b": []\n}',
    '{\n  "a": [1],\n  "b": [\n    {\n      "c": 2\n    }\n  ]\n}',
  ],
  [
    "a list is not on one line if only half are",
    '{\n  "a": [1],\n  "b": [\n    2\n  ],\n  "c": []\n}',
    '{\n  "a": [1],\n  "b": [\n    2\n  ],\n  "c": [\n    3\n  ]\n}',
  ],
  ["an object is emptied", '{\n  "a": {\n    "b": 1\n  }\n}', '{\n  "a": {}\n}'],
  ["a comment in an empty array stays", "[\n  // none\n]", "[\n  // none\n  1\n]"],
  ["a new item is laid out as its siblings", '[\n  { "a": 1 }\n]', '[\n  { "a": 1 },\n  { "b": 2 }\n]'],
  ["a trailing comma stays", "[\n  1,\n  2,\n]", "[\n  1,\n]"],
  ["a comma goes before a comment", "[\n  1 // one\n]", "[\n  1, // one\n  2\n]"],
  [
    "comments move with their member",
    "[\n  // a\n  1, // one\n  2 /* two */\n]",
    "[\n  2, /* two */\n  // a\n  1 // one\n]",
  ],
  ["comments go with their member", "[\n  // a\n  1, // one\n\n  // apart\n\n  2\n]", "[\n  // apart\n\n  2\n]"],
  ["leading commas stay", '{ "a": 1\n, "b": 2\n}', '{ "a": 1\n, "b": 2\n, "c": 3\n}'],
  [
    "a member moves to another parent",
    '{\n  "a": {\n    "x": 0,\n    "b": [1.0] // c\n  }\n}',
    '{\n  "b": [1.0], // c\n  "a": {\n    "x": 0\n  }\n}',
  ],
  ["repeated keys stay", '{"//": "x", "a": 1, "//": "y"}', '{"//": "x", "a": 2, "//": "z"}'],
  ["the root is replaced", "\ufeff// top\n1 // end\n", '\ufeff// top\n"a" // end\n'],
])("%s", (_, before, after) => {
  expect(encodeJSON(decodeJSON(after, { jsonc: true }), { source: before, jsonc: true })).toBe(after);
});

test("a copy from far away in a long source keeps its text", () => {
  const rows = Array.from({ length: 4000 }, (_, i) => `  {"id": ${i}, "v": 1.50}`);
  const source = `[\n${rows.join(",\n")}\n]`;
  const value = decodeJSON(source);
  expect(encodeJSON([...value, value[3]], { source })).toBe(`[\n${[...rows, rows[3]].join(",\n")}\n]`);
  expect(encodeJSON(setIn(value, [2000, "id"], -1), { source })).toBe(source.replace(": 2000,", ": -1,"));
});

test.each([1, 20])("%d copies from far away each keep their own spelling", (count) => {
  const rows = Array.from({ length: 4000 }, (_, i) => `  {"name": "row ${i}", "v": ${i < 20 ? "1.50" : "1.5"}}`);
  const source = `[\n${rows.join(",\n")}\n]`;
  const value = decodeJSON(source);
  const wanted = `[\n${[...rows, ...rows.slice(0, count)].join(",\n")}\n]`;
  expect(encodeJSON([...value, ...value.slice(0, count)], { source })).toBe(wanted);
});

test("of two equal items, the one that needs no move keeps its comment", () => {
  const source = "[\n  [0], // a\n  [1], // b\n  [2], // c\n  [1], // d\n  [3], // e\n  [4] // f\n]";
  const wanted = "[\n  [2], // c\n  [1], // d\n  [3] // e\n]";
  expect(encodeJSON([[2], [1], [3]], { source, jsonc: true })).toBe(wanted);
});

test("indent serves only where the source has no indentation of its own", () => {
  expect(encodeJSON({ a: [1] }, { source: "{}\n", indent: 2 })).toBe('{\n  "a": [\n    1\n  ]\n}\n');
  expect(encodeJSON([1, [2]], { source: "[\n\t1\n]", indent: 2 })).toBe("[\n\t1,\n\t[\n\t\t2\n\t]\n]");
});

test("the value may be any data that the encoder takes, and is refused as it is without a source", () => {
  expect(encodeJSON({ a: new Tagged("!x", 1n), b: undefined }, { source: '{"a": 1.0}', tags: "drop" })).toBe(
    '{"a": 1.0}',
  );
  for (const value of [[NaN], new Tagged("!x", 1), undefined]) {
    expect(errorOf(() => encodeJSON(value, { source: "1" }))).toEqual(errorOf(() => encodeJSON(value)));
  }
});

test("the source is held to the decoder's syntax and limits", () => {
  for (const [source, options] of [
    [""],
    ["[\r\n1,\r\n]"],
    ["// c\n1"],
    ["[[1]]", { maxDepth: 1 }],
    ["[1]", { maxLength: 2 }],
    ['{"a":1,"a":2}', { duplicateKeys: "error" }],
  ]) {
    expect(errorOf(() => encodeJSON(1, { source, ...options }))).toEqual(errorOf(() => decodeJSON(source, options)));
  }
});
