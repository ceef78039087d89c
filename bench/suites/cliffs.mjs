import { randomIntegers } from "../data.mjs";
import { atMost, duration, ratio, table } from "../format.mjs";
import { OURS } from "../libraries.mjs";
import { sink, timeCall } from "../measure.mjs";

export const libraries = [OURS];

const EDITS = 400_000;
const PASSES = 3;
const SUSPECTS = 100;

/** Bursts of inserts or deletes at one spot. The map grows to tens of thousands of entries, and drains again. */
function clusteredEdits() {
  const random = randomIntegers(11);
  const edits = [];
  for (let size = 0; edits.length < EDITS;) {
    const inserts = random(100) < (edits.length < EDITS / 2 ? 70 : 30);
    const at = random(size + 1);
    for (let i = 0, length = 1 + random(200); i < length && (inserts || at < size); i++, size += inserts ? 1 : -1) {
      const key = `key${edits.length}`;
      edits.push(inserts ? (map) => map.insertAt(at + i, key, i) : (map) => map.delete(map.keyAt(at)));
    }
  }
  return edits;
}

function findCliff(empty) {
  const edits = clusteredEdits();
  const mean = timeCall(() => edits.reduce((map, edit) => edit(map), empty)) / edits.length;

  // A pause of the collector hits one pass. An edit that is slow in itself is slow in all.
  const times = new Float64Array(edits.length).fill(Infinity);
  for (let pass = 0; pass < PASSES; pass++) {
    sink.value = edits.reduce((map, edit, i) => {
      const start = performance.now();
      const next = edit(map);
      times[i] = Math.min(times[i], performance.now() - start);
      return next;
    }, empty);
  }
  const threshold = times.toSorted().at(-SUSPECTS);
  const suspects = [];
  edits.reduce((map, edit, i) => {
    if (times[i] >= threshold) suspects.push(() => edit(map));
    return edit(map);
  }, empty);
  return { mean, slowest: Math.max(...suspects.map(timeCall)) };
}

const SINGLE_EDITS = {
  update: (map) => map.set(map.keyAt(map.size >> 1), -1),
  insert: (map) => map.insertAt(map.size >> 1, "new", -1),
  delete: (map) => map.delete(map.keyAt(map.size >> 1)),
  "move from first to last": (map) => map.move(map.keyAt(0), -1),
  "move from last to first": (map) => map.move(map.keyAt(-1), 0),
};

export async function measure() {
  const { diff, OrderedMap } = await import("persistent-ordered-map");
  const results = findCliff(OrderedMap.empty());
  // The first pass lets the engine compile the code. Its figures are overwritten.
  for (const size of [1000, 1000, 100_000]) {
    const base = OrderedMap.from(Array.from({ length: size }, (_, i) => [`key${i}`, i]));
    for (const [label, edit] of Object.entries(SINGLE_EDITS)) {
      const edited = edit(base);
      if (diff(base, edited).length !== 1) throw new Error(`the diff of one ${label} is not one change`);
      results[[label, size]] = timeCall(() => diff(base, edited));
    }
  }
  return results;
}

const editRow = (results) => ["400,000 clustered edits", results.mean, results.slowest];
const diffRows = (results) =>
  Object.keys(SINGLE_EDITS).map((label) => [label, results[[label, 1000]], results[[label, 100_000]]]);

export function report({ [OURS]: results }) {
  const show = ([label, low, high]) => [label, duration(low), duration(high), ratio(high / low)];
  return [
    table(["Run", "Mean edit", "Slowest edit", "Ratio"], [show(editRow(results))]),
    table(["Diff of one", "1,000 entries", "100,000 entries", "Ratio"], diffRows(results).map(show)),
  ].join("\n\n");
}

export function targets({ [OURS]: results }) {
  const judge = ([label, low, high], bound) => [label, ratio(high / low), atMost(high / low, bound)];
  return [judge(editRow(results), 50), ...diffRows(results).map((row) => judge(row, 5))];
}
