// The draft of a plain object or a `Tagged` value is a Proxy, and its state is the Proxy's handler.

import { describe } from "../../base/describe.js";
import { currentOf, DRAFT, IMMER_STATE } from "../../base/drafts.js";
import { OrderedError } from "../../base/errors.js";
import type { AnyRecord } from "../../base/kinds.js";
import { propertiesOf } from "../../base/members.js";
import { getOwn, setOwn } from "../../base/records.js";
import { shallowCopy } from "./containers.js";
import { DraftState, INSPECT, type Resolve, type Provenance } from "./state.js";

// A Proxy must agree with a frozen target, so the base cannot be the target. All drafts share these two.
const OBJECT_TARGET = /* @__PURE__ */ printable({});
const ARRAY_TARGET = /* @__PURE__ */ printable([]);

/** The state of a draft whose members are properties. */
export class ObjectState extends DraftState<AnyRecord> implements ProxyHandler<object> {
  constructor(base: AnyRecord, provenance: Provenance) {
    super(base, provenance);
    this.draft = new Proxy(Array.isArray(base) ? ARRAY_TARGET : OBJECT_TARGET, this);
  }

  get(_: object, key: string | symbol): unknown {
    if (key === DRAFT) return this;
    const { latest } = this;
    if (Object.hasOwn(latest, key)) return this.read(key, latest[key]);
    return key === IMMER_STATE ? this.scope.pose?.(this) : Reflect.get(latest, key, this.draft);
  }

  set(_: object, key: string | symbol, value: unknown): boolean {
    const { latest } = this;
    if (Object.hasOwn(latest, key)) {
      if (Object.is(this.peek(key, latest[key]), value)) return true;
      this.edit()[key] = this.stored(value);
    } else {
      const inherited = inheritedProperty(latest, key);
      if (inherited?.set) return (inherited.set.call(this.draft, value), true);
      if (inherited?.get) throw unsupported(`a write to ${describe(key)}, which has a getter and no setter`);
      setOwn(this.edit(), key, this.stored(value));
    }
    this.note(key, value);
    return true;
  }

  deleteProperty(_: object, key: string | symbol): boolean {
    return !Object.hasOwn(this.latest, key) || delete this.edit()[key];
  }

  has(_: object, key: string | symbol): boolean {
    return key in this.latest;
  }

  ownKeys(): (string | symbol)[] {
    return Reflect.ownKeys(this.latest);
  }

  getOwnPropertyDescriptor(_: object, key: string | symbol): PropertyDescriptor | undefined {
    const { latest } = this;
    const found = Object.getOwnPropertyDescriptor(latest, key);
    if (!found) return undefined;
    const configurable = key !== "length" || !Array.isArray(latest);
    return { value: this.peek(key, found.value), writable: true, enumerable: found.enumerable!, configurable };
  }

  getPrototypeOf(): object | null {
    return Object.getPrototypeOf(this.latest) as object | null;
  }

  defineProperty(): never {
    throw unsupported("Object.defineProperty");
  }

  setPrototypeOf(): never {
    throw unsupported("Object.setPrototypeOf");
  }

  preventExtensions(): never {
    // Immer freezes whatever it finds in its result.
    throw unsupported("being frozen or sealed; to give its value to Immer or to a reducer, pass current(draft)");
  }

  assemble(resolve: Resolve, isLast: boolean): AnyRecord {
    const { base, isEdited } = this;
    const result = isLast ? this.own() : shallowCopy(this.latest);
    let isChanged = false;
    this.touched?.forEach((child, key) => {
      // All the members of an added container are looked at later, so only its children matter here.
      if (child ? child.isPristine : this.isAdded) return;
      const step = this.stepOf(key);
      if (!isEdited) {
        const value = (result[step] = resolve(child, step));
        isChanged ||= value !== child!.origin;
      } else if (Object.hasOwn(result, step)) {
        const value = (result[step] = this.resolved(key, result[step], resolve, step));
        isChanged ||= !Object.is(value, base[step]);
      }
    });
    if (!isChanged && this.isLikeBase(result)) return base;
    return isLast ? Object.freeze(result) : result;
  }

  /** A key as it stands in a path. */
  protected stepOf(key: unknown): PropertyKey {
    return key as PropertyKey;
  }

  /** Whether a copy has the members of the base, in their order. */
  protected isLikeBase(copy: AnyRecord): boolean {
    const [keys, baseKeys] = [propertiesOf(copy), propertiesOf(this.base)];
    const isSame = (key: string | symbol, i: number): boolean =>
      key === baseKeys[i] && Object.is(copy[key], this.base[key]);
    return keys.length === baseKeys.length && keys.every(isSame);
  }

  protected copyOf(container: AnyRecord): AnyRecord {
    return shallowCopy(container);
  }

  protected baseMember(key: unknown): unknown {
    return getOwn(this.base, key as PropertyKey);
  }
}

/** Node prints a Proxy's target, unless the target says what to print. */
function printable(target: object): object {
  return Object.assign(target, {
    [INSPECT]() {
      return currentOf(this);
    },
  });
}

/** What a class has under a key. The accessor `__proto__` does not count, since a key can come from a user. */
function inheritedProperty(object: object, key: string | symbol): PropertyDescriptor | undefined {
  if (key === "__proto__") return undefined;
  for (let owner = object; owner && key in owner; owner = Object.getPrototypeOf(owner) as object) {
    if (Object.hasOwn(owner, key)) return Object.getOwnPropertyDescriptor(owner, key);
  }
  return undefined;
}

/** The error for something that a draft cannot do. */
export function unsupported(what: string): OrderedError {
  return new OrderedError("INCOMPATIBLE_TYPES", `a draft does not support ${what}`);
}
