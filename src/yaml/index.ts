export { decodeAllYAML, decodeYAML } from "./read/decode.js";
export { encodeAllYAML, encodeYAML, type EncodeYAMLOptions } from "./encode.js";
export type { DecodeYAMLOptions } from "./limits.js";
export type { YAMLInput } from "./parse/from-nodes.js";
export { marshalYAML } from "./marshal.js";
export { toYAMLNode } from "./write/to-node.js";
export { unmarshalYAML } from "./unmarshal.js";
