// The steps that need to remember nothing but their last output.

import { NO_VALUE, editOf, type EntryChange, isMove, type Rows } from "./delta.js";
import type { Memory, ViewStep } from "./pipeline.js";
import { applyAtIndexes, applyInOrder } from "./placing.js";

/** A user's function of one entry. */
export type Callback = (value: unknown, key: unknown) => unknown;

/** Keeps the entries that pass `test`. */
export function filterStep(test: Callback): ViewStep<Memory<Rows>> {
  return {
    compute: (input) => ({ output: input.filter(test) }),
    update(input, { output }, delta) {
      const edits: EntryChange[] = [];
      for (const edit of delta) {
        const { key, before, after, isPlaced } = edit;
        const wasIn = output.has(key);
        const isIn = isMove(edit) ? wasIn : after !== NO_VALUE && test(after, key);
        if (wasIn || isIn) edits.push(editOf(key, wasIn ? before : NO_VALUE, isIn ? after : NO_VALUE, isPlaced));
      }
      return [{ output: applyInOrder(output, edits, { positionOf: (key) => input.indexOf(key) }) }, edits];
    },
  };
}

/** Gives each entry a new value. */
export function mapValuesStep(transform: Callback): ViewStep<Memory<Rows>> {
  return {
    compute: (input) => ({ output: input.mapValues(transform) }),
    update(input, { output }, delta) {
      const edits = delta
        .map((edit) => transformEdit(edit, output, transform))
        .filter((edit) => edit.isPlaced || !isMove(edit));
      return [{ output: applyAtIndexes(output, edits, (key) => input.indexOf(key)) }, edits];
    },
  };
}

/** The same edit for `results`, a map that holds what `callback` gave for each entry before. */
export function transformEdit(edit: EntryChange, results: Rows, callback: Callback): EntryChange {
  const { key, after, isPlaced } = edit;
  const before = edit.before === NO_VALUE ? NO_VALUE : results.get(key);
  if (isMove(edit)) return editOf(key, before, before, isPlaced);
  return editOf(key, before, after === NO_VALUE ? NO_VALUE : callback(after, key), isPlaced);
}

/** Puts the last entry first. */
export const reverseStep: ViewStep<Memory<Rows>> = {
  compute: (input) => ({ output: input.reverse() }),
  update: (input, { output }, delta) => [
    { output: applyAtIndexes(output, delta, (key) => input.size - 1 - input.indexOf(key)) },
    delta,
  ],
};
