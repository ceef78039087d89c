// Tells apart the things that nested data is made of. Nothing here uses `instanceof`, which fails for
// values from another realm or from another copy of the package.

import { draftStateOf } from "./drafts.js";
import { OrderedError } from "./errors.js";

/** Marks a map, in every copy of the package. */
export const MAP_BRAND = Symbol.for("persistent-ordered-map.map");

/** Marks a `Tagged`, in every copy of the package. */
export const TAGGED_BRAND = Symbol.for("persistent-ordered-map.tagged");

/** Any ordered map or native map, to read from. */
export interface AnyMap extends Iterable<[unknown, unknown]> {
  readonly size: number;
  has(key: unknown): boolean;
  get(key: unknown): unknown;
  entries(): Iterable<[unknown, unknown]>;
  forEach(visit: (value: unknown, key: unknown) => void): void;
}

/** Any plain object. */
export type AnyRecord = Record<PropertyKey, unknown>;

/** What all copies of `Tagged` have. */
export interface AnyTagged {
  readonly tag: string;
  readonly value: unknown;
}

/** A `record` is a plain object, and a `map` or `set` is a native one. A function is a `primitive` here. */
export type Kind = "primitive" | "ordered" | "array" | "record" | "tagged" | "date" | "map" | "set" | "instance";

/** Whether `value` is an ordered map of any copy of the package. */
export function hasMapBrand(value: unknown): value is AnyMap {
  return typeof value === "object" && value !== null && (value as AnyRecord)[MAP_BRAND] === true;
}

/**
 * The kind of a value. Every function that goes inside users' data asks here, so this is where a draft is refused: it
 * changes in place and outlives no recipe, so it can be neither edited nor kept.
 */
export function kindOf(value: unknown): Kind {
  if (draftStateOf(value))
    throw new OrderedError("INCOMPATIBLE_TYPES", "expected data, found a draft; pass current(draft)");
  return lenientKindOf(value);
}

/** As `kindOf`, for code that only reads and keeps no container, and so can take a draft for what it stands for. */
export function lenientKindOf(value: unknown): Kind {
  if (typeof value !== "object" || value === null) return "primitive";
  if (Array.isArray(value)) return "array";
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return "record";
  if (hasMapBrand(value)) return "ordered";
  if (TAGGED_BRAND in value) return "tagged";
  if (Object.getPrototypeOf(prototype) === null) return "record";
  const name = Object.prototype.toString.call(value);
  if (name === "[object Date]") return "date";
  return name === "[object Map]" ? "map" : name === "[object Set]" ? "set" : "instance";
}

/** Whether `value` is an object with a method of this name. */
export function hasMethod<N extends PropertyKey>(
  value: unknown,
  name: N,
): value is Record<N, (...args: unknown[]) => unknown> {
  return typeof value === "object" && value !== null && typeof (value as AnyRecord)[name] === "function";
}
