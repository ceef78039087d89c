// Keeps the open rows in the order of their due dates, while the rows change.

import assert from "node:assert/strict";
import { keysOf, randomIntegers, shuffled } from "../data.mjs";
import { atLeast, atMost, bytes, count, duration, ratio, speedUp, table } from "../format.mjs";
import { heapUsed, now, timeCall } from "../measure.mjs";
import { takeTurn } from "../turns.mjs";

const VIEW = "view";
const ORDINARY = "ordinary pipeline";
const ARRAY = "array";
const TANSTACK = "@tanstack/db";

export const libraries = [VIEW, ORDINARY, ARRAY, TANSTACK];
export const comparedWith = [];

const SIZES = [100, 10_000, 100_000];
const LARGEST = SIZES.at(-1);
const SHARES = [1, 10, 25, 50];
const DATES = 1e9;
const FEW_DATES = 5;
const WARM_UP_CALLS = 10_000;
const WARM_UP_MS = 1000;

const SORT_KEY = "one row's sort key changes";
const TIES = `the same, with only ${FEW_DATES} different sort keys`;
const TOGGLE = "one row enters or leaves the filter";
const FIRST = "the first call";
const UNRELATED = "an unrelated input";
const shareLabel = (share) => `${share}% of the rows change`;
const CASES = [SORT_KEY, TIES, TOGGLE, ...SHARES.map(shareLabel), FIRST, UNRELATED];
const MEMORY = "memory";

// A live query on the most rows takes seconds to start. So it is started only once, for the changes to one row.
const isTooSlow = (name, size) => name === TANSTACK && size === LARGEST;

const isOpen = (row) => !row.done;
const dueOf = (row) => row.due;

// Each library stores some rows. `watch` starts a query and gives a function that reads its result, `write` replaces
// some of the rows, and `twin` gives a function that swaps the rows for another set that shares nothing with them.

async function onMaps(makeQuery) {
  const { OrderedMap } = await import("persistent-ordered-map");
  const mapOf = (rows) => OrderedMap.from(rows.map((row) => [row.id, row]));
  return (rows) => {
    let map = mapOf(rows);
    return {
      watch() {
        const query = makeQuery();
        return () => query(map);
      },
      write(changed) {
        if (changed.length === 1) map = map.set(changed[0].id, changed[0]);
        else map = map.batch((draft) => changed.forEach((row) => draft.set(row.id, row)));
      },
      twin(others) {
        let other = mapOf(others);
        return () => ([map, other] = [other, map]);
      },
    };
  };
}

function onArray(rows) {
  let array = rows.slice();
  return {
    watch: () => () => array.filter(isOpen).sort((a, b) => a.due - b.due),
    write: (changed) => changed.forEach((row) => (array[row.index] = row)),
    twin(others) {
      let other = others;
      return () => ([array, other] = [other, array]);
    },
  };
}

// Rows arrive as synced writes, which skip its optimistic transactions and are its quickest way in.
async function onTanstack() {
  const { createCollection, createLiveQueryCollection, eq } = await import("@tanstack/db");
  return (rows) => {
    let channel;
    const send = (type, values) => {
      channel.begin();
      for (const value of values) channel.write({ type, value });
      channel.commit();
    };
    const collection = createCollection({
      getKey: (row) => row.id,
      startSync: true,
      sync: { rowUpdateMode: "full", sync: (given) => void (channel = given) },
    });
    send("insert", rows);
    channel.markReady();
    const query = (q) =>
      q
        .from({ row: collection })
        .where(({ row }) => eq(row.done, false))
        .orderBy(({ row }) => row.due);
    let live;
    return {
      watch() {
        live?.cleanup();
        live = createLiveQueryCollection({ query, startSync: true, gcTime: 0 });
        return () => live;
      },
      write: (changed) => send("update", changed),
    };
  };
}

const LOADERS = {
  async [VIEW]() {
    const { view } = await import("persistent-ordered-map/views");
    return onMaps(() => view().filter(isOpen).sortBy(dueOf));
  },
  [ORDINARY]: () => onMaps(() => (map) => map.filter(isOpen).sortBy(dueOf)),
  [ARRAY]: () => onArray,
  [TANSTACK]: onTanstack,
};

/** Half of the rows are open. */
function rowsOf(size, dates, random) {
  return keysOf("short string", size).map((id, index) => ({ id, index, done: random(2) === 0, due: random(dates) }));
}

/**
 * Starts a query on `size` rows. Gives the heap that it keeps, and a function that times a change to the rows together
 * with getting the new result.
 */
function startQuery(store, size, dates) {
  const random = randomIntegers(5);
  const rows = rowsOf(size, dates, random);
  const { watch, write } = store(rows);
  // A live query is not freed before the event loop turns, so this measures growth rather than what is freed.
  const heapBefore = heapUsed();
  const read = watch();
  const held = [read()];
  const kept = heapUsed() - heapBefore;
  held.pop();

  function timeChange(change, { batch = 1, isChosen = () => true } = {}) {
    const chosen = shuffled(rows.filter(isChosen)).map(({ index }) => index);
    let position = 0;
    const time = (batch === 1 ? timeWarm : timeCall)(() => {
      const changed = [];
      while (changed.length < batch) {
        const index = chosen[position++ % chosen.length];
        changed.push((rows[index] = change(rows[index], random(dates))));
      }
      write(changed);
      return read();
    });
    // A library that put its work off would otherwise look quick.
    const expected = rows
      .filter(isOpen)
      .map(dueOf)
      .sort((a, b) => a - b);
    assert.deepEqual(Array.from(read().values(), dueOf), expected);
    return time;
  }
  return { kept, timeChange };
}

/** A query runs through far more code than one edit does, and it takes thousands of calls to compile all of it. */
function timeWarm(call) {
  const end = now() + WARM_UP_MS;
  for (let calls = 0; calls < WARM_UP_CALLS && now() < end; calls++) call();
  return timeCall(call);
}

export async function measure(name) {
  const store = await LOADERS[name]();
  const postpone = (row, due) => ({ ...row, due });
  const results = {};
  for (const size of SIZES) {
    // A figure that is left out still takes its turn, so that the libraries stay in step.
    const timeBulk = (time) => (isTooSlow(name, size) ? takeTurn() : time());
    const { kept, timeChange } = startQuery(store, size, DATES);
    results[[MEMORY, size]] = kept;
    results[[SORT_KEY, size]] = timeChange(postpone, { isChosen: isOpen });
    results[[TOGGLE, size]] = timeChange((row) => ({ ...row, done: !row.done }));
    results[[TIES, size]] = timeBulk(() =>
      startQuery(store, size, FEW_DATES).timeChange(postpone, { isChosen: isOpen }),
    );
    for (const share of SHARES)
      results[[shareLabel(share), size]] = timeBulk(() => timeChange(postpone, { batch: (size * share) / 100 }));

    const rowsFrom = (seed) => rowsOf(size, DATES, randomIntegers(seed));
    results[[FIRST, size]] = timeBulk(() => {
      const { watch } = store(rowsFrom(5));
      return timeCall(() => watch()());
    });
    results[[UNRELATED, size]] = name === TANSTACK ? takeTurn() : timeUnrelated(store(rowsFrom(5)), rowsFrom(6));
  }
  return results;
}

function timeUnrelated({ watch, twin }, others) {
  const swap = twin(others);
  const read = watch();
  return timeCall(() => (swap(), read()));
}

export function report(results) {
  const others = libraries.slice(1);
  const rows = CASES.flatMap((label) =>
    SIZES.map((size) => {
      const [ours, ...theirs] = libraries.map((name) => results[name][[label, size]]);
      const speedUps = theirs.map((time) => speedUp(time / ours));
      return [label, count(size), ...[ours, ...theirs].map(duration), ...speedUps];
    }),
  );
  // At the smaller sizes, garbage that the engine frees late outweighs the result.
  const kept = [[count(LARGEST), ...libraries.map((name) => bytes(results[name][[MEMORY, LARGEST]]))]];
  return [
    table(["Filter and sort after", "Rows", ...libraries, ...others.map((name) => `Against ${name}`)], rows),
    table(["Heap kept by the query and its result, for this many rows", ...libraries], kept),
  ].join("\n\n");
}

export function summary(results) {
  const others = libraries.slice(1);
  const rows = [SORT_KEY, TOGGLE, shareLabel(1), shareLabel(10), FIRST].map((label) => {
    const [ours, ...theirs] = libraries.map((name) => results[name][[label, 10_000]]);
    return [label, duration(ours), ...theirs.map((time) => speedUp(time / ours))];
  });
  return table(["Filter and sort 10,000 rows after", VIEW, ...others.map((name) => `Against ${name}`)], rows);
}

export function targets(results) {
  const speed = (label, other) => results[other][[label, LARGEST]] / results[VIEW][[label, LARGEST]];
  const faster = (label, other, bound) => {
    const figure = speed(label, other);
    return [`${label}: speed against ${other}`, ratio(figure), atLeast(figure, bound)];
  };
  const slower = (label) => {
    const figure = 1 / speed(label, ORDINARY);
    return [`${label}: time against the ${ORDINARY}`, ratio(figure), atMost(figure, 2)];
  };
  return [
    faster(SORT_KEY, ARRAY, 300),
    faster(TOGGLE, ARRAY, 250),
    faster(SORT_KEY, TANSTACK, 10),
    slower(FIRST),
    slower(UNRELATED),
  ];
}
