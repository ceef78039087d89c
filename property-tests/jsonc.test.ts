import fc from "fast-check";
import { parseTree } from "jsonc-parser";
import assert from "node:assert/strict";
import { OrderedError, OrderedMap } from "persistent-ordered-map";
import { decodeJSON, encodeJSON } from "persistent-ordered-map/json";
import { property } from "./support/check.js";
import { spelled, values } from "./support/values.js";

const gap = fc.constantFrom(
  "",
  "",
  " ",
  "\r\n",
  "/**/",
  '/* "a", \n// */',
  "/***/",
  "// ] /*\n",
  "//\r",
  "//\u2028,\n",
);

/** A value, and its JSON with a gap around each token and a comma after some last members. */
const commented = fc
  .tuple(values({}), fc.infiniteStream(gap), fc.infiniteStream(fc.boolean()))
  .map(([value, gaps, coins]) => {
    const tokens = encodeJSON(value).match(/"(?:\\.|[^"\\])*"|[^"[\]{},:]+|./g);
    const pieces = tokens.map((token, i) => {
      const hasComma = /^[\]}]$/.test(token) && !/^[[{]$/.test(tokens[i - 1]) && coins.next().value;
      return gaps.next().value + (hasComma ? `,${gaps.next().value}` : "") + token;
    });
    return { value, text: pieces.join("") + gaps.next().value };
  });

property("comments and trailing commas change no value", 500, commented, ({ value, text }) => {
  assert.deepEqual(spelled(decodeJSON(text, { jsonc: true })), spelled(value));
});

const piece = fc.constantFrom("", ...'{}[]",:\\/*# \n\r\t-.e01', "//", "/*", "*/", "null", '"a":1');
const damage = fc.array(fc.tuple(fc.nat(), fc.nat(2), piece), { minLength: 1, maxLength: 3 });

function valueOfTree({ type, value, children }) {
  if (type === "array") return children.map(valueOfTree);
  return type === "object" ? OrderedMap.from(children.map((pair) => pair.children.map(valueOfTree))) : value;
}

// jsonc-parser rounds big integers.
const rounded = (item) => (Array.isArray(item) ? item.map(rounded) : typeof item === "bigint" ? Number(item) : item);

property("a damaged source is read or refused as by jsonc-parser", 4000, commented, damage, (source, list) => {
  const text = list.reduce((current, [at, cut, added]) => {
    const offset = at % (current.length + 1);
    return current.slice(0, offset) + added + current.slice(offset + cut);
  }, source.text);
  fc.pre(!text.startsWith("\ufeff"));

  const errors = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  const decode = () => decodeJSON(text, { jsonc: true });
  if (errors.length === 0) assert.deepEqual(rounded(spelled(decode())), spelled(valueOfTree(tree)));
  else assert.throws(decode, (error) => error instanceof OrderedError && error.code === "SYNTAX" && error.line >= 1);
});
