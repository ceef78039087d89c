// The default order of a sort. `<` alone is not an order: it is false both ways between a word and a number, or beside
// `NaN`, and one such value would scramble all the others. So `<` only compares within a group. Numbers come first, then
// strings, and then everything that `<` cannot place, which all counts as equal.

import { mismatch } from "../base/describe.js";
import { kindOf } from "../base/kinds.js";

/** What a value is sorted as. `undefined` stands for a value that has no place. */
export type Rank = number | bigint | boolean | string | undefined;

/** The rank of a value. An object is ranked by the primitive that `<` would turn it into, such as a date's time. */
export function rankOf(value: unknown): Rank {
  const rank = typeof value === "object" && value !== null ? primitiveOf(value) : value;
  return rank === null || rank !== rank || typeof rank === "symbol" || typeof rank === "function"
    ? undefined
    : (rank as Rank);
}

/** Compares two ranks. */
export function compareRanks(a: Rank, b: Rank): number {
  return groupOf(a) - groupOf(b) || (a! < b! ? -1 : a! > b! ? 1 : 0);
}

const groupOf = (rank: Rank): number => (typeof rank === "string" ? 1 : rank === undefined ? 2 : 0);

function primitiveOf(object: { [Symbol.toPrimitive]?(hint: string): unknown }): unknown {
  try {
    const primitive = object[Symbol.toPrimitive]?.("number") ?? object.valueOf();
    if (Object(primitive) !== primitive) return primitive;
    const text = String(object);
    return text.startsWith("[object ") ? undefined : text;
  } catch (cause) {
    // Such a class, like those of Temporal, has an order of its own. To leave it unsorted would hide the mistake.
    if (kindOf(object) === "instance") throw mismatch("a sort key that < can compare", object, { cause });
    return undefined;
  }
}
