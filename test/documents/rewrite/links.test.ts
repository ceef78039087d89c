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
