import { describe, mismatch } from "../../base/describe.js";
import { OrderedError } from "../../base/errors.js";
import { hasMethod, kindOf } from "../../base/kinds.js";
import { keyText } from "../../base/records.js";
import type { OrderedMap } from "../../map/ordered-map.js";
import type { Scalar } from "../../nested/values/fold.js";
import type { Value } from "../../nested/values/value.js";
import {
  type Field,
  type FieldSpec,
  type Infer,
  keyedFields,
  MEMBER_BRAND,
  type Schema,
  SCHEMA_BRAND,
  type Spec,
  specOf,
  type StandardSchema,
  type StructSpec,
  type Unmarshaler,
} from "./schema.js";

interface FieldOptions<T> {
  /** The key in the document. The default is the field's name. */
  readonly key?: string | undefined;
  /** Other keys to read from, best first, when `key` is absent. */
  readonly aliases?: readonly string[] | undefined;
  /** What an absent or null value gives. Each result gets its own copy of whatever can be changed in it. */
  readonly default?: T | undefined;
  /** An absent or null value is an error. */
  readonly required?: boolean | undefined;
  /** `marshal` leaves out null, `false`, zero, or an empty string, sequence or mapping, if absence gives the same. */
  readonly omitEmpty?: boolean | undefined;
}

type Members = Readonly<Record<string, Schema | Field>>;
type Defined<T> = Exclude<T, undefined>;
type IsOptional<T> = unknown extends T ? false : undefined extends T ? true : false;
type Flat<T> = { [Name in keyof T]: T[Name] } & {};
type StructOf<M extends Members> = Flat<
  { -readonly [Name in keyof M as IsOptional<Infer<M[Name]>> extends true ? never : Name]: Infer<M[Name]> } & {
    -readonly [Name in keyof M as IsOptional<Infer<M[Name]>> extends true ? Name : never]?: Defined<Infer<M[Name]>>;
  }
>;

/** What `t.field` and `t.inline` give, until a struct names it. */
interface Member {
  readonly spec: Spec;
  readonly options: FieldOptions<unknown>;
  readonly isInline: boolean;
}

const INLINE_KINDS = ["map", "record", "struct", "any"];

function schema<T>(spec: Spec): Schema<T> {
  return Object.freeze({ ...spec, [SCHEMA_BRAND]: true }) as unknown as Schema<T>;
}

function member<T>(fields: Member): Field<T> {
  return Object.freeze({ ...fields, [MEMBER_BRAND]: true }) as unknown as Field<T>;
}

function fieldSpec(name: string, given: Schema | Field): FieldSpec {
  const { spec, options, isInline }: Member =
    MEMBER_BRAND in Object(given)
      ? (given as unknown as Member)
      : { spec: specOf(given as Schema), options: {}, isInline: false };
  return {
    name,
    keys: isInline ? [] : [...new Set([options.key ?? name, ...(options.aliases ?? [])].map(String))],
    spec,
    fallback: options.default,
    required: Boolean(options.required),
    omitEmpty: Boolean(options.omitEmpty),
  };
}

function structSpec(members: Members, strict: boolean): StructSpec {
  if (kindOf(members) !== "record") throw mismatch("an object of fields for t.struct", members);
  const fields = Object.entries(members).map(([name, given]) => fieldSpec(name, given));
  const [inline, second] = fields.filter((field) => field.keys.length === 0);
  if (second) {
    throw new OrderedError(
      "MULTIPLE_INLINE_FIELDS",
      `a struct can have only one inline field, but both ${describe(inline.name)} and ${describe(second.name)} are inline`,
    );
  }
  const spec: StructSpec = { kind: "struct", fields, inline, strict };
  const seen = new Set<string>();
  for (const field of keyedFields(spec)) {
    const [key] = field.keys;
    if (seen.has(key)) throw new OrderedError("DUPLICATE_KEY", `two fields have the key ${describe(key)}`);
    seen.add(key);
  }
  return spec;
}

/** A struct's field with options. With a `default` or `required`, it is never `undefined`. */
function field<T>(
  inner: Schema<T>,
  options: FieldOptions<NoInfer<T>> & ({ readonly default: Defined<NoInfer<T>> } | { readonly required: true }),
): Field<Defined<T>>;
/** A struct's field with options. */
function field<T>(inner: Schema<T>, options?: FieldOptions<NoInfer<T>>): Field<T>;
function field(inner: Schema, options: FieldOptions<unknown> = {}): Field {
  if (options === null) throw mismatch("an object of options for t.field", options);
  const { key = "", aliases = [] } = options;
  if (typeof key !== "string") throw mismatch("a string for the option key", key);
  if (!Array.isArray(aliases)) throw mismatch("an array for the option aliases", aliases);
  for (const alias of aliases) if (keyText(alias) === undefined) throw mismatch("a string as an alias", alias);
  return member({ spec: specOf(inner), options, isInline: false });
}

function isConstructor(type: unknown): boolean {
  try {
    // This checks `type` without running it.
    return Boolean(Reflect.construct(Object, [], type as () => void));
  } catch {
    return false;
  }
}

const string = schema<string>({ kind: "string" });

/** The schemas. Each says what it accepts, and what an absent or null value gives. */
export const t = Object.freeze({
  /** Anything, as it is. Absent: `null`. */
  any: schema<unknown>({ kind: "any" }),
  /** Any untagged scalar, as text; from YAML, the text as written. Absent: `""`. */
  string,
  /** A `number`. Absent: `0`. */
  number: schema<number>({ kind: "number" }),
  /** A safe integer. Absent: `0`. */
  int: schema<number>({ kind: "int" }),
  /** Any integer. Absent: `0n`. */
  bigint: schema<bigint>({ kind: "bigint" }),
  /** A boolean; from YAML, also a plain `yes`, `no`, `on` or `off`. Absent: `false`. */
  boolean: schema<boolean>({ kind: "boolean" }),
  /** A sequence of strings, or one scalar as a list of one. Absent: `[]`. */
  strings: schema<string[]>({ kind: "list", inner: specOf(string) }),
  /** A sequence only, of `Value`s. Absent: `[]`. */
  slice: schema<Value[]>({ kind: "slice" }),

  /** One of these scalars. Absent: an error; so is null, unless it is listed. */
  literal<const Values extends readonly [Scalar, ...Scalar[]]>(...values: Values): Schema<Values[number]> {
    if (values.length === 0) throw new OrderedError("INCOMPATIBLE_TYPES", "t.literal needs at least one value");
    for (const value of values) if (Object(value) === value) throw mismatch("a scalar for t.literal", value);
    return schema({ kind: "literal", values });
  },

  /** A sequence, or one scalar as a list of one. Absent: `[]`. */
  list<T>(item: Schema<T>): Schema<T[]> {
    return schema({ kind: "list", inner: specOf(item) });
  },

  /** A mapping, as an `OrderedMap`. Absent: empty. */
  map<T>(value: Schema<T>): Schema<OrderedMap<string, T>> {
    return schema({ kind: "map", inner: specOf(value) });
  },

  /** A mapping, as a plain object. Absent: empty. */
  record<T>(value: Schema<T>): Schema<Record<string, T>> {
    return schema({ kind: "record", inner: specOf(value) });
  },

  /** A mapping with these fields. Unknown keys are ignored, or refused when `strict`. Absent: each field absent. */
  struct<M extends Members>(fields: M, options?: { readonly strict?: boolean | undefined }): Schema<StructOf<M>> {
    return schema(structSpec(fields, Boolean(options?.strict)));
  },

  /** What `inner` accepts. Absent: `undefined`, which a struct leaves out. */
  optional<T>(inner: Schema<T>): Schema<T | undefined> {
    return schema({ kind: "optional", inner: specOf(inner) });
  },

  field,

  /** The keys that no other field of the struct took, in order. `inner` is a map, record, struct or any. */
  inline<T>(
    inner: Schema<T> & (unknown extends T ? unknown : [T] extends [readonly unknown[] | Scalar] ? never : unknown),
  ): Field<T> {
    const spec = specOf(inner);
    if (!INLINE_KINDS.includes(spec.kind)) {
      throw new OrderedError(
        "INCOMPATIBLE_TYPES",
        `t.inline takes t.map, t.record, t.struct or t.any, but was given t.${spec.kind}`,
      );
    }
    return member({ spec, options: {}, isInline: true });
  },

  /** The schema that `resolve` gives when it is first needed, for recursion. */
  lazy<T>(resolve: () => Schema<T>): Schema<T> {
    if (typeof resolve !== "function") throw mismatch("a function for t.lazy, as in t.lazy(() => Schema)", resolve);
    let spec: Spec | undefined;
    return schema({ kind: "lazy", resolve: () => (spec ??= specOf(resolve())) });
  },

  /**
   * The first alternative that fits exactly, with no scalar turned into text or a list and no key ignored; failing
   * that, the first that fits.
   */
  oneOf<Alternatives extends readonly [Schema, ...Schema[]]>(
    ...alternatives: Alternatives
  ): Schema<Infer<Alternatives[number]>> {
    if (alternatives.length === 0) throw new OrderedError("INCOMPATIBLE_TYPES", "t.oneOf needs at least one schema");
    return schema({ kind: "oneOf", alternatives: alternatives.map(specOf) });
  },

  /** A new instance of the class, after its `unmarshalOrdered`. Absent: passed on as `null`. */
  instance<T extends Unmarshaler>(type: new () => T): Schema<T> {
    if (!isConstructor(type)) throw mismatch("a class for t.instance", type);
    return schema({ kind: "instance", type });
  },

  /** What a synchronous Standard Schema, such as Zod's or Valibot's, makes of the value as plain data. */
  standard<S extends StandardSchema>(standard: S): Schema<NonNullable<S["~standard"]["types"]>["output"]> {
    if (!hasMethod(standard?.["~standard"], "validate")) throw mismatch("a Standard Schema for t.standard", standard);
    return schema({ kind: "standard", standard });
  },
});
