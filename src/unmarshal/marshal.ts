import { describe } from "../data/describe.js";
import { type AnyRecord, hasMethod, kindOf } from "../data/kinds.js";
import { getOwn } from "../data/records.js";
import { walk } from "../data/trail.js";
import { isOrderedMap, type OrderedMap } from "../map/ordered-map.js";
import { toValue } from "../values/to-value.js";
import type { Value } from "../values/value.js";
import { closestFailure } from "./closest.js";
import { attempt, Failure, unwanted } from "./failure.js";
import { callStandard } from "./foreign.js";
import { entriesOf, type Mapping } from "./mapping.js";
import { Run } from "./run.js";
import { checkLiteral, checkScalar, isNil, WANTED } from "./scalars.js";
import { type FieldSpec, type Schema, type Spec, specOf, type StructSpec } from "./schema.js";
import { unknownKey } from "./unknown-key.js";

/**
 * The `Value` for a value of the schema's type: declared fields in declared order, and the inline keys at the inline
 * field's place. A field that is `undefined`, or empty and `omitEmpty`, is left out. Linear in the value.
 */
export function marshal<T>(value: NoInfer<T>, schema: Schema<T>): Value {
  const result = walk(() => new Writer().write(value, specOf(schema)));
  if (result instanceof Failure) throw result.toError();
  return result as Value;
}

class Writer {
  readonly #run = new Run();
  // What is written is immutable, so unlike a reader's result it may be shared between places.
  readonly #choices = new Map<Spec, Map<unknown, unknown>>();

  /** A `Value`, or a `Failure`. */
  write(value: unknown, spec: Spec): unknown {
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
        return isOrderedMap(value) ? this.#mapping(value, spec.inner) : unwanted(["an OrderedMap"], value);
      case "record":
        return kindOf(value) === "record"
          ? this.#mapping(value as Mapping, spec.inner)
          : unwanted(["a plain object"], value);
      case "struct":
        return this.#struct(value, spec);
      case "optional":
        return value === undefined ? null : this.write(value, spec.inner);
      case "lazy":
        return this.#lazy(value, spec, spec.resolve());
      case "oneOf":
        return this.#oneOf(value, spec, spec.alternatives);
      case "instance":
        return writeInstance(value, spec.type);
      case "standard": {
        const verdict = this.#run.isChoosing ? callStandard(spec.standard, value) : undefined;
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
    return this.#run.maker.make(keys, values, 0, keys.length);
  }

  #struct(value: unknown, spec: StructSpec): unknown {
    const { isChoosing } = this.#run;
    const kind = kindOf(value);
    if (kind !== "record" && (kind !== "instance" || isChoosing)) return unwanted(["a plain object"], value);
    const record = value as AnyRecord;
    if (isChoosing) {
      const undeclared = Object.keys(record).find(
        (key) => record[key] !== undefined && !spec.fields.some(({ name }) => name === key),
      );
      if (undeclared !== undefined)
        return unknownKey(
          undeclared,
          spec.fields.map((field) => ({ ...field, keys: [field.name] })),
        );
    }

    const entries = new Map<string, unknown>();
    for (const field of spec.fields) {
      const given = kind === "record" ? getOwn(record, field.name) : record[field.name];
      // While choosing, a missing field must be one that the type lets be missing.
      if (given === undefined && !isChoosing) continue;
      const written = this.write(given, field.spec);
      if (written instanceof Failure) return written.under(field.name);
      if (given === undefined || (field.omitEmpty && isEmpty(written))) continue;
      const failure = addField(entries, field, written);
      if (failure) return failure.under(field.name);
    }
    return this.#run.maker.make([...entries.keys()], [...entries.values()], 0, entries.size);
  }

  #lazy(value: unknown, spec: Spec, inner: Spec): unknown {
    const endless = this.#run.enter(spec, value);
    if (endless) return endless;
    const result = this.write(value, inner);
    this.#run.leave(spec, value);
    return result;
  }

  #oneOf(value: unknown, spec: Spec, alternatives: readonly Spec[]): unknown {
    if (typeof value !== "object" || value === null) return this.#choose(value, alternatives);
    let known = this.#choices.get(spec);
    if (!known) this.#choices.set(spec, (known = new Map()));
    if (!known.has(value)) known.set(value, this.#choose(value, alternatives));
    return known.get(value);
  }

  #choose(value: unknown, alternatives: readonly Spec[]): unknown {
    const { isChoosing } = this.#run;
    this.#run.isChoosing = true;
    const failures: Failure[] = [];
    let result: unknown;
    for (const alternative of alternatives) {
      result = this.write(value, alternative);
      if (!(result instanceof Failure)) break;
      failures.push(result);
    }
    this.#run.isChoosing = isChoosing;
    return result instanceof Failure ? closestFailure(alternatives, failures, value) : result;
  }
}

function writeData(value: unknown): unknown {
  return attempt(() => toValue(value ?? null));
}

function writeInstance(value: unknown, type: new () => object): unknown {
  if (!(value instanceof type)) return unwanted([`an instance of ${type.name}`], value);
  if (hasMethod(value, "marshalOrdered")) return attempt(() => toValue(value.marshalOrdered() ?? null));
  return new Failure({ code: "UNSUPPORTED_SOURCE", problem: () => `${type.name} has no marshalOrdered method` });
}

function addField(entries: Map<string, unknown>, field: FieldSpec, written: unknown): Failure | undefined {
  const isInline = field.keys.length === 0;
  if (isInline && written === null) return undefined;
  if (isInline && !isOrderedMap(written)) return unwanted(WANTED.mapping, written);
  for (const [key, member] of isInline ? (written as OrderedMap<string, Value>) : [[field.keys[0], written] as const]) {
    if (entries.has(key)) {
      return new Failure({
        code: "DUPLICATE_KEY",
        problem: () => `both a field and the inline field have the key ${describe(key)}`,
      });
    }
    entries.set(key, member);
  }
  return undefined;
}

function isEmpty(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0;
  return isOrderedMap(value)
    ? value.isEmpty
    : isNil(value) || value === "" || value === 0 || value === 0n || value === false;
}
