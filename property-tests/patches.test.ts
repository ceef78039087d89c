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
    fc.pre(!/^(replace|rename|.*All)$/.test(one[0]));
    const [map, all] = runEdits(...built(start), before);
    const [next] = runEdit(map, all, one);
    // An insert of a key that the map has may both move it and change its value.
    fc.pre(!/^(insert|prepend)/.test(one[0]) || next.size > map.size);
    assert.equal(diff(map, next).length, next === map ? 0 : 1);
  },
);

property("an edit of many entries is at most one change for each", 60, pairs, session, edit, (start, before, many) => {
  const [name, keys] = many;
  fc.pre(name === "deleteAll" || name === "moveAll");
  const [map, all] = runEdits(...built(start), before);
  const [next] = runEdit(map, all, many);
  const ops = diff(map, next).map((change) => change.op);
  assert(ops.every((op) => `${op}All` === name));
  assert(name === "moveAll" ? ops.length <= keys.length : ops.length === map.size - next.size);
});
