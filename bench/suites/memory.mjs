import { setImmediate } from "node:timers/promises";
import { KEY_KINDS, keysOf, shuffled } from "../data.mjs";
import { atMost, bytes, ratio, table } from "../format.mjs";
import { COPIED_MAP, IMMUTABLE, load, OURS } from "../libraries.mjs";
import { heapUsed, retainedBy, sink } from "../measure.mjs";

export const libraries = [OURS, IMMUTABLE, COPIED_MAP];

const SIZE = 100_000;
const CHURN = "after a million sets and deletes of at most 100 keys";
const BUSY = "each entry, in a map of 10,000 that is read often";
const DRAINED = "after 100,000 entries are deleted down to 100";

/** As `retainedBy`, for a result that is weakly held too, which keeps it alive until the event loop turns. */
async function keptAfterJob(make) {
  sink.value = make();
  await setImmediate();
  const held = heapUsed();
  sink.value = undefined;
  return held - heapUsed();
}

export async function measure(name) {
  const library = await load(name);
  const results = {};
  for (const kind of KEY_KINDS) {
    const pairs = keysOf(kind, SIZE).map((key, i) => [key, i]);
    results[`each entry, ${kind} keys`] = retainedBy(() => library.from(pairs)) / SIZE;
  }
  const few = keysOf("short string", 10_000).map((key, i) => [key, i]);
  function busy() {
    const map = library.from(few);
    for (let pass = 0; pass < 10; pass++) for (const [key] of few) library.get(map, key);
    return map;
  }
  results[BUSY] = (await keptAfterJob(busy)) / few.length;
  if (library.copiesWhole) return results;

  const keys = keysOf("integer", SIZE);
  const appended = () => keys.reduce((map, key) => library.set(map, key, 0), library.from([]));
  const drained = () => shuffled(keys).slice(100).reduce(library.delete, appended());
  function churned() {
    let map = library.from([]);
    for (let i = 0; i < 500_000; i++) map = library.set(library.delete(map, i - 100), i, i);
    return map;
  }
  for (const [label, make, share] of [
    ["each entry, added one by one", appended, SIZE],
    [DRAINED, drained, 1],
    [CHURN, churned, 1],
  ]) {
    const copies = 5;
    results[label] = retainedBy(() => Array.from({ length: copies }, make)) / copies / share;
  }
  return results;
}

const shareOf = (results, label) => results[OURS][label] / results[IMMUTABLE][label];

function heapTable(results, labels) {
  const rows = labels.map((label) => [
    label,
    ...libraries.map((name) => (label in results[name] ? bytes(results[name][label]) : "–")),
    ratio(shareOf(results, label)),
  ]);
  return table(["Heap kept", ...libraries, "Share of Immutable.js's"], rows);
}

export const report = (results) => heapTable(results, Object.keys(results[OURS]));

export const summary = (results) => heapTable(results, ["each entry, short string keys", BUSY, DRAINED]);

export function targets(results) {
  const entries = Object.keys(results[OURS]).filter((label) => label.startsWith("each entry") && label !== BUSY);
  return [
    ...entries.map((label) => [label, ratio(shareOf(results, label)), atMost(shareOf(results, label), 0.2)]),
    [CHURN, bytes(results[OURS][CHURN]), atMost(results[OURS][CHURN] / 1e6, 1, " MB")],
  ];
}
