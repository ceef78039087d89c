// Whether a value came back from a document as it went in. That is close to `equal`, but it must compare instances of
// the user's classes, and it must overlook what no document can say.

import { type AnyMap, type AnyRecord, type AnyTagged, hasMethod, kindOf } from "../../../base/kinds.js";
import { PairMap } from "../../../base/memo.js";
import { keyText } from "../../../base/records.js";
import { equal } from "../../../map/equal.js";
import { toValue } from "../../../nested/values/fold.js";
import { hasHiddenState } from "../copy.js";
import { attempt, Failure } from "../failure.js";
import { isAnyMapping, type Mapping, memberOf } from "../mapping.js";
import type { Notes } from "../read/pass.js";

/** The first place at which two values differ, and what each has there. */
export interface Difference {
  readonly path: readonly unknown[];
  readonly given: unknown;
  readonly read: unknown;
}

/** The keys that lead to a difference, ending in the two parts that differ. */
type DifferenceChain =
  { readonly key: unknown; readonly rest: DifferenceChain } | { readonly given: unknown; readonly read: unknown };

/**
 * Compares the value that a user gave with one that was read. A native map counts as an ordered one, and a key counts
 * as its text. Under `t.any`, a plain object counts as an ordered map too. An `undefined` member counts as absent in a
 * struct and under `t.any`, but not under `t.map` or `t.record`, where it stands for a key with a null value.
 */
export class TypedComparer {
  /** The pass that reads the values must be given these notes to fill in. */
  readonly notes: Notes = { untyped: new Set(), records: new Set() };
  readonly #known = new PairMap<DifferenceChain | undefined>();

  /** Whether reading gave the value. */
  isSame(given: unknown, read: unknown): boolean {
    return !(read instanceof Failure) && !this.#differenceOf(given, read);
  }

  /** Where the values first differ, if they do. */
  difference(given: unknown, read: unknown): Difference | undefined {
    const path = [];
    let chain = this.#differenceOf(given, read);
    while (chain && "key" in chain) {
      path.push(chain.key);
      chain = chain.rest;
    }
    return chain && { path, ...chain };
  }

  /** `isUntyped` says that the parts lie under a `t.any`. */
  #differenceOf(given: unknown, read: unknown, isUntyped = false): DifferenceChain | undefined {
    if (given === read || Object.is(given, read)) return undefined;
    if (kindOf(given) === "primitive" || kindOf(read) === "primitive") return { given, read };
    return this.#known.ensure(read, given, () => {
      // A cycle makes no difference by itself.
      this.#known.set(read, given, undefined);
      return this.#compare(given as object, read as object, isUntyped || this.notes.untyped.has(read));
    });
  }

  #compare(given: object, read: object, isUntyped: boolean): DifferenceChain | undefined {
    const kind = kindOf(given);
    switch (kindOf(read)) {
      case "array":
        return kind === "array" ? this.#items(given as unknown[], read as unknown[], isUntyped) : { given, read };
      case "ordered":
      case "map":
        if (!isAnyMapping(given) || (kind === "record" && !isUntyped)) return { given, read };
        return this.#members(given, read as AnyMap, isUntyped) ?? this.#order(given, read as AnyMap, isUntyped);
      case "record":
        if (kind === "instance") return this.#members(fieldsOf(given, read), read as AnyRecord, isUntyped);
        return kind === "record" ? this.#members(given as AnyRecord, read as AnyRecord, isUntyped) : { given, read };
      case "tagged":
        if (kind !== "tagged" || (given as AnyTagged).tag !== (read as AnyTagged).tag) return { given, read };
        return this.#differenceOf((given as AnyTagged).value, (read as AnyTagged).value, isUntyped);
      case "instance":
        return this.#isSameInstance(given, read) ? undefined : { given, read };
      default:
        return equal(given, read) ? undefined : { given, read };
    }
  }

  #items(given: unknown[], read: unknown[], isUntyped: boolean): DifferenceChain | undefined {
    if (given.length !== read.length) return { given, read };
    for (let key = 0; key < given.length; key++) {
      const rest = this.#differenceOf(given[key], read[key], isUntyped);
      if (rest) return { key, rest };
    }
    return undefined;
  }

  #members(given: Mapping, read: Mapping, isUntyped: boolean): DifferenceChain | undefined {
    const keepsUndefined = !isUntyped && (kindOf(read) !== "record" || this.notes.records.has(read));
    const [givenKeys, readKeys] = [keysOf(given, keepsUndefined), keysOf(read, keepsUndefined)];
    const keys = new Set([...givenKeys, ...readKeys]);
    for (const key of keys) {
      const rest = this.#differenceOf(memberOf(given, key), memberOf(read, key), isUntyped);
      if (rest) return { key, rest };
    }
    // The loop cannot tell a member that is `undefined` from one that is not there.
    const hasSameKeys = keys.size === givenKeys.length && keys.size === readKeys.length;
    return hasSameKeys ? undefined : { given, read };
  }

  #order(given: Mapping, read: AnyMap, isUntyped: boolean): DifferenceChain | undefined {
    const keys = keysOf(read, !isUntyped);
    return keysOf(given, !isUntyped).every((key, i) => key === keys[i]) ? undefined : { given, read };
  }

  #isSameInstance(given: object, read: object): boolean {
    if (Object.getPrototypeOf(given) !== Object.getPrototypeOf(read)) return false;
    // A class that can write itself says best what it holds.
    const method = ["marshalOrdered", "toJSON"].find((name) => hasMethod(given, name));
    if (method) {
      const [givenContent, readContent] = [given, read].map((instance) =>
        attempt(() => toValue((instance as Record<string, () => unknown>)[method]() ?? null)),
      );
      return !(givenContent instanceof Failure) && this.isSame(givenContent, readContent);
    }
    if (equal(given, read)) return true;
    // Equal properties prove nothing if there is more state than they show.
    if (hasHiddenState(given, "instance")) return false;
    return this.#members({ ...given }, { ...read }, false) === undefined;
  }
}

function keysOf(mapping: Mapping, keepsUndefined: boolean): string[] {
  const entries = kindOf(mapping) === "record" ? Object.entries(mapping) : [...(mapping as AnyMap)];
  return entries
    .filter(([, member]) => keepsUndefined || member !== undefined)
    .map(([key]) => (keyText(key) ?? key) as string);
}

/** An instance that stands for a struct, whose fields may be getters. */
function fieldsOf(instance: object, struct: object): AnyRecord {
  const fields = Object.keys(struct).map((name) => [name, (instance as AnyRecord)[name]]);
  return { ...instance, ...(Object.fromEntries(fields) as AnyRecord) };
}
