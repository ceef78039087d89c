// Copies of mutable data, so that nobody's edit reaches a default, a source or an old version of a map.

import { type AnyRecord, hasMethod, type Kind, kindOf } from "../../base/kinds.js";
import { hasProperty } from "../../base/members.js";
import { setOwn } from "../../base/records.js";
import { toValue } from "../../nested/values/fold.js";
import { mapMembers } from "../../nested/values/rebuild.js";

/** What a `Copier` copies. It always copies arrays, plain objects, dates, and native maps and sets that are not frozen. */
export interface CopyRules {
  /** A frozen array or plain object gets a copy that is not frozen. Otherwise it is copied only for its members' sake. */
  readonly thaws?: boolean;
  /** A class instance that is not frozen is copied too, if its state can be seen. */
  readonly copiesInstances?: boolean;
  /** An ordered map is kept as it is, whatever it holds. */
  readonly skipsOrderedMaps?: boolean;
  /** Is told of a mutable object that now stands in two places. */
  readonly onShared?: (object: object) => void;
}

/** The rules for a copy that has no mutable part in common with its original. */
export const EVERYTHING: CopyRules = { thaws: true, copiesInstances: true };

/** Makes deep copies. An object that is met twice is copied once, so shared parts and cycles keep their shape. */
export class Copier {
  readonly #rules: CopyRules;
  readonly #copies = new Map<unknown, object>();

  constructor(rules: CopyRules) {
    this.#rules = rules;
  }

  /** The value with its mutable parts copied. */
  readonly copy = (value: unknown): unknown => {
    if (typeof value !== "object" || value === null) return value;
    const known = this.#copies.get(value);
    if (known) return this.#shared(known);
    const kind = kindOf(value);
    const { thaws, copiesInstances, skipsOrderedMaps } = this.#rules;
    if (kind === "ordered" && skipsOrderedMaps) return value;
    if (kind === "instance" && (!copiesInstances || Object.isFrozen(value))) return this.#shared(value);

    const staysFrozen = (kind === "array" || kind === "record") && !thaws && Object.isFrozen(value);
    if (kind === "ordered" || kind === "tagged" || staysFrozen) {
      // These are made from their members, so a cycle through one can only lead back to the original.
      this.#copies.set(value, value);
      const copy = mapMembers(value, kind, this.copy) as object;
      this.#copies.set(value, copy);
      return copy;
    }
    const blank = blankLike(value, kind);
    if (!blank) return this.#shared(value);
    this.#copies.set(value, blank);
    return this.#fill(blank, value, kind, this.copy);
  };

  /**
   * A copy of an object that can be written, or `undefined` if its state cannot be seen. The members under the `stale`
   * keys are about to be replaced, and are not copied.
   */
  writableCopy(original: object, stale?: ReadonlySet<unknown>): object | undefined {
    const kind = kindOf(original);
    const blank = blankLike(original, kind);
    return blank && this.#fill(blank, original, kind, (member, key) => (stale?.has(key) ? member : this.copy(member)));
  }

  #fill(blank: object, original: object, kind: Kind, copy: (member: unknown, key: unknown) => unknown): object {
    if (kind === "array") {
      for (const item of original as unknown[]) (blank as unknown[]).push(this.copy(item));
      return blank;
    }
    // The blank of a typed array has the numbers already.
    if (ArrayBuffer.isView(original)) return blank;
    // The methods of a subclass are passed over, since its fields are not there yet.
    if (kind === "map") {
      for (const [key, member] of original as Map<unknown, unknown>)
        Map.prototype.set.call(blank, key, copy(member, key));
    } else if (kind === "set") {
      for (const item of original as Set<unknown>) Set.prototype.add.call(blank, this.copy(item));
    }
    for (const key of Reflect.ownKeys(original)) {
      const value = copy((original as AnyRecord)[key], key);
      // A recreated instance has some properties already. One that is not enumerable stays so.
      if (Object.hasOwn(blank, key)) Reflect.set(blank, key, value);
      else if (hasProperty(original, key)) setOwn(blank, key, value);
      else Object.defineProperty(blank, key, { value, writable: true, configurable: true });
    }
    return blank;
  }

  #shared(object: object): object {
    this.#rules.onShared?.(object);
    return object;
  }
}

// Built-in classes whose constructor copies an instance.
const SELF_COPYING = ["[object RegExp]", "[object URL]", "[object URLSearchParams]"];

// A use of a private member: as it is written, as a WeakMap, and as TypeScript, esbuild, Babel and SWC compile it.
const PRIVATE_MEMBER =
  /\.#[\p{L}_$]|\.get\(this\)|__classPrivateField|__private[A-Z]|_classPrivateField|_class_private_field/u;

const usesPrivateMembers = new WeakMap<object, boolean>();

/** A new object like `original`, for its properties and members to be copied to, or `undefined` if none can be made. */
function blankLike(original: object, kind: Kind): object | undefined {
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
  const isBuiltIn = kind === "instance" && classNameOf(instance) !== "[object Object]";
  if (isBuiltIn) return true;
  const properties = Object.values(Object.getOwnPropertyDescriptors(instance));
  const hasClosures = properties.some(({ get, value }) => get !== undefined || typeof value === "function");
  if (hasClosures) return true;
  const isBare = kind === "instance" && Reflect.ownKeys(instance).length === 0;
  for (let type: unknown = instance.constructor; typeof type === "function"; type = Object.getPrototypeOf(type)) {
    // A minifier leaves no sign of private members. But methods need state, and a bare instance shows none.
    if (isBare && Reflect.ownKeys(Object(type.prototype) as object).length > 1) return true;
    // The language offers no way to ask whether a class has private members.
    if (!usesPrivateMembers.has(type)) {
      usesPrivateMembers.set(type, PRIVATE_MEMBER.test(Function.prototype.toString.call(type)));
    }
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
