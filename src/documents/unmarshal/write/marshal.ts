import { currentOf } from "../../../base/drafts.js";
import { walk } from "../../../base/trail.js";
import type { Value } from "../../../nested/values/value.js";
import { Failure } from "../failure.js";
import { type Schema, specOf } from "../schema.js";
import { Writer } from "./write.js";

/**
 * The `Value` for a value of the schema's type: declared fields in declared order, and the inline keys at the inline
 * field's place. A field that is `undefined`, or empty and `omitEmpty`, is left out where it reads back the same.
 * Linear in the value.
 */
export function marshal<T>(value: NoInfer<T>, schema: Schema<T>): Value {
  value = currentOf(value);
  const result = walk(() => new Writer(value).write(value, specOf(schema)));
  if (result instanceof Failure) throw result.toError();
  return result as Value;
}
