export { unmarshalInto } from "./into.js";
export { marshal } from "./marshal.js";
export type { Field, Infer, Schema, StandardSchema, Unmarshaler } from "./schema.js";
export { t } from "./t.js";
export { unmarshal } from "./unmarshal.js";
