// A schema is plain data. `t` makes it; reading, writing and filling each interpret it.

import { describe } from "../../base/describe.js";
import { OrderedError } from "../../base/errors.js";
import { kindOf } from "../../base/kinds.js";
import type { Scalar } from "../../nested/values/fold.js";

/** Describes a type, and how a document maps to it. Make one with `t`. */
export interface Schema<T = unknown> {
  /** Carries the type. It does not exist at run time. */
  readonly "~schema": T;
}

/** A member of a struct, from `t.field` or `t.inline`. */
export interface Field<T = unknown> {
  /** Carries the type. It does not exist at run time. */
  readonly "~field": T;
}

/** The TypeScript type of a schema. */
export type Infer<S extends Schema | Field> = S extends Schema<infer T> ? T : S extends Field<infer T> ? T : never;

/** A type that decodes itself. */
export interface Unmarshaler {
  /** Takes in a decoded value; an absent one is `null`. It throws to refuse. */
  unmarshalOrdered(source: unknown): void;
  /** The reverse, for `marshal`: gives anything that the encoders take. */
  marshalOrdered?(): unknown;
}

/** The part of the Standard Schema interface, version 1, that `t.standard` uses. */
export interface StandardSchema<T = unknown> {
  readonly "~standard": {
    readonly validate: (value: unknown) => StandardResult<T> | Promise<StandardResult<T>>;
    readonly types?: { readonly output: T } | undefined;
  };
}

/** What a Standard Schema says of a value. */
export type StandardResult<T> =
  | { readonly value: T; readonly issues?: undefined }
  | { readonly issues: readonly { readonly message: string; readonly path?: readonly unknown[] | undefined }[] };

/** A schema as it is at run time. */
export type Spec =
  | { readonly kind: "any" | "string" | "number" | "int" | "bigint" | "boolean" | "slice" }
  | { readonly kind: "literal"; readonly values: readonly Scalar[] }
  | { readonly kind: "list" | "map" | "record" | "optional"; readonly inner: Spec }
  | { readonly kind: "lazy"; readonly resolve: () => Spec }
  | { readonly kind: "instance"; readonly type: new () => Unmarshaler }
  | { readonly kind: "standard"; readonly standard: StandardSchema }
  | OneOfSpec
  | StructSpec;

/** A `t.oneOf` at run time. */
export interface OneOfSpec {
  readonly kind: "oneOf";
  readonly alternatives: readonly Spec[];
}

/** A `t.struct` at run time. */
export interface StructSpec {
  readonly kind: "struct";
  /** All the fields in declared order, the inline one included. */
  readonly fields: readonly FieldSpec[];
  readonly inline: FieldSpec | undefined;
  readonly strict: boolean;
}

/** A struct's field at run time. */
export interface FieldSpec {
  readonly name: string;
  /** The keys that the field is read from, best first. It is written under the first. An inline field has none. */
  readonly keys: readonly string[];
  readonly spec: Spec;
  /** The option `default`. */
  readonly fallback: unknown;
  readonly required: boolean;
  readonly omitEmpty: boolean;
}

/** Marks a schema, in every copy of the package. */
export const SCHEMA_BRAND = Symbol.for("persistent-ordered-map.schema");

/** Marks what `t.field` and `t.inline` give. */
export const MEMBER_BRAND = Symbol.for("persistent-ordered-map.field");

const isMadeWithT = (value: unknown): boolean => SCHEMA_BRAND in Object(value) || MEMBER_BRAND in Object(value);

/** The run-time form of what a user gave as a schema. */
export function specOf(schema: Schema): Spec {
  if (SCHEMA_BRAND in Object(schema)) return schema as unknown as Spec;
  throw new OrderedError("INCOMPATIBLE_TYPES", whyNoSchema(schema));
}

function whyNoSchema(given: unknown): string {
  if (MEMBER_BRAND in Object(given)) return "t.field and t.inline can only be used for a field of t.struct";
  if ("~standard" in Object(given)) return "a Standard Schema, such as one of Zod's, must be wrapped in t.standard";
  const problem = `expected a schema made with t, found ${describe(given)}`;
  if (typeof given === "function")
    return `${problem}; call it, as in t.list(t.string), or wrap it in t.lazy or t.instance`;
  const isBareFields = kindOf(given) === "record" && Object.values(given as object).some(isMadeWithT);
  return isBareFields ? `${problem}; wrap its fields in t.struct` : problem;
}

/** Makes a function of a schema remember its result. */
export function perSpec<S extends Spec, T>(make: (spec: S) => T): (spec: S) => T {
  const made = new WeakMap<S, T>();
  return (spec) => {
    if (!made.has(spec)) made.set(spec, make(spec));
    return made.get(spec)!;
  };
}

/** Whether a field's options, and not its schema, say what an absent or null value gives. */
export const hasRuleForNil = (field: FieldSpec): boolean => field.required || field.fallback !== undefined;

/** The fields of a struct that have keys, with those of a struct that it inlines. */
export function keyedFields(spec: StructSpec): FieldSpec[] {
  return spec.fields.flatMap((field) => {
    if (field !== spec.inline) return [field];
    return field.spec.kind === "struct" ? keyedFields(field.spec) : [];
  });
}
