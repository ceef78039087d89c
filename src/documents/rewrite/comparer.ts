// A rewrite compares values at every level, so that must be cheap.
//
// Aliases let a small value hold one collection a vast number of times. Each walk here remembers its answer for a
// collection only when that took many steps, so ordinary records never pay for a table.

import { hasMapBrand, kindOf } from "../../base/kinds.js";
import { PairMap, WORTH_REMEMBERING } from "../../base/memo.js";
import { sameEntriesBy } from "../../map/sharing.js";
import { tagOf, untagged } from "../../nested/values/tags.js";
import type { Value } from "../../nested/values/value.js";
import { type ValueMapping } from "./values.js";

// Hashes stay small integers, which the engine need not allocate.
const mix = (hash: number, next: number): number => (Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + next) & 0x3fffffff;

/** Compares values. Unlike `equal`, it tells `-0` from `0`, as a text does, and remembers from call to call. */
export class Comparer {
  // For two collections, how many members they have in common at the start. Mappings count as all or none.
  readonly #commonStarts = new PairMap<number>();
  readonly #hashes = new Map<Value, number>();
  #steps = 0;

  /** Whether two values would be written alike. */
  readonly same = (a: Value, b: Value): boolean => {
    this.#steps++;
    if (typeof a !== "object" || a === null || a === b) return Object.is(a, b);
    if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && this.commonStart(a, b) === a.length;
    if (!hasMapBrand(a)) return tagOf(a) === tagOf(b) && this.same(untagged(a), untagged(b));
    if (!hasMapBrand(b)) return false;
    const known = this.#commonStarts.get(a, b);
    if (known !== undefined) return known > 0;
    const stepsBefore = this.#steps;
    const result = sameEntriesBy(a as ValueMapping, b as ValueMapping, this.same);
    this.#remember(a, b, Number(result), stepsBefore);
    return result;
  };

  /** How many items two sequences have in common at their start. */
  commonStart(a: readonly Value[], b: readonly Value[]): number {
    let count = this.#commonStarts.get(a, b);
    if (count !== undefined) return count;
    const stepsBefore = this.#steps;
    for (count = 0; count < a.length && count < b.length && this.same(a[count], b[count]);) count++;
    this.#remember(a, b, count, stepsBefore);
    return count;
  }

  /**
   * A number that is the same for values that are the same. `Codes.hash` is not used, since it keeps a table of every
   * scalar that it has met, and would sort members differently: here a tag, and all but the end of a long text, do not count.
   */
  hash(value: Value): number {
    this.#steps++;
    if (typeof value === "number") return (value * 1021) & 0x3fffffff;
    if (typeof value !== "object" || value === null) return hashOfText(String(value));
    if (kindOf(value) === "tagged") return this.hash(untagged(value));
    let hash = this.#hashes.size === 0 ? undefined : this.#hashes.get(value);
    if (hash !== undefined) return hash;
    const stepsBefore = this.#steps;
    hash = 1;
    (value as ValueMapping).forEach((member, key: string | number) => {
      hash = mix(mix(hash!, typeof key === "string" ? hashOfText(key) : 0), this.hash(member));
    });
    if (this.#steps - stepsBefore > WORTH_REMEMBERING) this.#hashes.set(value, hash);
    return hash;
  }

  #remember(a: Value, b: Value, count: number, stepsBefore: number): void {
    if (this.#steps - stepsBefore > WORTH_REMEMBERING) this.#commonStarts.set(a, b, count);
  }
}

// A long text is hashed by its end, since aliases can repeat it any number of times.
const CHARACTERS_HASHED = 64;

function hashOfText(text: string): number {
  let hash = text.length;
  for (let i = Math.max(text.length - CHARACTERS_HASHED, 0); i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return hash;
}
