// One whole action through a real store, with saving. Ours also keeps 100 undo steps, and saves them. The rivals edit
// with Immer and save plain JSON. The storage is in memory, so the time of a real one to write is left out.

import assert from "node:assert/strict";
import { records, shuffled } from "../data.mjs";
import { atLeast, atMost, bytes, count, duration, ratio, speedUp, table } from "../format.mjs";
import { OURS } from "../libraries.mjs";
import { heapUsed, median, now, sink } from "../measure.mjs";
import { takeTurn } from "../turns.mjs";

const RIVAL = "Immer and plain JSON";

export const libraries = [OURS, RIVAL];
export const comparedWith = [];

const STORES = ["Zustand", "Redux Toolkit"];
const SIZES = [100, 1000, 20_000, 100_000];
const STEPS = 100;
const SAMPLE_MS = 500;
const LOAD_ROUNDS = 15;
const HEAP_SIZE = 20_000;
// The heap is read at its peak, before a full save, early and late in this many saves.
const GROWTH = { size: 1000, saves: 100_000 };

const recordsOf = (size) => JSON.parse(JSON.stringify(records(size))).map((record) => [record.name, record]);

/** Counts what is written. Measuring a text in bytes also makes the engine finish it, as a real storage would. */
function memoryStorage() {
  const storage = {
    texts: new Map(),
    written: 0,
    fullSaves: 0,
    getItem: (name) => storage.texts.get(name) ?? null,
    setItem(name, text) {
      storage.written += Buffer.byteLength(text);
      if (name.endsWith("#journal:whole")) storage.fullSaves++;
      storage.texts.set(name, text);
    },
    removeItem: (name) => void storage.texts.delete(name),
  };
  return storage;
}

const promised = (storage) =>
  Object.fromEntries(
    ["getItem", "setItem", "removeItem"].map((name) => [name, async (...args) => storage[name](...args)]),
  );

/** For each store, a function that starts it on some entries, and gives its action. */
async function starters(name) {
  const { createStore } = await import("zustand/vanilla");
  const { createJSONStorage, persist } = await import("zustand/middleware");
  const { combineReducers, configureStore, createSlice } = await import("@reduxjs/toolkit");
  const { persistReducer, persistStore } = await import("redux-persist");

  function zustand(initial, storage, edited) {
    const actions = (set) => ({ ...initial, edit: (key) => set((state) => edited(state, key)) });
    return createStore(persist(actions, { name: "app", storage })).getState().edit;
  }

  async function redux(makeSlice, initialState, edited, config, wrap = (reducer) => reducer) {
    const { reducer, actions } = makeSlice({ name: "app", initialState, reducers: { edited } });
    const root = persistReducer({ key: "app", timeout: 0, ...config }, combineReducers({ app: wrap(reducer) }));
    const store = configureStore({ reducer: root });
    const persistor = await new Promise((resolve) => {
      const made = persistStore(store, null, () => resolve(made));
    });
    return (key) => (store.dispatch(actions.edited(key)), persistor.flush());
  }

  if (name === RIVAL) {
    const { produce } = await import("immer");
    const edit = (state, key) => void state.services[key].limits.cpu++;
    const stateOf = (entries) => ({ services: Object.fromEntries(entries) });
    return {
      Zustand: (entries, storage) =>
        zustand(
          stateOf(entries),
          createJSONStorage(() => storage),
          produce(edit),
        ),
      "Redux Toolkit": (entries, storage) =>
        redux(createSlice, stateOf(entries), (state, { payload }) => edit(state, payload), {
          storage: promised(storage),
        }),
    };
  }

  const { OrderedMap, produce } = await import("persistent-ordered-map");
  const { createHistory, record, undoable } = await import("persistent-ordered-map/history");
  const { createOrderedSlice, persistJournal } = await import("persistent-ordered-map/redux");
  const { createOrderedStorage } = await import("persistent-ordered-map/zustand");
  const edit = (state, key) => void state.services.get(key).limits.cpu++;
  const edited = produce(edit);
  const stateOf = (entries) => ({ services: OrderedMap.from(entries) });
  const onError = assert.ifError;
  return {
    Zustand: (entries, storage) =>
      zustand(
        { history: createHistory(stateOf(entries), { limit: STEPS }) },
        createOrderedStorage(() => storage, { journal: true, onError }),
        ({ history }, key) => ({ history: record(history, edited(history.present, key)) }),
      ),
    "Redux Toolkit": (entries, storage) =>
      redux(
        createOrderedSlice,
        stateOf(entries),
        (state, { payload }) => edit(state, payload),
        persistJournal(promised(storage), { onError }),
        (reducer) => undoable(reducer, { limit: STEPS }),
      ),
  };
}

/** The mean of the actions from one full save up to and including a later one, so that each counts for its share. */
async function timeActions(name, start, size) {
  const [entries, storage] = [recordsOf(size), memoryStorage()];
  const keys = shuffled(entries.map(([key]) => key));
  const act = await start(entries, storage);
  let done = 0;

  async function sample(leastMs, leastActions) {
    const [began, doneBefore, writtenBefore] = [now(), done, storage.written];
    let slowest = 0;
    for (let isEnough = false; !isEnough;) {
      const [before, fullSaves] = [performance.now(), storage.fullSaves];
      const saving = act(keys[done++ % size]);
      if (saving) await saving;
      slowest = Math.max(slowest, performance.now() - before);
      const wasFull = name === RIVAL || storage.fullSaves > fullSaves;
      isEnough = wasFull && done - doneBefore >= leastActions && now() - began >= leastMs;
    }
    const actions = done - doneBefore;
    return {
      action: ((now() - began) * 1e6) / actions,
      bytes: (storage.written - writtenBefore) / actions,
      slowest: slowest * 1e6,
    };
  }

  takeTurn();
  // This fills the history, and has the code compiled.
  await sample(SAMPLE_MS, name === RIVAL ? 2 : STEPS);
  return sample(SAMPLE_MS, 3);
}

/** What only the journal has: the time to load it, and the heap that it keeps. */
async function measureJournal() {
  const { createJournal, dehydrate, OrderedMap, produce, rehydrate } = await import("persistent-ordered-map");
  const { createHistory, record } = await import("persistent-ordered-map/history");
  const edited = produce((state, i) => void state.services.at((i * 7919) % state.services.size)[1].limits.cpu++);

  /** A program that edits and saves. `untilFull` goes on through the next full save, and counts the saves. */
  function programOf(size) {
    const storage = memoryStorage();
    const history = createHistory({ services: OrderedMap.from(recordsOf(size)) }, { limit: STEPS });
    const program = { storage, history, journal: createJournal(storage, "app"), saves: 0 };
    program.journal.load();
    program.step = () => {
      program.history = record(program.history, edited(program.history.present, program.saves++));
      program.journal.save(program.history);
    };
    program.untilFull = () => {
      const [saves, fullSaves] = [program.saves, storage.fullSaves];
      while (storage.fullSaves === fullSaves) program.step();
      return program.saves - saves;
    };
    // The next period is as long as the last, within a few saves.
    program.untilLongest = () => {
      while (program.saves < STEPS) program.untilFull();
      program.untilFull();
      const steps = Math.floor(0.98 * program.untilFull()) - 1;
      const { fullSaves } = storage;
      for (let i = 0; i < steps; i++) program.step();
      assert.equal(storage.fullSaves, fullSaves);
    };
    return program;
  }

  function timeLoads({ storage, history }) {
    const text = JSON.stringify(dehydrate(history));
    const load = () => createJournal(storage, "app").load();
    assert.equal(JSON.stringify(load().present), JSON.stringify(history.present));
    // The two take turns, so that a slow spell of the machine falls on both.
    const calls = { "load the journal": load, "load one text": () => rehydrate(JSON.parse(text)) };
    const times = { "load the journal": [], "load one text": [] };
    for (let round = 0; round < LOAD_ROUNDS; round++) {
      for (const [label, call] of Object.entries(calls)) {
        const start = now();
        sink.value = call();
        times[label].push((now() - start) * 1e6);
      }
    }
    return Object.fromEntries(Object.entries(times).map(([label, samples]) => [label, median(samples)]));
  }

  function heapOf(program) {
    sink.value = undefined;
    // A compiler job under way can keep a dead text alive a little longer.
    const withJournal = Math.min(heapUsed(), heapUsed(), heapUsed());
    program.journal = undefined;
    const withState = heapUsed();
    program.history = undefined;
    return { journal: withJournal - withState, state: withState - heapUsed() };
  }

  function atLongest(size, saves) {
    takeTurn();
    const program = programOf(size);
    while (program.saves < saves) program.step();
    program.untilLongest();
    return program;
  }

  const program = atLongest(HEAP_SIZE, 0);
  const loads = timeLoads(program);
  const heap = heapOf(program);
  assert(heap.journal > 0 && heap.state > 0);
  const [early, late] = [GROWTH.saves / 20, GROWTH.saves].map((saves) => heapOf(atLongest(GROWTH.size, saves)).journal);
  assert(early > 0 && late > 0);
  return {
    ...loads,
    "heap of the journal": heap.journal,
    "heap of the state": heap.state,
    "heap early": early,
    "heap late": late,
  };
}

export async function measure(name) {
  const start = await starters(name);
  const results = {};
  for (const store of STORES) {
    for (const size of SIZES) {
      for (const [figure, value] of Object.entries(await timeActions(name, start[store], size)))
        results[[figure, store, size]] = value;
    }
  }
  return name === OURS ? { ...results, ...(await measureJournal()) } : results;
}

const speedOf = (results, store, size) =>
  results[RIVAL][["action", store, size]] / results[OURS][["action", store, size]];

export function report(results, sizes = SIZES) {
  const { [OURS]: ours, [RIVAL]: rival } = results;
  const rows = STORES.flatMap((store) =>
    sizes.map((size) => [
      `${store}, ${count(size)} records`,
      ...[ours, rival].map((figures) => duration(figures[["action", store, size]])),
      speedUp(speedOf(results, store, size)),
      duration(ours[["slowest", store, size]]),
      ...[ours, rival].map((figures) => bytes(figures[["bytes", store, size]])),
    ]),
  );
  return table(["An action, with saving", ...libraries, "Our speed", "Our slowest", "We write", "They write"], rows);
}

export const summary = (results) => report(results, SIZES.slice(0, -1));

export function targets(results) {
  const ours = results[OURS];
  const least = (label, figure, bound) => [label, ratio(figure), atLeast(figure, bound)];
  const most = (label, figure, bound) => [label, ratio(figure), atMost(figure, bound)];
  const ofStore = (store) => {
    const written = Math.max(...SIZES.map((size) => ours[["bytes", store, size]]));
    return [
      least(`${store}: speed at 20,000`, speedOf(results, store, 20_000), 30),
      least(`${store}: speed at 1,000`, speedOf(results, store, 1000), 2),
      most(`${store}: time at 100,000 over 1,000`, ours[["action", store, 100_000]] / ours[["action", store, 1000]], 3),
      [`${store}: bytes for an action, at any size`, bytes(written), atMost(written, 8000, " B")],
    ];
  };
  return [
    ...STORES.flatMap(ofStore),
    most("loading the longest journal, over one text", ours["load the journal"] / ours["load one text"], 2),
    most("heap of the journal, over the state's", ours["heap of the journal"] / ours["heap of the state"], 3),
    most(
      `heap after ${count(GROWTH.saves)} saves, over that after a twentieth`,
      ours["heap late"] / ours["heap early"],
      1.1,
    ),
  ];
}
