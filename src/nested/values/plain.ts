import type { AnyRecord } from "../../base/kinds.js";
import { propertiesOf } from "../../base/members.js";
import { MapMaker } from "../../map/map-maker.js";
import { isOrderedMap, type OrderedMap } from "../../map/ordered-map.js";
import { convertDeep, convertToRecord, NO_RULE } from "./convert.js";
import type { Tagged, Value } from "./value.js";

type Opaque = Date | RegExp | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> | ((...args: never[]) => unknown);

/** A `Value` with plain objects in place of its ordered maps. */
export type PlainValue =
  null | boolean | number | bigint | string | Tagged<PlainValue> | PlainValue[] | { [key: string]: PlainValue };

/** The type that `toPlain` gives for a `T`. */
export type ToPlain<T> = unknown extends T ? unknown : Value extends T ? PlainValue : ToPlainMember<T>;

type ToPlainMember<T> =
  T extends OrderedMap<infer _Key, infer V>
    ? { [key: string]: ToPlain<V> }
    : T extends Tagged<infer V>
      ? Tagged<ToPlain<V>>
      : T extends Opaque
        ? T
        : { -readonly [P in keyof T]: ToPlain<T[P]> };

/** The type that `fromPlain` gives for a `T`. */
export type FromPlain<T> = unknown extends T
  ? unknown
  : PlainValue extends T
    ? Value
    : Value extends T
      ? Value
      : FromPlainMember<T>;

type FromPlainMember<T> =
  T extends OrderedMap<infer K, infer V>
    ? OrderedMap<K, FromPlain<V>>
    : T extends Opaque
      ? T
      : T extends readonly (infer Item)[]
        ? FromPlain<Item>[]
        : T extends Tagged<infer V>
          ? Tagged<FromPlain<V>>
          : T extends object
            ? OrderedMap<string, FromPlain<T[keyof T]>>
            : T;

/**
 * A deep copy with plain objects in place of ordered maps. It goes through arrays, plain objects and `Tagged`
 * values. A plain object lists integer-like keys first; a key that it cannot hold throws `INVALID_KEY`.
 */
export function toPlain<T>(value: T): ToPlain<T> {
  return convertDeep(value, (mapping, kind, descend, trail) =>
    kind === "ordered" || kind === "record" ? convertToRecord(mapping, kind, descend, trail) : NO_RULE,
  ) as ToPlain<T>;
}

/** A deep copy with ordered maps in place of plain objects. It goes through arrays, ordered maps and `Tagged` values. */
export function fromPlain<T>(value: T): FromPlain<T> {
  const maker = new MapMaker();
  return convertDeep(value, (mapping, kind, descend) => {
    if (isOrderedMap(mapping)) return mapping.mapValues(descend);
    if (kind !== "record") return NO_RULE;
    // The maker only compares keys, so a symbol does as well as a string.
    const keys = propertiesOf(mapping as object) as string[];
    const values = keys.map((key) => descend((mapping as AnyRecord)[key], key));
    return maker.make(keys, values, 0, keys.length);
  }) as FromPlain<T>;
}
