import { currentOf } from "../../../base/drafts.js";
import { walk } from "../../../base/trail.js";
import { Failure } from "../failure.js";
import { type Schema, specOf } from "../schema.js";
import { type Context, contextOf } from "./foreign.js";
import { Pass } from "./pass.js";
import { readerOf } from "./read.js";
import { errorOf } from "./site.js";

/**
 * A new value of the schema's type, from decoded or plain data. A mismatch throws `INCOMPATIBLE_TYPES` with its path,
 * and a source that is no data throws `UNSUPPORTED_SOURCE`. Linear in the source.
 */
export function unmarshal<T>(value: unknown, schema: Schema<T>): T {
  const source = currentOf(value);
  return unmarshalAt(source, schema, contextOf(source));
}

/** As `unmarshal`, for a value whose place in a source is known. */
export function unmarshalAt<T>(value: unknown, schema: Schema<T>, context: Context): T {
  const { site } = context;
  const result = walk(() => readerOf(specOf(schema))(value, site, new Pass(context)));
  if (result instanceof Failure) throw errorOf(result, site);
  return result as T;
}
