// The rules for a struct's fields that both writing and revising follow.

import { describe } from "../../../base/describe.js";
import { type AnyRecord, kindOf } from "../../../base/kinds.js";
import { isOrderedMap } from "../../../map/ordered-map.js";
import { Failure } from "../failure.js";
import { memberOf } from "../mapping.js";
import { isNil } from "../read/scalars.js";
import { unknownKey } from "../read/unknown-key.js";
import { type FieldSpec, perSpec, type StructSpec } from "../schema.js";

/** The value of a struct's field. That of a class instance may come from a getter. */
export function fieldOf(struct: object, { name }: FieldSpec): unknown {
  return kindOf(struct) === "record" ? memberOf(struct as AnyRecord, name) : (struct as AnyRecord)[name];
}

/** The failure for a key that both a field and the inline field have. */
export function inlineClash(key: string): Failure {
  const problem = (): string => `the inline field holds the key ${describe(key)}, which belongs to another field`;
  return new Failure({ code: "DUPLICATE_KEY", problem });
}

/** Whether a written value is one that `omitEmpty` leaves out. */
export function countsAsEmpty(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0;
  if (isOrderedMap(value)) return value.isEmpty;
  return isNil(value) || value === "" || Object.is(value, 0) || value === 0n || value === false;
}

/** The failure for a property that no field of the struct would write, if there is one. */
export function undeclaredKey(record: AnyRecord, spec: StructSpec): Failure | undefined {
  const names = namesOf(spec);
  const key = Object.keys(record).find((name) => record[name] !== undefined && !names.has(name));
  if (key === undefined) return undefined;
  // The message is about a typed value, so it offers the fields' names and not their keys.
  const byName = spec.fields.map((field) => ({ ...field, keys: [field.name] }));
  return unknownKey(key, byName);
}

const namesOf = perSpec((spec: StructSpec) => new Set(spec.fields.map(({ name }) => name)));
