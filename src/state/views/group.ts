// Grouping deals a delta out to the groups that it touches. Each group is then a small pipeline of its own: its
// members stand in the order of the input, and the inner steps run on them. The groups stand in the order of their
// first members.

import { OrderedMap } from "../../map/ordered-map.js";
import { sameKey } from "../../map/structure.js";
import { NO_VALUE, type Delta, editOf, type EntryChange, type Rows } from "./delta.js";
import { type Memory, type PipelineState, runSteps, type ViewStep } from "./pipeline.js";
import { applyAtIndexes, applyInAnyOrder, applyInOrder } from "./placing.js";
import { type Callback, transformEdit } from "./steps.js";

interface Grouped extends Memory<Rows> {
  /** Each entry's group, in no particular order. */
  readonly labels: Rows;
  /** Each group's run of the inner steps, whose input is the group's members. In the order of the output. */
  readonly runs: OrderedMap<unknown, PipelineState>;
}

/** Groups the entries by what `groupOf` gives for each, and runs the `inner` steps on each group. */
export function groupStep(groupOf: Callback, inner: readonly ViewStep[]): ViewStep<Grouped> {
  return {
    compute(input, last) {
      const labels = input.mapValues(groupOf);
      const inOrder = labels.values();
      const runs = input
        .groupBy(() => inOrder.next().value)
        .mapValues((members, group) => runSteps(inner, members, last?.runs.get(group)));
      return { output: runs.mapValues(outputOf), labels, runs };
    },
    update(input, last, delta) {
      const labelEdits = delta.map((edit) => transformEdit(edit, last.labels, groupOf));
      const labels = applyInAnyOrder(last.labels, labelEdits);

      const runEdits = Array.from(dealOut(delta, labelEdits), ([group, edits]) => {
        const run = last.runs.get(group);
        const members = applyInOrder(run?.input ?? OrderedMap.empty(), edits, {
          positionOf: (key) => input.indexOf(key),
        });
        const mayHaveMoved = edits.some(({ after, isPlaced }) => isPlaced || after === NO_VALUE);
        const next = members.isEmpty ? NO_VALUE : runSteps(inner, members, run, run && edits);
        return editOf(group, run ?? NO_VALUE, next, mayHaveMoved);
      });
      const runs = applyInOrder(last.runs, runEdits, {
        positionOf: (_group, run) => input.indexOf((run as PipelineState).input.keyAt(0)),
      }) as Grouped["runs"];

      const edits = runEdits
        .map(({ key, before, after, isPlaced }) => editOf(key, outputOf(before), outputOf(after), isPlaced))
        .filter(({ before, after, isPlaced }) => isPlaced || !Object.is(before, after));
      return [{ output: applyAtIndexes(last.output, edits, (group) => runs.indexOf(group)), labels, runs }, edits];
    },
  };
}

function outputOf(run: unknown): unknown {
  return run === NO_VALUE ? NO_VALUE : (run as PipelineState).output;
}

/** The delta of each group that has one. An entry that changes its group leaves one and enters another. */
function dealOut(delta: Delta, labelEdits: Delta): OrderedMap<unknown, EntryChange[]> {
  return OrderedMap.empty<unknown, EntryChange[]>().batch((deltas) => {
    const give = (group: unknown, edit: EntryChange): void => {
      const edits = deltas.get(group);
      if (edits) edits.push(edit);
      else deltas.set(group, [edit]);
    };
    delta.forEach((edit, i) => {
      const { before: from, after: to } = labelEdits[i];
      if (sameKey(from, to)) return give(to, edit);
      if (from !== NO_VALUE) give(from, editOf(edit.key, edit.before, NO_VALUE, false));
      if (to !== NO_VALUE) give(to, editOf(edit.key, NO_VALUE, edit.after, false));
    });
  });
}
