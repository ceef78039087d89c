// A spelling that other readers depend on stays with its scalar, and goes to no other.

import { decodeJSON, encodeJSON } from "persistent-ordered-map/json";
import { errorOf } from "../../support.js";
import { rewrites, rewritesJSON } from "./support.js";

describe("a scalar that is carried", () => {
  rewrites([
    ["is wrapped in a list", "mode: 0644 # c\n", "mode: # c\n  - 0644\n  - 384\n"],
    ["is wrapped deeply", "cache: no\n", "cache:\n  npm:\n    enabled: no\n"],
    ["is wrapped as an item", "- 0644\n- x\n", "- mode: 0644\n- x\n"],
    ["is wrapped under its own key", "mode: 0644\n", "mode:\n  port: 420\n  mode: 0644\n"],
    ["is wrapped once", "m: 0644\n", "m:\n  a: 0644\n  b: 420\n"],
    ["is wrapped behind an alias", "a: &x yes\nb: *x\n", "a: &x yes\nb:\n  - yes\n  - z\n"],
    ["is unwrapped from a list", "py:\n  - 3.10 # why\n  - 3.11\n", "py: 3.10 # why\n"],
    ["is unwrapped from a mapping", "cache: # outer\n  enabled: yes # inner\n", "cache: yes # outer\n"],
    ["is in a list that is wrapped and edited", "c: [no, 010]\n", "c:\n  list: [no, 010, a, b, c, d, e]\n"],
    ["is unwrapped over a similar key", "a: {k3: 0755, k4: {k1: 0o17, k2: 010}}\n", "a: {k1: 0o17, k2: 010}\n"],
    ["is unwrapped over another item", "c: [003, [2020-01-01, 0644]]\n", "c: [2020-01-01, 0644]\n"],
    ["is in a list that is flattened", "c: [[a, no], b]\n", "c: [a, no, b]\n"],
    [
      "keeps its key in another kind of collection",
      "a:\n  on: 0644\n  x: 1\nb: {z: 2}\n",
      "a:\n  x: 1\nb: {z: 2, on: 0644}\n",
    ],
    [
      "keeps its comments between brackets",
      "a:\n  # c\n  p: 1 # d\n  x: 1\nb: {\n  z: 2\n}\n",
      "a:\n  x: 1\nb: {\n  z: 2,\n  # c\n  p: 1 # d\n}\n",
    ],
    [
      "keeps its comments as an item of another list with its key",
      "a:\n  p:\n    - 1\n    - 80 # c\nb:\n  p:\n    - 2\n",
      "a:\n  p:\n    - 1\nb:\n  p:\n    - 2\n    - 80 # c\n",
    ],
    ["is promoted over another", "py: 3.9\nnext: 3.10\n", "py: 3.10\nnext: 3.11\n"],
    ["is overwritten and added", "py: 3.10\n", "py: 3.11\nold: 3.10\n"],
    ["becomes an item", "a: 3.10 # c\nb:\n  - x\n", "b:\n  - x\n  - 3.10 # c\n"],
  ]);
  rewritesJSON([
    ["is wrapped", '{"a": 1.50}', '{"a": [1.50, 2]}'],
    ["is unwrapped", '{"a": {"b": "\\u00e9"}}', '{"a": "\\u00e9"}'],
    [
      "is moved and renamed",
      '{\n  "a": {\n    // c\n    "p": 1.50,\n    "x": 1\n  }\n}',
      '{\n  "a": {\n    "x": 1\n  },\n  // c\n  "q": 1.50\n}',
    ],
  ]);
});

describe("a scalar that equals a removed one by chance", () => {
  const removing = (entry) => `a:\n  ${entry}\n  x: 1.5\nb:\n  z: 2\n`;
  const adding = (entry) => `a:\n  x: 1.5\nb:\n  z: 2\n  ${entry}\n`;
  rewrites([
    ["is not a bare no", removing("debug: no # c"), adding('country: "no"')],
    ["is not a bare date", removing("day: 2020-01-01"), adding('label: "2020-01-01"')],
    ["has no bare exponent", removing("big: 1e3"), adding("count: 1000")],
    ["takes no comment as an integer", removing("port: 0x50 # c"), adding("size: 0x50")],
    ["takes no comment as a boolean", removing("debug: true # c"), adding("cache: true")],
    ["is not octal in a list of its own", removing("modes: [0644]"), adding("ports: [420]")],
    ["is not octal as an item", "a:\n  - 1\n  - 0644 # c\nb:\n  - 2\n", "a:\n  - 1\nb:\n  - 2\n  - 420\n"],
    [
      "leaves the comment to the entry that has the key",
      removing("user: app # c"),
      adding("name: app\n  user: app # c"),
    ],
  ]);
});

describe("a file with no final line end", () => {
  rewrites([
    ["gets one after a block that moves there", "a: >\r\n  x\r\nb: 1", "b: 1\r\na: >\r\n  x\r\n"],
    ["gets one after a block that gains a line break", "a: |-\n  x", "a: |\n  x\n"],
    ["gets none after a block with no line break", "a: |-\n  x\nb: 1", "a: |-\n  x"],
    ["gets none after a block that was last already", "a: 1\nb: |\n  x", "a: 2\nb: |\n  z"],
  ]);
});

describe("a JSON number that is too large for a double", () => {
  rewritesJSON([
    ["may move", '{"a": {"p": -1e999, "x": 1}, "b": {"z": 2}}', '{"a": {"x": 1}, "b": {"z": 2, "q": -1e999}}'],
  ]);

  test("does not make a new infinity writable", () => {
    const source = '{"max": 1e999, "n": 1}';
    const error = errorOf(() => encodeJSON(decodeJSON(source).set("n", Infinity), { source }));
    expect(error).toMatchObject({ code: "UNSUPPORTED_SOURCE", path: ["n"] });
  });
});
