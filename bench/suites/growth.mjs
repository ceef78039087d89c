import { basicCases, warmUp } from "../basic-cases.mjs";
import { count, duration, speedUp, table } from "../format.mjs";
import { IMMUTABLE, load, MUTABLE_MAP, OURS } from "../libraries.mjs";
import { speedAgainst, speedTargets } from "../targets.mjs";

export const libraries = [OURS, IMMUTABLE, MUTABLE_MAP];

const SIZES = [10, 1000, 1_000_000];
const ON_ONE_KEY = ["get", "set, existing key", "set, new key", "delete"];
const OPERATIONS = [...ON_ONE_KEY, "forEach", "for…of", "from"];
const TARGETS = [["delete", 1_000_000, IMMUTABLE, 1]];

export async function measure(name) {
  const library = await load(name);
  warmUp(library);
  const results = {};
  for (const size of SIZES) {
    const cases = basicCases(library, "short string", size);
    for (const operation of OPERATIONS) results[[operation, size]] = cases[operation]();
  }
  return results;
}

export function report(results) {
  const rows = OPERATIONS.flatMap((operation) =>
    SIZES.map((size) => {
      const times = libraries.map((name) => results[name][[operation, size]]);
      return [operation, count(size), ...times.map(duration), speedUp(times[1] / times[0])];
    }),
  );
  return table(["Operation", "Entries", ...libraries, "Against Immutable.js"], rows);
}

export function summary(results) {
  const cell = (label) => `${duration(results[OURS][label])} (${speedUp(speedAgainst(results, IMMUTABLE, [label]))})`;
  const rows = ON_ONE_KEY.map((operation) => [operation, ...SIZES.map((size) => cell([operation, size]))]);
  return table(["Our time (and speed against Immutable.js)", ...SIZES.map((size) => `${count(size)} entries`)], rows);
}

export const targets = (results) =>
  speedTargets(
    results,
    TARGETS.map(([operation, size, ...rest]) => [`${operation} at ${count(size)}`, [[operation, size]], ...rest]),
  );
