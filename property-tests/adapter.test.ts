import { createEntityAdapter, createNextState } from "@reduxjs/toolkit";
import fc from "fast-check";
import assert from "node:assert/strict";
import { produce } from "persistent-ordered-map";
import { createOrderedAdapter } from "persistent-ordered-map/redux";
import { property } from "./support/check.js";
import { edits } from "./support/model.js";

// Few ids and few ranks, so that ids clash and ranks tie.
const id = fc.constantFrom("a", "b", "c", "d", "e", 7, 3, 1, "10");
const fields = { id, rank: fc.nat(3), note: fc.nat(2) };
const entity = fc.record(fields, { requiredKeys: ["id", "rank"], noNullPrototype: true });
const update = fc.record({ id, changes: fc.record(fields, { requiredKeys: [], noNullPrototype: true }) });
const few = (item) => fc.array(item, { maxLength: 6 });
const call = (names, argument) => fc.tuple(fc.constantFrom(...names), argument);
const entities = fc.oneof(
  few(entity),
  few(entity).map((list) => Object.fromEntries(list.map((item) => [item.id, item]))),
);

const action = fc.oneof(
  call(["addOne", "setOne", "upsertOne"], entity),
  { weight: 3, arbitrary: call(["addMany", "setMany", "upsertMany", "addMany", "setAll"], entities) },
  call(["updateOne"], update),
  { weight: 2, arbitrary: call(["updateMany"], few(update)) },
  fc.oneof(
    call(["removeOne"], id),
    call(["removeMany"], few(id)),
    call(["removeMany"], fc.record({ where: fc.record({ rank: fields.rank }) })),
    call(["removeAll"], id),
  ),
);
const copy = (value) => JSON.parse(JSON.stringify(value));

describe.each([
  ["unsorted", false],
  ["sorted", (a, b) => a.rank - b.rank],
])("%s", (_, sortComparer) => {
  property(
    "the selectors give what createEntityAdapter's give",
    600,
    fc.array(fc.tuple(action, fc.boolean()), { maxLength: 15, size: "max" }),
    (actions) => {
      const adapters = [createOrderedAdapter({ sortComparer }), createEntityAdapter({ sortComparer })];
      const selectors = adapters.map((adapter) => adapter.getSelectors());
      let states = adapters.map((adapter) => adapter.getInitialState());
      for (const [[name, argument], onDraft] of actions) {
        const [before] = states;
        states = adapters.map((adapter, i) =>
          onDraft
            ? createNextState(states[i], (draft) => void adapter[name](draft, { type: name, payload: copy(argument) }))
            : adapter[name](states[i], copy(argument)),
        );
        const [ours, theirs] = selectors.map((select, i) => ({
          ids: select.selectIds(states[i]),
          all: select.selectAll(states[i]),
          total: select.selectTotal(states[i]),
          byId: ["a", 7, "7", 10].map((key) => select.selectById(states[i], key)),
          byIds: select.selectByIds(states[i], ["c", "3", "b"]),
        }));
        assert.deepEqual(copy(ours), copy(theirs));
        assert(ours.all.every(Object.isFrozen));
        const isUnchanged =
          ours.total === before.entities.size && ours.all.every((item, i) => item === before.entities.at(i)[1]);
        assert.equal(states[0] === before, isUnchanged);
      }
    },
  );

  property(
    "several methods in one recipe do to a draft what they do to plain state",
    400,
    few(entity),
    few(action),
    (start, actions) => {
      const adapter = createOrderedAdapter({ sortComparer });
      const base = adapter.getInitialState(undefined, start);
      const before = copy([...base.entities]);
      const run = (state, [name, argument]) => adapter[name](state, copy(argument));
      const { entities } = produce({ column: base }, (draft) => void actions.reduce(run, draft.column)).column;
      assert.deepEqual(copy([...entities]), copy([...actions.reduce(run, base).entities]));
      assert.deepEqual(copy([...base.entities]), before);
      assert(entities.every(Object.isFrozen));
    },
  );
});

// The naive twins work on pairs whose keys are text, where the ids 7 and "7" are one.
const pairsOf = (list) => Object.values(list).map((item) => [String(item.id), item]);
const twins = {
  insertMany: (pairs, { index, entities }) => edits.insertAll(pairs, index, pairsOf(entities)),
  moveMany: (pairs, { ids, index }) => edits.moveAll(pairs, ids.map(String), index),
};
const eitherId = fc.oneof(id, id.map(String));
const index = fc.integer({ min: -12, max: 12 });
const selection = fc.oneof(
  call(["insertMany"], fc.record({ index, entities: fc.oneof(entities, few(fc.record({ id: eitherId }))) })),
  call(["moveMany"], fc.record({ index, ids: few(eitherId) })),
);

property(
  "insertMany and moveMany agree with their naive twins",
  300,
  few(fc.tuple(selection, fc.boolean())),
  (calls) => {
    const adapter = createOrderedAdapter();
    const { selectAll } = adapter.getSelectors();
    let state = adapter.getInitialState();
    for (const [[name, payload], onDraft] of calls) {
      const before = state;
      const expected = twins[name](pairsOf(selectAll(before)), payload).map(([, item]) => item);
      state = onDraft
        ? createNextState(before, (draft) => void adapter[name](draft, { type: name, payload }))
        : adapter[name](before, payload);
      const isSameAs = (other) =>
        other.entities.size === expected.length && selectAll(other).every((item, i) => item === expected[i]);
      assert(isSameAs(state) && expected.every(Object.isFrozen));
      assert.equal(state === before, isSameAs(before));
    }
  },
);
