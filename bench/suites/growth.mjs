import { basicCases, warmUp } from "../basic-cases.mjs";
import { atLeast, count, duration, ratio, speedUp, table } from "../format.mjs";
import { BASELINE, IMMUTABLE, load, MUTABLE_MAP, OURS } from "../libraries.mjs";

export const libraries = [OURS, IMMUTABLE, MUTABLE_MAP];

const SIZES = [10, 1000, 1_000_000];
const OPERATIONS = ["get", "set, existing key", "set, new key", "delete", "forEach", "for…of", "from"];
const TARGETS = [
  ["delete", 1_000_000, IMMUTABLE, 1],
  ["get", 10, BASELINE, 1.5],
  ["get", 1000, BASELINE, 1.5],
];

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

export function targets(results) {
  return TARGETS.filter(([, , rival]) => results[rival]).map(([operation, size, rival, bound]) => {
    const speed = results[rival][[operation, size]] / results[OURS][[operation, size]];
    return [`${operation} at ${count(size)}, against ${rival}`, ratio(speed), atLeast(speed, bound)];
  });
}
