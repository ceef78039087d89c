// A total follows an edit by taking the old entry out and putting the new one in. That fails once it holds NaN or an
// infinity, since no subtraction leads back from those. Such a total is computed afresh when an entry has to go.

import { OrderedError } from "../../base/errors.js";
import { kindOf } from "../../base/kinds.js";
import { membersOf } from "../../base/members.js";
import { equal } from "../../map/equal.js";
import { isOrderedMap } from "../../map/ordered-map.js";
import { diff } from "../../nested/changes/diff.js";
import { NO_VALUE, isMove, type Rows } from "./delta.js";
import type { Memory, ViewStep } from "./pipeline.js";
import type { TotalOptions } from "./types.js";

interface TotalMemory extends Memory {
  /** Whether no number in the total has been NaN or an infinity since it was last computed afresh. */
  readonly isFinite: boolean;
}

/** Folds the entries into one value. */
export function totalStep({ initial, add, remove }: TotalOptions<unknown, unknown, unknown>): ViewStep<TotalMemory> {
  function compute(input: Rows, last: TotalMemory | undefined): TotalMemory {
    const total = input.reduce(add, initial);
    return { output: reused(total, last), isFinite: hasOnlyFinite(total, undefined) };
  }

  return {
    compute,
    update(input, last, delta) {
      const edits = delta.filter((edit) => !isMove(edit));
      if (!last.isFinite && edits.some(({ before }) => before !== NO_VALUE)) return [compute(input, last)];
      let total = last.output;
      // Removals come first, so that the total is at all times that of some of one version's entries.
      for (const { key, before } of edits) if (before !== NO_VALUE) total = remove(total, before, key);
      for (const { key, after } of edits) if (after !== NO_VALUE) total = add(total, after, key);
      return [{ output: reused(total, last), isFinite: last.isFinite && hasOnlyFinite(total, last.output) }];
    },
  };
}

/** Whether every number in a total is finite. What it shares with `checked`, an earlier total, is not read again. */
function hasOnlyFinite(total: unknown, checked: unknown): boolean {
  const pending = new Map([[total, checked]]);
  for (const [value, old] of pending) {
    if (typeof value === "number" && !Number.isFinite(value)) return false;
    if (typeof value !== "object" || value === null || value === old) continue;
    if (isOrderedMap(value) && isOrderedMap(old)) {
      for (const { key } of diff(old, value)) pending.set(value.get(key), old.get(key));
    } else {
      const kind = kindOf(value) === "instance" ? "record" : kindOf(value);
      const oldMembers = new Map(kindOf(old) === kindOf(value) ? membersOf(old, kind) : []);
      for (const [key, member] of membersOf(value, kind)) pending.set(member, oldMembers.get(key));
    }
  }
  return true;
}

/** A total such as `{ count, cents }` is a new object after every `add`, so the last one is kept if it is equal. */
function reused(total: unknown, last: Memory | undefined): unknown {
  try {
    if (last && typeof total === "object" && equal(last.output, total)) return last.output;
  } catch (error) {
    // A total that is cyclic or too deep to compare is still a total.
    if (!(error instanceof OrderedError)) throw error;
  }
  return total;
}
