// Anchors, aliases and merges survive moves and copies.

import { rewrites } from "./support.js";

describe("a use that comes to stand first takes the anchor", () => {
  rewrites([
    ["of a scalar", "z: &z 0644 # c\na: *z\nzz: *z\n", "a: &z 0644\nz: *z # c\nzz: *z\n"],
    [
      "with the comments inside it",
      "z: &z\n  p: 1 # c\n\n  # d\n\n  q: 2\na: *z\n",
      "a: &z\n  p: 1 # c\n\n  # d\n\n  q: 2\nz: *z\n",
    ],
    ["with the anchors inside it", "z: &z\n  p: &p [1]\na: *z\nzz: *p\n", "a: &z\n  p: &p [1]\nz: *z\nzz: *p\n"],
    ["as an item", "- &x {p: 1}\n- k: *x\n", "- k: &x {p: 1}\n- *x\n"],
    ["as a merge", "z: &z\n  p: 1\na:\n  <<: *z\n  q: 2\n", "a:\n  <<: &z\n    p: 1\n  q: 2\nz: *z\n"],
    ["when the anchored entry is deleted", "z: &z [1]\na: *z\nb: *z\n", "a: &z [1]\nb: *z\n"],
    ["but not if the anchored value has changed", "z: &z [1]\na: *z\nzz: *z\n", "a: [1]\nz: &z [2]\nzz: *z\n"],
    ["but not a lone merge", "z: &z\n  p: 1\na:\n  <<: *z\n  q: 2\n", "a:\n  p: 1\n  q: 2\n"],
  ]);
});

describe("a merge that is written out gives its comments to the first entry that it brought", () => {
  const job = "job:\n  k: z\n  # why\n  <<: *x  # note\n";
  const x = "x: &x\n  a: 1\n  b: 2\n";
  const two = "x: &x\n  a: 1\nw: &w\n  b: 2\n";
  rewrites([
    ["when its anchor is deleted", x + job, "job:\n  k: z\n  # why\n  a: 1  # note\n  b: 2\n"],
    ["when a merged key is deleted", x + job, `${x}job:\n  k: z\n  # why\n  b: 2  # note\n`],
    ["when its anchor gains a key", x + job, `${x}  c: 3\njob:\n  k: z\n  # why\n  a: 1  # note\n  b: 2\n`],
    ["when that is a block", `x: &x\n  a:\n    - 1\n${job}`, "job:\n  k: z\n  # why\n  a:  # note\n    - 1\n"],
    [
      "above those that the entry has",
      `x: &x\n  # own\n  a: 1 # one\n${job}`,
      "job:\n  k: z\n  # why\n  # note\n  # own\n  a: 1 # one\n",
    ],
    ["above a block scalar", `x: &x\n  a: |\n    t\n${job}`, "job:\n  k: z\n  # why\n  # note\n  a: |\n    t\n"],
    ["after a dash", `${x}jobs:\n  - <<: *x # note\n    k: z\n`, `${x}jobs:\n  - b: 2 # note\n    k: z\n`],
    [
      "between brackets",
      `${x}job: {\n  # why\n  <<: *x, # note\n  k: z\n}\n`,
      `${x}job: {\n  # why\n  b: 2, # note\n  k: z\n}\n`,
    ],
    [
      "for each of two merges",
      `${two}job:\n  <<: *x # p\n  <<: *w # q\n  k: z\n`,
      "job:\n  a: 1 # p\n  b: 2 # q\n  k: z\n",
    ],
    [
      "for one operand of a list",
      `${two}job:\n  # why\n  <<:\n    - *x # p\n    - *w # q\n`,
      "x: &x\n  a: 1\njob:\n  # why\n  <<:\n    - *x # p\n  b: 2 # q\n",
    ],
    [
      "which is no rename of a deleted neighbour",
      `${x}job:\n  old: 2 # gone\n  <<: *x # note\n  k: z\n`,
      `${x}job:\n  b: 2 # note\n  k: z\n`,
    ],
    [
      "once, if another source has done the same",
      x + job,
      ...Array(2).fill("job:\n  k: z\n  # why\n  a: 1  # note\n  b: 2\n"),
    ],
    ["but not if all that it brought is deleted", x + job, `${x}job:\n  k: z\n  new: 0\n`],
    ["and not to an override", x + job, `${x}${job}  b: 3\n`],
    ["nor to an entry that is renamed to one", `${x}${job}  bb: 3 # own\n`, `${x}${job}  b: 3 # own\n`],
  ]);
});

describe("an edited copy", () => {
  const base = "base: &base\n  a: 1\n  b: 2\nenv: &env [x]\nk: &n 3\n";
  const adding = (name, before, added) => [name, base + before, base + before + added];
  rewrites([
    adding("keeps its aliases", "one:\n  env: *env\n  k: *n\n  s: x # c\n", "two:\n  env: *env\n  k: *n\n  s: z\n"),
    adding("keeps aliases among its items", "one:\n  - *env\n  - *n\n  - x\n", "two:\n  - *env\n  - *n\n  - z\n"),
    adding(
      "keeps its merge past a neighbour",
      "one:\n  <<: *base\n  s: x\nlast:\n  t: 1\n",
      "two:\n  <<: *base\n  s: z\n",
    ),
    adding("overrides a merged key", "one:\n  <<: *base\n  s: x\n", "two:\n  <<: *base\n  b: 5\n  s: x\n"),
    adding(
      "keeps a nested merge",
      "one:\n  with:\n    <<: *base\n    s: x\n",
      "two:\n  with:\n    <<: *base\n    s: z\n",
    ),
    adding("keeps a merge between brackets", "one: {<<: *base, s: x}\n", "two: {<<: *base, s: z}\n"),
    adding("has no merge if it lacks a merged key", "one:\n  <<: *base\n  s: x\n", "two:\n  a: 1\n  s: x\n"),
    adding("is no alias of a scalar that is equal by chance", "one:\n  k: *n\ntwo:\n  t: 1\n", "  k: 3\n"),
  ]);
});
