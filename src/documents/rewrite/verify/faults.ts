// Reads a result back, and finds where in it the meaning goes wrong.

import { OrderedError } from "../../../base/errors.js";
import { tagOf, untagged } from "../../../nested/values/tags.js";
import type { Value } from "../../../nested/values/value.js";
import type { Comparer } from "../comparer.js";
import type { Format } from "../format.js";
import type { Part } from "../outline.js";
import { shapeOf, type ValueMapping } from "../values.js";

/** A place in a result that does not mean what it should. */
export interface Misreading {
  readonly offset: number;
  /** The string that should be there, if another string is. */
  readonly string?: string | undefined;
}

/** The places where a text does not parse, or does not give `meaning`. */
export function misreadingsOf(text: string, meaning: Value, format: Format, comparer: Comparer): Misreading[] {
  try {
    return comparer.same(format.decode(text), meaning) ? [] : faultsIn(format.outline(text).root, meaning, comparer);
  } catch (error) {
    if (!(error instanceof OrderedError)) throw error;
    const linesBefore = text.split(/\r\n?|\n/, (error.line ?? 1) - 1);
    return [{ offset: linesBefore.reduce((sum, line) => sum + line.length + 1, error.column ?? 0) }];
  }
}

/** The innermost places where the outline of a result differs from `meaning`. */
function faultsIn(part: Part, meaning: Value, comparer: Comparer): Misreading[] {
  if (comparer.same(part.value, meaning)) return [];
  const [found, wanted] = [untagged(part.value), untagged(meaning)];
  if (typeof found === "string" && typeof wanted === "string") return [{ offset: part.end, string: wanted }];
  const isSameCollection = part.layout && part.kind === shapeOf(meaning) && tagOf(part.value) === tagOf(meaning);
  if (!isSameCollection) return [{ offset: part.start }];

  const faults = part.members.flatMap(({ key, index, isMerge, start, part: inner }) => {
    if (isMerge) return [];
    const expected = key === undefined ? (wanted as Value[]).at(index) : (wanted as ValueMapping).get(key);
    if (expected === undefined) return [{ offset: start }];
    // An alias is wrong where its anchor is, and a repeated key only where it is last.
    const isInForce = key === undefined || Object.is((found as ValueMapping).get(key), inner.value);
    return isInForce && inner.kind !== "alias" ? faultsIn(inner, expected, comparer) : [];
  });
  // If no member is wrong by itself, one is missing, out of order or wrongly merged.
  return faults.length > 0 ? faults : [{ offset: part.end }];
}
