// From typed values to a document. What is written must read back as the same value, so wherever the writer has a
// choice (to leave a field out, or to take one alternative or another), it asks the reader.

import { describe } from "../../../base/describe.js";
import { type AnyRecord, hasMethod, kindOf } from "../../../base/kinds.js";
import { PairMap } from "../../../base/memo.js";
import { isOrderedMap, type OrderedMap } from "../../../map/ordered-map.js";
import { toValue } from "../../../nested/values/fold.js";
import type { Value } from "../../../nested/values/value.js";
import { attempt, Failure, unwanted } from "../failure.js";
import { entriesOf, isMapping, type Mapping, memberOf } from "../mapping.js";
import { closestFailure } from "../read/closest.js";
import { callStandard } from "../read/foreign.js";
import { Pass } from "../read/pass.js";
import { readerOf } from "../read/read.js";
import { readNilField } from "../read/read-struct.js";
import { checkLiteral, checkScalar, isNil, WANTED } from "../read/scalars.js";
import { SharedSite } from "../read/site.js";
import { unknownKey } from "../read/unknown-key.js";
import { type FieldSpec, type OneOfSpec, perSpec, type Spec, type StructSpec } from "../schema.js";
import { leavesOf, mayRead } from "./alternatives.js";
import { TypedComparer } from "./same.js";

/**
 * The ways to write a struct: as its options say, with every field, with only the fields that differ from their
 * defaults, or under aliases. All but the first are for a struct that would be mistaken for another alternative.
 */
const STYLES = ["usual", "full", "sparse", "aliased"] as const;
type Style = (typeof STYLES)[number];

// A value can hold one container a vast number of times. Small values never pay for remembering that.
const REMEMBER_AFTER = 10_000;

/** Writes the parts of one value. */
export class Writer {
  readonly #pass = new Pass();
  readonly #comparer = new TypedComparer();
  readonly #readingPass: Pass;
  readonly #sites = new SharedSite();
  readonly #absent = new Map<FieldSpec, unknown>();
  // What is written is immutable, so unlike a reader's result it may be shared between places.
  readonly #written: PairMap<unknown>[] = [];
  #objectsSeen = 0;
  #style: Style;

  constructor(whole: unknown, style: Style = "usual") {
    this.#style = style;
    this.#readingPass = new Pass({ source: whole, notes: this.#comparer.notes });
  }

  /** A `Value`, or a `Failure`. */
  write(value: unknown, spec: Spec): unknown {
    if (typeof value !== "object" || value === null) return this.#write(value, spec);
    if (++this.#objectsSeen < REMEMBER_AFTER && spec.kind !== "oneOf") return this.#write(value, spec);
    const mode = 2 * STYLES.indexOf(this.#style) + Number(this.#pass.isChoosing);
    return (this.#written[mode] ??= new PairMap()).ensure(spec, value, () => this.#write(value, spec));
  }

  /** Whether a document that lacks a field gives this value for it. */
  isImplied(value: unknown, field: FieldSpec): boolean {
    if (!this.#absent.has(field))
      this.#absent.set(field, readNilField(field, undefined, readerOf(field.spec), this.#readingPass));
    return this.#comparer.isSame(value, this.#absent.get(field));
  }

  #write(value: unknown, spec: Spec): unknown {
    const { isChoosing } = this.#pass;
    switch (spec.kind) {
      case "any":
        return writeData(value);
      case "literal":
        return checkLiteral(spec.values, value);
      case "slice":
        return Array.isArray(value) ? writeData(value) : unwanted(WANTED.sequence, value);
      case "list":
        return Array.isArray(value) ? this.#list(value, spec.inner) : unwanted(WANTED.sequence, value);
      case "map":
        return isMapping(value) && kindOf(value) !== "record"
          ? this.#mapping(value, spec.inner)
          : wrongMapping("an OrderedMap", value);
      case "record":
        return kindOf(value) === "record"
          ? this.#mapping(value as Mapping, spec.inner)
          : wrongMapping("a plain object", value);
      case "struct":
        return kindOf(value) === "record" || (kindOf(value) === "instance" && !isChoosing)
          ? this.#struct(value as AnyRecord, spec)
          : wrongMapping("a plain object", value);
      case "optional":
        return value === undefined ? null : this.write(value, spec.inner);
      case "lazy":
        return this.#lazy(value, spec, spec.resolve());
      case "oneOf":
        return this.#oneOf(value, spec);
      case "instance":
        return writeInstance(value, spec.type);
      case "standard": {
        const verdict = isChoosing ? callStandard(spec.standard, value) : undefined;
        return verdict instanceof Failure ? verdict : writeData(value);
      }
      default:
        return checkScalar(spec.kind, value);
    }
  }

  #list(values: readonly unknown[], spec: Spec): unknown {
    const items = [];
    for (let i = 0; i < values.length; i++) {
      const item = this.write(values[i], spec);
      if (item instanceof Failure) return item.under(i);
      items.push(item);
    }
    return Object.freeze(items);
  }

  #mapping(mapping: Mapping, spec: Spec): unknown {
    const entries = entriesOf(mapping);
    if (entries instanceof Failure) return entries;
    const { keys, values } = entries;
    for (const [i, key] of keys.entries()) {
      const member = (values[i] = this.write(values[i], spec));
      if (member instanceof Failure) return member.under(key);
    }
    return this.#pass.maker.make(keys, values, 0, keys.length);
  }

  #struct(record: AnyRecord, spec: StructSpec): unknown {
    const { isChoosing } = this.#pass;
    const undeclared = isChoosing ? undeclaredKey(record, spec) : undefined;
    if (undeclared) return undeclared;

    const parts: FieldEntries[] = [];
    for (const field of spec.fields) {
      const given = fieldOf(record, field);
      // While choosing, a missing field must be one that the type lets be missing.
      const written = given === undefined && !isChoosing ? null : this.write(given, field.spec);
      if (written instanceof Failure) return written.under(field.name);
      if (field !== spec.inline) {
        const key = field.keys[this.#style === "aliased" ? field.keys.length - 1 : 0];
        parts.push({ field, entries: [[key, written]], isLeftOut: this.#leavesOut(field, given, written) });
      } else if (isOrderedMap(written)) {
        parts.push({ field, entries: written as OrderedMap<string, Value>, isLeftOut: false });
      } else if (written !== null) {
        return unwanted(WANTED.mapping, written).under(field.name);
      }
    }
    const entries = joined(parts);
    if (entries instanceof Failure) return entries;
    return this.#pass.maker.make([...entries.keys()], [...entries.values()], 0, entries.size);
  }

  #leavesOut(field: FieldSpec, given: unknown, written: unknown): boolean {
    if (this.#style === "full") return false;
    if (given === undefined) return true;
    return (this.#style === "sparse" || (field.omitEmpty && isEmpty(written))) && this.isImplied(given, field);
  }

  #lazy(value: unknown, spec: Spec, inner: Spec): unknown {
    const endless = this.#pass.enter(spec, value);
    if (endless) return endless;
    const result = this.write(value, inner);
    this.#pass.leave(spec, value);
    return result;
  }

  #oneOf(value: unknown, spec: OneOfSpec): unknown {
    const { isChoosing } = this.#pass;
    const style = this.#style;
    this.#pass.isChoosing = true;
    const result = this.#choose(value, spec, typeof value === "object" ? new Set([style, ...STYLES]) : [style]);
    this.#pass.isChoosing = isChoosing;
    this.#style = style;
    return result;
  }

  /** The first way to write a value that reads back the same, or else the first way at all. */
  #choose(value: unknown, spec: OneOfSpec, styles: Iterable<Style>): unknown {
    const failures: Failure[] = [];
    let first: unknown;
    for (this.#style of styles) {
      for (const alternative of spec.alternatives) {
        const written = this.write(value, alternative);
        if (!(written instanceof Failure)) {
          if (this.#readsBack(written, value, spec)) return written;
          if (first === undefined) first = written;
        } else if (written.fault.blamesSchema && first === undefined) return written;
        else failures.push(written);
      }
      if (first === undefined) return closestFailure(spec.alternatives, failures, value);
    }
    return first;
  }

  #readsBack(written: unknown, value: unknown, spec: OneOfSpec): boolean {
    if (leavesOf(spec).filter((leaf) => mayRead(leaf, written)).length < 2) return true;
    return this.#comparer.isSame(value, readerOf(spec)(written, this.#sites.member(0, written), this.#readingPass));
  }
}

/** The entries that one field of a struct gives. */
interface FieldEntries {
  readonly field: FieldSpec;
  readonly entries: Iterable<readonly [string, unknown]>;
  isLeftOut: boolean;
}

function joined(parts: readonly FieldEntries[]): Map<string, unknown> | Failure {
  for (;;) {
    const entries = new Map<string, unknown>();
    for (const part of parts) {
      for (const [key, member] of part.isLeftOut ? [] : part.entries) {
        if (entries.has(key)) return repeatedKey(key).under(part.field.name);
        entries.set(key, member);
      }
    }
    // A field that is left out would be read from one of its aliases, if that is there for another reason.
    const misread = parts.filter(
      ({ field: { keys }, isLeftOut }) => isLeftOut && !entries.has(keys[0]) && keys.some((key) => entries.has(key)),
    );
    if (misread.length === 0) return entries;
    for (const part of misread) part.isLeftOut = false;
  }
}

/** The value of a struct's field. That of a class instance may come from a getter. */
export function fieldOf(struct: object, { name }: FieldSpec): unknown {
  return kindOf(struct) === "record" ? memberOf(struct as AnyRecord, name) : (struct as AnyRecord)[name];
}

/** The failure for a key that both a field and the inline field have. */
export function repeatedKey(key: string): Failure {
  const problem = (): string => `the inline field holds the key ${describe(key)}, which belongs to another field`;
  return new Failure({ code: "DUPLICATE_KEY", problem });
}

/** Whether a written value is one that `omitEmpty` leaves out. */
export function isEmpty(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0;
  if (isOrderedMap(value)) return value.isEmpty;
  return isNil(value) || value === "" || Object.is(value, 0) || value === 0n || value === false;
}

/** The failure for a property that no field of the struct would write, if there is one. */
export function undeclaredKey(record: AnyRecord, spec: StructSpec): Failure | undefined {
  const names = namesOf(spec);
  const key = Object.keys(record).find((name) => record[name] !== undefined && !names.has(name));
  if (key === undefined) return undefined;
  return unknownKey(
    key,
    spec.fields.map((field) => ({ ...field, keys: [field.name] })),
  );
}

const namesOf = perSpec((spec: StructSpec) => new Set(spec.fields.map(({ name }) => name)));

/** As `unwanted`, but it tells the kinds of mapping apart, which a document need not. */
function wrongMapping(wanted: string, found: unknown): Failure {
  const failure = unwanted([wanted], found);
  if (!isMapping(found)) return failure;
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
