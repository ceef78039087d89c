import { basicCases, warmUp } from "../basic-cases.mjs";
import { KEY_KINDS } from "../data.mjs";
import { atLeast, count, duration, geometricMean, speedUp, table } from "../format.mjs";
import { COPIED_MAP, IMMUTABLE, load, MUTABLE_MAP, OURS } from "../libraries.mjs";

export const libraries = [OURS, IMMUTABLE, COPIED_MAP, MUTABLE_MAP];

const SIZES = [100, 10_000, 100_000];
const TARGETS = {
  get: 2,
  "set, existing key": 2.5,
  "set, new key": 1.7,
  delete: 1.3,
  "delete until empty": 1.3,
  replace: 1,
  forEach: 2,
  "for…of": 2,
  from: 2,
};
const CELLS = SIZES.flatMap((size) => KEY_KINDS.map((kind) => ({ size, kind })));

export async function measure(name) {
  const library = await load(name);
  warmUp(library);
  const results = {};
  for (const { size, kind } of CELLS) {
    for (const [operation, time] of Object.entries(basicCases(library, kind, size)))
      results[[operation, size, kind]] = time();
  }
  return results;
}

const cellSpeedUp = (results, operation, { size, kind }) =>
  results[IMMUTABLE][[operation, size, kind]] / results[OURS][[operation, size, kind]];

/** For each operation: the speed-up over Immutable.js in each cell, and their geometric mean. */
export function speedUps(results) {
  return Object.keys(TARGETS).map((operation) => {
    const cells = CELLS.map((cell) => cellSpeedUp(results, operation, cell));
    return { operation, cells, mean: geometricMean(cells) };
  });
}

export function report(results) {
  const summary = speedUps(results).map(({ operation, cells, mean }) => [
    operation,
    speedUp(mean),
    atLeast(mean, TARGETS[operation]),
    speedUp(Math.min(...cells)),
  ]);
  const detail = Object.keys(TARGETS).flatMap((operation) =>
    CELLS.map((cell) => [
      operation,
      count(cell.size),
      cell.kind,
      ...libraries.map((name) => duration(results[name][[operation, cell.size, cell.kind]])),
      speedUp(cellSpeedUp(results, operation, cell)),
    ]),
  );
  return [
    table(["Operation", "Speed against Immutable.js", "Target", "Worst cell"], summary),
    "<details><summary>Every cell</summary>",
    table(["Operation", "Entries", "Keys", ...libraries, "Against Immutable.js"], detail),
    "</details>",
  ].join("\n\n");
}
