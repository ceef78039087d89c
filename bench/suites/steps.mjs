import { keysOf, randomIntegers, shuffled } from "../data.mjs";
import { atMost, bytes, table } from "../format.mjs";
import { IMMUTABLE, load, OURS } from "../libraries.mjs";
import { retainedBy } from "../measure.mjs";

export const libraries = [OURS, IMMUTABLE];

const SIZE = 100_000;
const STEPS = 2000;
// For edits that read or copy the whole map.
const SLOW_STEPS = 20;
const COPYING_STEPS = 2;
const TARGETS = {
  "set, existing key": 1200,
  "set, new key": 2000,
  delete: 3000,
  move: 7000,
  insertAt: 7000,
  "filter that drops one entry": 20_000,
};

export async function measure(name) {
  const library = await load(name);
  const keys = keysOf("short string", SIZE + STEPS);
  const base = library.from(keys.slice(0, SIZE).map((key, i) => [key, i]));
  const scattered = shuffled(keys.slice(0, SIZE));
  const random = randomIntegers(5);
  const indexes = Array.from({ length: STEPS }, () => random(SIZE));
  const [positional, whole] = name === OURS ? [STEPS, SLOW_STEPS] : [COPYING_STEPS, COPYING_STEPS];
  const cases = {
    "set, existing key": [STEPS, (map, i) => library.set(map, scattered[i], -1)],
    "set, new key": [STEPS, (map, i) => library.set(map, keys[SIZE + i], i)],
    delete: [STEPS, (map, i) => library.delete(map, scattered[i])],
    move: [positional, (map, i) => library.move(map, scattered[i], indexes[i])],
    insertAt: [positional, (map, i) => library.insertAt(map, indexes[i], keys[SIZE + i], i)],
    "filter that drops one entry": [whole, (map, i) => map.filter((_, key) => key !== scattered[i])],
    "slice that drops one entry": [whole, (map) => map.slice(1)],
    "set, then a sortBy that moves that entry": [
      whole,
      (map, i) => library.set(map, scattered[i], indexes[i]).sortBy((value) => value),
    ],
  };

  const bytesPerStep = (steps, edit) =>
    retainedBy(() => {
      const history = [base];
      for (let i = 0; i < steps; i++) history.push(edit(history[i], i));
      return history;
    }) / steps;
  return Object.fromEntries(Object.entries(cases).map(([label, [steps, edit]]) => [label, bytesPerStep(steps, edit)]));
}

function heapTable(results, labels) {
  const rows = labels.map((label) => [label, ...libraries.map((name) => bytes(results[name][label]))]);
  return table(["Heap kept by one step", ...libraries], rows);
}

export const report = (results) => heapTable(results, Object.keys(results[OURS]));

export const summary = (results) => heapTable(results, ["set, existing key", "set, new key", "delete", "move"]);

export function targets({ [OURS]: results }) {
  return Object.entries(TARGETS).map(([label, bound]) => [
    label,
    bytes(results[label]),
    atMost(results[label], bound, " B"),
  ]);
}
