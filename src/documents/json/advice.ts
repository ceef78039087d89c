// The usual mistakes in hand-written JSON. The first that matches wins, so the specific ones come first.

import type { Mistake } from "../text/advice.js";

const WANTS_VALUE = /^expected a value/;
const WANTS_COMMA = /^expected ","/;
const WANTS_END = /^expected the end/;

/** What to change, for each error of `Scanner.unexpected` that has a usual cause. */
export const JSON_MISTAKES: readonly Mistake[] = [
  { after: /^#/, advice: "remove the comment, or start it with //; only // and /* */ are read, with { jsonc: true }" },
  { after: /^'/, advice: "JSON strings take double quotes" },
  { after: /^[‘’“”„]/, advice: 'JSON strings take straight double quotes (")' },
  { after: /^(?![ \t])[\s\u200b-\u200d\u2060]/, advice: "remove this invisible character" },
  { after: /^[：，]/, advice: "replace this full-width character with its ASCII form" },
  { after: /^\\["n]/, advice: "this text was escaped once too often; remove the backslashes outside its strings" },
  { line: /^\[object \w+\]/, advice: "an object was converted with String(), where JSON.stringify() was needed" },
  { problem: /^expected a key/, before: /\{$/, after: /^[{%]/, advice: "fill in the template, or put it in quotes" },
  { after: /^(\$[{\w]|<%)/, advice: "fill in the placeholder, or put it in quotes" },
  {
    problem: /^expected a key/,
    before: /\d,$/,
    after: /^\d+\s*([,}]|$)/,
    advice: "a decimal takes a point, as in 1.5",
  },
  { problem: /^expected a key/, after: /^[\p{L}\d_$]/u, advice: "put the key in double quotes" },
  { problem: /^expected a (key|value)/, after: /^,/, advice: "remove this comma, or write the member before it" },
  { problem: /^expected ":"/, advice: "write a colon and a value after the key" },
  { problem: WANTS_VALUE, after: /^(true|false|null|none|nil|undefined)\b/i, advice: "write true, false or null" },
  { after: /^(NaN|Infinity)\b/, advice: "JSON has no such number; write null or a string" },
  { problem: WANTS_VALUE, after: /^\+\d/, advice: "remove the plus sign" },
  { problem: /^expected a (value|digit)/, after: /^\.\d/, advice: "write a 0 before the point" },
  { problem: /^expected a digit/, before: /\d\.$/, advice: "write a digit after the point, or remove the point" },
  { problem: WANTS_VALUE, line: /^([\w-]+:( |$)|---|- )/, advice: "if this is YAML, read it with decodeYAML" },
  { problem: WANTS_VALUE, after: /^\p{L}/u, advice: "put text in double quotes" },
  { problem: WANTS_VALUE, after: /^[\]}]/, advice: "write the missing value, or null" },
  { before: /\d$/, after: /^[\w.:/%-]/, advice: "write a plain decimal number, or put the value in double quotes" },
  { problem: WANTS_COMMA, before: /"$/, after: /^[\p{L}\d]/u, advice: 'write \\" for a quote inside a string' },
  { problem: /^expected a value, found the end/, advice: "check that the file is not empty or cut short" },
  {
    problem: /the end of the input$/,
    advice: "close each open bracket, or check that the file is complete",
  },
  { problem: WANTS_COMMA, after: /^[\]}]/, advice: "close the brackets in the reverse order of opening them" },
  { problem: WANTS_COMMA, after: /^;/, advice: "separate members with commas" },
  { problem: /^expected "," or "\]"/, after: /^:/, advice: "only an object has keys; close the array, or use { }" },
  { problem: WANTS_COMMA, after: /^["[{\dtfn-]/, advice: "add a comma after the previous member" },
  { problem: WANTS_END, after: /^:/, advice: "put { } around the members of an object" },
  { problem: WANTS_END, after: /^[\]}]/, advice: "remove this bracket, or add the one that opens it" },
  {
    problem: WANTS_END,
    after: /^[,"[{]/,
    advice: "a document holds one value; put several in an array, or decode JSON Lines one line at a time",
  },
];
