// What JSON cannot hold: tags, and numbers that are not finite.

import type { OrderedError } from "../../base/errors.js";
import type { Trail } from "../../base/trail.js";
import { fold } from "../../nested/values/fold.js";
import type { Value } from "../../nested/values/value.js";
import type { Writable } from "../rewrite/written-value.js";
import { DEFAULT_MAX_DEPTH } from "../text/options.js";

/** The error for a number that is not finite. */
export function unwritableNumber(value: number, trail: Trail): OrderedError {
  return trail.error("UNSUPPORTED_SOURCE", `JSON cannot hold ${value}`);
}

/** The error for a `Tagged`. */
export function unwritableTag(tag: string, trail: Trail): OrderedError {
  return trail.error("UNSUPPORTED_SOURCE", `JSON cannot hold the tag ${tag}; { tags: "drop" } writes the bare value`);
}

/** What `encodeJSON` can write. The error for an infinity is only added to a list, since a source may hold one. */
export function writableAsJSON(dropsTags: boolean, infinities: OrderedError[]): Writable {
  return {
    maxDepth: DEFAULT_MAX_DEPTH,
    readsBack: Number.isFinite,
    fold: (data, maker) =>
      fold<Value>(data, {
        ...maker,
        scalar(scalar, trail) {
          if (typeof scalar !== "number" || Number.isFinite(scalar)) return maker.scalar(scalar);
          if (Number.isNaN(scalar)) throw unwritableNumber(scalar, trail);
          infinities.push(unwritableNumber(scalar, trail));
          return scalar;
        },
        tagged(tag, content, trail) {
          if (dropsTags) return content();
          throw unwritableTag(tag, trail);
        },
      }),
  };
}
