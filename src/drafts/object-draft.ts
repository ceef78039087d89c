// The draft of a plain object, an array or a `Tagged` value is a Proxy, and its state is the Proxy's handler.

import { describe } from "../data/describe.js";
import { currentOf, DRAFT } from "../data/drafts.js";
import type { AnyRecord } from "../data/kinds.js";
import { propertiesOf } from "../data/members.js";
import { getOwn, setOwn } from "../data/records.js";
import { OrderedError } from "../errors.js";
import { shallowCopy } from "./containers.js";
import { DraftState, type Resolve, type Source } from "./state.js";

// A Proxy must agree with a frozen target, so the base cannot be the target. All drafts share these two.
const OBJECT_TARGET = /* @__PURE__ */ printable({});
const ARRAY_TARGET = /* @__PURE__ */ printable([]);

/** The state of a draft whose members are properties. */
export class ObjectState extends DraftState<AnyRecord> implements ProxyHandler<object> {
  constructor(base: AnyRecord, source: Source) {
    super(base, source);
    this.draft = new Proxy(Array.isArray(base) ? ARRAY_TARGET : OBJECT_TARGET, this);
  }

  get(_: object, key: string | symbol): unknown {
    if (key === DRAFT) return this;
    const { latest } = this;
    if (Object.hasOwn(latest, key)) return this.read(key, latest[key]);
    const inherited: unknown = Reflect.get(latest, key, this.draft);
    const isSearch = key === "indexOf" || key === "lastIndexOf" || key === "includes";
    return isSearch && Array.isArray(latest) ? this.#searchWith(inherited as Search) : inherited;
  }

  set(_: object, key: string | symbol, value: unknown): boolean {
    const { latest } = this;
    if (Object.hasOwn(latest, key)) {
      if (Object.is(this.peek(key, latest[key]), value)) return true;
      this.edit()[key] = this.stored(value);
    } else {
      if (Array.isArray(latest) && !isIndex(key)) throw unsupported(`the property ${describe(key)} on an array`);
      const setter = inheritedSetter(latest, key);
      if (setter) return (setter.call(this.draft, value), true);
      setOwn(this.edit(), key, this.stored(value));
    }
    this.note(key, value);
    return true;
  }

  deleteProperty(target: object, key: string | symbol): boolean {
    const { latest } = this;
    // As in Immer, this leaves `undefined` in an array, and not a hole.
    if (Array.isArray(latest) && isIndex(key) && Number(key) < latest.length) return this.set(target, key, undefined);
    return !Object.hasOwn(latest, key) || delete this.edit()[key];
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
    throw unsupported("being frozen or sealed");
  }

  assemble(resolve: Resolve, isLast: boolean): AnyRecord {
    const { base } = this;
    const result = isLast ? this.own() : shallowCopy(this.latest);
    let isChanged = false;
    for (const key of (this.touched?.keys() ?? []) as Iterable<string | symbol>) {
      if (!Object.hasOwn(result, key)) continue;
      result[key] = this.resolved(key, result[key], resolve, Array.isArray(base) ? Number(key) : key);
      isChanged ||= !Object.is(result[key], base[key]);
    }
    return isChanged || !haveSameKeys(result, base) ? result : base;
  }

  protected copyOf(container: AnyRecord): AnyRecord {
    return shallowCopy(container);
  }

  protected baseMember(key: unknown): unknown {
    return getOwn(this.base, key as PropertyKey);
  }

  /** Reading an item gives its draft, so the built-in searches would not find an object that the recipe has put in. */
  #searchWith(search: Search): Search {
    return (item, ...from) => {
      const isPlainObject = typeof item === "object" && !this.stateIn(item);
      return search.call(isPlainObject ? this.latest : this.draft, item, ...from);
    };
  }
}

type Search = (item: unknown, ...from: unknown[]) => unknown;

/** Node prints a Proxy's target, unless the target says what to print. */
function printable(target: object): object {
  return Object.assign(target, {
    [Symbol.for("nodejs.util.inspect.custom")]() {
      return currentOf(this);
    },
  });
}

function isIndex(key: string | symbol): boolean {
  return typeof key === "string" && String(Number(key) >>> 0) === key;
}

/** The setter that a class has for a key. That of `__proto__` does not count, since a key can come from a user. */
function inheritedSetter(object: object, key: string | symbol): ((value: unknown) => void) | undefined {
  if (key === "__proto__") return undefined;
  for (let owner = object; owner && key in owner; owner = Object.getPrototypeOf(owner) as object) {
    if (Object.hasOwn(owner, key)) return Object.getOwnPropertyDescriptor(owner, key)!.set;
  }
  return undefined;
}

function haveSameKeys(a: object, b: object): boolean {
  const [keys, others] = [propertiesOf(a), propertiesOf(b)];
  return keys.length === others.length && keys.every((key, i) => key === others[i]);
}

function unsupported(what: string): OrderedError {
  return new OrderedError("INCOMPATIBLE_TYPES", `a draft does not support ${what}`);
}
