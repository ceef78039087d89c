import { basicCases, warmUp } from "../basic-cases.mjs";
import { KEY_KINDS } from "../data.mjs";
import { atLeast, count, duration, geometricMean, ratio, speedUp, table } from "../format.mjs";
import { BASELINE, COPIED_MAP, IMMUTABLE, load, MUTABLE_MAP, OURS } from "../libraries.mjs";

export const libraries = [OURS, IMMUTABLE, COPIED_MAP, MUTABLE_MAP];

const SIZES = [100, 10_000, 100_000];
const TARGETS = {
  get: 3.3,
  "set, existing key": 2.5,
  "set, new key": 2.4,
  delete: 2,
  "delete until empty": 1.3,
  replace: 1,
  forEach: 2,
  "for…of": 2,
  from: 2,
};
const BASELINE_TARGETS = { forEach: 1, "for…of": 1, from: 1 };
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

const cellSpeedUp = (results, operation, { size, kind }, rival = IMMUTABLE) =>
  results[rival][[operation, size, kind]] / results[OURS][[operation, size, kind]];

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
    speedUp(Math.min(...cells)),
    speedUp(Math.max(...cells)),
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
    table(["Operation", "Speed against Immutable.js", "Worst case", "Best case"], summary),
    "<details><summary>Every case</summary>",
    table(["Operation", "Entries", "Keys", ...libraries, "Against Immutable.js"], detail),
    "</details>",
  ].join("\n\n");
}

export function targets(results) {
  const row = (label, operation, cells, rival, bound) => {
    const mean = geometricMean(cells.map((cell) => cellSpeedUp(results, operation, cell, rival)));
    return [`${label}, against ${rival}`, ratio(mean), atLeast(mean, bound)];
  };
  const rows = (bounds, rival) =>
    Object.entries(bounds).map(([operation, bound]) => row(operation, operation, CELLS, rival, bound));
  if (!results[BASELINE]) return rows(TARGETS, IMMUTABLE);
  const small = CELLS.filter(({ size }) => size === 100);
  return [
    ...rows(TARGETS, IMMUTABLE),
    ...rows(BASELINE_TARGETS, BASELINE),
    row("get at 100", "get", small, BASELINE, 1.5),
  ];
}
