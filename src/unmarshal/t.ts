import { describe, mismatch } from "../data/describe.js";
import { hasMethod, kindOf } from "../data/kinds.js";
import { OrderedError } from "../errors.js";
import type { OrderedMap } from "../map/ordered-map.js";
import type { Scalar } from "../values/fold.js";
import type { Value } from "../values/value.js";
import {
  type Field,
  type FieldSpec,
  type Infer,
  keyedFields,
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
  /** What an absent or null value gives. Each result gets its own copy of arrays and plain objects. */
  readonly default?: T | undefined;
  /** An absent or null value is an error. */
  readonly required?: boolean | undefined;
  /** `marshal` leaves out null, `false`, zero, and an empty string, sequence or mapping. */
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

const MEMBER_BRAND = Symbol.for("persistent-ordered-map.field");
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
    keys: isInline ? [] : [...new Set([options.key ?? name, ...(options.aliases ?? [])])],
    spec,
    fallback: options.default,
    required: Boolean(options.required),
    omitEmpty: Boolean(options.omitEmpty),
  };
}

function structSpec(members: Members, strict: boolean): StructSpec {
  if (kindOf(members) !== "record") throw mismatch("an object of fields", members);
  const fields = Object.entries(members).map(([name, given]) => fieldSpec(name, given));
  const [inline, second] = fields.filter((field) => field.keys.length === 0);
  if (second) {
    throw new OrderedError(
      "MULTIPLE_INLINE_FIELDS",
      `expected one inline field, found ${inline.name} and ${second.name}`,
    );
  }
  const spec: StructSpec = { kind: "struct", fields, inline, strict };
  const keys = keyedFields(spec).map((field) => field.keys[0]);
  const repeated = keys.find((key, i) => keys.indexOf(key) < i);
  if (repeated !== undefined) throw new OrderedError("DUPLICATE_KEY", `two fields have the key ${describe(repeated)}`);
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
  const { key = "", aliases = [] } = options;
  if (typeof key !== "string") throw mismatch("a string for the option key", key);
  if (!Array.isArray(aliases)) throw mismatch("an array for the option aliases", aliases);
  return member({ spec: specOf(inner), options, isInline: false });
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
  /** A boolean. Absent: `false`. */
  boolean: schema<boolean>({ kind: "boolean" }),
  /** A sequence of strings, or one scalar as a list of one. Absent: `[]`. */
  strings: schema<string[]>({ kind: "list", inner: specOf(string) }),
  /** A sequence only, of `Value`s. Absent: `[]`. */
  slice: schema<Value[]>({ kind: "slice" }),

  /** One of these scalars. Absent: an error; so is null, unless it is listed. */
  literal<const Values extends readonly [Scalar, ...Scalar[]]>(...values: Values): Schema<Values[number]> {
    if (values.length === 0) throw mismatch("a scalar for t.literal", undefined);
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
        `expected a map, record, struct or any to inline, found t.${spec.kind}`,
      );
    }
    return member({ spec, options: {}, isInline: true });
  },

  /** The schema that `resolve` gives when it is first needed, for recursion. */
  lazy<T>(resolve: () => Schema<T>): Schema<T> {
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
    if (alternatives.length === 0) throw mismatch("a schema for t.oneOf", undefined);
    return schema({ kind: "oneOf", alternatives: alternatives.map(specOf) });
  },

  /** A new instance of the class, after its `unmarshalOrdered`. Absent: passed on as `null`. */
  instance<T extends Unmarshaler>(type: new () => T): Schema<T> {
    if (typeof type !== "function") throw mismatch("a class", type);
    return schema({ kind: "instance", type });
  },

  /** What a synchronous Standard Schema, such as Zod's or Valibot's, makes of the value as plain data. */
  standard<S extends StandardSchema>(standard: S): Schema<NonNullable<S["~standard"]["types"]>["output"]> {
    if (!hasMethod(standard?.["~standard"], "validate")) throw mismatch("a Standard Schema", standard);
    return schema({ kind: "standard", standard });
  },
});
