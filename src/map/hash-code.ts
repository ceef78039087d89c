// The public `hashCode`. It must agree with `equal` and be the same in every process, so it uses a fixed seed,
// and whatever compares by identity adds only a constant.

import { type AnyMap, type AnyTagged, hasMethod, type Kind, lenientKindOf } from "../base/kinds.js";
import { mix } from "../base/mix.js";
import { walk } from "../base/trail.js";
import { hashNumber, hashString } from "./core/hash.js";

const FIXED_SEED = 0x2f6b1c39;

/** A 32-bit code that `equal` values share. */
export function hashCodeOf(value: unknown): number {
  return hashCodesOf([value], false)[0];
}

/** The code of each value. A part that several of them hold is read once. */
export function hashCodesOf(roots: readonly unknown[], ignoreOrder: boolean): number[] {
  return walk((trail) => {
    // Aliased data can hold one container a vast number of times.
    const known = new Map<unknown, number>();

    function hash(value: unknown): number {
      const kind = lenientKindOf(value);
      if (kind === "primitive") return hashPrimitive(value);
      if (kind !== "ordered" && hasMethod(value, "equals")) {
        return hasMethod(value, "hashCode") ? hashPrimitive(value.hashCode()) : 0;
      }
      if (!known.has(value)) {
        trail.enter(value);
        known.set(value, hashString(kind, hashContents(kind, value)));
        trail.leave();
      }
      return known.get(value)!;
    }

    function hashEntries(entries: Iterable<readonly [unknown, unknown]>, inOrder: boolean): number {
      let total = 0;
      for (const [key, value] of entries) {
        trail.at(key);
        const entry = mix(mix(FIXED_SEED, hash(key)), hash(value));
        total = inOrder ? mix(total, entry) : (total + entry) | 0;
      }
      return total;
    }

    function hashContents(kind: Kind, value: unknown): number {
      if (kind === "date") return hashPrimitive(Number(value));
      if (kind === "tagged") return hashString((value as AnyTagged).tag, hash((value as AnyTagged).value));
      if (kind === "record") return hashEntries(Object.entries(value as object), false);
      if (kind === "instance") return 0;
      return hashEntries((value as AnyMap).entries(), kind === "array" || (kind === "ordered" && !ignoreOrder));
    }

    return roots.map(hash);
  });
}

function hashPrimitive(value: unknown): number {
  if (typeof value === "number") return hashNumber(value, FIXED_SEED);
  return hashString(typeof value === "function" ? "" : String(value), FIXED_SEED);
}
