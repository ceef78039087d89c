// Data may use one object in many places, and a YAML node tree or text has a copy for each. Thirty arrays that each
// hold the next one twice are a billion nodes, so the copies are counted, in linear time, before they are made.

import { hasMethod, kindOf } from "../data/kinds.js";
import { forEachMember } from "../data/members.js";
import { walk } from "../data/trail.js";

// Deeper data is refused by the conversion that follows, with its path.
const DEPTH_COUNTED = 1000;

/** How many more values some data has when each of its shared parts is written out at every use. */
export function repeatedValues(data: unknown): number {
  const sizes = new Map<unknown, number>();
  let repeated = 0;

  function sizeOf(value: unknown, depth: number): number {
    const kind = kindOf(value);
    if (kind === "primitive" || depth > DEPTH_COUNTED) return 1;
    // What is written of it is the result of that method, and not its members.
    if (kind !== "ordered" && kind !== "tagged" && hasMethod(value, "toJSON")) return 1;
    const known = sizes.get(value);
    if (known !== undefined) {
      repeated += known - 1;
      return known;
    }
    let size = 1;
    // This ends a cycle, which the conversion reports too.
    sizes.set(value, size);
    forEachMember(value, kind, (member) => (size += sizeOf(member, depth + 1)));
    sizes.set(value, size);
    return size;
  }

  walk(() => sizeOf(data, 0));
  return repeated;
}
