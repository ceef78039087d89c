// The draft of an array. The built-in methods work on it through the Proxy, and only a few need help.

import { describe } from "../../base/describe.js";
import type { AnyRecord } from "../../base/kinds.js";
import { ObjectState, unsupported } from "./object-draft.js";

type Method = (...args: unknown[]) => unknown;

/** The state of an array's draft. */
export class ArrayState extends ObjectState {
  override get(target: object, key: string | symbol): unknown {
    const found = super.get(target, key);
    if (typeof found !== "function") return found;
    if (key === "indexOf" || key === "lastIndexOf" || key === "includes") return this.#searchWith(found as Method);
    if (found === Array.prototype.splice) return (...args: unknown[]) => this.#splice(args);
    if (found === Array.prototype.shift) return () => this.#splice([0, 1])[0];
    if (found !== Array.prototype.unshift) return found;
    return (...items: unknown[]) => (this.#splice([0, 0, ...items]), this.#items.length);
  }

  override set(target: object, key: string | symbol, value: unknown): boolean {
    // The next copy of the array would lose it.
    if (key !== "length" && !isIndex(key)) throw unsupported(`the property ${describe(key)} on an array`);
    return super.set(target, key, value);
  }

  override deleteProperty(target: object, key: string | symbol): boolean {
    // As in Immer, this leaves `undefined`, and not a hole.
    if (isIndex(key) && Number(key) < this.#items.length) return this.set(target, key, undefined);
    return super.deleteProperty(target, key);
  }

  protected override stepOf(key: string | symbol): PropertyKey {
    return key === "length" ? key : Number(key);
  }

  protected override isLikeBase(copy: AnyRecord): boolean {
    const [items, base] = [copy, this.base] as unknown as unknown[][];
    if (items.length !== base.length) return false;
    for (let i = 0; i < items.length; i++) if (!Object.is(items[i], base[i]) || i in items !== i in base) return false;
    return true;
  }

  get #items(): unknown[] {
    return this.latest as unknown as unknown[];
  }

  /** Reading an item gives its draft, so the built-in searches would not find an object that the recipe has put in. */
  #searchWith(search: Method): Method {
    return (item, ...from) => search.call(this.stateIn(item) ? this.draft : this.latest, item, ...from);
  }

  /** Through the Proxy, the built-in `splice` would draft every item that it shifts. */
  #splice(args: unknown[]): unknown[] {
    const draft = this.draft as unknown[];
    const [start, count, ...added] = args;
    const { length } = this.#items;
    const isUsual = Number.isInteger(start) && Number.isInteger(count) && !this.#items.includes(undefined);
    if (!isUsual) return Reflect.apply(Array.prototype.splice, draft, args) as unknown[];

    const from = (start as number) < 0 ? Math.max(length + (start as number), 0) : Math.min(start as number, length);
    const removed = draft.slice(from, from + Math.max(count as number, 0));
    if (removed.length + added.length === 0) return removed;
    (this.edit() as unknown as unknown[]).splice(from, removed.length, ...added.map((item) => this.stored(item)));
    const touched = this.touched ?? [];
    this.touched = new Map();
    for (const [key, child] of touched) {
      const index = Number(key);
      if (index < from) this.touched.set(key, child);
      else if (index >= from + removed.length) this.touched.set(String(index - removed.length + added.length), child);
    }
    added.forEach((item, i) => this.note(String(from + i), item));
    return removed;
  }
}

function isIndex(key: string | symbol): boolean {
  return typeof key === "string" && String(Number(key) >>> 0) === key;
}
