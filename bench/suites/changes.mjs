import { records } from "../data.mjs";
import { atLeast, atMost, bytes, count, duration, ratio, speedUp, table } from "../format.mjs";
import { OURS } from "../libraries.mjs";
import { timeCall } from "../measure.mjs";

const RIVAL = "jsondiffpatch";
export const libraries = [OURS, RIVAL];

const SIZES = [1000, 10_000, 100_000];
const STEPS = [10, 10_000];
const UNRELATED = [2000, 20_000];
// jsondiffpatch fills a table of one cell for each pair of items, which is 400 million cells for 20,000 items.
const RIVAL_MOST_ITEMS = 2000;

const byName = (size) => Object.fromEntries(records(size).map((row) => [row.name, row]));
const pathTo = (index) => ["services", `service-${index}`, "limits", "memory"];
const strangers = (size, side) =>
  Array.from({ length: size }, (_, i) => ({ id: `${side}${i}`, title: `${side}title${i}`, tags: [`${side}tag${i}`] }));

async function toolsOf(library) {
  const { diffDeep, fromPlain, setIn } = await import("persistent-ordered-map");
  if (library === OURS) return { diff: diffDeep, make: fromPlain, setIn };
  const differ = (await import("jsondiffpatch")).create({ objectHash: (item) => item.id });
  return { diff: (a, b) => differ.diff(a, b), make: (plain) => plain, setIn };
}

export async function measure(library) {
  // Without a first pass the small sizes would run on cold code, which flatters every ratio of large to small.
  await measureSizes(
    library,
    SIZES.slice(0, 1),
    UNRELATED.map((size) => size / 100),
  );
  return measureSizes(library, SIZES, UNRELATED);
}

async function measureSizes(library, sizes, unrelatedSizes) {
  const { diff, make, setIn } = await toolsOf(library);
  const { merge3 } = await import("persistent-ordered-map");
  const results = {};
  for (const size of sizes) {
    const base = make({ services: byName(size) });
    const [mine, theirs] = [size >> 1, size >> 2].map((index) => setIn(base, pathTo(index), "64Mi"));
    results[["edit", size]] = timeCall(() => diff(base, mine));
    results[["patch", size]] = JSON.stringify(diff(base, mine)).length;
    if (library === OURS) results[["merge", size]] = timeCall(() => merge3(base, mine, theirs));
    if (size !== 10_000) continue;
    const copy = setIn(make({ services: byName(size) }), pathTo(0), "64Mi");
    results.copy = timeCall(() => diff(base, copy));
  }
  for (const size of unrelatedSizes.filter((size) => library === OURS || size <= RIVAL_MOST_ITEMS)) {
    const [a, b] = [strangers(size, "a"), strangers(size, "b")];
    results[["unrelated", size]] = timeCall(() => diff(a, b));
  }
  if (library !== OURS) return results;

  const { createHistory, receive, record } = await import("persistent-ordered-map/history");
  for (const steps of STEPS) {
    let history = createHistory(make({ services: byName(1000) }));
    for (let i = 0; i < steps; i++) history = record(history, setIn(history.present, pathTo(i % 1000), i));
    const next = setIn(history.present, pathTo(0), "64Mi");
    results[["receive", steps]] = timeCall(() => receive(history, next));
  }
  return results;
}

const HEAD = ["Operation", "Ours", RIVAL, "Speed-up"];

export const report = (results) => table(HEAD, rowsOf(results));

/** Only the rows that have a rival. */
export const summary = (results) =>
  table(
    HEAD,
    rowsOf(results).filter((row) => row.at(-1) !== "–"),
  );

function rowsOf({ [OURS]: ours, [RIVAL]: rival }) {
  const row = (label, key) => [
    label,
    duration(ours[key]),
    duration(rival[key]),
    rival[key] ? speedUp(rival[key] / ours[key]) : "–",
  ];
  return [
    ...SIZES.map((size) => row(`\`diffDeep\`, one nested edit in ${count(size)} records`, ["edit", size])),
    row("`diffDeep`, the same edit in 10,000 records that share nothing", "copy"),
    ...UNRELATED.map((size) =>
      row(`\`diffDeep\`, two arrays of ${count(size)} unrelated records`, ["unrelated", size]),
    ),
    ...SIZES.map((size) => row(`\`merge3\`, one nested edit a side in ${count(size)} records`, ["merge", size])),
    ...STEPS.map((steps) => row(`\`receive\`, with ${count(steps)} steps`, ["receive", steps])),
    ["The patch for one nested edit, as JSON", ...[ours, rival].map((each) => bytes(each[["patch", 10_000]])), "–"],
  ];
}

export function targets({ [OURS]: ours, [RIVAL]: rival }) {
  const growth = (label, name, sizes, bound) => {
    const figure = ours[[name, sizes.at(-1)]] / ours[[name, sizes[0]]];
    return [`${label}, ${count(sizes.at(-1))} against ${count(sizes[0])}`, ratio(figure), atMost(figure, bound)];
  };
  const lead = rival[["edit", 10_000]] / ours[["edit", 10_000]];
  const patch = ours[["patch", 100_000]];
  return [
    growth("`diffDeep` of one edit", "edit", SIZES, 5),
    growth("`merge3` of one edit a side", "merge", SIZES, 5),
    [`\`diffDeep\` of one edit at 10,000, against ${RIVAL}`, ratio(lead), atLeast(lead, 10)],
    ["The patch for one edit", bytes(patch), atMost(patch, 299, " B")],
    growth("`diffDeep` of unrelated arrays", "unrelated", UNRELATED, 20),
    growth("`receive`, steps", "receive", STEPS, 2),
  ];
}
