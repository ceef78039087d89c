// Searches a sorted map and walks nested data, against what users would write themselves.

import { shuffled, STATE_SHAPES } from "../data.mjs";
import { atMost, duration, ratio, table } from "../format.mjs";
import { OURS } from "../libraries.mjs";
import { timeCall } from "../measure.mjs";

const BY_HAND = "by hand";

export const libraries = [OURS, BY_HAND];
export const comparedWith = [];

const SIZE = 100_000;
const RECORDS = 1000;

export async function measure(name) {
  const { isOrderedMap, mapDeep, OrderedMap } = await import("persistent-ordered-map");

  /** It too gives paths and shares what is unchanged, but it knows nothing of tags, cycles or limits. */
  function recursion(value, change, path = []) {
    const inner = (member, key) => recursion(member, change, [...path, key]);
    if (isOrderedMap(value)) return change(value.mapValues(inner), path);
    if (typeof value !== "object" || value === null) return change(value, path);
    let result = value;
    for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
      const member = inner(value[key], key);
      if (member === value[key]) continue;
      if (result === value) result = Array.isArray(value) ? [...value] : { ...value };
      result[key] = member;
    }
    return change(result, path);
  }

  const times = OrderedMap.from(Array.from({ length: SIZE }, (_, i) => [`key${i}`, i]));
  const indexes = shuffled([...times.values()]);
  const search = name === OURS ? (index) => times.bisect((time) => time >= index) : (index) => times.at(index);
  let position = 0;
  const results = { bisect: timeCall(() => search(indexes[position++ % SIZE])) };

  const walk = name === OURS ? mapDeep : recursion;
  for (const [shape, make] of Object.entries(STATE_SHAPES)) {
    const state = make(RECORDS, OrderedMap.from);
    results[shape] = timeCall(() => walk(state, (value, path) => (path.at(-1) === "image" ? "new" : value)));
  }
  return results;
}

const CASES = [
  ["bisect", "`bisect` among 100,000 entries", "one `at`", 20],
  ...Object.keys(STATE_SHAPES).map((shape) => [shape, `\`mapDeep\` of 1,000 records, ${shape}`, "a recursion", 2]),
];

const costOf = (results, label) => results[OURS][label] / results[BY_HAND][label];

export const report = (results) =>
  table(
    ["Task", "Time", "Compared with", "Our time over its time"],
    CASES.map(([label, task, rival]) => [task, duration(results[OURS][label]), rival, ratio(costOf(results, label))]),
  );

export const targets = (results) =>
  CASES.map(([label, task, , bound]) => [task, ratio(costOf(results, label)), atMost(costOf(results, label), bound)]);
