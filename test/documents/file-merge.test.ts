import { getIn, OrderedMap } from "persistent-ordered-map";
import { mergeJSON } from "persistent-ordered-map/json";
import { decodeYAML, mergeYAML } from "persistent-ordered-map/yaml";

const mergeJSONC = (base, mine, theirs, options) => mergeJSON(base, mine, theirs, { ...options, jsonc: true });
const summary = ({ conflicts }) =>
  conflicts.map(({ kind, path, mineText, theirsText }) => [kind, path, mineText, theirsText]);

function expectMerge([base, mine, theirs, text], merge = mergeYAML) {
  expect(merge(base, mine, theirs)).toEqual({ text, conflicts: [] });
  expect(merge(base, theirs, mine)).toEqual({ text, conflicts: [] });
}

describe("both changes are kept", () => {
  test.each([
    ["a comment and a value", "a: 1\n", "a: 1  #low\n", "a: 8.10\n", "a: 8.10  #low\n"],
    ["a key's spelling and a value", "on: 1\n", '"on": 1\n', "on: 2\n", '"on": 2\n'],
    ["a core tag and a comment", "a: '1'\n", "a: !!str 1\n", "a: '1' # c\n", "a: !!str 1 # c\n"],
    ["a removed comment and a value", "# x\na: 1 # y\n", "a: 1\n", "# x\na: 2 # y\n", "a: 2\n"],
    ["a block for brackets and an item", "a: [x]\n", "a:\n  - x\n", "a: [x, z]\n", "a:\n  - x\n  - z\n"],
    [
      "a block for brackets and a move",
      "a: [x]\nb: 1\nc: 1\n",
      "a:\n  - x\nb: 1\nc: 1\n",
      "b: 1\nc: 1\na: [x]\n",
      "b: 1\nc: 1\na:\n  - x\n",
    ],
    [
      "an indentation and a value",
      "a:\n  b: 1\n  c: 1\n",
      "a:\n    b: 1\n    c: 1\n",
      "a:\n  b: 2\n  c: 1\n",
      "a:\n    b: 2\n    c: 1\n",
    ],
    ["a new key and a comment", "a: 1 # x\n", "b: 1 # x\n", "a: 1 # y\n", "b: 1 # y\n"],
    [
      "a tag and a line of its string",
      "a: !Sub |\n  x\n  y\n",
      "a: |\n  x\n  y\n",
      "a: !Sub |\n  x\n  z\n",
      "a: |\n  x\n  z\n",
    ],
    ["two lines of a folded string", "a: >\n  x\n  y\n", "a: >\n  X\n  y\n", "a: >\n  x\n  Y\n", "a: >\n  X\n  Y\n"],
    [
      "a header and the entry below it",
      "# x\n\na: 1\nb: 1\nc: 1\n",
      "# x\n\nb: 1\nc: 1\na: 1\n",
      "# y\n\na: 2\nb: 1\nc: 1\n",
      "# y\n\nb: 1\nc: 1\na: 2\n",
    ],
    [
      "a header and two deletes",
      "# x\n\na: 1\nb: 1\nc: [1]\n",
      "# x\n\nb: 1\nc: [1] # z\n",
      "# x\n\na: 1\nc: [2]\n",
      "# x\n\nc: [2] # z\n",
    ],
    [
      "a comment below an entry that moves",
      "a:\n  x: 1\nb: 1\nc: 1\nd: 1\n",
      "b: 1\nc: 1\nd: 1\na:\n  x: 1\n",
      "a:\n  x: 1\n  # y: 2\nb: 1\nc: 1\nd: 1\n",
      "b: 1\nc: 1\nd: 1\na:\n  x: 1\n  # y: 2\n",
    ],
    ["a comment on an item that goes between brackets", "a:\n  - x\n", "a: [x]\n", "a:\n  - x # c\n", "# c\na: [x]\n"],
    ["a new anchor and a value", "a: 1\n", "a: &x 1\nb: *x\n", "a: 2\n", "a: &x 2\nb: *x\n"],
    [
      "a new anchor on a mapping",
      "a: {k: 1}\n",
      "a: &x {k: 1}\nb:\n  <<: *x\n",
      "a: {k: 2}\n",
      "a: &x {k: 2}\nb:\n  <<: *x\n",
    ],
    [
      "a new alias and an anchor's new name",
      "a: &x 1\nb: 1\n",
      "a: &y 1\nb: 1\n",
      "a: &x 1\nb: *x\n",
      "a: &y 1\nb: *y\n",
    ],
    [
      "an override and the anchor's value",
      "a: &x {k: 1}\nb: {<<: *x}\n",
      "a: &x {k: 2}\nb: {<<: *x}\n",
      "a: &x {k: 1}\nb: {<<: *x, k: 3}\n",
      "a: &x {k: 2}\nb: {<<: *x, k: 3}\n",
    ],
    [
      "a value and the character that masks aliases",
      'a: &x "\\ue000"\n',
      'a: &x "\\ue000" # \ue001\n',
      'a: &x "\\ue000x"\nb: *x\n',
      'a: &x "\\ue000x" # \ue001\nb: *x\n',
    ],
    ["a new document and a value", "a: 1\n", "a: 1 # c\n---\nb: 1\n", "a: 2\n", "a: 2 # c\n---\nb: 1\n"],
    ["a document that is null", "~\n---\na: 1\n", "~\n---\na: 1 # c\n", "~\n---\na: 2\n", "~\n---\na: 2 # c\n"],
    [
      "a document among empty ones",
      "---\n---\na: 1\n---\n",
      "---\n---\na: 1 # c\n---\n",
      "---\n---\na: 2\n---\n",
      "---\n---\na: 2 # c\n---\n",
    ],
    ["line ends and a value", "a: 1\nb: 1\n", "\ufeffa: 1\r\nb: 1", "a: 1\nb: 2\n", "\ufeffa: 1\r\nb: 2"],
    [
      "odd line ends",
      "a: 1\r\nb: 1\nc: 1\n",
      "a: 1\r\nb: 1\nc: 1 # x\n",
      "a: 1\r\nb: 1\nc: 2\n",
      "a: 1\r\nb: 1\nc: 2 # x\n",
    ],
  ])("%s", (_, ...texts) => expectMerge(texts));

  test("in JSON", () => {
    expectMerge(['{"a":1,"b":[1]}', '{"a":1.0,"b":[1]}', '{"a":1,"b":[1,2e3]}', '{"a":1.0,"b":[1,2e3]}'], mergeJSON);
    expectMerge(
      ["[\n  1\n]", "[\n  1 /* x */\n  // y\n]", "// z\n[\n  2\n]", "// z\n[\n  2 /* x */\n  // y\n]"],
      mergeJSONC,
    );
  });

  test("in a file that was empty", () => {
    expect(mergeYAML("# top\n", "# top\na: 1\n", "# top\nb: 2\n")).toEqual({
      text: "# top\na: 1\nb: 2\n",
      conflicts: [],
    });
    expect(mergeYAML("", "- a\n", "- b\n")).toEqual({ text: "- a\n- b\n", conflicts: [] });
  });
});

describe("the structure overrules clean lines", () => {
  test("that pass a spelling to another item", () => {
    const step = (name, python) => `- name: ${name}\n  on: push\n  python: ${python}\n`;
    expectMerge([
      step("a", 3.1) + step("b", 3.1),
      step("b", 3.1) + step("a", 3.1),
      step("a", "3.10") + step("b", 3.1),
      step("b", 3.1) + step("a", "3.10"),
    ]);
  });

  test("that double a comment which both sides moved", () => {
    const { text } = mergeYAML(
      "a: 1\nb: 1\n# x\n\nc: 1\nd: 1\ne: 1\n",
      "# x\na: 1\nb: 1\n\nc: 1\nd: 1\ne: 1\n",
      "a: 1\nb: 1\n\nc: 1\nd: 1\ne: 1\n# x\n",
    );
    expect(text).toBe("# x\na: 1\nb: 1\n\nc: 1\nd: 1\ne: 1\n");
  });
});

describe("a conflict", () => {
  // The texts, the conflict, and the index of the text that wins by default.
  test.each([
    [
      "a comment against a delete",
      ["a: 1\nb: 1\n", "b: 1\n", "a: 1 # keep\nb: 1\n"],
      ["delete", ["a"], undefined, "1"],
      2,
    ],
    [
      "an inner comment against a delete",
      ["- a: 1\n- b\n", "- a: 1 # keep\n- b\n", "- b\n"],
      ["delete", [0], "a: 1", undefined],
      1,
    ],
    [
      "a spelling in a moved item against a delete",
      ["- a\n- b\n- {x: y, z: 1}\n", "- {x: 'y', z: 1}\n- a\n- b\n", "- a\n- b\n"],
      ["delete", [2], "{x: 'y', z: 1}", undefined],
      1,
    ],
    ["a spelling against a value", ["a: 3.1\n", "a: 3.10\n", "a: 3.9\n"], ["value", ["a"], "3.10", "3.9"], 2],
    ["two spellings of a new value", ["a: 3.9\n", "a: 3.10\n", "a: 3.1\n"], ["value", ["a"], "3.10", "3.1"], 1],
    ["a new key against a delete", ["a: x\nb: 1\n", "c: x\nb: 1\n", "b: 1\n"], ["delete", ["c"], "x", undefined], 1],
    ["two comments above", ["# x\na: 1\n", "# m\na: 1\n", "# t\na: 1\n"], ["value", ["a"], "m", "t"], 1],
    ["two footers", ["a: 1\n# x\n", "a: 1\n# m\n", "a: 1\n"], ["value", [], "m", undefined], 1],
    [
      "an anchor's value, once",
      ["a: &x 1\nb: *x\n", "a: &x 2\nb: *x\n", "a: &x 3\nb: *x\n"],
      ["value", ["a"], "2", "3"],
      1,
    ],
    [
      "a second document",
      ["1\n---\na: 1\n", "1\n---\na: 2 # m\n", "1\n---\na: 1.10\n"],
      ["value", [1, "a"], "2", "1.10"],
      1,
    ],
  ])("of %s", (_, texts, conflict, winner) => {
    const merged = mergeYAML(...texts);
    expect([merged.text, summary(merged)]).toEqual([texts[winner], [conflict]]);
    expect(["mine", "theirs"].map((side) => mergeYAML(...texts, { resolve: () => side }).text)).toEqual(texts.slice(1));
  });

  test("of two new keys for one scalar keeps one of them", () => {
    const texts = ["# c\na: x\n", "# c\nm: x\n", "# c\nt: x\n"];
    const merged = mergeYAML(...texts);
    expect([merged.text, merged.conflicts.map(({ path }) => path)]).toEqual([texts[1], [["m"], ["t"]]]);
    expect(mergeYAML(...texts, { resolve: () => "theirs" }).text).toBe(texts[2]);
  });

  test("of an alias whose anchor is gone writes it out, with its spellings", () => {
    const texts = ["a: &x [3.10, 'y']\nb: 1\n", "b: 1\n", "a: &x [3.10, 'y']\nb: 1\nc: *x\n"];
    const merged = mergeYAML(...texts);
    expect([merged.text, summary(merged)]).toEqual([
      "b: 1\nc:\n  - 3.10\n  - 'y'\n",
      [["value", ["c"], undefined, "*x"]],
    ]);
    expect(mergeYAML(...texts, { resolve: () => "mine" }).text).toBe("b: 1\n");
  });

  test("of an alias that another anchor of its name would capture", () => {
    const merged = mergeYAML("a: &x 1\nb: [0]\n", "a: &x 1\nb: [&x 2]\n", "a: &x 1\nb: [0, *x]\n");
    expect([merged.text, merged.conflicts.length]).toEqual(["a: &x 1\nb: [&x 2, 1]\n", 1]);
  });

  test("of a comment on an item that one side moved and the other deleted is listed", () => {
    const merged = mergeYAML("- a\n- b\n- c\n", "- b # x\n- a\n- c\n", "- a\n- c\n");
    expect([merged.text, summary(merged)]).toEqual(["- b # x\n- a\n- c\n", [["delete", [1], "b", undefined]]]);
  });

  test("of a comment that has no place is listed", () => {
    const { text, conflicts } = mergeJSONC("[1, 2]", "[1, /* m */ 2]", "[/* t */ 1, 2]");
    expect([text, conflicts]).toEqual([
      "[1, /* m */ 2]",
      [{ kind: "value", path: [], isComment: true, theirs: "t", theirsText: "t", line: 1 }],
    ]);
  });

  test("has decoded values, and the line of its entry in the result", () => {
    const texts = ["d: &d {k: 1}\ne: 1\n", "# new\nd: &d {k: 1}\ne: {<<: *d}\n", "d: &d {k: 1}\ne: 0644\n"];
    expect(mergeYAML(...texts).conflicts).toEqual([
      {
        kind: "value",
        path: ["e"],
        base: 1,
        mine: OrderedMap.from([["k", 1]]),
        theirs: 420,
        mineText: "{<<: *d}",
        theirsText: "0644",
        line: 3,
      },
    ]);
  });

  test("takes a value of one's own, unless it is about a comment", () => {
    const resolve = () => ({ value: { x: [1] } });
    expect(mergeJSON('{"a":1}', '{"a":2}', '{"a":3}', { resolve }).text).toBe('{"a":{"x":[1]}}');
    expect(() => mergeYAML("a: 1 # x\n", "a: 1 # m\n", "a: 1 # t\n", { resolve })).toThrow(
      /"mine" or "theirs" for a comment/,
    );
  });

  test("is between markers only if it is left open, and is asked about once", () => {
    const file = (a, b, c) => `a: ${a}\r\nb: ${b}\r\nx: 0\r\nc: ${c}`;
    const resolve = jest.fn(({ path }) => (path[0] === "a" ? "theirs" : undefined));
    const { text, conflicts } = mergeYAML(file(1, 1, 1), file(2, 2, 2), file(3, 3, 3), { resolve, markers: true });
    const marked = (key) => `<<<<<<< mine\r\n${key}: 2\r\n=======\r\n${key}: 3\r\n>>>>>>> theirs`;
    expect(text).toBe(`a: 3\r\n${marked("b")}\r\nx: 0\r\n${marked("c")}`);
    expect([conflicts.map(({ line }) => line), resolve.mock.calls.length]).toEqual([[1, 2, 8], 3]);
  });
});

describe("the options of merge3", () => {
  const job = (key, timeout, more = "") => `${key}:\n${more}  os: linux\n  timeout: ${timeout}\n  run: make\nlint: 1\n`;
  const texts = [job("test", 1), job("test", "1.50 # slow"), job("unit", 1, "  needs: lint\n")];
  const followed = job("unit", "1.50 # slow", "  needs: lint\n");
  const same = ({ isGuess }) => (isGuess ? "same" : undefined);

  test("a guess is a conflict, and is followed with its notes if it is accepted", () => {
    expect(mergeYAML(...texts).conflicts).toMatchObject([
      { kind: "delete", isGuess: true, path: ["test"], theirsPath: ["unit"] },
    ]);
    expect(mergeYAML(...texts, { resolve: same }).text).toBe(followed);
    const { conflicts } = mergeYAML(texts[0], "lint: 1\n", texts[2], { resolve: same });
    expect(conflicts.map(({ kind, isGuess }) => [kind, isGuess])).toEqual([
      ["delete", true],
      ["delete", undefined],
    ]);
  });

  test("identify follows an entry", () => {
    expect(mergeYAML(...texts, { identify: (value) => getIn(value, ["run"]) })).toEqual({
      text: followed,
      conflicts: [],
    });
  });

  test("idOf sees the keys that a merge key brings", () => {
    const file = (items) => `d: &d {name: x}\nl: [${items}]\n`;
    const idOf = (item) => item.get("name");
    const { text } = mergeYAML(
      file("{<<: *d, a: 1}"),
      file("{<<: *d, a: 2}"),
      file("{name: y, a: 1}, {<<: *d, a: 1, b: 1}"),
      { idOf },
    );
    expect(text).toBe(file("{name: y, a: 1}, {<<: *d, a: 2, b: 1}"));
  });
});

describe("the input", () => {
  test("comes back exactly if only one side has changed", () => {
    const [base, odd] = ["a: 1\n", "\ufeffa:   2 \r\n\n#"];
    expect(
      [
        [base, odd],
        [odd, base],
        [odd, odd],
      ].map((sides) => mergeYAML(base, ...sides).text),
    ).toEqual([odd, odd, odd]);
  });

  test("can be bytes", () => {
    const texts = ["a: é\n", "a: é # c\n", "a: ü\n"].map((text) => Buffer.from(`\ufeff${text}`, "utf16le"));
    expect(mergeYAML(...texts).text).toBe("\ufeffa: ü # c\n");
  });

  test.each(["base", "mine", "theirs"])("is named if %s does not parse", (name) => {
    for (const texts of [
      { base: "1", mine: "2", theirs: "3" },
      { base: "1", mine: "1", theirs: "1" },
    ]) {
      const error = { code: "SYNTAX", line: 2, message: expect.stringContaining(`in ${name}, `) };
      expect(() => mergeJSON(...Object.values({ ...texts, [name]: "[\n}" }))).toThrow(expect.objectContaining(error));
    }
  });

  test("is read with the decoder's options", () => {
    const texts = ["a: 1\na: 2\n", "a: 1\na: 2 # c\n", "a: 1\na: 3\n"];
    expect(() => mergeYAML(...texts)).toThrow(expect.objectContaining({ code: "DUPLICATE_KEY" }));
    expect(mergeYAML(...texts, { duplicateKeys: "last" }).text).toBe("a: 1\na: 3 # c\n");
    expect(() => mergeYAML("1", "2", "3333", { maxLength: 3 })).toThrow(/in theirs, .*maxLength/);
  });

  test.each([[{ markers: "yes" }], [{ resolve: "mine" }], [{ identify: 1 }], ["theirs"]])(
    "is not merged with the options %j",
    (options) => {
      expect(() => mergeYAML("1", "1", "1", options)).toThrow(expect.objectContaining({ code: "INCOMPATIBLE_TYPES" }));
    },
  );
});

test.each([
  ["makes it plain", "a: |\n  x\n", "a: |\n  x\n  y\n", "a: x\n"],
  ["makes it plain, so that the line would be a comment", "a: |\n  x\n", "a: |\n  x\n  # y\n", "a:\n  x\n"],
  ["indents it further", "a: |\n  x\n", "a: |\n  x\n  # y\n", "a: |\n    z\n"],
])("a line that one side adds to a string is a conflict if the other %s", (_, base, mine, theirs) => {
  const { text, conflicts } = mergeYAML(base, mine, theirs);
  expect(conflicts[0]).toMatchObject({ kind: "value", path: ["a"], mine: decodeYAML(mine).get("a") });
  expect(decodeYAML(text)).toEqual(decodeYAML(mine));
});
