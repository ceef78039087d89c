import fc from "fast-check";
import { enableMapSet, produce as immerProduce } from "immer";
import assert from "node:assert/strict";
import { isProxy } from "node:util/types";
import { current, produce } from "persistent-ordered-map";
import { property } from "./support/check.js";
import { build, canonical, entriesOf, kindOf, runSteps, shapes, steps } from "./support/recipes.js";

const KINDS = ["record", "array", "ordered", "ordered", "map", "set", "tagged"];
const IMMER_KINDS = ["record", "array", "map", "set"];

function holdsRevokedDraft(value) {
  try {
    canonical(value);
    return false;
  } catch (error) {
    if (/revoked/.test(error.message)) return true;
    throw error;
  }
}

const agree = (expected, actual) => assert.deepEqual(canonical(actual), canonical(expected));

/** Calls `visit` with each container of a model, and the one at the same place in the real data. */
function forEachPair(model, real, visit) {
  if (kindOf(model) === "leaf") return;
  visit(model, real);
  const members = entriesOf(real);
  entriesOf(model).forEach(([, member], i) => forEachPair(member, members[i][1], visit));
}

property(
  "a recipe does to a draft what it does to a mutable copy, and shares all else",
  1000,
  shapes(KINDS).container,
  steps(KINDS),
  fc.boolean(),
  (shape, list, isFrozen) => {
    const [model, base] = [build(shape, true), build(shape)];
    const origins = new Map();
    forEachPair(model, base, (part, real) => {
      origins.set(part, { real, entries: entriesOf(part) });
      if (isFrozen) Object.freeze(real);
    });

    const result = produce(base, (draft) => runSteps(list, [model, draft], true, agree));
    agree(model, result);
    agree(build(shape), base);

    const isUnchanged = (part) => {
      if (kindOf(part) === "leaf") return true;
      const [before, after] = [origins.get(part)?.entries, entriesOf(part)];
      const isSame = ([key, member], i) => key === after[i][0] && Object.is(member, after[i][1]) && isUnchanged(member);
      return before?.length === after.length && before.every(isSame);
    };
    forEachPair(model, result, (part, real) => {
      assert(!isProxy(real), "a draft remains");
      if (isUnchanged(part)) assert(real === origins.get(part).real, "an unchanged part was copied");
      else if (["record", "array", "tagged"].includes(kindOf(part))) assert(Object.isFrozen(real), "not frozen");
    });
  },
);

property(
  "current gives the value so far, and neither disturbs the recipe nor is changed by it",
  400,
  shapes(KINDS).container,
  steps(KINDS),
  (shape, list) => {
    const model = build(shape, true);
    const snapshots = [];
    const result = produce(build(shape), (draft) =>
      runSteps(list, [model, draft], true, () => snapshots.push([current(draft), canonical(model)])),
    );
    agree(model, result);
    for (const [snapshot, expected] of snapshots) assert.deepEqual(canonical(snapshot), expected);
  },
);

enableMapSet();

property(
  "a recipe does what it does in Immer",
  1000,
  shapes([...IMMER_KINDS, "holey"]).container,
  steps(IMMER_KINDS),
  (shape, list) => {
    let result;
    const expected = immerProduce(build(shape), (theirs) => {
      result = produce(build(shape), (ours) => runSteps(list, [theirs, ours], false, agree));
    });
    // Immer can leave a revoked draft in its result. Ours must be whole even then.
    canonical(result);
    fc.pre(!holdsRevokedDraft(expected));
    agree(expected, result);
  },
);
