import { shuffled } from "../data.mjs";
import { atLeast, count, duration, speedUp, table } from "../format.mjs";
import { OURS } from "../libraries.mjs";
import { median, sink } from "../measure.mjs";
import { takeTurn } from "../turns.mjs";

export const libraries = [OURS, "createEntityAdapter"];

const SIZES = [100, 1000, 10_000];
const TARGETS = { updateOne: 200, addOne: 100, removeOne: 100, "selectAll after an update": undefined };
const BUDGET_MS = 700;
const BURST = 10;

export async function measure(name) {
  const { configureStore, createEntityAdapter, createSlice } = await import("@reduxjs/toolkit");
  const adapter =
    name === OURS ? (await import("persistent-ordered-map/redux")).createOrderedAdapter() : createEntityAdapter();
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
  return table(["Action", "Entities", ...libraries, "Our speed"], rows);
}

export function targets(results) {
  return Object.entries(TARGETS)
    .filter(([, bound]) => bound)
    .map(([operation, bound]) => {
      const [ours, theirs] = libraries.map((name) => results[name][[operation, 10_000]]);
      return [`${operation} at 10,000`, speedUp(theirs / ours), atLeast(theirs / ours, bound)];
    });
}
