import { type AnyMap, type AnyRecord, type AnyTagged, hasMethod, type Kind, lenientKindOf } from "../base/kinds.js";
import { hasProperty, propertiesOf } from "../base/members.js";
import { PairMemo, WORTH_REMEMBERING } from "../base/memo.js";
import { type Trail, walk } from "../base/trail.js";
import { sameEntries, unsharedPages } from "./core/changes.js";
import { findSlot, valueInSlot } from "./core/lookup.js";
import { NONE } from "./core/node.js";
import { everyCell, keyIn, valueIn } from "./core/page.js";
import { readPage } from "./core/store.js";
import { hashCodesOf } from "./hash-code.js";
import { storeOfMap } from "./sources.js";
import type { Entry } from "./types.js";

/** Options for `equal`. */
export interface EqualOptions {
  /** Ordered maps with the same entries are equal in any order, at every depth. */
  readonly ignoreOrder?: boolean | undefined;
}

/**
 * Deep equality through ordered maps, arrays, plain objects, dates, native maps and sets, `Tagged` values and
 * `equals` methods. `NaN` equals itself and `-0` equals `0`. What two versions share is not read.
 */
export function equal(a: unknown, b: unknown, options?: EqualOptions): boolean {
  return a === b || walk((trail) => new Comparison(trail, Boolean(options?.ignoreOrder)).equal(a, b));
}

/** An `equal` that remembers its results, for a walk that asks about a value and then about its parts. */
export function rememberingEqual(): (a: unknown, b: unknown) => boolean {
  let comparison: Comparison | undefined;
  return (a, b) => a === b || walk((trail) => (comparison ??= new Comparison(trail, false)).equal(a, b));
}

class Comparison {
  readonly #trail: Trail;
  readonly #ignoreOrder: boolean;
  readonly #known = new PairMemo<boolean>();
  #steps = 0;

  constructor(trail: Trail, ignoreOrder: boolean) {
    this.#trail = trail;
    this.#ignoreOrder = ignoreOrder;
  }

  equal(a: unknown, b: unknown): boolean {
    const stepsBefore = this.#steps++;
    if (a === b) return true;
    const kind = lenientKindOf(a);
    if (kind === "primitive") return a !== a && b !== b;
    if (kind !== lenientKindOf(b)) return false;
    if (kind !== "ordered" && hasMethod(a, "equals") && hasMethod(b, "equals")) return Boolean(a.equals(b));
    const known = this.#known.get(a, b);
    if (known !== undefined) return known;

    this.#trail.enter(a);
    const result = this.#equalContents(kind, a, b);
    this.#trail.leave();
    return this.#steps - stepsBefore > WORTH_REMEMBERING ? this.#known.set(a, b, result) : result;
  }

  readonly #equalAt = (a: unknown, b: unknown, key: unknown): boolean => {
    this.#trail.at(key);
    return this.equal(a, b);
  };

  #equalContents(kind: Kind, a: unknown, b: unknown): boolean {
    if (kind === "ordered") return this.#equalOrdered(a as AnyMap, b as AnyMap);
    if (kind === "array") return this.#equalArrays(a as unknown[], b as unknown[]);
    if (kind === "record") return this.#equalRecords(a as AnyRecord, b as AnyRecord);
    if (kind === "tagged")
      return (
        (a as AnyTagged).tag === (b as AnyTagged).tag && this.equal((a as AnyTagged).value, (b as AnyTagged).value)
      );
    if (kind === "date") return Object.is(Number(a), Number(b));
    return kind !== "instance" && this.#equalNative(a as Set<unknown>, b as Set<unknown>);
  }

  #equalOrdered(mapA: AnyMap, mapB: AnyMap): boolean {
    if (mapA.size !== mapB.size) return false;
    const a = storeOfMap(mapA);
    const b = storeOfMap(mapB);
    if (!this.#ignoreOrder) return sameEntries(a, b, this.#equalAt);
    return unsharedPages(a, b).every((id) => {
      const page = readPage(a, id);
      return everyCell(page, (cell) => {
        const key = keyIn(page, cell);
        const slot = findSlot(b, key);
        return slot !== NONE && this.#equalAt(valueIn(page, cell), valueInSlot(b, slot), key);
      });
    });
  }

  #equalArrays(a: unknown[], b: unknown[]): boolean {
    if (a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) if (!this.#equalAt(a[i], b[i], i)) return false;
    return true;
  }

  #equalRecords(a: AnyRecord, b: AnyRecord): boolean {
    const keys = propertiesOf(a);
    if (keys.length !== propertiesOf(b).length) return false;
    for (const key of keys) if (!hasProperty(b, key) || !this.#equalAt(a[key], b[key], key)) return false;
    return true;
  }

  /** Native maps and sets are equal in any order. An object key that the other lacks may have an equal twin there. */
  #equalNative(a: Set<unknown> | Map<unknown, unknown>, b: Set<unknown> | Map<unknown, unknown>): boolean {
    if (a.size !== b.size) return false;
    const unmatched = new Map<unknown, unknown>(b.entries());
    const unpaired: Entry<unknown, unknown>[] = [];
    for (const [key, value] of a.entries()) {
      if (unmatched.has(key) && this.#equalAt(value, unmatched.get(key), key)) unmatched.delete(key);
      else if (lenientKindOf(key) === "primitive") return false;
      else unpaired.push([key, value]);
    }
    return this.#equalInAnyOrder(unpaired, [...unmatched]);
  }

  #equalInAnyOrder(a: Entry<unknown, unknown>[], b: Entry<unknown, unknown>[]): boolean {
    let codes: number[] = [];
    try {
      codes = hashCodesOf([...b, ...a], this.#ignoreOrder);
    } catch {
      // Entries that share a cycle have no code, and can still be equal. Then every entry is a candidate.
    }
    const candidates = new Map<number, Set<Entry<unknown, unknown>>>();
    b.forEach((entry, i) => candidates.set(codes[i], (candidates.get(codes[i]) ?? new Set()).add(entry)));
    return a.every(([key, value], i) => {
      const others = candidates.get(codes[b.length + i]);
      for (const other of others ?? []) {
        if (this.#equalAt(key, other[0], key) && this.equal(value, other[1])) return others!.delete(other);
      }
      return false;
    });
  }
}
