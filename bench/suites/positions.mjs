import { keysOf, shuffled } from "../data.mjs";
import { atLeast, count, duration, speedUp, table } from "../format.mjs";
import { ARRAY_AND_MAP, IMMUTABLE, load, OURS } from "../libraries.mjs";
import { timeEach } from "../measure.mjs";

export const libraries = [OURS, IMMUTABLE, ARRAY_AND_MAP];

const SIZES = [100, 10_000, 100_000];
const TARGETED = ["insert in the middle", "move", "rename"];

function cases(library, size) {
  const keys = keysOf("short string", size);
  const pairs = keys.map((key, i) => [key, i]);
  const scattered = shuffled(keys);
  const indexes = shuffled(keys.map((_, i) => i));
  const base = library.from(pairs);
  const edited = library.set(base, keys[size >> 1], -1);
  const restored = library.set(edited, keys[size >> 1], size >> 1);
  const unrelated = library.from(pairs);
  // Every edit starts from the freshly built map. At 100 entries its pages are full, so our inserts and moves split one.
  return {
    "insert in the middle": (i) => library.insertAt(base, (size >> 2) + (indexes[i] >> 1), "new", 0),
    move: (i) => library.move(base, scattered[i], indexes[size - 1 - i]),
    rename: (i) => library.rename(base, scattered[i], "new"),
    indexOf: (i) => library.indexOf(base, scattered[i]),
    at: (i) => library.at(base, indexes[i]),
    "window of 50": (i) => library.window(base, Math.min(indexes[i], size - 50), Math.min(indexes[i] + 50, size)),
    "equal, related": () => library.equal(base, restored),
    "equal, unrelated": () => library.equal(base, unrelated),
    "diff, one update": () => library.diff(base, edited),
    "diff, unrelated": () => library.diff(unrelated, edited),
  };
}

export async function measure(name) {
  const library = await load(name);
  const results = {};
  // The first pass lets the engine compile the code. Its figures are overwritten.
  for (const size of [SIZES[0], ...SIZES]) {
    for (const [operation, run] of Object.entries(cases(library, size))) {
      let position = 0;
      results[[operation, size]] = timeEach((times) => {
        let result;
        for (let i = 0; i < times; i++) result = run(position++ % size);
        return result;
      });
    }
  }
  return results;
}

export function report(results) {
  const operations = new Set(Object.keys(results[OURS]).map((label) => label.replace(/,\d+$/, "")));
  const rows = [...operations].flatMap((operation) =>
    SIZES.map((size) => {
      const [ours, ...others] = libraries.map((name) => results[name][[operation, size]]);
      return [
        operation,
        count(size),
        ...[ours, ...others].map(duration),
        ...others.map((time) => speedUp(time / ours)),
      ];
    }),
  );
  return table(["Operation", "Entries", ...libraries, "Against Immutable.js", "Against array + Map"], rows);
}

export function summary(results) {
  const rows = [...TARGETED, "indexOf", "at", "equal, related", "diff, one update"].map((operation) => {
    const [ours, ...others] = libraries.map((name) => results[name][[operation, 10_000]]);
    return [operation, duration(ours), ...others.map((time) => speedUp(time / ours))];
  });
  return table(["10,000 entries", "Our time", "Against Immutable.js", "Against array + Map"], rows);
}

export function targets(results) {
  return TARGETED.map((operation) => {
    const speed = results[IMMUTABLE][[operation, 10_000]] / results[OURS][[operation, 10_000]];
    return [`${operation} at 10,000`, speedUp(speed), atLeast(speed, 500)];
  });
}
