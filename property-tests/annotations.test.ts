// Locations hold their text, annotations are read back, and neither they nor other sources change a value.

import fc from "fast-check";
import { equal, isOrderedMap, OrderedError, Tagged } from "persistent-ordered-map";
import { decodeJSON, encodeJSON, locateJSON } from "persistent-ordered-map/json";
import { decodeAllYAML, decodeYAML, encodeAllYAML, locateAllYAML } from "persistent-ordered-map/yaml";
import { parseAllDocuments } from "yaml";
import { property } from "./support/check.js";
import { choices, chooser, edited, jsonSource, yamlSource } from "./support/sources.js";
import { text } from "./support/values.js";

const jsonc = { jsonc: true };
const FORMATS = [
  {
    name: "YAML",
    generate: yamlSource,
    decode: decodeAllYAML,
    encode: encodeAllYAML,
    locate: locateAllYAML,
    decodeOne: (written) => decodeYAML(written),
    // The stream itself has no location.
    shortestPath: 1,
  },
  {
    name: "JSON",
    generate: jsonSource,
    decode: (source) => decodeJSON(source, jsonc),
    encode: (value, options) => encodeJSON(value, { ...options, ...jsonc }),
    locate: (source) => locateJSON(source, jsonc),
    decodeOne: (written) => decodeJSON(written, jsonc),
    shortestPath: 0,
  },
];

const untagged = (value) => (value instanceof Tagged ? value.value : value);

/** Every path in a value, with what is there. */
function entriesOf(value, path = []) {
  const content = untagged(value);
  const members = isOrderedMap(content) || Array.isArray(content) ? [...content.entries()] : [];
  return [[path, value], ...members.flatMap(([step, member]) => entriesOf(member, [...path, step]))];
}

const PIECES = [
  ..." \n\r\t#:,-[]{}'\"&*!|>%\0\x85\u2028\ufeff",
  "😀",
  "a",
  "1",
  "- ",
  ": ",
  "---",
  "*/",
  "/*",
  "//",
  '"k": ',
];
const anyText = fc.oneof(text, fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 5 }));
const writable = fc.string({
  unit: fc.constantFrom(...PIECES.filter((piece) => !"\r\0\x85\u2028\ufeff".includes(piece))),
  maxLength: 5,
});

describe.each(FORMATS)("$name", ({ generate, decode, encode, locate, decodeOne, shortestPath }) => {
  // Each word gets a character that takes two code units.
  const sources = choices.map((list) => generate(chooser(list)).replace(/[wkc]\d+x/g, "$&😀"));
  const entriesIn = (source) => entriesOf(decode(source)).filter(([path]) => path.length >= shortestPath);

  /** The annotated source, or nothing if the encoder refuses the annotation by its path. */
  function annotated(source, annotation) {
    try {
      const result = encode(decode(source), { source, annotations: [annotation] });
      expect(equal(decode(result), decode(source))).toBe(true);
      return result;
    } catch (error) {
      if (!(error instanceof OrderedError)) throw error;
      expect(error.path).toEqual(annotation.path);
      return undefined;
    }
  }

  property("every path has a span that holds its text, at its line and column", 100, sources, (source) => {
    const at = locate(source);
    for (const [path, value] of entriesIn(source)) {
      const found = at(path);
      for (const { line, column, start, end, text } of found.key ? [found, found.key] : [found]) {
        const before = source.slice(0, start).replace("\ufeff", "").split(/\r?\n/);
        expect([source.slice(start, end), before.length, before.at(-1).length + 1]).toEqual([text, line, column]);
      }
      expect(found.key && decodeOne(found.key.text)).toBe(typeof path.at(-1) === "string" ? path.at(-1) : undefined);
      // Only a text of one line with no alias can be read alone.
      if (!/[\n*]/.test(found.text) && !(value instanceof Tagged))
        expect(equal(decodeOne(found.text), value)).toBe(true);
    }
  });

  property(
    "a comment that was set is read back, and no other is touched",
    300,
    sources,
    fc.nat(),
    fc.boolean(),
    writable,
    (source, choice, isAbove, given) => {
      const entries = entriesIn(source);
      const [path] = entries[choice % entries.length];
      const field = isAbove ? "commentAbove" : "comment";
      const result = annotated(source, { path, [field]: given });
      fc.pre(result !== undefined);
      expect(locate(result)(path)[field]).toBe(isAbove ? given : given.replaceAll("\n", " "));
      const old = locate(source)(path)[field] ?? "";
      const commentsOf = (written) => written.match(/c\d+x/g) ?? [];
      expect(commentsOf(result)).toEqual(commentsOf(source).filter((comment) => !old.includes(comment)));
      if (path.length > shortestPath)
        expect(locate(annotated(result, { path, [field]: null }))(path)[field]).toBeUndefined();
    },
  );

  property(
    "no annotation changes the value, whatever its text",
    300,
    sources,
    fc.nat(),
    fc.constantFrom("comment", "commentAbove", "text"),
    anyText,
    (source, choice, field, given) => {
      const entries = entriesIn(source);
      const [path] = entries[choice % entries.length];
      const result = annotated(source, { path, [field]: field === "text" ? locate(source)(path).text + given : given });
      if (result === undefined || generate !== yamlSource) return;
      const read = (yaml) =>
        parseAllDocuments(yaml, { version: "1.1", logLevel: "silent" }).map(({ errors }) => errors.length);
      // The package finds a fault in some valid sources, such as a dash directly after a byte-order mark.
      // A comment can take such a fault away, but must add none.
      const before = read(source);
      expect(read(result).map((count, i) => Math.max(count, before[i]))).toEqual(before);
    },
  );

  property("giving back every location as an annotation changes nothing", 50, sources, (source) => {
    const at = locate(source);
    const annotations = entriesIn(source).map(([path]) => {
      const { comment = null, commentAbove = null, text } = at(path);
      return { path, comment, commentAbove, text: /[\r\n]/.test(text) ? undefined : text };
    });
    expect(encode(decode(source), { source, annotations })).toBe(source);
  });

  property("other sources never change the value", 100, sources, sources, choices, (source, other, list) => {
    const choose = chooser(list);
    const value = edited(decode(other), choose);
    fc.pre(shortestPath === 0 || Array.isArray(value));
    const result = encode(value, { source: choose([source, encode(value, { source })]), otherSources: [other] });
    expect(equal(decode(result), value, { ignoreOrder: (source + other).includes("<<") })).toBe(true);
  });

  property("a word that another source changed is written as it is there", 100, sources, fc.nat(), (source, choice) => {
    const words = source.match(/(?<=["' ])w\d+x😀/g);
    fc.pre(words !== null);
    const word = words[choice % words.length];
    const theirs = source.replace(`"${word}"`, '"\\u0041"').replace(`'${word}'`, "'A'").replace(word, "A");
    expect(encode(decode(theirs), { source, otherSources: [theirs] })).toBe(theirs);
  });
});
