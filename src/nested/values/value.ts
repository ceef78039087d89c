import { mismatch } from "../../base/describe.js";
import { hasMapBrand, lenientKindOf, TAGGED_BRAND } from "../../base/kinds.js";
import type { OrderedMap } from "../../map/ordered-map.js";

/** What a JSON or YAML document decodes to. */
export type Value =
  null | boolean | number | bigint | string | Tagged<Value> | readonly Value[] | OrderedMap<string, Value>;

/** Whether a `Value` is a mapping. Any other ordered map is taken for one on trust. A `Tagged` is not one. O(1). */
export function isMapping(value: unknown): value is OrderedMap<string, Value> {
  return hasMapBrand(value);
}

/** Whether a `Value` is a sequence. Any other array is taken for one on trust. A `Tagged` is not one. O(1). */
export function isSequence(value: unknown): value is readonly Value[] {
  return Array.isArray(value);
}

/** A YAML node whose tag is not one of the core ones, such as `!Ref` or `!!binary`. */
export class Tagged<T = Value> {
  /** The tag: `!local`, `!!standard`, or a whole URI. */
  readonly tag: string;
  /** The node under the tag. */
  readonly value: T;

  constructor(tag: string, value: T) {
    if (typeof tag !== "string" || tag === "") throw mismatch('a tag such as "!Ref"', tag);
    this.tag = tag;
    this.value = value;
    Object.freeze(this);
  }

  /** Accepts a `Tagged` from another copy of the package too. */
  static [Symbol.hasInstance](value: unknown): boolean {
    return lenientKindOf(value) === "tagged";
  }
}

Object.defineProperty(Tagged.prototype, TAGGED_BRAND, { value: true });
