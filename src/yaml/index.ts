export { decodeAllYAML, decodeYAML } from "./decode.js";
export { encodeAllYAML, encodeYAML, type EncodeYAMLOptions } from "./encode.js";
export type { DecodeYAMLOptions } from "./limits.js";
export type { YAMLInput } from "./load.js";
export { marshalYAML } from "./marshal.js";
export { toYAMLNode } from "./to-node.js";
export { unmarshalYAML } from "./unmarshal.js";
