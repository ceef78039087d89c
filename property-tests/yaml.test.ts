import fc from "fast-check";
import jsYaml from "js-yaml";
import assert from "node:assert/strict";
import { OrderedError, OrderedMap, toPlain } from "persistent-ordered-map";
import { decodeAllYAML, decodeYAML, encodeAllYAML, encodeYAML, toYAMLNode } from "persistent-ordered-map/yaml";
import { Document, parse } from "yaml";
import { property } from "./support/check.js";
import { spelled, values } from "./support/values.js";

const anyValue = values({ hasTags: true, hasInfinities: true });

property("decode after encode is the identity", 2000, anyValue, fc.integer({ min: 2, max: 5 }), (value, indent) => {
  assert.deepEqual(spelled(decodeYAML(encodeYAML(value, { indent }))), spelled(value));
});

// The package has other spellings for numbers, and leaves unprintable characters bare inside double quotes.
const UNPRINTABLE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
const ownScalars = {
  tag: "!",
  default: true,
  identify: (value) => typeof value !== "string" || value.search(UNPRINTABLE) >= 0,
  stringify: ({ value }) =>
    typeof value === "string" ? JSON.stringify(value).replace(UNPRINTABLE, escaped) : encodeYAML(value).trimEnd(),
};

function printedByPackage(value, indent) {
  const document = new Document(undefined, { schema: "failsafe", customTags: (tags) => [ownScalars, ...tags] });
  document.contents = toYAMLNode(value);
  const text = document.toString({ indent, lineWidth: 0, doubleQuotedAsJSON: true, singleQuote: false });
  return indent > 2 && /^[ :-]*\? .{1024}/m.test(text) ? printedByPackage(value, 2) : text;
}

property(
  "the text is what the yaml package prints for the nodes",
  2000,
  anyValue,
  fc.integer({ min: 2, max: 10 }),
  (value, indent) => {
    assert.equal(encodeYAML(value, { indent }), printedByPackage(value, indent));
  },
);

property(
  "decode after encode is the identity for several documents",
  200,
  fc.array(anyValue, { maxLength: 4 }),
  (documents) => {
    assert.deepEqual(spelled(decodeAllYAML(encodeAllYAML(documents))), spelled(documents));
  },
);

property("so it is through nodes, whole or shallow", 400, anyValue, (value) => {
  assert.deepEqual(spelled(decodeYAML(toYAMLNode(value))), spelled(value));
  const shallow = decodeYAML(encodeYAML({ value }), { shallow: true });
  assert.deepEqual(spelled(decodeYAML(shallow.get("value"))), spelled(value));
});

// These readers round big integers.
const rounded = (item) => (Array.isArray(item) ? item.map(rounded) : typeof item === "bigint" ? Number(item) : item);

property("YAML 1.1 and 1.2 readers read the output alike", 2000, values({ hasInfinities: true }), (value) => {
  const text = encodeYAML(value);
  const expected = rounded(spelled(toPlain(value)));
  for (const version of ["1.1", "1.2"])
    assert.deepEqual(rounded(spelled(parse(text, { version, intAsBigInt: true }))), expected);
  assert.deepEqual(spelled(jsYaml.safeLoad(text)), expected);
});

const piece = fc.constantFrom(
  ..."{}[]\",:#?-|>!&*%'\t\n \\",
  "\n  ",
  ": ",
  "- ",
  "&a ",
  "*a ",
  "<<: ",
  "---\n",
  "...\n",
  "!!int ",
  "!x ",
  "a",
);

property(
  "whatever the input, the only thing thrown is an OrderedError with a line",
  3000,
  fc.array(piece, { maxLength: 16, size: "max" }),
  (pieces) => {
    let documents;
    try {
      documents = decodeAllYAML(pieces.join(""));
    } catch (error) {
      assert(error instanceof OrderedError && error.line >= 1, error);
      return;
    }
    assert.deepEqual(spelled(decodeAllYAML(encodeAllYAML(documents))), spelled(documents));
  },
);

// Each mapping is a list of own keys, and of numbers that merge an earlier mapping.
const mappings = fc.array(fc.uniqueArray(fc.oneof(fc.constantFrom(..."abcde"), fc.nat(20)), { maxLength: 5 }), {
  maxLength: 6,
});

property("merges follow the rules", 300, mappings, (list) => {
  const expected = [];
  const lines = list.map((members, n) => {
    const kept = members.filter((member) => typeof member === "string" || n > 0);
    const pairs = [];
    for (const member of kept) {
      if (typeof member === "string") pairs.push([member, n]);
      else
        pairs.push(
          ...expected[member % n].filter(([key]) => !kept.includes(key) && !pairs.some(([taken]) => taken === key)),
        );
    }
    expected.push(pairs);
    return `- &m${n} {${kept.map((member) => (typeof member === "string" ? `${member}: ${n}` : `<<: *m${member % n} `))}}`;
  });
  assert.deepEqual(spelled(decodeYAML(lines.join("\n")) ?? []), spelled(expected.map(OrderedMap.from)));
});
