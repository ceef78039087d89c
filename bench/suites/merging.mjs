// Merges that follow a moved entry, merges that have none to follow, and the inputs that are hardest to match.

import assert from "node:assert/strict";
import { randomIntegers, records } from "../data.mjs";
import { atMost, count, duration, ratio, table } from "../format.mjs";
import { BASELINE, OURS } from "../libraries.mjs";
import { timeCall } from "../measure.mjs";
import { speedTargets } from "../targets.mjs";

export const libraries = [OURS];

const ONE_MOVE = "`merge3`, one side moves a card and the other edits it";
const ONE_IDENTIFIED = "`merge3` with `identify`, one side moves a card and the other edits it";
const ALL_MOVE = "`merge3`, one side moves every card and the other edits one";
const NO_MOVE = ["one edit a side", "100 edits a side", "an insert and a delete", "edits of an array"].map(
  (what) => `\`merge3\` with no move, ${what}`,
);
const NO_MOVE_SIZE = 1000;
const ONE_COPIED = "`merge3`, one side moves a copy of a card that has no id and the other edits it";
const ONE_DELETED = "`merge3`, one side deletes a card and adds 100, and the other edits the deleted one";
const AMONG_RECORDS = [...NO_MOVE, ONE_COPIED, ONE_DELETED];

const cardOf = (i) => ({ id: `c${i}`, title: `Card ${i}`, owner: `user ${i % 7}`, checks: [{ done: false }] });
const series = (length, make) => Array.from({ length }, (_, i) => make(i));

// Each gives a base and two edited copies, which share nothing.
const HARD = {
  "levels of arrays, with 50 records in each": {
    sizes: [60, 600],
    make: (depth) =>
      [0, 1, 2].map((last) =>
        series(depth, (level) => level).reduce((inner, level) => [...series(50, (i) => ({ level, i })), inner], [last]),
      ),
  },
  "reversed strings of 20,000 characters": {
    sizes: [100, 1000],
    make(size) {
      const texts = () => series(size, (i) => Buffer.from(String(i).padStart(20_000, "x")).toString());
      return [texts(), texts().reverse(), [...texts(), "new"]];
    },
  },
  "items of three values, with a fortieth deleted": {
    sizes: [10_400, 104_000],
    make(size) {
      const random = randomIntegers(size);
      const items = series(size, () => random(3));
      return [items, items.filter((_, i) => i % 40 !== 7), [...items, 3]];
    },
  },
};

const MOVES = [
  [ONE_MOVE, [1000, 100_000], 3],
  [ONE_IDENTIFIED, [1000, 100_000], 3],
  [ALL_MOVE, [1000, 10_000], 15],
];
const GROWTHS = [
  ...MOVES,
  ...Object.entries(HARD).flatMap(([input, { sizes }]) =>
    ["diffDeep", "merge3", "reuse"].map((name) => [`\`${name}\`, ${input}`, sizes, 15]),
  ),
];

export async function measure() {
  const { diffDeep, merge3, OrderedMap, reuse, setIn } = await import("persistent-ordered-map");
  const boardOf = (size) => ({
    todo: OrderedMap.from(series(size, (i) => [`c${i}`, cardOf(i)])),
    done: OrderedMap.empty(),
  });
  const retitled = (board, ids) => ids.reduce((next, id) => setIn(next, ["todo", id, "title"], "New"), board);
  const results = {};

  // The earlier passes let the engine compile the code. Their figures are overwritten.
  for (let pass = 0; pass < 3; pass++) {
    const board = boardOf(NO_MOVE_SIZE);
    const ids = [...board.todo.keys()];
    const rows = records(NO_MOVE_SIZE);
    const added = series(100, (i) => [`c${-i - 1}`, cardOf(-i - 1)]);
    const unnamed = { ...board, todo: board.todo.mapValues(({ id: _, ...card }) => card) };
    const copy = structuredClone(unnamed.todo.get("c9"));
    [
      [board, retitled(board, ["c1"]), retitled(board, ["c500"])],
      [board, retitled(board, ids.slice(0, 100)), retitled(board, ids.slice(-100))],
      [board, { ...board, todo: board.todo.set("new", cardOf(-1)) }, { ...board, todo: board.todo.delete("c9") }],
      [rows, setIn(rows, [1, "name"], "New"), setIn(rows, [500, "name"], "New")],
      [unnamed, { todo: unnamed.todo.delete("c9"), done: unnamed.done.set("c9", copy) }, retitled(unnamed, ["c9"])],
      [board, { ...board, todo: board.todo.delete("c9").merge(added) }, retitled(board, ["c9"])],
    ].forEach((versions, i) => (results[[AMONG_RECORDS[i], NO_MOVE_SIZE]] = timeCall(() => merge3(...versions))));

    for (const [label, sizes] of MOVES) {
      for (const size of sizes) {
        const base = boardOf(size);
        const moved = label === ALL_MOVE ? base.todo : base.todo.slice(9, 10);
        const mine = { todo: base.todo.deleteAll(moved.keys()), done: base.done.merge(moved) };
        const theirs = retitled(base, ["c9"]);
        const options = label === ONE_IDENTIFIED ? { identify: (value) => value.id } : undefined;
        assert.equal(merge3(base, mine, theirs, options).value.done.get("c9").title, "New");
        results[[label, size]] = timeCall(() => merge3(base, mine, theirs, options));
      }
    }
  }

  // A baseline may take many seconds for each of these.
  if (process.argv.includes(BASELINE)) return results;
  for (const [input, { sizes, make }] of Object.entries(HARD)) {
    for (const size of sizes) {
      const [base, mine, theirs] = make(size);
      for (const call of [diffDeep, merge3, reuse]) {
        const versions = call === merge3 ? [base, mine, theirs] : [base, mine];
        results[[`\`${call.name}\`, ${input}`, size]] = timeCall(() => call(...versions));
      }
    }
  }
  return results;
}

const growthOf = (ours, label, [few, many]) => ours[[label, many]] / ours[[label, few]];

function growthTable({ [OURS]: ours }, growths) {
  const rows = growths.map(([label, sizes]) => [
    label,
    ...sizes.map((size) => `${count(size)}: ${duration(ours[[label, size]])}`),
    ratio(growthOf(ours, label, sizes)),
  ]);
  return table(["Task", "Few", "Many", "Growth"], rows);
}

export const summary = (results) => growthTable(results, MOVES);

export function report(results) {
  const rows = AMONG_RECORDS.map((label) => [label, duration(results[OURS][[label, NO_MOVE_SIZE]])]);
  return [growthTable(results, GROWTHS), table([`Among ${count(NO_MOVE_SIZE)} records`, "Time"], rows)].join("\n\n");
}

export function targets(results) {
  return [
    ...GROWTHS.map(([label, sizes, bound]) => {
      const growth = growthOf(results[OURS], label, sizes);
      return [`${label}, ${sizes.map(count).join(" to ")}`, ratio(growth), atMost(growth, bound)];
    }),
    // A merge that takes 15% longer has 0.87 of the speed.
    ...speedTargets(
      results,
      [...AMONG_RECORDS, ONE_MOVE, ALL_MOVE].map((label) => [label, [[label, NO_MOVE_SIZE]], BASELINE, 0.87]),
    ),
  ];
}
