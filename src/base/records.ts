// Entries as the properties of plain objects.

import { describe } from "./describe.js";
import { type ErrorDetails, OrderedError } from "./errors.js";
import type { AnyMap, AnyRecord } from "./kinds.js";

/** Sets an own property. Plain assignment would run an inherited setter, such as that of `__proto__`. */
export function setOwn(record: object, key: PropertyKey, value: unknown): void {
  if (key in record)
    Object.defineProperty(record, key, { value, writable: true, enumerable: true, configurable: true });
  else (record as AnyRecord)[key] = value;
}

/** The value of an own property, or `undefined`. */
export function getOwn(record: object, key: PropertyKey): unknown {
  return Object.hasOwn(record, key) ? (record as AnyRecord)[key] : undefined;
}

/** The text that a string, number, boolean or bigint key is written as. Other keys have none. */
export function keyText(key: unknown): string | undefined {
  if (typeof key === "string") return key;
  return typeof key === "number" || typeof key === "boolean" || typeof key === "bigint" ? String(key) : undefined;
}

/** As `keyText`, and none for a key whose text is that of another key in the map. */
export function ownKeyText(key: unknown, map: AnyMap): string | undefined {
  const text = keyText(key);
  if (text === undefined || text === key) return text;
  // Beside a string, only a number and a bigint can be written alike.
  const isTaken = map.has(text) || (typeof key === "bigint" && String(Number(key)) === text && map.has(Number(key)));
  return isTaken ? undefined : text;
}

/** Whether the map has another key that is written with the same text as this one. */
export function sharesText(key: unknown, map: AnyMap): boolean {
  const text = keyText(key);
  if (text === undefined) return false;
  const readings = [text, Number(text), text === "true", /^-?\d+$/.test(text) ? BigInt(text) : text];
  return readings.some((other) => typeof other !== typeof key && String(other) === text && map.has(other));
}

/** The property that stands for a key in a plain object, if any can. */
export function propertyName(key: unknown): string | symbol | undefined {
  return typeof key === "symbol" ? key : keyText(key);
}

/** The error for a key that has no text, or whose text another key has too. */
export function invalidKey(key: unknown, place?: ErrorDetails): OrderedError {
  const text = keyText(key);
  const problem =
    text === undefined
      ? `expected a string, number, boolean or bigint as a key, found ${describe(key)}`
      : `two keys are both written as ${describe(text)}`;
  return new OrderedError("INVALID_KEY", problem, { path: place?.path ?? [key] });
}

/** Adds an entry to a plain object, and refuses a key that would be lost or would overwrite another. */
export function addProperty(record: object, key: unknown, value: unknown, place?: ErrorDetails): void {
  const name = propertyName(key);
  // Nearly every name is new, and one lookup shows it.
  if (name !== undefined && !(name in record)) (record as AnyRecord)[name] = value;
  else if (name === undefined || Object.hasOwn(record, name)) throw invalidKey(key, place);
  else setOwn(record, name, value);
}

/** An object that lists its keys in the given order. */
export function inKeyOrder<T extends object>(record: T, keys: Iterable<unknown>): T {
  const names = Array.from(keys, (key) => {
    const name = keyText(key);
    if (name === undefined) throw invalidKey(key);
    return name;
  });
  // An object lists integer-like keys first, whatever their order. A Proxy can say otherwise.
  return Object.keys(record).every((name, i) => name === names[i])
    ? record
    : new Proxy(record, { ownKeys: () => names });
}
