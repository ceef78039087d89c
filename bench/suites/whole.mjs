import { keysOf, records, shuffled } from "../data.mjs";
import { count, duration, speedUp, table } from "../format.mjs";
import { BASELINE, IMMUTABLE, load, OURS } from "../libraries.mjs";
import { timeCall } from "../measure.mjs";
import { speedAgainst, speedTargets } from "../targets.mjs";

export const libraries = [OURS, IMMUTABLE];

const SIZES = [8, 100, 10_000, 100_000];
const EDITS = ["batch of updates", "batch of mixed edits", "merge"];
const OPERATIONS = [
  "filter",
  "find",
  "reduce",
  "mapValues",
  "sortBy",
  "groupBy",
  "slice",
  ...EDITS,
  "toObject",
  "JSON.stringify",
];

/** For each operation, a call of it on a map of records. */
export function wholeCases(library, size) {
  const keys = keysOf("short string", size * 2);
  const values = records(size);
  const map = library.from(values.map((value, i) => [keys[i], value]));
  const present = shuffled(keys.slice(0, size));
  const updated = present.slice(0, size >> 2);
  const deleted = present.slice(-(size >> 3));
  const added = keys.slice(-(size >> 3));
  const other = library.from([...updated, ...keys.slice(-(size >> 2))].map((key, i) => [key, { ...values[i] }]));
  const record = { ...values[0] };
  const middle = size >> 1;
  return {
    filter: () => map.filter(({ enabled }) => enabled),
    find: () => map.find(({ id }) => id === middle),
    reduce: () => map.reduce((sum, { limits }) => sum + limits.cpu, 0),
    mapValues: () => library.mapValues(map, ({ name }) => name),
    sortBy: () => map.sortBy(({ weight }) => weight),
    groupBy: () => map.groupBy(({ limits }) => limits.cpu),
    slice: () => map.slice(size >> 2, -(size >> 2)),
    "batch of updates": () =>
      library.batch(map, (draft) => {
        for (const key of updated) draft.set(key, record);
      }),
    "batch of mixed edits": () =>
      library.batch(map, (draft) => {
        for (const key of updated) draft.set(key, record);
        for (const key of deleted) draft.delete(key);
        for (const key of added) draft.set(key, record);
      }),
    merge: () => map.merge(other),
    toObject: () => map.toObject(),
    "JSON.stringify": () => JSON.stringify(map),
  };
}

export async function measure(name) {
  const library = await load(name);
  const results = {};
  // The first pass lets the engine compile the code. Its figures are overwritten.
  for (const size of [SIZES[1], ...SIZES]) {
    const cases = wholeCases(library, size);
    for (const operation of OPERATIONS) results[[operation, size]] = timeCall(cases[operation]);
  }
  return results;
}

const labelsOf = (operation) => SIZES.map((size) => [operation, size]);

function speeds(results, operations) {
  const rows = operations.map((operation) => [
    operation,
    ...labelsOf(operation).map((label) => speedUp(speedAgainst(results, IMMUTABLE, [label]))),
  ]);
  return table(["Our speed against Immutable.js", ...SIZES.map((size) => `${count(size)} entries`)], rows);
}

export const summary = (results) =>
  speeds(results, ["filter", "mapValues", "sortBy", ...EDITS.slice(1), "JSON.stringify"]);

export function report(results) {
  const rows = OPERATIONS.flatMap(labelsOf).map((label) => [
    label[0],
    count(label[1]),
    ...libraries.map((name) => duration(results[name][label])),
  ]);
  return [speeds(results, OPERATIONS), table(["Operation", "Entries", ...libraries], rows)].join("\n\n");
}

export const targets = (results) =>
  speedTargets(
    results,
    OPERATIONS.map((operation) => [operation, labelsOf(operation), BASELINE, 0.9]),
  );
