import { Tagged, toPlain } from "persistent-ordered-map";
import { decodeYAML, toYAMLNode } from "persistent-ordered-map/yaml";
import { Alias, Document, Pair, parse, parseDocument, Scalar, YAMLMap, YAMLSeq } from "yaml";
import { errorOf, nested } from "../../support.js";

describe.each([{}, { merge: true }, { version: "1.1" }])("in a Document with %j", (options) => {
  const holding = (value) => Object.assign(new Document(undefined, options), { contents: toYAMLNode(value) });

  test("a text key << stays a key, also when its pair is cloned or moved", () => {
    const data = { "<<": { b: 1 }, list: [{ "<<": "<<" }] };
    const moved = new Document({}, options);
    moved.contents.items.push(...toYAMLNode(data).items);
    for (const document of [holding(data), holding(data).clone(), moved]) {
      expect(toPlain(decodeYAML(String(document)))).toEqual(data);
      expect(toPlain(decodeYAML(document))).toEqual(data);
      expect(parse(String(document), options)).toEqual(data);
      expect(document.toJS()).toEqual(data);
    }
  });

  test("a real merge beside it stays a merge", () => {
    const document = parseDocument("<<: {a: 1}", options);
    document.contents.items.push(...toYAMLNode({ "<<": 2 }).items);
    expect(toPlain(decodeYAML(String(document)))).toEqual({ a: 1, "<<": 2 });
  });

  test.each([new Tagged("!!binary", "aGk="), new Tagged("!!timestamp", "2020-01-01")])(
    "%p is written as it is",
    (value) => {
      expect(decodeYAML(String(holding([value])))).toEqual([value]);
      expect(decodeYAML(holding([value]))).toEqual([value]);
    },
  );
});

test.each(['"<<": {a: 1}', "!!str <<: {a: 1}", "? |-\n  <<\n: {a: 1}"])("%j is no merge", (text) => {
  for (const input of [text, parseDocument(text, { merge: true })]) {
    expect(toPlain(decodeYAML(input))).toEqual({ "<<": { a: 1 } });
    expect([...decodeYAML(input, { shallow: true }).keys()]).toEqual(["<<"]);
  }
});

test("bare data under << is refused with the way to merge it", () => {
  const document = parseDocument("a: 1");
  document.set("<<", { b: 1 });
  expect(errorOf(() => decodeYAML(document)).message).toContain("createNode");
});

test.each([
  ["INCOMPATIBLE_TYPES", Object.assign(new YAMLMap(), { items: [null] })],
  ["INCOMPATIBLE_TYPES", Object.assign(new YAMLSeq(), { items: null })],
  ["INCOMPATIBLE_TYPES", Object.assign(new Scalar(1), { tag: 5 })],
  ["INCOMPATIBLE_TYPES", Object.assign(new Scalar(1), { source: null })],
  ["INCOMPATIBLE_TYPES", new Alias()],
  ["SYNTAX", new Scalar(new Date(NaN))],
])("a malformed node throws %s: %#", (code, node) => {
  expect(errorOf(() => decodeYAML(node)).code).toBe(code);
});

test.each(["key", "value"])("a pair that is its own %s is refused", (side) => {
  const pair = new Pair("a", 1);
  pair[side] = pair;
  expect(errorOf(() => decodeYAML(Object.assign(new YAMLMap(), { items: [pair] }))).code).toBe("LIMIT_EXCEEDED");
});

describe("data with shared parts", () => {
  const doubled = (depth) => nested(depth, (inner) => [inner, inner], 0);

  test("is refused before it is written out", () => {
    const document = parseDocument("a: 1");
    document.set("b", doubled(60));
    expect(errorOf(() => decodeYAML(document))).toMatchObject({ code: "LIMIT_EXCEEDED", path: ["b"] });
    expect(errorOf(() => toYAMLNode({ a: doubled(60) })).code).toBe("LIMIT_EXCEEDED");
  });

  test("gets a node for each use, so that an edit changes only one", () => {
    const { items } = toYAMLNode(doubled(17));
    expect(items[0]).not.toBe(items[1]);
  });
});
