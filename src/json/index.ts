export type { TextInput } from "../text/input.js";
export type { DecodeOptions as DecodeJSONOptions } from "../text/options.js";
export { decodeJSON } from "./decode.js";
export { encodeJSON, type EncodeJSONOptions } from "./encode.js";
