import fc from "fast-check";
import assert from "node:assert/strict";
import { dehydrate, rehydrate } from "persistent-ordered-map";
import * as history from "persistent-ordered-map/history";
import { property } from "./support/check.js";

/** The reference: two arrays of `{ state, label }`. */
class Model {
  past = [];
  future = [];
  present = 0;

  constructor(readonly limit = Infinity) {}

  record(next, { group, label }) {
    if (next === this.present) return;
    if (group !== undefined && group === this.group && this.past.length > 0) this.past.at(-1).label ??= label;
    else this.past.push({ state: this.present, label });
    if (this.past.length > this.limit) this.past.shift();
    Object.assign(this, { present: next, future: [], group });
  }

  travel(from, to, steps) {
    for (const { state, label } of from.splice(Math.max(0, from.length - steps)).reverse()) {
      to.push({ state: this.present, label });
      this.present = state;
    }
    this.group = undefined;
  }

  undo(steps) {
    this.travel(this.past, this.future, steps);
  }

  redo(steps) {
    this.travel(this.future, this.past, steps);
  }

  cancel() {
    if (this.group === undefined) return;
    this.undo(1);
    this.future = [];
  }

  clearHistory() {
    Object.assign(this, { past: [], future: [], group: undefined });
  }
}

const optional = (...items) => fc.constantFrom(undefined, ...items);
const steps = fc.oneof(fc.nat(2), fc.nat(400));
const calls = fc.oneof(
  {
    weight: 8,
    arbitrary: fc
      .tuple(fc.constant("record"), fc.nat(9), fc.record({ group: optional("drag", 0), label: optional("a", "b") }))
      .map((call) => [call]),
  },
  { weight: 2, arbitrary: fc.nat(300).map((length) => Array.from({ length }, (_, i) => ["record", 10 + i, {}])) },
  { weight: 6, arbitrary: fc.tuple(fc.constantFrom("undo", "redo"), steps).map((call) => [call]) },
  fc.constant([["clearHistory"]]),
  fc.constant([["cancel"]]),
  fc.constant([["save"]]),
);

property(
  "a history acts as two arrays do",
  200,
  optional(0, 1, 5, 200),
  fc.array(calls, { maxLength: 30, size: "max" }),
  (limit, lists) => {
    const model = new Model(limit);
    let actual = history.createHistory(0, { limit });
    const kept = [];
    for (const [name, ...args] of lists.flat()) {
      if (name === "save") {
        kept.push([actual, JSON.stringify(actual)]);
        actual = rehydrate(JSON.parse(JSON.stringify(dehydrate(actual))));
      } else {
        actual = history[name](actual, ...args);
        model[name](...args);
      }
      assert.deepEqual(
        [
          actual.present,
          history.canUndo(actual),
          history.canRedo(actual),
          history.undoLabel(actual),
          history.redoLabel(actual),
        ],
        [
          model.present,
          model.past.length > 0,
          model.future.length > 0,
          model.past.at(-1)?.label,
          model.future.at(-1)?.label,
        ],
      );
    }
    for (const [old, text] of kept) assert.equal(JSON.stringify(old), text);
  },
);
