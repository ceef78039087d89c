// Saves a store's state as text, and loads it again. The rival is JSON alone, on the same state as plain objects.

import assert from "node:assert/strict";
import { STATE_SHAPES, stateOf } from "../data.mjs";
import { count, duration, speedUp, table } from "../format.mjs";
import { BASELINE, OURS } from "../libraries.mjs";
import { timeCall, warm } from "../measure.mjs";
import { speedAgainst, speedTargets } from "../targets.mjs";

const PLAIN = "JSON of plain objects";

export const libraries = [OURS, PLAIN];

const SIZE = 3000;
const TARGETS = { save: 1.3, load: 0.91 };
// One call takes milliseconds, so it takes several spells to compile all of its code.
const WARM_UPS = 8;

const labelsOf = (operation) => Object.keys(STATE_SHAPES).map((shape) => [operation, shape]);

async function ours() {
  const { dehydrate, OrderedMap, rehydrate } = await import("persistent-ordered-map");
  return {
    stateFor: (shape) => STATE_SHAPES[shape](SIZE, OrderedMap.from),
    save: (state) => JSON.stringify(dehydrate(state)),
    load: (text) => rehydrate(JSON.parse(text)),
  };
}

const plain = () => ({ stateFor: () => stateOf(SIZE, Object.fromEntries), save: JSON.stringify, load: JSON.parse });

function timeWarm(call) {
  for (let i = 0; i < WARM_UPS; i++) warm((times) => Array.from({ length: times }, () => void call()));
  return timeCall(call);
}

export async function measure(name) {
  const { stateFor, save, load } = name === OURS ? await ours() : plain();
  const results = {};
  for (const shape of Object.keys(STATE_SHAPES)) {
    const state = stateFor(shape);
    const text = save(state);
    assert.equal(JSON.stringify(load(text)), JSON.stringify(state));
    results[["save", shape]] = timeWarm(() => save(state));
    results[["load", shape]] = timeWarm(() => load(text));
  }
  return results;
}

export function report(results) {
  const rows = Object.keys(TARGETS)
    .flatMap(labelsOf)
    .map((label) => [
      label.join(", "),
      ...libraries.map((name) => duration(results[name][label])),
      speedUp(speedAgainst(results, PLAIN, [label])),
    ]);
  return table([`${count(SIZE)} nested records`, ...libraries, "Our speed"], rows);
}

export const targets = (results) =>
  speedTargets(
    results,
    Object.entries(TARGETS).map(([operation, bound]) => [operation, labelsOf(operation), BASELINE, bound]),
  );
