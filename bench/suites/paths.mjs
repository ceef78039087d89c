// Edits one field of one record, five keys down from the root of a store's state.

import assert from "node:assert/strict";
import { records, shuffled, STATE_SHAPES } from "../data.mjs";
import { count, duration, speedUp, table } from "../format.mjs";
import { BASELINE, IMMUTABLE, load, OURS } from "../libraries.mjs";
import { timeCall } from "../measure.mjs";
import { speedAgainst, speedTargets } from "../targets.mjs";

export const libraries = [OURS, IMMUTABLE];

const SIZES = [10, 3000];
const OPERATIONS = ["setIn", "updateIn"];

const labelsOf = (operation, sizes = SIZES) =>
  Object.keys(STATE_SHAPES).flatMap((shape) => sizes.map((size) => [operation, shape, size]));

export async function measure(name) {
  const { from } = await load(name);
  const { getIn, setIn, updateIn } = await import(name === OURS ? "persistent-ordered-map" : "immutable");
  const results = {};
  // The first pass lets the engine meet every shape. Its figures are overwritten.
  for (const size of [SIZES[0], ...SIZES]) {
    const paths = shuffled(records(size)).map((record) => ["app", "services", record.name, "limits", "cpu"]);
    for (const [shape, make] of Object.entries(STATE_SHAPES)) {
      let state = make(size, from);
      let edits = 0;
      const nextPath = () => paths[++edits % size];
      results[["setIn", shape, size]] = timeCall(() => (state = setIn(state, nextPath(), -edits)));
      assert.equal(getIn(state, paths[edits % size]), -edits);
      results[["updateIn", shape, size]] = timeCall(() => (state = updateIn(state, nextPath(), (cpu) => cpu + 1)));
    }
  }
  return results;
}

function timesTable(results, labels) {
  const rows = labels.map((label) => [
    `${label[0]}, ${label[1]}`,
    count(label[2]),
    ...libraries.map((name) => duration(results[name][label])),
    speedUp(speedAgainst(results, IMMUTABLE, [label])),
  ]);
  return table(["One edit, five keys down", "Records", ...libraries, "Our speed"], rows);
}

export const report = (results) =>
  timesTable(
    results,
    OPERATIONS.flatMap((operation) => labelsOf(operation)),
  );

export const summary = (results) => timesTable(results, labelsOf("setIn", SIZES.slice(-1)));

export const targets = (results) =>
  speedTargets(
    results,
    OPERATIONS.map((operation) => [operation, labelsOf(operation), BASELINE, 0.9]),
  );
