import { keysOf, records, shuffled } from "../data.mjs";
import { atLeast, count, duration, geometricMean, ratio, speedUp, table } from "../format.mjs";
import { IMMUTABLE, load, OURS } from "../libraries.mjs";
import { timeCall } from "../measure.mjs";

export const libraries = [OURS, IMMUTABLE];

const SIZES = [8, 100, 10_000, 100_000];
const OPERATIONS = [
  ...["filter", "find", "reduce", "mapValues", "sortBy", "groupBy", "slice"],
  ...["batch of updates", "batch of mixed edits", "merge", "toObject", "JSON.stringify"],
];
const TARGETS = {
  filter: 3,
  find: 3,
  reduce: 3,
  "batch of updates": 2.5,
  "batch of mixed edits": 2.5,
  merge: 2,
  toObject: 0.9,
  "JSON.stringify": 0.9,
};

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

const cellsOf = (results, operation) =>
  SIZES.map((size) => results[IMMUTABLE][[operation, size]] / results[OURS][[operation, size]]);

export function report(results) {
  const summary = OPERATIONS.map((operation) => {
    const cells = cellsOf(results, operation);
    return [operation, ...[geometricMean(cells), ...cells].map(speedUp)];
  });
  const detail = OPERATIONS.flatMap((operation) =>
    SIZES.map((size) => [
      operation,
      count(size),
      ...libraries.map((name) => duration(results[name][[operation, size]])),
    ]),
  );
  return [
    table(["Speed against Immutable.js", "Mean", ...SIZES.map((size) => `${count(size)} entries`)], summary),
    "<details><summary>The times</summary>",
    table(["Operation", "Entries", ...libraries], detail),
    "</details>",
  ].join("\n\n");
}

export function targets(results) {
  return Object.entries(TARGETS).map(([operation, bound]) => {
    const mean = geometricMean(cellsOf(results, operation));
    return [operation, ratio(mean), atLeast(mean, bound)];
  });
}
