import { type Collection, isIndexed, isKeyed, List, OrderedMap as ImmutableOrderedMap } from "immutable";
import { isOrderedMap, OrderedMap } from "../../map/ordered-map.js";
import { convertDeep, convertToRecord, NO_RULE } from "../../nested/values/convert.js";
import type { Value } from "../../nested/values/value.js";

// Members are inferred from the iterators. Inferred from the collections, they would be widened by what `toJS` gives.
type FromImmutable<T> = unknown extends T
  ? unknown
  : T extends { entries(): Iterable<[infer K, infer V]> }
    ? T extends Collection.Keyed<unknown, unknown> | OrderedMap<unknown, unknown>
      ? OrderedMap<K, FromImmutable<V>>
      : T extends Collection.Indexed<unknown> | readonly unknown[]
        ? FromImmutable<V>[]
        : T
    : T extends Record<string, unknown> & { toSeq?: never }
      ? { [P in keyof T]: FromImmutable<T[P]> }
      : T;

type ToImmutable<T> = Value extends T
  ? unknown
  : T extends OrderedMap<infer K, infer V>
    ? ImmutableOrderedMap<K, ToImmutable<V>>
    : T extends readonly (infer V)[]
      ? List<ToImmutable<V>>
      : T extends Record<string, unknown>
        ? { [P in keyof T]: ToImmutable<T[P]> }
        : T;

/**
 * A deep copy with ordered maps in place of Immutable.js's keyed collections, and arrays in place of its lists.
 * Keys, sets and records stay as they are. Linear in the data.
 */
export function fromImmutable<T>(value: T): FromImmutable<T> {
  return convertDeep(value, (object, kind, descend, trail) => {
    if (kind === "record") return convertToRecord(object, kind, descend, trail);
    if (isOrderedMap(object)) return object.mapValues(descend);
    if (!isKeyed(object) && !isIndexed(object)) return NO_RULE;
    if ((object as { size?: number }).size === Infinity)
      throw trail.error("LIMIT_EXCEEDED", "an infinite sequence cannot be converted");
    if (isIndexed(object)) return object.toArray().map(descend);
    const entries: [unknown, unknown][] = [];
    for (const entry of object.entries()) entries.push([entry[0], descend(entry[1], entry[0])]);
    return OrderedMap.from(entries);
  }) as FromImmutable<T>;
}

/**
 * A deep copy with Immutable.js's `OrderedMap` in place of ours, and its `List` in place of arrays. Keys stay as they
 * are, and plain objects stay plain. Linear in the data.
 */
export function toImmutable<T>(value: T): ToImmutable<T> {
  return convertDeep(value, (object, kind, descend, trail) => {
    if (kind === "record") return convertToRecord(object, kind, descend, trail);
    if (Array.isArray(object)) return List(object.map(descend));
    if (!isOrderedMap(object)) return NO_RULE;
    // Callbacks would add frames to the stack at each level, which is too many for the deepest data allowed.
    const result = ImmutableOrderedMap().asMutable();
    for (const entry of object) {
      const converted = descend(entry[1], entry[0]);
      // It compares keys by `valueOf` too, so two dates of one time are one key there.
      if (result.has(entry[0]))
        throw trail.error("DUPLICATE_KEY", "Immutable.js treats this key as equal to an earlier one");
      result.set(entry[0], converted);
    }
    return result.asImmutable();
  }) as ToImmutable<T>;
}
