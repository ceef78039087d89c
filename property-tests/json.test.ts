import fc from "fast-check";
import assert from "node:assert/strict";
import { OrderedError, toPlain } from "persistent-ordered-map";
import { decodeJSON, encodeJSON } from "persistent-ordered-map/json";
import { property } from "./support/check.js";
import { spelled, values } from "./support/values.js";

const indent = fc.constantFrom(0, 2, "\t");

property("decode after encode is the identity", 1000, values({}), indent, (value, indent) => {
  assert.deepEqual(spelled(decodeJSON(encodeJSON(value, { indent }))), spelled(value));
});

property(
  "plain data is written as JSON.stringify writes it",
  500,
  fc.jsonValue({ stringUnit: "binary" }),
  indent,
  (given, indent) => {
    // The two differ on purpose for -0 and for numbers past 2^53.
    const value = JSON.parse(JSON.stringify(given, (_, item) => (typeof item === "number" ? item % 2 ** 53 : item)));
    assert.equal(encodeJSON(value, { indent }), JSON.stringify(value, null, indent));
  },
);

const piece = fc.constantFrom(
  "",
  ..."{}[]\",:\\/ \n\r\t\0\x0c\xa0-+.eE019u'",
  "true",
  "null",
  "\\u12",
  "1e999",
  '"a":1',
);
const mutations = fc.array(fc.tuple(fc.nat(), fc.nat(2), piece), { minLength: 1, maxLength: 3 });

property(
  "a mutated document is accepted or refused as by JSON.parse",
  5000,
  values({}),
  indent,
  mutations,
  (value, indent, list) => {
    const text = list.reduce(
      (current, [at, cut, added]) => {
        const offset = at % (current.length + 1);
        return current.slice(0, offset) + added + current.slice(offset + cut);
      },
      encodeJSON(value, { indent }),
    );
    fc.pre(!text.startsWith("\ufeff"));

    let expected;
    try {
      expected = JSON.parse(text);
    } catch {
      assert.throws(
        () => decodeJSON(text),
        (error) => error instanceof OrderedError && error.code === "SYNTAX" && error.line >= 1,
      );
      return;
    }
    const rounded = (item) =>
      Array.isArray(item) ? item.map(rounded) : typeof item === "bigint" ? Number(item) : item;
    assert.deepEqual(rounded(spelled(toPlain(decodeJSON(text)))), spelled(expected));
  },
);
