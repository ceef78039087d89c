// A rewrite must mean what the encoder's own text would. This file finds that meaning without writing the text.

import type { OrderedError } from "../../base/errors.js";
import type { Trail } from "../../base/trail.js";
import { MapMaker } from "../../map/map-maker.js";
import { fold } from "../../nested/values/fold.js";
import type { Value } from "../../nested/values/value.js";
import { isValue } from "../rewrite/values.js";
import { exactInteger } from "../text/numbers.js";
import { DEFAULT_MAX_DEPTH } from "../text/options.js";

/** The error for a number that is not finite. */
export function unwritableNumber(value: number, trail: Trail): OrderedError {
  return trail.error("UNSUPPORTED_SOURCE", `JSON cannot hold ${value}`);
}

/** The error for a `Tagged`. */
export function unwritableTag(tag: string, trail: Trail): OrderedError {
  return trail.error("UNSUPPORTED_SOURCE", `JSON cannot hold the tag ${tag}; { tags: "drop" } writes the bare value`);
}

/** What the JSON for some data decodes to. It throws as `encodeJSON` does, but only lists the errors for infinities. */
export function writtenValue(data: unknown, dropsTags: boolean): { value: Value; infinities: OrderedError[] } {
  const infinities: OrderedError[] = [];
  if (isValue(data, DEFAULT_MAX_DEPTH, readsBack)) return { value: data, infinities };
  const maker = new MapMaker();
  const value = fold<Value>(data, {
    scalar(scalar, trail) {
      if (typeof scalar === "bigint") return exactInteger(scalar);
      if (typeof scalar !== "number" || Number.isFinite(scalar)) return scalar;
      if (Number.isNaN(scalar)) throw unwritableNumber(scalar, trail);
      infinities.push(unwritableNumber(scalar, trail));
      return scalar;
    },
    sequence: (items) => items,
    mapping: (keys, values) => maker.make(keys, values, 0, keys.length),
    tagged(tag, content, trail) {
      if (dropsTags) return content();
      throw unwritableTag(tag, trail);
    },
  });
  return { value, infinities };
}

function readsBack(leaf: unknown): boolean {
  if (typeof leaf === "bigint") return exactInteger(leaf) === leaf;
  return leaf === null || typeof leaf === "boolean" || Number.isFinite(leaf);
}
