import fc from "fast-check";
import assert from "node:assert/strict";
import { dehydrate, OrderedMap, rehydrate } from "persistent-ordered-map";
import * as history from "persistent-ordered-map/history";
import { property } from "./support/check.js";
import { canonical, copied, edited, editLists, frozen, leavesOf, nestedData } from "./support/nested.js";

const stored = (value) => rehydrate(JSON.parse(JSON.stringify(dehydrate(value))));

/** The reference: each step knows both of its sides, and taking it goes cell by cell. */
class Model {
  past = [];
  future = [];
  present = {};

  constructor(readonly limit = Infinity) {}

  record(next, { group, label }) {
    if (group !== undefined && group === this.group && this.past.length > 0) {
      this.past.at(-1).near = next;
      this.past.at(-1).label ??= label;
    } else {
      this.past.push({ far: this.present, near: next, label });
    }
    if (this.past.length > this.limit) this.past.shift();
    Object.assign(this, { present: next, future: [], group });
  }

  receive(next, { keepGroup }) {
    if (!keepGroup) this.group = undefined;
    if (this.group !== undefined) {
      // The open step goes on, and must not take the received cells back.
      const step = this.past.at(-1);
      step.far = Object.fromEntries(
        CELLS.map((cell) => [cell, (next[cell] === step.near[cell] ? step.far : next)[cell]]),
      );
      step.near = next;
    }
    this.present = next;
  }

  cancel() {
    if (this.group === undefined) return;
    this.undo(1);
    this.future = [];
  }

  travel(from, to, steps) {
    for (const { far, near, label } of from.splice(Math.max(0, from.length - steps)).reverse()) {
      const next = { ...this.present };
      for (const cell of CELLS) if (next[cell] === near[cell]) next[cell] = far[cell];
      to.push({ far: this.present, near: next, label });
      this.present = next;
    }
    this.group = undefined;
  }

  undo(steps) {
    this.travel(this.past, this.future, steps);
  }

  redo(steps) {
    this.travel(this.future, this.past, steps);
  }
}

// The model's state is flat. The history's holds the same cells in a map and in a plain object, one level down.
const CELLS = ["a", "b", "c", "x", "y"];
const cellsOf = ({ map, record }) => Object.fromEntries(CELLS.map((cell) => [cell, map.get(cell) ?? record[cell]]));

function withCell({ map, record }, cell, value) {
  if (cell < "x") return { map: value === undefined ? map.delete(cell) : map.set(cell, value), record };
  const { [cell]: _, ...rest } = record;
  return { map, record: value === undefined ? rest : { ...rest, [cell]: value } };
}

const optional = (...items) => fc.constantFrom(undefined, ...items);
const calls = fc.record({
  name: fc.constantFrom("record", "record", "record", "receive", "receive", "undo", "undo", "redo", "cancel", "save"),
  writes: fc.array(fc.tuple(fc.constantFrom(...CELLS), optional(1, 2, 3)), { minLength: 1, maxLength: 2 }),
  options: fc.record({ group: optional("drag"), label: optional("p", "q"), keepGroup: fc.boolean() }),
  steps: fc.nat(3),
});

property(
  "a history that receives agrees with a naive model",
  1000,
  optional(3),
  fc.array(calls, { maxLength: 30, size: "max" }),
  (limit, list) => {
    const model = new Model(limit);
    let actual = history.createHistory({ map: OrderedMap.empty(), record: {} }, { limit });
    for (const { name, writes, options, steps } of list) {
      if (name === "save") {
        actual = stored(actual);
      } else if (name === "cancel") {
        actual = history.cancel(frozen(actual));
        model.cancel();
      } else if (name === "undo" || name === "redo") {
        actual = history[name](frozen(actual), steps);
        model[name](steps);
      } else {
        const next = writes.reduce((state, write) => withCell(state, ...write), actual.present);
        actual = history[name](frozen(actual), next, options);
        model[name](cellsOf(next), options);
      }
      const labels = (side) => side.map(({ label }) => label).reverse();
      assert.deepEqual(
        [Object.values(cellsOf(actual.present)), history.undoLabels(actual), history.redoLabels(actual)],
        [CELLS.map((cell) => model.present[cell]), labels(model.past), labels(model.future)],
      );
    }
  },
);

const { container, value } = nestedData();
const turns = fc.array(fc.tuple(fc.constantFrom("record", "record", "receive"), editLists(value, { maxLength: 2 })), {
  maxLength: 8,
});

property("undoing and redoing n steps gives an equal state", 800, container, turns, fc.nat(8), (start, list, steps) => {
  const end = list.reduce(
    (actual, [name, edits]) => history[name](actual, edited(actual.present, edits)),
    history.createHistory(start),
  );
  assert.deepEqual(canonical(history.redo(history.undo(end, steps), steps).present), canonical(end.present));
});

property("a received change outlasts the undoing of every step", 2000, container, turns, (shape, list) => {
  let count = 0;
  const tokenized = (data, prefix) => copied(data, () => `${prefix}${count++}`);
  let actual = history.createHistory(tokenized(shape, "start"));
  let received = [];
  let removed = [];
  for (const [name, edits] of list) {
    // A step writes only leaves, so that no received change can lie inside something that a step made.
    const written = edits.map((edit) => ({ ...edit, value: tokenized(name === "record" ? 0 : edit.value, name) }));
    const [before, next] = [leavesOf(actual.present), edited(actual.present, written)];
    const after = leavesOf(next);
    if (name === "receive") {
      const gone = before.filter((leaf) => !after.includes(leaf));
      received = [
        ...received.filter((leaf) => !gone.includes(leaf)),
        ...after.filter((leaf) => !before.includes(leaf)),
      ];
      removed = [...removed, ...gone];
    } else if (before.some((leaf) => !after.includes(leaf) && received.includes(leaf))) {
      // Whether this leaf comes back depends on what is received later. The model above covers that.
      received = received.filter((leaf) => after.includes(leaf));
    }
    actual = history[name](actual, next);
  }
  const left = leavesOf(history.undo(actual, Infinity).present);
  assert.deepEqual(
    [received.filter((leaf) => !left.includes(leaf)), removed.filter((leaf) => left.includes(leaf))],
    [[], []],
  );
});
