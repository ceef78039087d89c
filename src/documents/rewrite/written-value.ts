// A rewrite must mean what the encoder's own text would. This file finds that meaning without writing the text.

import { hasMapBrand, hasMethod, kindOf } from "../../base/kinds.js";
import { WORTH_REMEMBERING } from "../../base/memo.js";
import { MapMaker } from "../../map/map-maker.js";
import type { Scalar } from "../../nested/values/fold.js";
import type { Tagged, Value } from "../../nested/values/value.js";
import { exactInteger } from "../text/numbers.js";
import type { ValueMapping } from "./values.js";

/** The steps of a fold that make what every format reads back alike. */
export interface ValueMaker {
  scalar(value: Scalar): Value;
  sequence(items: Value[]): Value;
  mapping(keys: string[], values: Value[]): Value;
}

/** What one format's encoder can write. The formats differ in their numbers and their tags. */
export interface Writable {
  readonly maxDepth: number;
  /** Whether a number or a tag is read back as it is. */
  readsBack(leaf: number | Tagged): boolean;
  /** Folds data as the encoder does, and throws as it does. */
  fold(data: unknown, maker: ValueMaker): Value;
}

/** What the encoder's text for some data decodes to. */
export function writtenValue(data: unknown, writable: Writable): Value {
  if (isValue(data, writable)) return data;
  const maps = new MapMaker();
  return writable.fold(data, {
    scalar: (value) => (typeof value === "bigint" ? exactInteger(value) : value),
    sequence: (items) => items,
    mapping: (keys, values) => maps.make(keys, values, 0, keys.length),
  });
}

/** Whether data is read back as it is, and so needs no copy. Most is, since it was decoded from the source. */
function isValue(data: unknown, { maxDepth, readsBack }: Writable): data is Value {
  // A shared collection that has passed at some depth passes at every lesser one.
  const passedAtDepth = new Map<unknown, number>();
  let steps = 0;
  let passes = true;
  let depth = 0;

  function visitEntry(member: unknown, key: unknown): void {
    if (typeof key === "string") visit(member);
    else passes = false;
  }

  function visit(value: unknown): void {
    steps++;
    if (!passes || typeof value === "string") return;
    const kind = hasMapBrand(value) ? "ordered" : kindOf(value);
    if (kind === "primitive") {
      if (typeof value === "number") passes = readsBack(value);
      else if (typeof value === "bigint") passes = exactInteger(value) === value;
      else passes = value === null || typeof value === "boolean";
    } else if (kind === "tagged") {
      passes = readsBack(value as Tagged);
      visit((value as Tagged).value);
    } else if (depth >= maxDepth || (kind !== "ordered" && (kind !== "array" || hasMethod(value, "toJSON")))) {
      passes = false;
    } else if (passedAtDepth.size === 0 || (passedAtDepth.get(value) ?? -1) < depth) {
      const stepsBefore = steps;
      depth++;
      if (kind === "ordered") (value as ValueMapping).forEach(visitEntry);
      else for (let i = 0; i < (value as unknown[]).length; i++) visit((value as unknown[])[i]);
      depth--;
      if (steps - stepsBefore > WORTH_REMEMBERING) passedAtDepth.set(value, depth);
    }
  }

  visit(data);
  return passes;
}
