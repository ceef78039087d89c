// The draft of an array. The built-in methods work on it through the Proxy, and only a few need help.

import { describe } from "../../base/describe.js";
import type { AnyRecord } from "../../base/kinds.js";
import { ObjectState, unsupported } from "./object-draft.js";
import { TouchedItems, TouchedKeys } from "./touched.js";

type Method = (...args: unknown[]) => unknown;

// Renumbering this many keys at a `splice` costs less than a table that is as long as the array.
const FEW_KEYS = 8;

/** The state of an array's draft. */
export class ArrayState extends ObjectState {
  override get(target: object, key: string | symbol): unknown {
    const found = super.get(target, key);
    if (typeof found !== "function") return found;
    if (key === "indexOf" || key === "lastIndexOf" || key === "includes") return this.#searchWith(found as Method);
    if (found === Array.prototype.push) return (...items: unknown[]) => this.#push(items);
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

  override note(key: unknown, value: unknown): void {
    if (key !== "length") super.note(key, value);
  }

  protected override stepOf(key: unknown): PropertyKey {
    const index = Number(key);
    return Number.isNaN(index) ? (key as PropertyKey) : index;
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

  /** Through the Proxy, the built-in `push` takes several times as long. */
  #push(added: unknown[]): number {
    for (const item of added) {
      const length = (this.edit() as unknown as unknown[]).push(this.stored(item));
      if (typeof item === "object") this.note(String(length - 1), item);
    }
    return this.#items.length;
  }

  /** Through the Proxy, the built-in `splice` would draft every item that it shifts. */
  #splice(args: unknown[]): unknown[] {
    const draft = this.draft as unknown[];
    const [start, count, ...added] = args as [number, number, ...unknown[]];
    const { length } = this.#items;
    const builtIn = (): unknown[] => Reflect.apply(Array.prototype.splice, draft, args) as unknown[];
    if (!Number.isInteger(start) || !Number.isInteger(count)) return builtIn();
    const from = start < 0 ? Math.max(length + start, 0) : Math.min(start, length);
    // The built-in is quick enough if nothing shifts, and it moves a hole as Immer does.
    if (count === added.length || hasHole(this.#items, from)) return builtIn();

    const removed = draft.slice(from, from + Math.max(count, 0));
    if (removed.length + added.length === 0) return removed;
    const items = this.edit() as unknown as unknown[];
    items.splice(from, removed.length, ...added.map((item) => this.stored(item)));
    this.#spliceTouched(length, from, removed.length, added.length);
    added.forEach((item, i) => this.note(String(from + i), item));
    return removed;
  }

  #spliceTouched(length: number, from: number, removed: number, added: number): void {
    const { touched } = this;
    if (touched instanceof TouchedItems) return touched.splice(length, from, removed, added);
    this.touched = touched instanceof TouchedKeys && touched.size > FEW_KEYS ? new TouchedItems(length) : undefined;
    touched?.forEach((child, key) => {
      const index = Number(key);
      if (index < from) this.touch(key, child);
      else if (index >= from + removed) this.touch(String(index - removed + added), child);
    });
  }
}

function hasHole(items: unknown[], from: number): boolean {
  // The engine's search is much the quicker, but it takes `undefined` for a hole.
  if (!items.includes(undefined, from)) return false;
  for (let i = from; i < items.length; i++) if (!(i in items)) return true;
  return false;
}

function isIndex(key: string | symbol): boolean {
  return typeof key === "string" && String(Number(key) >>> 0) === key;
}
