export type { TextInput } from "../text/input.js";
export { decodeJSON, type DecodeJSONOptions } from "./decode.js";
export { encodeJSON, type EncodeJSONOptions } from "./encode.js";
