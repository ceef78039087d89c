import { createEntityAdapter, createSlice, current, isDraft, original } from "@reduxjs/toolkit";
import fc from "fast-check";
import assert from "node:assert/strict";
import { isProxy } from "node:util/types";
import { createOrderedSlice, draftReducer } from "persistent-ordered-map/redux";
import { property } from "./support/check.js";
import { build, canonical, entriesOf, kindOf, runSteps, shapes, steps } from "./support/recipes.js";

const PLAIN = ["record", "array"];
const KINDS = [...PLAIN, "ordered", "ordered", "map", "set", "tagged"];

const agree = (expected, actual) => assert.deepEqual(canonical(actual), canonical(expected));

/** The reducer of a slice that has one case reducer, made in each way that gives it a draft of ours. */
const OURS = {
  createOrderedSlice: (initialState, go) => createOrderedSlice({ name: "s", initialState, reducers: { go } }).reducer,
  draftReducer: (initialState, go) => theirs(initialState, draftReducer(go)),
};
const theirs = (initialState, go) => createSlice({ name: "s", initialState, reducers: { go } }).reducer;
const reduce = (reducer, state?, payload?) => reducer(state, { type: "s/go", payload });

/** Every container in a value, in order. */
const partsOf = (value) =>
  kindOf(value) === "leaf" ? [] : [value, ...entriesOf(value).flatMap(([, member]) => partsOf(member))];

const ids = fc.constantFrom("a", "b", "c", "d", 1);
const entities = fc.record({ id: ids, rank: fc.nat(3), notes: fc.array(fc.nat(1), { maxLength: 2 }) });
const updates = fc.record({ id: ids, changes: fc.record({ id: ids, rank: fc.nat(3) }, { requiredKeys: [] }) });
const few = (items) => fc.array(items, { maxLength: 3 });
const ARGUMENTS = {
  addOne: entities,
  addMany: few(entities),
  setOne: entities,
  setMany: few(entities),
  setAll: few(entities),
  upsertOne: entities,
  upsertMany: few(entities),
  updateOne: updates,
  updateMany: few(updates),
  removeOne: ids,
  removeMany: few(ids),
  removeAll: ids,
  note: ids,
  archive: ids,
  restore: ids,
  rotate: ids,
  select: ids,
};
const edits = fc.oneof(...Object.entries(ARGUMENTS).map(([name, argument]) => fc.tuple(fc.constant(name), argument)));

/** A case reducer that makes the edits in its payload, and adds what it reads to `seen`. */
function editor(adapter, seen) {
  const { selectAll } = adapter.getSelectors();
  const byHand = {
    note: ({ table }, id) => table.entities[id]?.notes.push(2),
    archive({ table, archive }, id) {
      if (id in table.entities) archive.unshift(table.entities[id]);
      adapter.removeOne(table, id);
    },
    restore: ({ table, archive }) => archive.length > 0 && adapter.addOne(table, archive.pop()),
    rotate: ({ archive }) => archive.push(...archive.splice(0, 1)),
    select: (state) => seen.push(canonical([selectAll(state.table), current(state), original(state)])),
  };
  return (state, { payload }) => {
    // Immer writes to what a reducer adds, so each slice gets its own.
    for (const [name, argument] of JSON.parse(payload)) {
      if (name in byHand) byHand[name](state, argument);
      else adapter[name](state.table, argument);
    }
  };
}

describe.each(Object.entries(OURS))("%s", (_, ours) => {
  property(
    "gives the states and identities of createSlice, with Redux Toolkit's adapter among the edits",
    60,
    fc.boolean(),
    fc.array(fc.array(edits, { maxLength: 5 }), { maxLength: 10, size: "max" }),
    (isSorted, actions) => {
      const adapter = createEntityAdapter(isSorted ? { sortComparer: (a, b) => a.rank - b.rank } : {});
      let [expected, actual] = [0, 1].map(() => ({ table: adapter.getInitialState(), archive: [] }));
      const seen = [[], []];
      const reducers = [theirs(expected, editor(adapter, seen[0])), ours(actual, editor(adapter, seen[1]))];
      for (const action of actions) {
        const before = [expected, actual].map(partsOf);
        [expected, actual] = [expected, actual].map((state, i) => reduce(reducers[i], state, JSON.stringify(action)));
        agree(expected, actual);
        assert.deepEqual(seen[1], seen[0]);
        const parts = partsOf(actual);
        partsOf(expected).forEach((part, i) => {
          assert(!isProxy(parts[i]) && Object.isFrozen(parts[i]), "a draft remains, or a part is not frozen");
          // Where edits cancel out, Immer gives a copy and we give the base. So we may share more, but never less.
          if (before[0].includes(part)) assert(parts[i] === before[1][before[0].indexOf(part)], "a part was copied");
        });
      }
    },
  );

  property(
    "does to a state with maps what it does to a mutable copy, and leaves no draft",
    120,
    shapes(KINDS).container,
    steps(KINDS),
    (shape, list) => {
      const [model, base] = [{ a: build(shape, true) }, { a: build(shape) }];
      const result = reduce(
        ours(base, (state) =>
          runSteps(list, [model, state], true, (expected, actual) => {
            agree(expected, actual);
            if (isDraft(actual)) agree(expected, current(actual));
          }),
        ),
      );
      agree(model, result);
      agree({ a: build(shape) }, base);
      for (const part of partsOf(result)) assert(!isProxy(part) && !isDraft(part), "a draft remains");
    },
  );
});

const places = fc.record({ list: fc.constantFrom("todo", "done"), n: fc.nat(3), to: fc.nat(3) });
const MOVES = {
  edit: (state, { list, n }) => void state[list][n]?.notes.push(n),
  add: (state, { list, n }) => void state[list].splice(n, 0, { notes: [] }),
  drop: (state, { list, n }) => void state[list].splice(n, 1),
  move: (state, { list, n, to }) => void state.done.splice(to, 0, ...state[list].splice(n, 1)),
  reverse: (state, { list }) => void state[list].reverse(),
  filter: (state, { list, n }) => void (state[list] = state[list].filter((_, i) => i !== n)),
  spread: (state, { list, n }) => void (n in state[list] && (state[list][n] = { ...state[list][n] })),
  swap: (state) => void ([state.todo, state.done] = [state.done, state.todo]),
  reinsert(state, { list }) {
    const items = state[list];
    delete state[list];
    state[list] = items;
  },
};
const moves = fc.array(fc.tuple(fc.constantFrom(...Object.values(MOVES)), places), { maxLength: 6 });

property("a plain case reducer goes on after a draftReducer, with the drafts that it held", 200, moves, (list) => {
  const start = () => ({ todo: [{ notes: [] }, { notes: [] }, { notes: [] }], done: [{ notes: [] }] });
  const makeMoves = (state) => list.forEach(([move, place]) => move(state, place));
  const around = (inner) => (state) => {
    const held = [...state.todo.slice(1), state.done[0].notes];
    inner(state);
    held.forEach((part, i) => (part.notes ?? part).push(`held ${i}`));
    [...state.todo, ...state.done].forEach((card, i) => card.notes.push(`afresh ${i}`));
  };
  const model = start();
  around(makeMoves)(model);
  agree(model, reduce(theirs(start(), around(draftReducer(makeMoves)))));
});
