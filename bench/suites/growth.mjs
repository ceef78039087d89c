import { basicCases, warmUp } from "../basic-cases.mjs";
import { count, duration, speedUp, table } from "../format.mjs";
import { IMMUTABLE, load, MUTABLE_MAP, OURS } from "../libraries.mjs";

export const libraries = [OURS, IMMUTABLE, MUTABLE_MAP];

const SIZES = [10, 1000, 1_000_000];
const OPERATIONS = ["get", "set, existing key", "set, new key", "delete", "forEach", "for…of", "from"];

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
