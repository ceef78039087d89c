// Reads only the pages that two versions do not share. The stretches between those pages hold the same
// entries in the same order on both sides, and enter the plan of moves as whole runs.

import { mismatch } from "../../base/describe.js";
import { isOrderedMap, type OrderedMap } from "../../map/ordered-map.js";
import { storeOfMap } from "../../map/sources.js";
import {
  everyCell,
  findSlot,
  keyIn,
  keyInSlot,
  type Node,
  NONE,
  offsetOf,
  pageIdOf,
  pageStart,
  readPage,
  sizeOf,
  slotAt,
  type Store,
  unsharedPages,
  valueIn,
  withinPage,
} from "../../map/structure.js";
import { planMoves, type Run } from "../match/moves.js";
import type { Change } from "./patch.js";

/** A page that the other version does not share. */
interface UnsharedRange {
  readonly id: number;
  readonly page: Node;
  readonly start: number;
  /** How many shared entries come before the page. */
  sharedBefore: number;
  /** By cell: whether the other version has that key too. */
  readonly matched: boolean[];
}

/**
 * The changes that lead from `a` to `b`, with the fewest moves possible: deletes, then moves, inserts and updates.
 * Values compare by `Object.is`. O(d log n) between versions d edits apart, and O(n log n) at worst.
 */
export function diff<K, V>(a: OrderedMap<K, V>, b: OrderedMap<K, V>): Change<K, V>[] {
  for (const map of [a, b]) if (!isOrderedMap(map)) throw mismatch("an OrderedMap", map);
  return diffStores(storeOfMap(a), storeOfMap(b)) as Change<K, V>[];
}

function diffStores(a: Store, b: Store): Change<unknown, unknown>[] {
  const oldSpans = spansOf(a, b);
  const newSpans = spansOf(b, a);
  const newSpansById = new Map(newSpans.map((span) => [span.id, span]));
  const changes: Change<unknown, unknown>[] = [];
  const updates: Change<unknown, unknown>[] = [];
  const runs = new Runs(newSpans);

  for (const { id, page, start } of oldSpans) {
    runs.addSharedUpTo(start);
    const samePage = newSpansById.get(id);
    everyCell(page, (cell, offset) => {
      const key = keyIn(page, cell);
      const value = valueIn(page, cell);
      // Most keys are still in their old slot, and need no hashing.
      let span = samePage;
      let newCell = cell;
      if (!span || key === undefined || keyIn(span.page, cell) !== key) {
        const slot = findSlot(b, key);
        span = slot === NONE ? undefined : newSpansById.get(pageIdOf(slot));
        newCell = withinPage(slot);
      }
      if (!span) {
        changes.push({ op: "delete", key, index: start + offset - changes.length, value });
        return runs.skip();
      }
      span.matched[newCell] = true;
      runs.add(span.start + offsetOf(span.page, newCell), 1);
      const to = valueIn(span.page, newCell);
      if (!Object.is(value, to)) updates.push({ op: "update", key, from: value, to });
    });
  }
  runs.addSharedUpTo(a.size);

  for (const { entry, from, to } of planMoves(runs.list)) {
    changes.push({ op: "move", key: keyInSlot(a, slotAt(a, entry)), from, to });
  }
  for (const { page, start, matched } of newSpans) {
    everyCell(page, (cell, offset) => {
      if (matched[cell]) return;
      changes.push({ op: "insert", key: keyIn(page, cell), index: start + offset, value: valueIn(page, cell) });
    });
  }
  return changes.concat(updates);
}

function spansOf(store: Store, other: Store): UnsharedRange[] {
  const spans = unsharedPages(store, other)
    .map((id): UnsharedRange => ({
      id,
      page: readPage(store, id),
      start: pageStart(store, id),
      sharedBefore: 0,
      matched: [],
    }))
    .sort((x, y) => x.start - y.start);
  let unshared = 0;
  for (const span of spans) {
    span.sharedBefore = span.start - unshared;
    unshared += sizeOf(span.page);
  }
  return spans;
}

/** Collects runs while the old map is walked from start to end. */
class Runs {
  readonly list: Run[] = [];
  readonly #newSpans: readonly UnsharedRange[];
  #oldIndex = 0;
  #sharedPassed = 0;
  #newSpansPassed = 0;
  #newUnsharedPassed = 0;

  constructor(newSpans: readonly UnsharedRange[]) {
    this.#newSpans = newSpans;
  }

  /** The next `length` old entries stand at `to` in the new map. */
  add(to: number, length: number): void {
    const last = this.list.at(-1);
    if (last && last.from + last.length === this.#oldIndex && last.to + last.length === to) last.length += length;
    else this.list.push({ from: this.#oldIndex, to, length });
    this.#oldIndex += length;
  }

  /** The next old entry is not in the new map. */
  skip(): void {
    this.#oldIndex++;
  }

  /** The old entries up to `end` are shared. The new map's own pages may cut them into several runs. */
  addSharedUpTo(end: number): void {
    while (this.#oldIndex < end) {
      const span = this.#newSpans.at(this.#newSpansPassed);
      const length = Math.min(end - this.#oldIndex, span ? span.sharedBefore - this.#sharedPassed : Infinity);
      if (length > 0) {
        this.add(this.#sharedPassed + this.#newUnsharedPassed, length);
        this.#sharedPassed += length;
      } else {
        this.#newUnsharedPassed += sizeOf(span!.page);
        this.#newSpansPassed++;
      }
    }
  }
}
