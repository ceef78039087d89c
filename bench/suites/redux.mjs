import { createRequire } from "node:module";
import { shuffled } from "../data.mjs";
import { atLeast, atMost, count, duration, ratio, speedUp, table } from "../format.mjs";
import { OURS } from "../libraries.mjs";
import { median, now, sink, timeCall } from "../measure.mjs";
import { takeTurn } from "../turns.mjs";

export const libraries = [OURS, "Redux Toolkit"];

const SIZES = [100, 1000, 10_000];
const TARGETS = { updateOne: 200, addOne: 100, removeOne: 100, "selectAll after an update": undefined };
const BUDGET_MS = 700;
const BURST = 10;
const WARM_UP_MS = 400;

const IN_A_MAP = "Edit one of 10,000 records, ours in a map";

const cardsOf = (length) => Array.from({ length }, (_, i) => ({ id: `id${i}`, n: 0, checks: [{ done: false }] }));

/** Slices with no map. Each gives its initial state and its case reducer, whose payload counts the actions. */
const PLAIN_SLICES = {
  "Ignore an action": () => [{}],
  "Raise a counter": () => [{ n: 0 }, (state) => void state.n++],
  "Edit one of 10 records": () => [
    { cards: cardsOf(10) },
    ({ cards }, { payload }) => void (cards[payload % 10].checks[0].done = payload),
  ],
  "Filter 1,000 records": () => [
    { cards: cardsOf(1000) },
    (state) => void (state.cards = state.cards.filter(({ n }) => n === 0)),
  ],
  "Store 1,000 new records": () => [{ cards: [] }, (state) => void (state.cards = cardsOf(1000))],
  "createEntityAdapter's updateOne among 100": (adapter) => [
    adapter.addMany(adapter.getInitialState(), cardsOf(100)),
    (state, { payload }) => adapter.updateOne(state, { id: `id${payload % 100}`, changes: { n: payload } }),
  ],
  "createEntityAdapter's setAll of 1,000": (adapter) => [
    adapter.getInitialState(),
    (state) => adapter.setAll(state, cardsOf(1000)),
  ],
};

export async function measure(name) {
  if (name === OURS) return measureAll(await import("@reduxjs/toolkit"), await import("persistent-ordered-map/redux"));
  // By its name, Node loads a build that reads `process.env` as it runs, even for `require`.
  const require = createRequire(createRequire(import.meta.url).resolve("@reduxjs/toolkit/package.json"));
  return measureAll(require("./dist/cjs/index.js"));
}

async function measureAll(toolkit, ours) {
  const results = measureAdapter(toolkit, ours?.createOrderedAdapter() ?? toolkit.createEntityAdapter());
  const createSlice = ours ? ours.createOrderedSlice : toolkit.createSlice;
  // A baseline may be older than `createOrderedSlice`.
  if (!createSlice) return results;
  for (const [label, setUp] of Object.entries(PLAIN_SLICES))
    results[label] = timeAction(createSlice, ...setUp(toolkit.createEntityAdapter()));

  const entries = cardsOf(10_000).map((card) => [card.id, card]);
  const ids = shuffled(entries.map(([id]) => id));
  const cards = ours ? (await import("persistent-ordered-map")).OrderedMap.from(entries) : Object.fromEntries(entries);
  results[IN_A_MAP] = timeAction(createSlice, { cards }, ({ cards }, { payload }) => {
    const id = ids[payload % ids.length];
    (ours ? cards.get(id) : cards[id]).checks[0].done = payload;
  });
  return results;
}

/** The time of a slice's reducer alone, since a store would add the same to both. */
function timeAction(createSlice, initialState, go) {
  const { reducer } = createSlice({ name: "slice", initialState, reducers: go ? { go } : {} });
  let state;
  let payload = 0;
  const call = () => (state = reducer(state, { type: "slice/go", payload: payload++ }));
  for (const end = now() + WARM_UP_MS; now() < end;) call();
  return timeCall(call);
}

function measureAdapter({ configureStore, createSlice }, adapter) {
  const { updateOne, addOne, removeOne } = adapter;
  const { selectAll } = adapter.getSelectors();
  const results = {};

  for (const size of SIZES) {
    takeTurn();
    const entities = Array.from({ length: size }, (_, i) => ({ id: `id${i}`, title: `Item ${i}`, count: 0 }));
    const scattered = shuffled(entities);
    const initialState = adapter.getInitialState(undefined, entities);
    const { reducer, actions } = createSlice({
      name: "items",
      initialState,
      reducers: { updateOne, addOne, removeOne },
    });
    const { dispatch, getState } = configureStore({ reducer });

    // Each round removes and adds back the same few entities, so the size holds.
    const samples = Object.fromEntries(Object.keys(TARGETS).map((operation) => [operation, []]));
    const timed = (operation, items, run) => {
      const start = performance.now();
      for (const item of items) sink.value = run(item);
      samples[operation].push(((performance.now() - start) * 1e6) / items.length);
    };
    for (let round = 0, end = performance.now() + BUDGET_MS; round < 7 || performance.now() < end; round++) {
      const start = (round * BURST) % size;
      const burst = scattered.slice(start, start + BURST);
      timed("updateOne", burst, ({ id }) => dispatch(actions.updateOne({ id, changes: { count: round + 1 } })));
      timed("selectAll after an update", [getState()], selectAll);
      timed("removeOne", burst, ({ id }) => dispatch(actions.removeOne(id)));
      timed("addOne", burst, (entity) => dispatch(actions.addOne({ ...entity })));
    }
    for (const [operation, times] of Object.entries(samples)) results[[operation, size]] = median(times);
  }
  return results;
}

export const summary = (results) => report(results, [SIZES[0], SIZES.at(-1)]);

export function report(results, sizes = SIZES) {
  const rows = Object.keys(TARGETS).flatMap((operation) =>
    sizes.map((size) => {
      const [ours, theirs] = libraries.map((name) => results[name][[operation, size]]);
      return [operation, count(size), duration(ours), duration(theirs), speedUp(theirs / ours)];
    }),
  );
  const sliceRows = [...Object.keys(PLAIN_SLICES), IN_A_MAP].map((label) => {
    const [ours, theirs] = libraries.map((name) => results[name][label]);
    return [label, duration(ours), duration(theirs), speedUp(theirs / ours)];
  });
  return [
    table(["Action", "Entities", "createOrderedAdapter", "createEntityAdapter", "Our speed"], rows),
    table(["Case reducer", "createOrderedSlice", "createSlice", "Our speed"], sliceRows),
  ].join("\n\n");
}

export function targets(results) {
  const slowness = (label) => results[OURS][label] / results[libraries[1]][label];
  return [
    ...adapterTargets(results),
    ...Object.keys(PLAIN_SLICES).map((label) => [
      `${label}: our time over createSlice's`,
      ratio(slowness(label)),
      atMost(slowness(label), 2),
    ]),
    [IN_A_MAP, speedUp(1 / slowness(IN_A_MAP)), atLeast(1 / slowness(IN_A_MAP), 100)],
  ];
}

function adapterTargets(results) {
  return Object.entries(TARGETS)
    .filter(([, bound]) => bound)
    .map(([operation, bound]) => {
      const [ours, theirs] = libraries.map((name) => results[name][[operation, 10_000]]);
      return [`${operation} at 10,000`, speedUp(theirs / ours), atLeast(theirs / ours, bound)];
    });
}
