import { sameEntries, unsharedPages } from "../core/changes.js";
import { findSlot, valueInSlot } from "../core/lookup.js";
import { NONE } from "../core/node.js";
import { everyCell, keyIn, valueIn } from "../core/page.js";
import { readPage } from "../core/store.js";
import { type AnyMap, type AnyRecord, type AnyTagged, hasMethod, type Kind, kindOf } from "../data/kinds.js";
import { type Trail, walk } from "../data/trail.js";
import { storeOfMap } from "./sources.js";

/** Options for `equal`. */
export interface EqualOptions {
  /** Ordered maps with the same entries are equal in any order, at every depth. */
  readonly ignoreOrder?: boolean | undefined;
}

// Aliased data can hold one container a vast number of times. Past this many containers, equal pairs are
// remembered; small comparisons never pay for that.
const REMEMBER_AFTER = 1000;

/**
 * Deep equality through ordered maps, arrays, plain objects, dates, native maps and sets, `Tagged` values and
 * `equals` methods. `NaN` equals itself and `-0` equals `0`. What two versions share is not read.
 */
export function equal(a: unknown, b: unknown, options?: EqualOptions): boolean {
  return a === b || walk((trail) => new Comparison(trail, Boolean(options?.ignoreOrder)).equal(a, b));
}

class Comparison {
  readonly #trail: Trail;
  readonly #ignoreOrder: boolean;
  #containersSeen = 0;
  #knownEqual: Map<unknown, Set<unknown>> | undefined;

  constructor(trail: Trail, ignoreOrder: boolean) {
    this.#trail = trail;
    this.#ignoreOrder = ignoreOrder;
  }

  equal(a: unknown, b: unknown): boolean {
    if (a === b) return true;
    const kind = kindOf(a);
    if (kind === "primitive") return a !== a && b !== b;
    if (kind !== kindOf(b)) return false;
    if (kind !== "ordered" && hasMethod(a, "equals") && hasMethod(b, "equals")) return Boolean(a.equals(b));
    if (this.#knownEqual?.get(a)?.has(b)) return true;

    this.#trail.enter(a);
    const result = this.#equalContents(kind, a, b);
    this.#trail.leave();
    if (result && ++this.#containersSeen > REMEMBER_AFTER) {
      const known = (this.#knownEqual ??= new Map<unknown, Set<unknown>>());
      known.set(a, (known.get(a) ?? new Set()).add(b));
    }
    return result;
  }

  readonly #equalAt = (a: unknown, b: unknown, key: unknown): boolean => {
    this.#trail.at(key);
    return this.equal(a, b);
  };

  #equalContents(kind: Kind, a: unknown, b: unknown): boolean {
    switch (kind) {
      case "ordered":
        return this.#equalOrdered(a as AnyMap, b as AnyMap);
      case "array":
        return this.#equalArrays(a as unknown[], b as unknown[]);
      case "record":
        return this.#equalRecords(a as AnyRecord, b as AnyRecord);
      case "tagged":
        return (
          (a as AnyTagged).tag === (b as AnyTagged).tag && this.equal((a as AnyTagged).value, (b as AnyTagged).value)
        );
      case "date":
        return Object.is(Number(a), Number(b));
      case "map":
      case "set":
        return this.#equalNative(a as Set<unknown>, b as Set<unknown>);
      default:
        return false;
    }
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
    const keys = enumerableKeys(a);
    if (keys.length !== enumerableKeys(b).length) return false;
    for (const key of keys) if (!isEnumerable(b, key) || !this.#equalAt(a[key], b[key], key)) return false;
    return true;
  }

  /** Native maps and sets are equal in any order. An object key that the other lacks may have an equal twin there. */
  #equalNative(a: Set<unknown> | Map<unknown, unknown>, b: Set<unknown> | Map<unknown, unknown>): boolean {
    if (a.size !== b.size) return false;
    const unmatched = new Map<unknown, unknown>(b.entries());
    for (const [key, value] of a.entries()) {
      let twin = key;
      if (!unmatched.has(key) || !this.#equalAt(value, unmatched.get(key), key)) {
        if (kindOf(key) === "primitive") return false;
        const entry = [...unmatched].find(([k, v]) => this.#equalAt(key, k, key) && this.equal(value, v));
        if (!entry) return false;
        [twin] = entry;
      }
      unmatched.delete(twin);
    }
    return true;
  }
}

function isEnumerable(record: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(record, key);
}

function enumerableKeys(record: object): PropertyKey[] {
  const symbols = Object.getOwnPropertySymbols(record).filter((symbol) => isEnumerable(record, symbol));
  return symbols.length > 0 ? [...Object.keys(record), ...symbols] : Object.keys(record);
}
