import { decodeAllYAML, decodeYAML, encodeYAML } from "persistent-ordered-map/yaml";
import { errorOf } from "../../support.js";

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");
const refusal = (option) => ({
  code: "LIMIT_EXCEEDED",
  message: expect.stringContaining(option),
  line: expect.any(Number),
});

test.each([
  ["nested brackets", "maxDepth", "[".repeat(100_000)],
  ["nested dashes", "maxDepth", "- ".repeat(100_000)],
  ["nested pairs in brackets", "maxDepth", "[a: ".repeat(200) + "]".repeat(200)],
  ["depth built from aliases", "maxDepth", `- &a0 []\n${lines(300, (i) => `- &a${i + 1} [*a${i}]`)}`],
  ["doubling aliases", "maxExpandedNodes", `- &a0 [x]\n${lines(60, (i) => `- &a${i + 1} [*a${i}, *a${i}]`)}`],
  ["a chain of merges", "maxExpandedNodes", `- &a0 {}\n${lines(3000, (i) => `- &a${i + 1} {<<: *a${i}, k${i}}`)}`],
  [
    "merges of an enclosing mapping",
    "maxExpandedNodes",
    `&a\n${lines(2000, (i) => `k${i}: 1`)}\nb:\n${lines(2000, () => "- {<<: *a, b: 0}")}`,
  ],
])("%s: refused by %s, again and again", (_, option, text) => {
  for (let i = 0; i < 3; i++) expect(errorOf(() => decodeYAML(text))).toMatchObject(refusal(option));
});

test("16 MiB of [1,1,…] is refused before it is all parsed", () => {
  expect(errorOf(() => decodeYAML(`[${"1,".repeat(2 ** 23 - 1)}]`))).toMatchObject({
    ...refusal("maxNodes"),
    column: 2_000_000,
  });
});

test.each(["-\n", "---\n", "? \n", "%A\n"])("a flood of %j is refused by its tokens", (line) => {
  expect(errorOf(() => decodeAllYAML(line.repeat(100_000), { maxNodes: 1000 }))).toMatchObject({
    ...refusal("maxNodes"),
    line: 1001,
  });
});

test("nodes are counted exactly, over all documents", () => {
  const text = "- &a {k: [1]}\n- *a\n---\nx";
  expect(decodeAllYAML(text, { maxNodes: 7, maxExpandedNodes: 10 })).toHaveLength(2);
  expect(errorOf(() => decodeAllYAML(text, { maxNodes: 6 }))).toMatchObject(refusal("maxNodes"));
  expect(errorOf(() => decodeAllYAML(text, { maxExpandedNodes: 9 }))).toMatchObject(refusal("maxExpandedNodes"));
});

test("long runs of blank lines and comments change neither values nor positions", () => {
  const gap = "\n \n  # note\n".repeat(2000);
  const text = `a:${gap}b: |\n  x\n\n\n\n\n  y\nc: [1,${gap} 2]${gap}`;
  expect(JSON.stringify(decodeYAML(text, { maxNodes: 20 }))).toBe('{"a":null,"b":"x\\n\\n\\n\\n\\ny\\n","c":[1,2]}');
  expect(errorOf(() => decodeYAML(`${text}~: 1`, { maxNodes: 20 }))).toMatchObject({
    code: "INVALID_KEY",
    line: text.split("\n").length,
  });
});

test("maxDepth can be raised to 500, and no further", () => {
  const deep = (depth) => "{a: ".repeat(depth) + "}".repeat(depth);
  const options = { maxDepth: Infinity };
  expect(decodeYAML(encodeYAML(decodeYAML(deep(500), options)), options).size).toBe(1);
  expect(errorOf(() => decodeYAML(deep(501), options))).toMatchObject(refusal("cannot be raised"));
});

test("a shallow node is held to the limits when it is decoded", () => {
  const top = decodeYAML(`a0: &a0 [x]\n${lines(60, (i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`)}`, {
    shallow: true,
  });
  expect(decodeYAML(top.get("a1"))).toEqual([["x"], ["x"]]);
  expect(errorOf(() => decodeYAML(top.get("a60")))).toMatchObject(refusal("maxExpandedNodes"));
});

describe("a long text that is used many times", () => {
  const long = "x".repeat(20_000);

  test.each([
    ["an alias as a key", (uses) => `- &a ${long}\n${lines(uses, () => "- *a : 1")}`],
    ["a merged key", (uses) => `- &a {? ${long} : 1}\n${lines(uses, () => "- <<: *a")}`],
    ["a tag prefix", (uses) => `%TAG !a! ${long}\n---\n- 0\n${lines(uses, () => "- !a!b c")}`],
  ])("counts against maxLength as %s", (_, textOf) => {
    expect(decodeYAML(textOf(100), { maxLength: 30_000 })).toHaveLength(101);
    expect(errorOf(() => decodeYAML(textOf(1000)))).toMatchObject(refusal("maxLength"));
    expect(decodeYAML(textOf(1000), { maxLength: Infinity })).toHaveLength(1001);
  });

  test("is read once as a merged value", () => {
    const toBigInt = jest.spyOn(globalThis, "BigInt");
    const list = decodeYAML(`- &a {k: ${"1".repeat(300)}}\n${lines(50, () => "- <<: *a")}`);
    const { length } = toBigInt.mock.calls;
    toBigInt.mockRestore();
    expect([length, list[50].get("k")]).toEqual([1, BigInt("1".repeat(300))]);
  });
});

test("a %TAG directive counts as a node in each document that inherits it", () => {
  const stream = (version) => `%YAML ${version}\n${lines(10, (i) => `%TAG !a${i}! x`)}\n${"--- a\n".repeat(10)}`;
  expect(decodeAllYAML(stream("1.2"), { maxNodes: 99 })).toHaveLength(10);
  expect(decodeAllYAML(stream("1.1"), { maxNodes: 100 })).toHaveLength(10);
  expect(errorOf(() => decodeAllYAML(stream("1.1"), { maxNodes: 99 }))).toMatchObject(refusal("maxNodes"));
});
