export { createOrderedAdapter } from "./adapter.js";
export { devToolsSerialize } from "./dev-tools.js";
export { persistTransform } from "./persist.js";
export { serializableCheck } from "./serializable-check.js";
export type { OrderedAdapter, OrderedEntityState, OrderedSelectors, SortedAdapter } from "./types.js";
