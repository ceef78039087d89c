import { basicCases, warmUp } from "../basic-cases.mjs";
import { KEY_KINDS } from "../data.mjs";
import { count, duration, speedUp, table } from "../format.mjs";
import { BASELINE, COPIED_MAP, HAMT_PLUS, IMMUTABLE, IMMUTABLE_MAP, load, MUTABLE_MAP, OURS } from "../libraries.mjs";
import { speedAgainst, speedTargets } from "../targets.mjs";

export const libraries = [OURS, IMMUTABLE, IMMUTABLE_MAP, HAMT_PLUS, COPIED_MAP, MUTABLE_MAP];

const SIZES = [100, 10_000, 100_000];
const OPERATIONS = [
  "get",
  "set, existing key",
  "set, new key",
  "delete",
  "delete until empty",
  "replace",
  "forEach",
  "for…of",
  "from",
];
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

const labelsOf = (operation, sizes = SIZES) =>
  sizes.flatMap((size) => KEY_KINDS.map((kind) => [operation, size, kind]));

/** For each operation: the speed-up over Immutable.js in each cell, and their geometric mean. */
export function speedUps(results) {
  return OPERATIONS.map((operation) => ({
    operation,
    cells: labelsOf(operation).map((label) => speedAgainst(results, IMMUTABLE, [label])),
    mean: speedAgainst(results, IMMUTABLE, labelsOf(operation)),
  }));
}

export function summary(results) {
  const rivals = libraries.slice(1);
  const rows = OPERATIONS.map((operation) => [
    operation,
    ...rivals.map((rival) => speedUp(speedAgainst(results, rival, labelsOf(operation)))),
  ]);
  return table(["Our speed against", ...rivals], rows);
}

export function report(results) {
  const rows = OPERATIONS.flatMap((operation) => labelsOf(operation)).map((label) => [
    label[0],
    count(label[1]),
    label[2],
    ...libraries.map((name) => duration(results[name][label])),
    speedUp(speedAgainst(results, IMMUTABLE, [label])),
  ]);
  return [summary(results), table(["Operation", "Entries", "Keys", ...libraries, "Against Immutable.js"], rows)].join(
    "\n\n",
  );
}

export function targets(results) {
  const target = (operation, sizes, bound) => [
    `${operation} at ${sizes.map(count).join(" and ")}`,
    labelsOf(operation, sizes),
    BASELINE,
    bound,
  ];
  const core = OPERATIONS.slice(0, 4);
  return speedTargets(results, [
    ...OPERATIONS.map((operation) => target(operation, SIZES, core.includes(operation) ? 0.97 : 0.9)),
    ...core.map((operation) => target(operation, [100], 0.9)),
  ]);
}
