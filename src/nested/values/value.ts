import { mismatch } from "../../base/describe.js";
import { lenientKindOf, TAGGED_BRAND } from "../../base/kinds.js";
import type { OrderedMap } from "../../map/ordered-map.js";

/** What a JSON or YAML document decodes to. */
export type Value =
  null | boolean | number | bigint | string | Tagged<Value> | readonly Value[] | OrderedMap<string, Value>;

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
