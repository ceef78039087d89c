// The things that `unmarshalInto` writes to: plain objects, class instances, and native and ordered maps.

import { type AnyMap, type AnyRecord, kindOf } from "../../../base/kinds.js";
import { setOwn } from "../../../base/records.js";
import { isOrderedMap } from "../../../map/ordered-map.js";
import { keyIn, keysSpelled } from "../mapping.js";

/** A change to one key. `undefined` removes it. */
export type Write = readonly [key: unknown, value: unknown];

/** Whether an object is of a kind that can be filled in place, and is not frozen. */
export function isWritable(target: unknown): target is object {
  const kind = kindOf(target);
  return (kind === "array" || kind === "record" || kind === "map" || kind === "instance") && !Object.isFrozen(target);
}

/** Whether a target is filled key by key. */
export function isKeyed(target: unknown): target is object {
  const kind = kindOf(target);
  return kind === "record" || kind === "instance" || kind === "map" || kind === "ordered";
}

/** Whether a keyed target has entries, not properties. */
export const isMap = (target: object): target is Map<unknown, unknown> =>
  kindOf(target) === "map" || isOrderedMap(target);

/** The key of a target that some text stands for. A new key of a map gets the type of the map's first key, if it can. */
export function targetKey(target: object, text: string): unknown {
  if (!isMap(target)) return text;
  const key = keyIn(target as AnyMap, text);
  if (target.has(key)) return key;
  const isLikeFirstKey = (other: unknown): boolean => typeof other === typeof target.keys().next().value;
  return keysSpelled(text).find(isLikeFirstKey) ?? text;
}

/** The property that a target has or inherits. The last prototype does not count, so no write can reach `__proto__`. */
function propertyOf(target: object, key: unknown): PropertyDescriptor | undefined {
  const own = Object.getOwnPropertyDescriptor(target, key as string);
  if (own) return own;
  const prototype = Object.getPrototypeOf(target) as object | null;
  return prototype && Object.getPrototypeOf(prototype) ? propertyOf(prototype, key) : undefined;
}

/** What a keyed target holds under a key. A getter of its class counts, and a method does not. */
export function currentValue(target: object, key: unknown): unknown {
  if (isMap(target)) return target.get(key);
  if (Object.hasOwn(target, key as string)) return (target as AnyRecord)[key as string];
  const property = propertyOf(target, key);
  if (!property?.get) return typeof property?.value === "function" ? undefined : property?.value;
  try {
    return property.get.call(target);
  } catch {
    // A getter may refuse to give what has not been set yet.
    return undefined;
  }
}

/** Whether a change to the object under a key is a change to this target, and to nothing else that inherits it. */
export function ownsMember(target: object, key: unknown, member: unknown): boolean {
  if (isMap(target) || Object.hasOwn(target, key as string)) return true;
  const { get, set } = propertyOf(target, key) ?? {};
  // The member is in a prototype, which other objects inherit too.
  if (!get) return false;
  // A setter expects to be given new data.
  if (set && kindOf(member) !== "instance") return false;
  // A getter may hand out copies.
  return currentValue(target, key) === member;
}

/** All the keys of a keyed target. */
export function keysOf(target: object): unknown[] {
  return isMap(target) ? [...target.keys()] : Object.keys(target);
}

/** Whether a write would change anything. The setter of a class is always called. */
export function changes(target: object, [key, value]: Write): boolean {
  if (isMap(target)) return value === undefined ? target.has(key) : !Object.is(value, target.get(key));
  const isOwn = Object.hasOwn(target, key as string);
  if (value === undefined) return isOwn;
  return !isOwn || !Object.is(value, currentValue(target, key));
}

/** Whether a write to a writable, keyed target will succeed. */
export function accepts(target: object, [key, value]: Write): boolean {
  if (isMap(target)) return true;
  const own = Object.getOwnPropertyDescriptor(target, key as string);
  if (value === undefined) return own?.configurable !== false && !ArrayBuffer.isView(target);
  if (own) return Boolean(own.writable ?? own.set);
  return Object.isExtensible(target) || propertyOf(target, key)?.set !== undefined;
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
    } else if (Object.hasOwn(target, name) || propertyOf(target, name)?.set) {
      (target as AnyRecord)[name] = value;
    } else {
      // A new property, which may be named `__proto__`.
      setOwn(target, name, value);
    }
  }
}
