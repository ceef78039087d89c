// Questions about decoded values.

import { kindOf } from "../../base/kinds.js";
import type { OrderedMap } from "../../map/ordered-map.js";
import { untagged } from "../../nested/values/tags.js";
import type { Value } from "../../nested/values/value.js";

/** A decoded mapping. */
export type ValueMapping = OrderedMap<string, Value>;

// The most characters that a list may have to be put on the line of its key unasked.
const SHORT_LIST = 60;

/** What kind of part a value is written as. */
export function shapeOf(value: Value): "scalar" | "sequence" | "mapping" {
  const kind = kindOf(untagged(value));
  return kind === "array" ? "sequence" : kind === "ordered" ? "mapping" : "scalar";
}

/** How many members a value has. */
export function sizeOf(value: Value): number {
  const content = untagged(value);
  return Array.isArray(content) ? content.length : kindOf(content) === "ordered" ? (content as ValueMapping).size : 0;
}

/** A collection's members, each with its key if it has one. */
export function membersOf(collection: Value): [key: string | undefined, value: Value][] {
  const content = untagged(collection);
  return Array.isArray(content) ? content.map((item: Value) => [undefined, item]) : [...(content as ValueMapping)];
}

/** Whether a value is a number that is no integer. */
export function isFraction(value: Value): boolean {
  return typeof value === "number" && !Number.isInteger(value);
}

/** Whether a collection holds only scalars of one line. */
export function isFlat(collection: Value): boolean {
  return membersOf(collection).every(([, value]) => {
    return typeof value === "string" ? !value.includes("\n") : sizeOf(value) === 0;
  });
}

/** Whether a value is a list of scalars that would fit on the line of its key. */
export function isShortList(value: Value): boolean {
  return (
    Array.isArray(value) &&
    value.length <= SHORT_LIST &&
    isFlat(value) &&
    value.map((item: Value) => String(untagged(item))).join(", ").length <= SHORT_LIST
  );
}
