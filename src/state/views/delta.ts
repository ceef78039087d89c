// A delta says how one map became another, entry by entry. Unlike a patch it holds no indexes, which would mean
// nothing after a filter or a sort. It makes one promise about order instead: the entries that are not marked as
// placed stand in the same order on both sides. Marking an entry that did not move costs time, and is never wrong.

import { OrderedMap } from "../../map/ordered-map.js";
import { storeOfMap } from "../../map/sources.js";
import { PAGE_SIZE, unsharedPages } from "../../map/structure.js";
import { diff } from "../../nested/changes/diff.js";

/** Any map that passes through a view. */
export type Rows = OrderedMap<unknown, unknown>;

/** Stands for the value on the side that has no such entry. It is the same in every copy of the package. */
export const NO_VALUE = Symbol.for("persistent-ordered-map.absent");

/** What happened to one entry. */
export interface EntryChange {
  readonly key: unknown;
  readonly before: unknown;
  readonly after: unknown;
  /** Whether the entry needs a place, because it is new or may have moved. */
  readonly isPlaced: boolean;
}

/** At most one edit for each key, in no particular order. */
export type Delta = readonly EntryChange[];

/** The edit of an entry. One that is new needs a place whether it moved or not, and one that is gone needs none. */
export function editOf(key: unknown, before: unknown, after: unknown, hasMoved: boolean): EntryChange {
  return { key, before, after, isPlaced: after !== NO_VALUE && (hasMoved || before === NO_VALUE) };
}

/** Whether the edit only moves its entry, so that no callback needs to see it. */
export function isMove({ before, after }: EntryChange): boolean {
  return Object.is(before, after);
}

// An edit costs several times as much as an entry of a fresh computation, so following more than this share of the
// entries would be slower than starting again.
const MOST_EDITED = 1 / 4;

/** This many edits are always followed one by one, to keep small results stable. */
export const FEW_EDITS = 32;

// A sample is only an estimate, so it must exceed the limit by a margin before it is believed.
const SAMPLE_MARGIN = 1.5;
const MOST_SAMPLES = 128;
const ENTRIES_PER_SAMPLE = 4;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** The delta from `a` to `b`, or `undefined` if they differ so much that a fresh computation is quicker. */
export function deltaBetween(a: Rows, b: Rows): Delta | undefined {
  const limit = Math.max(FEW_EDITS, b.size * MOST_EDITED);
  if (Math.abs(a.size - b.size) > limit) return undefined;
  // Shared pages prove that little changed. Unshared ones prove nothing: scattered edits soon touch every page.
  const mayExceed = unsharedPages(storeOfMap(b), storeOfMap(a)).length * PAGE_SIZE > limit;
  if (mayExceed && sampleExceeds(a, b, limit * SAMPLE_MARGIN)) return undefined;

  const patch = diff(a, b);
  if (patch.length > limit) return undefined;
  const moved = OrderedMap.from(patch.filter(({ op }) => op === "move").map(({ key }) => [key, true]));
  const delta: EntryChange[] = [];
  for (const change of patch) {
    const { key } = change;
    if (change.op === "delete") delta.push(editOf(key, change.value, NO_VALUE, false));
    else if (change.op === "insert") delta.push(editOf(key, NO_VALUE, change.value, false));
    else if (change.op === "move") delta.push(editOf(key, a.get(key), b.get(key), true));
    else if (!moved.has(key)) delta.push(editOf(key, change.from, change.to, false));
  }
  return delta;
}

/** Whether a sample suggests that more than `limit` entries of `b` are new, changed or out of their order in `a`. */
function sampleExceeds(a: Rows, b: Rows, limit: number): boolean {
  if (b.size <= limit) return false;
  const samples = Math.min(MOST_SAMPLES, Math.ceil(b.size / ENTRIES_PER_SAMPLE));
  const stride = b.size / samples;
  let estimate = 0;
  let lastIndex = -1;
  for (let i = 0; i < samples && estimate <= limit; i++) {
    // An uneven step, or edits to every tenth row could be all that the sample sees.
    const [key, value] = b.at(Math.floor((i + ((i * GOLDEN_RATIO) % 1)) * stride))!;
    const index = a.indexOf(key);
    if (index < 0 || index < lastIndex || !Object.is(a.get(key), value)) estimate += stride;
    if (index >= 0) lastIndex = index;
  }
  return estimate > limit;
}
