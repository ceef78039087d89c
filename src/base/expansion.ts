// Data may use one object in many places, and a text or a typed result has a copy for each. Thirty arrays that each
// hold the next one twice are a billion values, so the copies are counted, in linear time, before they are made.

import { type Kind, kindOf } from "./kinds.js";
import { forEachMember } from "./members.js";

/** How many members some data has at all depths: as it is stored, and with its shared parts written out at every use. */
export function countMembers(
  data: unknown,
  isLeaf?: (value: unknown, kind: Kind, depth: number) => boolean,
): { stored: number; expanded: number } {
  const sizes = new Map<unknown, number>();
  let stored = 0;

  function expandedSize(value: unknown, depth: number): number {
    const kind = kindOf(value);
    if (kind === "primitive" || isLeaf?.(value, kind, depth)) return 0;
    const known = sizes.get(value);
    if (known !== undefined) return known;
    let size = 0;
    // This ends a cycle, which the caller's own walk reports.
    sizes.set(value, size);
    forEachMember(value, kind, (member) => {
      stored++;
      size += 1 + expandedSize(member, depth + 1);
    });
    sizes.set(value, size);
    return size;
  }

  const expanded = expandedSize(data, 0);
  return { stored, expanded };
}
