// Questions about maps that take little time when versions share most of their pages.

import type { AnyMap } from "../base/kinds.js";
import { sameEntries } from "./core/changes.js";
import { walkFromStart } from "./core/cursor.js";
import { everyCell, keyIn, valueIn } from "./core/page.js";
import { storeOfMap } from "./sources.js";

/** Whether two maps have the same keys in the same order, with values that `matches` accepts. */
export function sameEntriesBy<V>(a: AnyMap, b: AnyMap, matches: (a: V, b: V) => boolean): boolean {
  return a.size === b.size && sameEntries(storeOfMap(a), storeOfMap(b), matches as (a: unknown, b: unknown) => boolean);
}

/** The entries whose values fail `test`. What passed before, in any version, is noted in `passed` and not read again. */
export function failingEntries(
  map: AnyMap,
  test: (value: unknown, key: unknown) => boolean,
  passed: WeakSet<object>,
): [unknown, unknown][] {
  const failing: [unknown, unknown][] = [];
  if (passed.has(map)) return failing;
  const walk = walkFromStart(storeOfMap(map));
  do {
    const { page } = walk;
    if (passed.has(page)) continue;
    const failedBefore = failing.length;
    everyCell(page, (cell) => {
      if (!test(valueIn(page, cell), keyIn(page, cell))) failing.push([keyIn(page, cell), valueIn(page, cell)]);
    });
    if (failing.length === failedBefore) passed.add(page);
  } while (walk.turn());
  if (failing.length === 0) passed.add(map);
  return failing;
}
