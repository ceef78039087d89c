import { Tagged } from "persistent-ordered-map";
import { decodeYAML, encodeAllYAML, encodeYAML } from "persistent-ordered-map/yaml";
import { errorOf } from "../../support.js";

test("the output is in block style, with no anchors and no folded lines", () => {
  const shared = { n: 1 };
  const long = "word ".repeat(40).trim();
  expect(encodeYAML({ a: shared, b: [shared, [], {}], long, script: "x\n  y\n", none: null })).toBe(
    `a:\n  "n": 1\nb:\n  - "n": 1\n  - []\n  - {}\nlong: ${long}\nscript: |\n  x\n    y\nnone: null\n`,
  );
});

test.each(["no", "10:00", "0644", "1_000", "2020-01-01", "<<", "=", "1.2.3", "---", "*a", "a: b", " a", ""])(
  "%j is quoted",
  (text) => {
    expect(encodeYAML({ [text]: text })).toBe(`"${text}": "${text}"\n`);
  },
);

test.each([
  [1e21, "1.0e+21"],
  [2 ** 53, "9.007199254740992e+15"],
  [1e-7, "1.0e-7"],
  [-0, "-0.0"],
  [NaN, ".nan"],
  [2n ** 64n, "18446744073709551616"],
  ["\x85\u2028\x7f", '"\\u0085\\u2028\\u007f"'],
  [new Tagged("!!binary", "aGk="), "!!binary aGk="],
  [new Tagged("tag:example.com,2000:x", "1"), '!<tag:example.com,2000:x> "1"'],
])("%p is written as %s", (value, text) => {
  expect(encodeYAML(value)).toBe(`${text}\n`);
});

test.each(["!a b", "!a\n: b", "!!str", "!", "!!"])("the tag %j, which would change the document, is refused", (tag) => {
  expect(errorOf(() => encodeYAML([new Tagged(tag, "x")]))).toMatchObject({ code: "UNSUPPORTED_SOURCE", path: [0] });
});

test("a tag around a tag is refused", () => {
  expect(errorOf(() => encodeYAML(new Tagged("!a", new Tagged("!b", 1)))).code).toBe("UNSUPPORTED_SOURCE");
});

test.each([["x".repeat(1100)], ["\x85".repeat(200)]])("a key too long for one line survives any indent: %#", (key) => {
  const value = decodeYAML(JSON.stringify([{ [key]: { a: 1, b: 2 } }]));
  for (const indent of [2, 3, 4]) expect(decodeYAML(encodeYAML(value, { indent }))).toEqual(value);
});

test("indent sets the spaces for each level", () => {
  expect(encodeYAML({ a: { b: 1 } }, { indent: 4 })).toBe("a:\n    b: 1\n");
  expect(errorOf(() => encodeYAML({}, { indent: 0 })).code).toBe("INCOMPATIBLE_TYPES");
});

test("several documents are set apart by ---", () => {
  expect(encodeAllYAML([{ a: 1 }, null])).toBe("a: 1\n---\nnull\n");
  expect(errorOf(() => encodeAllYAML(decodeYAML("a: 1"))).code).toBe("INCOMPATIBLE_TYPES");
});

test("a long document is written whole and in order", () => {
  const items = Array.from({ length: 5000 }, (_, i) => ({ id: i, tags: ["é"] }));
  expect(encodeYAML(items)).toBe(items.map(({ id }) => `- id: ${id}\n  tags:\n    - é\n`).join(""));
});
