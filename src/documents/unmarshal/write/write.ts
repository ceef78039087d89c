// From typed values to a document. What is written must read back as the same value, so wherever the writer has a
// choice (to leave a field out, or to take one alternative or another), it asks the reader.

import { type AnyRecord, hasMethod, kindOf } from "../../../base/kinds.js";
import { PairMap, WORTH_REMEMBERING } from "../../../base/memo.js";
import { isOrderedMap, type OrderedMap } from "../../../map/ordered-map.js";
import { toValue } from "../../../nested/values/fold.js";
import type { Value } from "../../../nested/values/value.js";
import { attempt, Failure, unwanted } from "../failure.js";
import { entriesOf, isAnyMapping, type Mapping } from "../mapping.js";
import { closestFailure } from "../read/closest.js";
import { callStandard } from "../read/foreign.js";
import { Pass } from "../read/pass.js";
import { readerOf } from "../read/read.js";
import { readNilField } from "../read/read-struct.js";
import { checkLiteral, checkScalar, WANTED } from "../read/scalars.js";
import { SharedSite } from "../read/site.js";
import type { FieldSpec, OneOfSpec, Spec, StructSpec } from "../schema.js";
import { leavesOf, mayRead } from "./alternatives.js";
import { countsAsEmpty, fieldOf, inlineClash, undeclaredKey } from "./fields.js";
import { TypedComparer } from "./same.js";

/**
 * The ways to write a struct: as its options say, with every field, with only the fields that differ from their
 * defaults, or under aliases. All but the first are for a struct that would be mistaken for another alternative.
 */
const STYLES = ["usual", "full", "sparse", "aliased"] as const;
type Style = (typeof STYLES)[number];

// These do work that the count of steps does not show, so their results are always remembered.
const UNCOUNTED_KINDS = new Set(["any", "slice", "oneOf", "instance", "standard"]);

/** How a part of a value is written. */
interface Manner {
  readonly style: Style;
  /** Whether a `t.oneOf` is trying an alternative. The value must then have just that alternative's type. */
  readonly isChoosing: boolean;
  /** The costly results so far, by schema and value. They are immutable, so unlike a reader's they may be shared. */
  readonly written: PairMap<unknown>;
}

/** Writes the parts of one value. */
export class Writer {
  // It reads nothing, but makes the maps and finds a `t.lazy` that never ends.
  readonly #pass = new Pass();
  readonly #comparer = new TypedComparer();
  readonly #readingPass: Pass;
  readonly #sites = new SharedSite();
  readonly #impliedValues = new Map<FieldSpec, unknown>();
  readonly #mannerAtTop: Manner;
  readonly #mannersOfChoosing: Partial<Record<Style, Manner>> = {};
  #steps = 0;

  constructor(whole: unknown, style: Style = "usual") {
    this.#mannerAtTop = { style, isChoosing: false, written: new PairMap() };
    this.#readingPass = new Pass({ source: whole, notes: this.#comparer.notes });
  }

  /** A `Value`, or a `Failure`. */
  write(value: unknown, spec: Spec, manner = this.#mannerAtTop): unknown {
    const stepsBefore = this.#steps++;
    if (typeof value !== "object" || value === null) return this.#write(value, spec, manner);
    const known = manner.written.get(spec, value);
    if (known !== undefined) return known;
    const result = this.#write(value, spec, manner);
    const wasCostly = this.#steps - stepsBefore > WORTH_REMEMBERING || UNCOUNTED_KINDS.has(spec.kind);
    return wasCostly ? manner.written.set(spec, value, result) : result;
  }

  /** Whether a document that lacks a field gives this value for it. */
  isImplied(value: unknown, field: FieldSpec): boolean {
    if (!this.#impliedValues.has(field)) {
      this.#impliedValues.set(field, readNilField(field, undefined, readerOf(field.spec), this.#readingPass));
    }
    return this.#comparer.isSame(value, this.#impliedValues.get(field));
  }

  #write(value: unknown, spec: Spec, manner: Manner): unknown {
    switch (spec.kind) {
      case "any":
        return writeData(value);
      case "literal":
        return checkLiteral(spec.values, value);
      case "slice":
        return Array.isArray(value) ? writeData(value) : unwanted(WANTED.sequence, value);
      case "list":
        return Array.isArray(value) ? this.#list(value, spec.inner, manner) : unwanted(WANTED.sequence, value);
      case "map":
        if (!isAnyMapping(value) || kindOf(value) === "record") return wrongMapping("an OrderedMap", value);
        return this.#mapping(value, spec.inner, manner);
      case "record":
        if (kindOf(value) !== "record") return wrongMapping("a plain object", value);
        return this.#mapping(value as Mapping, spec.inner, manner);
      case "struct":
        return this.#struct(value, spec, manner);
      case "optional":
        return value === undefined ? null : this.write(value, spec.inner, manner);
      case "lazy":
        return this.#lazy(value, spec, spec.resolve(), manner);
      case "oneOf":
        return this.#oneOf(value, spec, manner.style);
      case "instance":
        return writeInstance(value, spec.type);
      case "standard": {
        // It may refuse its own output, so it is asked only where an alternative has to be chosen.
        const verdict = manner.isChoosing ? callStandard(spec.standard, value) : undefined;
        return verdict instanceof Failure ? verdict : writeData(value);
      }
      default:
        return checkScalar(spec.kind, value);
    }
  }

  #list(values: readonly unknown[], spec: Spec, manner: Manner): unknown {
    const items = [];
    for (let i = 0; i < values.length; i++) {
      const item = this.write(values[i], spec, manner);
      if (item instanceof Failure) return item.under(i);
      items.push(item);
    }
    return Object.freeze(items);
  }

  #mapping(mapping: Mapping, spec: Spec, manner: Manner): unknown {
    const entries = entriesOf(mapping);
    if (entries instanceof Failure) return entries;
    const { keys, values } = entries;
    for (const [i, key] of keys.entries()) {
      const member = this.write(values[i], spec, manner);
      if (member instanceof Failure) return member.under(key);
      values[i] = member;
    }
    return this.#pass.maker.make(keys, values, 0, keys.length);
  }

  #struct(value: unknown, spec: StructSpec, manner: Manner): unknown {
    const { style, isChoosing } = manner;
    // An instance may stand for a struct, but among alternatives it is left to a `t.instance`.
    const isStruct = kindOf(value) === "record" || (kindOf(value) === "instance" && !isChoosing);
    if (!isStruct) return wrongMapping("a plain object", value);
    const record = value as AnyRecord;
    const undeclared = isChoosing ? undeclaredKey(record, spec) : undefined;
    if (undeclared) return undeclared;

    const parts: FieldEntries[] = [];
    for (const field of spec.fields) {
      const given = fieldOf(record, field);
      // While choosing, a missing field must be one that the type lets be missing.
      const written = given === undefined && !isChoosing ? null : this.write(given, field.spec, manner);
      if (written instanceof Failure) return written.under(field.name);
      if (field !== spec.inline) {
        const key = field.keys[style === "aliased" ? field.keys.length - 1 : 0];
        parts.push({ field, entries: [[key, written]], isLeftOut: this.#leavesOut(field, given, written, style) });
      } else if (isOrderedMap(written)) {
        parts.push({ field, entries: written as OrderedMap<string, Value>, isLeftOut: false });
      } else if (written !== null) {
        // An inline `t.any` holds something that has no keys.
        return unwanted(WANTED.mapping, written).under(field.name);
      }
    }
    const entries = joined(parts);
    if (entries instanceof Failure) return entries;
    return this.#pass.maker.make([...entries.keys()], [...entries.values()], 0, entries.size);
  }

  #leavesOut(field: FieldSpec, given: unknown, written: unknown, style: Style): boolean {
    if (style === "full") return false;
    if (given === undefined) return true;
    const mayLeaveOut = style === "sparse" || (field.omitEmpty && countsAsEmpty(written));
    return mayLeaveOut && this.isImplied(given, field);
  }

  #lazy(value: unknown, spec: Spec, inner: Spec, manner: Manner): unknown {
    const endless = this.#pass.enter(spec, value);
    if (endless) return endless;
    const result = this.write(value, inner, manner);
    this.#pass.leave(spec, value);
    return result;
  }

  /** The first way to write a value that reads back the same, or else the first way at all. */
  #oneOf(value: unknown, spec: OneOfSpec, preferred: Style): unknown {
    const styles = typeof value === "object" ? new Set([preferred, ...STYLES]) : [preferred];
    const failures: Failure[] = [];
    let fallback: unknown;
    for (const style of styles) {
      const manner = (this.#mannersOfChoosing[style] ??= { style, isChoosing: true, written: new PairMap() });
      for (const alternative of spec.alternatives) {
        const written = this.write(value, alternative, manner);
        if (written instanceof Failure) {
          if (written.fault.blamesSchema && fallback === undefined) return written;
          failures.push(written);
          continue;
        }
        if (this.#readsBack(written, value, spec)) return written;
        if (fallback === undefined) fallback = written;
      }
      // The value has the type of no alternative, and another style will not change that.
      if (fallback === undefined) return closestFailure(spec.alternatives, failures, value);
    }
    return fallback;
  }

  #readsBack(written: unknown, value: unknown, spec: OneOfSpec): boolean {
    const isAmbiguous = leavesOf(spec).filter((leaf) => mayRead(leaf, written)).length > 1;
    if (!isAmbiguous) return true;
    const read = readerOf(spec)(written, this.#sites.member(0, written), this.#readingPass);
    return this.#comparer.isSame(value, read);
  }
}

/** The entries that one field of a struct gives. */
interface FieldEntries {
  readonly field: FieldSpec;
  readonly entries: Iterable<readonly [string, unknown]>;
  isLeftOut: boolean;
}

/** The entries of a struct. A field that cannot be left out after all is put back, and that may affect another. */
function joined(parts: readonly FieldEntries[]): Map<string, unknown> | Failure {
  const entries = new Map<string, unknown>();
  for (const part of parts) {
    if (part.isLeftOut) continue;
    for (const [key, member] of part.entries) {
      if (entries.has(key)) return inlineClash(key).under(part.field.name);
      entries.set(key, member);
    }
  }
  // A field that is left out would be read from one of its aliases, if that is there for another reason.
  const findsAlias = ({ keys }: FieldSpec): boolean => !entries.has(keys[0]) && keys.some((key) => entries.has(key));
  const misread = parts.filter((part) => part.isLeftOut && findsAlias(part.field));
  if (misread.length === 0) return entries;
  for (const part of misread) part.isLeftOut = false;
  return joined(parts);
}

/** As `unwanted`, but it tells the kinds of mapping apart, which a document need not. */
function wrongMapping(wanted: string, found: unknown): Failure {
  const failure = unwanted([wanted], found);
  if (!isAnyMapping(found)) return failure;
  const kind = isOrderedMap(found) ? "an OrderedMap" : kindOf(found) === "map" ? "a Map" : "a plain object";
  return new Failure({ ...failure.fault, problem: () => `expected ${wanted}, found ${kind}` });
}

function writeData(value: unknown): unknown {
  return attempt(() => toValue(value ?? null));
}

function writeInstance(value: unknown, type: new () => object): unknown {
  if (!(value instanceof type)) return unwanted([`an instance of ${type.name}`], value);
  if (hasMethod(value, "marshalOrdered")) return attempt(() => toValue(value.marshalOrdered() ?? null));
  const problem = (): string =>
    `an instance of ${type.name} cannot be written, because it has no marshalOrdered method`;
  return new Failure({ code: "UNSUPPORTED_SOURCE", problem });
}
