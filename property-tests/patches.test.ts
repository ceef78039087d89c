import fc from "fast-check";
import assert from "node:assert/strict";
import { applyPatch, diff, invertPatch, OrderedMap } from "persistent-ordered-map";
import { property } from "./support/check.js";
import { pairs } from "./support/keys.js";
import * as model from "./support/model.js";
import { checkMap, edit, edits, runEdit, runEdits } from "./support/operations.js";

function checkDiff([a, pairsA], [b, pairsB]) {
  const patch = diff(a, b);
  checkMap(applyPatch(a, patch), pairsB);
  checkMap(applyPatch(b, invertPatch(patch)), pairsA);

  const count = (op) => patch.filter((change) => change.op === op).length;
  const common = pairsA.filter(([key]) => model.has(pairsB, key));
  assert.equal(count("move"), model.fewestMoves(pairsA, pairsB));
  assert.equal(count("delete"), pairsA.length - common.length);
  assert.equal(count("insert"), pairsB.length - common.length);
  assert.equal(count("update"), common.filter(([key, value]) => !Object.is(value, model.get(pairsB, key))).length);
}

const built = (source) => [OrderedMap.from(source), model.from(source)];
const session = fc.array(edits, { maxLength: 4 }).map((lists) => lists.flat());

property("patches between unrelated maps", 100, pairs, pairs, (a, b) => checkDiff(built(a), built(b)));

property("patches between two descendants of one map", 150, pairs, session, session, (start, left, right) => {
  const ancestor = built(start);
  checkDiff(runEdits(...ancestor, left), runEdits(...ancestor, right));
});

property(
  "a block that passes shared entries costs the moves of the smaller side",
  60,
  fc.nat(150),
  fc.nat(150),
  (length, to) => {
    const start = built(Array.from({ length: 200 }, (_, i) => [i, i]));
    const moves = Array.from({ length }, (_, i) => ["move", i, Math.min(length + to, 199)]);
    checkDiff(start, runEdits(...start, moves));
  },
);

property(
  "one insert, delete, update or move is at most one change",
  200,
  pairs,
  session,
  edit,
  (start, before, one) => {
    fc.pre(/^(set|delete|update|move)/.test(one[0]));
    const [map, all] = runEdits(...built(start), before);
    const [next] = runEdit(map, all, one);
    assert.equal(diff(map, next).length, next === map ? 0 : 1);
  },
);
