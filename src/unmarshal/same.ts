// Whether a value came back from a document as it went in. That is close to `equal`, but it must compare instances of
// the user's classes, and it must overlook what no document can say.

import { type AnyMap, type AnyRecord, type AnyTagged, hasMethod, kindOf } from "../data/kinds.js";
import { keyText } from "../data/records.js";
import { equal } from "../map/equal.js";
import { toValue } from "../values/to-value.js";
import { hasHiddenState } from "./blank.js";
import { attempt, Failure } from "./failure.js";
import { isMapping, type Mapping, memberOf } from "./mapping.js";

/** The first place at which two values differ, as a list of keys. */
export interface Difference {
  readonly key?: unknown;
  readonly rest?: Difference;
}

const HERE: Difference = {};

/**
 * Compares the value that a user gave with one that was read. An `undefined` member counts as absent, a native map
 * counts as an ordered one, and a key counts as its text. Under `t.any`, a plain object counts as an ordered map too.
 */
export class Comparer {
  /** The objects that `t.any` passed on, which the reading run collects. */
  readonly untyped = new Set<unknown>();
  readonly #ignoresOrder: boolean;
  readonly #known = new Map<unknown, Map<unknown, Difference | undefined>>();

  constructor({ ignoresOrder = false } = {}) {
    this.#ignoresOrder = ignoresOrder;
  }

  /** Whether reading gave the value. */
  isSame(given: unknown, read: unknown): boolean {
    return !(read instanceof Failure) && !this.difference(given, read);
  }

  /** Where the values first differ, if they do. */
  difference(given: unknown, read: unknown, isUntyped = false): Difference | undefined {
    if (given === read || Object.is(given, read)) return undefined;
    if (kindOf(given) === "primitive" || kindOf(read) === "primitive") return HERE;
    let known = this.#known.get(read);
    if (!known) this.#known.set(read, (known = new Map()));
    if (!known.has(given)) {
      // A cycle makes no difference by itself.
      known.set(given, undefined);
      known.set(given, this.#compare(given as object, read as object, isUntyped || this.untyped.has(read)));
    }
    return known.get(given);
  }

  #compare(given: object, read: object, isUntyped: boolean): Difference | undefined {
    const kind = kindOf(given);
    switch (kindOf(read)) {
      case "array":
        return kind === "array" ? this.#items(given as unknown[], read as unknown[], isUntyped) : HERE;
      case "ordered":
      case "map":
        if (!isMapping(given) || (kind === "record" && !isUntyped)) return HERE;
        return this.#members(given, read as AnyMap, isUntyped) ?? this.#order(given, read as AnyMap);
      case "record":
        if (kind === "instance") return this.#members(fieldsOf(given, read), read as AnyRecord, isUntyped);
        return kind === "record" ? this.#members(given as AnyRecord, read as AnyRecord, isUntyped) : HERE;
      case "tagged":
        if (kind !== "tagged" || (given as AnyTagged).tag !== (read as AnyTagged).tag) return HERE;
        return this.difference((given as AnyTagged).value, (read as AnyTagged).value, isUntyped);
      case "instance":
        return this.#instances(given, read);
      default:
        return equal(given, read) ? undefined : HERE;
    }
  }

  #items(given: unknown[], read: unknown[], isUntyped: boolean): Difference | undefined {
    if (given.length !== read.length) return HERE;
    for (let key = 0; key < given.length; key++) {
      const rest = this.difference(given[key], read[key], isUntyped);
      if (rest) return { key, rest };
    }
    return undefined;
  }

  #members(given: Mapping, read: Mapping, isUntyped: boolean): Difference | undefined {
    for (const key of new Set([...definedKeys(given), ...definedKeys(read)])) {
      const rest = this.difference(memberOf(given, key), memberOf(read, key), isUntyped);
      if (rest) return { key, rest };
    }
    return undefined;
  }

  #order(given: Mapping, read: AnyMap): Difference | undefined {
    if (this.#ignoresOrder) return undefined;
    const keys = definedKeys(read);
    return definedKeys(given).every((key, i) => key === keys[i]) ? undefined : HERE;
  }

  #instances(given: object, read: object): Difference | undefined {
    if (Object.getPrototypeOf(given) !== Object.getPrototypeOf(read)) return HERE;
    const method = ["marshalOrdered", "toJSON"].find((name) => hasMethod(given, name));
    if (method) {
      const [a, b] = [given, read].map((instance) =>
        attempt(() => toValue((instance as Record<string, () => unknown>)[method]() ?? null)),
      );
      return a instanceof Failure || !this.isSame(a, b) ? HERE : undefined;
    }
    if (equal(given, read)) return undefined;
    return hasHiddenState(given, "instance") || this.#members({ ...given }, { ...read }, false) ? HERE : undefined;
  }
}

/** The keys that lead to a difference. */
export function pathOf(difference: Difference): unknown[] {
  const path = [];
  for (let step = difference; step.rest; step = step.rest) path.push(step.key);
  return path;
}

function definedKeys(mapping: Mapping): string[] {
  const entries = kindOf(mapping) === "record" ? Object.entries(mapping) : [...(mapping as AnyMap)];
  return entries.filter(([, member]) => member !== undefined).map(([key]) => (keyText(key) ?? key) as string);
}

/** An instance that stands for a struct, whose fields may be getters. */
function fieldsOf(instance: object, struct: object): AnyRecord {
  const fields = Object.keys(struct).map((name) => [name, (instance as AnyRecord)[name]]);
  return { ...instance, ...(Object.fromEntries(fields) as AnyRecord) };
}
