// A node holds a container's kind and its members. This finds anything else about the container, which would be lost.

import { type AnyRecord, type Kind, TAGGED_BRAND } from "../../base/kinds.js";
import { propertiesOf } from "../../base/members.js";

const CLASS_NAMES: Partial<Record<Kind, string>> = {
  record: "Object",
  array: "Array",
  map: "Map",
  set: "Set",
  date: "Date",
};

// Immer freezes a native map or set by giving it these as its own properties.
const BLOCKED_METHODS: readonly unknown[] = ["set", "add", "clear", "delete"];

/** Whether an object has a class or prototype of its own, and not its kind's in some realm or copy of the package. */
export function hasOwnClass(value: object, kind: Kind): boolean {
  if (kind === "ordered") return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === null) return kind !== "record";
  if (prototype === Object.prototype || (kind === "array" && prototype === Array.prototype)) return false;
  if (kind === "tagged") return !Object.hasOwn(prototype, TAGGED_BRAND);
  if (!Object.hasOwn(prototype, "constructor") || prototype.constructor?.name !== CLASS_NAMES[kind]) return true;
  const parent = Object.getPrototypeOf(prototype) as object | null;
  return parent !== null && Object.getPrototypeOf(parent) !== null;
}

/** A property of an array, a date or a native collection that is not one of its members, if there is one. */
export function strayProperty(value: object, kind: Kind): PropertyKey | undefined {
  if (kind === "array") return strayArrayProperty(value as unknown[]);
  if (kind !== "map" && kind !== "set" && kind !== "date") return undefined;
  const isImmers = (key: PropertyKey): boolean =>
    BLOCKED_METHODS.includes(key) && Object.isFrozen(value) && typeof (value as AnyRecord)[key] === "function";
  return propertiesOf(value).find((key) => !isImmers(key));
}

function strayArrayProperty(array: unknown[]): PropertyKey | undefined {
  // Listing an array's keys is slow, and a count of its values is enough unless it has holes.
  const isDense = Object.values(array).length === array.length && !array.includes(undefined);
  if (isDense && Object.getOwnPropertySymbols(array).length === 0) return undefined;
  const isIndex = (key: PropertyKey): boolean =>
    typeof key === "string" && /^(0|[1-9]\d*)$/.test(key) && Number(key) < array.length;
  return propertiesOf(array).find((key) => !isIndex(key));
}
