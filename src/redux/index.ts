export { createOrderedAdapter } from "./adapter.js";
export { devToolsSerialize } from "./dev-tools.js";
export { persistReconciler } from "./persist-reconciler.js";
export { persistTransform } from "./persist-transform.js";
export { serializableCheck } from "./serializable-check.js";
export type { OrderedAdapter, OrderedEntityState, OrderedSelectors, SortedAdapter } from "./types.js";
