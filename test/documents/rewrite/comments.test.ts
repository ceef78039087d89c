// Which comments go with an entry, and which stay.

import { rewrites, rewritesJSON } from "./support.js";

const deleting = (name, before, gone) => [name, before, before.replace(gone, "")];

describe("a delete", () => {
  rewrites([
    deleting("leaves indented content", "a: {}\n#   x: 1\n# own\nb: 1\nc: 2\n", "# own\nb: 1\n"),
    deleting("leaves a switched-off item", "- a\n# - b:\n#     x: 1\n- c\n- d\n", "- c\n"),
    deleting("leaves a switched-off first item", "a:\n  # - b\n  - c\n  - d\n", "  - c\n"),
    deleting("leaves content above the last entry", 'a: 1\n# "x": 1\nb: 2\n', "b: 2\n"),
    deleting("takes prose with a list in it", "a: 1\n# One of:\n# - x\n# - z\nb: x\n", /# One[^]*/),
    deleting("takes a description with two dashes", "a: 1\n# -- The port\nb: 2\n", /# --[^]*/),
    deleting("leaves a banner of three lines", "a: 1\n\n#####\n# Net\n#####\n# own\nb: 1\nc: 2\n", "# own\nb: 1\n"),
    deleting("leaves a banner at the top of a collection", "a:\n  # == Net ==\n  b: 1\n  c: 2\n", "  b: 1\n"),
    deleting("leaves banners apart", "a: 1\n\n# --- B\nb: 1\n\n# --- C\nc: 2\n", "b: 1\n"),
    deleting("leaves a banner between brackets", "[\n  a,\n  # --- B\n  b,\n  c\n]\n", "  b,\n"),
    deleting("leaves a header", "# My app\na: 1\nb: 2\n# own\nc: 3\n", "a: 1\n"),
    deleting("leaves a licence although all entries have comments", "# Copyright X\na: 1\n# own\nb: 2\n", "a: 1\n"),
    deleting(
      "leaves a schema line",
      "# yaml-language-server: $schema=x\n# own a\na: 1\n# own b\nb: 2\n",
      "# own a\na: 1\n",
    ),
    deleting("leaves a lone directive on the first line", "# ref: x\na: 1\nb: 2\n", "a: 1\n"),
    deleting(
      "takes a first directive if others have comments",
      "# renovate: a\na: 1\nb: 2\n# c\nc: 3\n",
      "# renovate: a\na: 1\n",
    ),
    deleting("takes a directive under a header", "# Versions\n# renovate: a\na: 1\nb: 2\n", "# renovate: a\na: 1\n"),
  ]);
  rewritesJSON([
    deleting(
      "leaves a switched-off object",
      '{\n  "a": 1,\n  // "b": {\n  //   "x": 1\n  // },\n  // own\n  "c": 2,\n  "d": 3\n}',
      '  // own\n  "c": 2,\n',
    ),
    deleting(
      "leaves switched-off members under a heading",
      '{\n  /* Emit */\n  // "a": true, /* why */\n  "b": 1,\n  "c": 2\n}',
      '  "b": 1,\n',
    ),
    deleting("leaves a banner", '{\n  "a": 1,\n\n  /* ===== Net ===== */\n  "b": 1,\n  "c": 2\n}', '  "b": 1,\n'),
    deleting(
      "takes a documentation comment",
      '{\n  "a": 1,\n  /**\n   * Why\n   */\n  "b": 1,\n  "c": 2\n}',
      / {2}\/\*\*[^]*"b": 1,\n/,
    ),
    [
      "leaves a switched-off member at the end",
      '{\n  "a": 1,\n  // "b": 2,\n  "c": 3\n}',
      '{\n  "a": 1\n  // "b": 2,\n}',
    ],
  ]);
});

describe("an item that takes the place of others has the comments of the most alike", () => {
  rewrites([
    ["the first", "- 18 # oldest\n- 7\n- keep\n", "- 19 # oldest\n- keep\n"],
    ["the last", "- 7 # lucky\n- 18 # oldest\n- keep\n", "- 19 # oldest\n- keep\n"],
    ["among new ones", "- 18 # oldest\n- keep\n", "- 7\n- 19 # oldest\n- 5\n- keep\n"],
    ["but not of a mapping with nothing in common", "- a: 1 # c\n- b: 2\n- keep\n", "- z: 3\n- keep\n"],
  ]);
});

describe("the commented-out content of an entry", () => {
  const source = "a: []\n# - name: x\n#   size: 1\nb: 1\nc: 2\n";
  rewrites([
    ["stays above a new entry", source, source.replace("b:", "new: 0\nb:")],
    ["moves with it", source, "b: 1\nc: 2\na: []\n# - name: x\n#   size: 1\n"],
    ["does not move with the next entry", source, "a: []\n# - name: x\n#   size: 1\nc: 2\nb: 1\n"],
  ]);
});

describe("the example below an empty entry", () => {
  const swapping = (name, first, second) => [name, first + second, second + first];
  const leaving = (name, entry, below) => [name, `${entry}${below}\nb: 1\nc: 1\n`, `${below}\nb: 1\nc: 1\n${entry}`];
  const explained = "a: {}\n# We advise limits.\n# limits:\n#   cpu: 1\n";
  rewrites([
    ["moves with it", "a: {}\n# cpu: 1\n\nb: 1\n", "b: 1\n\na: {}\n# cpu: 1\n"],
    swapping("moves from directly above the next entry", 'a: []\n# x.io/y: "true"\n', "# own\nb: 1\n"),
    swapping("moves from the end of the file", "b: 1\n", "a:\n# cpu: 1\n"),
    swapping("moves from the end as other content does", "b: 1\n", "a: [x]\n# - z\n"),
    [
      "moves from the end of a nested mapping",
      "m:\n  b: 1\n  a: {}\n  # cpu: 1\n# own\nz: 1\n",
      "m:\n  a: {}\n  # cpu: 1\n  b: 1\n# own\nz: 1\n",
    ],
    [
      "takes its explanation, and stays set apart",
      `${explained}\nb: 1\nc: 1\nd: 1\n`,
      `b: 1\nc: 1\n${explained}\nd: 1\n`,
    ],
    ["stays above a new entry", "a: {}\n# cpu: 1\n", "a: {}\n# cpu: 1\nb: 1\n"],
    ["is written once when the root is wrapped", "a: {}\n# cpu: 1\n", "outer:\n  a: {}\n# cpu: 1\n"],
    deleting("outlives it", "z: 1\na: {}\n# cpu: 1\n", "a: {}\n"),
    deleting("outlives the next entry", "a: {}\n# cpu: 1\nb: 1\nc: 1\n", "b: 1\n"),
    ...[
      "The port",
      "renovate: depName=x",
      "ref: https://x.io",
      "TODO: remove",
      "Default: 5",
      "b: 80",
      "port: the one",
    ].map((words) => swapping(`is not "${words}" above the next entry`, "a: {}\n", `# ${words}\nb: 1\n`)),
    leaving("is not a heading", "a: {}\n", "# Network\n"),
    leaving("is not what follows a banner", "a: {}\n", "# --- B\n# x: 1\n"),
    ["is not a modeline", "b: 1\na: {}\n# vim: et\n", "a: {}\nb: 1\n# vim: et\n"],
    leaving("is not below an entry with a value", "a: 1\n", "# x: 1\n"),
  ]);
});

describe("a file's header", () => {
  rewrites([
    ["outlives the first document", "# Licence\nkind: A\n---\n# b\nkind: B\n", "# Licence\n# b\nkind: B\n"],
    ["outlives it after a marker", "---\n# Top\n\nkind: A\n---\nkind: B\n", "---\n# Top\n\nkind: B\n"],
    ["stays when documents swap", "# Top\n\nkind: A\n---\nkind: B\n", "# Top\n\nkind: B\n---\nkind: A\n"],
    ["stays above a new first document", "# Top\n\nkind: A\n", "# Top\n\n- 1\n---\nkind: A\n"],
    [
      "is none if each document has a comment",
      "# Source: a\nkind: A\n---\n# Source: b\nkind: B\n",
      "# Source: b\nkind: B\n",
    ],
  ]);
});

describe("an entry that is wrapped or unwrapped takes its comments along", () => {
  const [bare, wrapped] = [
    "z: 0\n# c\na:\n  # d\n  b:\n    x: 1\n",
    "z: 0\nouter:\n  # c\n  a:\n    # d\n    b:\n      x: 1\n",
  ];
  rewrites([
    ["down", bare, wrapped],
    ["up", wrapped, bare],
    ["under a similar key", "z: 0\n# c\ntimeout: 5\n", "z: 0\ntimeouts:\n  # c\n  timeout: 5\n"],
  ]);
});
