// When a result means the wrong thing: where in it, and which edits are to blame?

import { tagOf, untagged } from "../../../nested/values/tags.js";
import type { Value } from "../../../nested/values/value.js";
import type { Comparer } from "../comparer.js";
import type { Edit } from "../edits.js";
import { countUpTo } from "../lines.js";
import type { Part } from "../outline.js";
import { shapeOf, type ValueMapping } from "../values.js";

/** A place in a result that does not mean what it should. */
export interface Misreading {
  readonly offset: number;
  /** The string that should be there, if another string is. */
  readonly string?: string | undefined;
}

/** The innermost places where the outline of a result differs from `meaning`. */
export function faultsIn(part: Part, meaning: Value, comparer: Comparer): Misreading[] {
  if (comparer.same(part.value, meaning)) return [];
  const [found, wanted] = [untagged(part.value), untagged(meaning)];
  if (typeof found === "string" && typeof wanted === "string") return [{ offset: part.end, string: wanted }];
  if (part.kind !== shapeOf(meaning) || !part.layout || tagOf(part.value) !== tagOf(meaning)) {
    return [{ offset: part.start }];
  }
  const faults = part.members.flatMap(({ key, index, isMerge, start, part: inner }) => {
    if (isMerge) return [];
    const expected = key === undefined ? (wanted as Value[]).at(index) : (wanted as ValueMapping).get(key);
    if (expected === undefined) return [{ offset: start }];
    // An alias is wrong where its anchor is, and a repeated key only where it is last.
    const isInForce = key === undefined || Object.is((found as ValueMapping).get(key), inner.value);
    return isInForce && inner.kind !== "alias" ? faultsIn(inner, expected, comparer) : [];
  });
  return faults.length > 0 ? faults : [{ offset: part.end }];
}

/** For each offset in the result, the last edit that starts at or before it, or else the first edit. */
export function suspectsAt(offsets: readonly number[], edits: readonly Edit[]): Edit[] {
  let growth = 0;
  const starts = edits.map(({ offset, length, text }) => {
    growth += text.length - length;
    return offset + growth - (text.length - length);
  });
  return edits.length === 0 ? [] : offsets.map((offset) => edits[Math.max(countUpTo(starts, offset) - 1, 0)]);
}
