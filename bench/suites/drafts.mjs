import { createRequire } from "node:module";
import { shuffled } from "../data.mjs";
import { atLeast, atMost, count, duration, ratio, speedUp, table } from "../format.mjs";
import { OURS } from "../libraries.mjs";
import { now, timeCall } from "../measure.mjs";

export const libraries = [OURS, "Immer", "Mutative"];

const ONE = "Edit one record, four levels down";
const EVERY = "Edit every record";
const SEARCH = "Find the last record by a field";
const PLAIN = "Edit plain objects, four levels down";
const SHIFT = "Remove the first item of an array";
const APPEND = "Append each item to an array by splice";

// Code that runs through a Proxy takes the engine unusually long to optimise.
const WARM_UP_MS = 400;

const SUMMARY = [
  [ONE, 10],
  [ONE, 1000],
  [ONE, 10_000],
  [ONE, 100_000],
  [EVERY, 10_000],
  [SEARCH, 1000],
  [PLAIN, 1],
  [SHIFT, 1000],
  [APPEND, 1000],
];
const CASES = [...SUMMARY, [APPEND, 10_000], [EVERY, 1000], [EVERY, 100_000]];

/** Each library's `produce`, with its default settings, and the collections in which it can keep records by id. */
async function load(name) {
  const get = (cards, id) => cards.get(id);
  const values = (cards) => cards.values();
  if (name === OURS) {
    const { OrderedMap, produce } = await import("persistent-ordered-map");
    return { produce, collections: [{ from: OrderedMap.from, get, values }] };
  }
  const collections = [
    { from: (entries) => new Map(entries), get, values },
    { from: Object.fromEntries, get: (cards, id) => cards[id], values: Object.values },
  ];
  // This gives their production builds. Immer's `import` build reads `process.env` as it runs.
  const require = createRequire(import.meta.url);
  if (name === "Mutative") return { produce: require("mutative").create, collections };
  const { enableMapSet, produce } = require("immer");
  enableMapSet();
  return { produce, collections };
}

const cardOf = (id) => ({ id, title: `Card ${id}`, checks: [{ done: false }, { done: true }] });
const toggle = (card) => void (card.checks[0].done = !card.checks[0].done);

/** The state that a case starts from, and its recipe for the call with a given number. */
function setUp(label, size, { from, get, values }) {
  const ids = Array.from({ length: size }, (_, i) => `id${i}`);
  if (label === PLAIN) return [{ open: { card: cardOf("a") } }, (draft) => toggle(draft.open.card)];
  if (label === SHIFT) return [{ cards: ids.map(cardOf) }, ({ cards }) => void cards.push(cards.shift())];
  if (label === APPEND) return [[], (list) => ids.forEach((id, i) => list.splice(i, 0, { id }))];
  const scattered = shuffled(ids);
  const recipes = {
    [ONE]: ({ cards }, i) => toggle(get(cards, scattered[i % size])),
    [EVERY]({ cards }) {
      for (const card of values(cards)) toggle(card);
    },
    [SEARCH]({ cards }) {
      for (const card of values(cards)) if (card.id === ids[size - 1]) return toggle(card);
    },
  };
  return [{ name: "Board", cards: from(ids.map((id) => [id, cardOf(id)])) }, recipes[label]];
}

export async function measure(name) {
  const { produce, collections } = await load(name);
  const results = {};
  for (const [label, size] of CASES) {
    // The largest case is only there to show how our own time grows.
    if (name !== OURS && label === EVERY && size > 10_000) continue;
    // Mutative's appends are quadratic, and 10,000 take it many seconds.
    if (name === "Mutative" && label === APPEND && size > 1000) continue;
    const holdsRecordsById = [ONE, EVERY, SEARCH].includes(label);
    const times = collections.slice(0, holdsRecordsById ? undefined : 1).map((collection) => {
      const [start, recipe] = setUp(label, size, collection);
      let state = start;
      let calls = 0;
      // An array that is appended to starts empty each time.
      const call = () => (state = produce(label === APPEND ? start : state, (draft) => recipe(draft, calls++)));
      for (const end = now() + WARM_UP_MS; now() < end;) call();
      return timeCall(call);
    });
    results[[label, size]] = Math.min(...times);
  }
  return results;
}

function tableOf(cases, results) {
  const rows = cases.map(([label, size]) => {
    const [ours, ...others] = libraries.map((name) => results[name][[label, size]]);
    const speeds = others.map((time) => (time ? speedUp(time / ours) : "–"));
    return [label, count(size), ...[ours, ...others].map(duration), ...speeds];
  });
  return table(["Recipe", "Records", ...libraries, "Against Immer", "Against Mutative"], rows);
}

export const report = (results) => tableOf(CASES, results);

export const summary = (results) => tableOf(SUMMARY, results);

export function targets(results) {
  const time = (label, size, name = OURS) => results[name][[label, size]];
  const against = (name, size, bound) => {
    const speed = time(ONE, size, name) / time(ONE, size);
    return [`One edit among ${count(size)}, against ${name}`, speedUp(speed), atLeast(speed, bound)];
  };
  const growth = time(ONE, 100_000) / time(ONE, 1000);
  const growthForEach = time(EVERY, 100_000) / time(EVERY, 10_000) / 10;
  const every = time(EVERY, 10_000, "Mutative") / time(EVERY, 10_000);
  const growthOfAppends = time(APPEND, 10_000) / time(APPEND, 1000) / 10;
  return [
    against("Immer", 10, 1),
    against("Mutative", 10, 1),
    ["Every one of 10,000 records, against Mutative", speedUp(every), atLeast(every, 1)],
    against("Mutative", 10_000, 100),
    ["One edit among 100,000, over one among 1,000", ratio(growth), atMost(growth, 2)],
    ["Every record: the time for each at 100,000, over that at 10,000", ratio(growthForEach), atMost(growthForEach, 2)],
    ["Appends: the time for each at 10,000, over that at 1,000", ratio(growthOfAppends), atMost(growthOfAppends, 2)],
  ];
}
