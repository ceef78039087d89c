// A part that a source holds twice gives two results, which can be changed apart. So forty arrays that each hold the
// next one twice would give 2^40 results. Such a source is refused. Measuring costs about as much as reading, so only
// a run that has already read a great deal does it.

import { kindOf } from "../data/kinds.js";
import { forEachMember } from "../data/members.js";
import { OrderedError } from "../errors.js";

/** How many members a run reads before it measures its source. */
export const UNCHECKED_MEMBERS = 1e6;

// The same as the YAML decoders' default for maxExpandedNodes.
const MAX_EXPANDED_MEMBERS = 1e7;
// A long list may repeat one record, however large that makes it.
const MAX_GROWTH = 100;

/** Throws if the source would be far larger with each of its shared parts written out. */
export function checkExpansion(source: unknown): void {
  const sizes = new Map<unknown, number>();
  let stored = 0;

  function expandedSize(value: unknown): number {
    if (typeof value !== "object" || value === null) return 0;
    const known = sizes.get(value);
    if (known !== undefined) return known;
    // The reader reports a cycle, if it follows one.
    sizes.set(value, 0);
    let size = 0;
    forEachMember(value, kindOf(value), (member) => {
      stored++;
      size += 1 + expandedSize(member);
    });
    sizes.set(value, size);
    return size;
  }

  if (expandedSize(source) <= Math.max(MAX_EXPANDED_MEMBERS, MAX_GROWTH * stored)) return;
  throw new OrderedError(
    "LIMIT_EXCEEDED",
    `the source repeats its shared parts so often that it expands to more than ${MAX_EXPANDED_MEMBERS} values; t.any takes a part without expanding it`,
  );
}
