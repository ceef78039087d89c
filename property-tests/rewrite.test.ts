// The two laws of a rewrite: its meaning is the value's, and its text is the source's.

import fc from "fast-check";
import { equal, isOrderedMap, OrderedError, OrderedMap, Tagged } from "persistent-ordered-map";
import { decodeJSON, encodeJSON } from "persistent-ordered-map/json";
import { decodeAllYAML, decodeYAML, encodeAllYAML, encodeYAML } from "persistent-ordered-map/yaml";
import { parse } from "yaml";
import { property } from "./support/check.js";
import { changedSomewhere, choices, chooser, damaged, edited, jsonSource, yamlSource } from "./support/sources.js";
import { text } from "./support/values.js";

const FORMATS = [
  {
    name: "YAML",
    generate: yamlSource,
    decode: (source) => decodeAllYAML(source),
    encode: (value, source) => encodeAllYAML(value, { source }),
    extras: [new Tagged("!T", "x"), new Tagged("!T", [1]), NaN],
    accepts: Array.isArray,
  },
  {
    name: "JSON",
    generate: jsonSource,
    decode: (source) => decodeJSON(source, { jsonc: true }),
    encode: (value, source) => encodeJSON(value, { source, jsonc: true }),
    extras: [2n ** 70n],
    accepts: () => true,
  },
];

const commentsOf = (source) => source.match(/c\d+x/g) ?? [];

describe.each(FORMATS)("$name", ({ generate, decode, encode, extras, accepts }) => {
  const sources = choices.map((list) => generate(chooser(list)));

  function checkEdits(source, choose) {
    let value = decode(source);
    expect(encode(value, source)).toBe(source);
    for (let count = 0; count < 3; count++) {
      const next = edited(value, choose, extras);
      if (accepts(next)) value = next;
      // A key that overrides a merged one may stand elsewhere.
      expect(equal(decode(encode(value, source)), value, { ignoreOrder: source.includes("<<") })).toBe(true);
    }
  }

  property("any edits give the value's meaning, and none give the source", 150, sources, choices, (source, list) => {
    checkEdits(source, chooser(list));
  });

  property("line ends and the byte-order mark stay as they are", 100, sources, choices, (source, list) => {
    const value = edited(decode(source), chooser(list));
    fc.pre(accepts(value) && source.includes("\n"));
    const result = encode(value, source);
    expect(result).not.toMatch(source.includes("\r\n") ? /\r(?!\n)|(?<!\r)\n/ : /\r/);
    expect(result.startsWith("\ufeff")).toBe(source.startsWith("\ufeff"));
  });

  property("an unrelated value keeps its meaning", 50, sources, sources, (source, other) => {
    const value = decode(other);
    expect(equal(decode(encode(value, source)), value, { ignoreOrder: source.includes("<<") })).toBe(true);
  });

  property(
    "a damaged source is rewritten rightly, or throws the decoder's error",
    300,
    sources,
    choices,
    (whole, list) => {
      const choose = chooser(list);
      const source = damaged(whole, choose);
      try {
        decode(source);
      } catch (error) {
        expect(error).toBeInstanceOf(OrderedError);
        return expect(() => encode([], source)).toThrow(error.message);
      }
      checkEdits(source, choose);
    },
  );

  property("a changed word or key is all that changes", 150, sources, fc.nat(), (source, choice) => {
    // Beside a merge of nothing, the value does not tell on which side of it a key stands.
    const words = source.match(source.includes("<<") ? /w\d+x/g : /[wk]\d+x/g);
    fc.pre(words !== null);
    const wanted = source.replace(words[choice % words.length], "changed");
    expect(encode(decode(wanted), source)).toBe(wanted);
  });

  property("reordering loses no comment", 100, sources, choices, (source, list) => {
    fc.pre(!source.includes("*a"));
    const reversed = (value) =>
      Array.isArray(value) ? value.toReversed() : isOrderedMap(value) ? value.reverse() : value;
    const result = encode(changedSomewhere(decode(source), chooser(list), reversed), source);
    expect(commentsOf(result).sort()).toEqual(commentsOf(source).sort());
  });

  property("an added member changes no token of the source", 100, sources, choices, (source, list) => {
    fc.pre(!source.includes("*a"));
    const choose = chooser(list);
    const grown = (value) => {
      if (Array.isArray(value)) return value.toSpliced(choose(value.length + 1), 0, "added");
      return isOrderedMap(value) ? value.insertAt(choose(value.size + 1), "added", "added") : value;
    };
    const tokens = (text) => text.match(/[\w.+~&!|>'"\\]+/g)?.filter((token) => !/added|^\.\.\.$/.test(token)) ?? [];
    expect(tokens(encode(changedSomewhere(decode(source), choose, grown), source)).sort()).toEqual(
      tokens(source).sort(),
    );
  });
});

property("under followAnchors, editing an anchor alone is editing its text", 100, text, (word) => {
  const source = "a: &x\n  k: old # c\nb: *x\nc:\n  <<: *x\n";
  const value = decodeYAML(source);
  const entry = OrderedMap.from([["k", word]]);
  const result = encodeYAML(value.set("a", entry), { source, followAnchors: true });
  expect(result).toBe(
    encodeYAML(
      value.mapValues(() => entry),
      { source },
    ),
  );
  expect(result).toMatch(/\nb: \*x\nc:\n {2}<<: \*x\n$/);
});

describe("a string stays one string", () => {
  const PIECES = [
    ..." \n\t\r#:,-?[]{}'\"\\&*!|>%\u0085\u2028\ufeff",
    "a",
    ": ",
    " #",
    "\n---\n",
    "\n...\n",
    "\nb: 1",
    "*/",
    "//",
    "<<",
  ];
  const strings = fc.oneof(text, fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 6 }));
  const PLACES = [
    "old # c",
    "'old' # c",
    '"old" # c',
    "| # c\n  old",
    ">- # c\n  old\n  too",
    "[old, 'old'] # c",
    "{old: old} # c",
    "# c\n- old",
    "# c\n  old: old",
    "!T old # c",
  ];

  property(
    "in every place in YAML, to this reader and to another",
    400,
    strings,
    fc.constantFrom(...PLACES),
    (string, place) => {
      const source = `first: ${place}\nlast: 1 # d\n`;
      const swap = (value) => {
        if (value instanceof Tagged) return new Tagged(value.tag, string);
        if (Array.isArray(value)) return [...value.map(swap), string];
        return isOrderedMap(value) ? OrderedMap.from([[string, string]]) : string;
      };
      const value = decodeYAML(source).update("first", swap);
      const result = encodeYAML(value, { source });
      expect(equal(decodeAllYAML(result), [value])).toBe(true);
      expect(result).toMatch(/ # c\n([^]*\n)?last: 1 # d\n$/);
      const read = (yaml) => parse(yaml, { mapAsMap: true, logLevel: "error" });
      expect(read(result)).toEqual(read(encodeYAML(value)));
    },
  );

  property("in JSON with comments", 200, strings, (string) => {
    const result = encodeJSON(new Map([[string, [string, string]]]), {
      source: '{"\\/": ["\\u00e9\\n"] /* c */} // d',
      jsonc: true,
    });
    expect(equal(decodeJSON(result, { jsonc: true }), OrderedMap.from([[string, [string, string]]]))).toBe(true);
    expect(result.endsWith("} // d")).toBe(true);
  });
});
