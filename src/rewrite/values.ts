// Questions about decoded values that a rewrite asks at every level, and so must be cheap.
//
// Aliases let a small value hold one collection a vast number of times. Each walk here remembers its answer for a
// collection only when that took many steps, so ordinary records never pay for a table.

import { hasMethod, kindOf } from "../data/kinds.js";
import type { OrderedMap } from "../map/ordered-map.js";
import type { Tagged, Value } from "../values/value.js";

/** A decoded mapping. */
export type Mapping = OrderedMap<string, Value>;

const STEPS_WORTH_REMEMBERING = 64;

/** A value without its tag. */
export function contentOf(value: Value): Value {
  return kindOf(value) === "tagged" ? (value as Tagged).value : value;
}

/** A value's tag. */
export function tagOf(value: Value): string | undefined {
  return kindOf(value) === "tagged" ? (value as Tagged).tag : undefined;
}

/** What kind of part a value is written as. */
export function shapeOf(value: Value): "scalar" | "sequence" | "mapping" {
  const kind = kindOf(contentOf(value));
  return kind === "array" ? "sequence" : kind === "ordered" ? "mapping" : "scalar";
}

/** How many members a value has. */
export function sizeOf(value: Value): number {
  const content = contentOf(value);
  return Array.isArray(content) ? content.length : kindOf(content) === "ordered" ? (content as Mapping).size : 0;
}

/** A collection's members, each with its key if it has one. */
export function membersOf(collection: Value): [key: string | undefined, value: Value][] {
  const content = contentOf(collection);
  return Array.isArray(content) ? content.map((item: Value) => [undefined, item]) : [...(content as Mapping)];
}

/**
 * Whether data is a `Value` already, no deeper than `maxDepth`, and so needs no copy. `isWritable` judges each
 * primitive other than a string, and each `Tagged`.
 */
export function isValue(data: unknown, maxDepth: number, isWritable: (leaf: unknown) => boolean): data is Value {
  const passedAtDepth = new Map<unknown, number>();
  let steps = 0;
  let passes = true;
  let depth = 0;

  function visitEntry(member: unknown, key: unknown): void {
    if (typeof key === "string") visit(member);
    else passes = false;
  }

  function visit(value: unknown): void {
    steps++;
    if (!passes || typeof value === "string") return;
    const kind = kindOf(value);
    if (kind === "primitive" || kind === "tagged") {
      passes = isWritable(value);
      if (kind === "tagged") visit((value as Tagged).value);
    } else if (depth >= maxDepth || (kind !== "ordered" && (kind !== "array" || hasMethod(value, "toJSON")))) {
      passes = false;
    } else if (passedAtDepth.size === 0 || (passedAtDepth.get(value) ?? -1) < depth) {
      const stepsBefore = steps;
      depth++;
      if (kind === "ordered") (value as Mapping).forEach(visitEntry);
      else for (const item of value as unknown[]) visit(item);
      depth--;
      if (steps - stepsBefore > STEPS_WORTH_REMEMBERING) passedAtDepth.set(value, depth);
    }
  }

  visit(data);
  return passes;
}

/** Compares values. Unlike `equal`, it tells `-0` from `0`, as a text does, and remembers from call to call. */
export class Comparer {
  readonly #known = new Map<Value, Map<Value, boolean>>();
  // The entries of the mappings that are being compared, as keys and values in turn.
  readonly #entries: Value[] = [];
  #top = 0;
  #steps = 0;

  /** Whether two values would be written alike. */
  same(a: Value, b: Value): boolean {
    this.#steps++;
    if (typeof a !== "object" || a === null || a === b) return Object.is(a, b);
    const kind = kindOf(a);
    if (kind !== kindOf(b)) return false;
    if (kind === "tagged") return tagOf(a) === tagOf(b) && this.same(contentOf(a), contentOf(b));
    const known = this.#known.size === 0 ? undefined : this.#known.get(a)?.get(b);
    if (known !== undefined) return known;

    const stepsBefore = this.#steps;
    const result =
      kind === "array" ? this.#sameItems(a as Value[], b as Value[]) : this.#sameEntries(a as Mapping, b as Mapping);
    if (this.#steps - stepsBefore > STEPS_WORTH_REMEMBERING) {
      this.#known.set(a, (this.#known.get(a) ?? new Map<Value, boolean>()).set(b, result));
    }
    return result;
  }

  #sameItems(a: readonly Value[], b: readonly Value[]): boolean {
    if (a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) if (!this.same(a[i], b[i])) return false;
    return true;
  }

  #sameEntries(a: Mapping, b: Mapping): boolean {
    if (a.size !== b.size) return false;
    const entries = this.#entries;
    const base = this.#top;
    a.forEach(this.#push);
    const middle = this.#top;
    b.forEach(this.#push);
    let i = base;
    while (i < middle && this.same(entries[i], entries[i + middle - base])) i++;
    this.#top = base;
    return i === middle;
  }

  readonly #push = (value: Value, key: string): void => {
    this.#entries[this.#top++] = key;
    this.#entries[this.#top++] = value;
  };
}

/** Numbers values so that those which would be written alike, and only those, get the same number. */
export class Numbering {
  readonly #byDescription = new Map<string, number>();
  readonly #byValue = new Map<Value, number>();

  /** The number of a value. */
  of(value: Value): number {
    if (Object.is(value, -0)) return -1;
    let number = this.#byValue.get(value);
    if (number !== undefined) return number;
    number = this.#byValue.size;
    if (kindOf(value) !== "primitive") {
      const description = this.#describe(value);
      number = this.#byDescription.get(description) ?? this.#byValue.size;
      this.#byDescription.set(description, number);
    }
    this.#byValue.set(value, number);
    return number;
  }

  #describe(value: Value): string {
    if (Array.isArray(value)) return `[${value.map((item: Value) => this.of(item)).join()}`;
    if (kindOf(value) === "tagged") return `!${this.of(contentOf(value))} ${tagOf(value)}`;
    let description = "{";
    (value as Mapping).forEach((member, key) => (description += `${this.of(key)}:${this.of(member)},`));
    return description;
  }
}
