// Numbers that stand for values, so that many values can be compared through a table and not pair by pair.

import { type AnyMap, type AnyTagged, hasMethod, type Kind, kindOf } from "../../base/kinds.js";
import { forEachMember, isNested } from "../../base/members.js";
import { WORTH_REMEMBERING } from "../../base/memo.js";
import { mix } from "../../base/mix.js";
import { isLongText, TextMap } from "../../base/text-map.js";
import { hashCodeOf } from "../../map/hash-code.js";
import type { OrderedMap } from "../../map/ordered-map.js";

/** How many levels of a value are read. It bounds the work on data that is very deep or contains itself. */
export const DEEPEST = 32;

// Versions of a large map share most of their entries, so only the entries at its two ends are read.
const ENTRIES_AT_EACH_END = 128;

/** Codes for values. They mean something only beside the other codes from the same instance. */
export class Codes {
  readonly #unread: ReadonlySet<unknown> | undefined;
  readonly #identities = new Map<unknown, number>();
  #longTexts: TextMap<number> | undefined;
  #identityCount = 0;
  // By depth, because the deeper a part lies, the less of it is read.
  readonly #known: (Map<unknown, number> | undefined)[] = [];
  #steps = 0;

  /** The identity of each object in `unread` stands for its content. */
  constructor(unread?: ReadonlySet<unknown>) {
    this.#unread = unread;
  }

  /** Whether a value is known by its identity alone. */
  isOpaque(value: unknown): boolean {
    return typeof value !== "object" || value === null || Boolean(this.#unread?.has(value));
  }

  /** A number from 0 that only this very value has. `NaN` is one value, and so are the two zeros. */
  identity(value: unknown): number {
    if (isLongText(value)) {
      this.#longTexts ??= new TextMap();
      return this.#longTexts.ensure(value, () => this.#identityCount++);
    }
    let identity = this.#identities.get(value);
    if (identity === undefined) this.#identities.set(value, (identity = this.#identityCount++));
    return identity;
  }

  /** A hash that equal values share. `depth` is how many levels of the enclosing value have been read. */
  hash(value: unknown, depth = 0): number {
    this.#steps++;
    if (this.isOpaque(value)) return this.identity(value);
    let code = this.#known[depth]?.get(value);
    if (code !== undefined) return code;
    const stepsBefore = this.#steps;
    code = this.#hashOfContent(value, depth);
    if (this.#steps - stepsBefore > WORTH_REMEMBERING) (this.#known[depth] ??= new Map()).set(value, code);
    return code;
  }

  #hashOfContent(value: unknown, depth: number): number {
    const kind = kindOf(value);
    if (!isNested(kind) || (kind !== "ordered" && hasMethod(value, "equals"))) {
      this.#steps += WORTH_REMEMBERING + 1;
      return kind === "instance" && !hasMethod(value, "equals") ? this.identity(value) : hashCodeOf(value);
    }
    let code = this.identity(kind === "tagged" ? (value as AnyTagged).tag : kind);
    if (depth >= DEEPEST) return code;
    const inner = depthInside(value, kind, depth);
    forSampledMembers(value, kind, (member, key) => {
      const keyCode = kind === "array" ? 0 : this.hash(key, DEEPEST);
      const entry = mix(mix(1, keyCode), this.hash(member, inner));
      code = kind === "record" ? (code + entry) | 0 : mix(code, entry);
    });
    return code;
  }
}

/** The depth of a container's members. A long array or map counts as several levels, since each level above reads it. */
export function depthInside(value: unknown, kind: Kind, depth: number): number {
  const size = kind === "array" ? (value as unknown[]).length : kind === "ordered" ? (value as AnyMap).size : 0;
  return depth + Math.max(Math.floor(Math.log2(size)), 1);
}

/** As `forEachMember`, but it leaves out the middle of a large map, and the members of what is not nested data. */
export function forSampledMembers(value: unknown, kind: Kind, visit: (member: unknown, key: unknown) => void): void {
  const map = value as OrderedMap<unknown, unknown>;
  if (kind === "ordered" && map.size > 2 * ENTRIES_AT_EACH_END) {
    for (const window of [{ end: ENTRIES_AT_EACH_END }, { start: -ENTRIES_AT_EACH_END }]) {
      for (const [key, member] of map.entries(window)) visit(member, key);
    }
  } else if (isNested(kind)) {
    forEachMember(value, kind, visit);
  }
}
