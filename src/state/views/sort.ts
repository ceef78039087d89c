// A stable sort orders entries by their sort keys, and ties by their indexes in the input. The indexes are read from
// the input when they are needed, so a move or an insert there renumbers nothing here.

import { compareRanks, rankOf } from "../../map/order.js";
import { NO_VALUE, editOf, FEW_EDITS, isMove, type Rows } from "./delta.js";
import type { Memory, ViewStep } from "./pipeline.js";
import { applyAtIndexes, applyInAnyOrder, applyInOrder, type Comparator } from "./placing.js";
import { type Callback, transformEdit } from "./steps.js";

interface Sorted extends Memory<Rows> {
  /** Each entry's sort key, in the order of the output, so that a search never calls `select`. */
  readonly ranks: Rows;
}

// Placing an entry costs about ten times its share of a whole sort. So many of them also leave hardly a page to share.
const MOST_PLACED = 1 / 10;

/** Sorts the entries by what `select` gives for each, as the map's `sortBy` does. */
export function sortStep(select: Callback, compare: Comparator | undefined): ViewStep<Sorted> {
  if (compare) return rankStep(select, (a, b) => Number(compare(a, b)));
  return rankStep((value, key) => rankOf(select(value, key)), compareRanks as Comparator);
}

function rankStep(select: Callback, compare: Comparator): ViewStep<Sorted> {
  return {
    compute: (input) => sortAll(input, select, compare),
    update(input, last, delta) {
      const rankEdits = delta.map((entry) => {
        const edit = transformEdit(entry, last.ranks, select);
        const { key, before, after, isPlaced } = edit;
        if (isPlaced || after === NO_VALUE || isMove(edit)) return edit;
        return editOf(key, before, after, Boolean(compare(before, after)));
      });
      const edits = delta.map(({ key, before, after }, i) => editOf(key, before, after, rankEdits[i].isPlaced));
      if (edits.filter(({ isPlaced }) => isPlaced).length > Math.max(FEW_EDITS, input.size * MOST_PLACED)) {
        const unsorted = applyInAnyOrder(last.ranks, rankEdits);
        return [sortAll(input, (_, key) => unsorted.get(key), compare), edits];
      }
      const ranks = applyInOrder(last.ranks, rankEdits, { compare, positionOf: (key) => input.indexOf(key) });
      return [{ output: applyAtIndexes(last.output, edits, (key) => ranks.indexOf(key)), ranks }, edits];
    },
  };
}

function sortAll(input: Rows, select: Callback, compare: Comparator): Sorted {
  const sorted = input
    .mapValues((value, key) => ({ value, rank: select(value, key) }))
    .sortBy(({ rank }) => rank, compare);
  return { output: sorted.mapValues(({ value }) => value), ranks: sorted.mapValues(({ rank }) => rank) };
}
