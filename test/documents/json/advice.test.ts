import { decodeJSON } from "persistent-ordered-map/json";
import { errorOf } from "../../support.js";

test.each([
  ["{a: 1}", 2, "put the key in double quotes"],
  ["['a']", 2, "take double quotes"],
  ["[“a”]", 2, "straight double quotes"],
  ['{"a": 1 "b": 2}', 9, "add a comma"],
  ["[1; 2]", 3, "with commas"],
  ["[1,, 2]", 4, "remove this comma"],
  ['{"a" = 1}', 6, "write a colon"],
  ['{"a"：1}', 5, "full-width"],
  ['{"a": }', 7, "missing value"],
  ["", 1, "not empty or cut short"],
  ['{"a":', 6, "not empty or cut short"],
  ["[True]", 2, "write true, false or null"],
  ["[None]", 2, "write true, false or null"],
  ["[-Infinity]", 3, "no such number"],
  ["[hello]", 2, "put text in double quotes"],
  ["[+1]", 2, "remove the plus"],
  ["[-.5]", 3, "0 before the point"],
  ["[1.]", 4, "digit after the point"],
  ["[0x1F]", 3, "plain decimal number"],
  ["[1.2.3]", 5, "put the value in double quotes"],
  ["[01]", 2, "leading zero; remove it"],
  ['{"a": 1,5}', 9, "takes a point"],
  ['{"a": [1}', 9, "close the brackets"],
  ['{"a": [1, "b": 2}', 14, "close the array"],
  ['{"a": [1', 9, "close each open bracket"],
  ['["a', 2, "no closing quote; add one"],
  ["{}}", 3, "remove this bracket"],
  ['"a": 1', 4, "put { } around"],
  ["{} {}", 4, "JSON Lines"],
  ['["a\tb"]', 4, "write it as \\t"],
  ['["a\x1fb"]', 4, "write it as \\u001f"],
  ['["a "b" c"]', 6, 'write \\" for a quote'],
  ['["it\\\'s"]', 5, "remove this backslash"],
  ['["\\u123"]', 3, "four hexadecimal digits"],
  ['{\\"a\\": 1}', 2, "escaped once too often"],
  ["[1,\u200b2]", 4, "invisible"],
  ['{"a": {{ x }}}', 8, "fill in the template"],
  ['{"a": ${X}}', 7, "fill in the placeholder"],
  ["```json\n{}\n```", 1, "Markdown"],
  ["<<<<<<< HEAD\n1", 1, "merge conflict"],
  ["<!DOCTYPE html>", 1, "HTML"],
  ["[object Object]", 2, "JSON.stringify"],
  ["name: x", 1, "decodeYAML"],
  ["{\0}\0", 2, "UTF-16"],
])("%j says what to change", (text, column, words) => {
  const message = expect.stringContaining(words);
  expect(errorOf(() => decodeJSON(text))).toMatchObject({ code: "SYNTAX", line: 1, column, message });
});

test("a fault with no usual cause gets no advice, whatever the other lines hold", () => {
  expect(errorOf(() => decodeJSON("[\n?\n```")).message).toBe('line 2, column 1: expected a value, found "?"');
});
