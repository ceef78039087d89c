export { unmarshalInto } from "./into/into.js";
export { marshal } from "./write/marshal.js";
export type { Field, Infer, Schema, StandardSchema, Unmarshaler } from "./schema.js";
export { t } from "./t.js";
export { unmarshal } from "./read/unmarshal.js";
