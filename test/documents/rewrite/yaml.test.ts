import { deleteIn, OrderedMap, setIn, Tagged } from "persistent-ordered-map";
import { decodeYAML, encodeYAML } from "persistent-ordered-map/yaml";
import { errorOf } from "../../support.js";
import { rewrites } from "./support.js";

const edit = (source, change, options = {}) => encodeYAML(change(decodeYAML(source, options)), { source, ...options });

describe("a changed scalar", () => {
  rewrites([
    ["leaves other spellings alone", "go: 1.20\nmode: 0755 # x\nn: 1\n", "go: 1.20\nmode: 0755 # x\nn: 2\n"],
    ["keeps its quotes", "- 'a'\n- \"b\"\n- c\n", "- 'l''eau'\n- \"d\"\n- e\n"],
    ["gets double quotes when it needs some", "a: 'x'\nb: word\n", "a: 'x'\nb: \"off\"\n"],
    ["leaves single quotes that cannot hold it", "a: 'x'\n", 'a: "x\\ty"\n'],
    ["loses its quotes as a number", "a: '1'\n", "a: 2\n"],
    ["stays a bare yes or no", "become: yes\n", "become: no\n"],
    ["stays a bare version or date", "v: 1.2.3\nd: 2020-01-01\n", "v: 1.10.0\nd: 2024-02-29\n"],
    ["is quoted when it joins another family", "v: 1.2.3\nd: yes\n", 'v: "1.10"\nd: "2024-02-29"\n'],
    ["keeps its base", "[0644, 0o17, 0xff, 0x0A, 0b01]\n", "[0755, 0o20, 0xab, 0x0E, 0b11]\n"],
    ["keeps its padding only where that is not octal", "[07, 07, 07, 007]\n", "[12, 05, 8, 10]\n"],
    ["is not negative in hexadecimal", "a: 0x10\n", "a: -16\n"],
    ["leaves a base that cannot hold it", "a: 0x10\n", "a: 1.5\n"],
    ["keeps its point", "[1.0, 2.5, 1.00, 1]\n", "[3.0, 4.0, 5.00, 6]\n"],
    ["keeps the case of a boolean", "a: True\nb: FALSE\n", "a: False\nb: TRUE\n"],
    ["keeps a core tag that still holds", "a: !!str 1\nb: !!float 1\nc: !!int 1\n", "a: !!str 2\nb: !!float 2\nc: x\n"],
    [
      "keeps a tag's handle",
      "%TAG !e! tag:e.org,2020:\n---\na: !e!x 1\n",
      "%TAG !e! tag:e.org,2020:\n---\na: !e!x 2\n",
    ],
    ["gains, changes or loses a tag", "a: x\nb: !A w\nc: !A z\n", "a: !A x\nb: !B w\nc: z\n"],
    ["fills an empty value", "a: # why\nb:\n- \n", "a: 1 # why\nb:\n- 2\n"],
    ["follows the file's null", "a: ~\nb: 1\n", "a: ~\nb: ~\n"],
    ["stays on its own line", "a:\n  # why\n  x\n", "a:\n  # why\n  z\n"],
    ["keeps a block's header", "a: |2- # c\n   x\n  y\n", "a: |2- # c\n   x\n  z\n"],
    ["changes a block's chomping", "a: |\n  x\nb: 1\n", "a: |+\n  x\n\nb: 1\n"],
    ["leaves a block that is too deep to state its indentation", "a: |\n          x\n", 'a: " x\\n"\n'],
    ["becomes a block", "- run: x # c\n", "- run: | # c\n    x\n    y\n"],
    ["leaves a block", "a: | # c\n  x\nb: 1\n", "a: 2 # c\nb: 1\n"],
    [
      "keeps folded lines",
      "a: >\n  one two\n  three four\n  five\n\n  six\n",
      "a: >\n  one two\n  three 4\n  five\n\n  six\n",
    ],
    ["keeps plain lines", "a: one two\n   three four\n   five\n", "a: one 2\n   three four\n   five\n"],
    ["keeps quoted lines", "a: 'one two\n  three four\n  five'\n", "a: 'one two\n  three 4\n  five'\n"],
  ]);

  test("is not swallowed by an indented comment when it becomes a block", () => {
    expect(edit("a: x\n    # note\nb: 0644\n", (v) => v.set("a", "p\nq\n"))).toBe(
      'a: "p\\nq\\n"\n    # note\nb: 0644\n',
    );
  });

  test("is wrapped at the width of the old lines", () => {
    const line = "word ".repeat(9) + "end";
    const text = edit(`a: >-\n  ${line}\n  last\n`, (v) => v.set("a", "other ".repeat(20).trim()));
    expect(text).toBe(`a: >-\n${`  ${"other ".repeat(8).trim()}\n`.repeat(2)}  other other other other\n`);
  });
});

describe("a value that changes its form", () => {
  rewrites([
    ["from a scalar to a mapping", "a: 1 # c\nb: 2\n", "a: # c\n  x: 1\nb: 2\n"],
    ["from a mapping to a scalar", "a: # c\n  x: 1\nb: 2\n", "a: 3 # c\nb: 2\n"],
    ["in an item", "- 1\n- - 2\n", "- a: 1\n  b: 2\n- 3\n"],
    ["when it is emptied, keeps loose comments", "a:\n  x: 1\n  # y: 2\nb: 2\n", "a: {}\n  # y: 2\nb: 2\n"],
    ["when it is filled, is a block", "a: [x]\nb: [] # c\n", "a: [x]\nb: # c\n  - x\n"],
    ["when it gains a tag, keeps its text", "- go: 1.20 # c\n", "- !Job\n  go: 1.20 # c\n"],
    ["after a key with no colon", "a: {x, z}\n? b\n", "a: {x: 1, z}\n? b\n: 2\n"],
    ["at the root", "# top\n--- 1 # c\n", "# top\n--- # c\na: 1\n"],
    ["from a pair in a sequence", "[a: 1, b]\n", "[{a: 1, c: 2}, b]\n"],
  ]);
});

describe("members", () => {
  rewrites([
    ["blank lines between only half the siblings set no style", "a: 1\nb: 2\n\nc: 3\n", "a: 1\nb: 2\n\nc: 3\nd: 4\n"],
    ["a new boolean has the file's case", "a: True\nb:\n  c: x\n", "a: True\nb:\n  c: x\n  d: False\n"],
    [
      "a new string is quoted if all its siblings are",
      'a: "{{ a }}"\nb: "{{ b }}"\nc: "*"\n',
      'a: "{{ a }}"\nb: "{{ b }}"\nc: "*"\nd: "x"\n',
    ],
    ["a new number is not octal like its siblings", "- m: 0644\n- m: 07\n", "- m: 0644\n- m: 384\n- m: 07\n- m: 11\n"],
    [
      "a new word or date is not bare like its siblings",
      "- yes\n- 2020-01-01\n",
      '- yes\n- "no"\n- 2020-01-01\n- "2021-01-01"\n',
    ],
    ["nor is a new key", "on: 1\n", 'on: 1\n"off": 2\n'],
    ["two siblings that need quotes set no style", 'a: "{{ a }}"\nb: "*"\n', 'a: "{{ a }}"\nb: "*"\nc: x\n'],
    ["a renamed key keeps its quotes", "'a': 1\n200: ok\n", "'b': 1\n204: ok\n"],
    [
      "a different entry in the same place is no rename",
      "z: 0\n# about a\na: {x: 1, w: 2}\n",
      "z: 0\nb:\n  p: 3\n  q: 4\n",
    ],
    [
      "comments move with their entry",
      "z: 0\n# a\na: 1 # one\n  # more\nb: 2\n",
      "z: 0\nb: 2\n# a\na: 1 # one\n  # more\n",
    ],
    ["a heading stays when its neighbour goes", "a: 1\n\n# part two\n\nb: 2\nc: 3\n", "a: 1\n\n# part two\n\nc: 3\n"],
    ["the top comment stays at the top", "# top\na: 1\nb: 2\n", "# top\nb: 2\na: 1\n"],
    ["the first entry of an item moves", "- a: 1 # one\n  b: 2\n", "- b: 2\n  a: 1 # one\n"],
    ["blank lines separate new items too", "- a: 1\n\n- a: 2\n", "- a: 1\n\n- a: 3\n\n- a: 2\n"],
    [
      "a new entry goes below switched-off ones",
      "a:\n  x: 1\n  # w: 2\nb: 1\n",
      "a:\n  x: 1\n  # w: 2\n  z: 3\nb: 1\n",
    ],
    ["a new item has the dash of its siblings", "-   a: 1\n    b: 2\n", "-   a: 1\n    b: 2\n-   c: 3\n    d: 4\n"],
    ["a new item has the quotes of its siblings", "- 'a'\n- 'b'\n", "- 'a'\n- 'b'\n- 'c'\n"],
    ["a new list is in brackets if the others are", "a: [ x ]\nb: 1\n", "a: [ x ]\nb: 1\nc:\n  d: [ p, q ]\n"],
    ["a new status code is bare like the others", "200: ok\n", "200: ok\n404: gone\n"],
    [
      "a copy that is edited keeps its spellings",
      "- id: a\n  py: [3.9, 3.10]\n",
      "- id: a\n  py: [3.9, 3.10]\n- id: b\n  py: [3.10, 3.11]\n",
    ],
    [
      "an entry moves to another depth",
      "a:\n  # why\n  s: |\n    x\n  k: 1\nb: 2\n",
      "a:\n  k: 1\nb: 2\n# why\ns: |\n  x\n",
    ],
    ["a wrapped entry brings its comment above the dash", "a:\n  # why\n  p: 1\n", "a:\n  # why\n  - p: 1\n"],
    ["a flow column keeps its comments", "a: [\n  x, # one\n  z # two\n]\n", "a: [\n  z, # two\n  x, # one\n  w\n]\n"],
    ["no blank line follows a block that keeps them", "a: 1\n\nb: |+\n  x\n", "b: |+\n  x\na: 1\n"],
  ]);

  test("a key of over 1,024 characters gets a question mark", () => {
    const key = "k".repeat(1030);
    expect(edit("x:\n  a: 0644\n", (v) => v.set("x", v.get("x").rename("a", key)))).toBe(`x:\n  ? ${key}\n  : 0644\n`);
  });

  test("what cannot be edited in place is written anew, with its spellings, and the rest stays", () => {
    const key = "k".repeat(1030);
    const text = edit("# top\nx:\n  !!str a: 0644\n  on: 3.10\nz: [ 1 ] # c\n", (v) =>
      v.set("x", v.get("x").rename("a", key)),
    );
    expect(text).toBe(`# top\nx:\n  ? ${key}\n  : 0644\n  on: 3.10\nz: [ 1 ] # c\n`);
  });

  test("a repeated key stays, and its last value is edited", () => {
    expect(edit("a: 1\nb: 2\na: 3\n", (v) => v.set("a", 4), { duplicateKeys: "last" })).toBe("a: 1\nb: 2\na: 4\n");
  });
});

describe("anchors", () => {
  test("an alias whose anchor is deleted does not follow an earlier anchor of the same name", () => {
    const source = "a: &x 1\nb: &x 2\nc: *x\n";
    expect(edit(source, (value) => value.delete("b"), { followAnchors: true })).toBe("a: &x 1\nc: 2\n");
  });

  const source = "base: &b\n  go: 1.20\n  os: linux\nweb:\n  <<: *b\n  port: 80\ndb: *b\n";
  const onMac = (v) => setIn(v, ["base", "os"], "mac");

  rewrites([
    ["change with all their uses", source, source.replace("linux", "mac")],
    ["are overridden after the merge", source, source.replace("  port", "  go: 2\n  port")],
    ["are written out for one alias", source, source.replace("db: *b", "db:\n  go: 1.20\n  os: bsd")],
    ["stay on a scalar", "a: &x 1\nb: *x\n", "a: &x 2\nb: *x\n"],
    ["stay on a value that changes its form", "a: &x 1\nb: *x\n", "a: &x\n  - 2\nb: *x\n"],
    ["stay in a renamed entry", "d: &d\n  a: 1\n<<: *d\n", "e: &d\n  a: 1\n<<: *d\n"],
    ["are left out of a copy", "a:\n  b: &x 0644\n", "a:\n  b: &x 0644\nc:\n  b: 0644\n"],
    ["go with an entry to another parent", "a:\n  b: &x [1]\n  c: 2\nd: *x\n", "b: &x [1]\na:\n  c: 2\nd: *x\n"],
    ["are written out once they are deleted", "a: &x 0644\nb: *x\n", "b: 0644\n"],
    ["serve as keys", "a: &k x\n*k : 1\n", "a: &k z\nx: 1\n"],
    [
      "lose one source of a merge",
      "- &a {p: 1}\n- &b {q: 2}\n- <<: [*a, *b]\n",
      "- &a {p: 1}\n- &b {q: 2}\n- <<: [*b]\n",
    ],
  ]);

  test("leave their uses at the old value", () => {
    expect(edit(source, onMac)).toBe(
      "base: &b\n  go: 1.20\n  os: mac\nweb:\n  <<: *b\n  os: linux\n  port: 80\ndb:\n  go: 1.20\n  os: linux\n",
    );
  });

  test("take their uses along under followAnchors", () => {
    expect(edit(source, onMac, { followAnchors: true })).toBe(source.replace("linux", "mac"));
    const grown = edit(source, (v) => deleteIn(setIn(v, ["base", "cpu"], 2), ["base", "go"]), { followAnchors: true });
    expect(grown).toBe(source.replace("  go: 1.20\n  os: linux", "  os: linux\n  cpu: 2"));
  });

  test("do not take along a use that was edited itself", () => {
    const text = edit(source, (v) => setIn(onMac(v), ["web", "os"], "bsd"), { followAnchors: true });
    expect(text).toBe(source.replace("linux", "mac").replace("  port", "  os: bsd\n  port"));
  });

  test("a merge is written out when one of its keys is deleted", () => {
    expect(edit(source, (v) => deleteIn(v, ["web", "os"]))).toBe(source.replace("<<: *b", "go: 1.20"));
  });

  test("an override of the first merged key still stands after the merge", () => {
    expect(edit(source, (v) => setIn(v, ["web", "go"], 2))).toBe(source.replace("  port", "  go: 2\n  port"));
  });
});

describe("documents", () => {
  rewrites([
    ["are added", "a: 1.0\n", "b: 2\n---\na: 1.0\n---\n- 3\n"],
    ["are removed from the front", "a: 1\n---\n# b\nb: 2.0\n", "# b\nb: 2.0\n"],
    ["leave the file's header", "# licence\n---\na: 1\n---\nb: 2.0\n", "# licence\n---\nb: 2.0\n"],
    ["are moved", "a: 1.0 # a\n---\nb: 2.0 # b\n", "b: 2.0 # b\n---\na: 1.0 # a\n"],
    ["are closed before directives", "%YAML 1.2\n---\na: 1.0\n", "---\nb: 2\n...\n%YAML 1.2\n---\na: 1.0\n"],
    ["are filled below their comments", "---\n# settings\n", "---\n# settings\na: 1\n"],
    ["are all removed", "a: 1\n---\nb: 2\n", ""],
  ]);

  test("encodeYAML keeps empty documents around its one, and refuses two", () => {
    expect(edit("---\n---\na: 1\n---\n", (v) => v.set("a", 2))).toBe("---\n---\na: 2\n---\n");
    expect(errorOf(() => encodeYAML(1, { source: "a: 1\n---\nb: 2\n" }))).toMatchObject({ code: "SYNTAX", line: 3 });
  });

  test("an empty source stays empty for null, and otherwise gets the usual text", () => {
    expect(encodeYAML(null, { source: "# none\n" })).toBe("# none\n");
    const value = { a: { b: [1, { c: "x\ny\n" }], on: null } };
    expect(encodeYAML(value, { source: "", indent: 4 })).toBe(
      'a:\n    b:\n        - 1\n        - c: |\n              x\n              y\n    "on": null\n',
    );
  });
});

describe("the source", () => {
  rewrites([
    ["keeps CRLF, also in new lines", "a: |\r\n  x\r\n", "a: |\r\n  x\r\n  y\r\nb: 1\r\n"],
    ["keeps mixed line ends", "a: 1\r\nb: 2\nc: 3\r\n", "a: 1\r\nb: 4\nc: 5\r\n"],
    ["keeps its missing last line end", "a: 1\r\nb: 2", "b: 2\r\na: 1"],
  ]);

  test("may be bytes, and keeps its byte-order mark", () => {
    expect(encodeYAML({ a: "é" }, { source: Buffer.from("\ufeffa: 1 # c\n", "utf16le") })).toBe("\ufeffa: é # c\n");
  });

  test("is held to the decoder's syntax and limits", () => {
    for (const [source, options] of [
      ["a: 1\nb: [\n"],
      ["a: 1\na: 2"],
      ["[[1]]", { maxDepth: 1 }],
      ["[1, 2]", { maxNodes: 2 }],
      ["a: 1", { maxLength: 3 }],
    ]) {
      expect(errorOf(() => encodeYAML(1, { source, ...options }))).toEqual(errorOf(() => decodeYAML(source, options)));
    }
    expect(errorOf(() => encodeYAML(1, { source: "", followAnchors: "yes" })).code).toBe("INCOMPATIBLE_TYPES");
  });

  test("is read again when reused options change", () => {
    const options = { source: "a: [1] # one\n" };
    expect(encodeYAML({ a: [2] }, options)).toBe("a: [2] # one\n");
    expect(encodeYAML({ a: [1], b: 3 }, options)).toBe("a: [1] # one\nb: 3\n");
    options.source = "a: [1] # two\n";
    expect(encodeYAML({ a: [2] }, options)).toBe("a: [2] # two\n");
    options.maxDepth = 1;
    expect(errorOf(() => encodeYAML({ a: [2] }, options)).code).toBe("LIMIT_EXCEEDED");
  });

  describe("when it is long", () => {
    const rows = Array.from({ length: 400 }, (_, i) => `  - id: ${i} # row\n    go: 1.20\n`);
    const source = `rows:\n${rows.join("")}end: 1\n`;
    rewrites([
      [
        "takes scattered edits",
        source,
        source.replace("id: 0 ", "id: -1 ").replace("id: 200 ", "id: x ").replace("end: 1", "end: 2"),
      ],
      ["takes a delete and an insert", source, source.replace(rows[100], "").replace("end", "  - 5\nend")],
    ]);

    test("still has each edit checked", () => {
      const trap = source.replace(rows[200], `${rows[200]}        # note\n`);
      const text = edit(trap, (v) => setIn(v, ["rows", 200, "go"], "p\nq\n"));
      expect(text).toBe(trap.replace("1.20\n        #", '"p\\nq\\n"\n        #'));
    });
  });
});

describe("the value", () => {
  test("may be any data that the encoder takes", () => {
    const source = "a: 0x10 # c\nd: 2020-01-01T00:00:00.000Z\nt: !!binary 12\n";
    expect(
      encodeYAML({ a: 16n, gone: undefined, d: new Date("2020-01-01"), t: new Tagged("!!binary", 12) }, { source }),
    ).toBe(source);
    expect(encodeYAML(OrderedMap.from([[1, 16n]]), { source: "1: 0x10\n" })).toBe("1: 0x10\n");
  });

  test("is refused as it is without a source", () => {
    const cycle = [];
    cycle.push(cycle);
    let shared = [1];
    for (let i = 0; i < 40; i++) shared = [shared, shared];
    for (const value of [undefined, [() => 1], new Tagged("!!str", 1), cycle, shared]) {
      expect(errorOf(() => encodeYAML(value, { source: "a: 1\n" }))).toEqual(errorOf(() => encodeYAML(value)));
    }
  });

  test("tells -0 from 0", () => {
    expect(encodeYAML([-0], { source: "[0]\n" })).toBe("[-0.0]\n");
  });
});
