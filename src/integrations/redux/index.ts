export { createOrderedAdapter } from "./adapter/adapter.js";
export { devToolsSerialize } from "./dev-tools/serialize.js";
export { draftReducer } from "./draft-reducer.js";
export { immutableCheck } from "./immutable-check.js";
export { createOrderedSlice } from "./slice.js";
export * from "./persist/index.js";
export { serializableCheck } from "./serializable-check.js";
export type { OrderedAdapter, OrderedEntityState, OrderedSelectors, SortedAdapter } from "./adapter/types.js";
