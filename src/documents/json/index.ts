export type { FileConflict } from "../file-merge/merge-files.js";
export type { Locator, SourceLocation, SourceSpan } from "../rewrite/locate.js";
export type { Annotation } from "../rewrite/options.js";
export type { TextInput } from "../text/input.js";
export { decodeJSON, type DecodeJSONOptions } from "./decode.js";
export { encodeJSON, type EncodeJSONOptions } from "./encode.js";
export { locateJSON } from "./rewrite.js";
export { mergeJSON, type MergeJSONOptions } from "./merge.js";
