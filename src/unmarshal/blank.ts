// The start of a copy: an object of the same class, with whatever state its properties and members do not show.

import { hasMethod, type Kind } from "../data/kinds.js";
import { toValue } from "../values/fold.js";

// Built-in classes whose constructor copies an instance.
const SELF_COPYING = ["[object RegExp]", "[object URL]", "[object URLSearchParams]"];

// A use of a private member: as it is written, as a WeakMap, and as TypeScript, esbuild, Babel and SWC compile it.
const PRIVATE_MEMBER =
  /\.#[\p{L}_$]|\.get\(this\)|__classPrivateField|__private[A-Z]|_classPrivateField|_class_private_field/u;

const usesPrivateMembers = new WeakMap<object, boolean>();

/** A new object like `original`, for its properties and members to be copied to, or `undefined` if none can be made. */
export function blankLike(original: object, kind: Kind): object | undefined {
  const prototype = Object.getPrototypeOf(original) as object | null;
  if (kind === "array") return [];
  if (kind === "record") return Object.create(prototype) as object;
  if (ArrayBuffer.isView(original)) return "length" in original ? Uint8Array.prototype.slice.call(original) : undefined;
  if (hasHiddenState(original, kind)) return recreated(original);
  if (kind === "instance") return Object.create(prototype) as object;
  const blank = kind === "date" ? new Date(Number(original)) : kind === "map" ? new Map() : new Set();
  return Object.setPrototypeOf(blank, prototype) as object;
}

/** Whether an instance may keep state outside its properties: in the engine, in private members or in closures. */
export function hasHiddenState(instance: object, kind: Kind): boolean {
  if (kind === "instance" && classNameOf(instance) !== "[object Object]") return true;
  const properties = Object.values(Object.getOwnPropertyDescriptors(instance));
  const isBare = kind === "instance" && Reflect.ownKeys(instance).length === 0;
  if (properties.some(({ get, value }) => get !== undefined || typeof value === "function")) return true;
  for (let type: unknown = instance.constructor; typeof type === "function"; type = Object.getPrototypeOf(type)) {
    // A minifier leaves no sign of private members. But methods need state, and a bare instance shows none.
    if (isBare && Reflect.ownKeys(Object(type.prototype) as object).length > 1) return true;
    // The language offers no way to ask whether a class has private members.
    if (!usesPrivateMembers.has(type))
      usesPrivateMembers.set(type, PRIVATE_MEMBER.test(Function.prototype.toString.call(type)));
    if (usesPrivateMembers.get(type)) return true;
  }
  return false;
}

/** A new instance with the same hidden state, if its class has a way to pass that on. */
function recreated(instance: object): object | undefined {
  const type = instance.constructor as new (original?: object) => object;
  if (SELF_COPYING.includes(classNameOf(instance))) return new type(instance);
  if (!hasMethod(instance, "marshalOrdered") || !hasMethod(instance, "unmarshalOrdered")) return undefined;
  try {
    const copy = new type() as typeof instance;
    copy.unmarshalOrdered(toValue(instance.marshalOrdered() ?? null));
    return copy;
  } catch {
    // Its constructor needs arguments, or it does not read what it writes.
    return undefined;
  }
}

const classNameOf = (object: object): string => Object.prototype.toString.call(object);
