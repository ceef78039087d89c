// Which values are drafted, and how those with properties are copied.

import { type AnyRecord, type Kind, lenientKindOf } from "../../base/kinds.js";

// A class opts into Immer's drafts with this symbol. Ignoring it would let a recipe write to the base.
const IMMERABLE = /* @__PURE__ */ Symbol.for("immer-draftable");

/** How a value is drafted, if it is. An instance of an `immerable` class counts as a `record`. */
export function draftKindOf(value: unknown): Exclude<Kind, "primitive" | "date" | "instance"> | undefined {
  const kind = lenientKindOf(value);
  if (kind === "primitive" || kind === "date") return undefined;
  if (kind !== "instance") return kind;
  const instance = value as AnyRecord & { constructor?: AnyRecord };
  return instance[IMMERABLE] || instance.constructor?.[IMMERABLE] ? "record" : undefined;
}

/** A writable copy of an array, or of the own enumerable properties of an object, with its prototype. */
export function shallowCopy<T extends object>(container: T): T {
  const prototype = Object.getPrototypeOf(container) as object | null;
  // V8 is slow to slice a frozen array, but only `slice` keeps holes and classes.
  if (Array.isArray(container))
    return (prototype === Array.prototype && !container.includes(undefined) ? [...container] : container.slice()) as T;
  return prototype === Object.prototype ? { ...container } : (Object.setPrototypeOf({ ...container }, prototype) as T);
}

/** Freezes a container whose members are properties. Freezing does nothing for the entries of a map or set. */
export function freezeIfPlain<T>(container: T): T {
  const kind = draftKindOf(container);
  return kind === "record" || kind === "array" || kind === "tagged" ? Object.freeze(container) : container;
}
