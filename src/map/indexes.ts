// The rules for indexes that users give.

import { describe } from "../base/describe.js";
import { OrderedError } from "../base/errors.js";
import type { IndexWindow } from "./types.js";

/** Counts a negative index from the end. The result may be out of range. */
export function resolveIndex(index: number, size: number): number {
  if (!Number.isInteger(index)) {
    throw new OrderedError("INVALID_INDEX", `expected an integer as an index, found ${describe(index)}`);
  }
  return index < 0 ? index + size : index;
}

/** As `resolveIndex`, and held between 0 and `last`. */
export function clampIndex(index: number, size: number, last: number): number {
  return Math.max(0, Math.min(resolveIndex(index, size), last));
}

/** The first index in a window, and the index after it. */
export function boundsOf({ start = 0, end }: IndexWindow, size: number): [number, number] {
  return [clampIndex(start, size, size), end === undefined ? size : clampIndex(end, size, size)];
}
