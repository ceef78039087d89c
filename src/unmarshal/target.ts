// The things that `unmarshalInto` writes to. Writes are collected first, so that an error leaves all untouched.

import { type AnyRecord, kindOf } from "../data/kinds.js";
import { getOwn, setOwn } from "../data/records.js";
import { isOrderedMap } from "../map/ordered-map.js";

/** A change to one key. `undefined` removes it. */
export type Write = readonly [key: unknown, value: unknown];

/** Whether an object is filled in place. Others are replaced by a filled copy. */
export function isWritable(target: unknown): target is object {
  const kind = kindOf(target);
  return (kind === "array" || kind === "record" || kind === "map" || kind === "instance") && !Object.isFrozen(target);
}

/** Whether a target is filled key by key. */
export function isKeyed(target: unknown): target is object {
  const kind = kindOf(target);
  return kind === "record" || kind === "instance" || kind === "map" || kind === "ordered";
}

const isMap = (target: object): target is Map<unknown, unknown> => kindOf(target) === "map" || isOrderedMap(target);

/** What a keyed target holds under a key. Nothing that it inherits counts, so no write can reach a prototype. */
export function currentValue(target: object, key: string): unknown {
  return isMap(target) ? target.get(key) : getOwn(target, key);
}

/** All the keys of a keyed target. */
export function keysOf(target: object): unknown[] {
  return isMap(target) ? [...target.keys()] : Object.keys(target);
}

/** Whether a write to a writable, keyed target will succeed. */
export function accepts(target: object, [key, value]: Write): boolean {
  if (isMap(target)) return true;
  const property = Object.getOwnPropertyDescriptor(target, key as string);
  if (value === undefined) return property?.configurable !== false;
  if (property) return Boolean(property.writable ?? property.set);
  return Object.isExtensible(target) || hasSetter(target, key as string);
}

/** Whether a class declares a setter. That of `__proto__`, on the last prototype, is no class's. */
function hasSetter(target: object, key: string): boolean {
  const prototype = Object.getPrototypeOf(target) as object | null;
  if (prototype === null || Object.getPrototypeOf(prototype) === null) return false;
  return Boolean(Object.getOwnPropertyDescriptor(prototype, key)?.set) || hasSetter(prototype, key);
}

/** Makes the writes to a writable, keyed target. */
export function applyWrites(target: object, writes: readonly Write[]): void {
  for (const [key, value] of writes) {
    const name = key as string;
    if (isMap(target)) {
      if (value === undefined) target.delete(key);
      else target.set(key, value);
    } else if (value === undefined) {
      delete (target as AnyRecord)[name];
    } else if (Object.hasOwn(target, name) || hasSetter(target, name)) {
      (target as AnyRecord)[name] = value;
    } else {
      setOwn(target, name, value);
    }
  }
}

/** A copy of a keyed target that cannot be written, with the writes made. */
export function copyWith(target: object, writes: readonly Write[]): object {
  if (isOrderedMap(target)) {
    return writes.reduce((map, [key, value]) => (value === undefined ? map.delete(key) : map.set(key, value)), target);
  }
  const copy = isMap(target)
    ? new Map(target)
    : (Object.setPrototypeOf({ ...target }, Object.getPrototypeOf(target) as object) as object);
  applyWrites(copy, writes);
  return copy;
}
