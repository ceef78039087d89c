// All that code outside `map/` may know of `core/`. Diffs, views and storage read the pages themselves, so that they can
// skip those that two versions share.

export { sameEntries, unsharedPages } from "./core/changes.js";
export { insertEntry, writeValue } from "./core/edit.js";
export { sameKey, storedKey } from "./core/keys.js";
export { findSlot, hashFor, keyInSlot, valueInSlot } from "./core/lookup.js";
export { type Node, NONE } from "./core/node.js";
export { everyCell, keyIn, offsetOf, PAGE_SIZE, pageIdOf, sizeOf, valueIn, withinPage } from "./core/page.js";
export { pageStart, slotAt } from "./core/positions.js";
export { fork, readPage, type Store } from "./core/store.js";
export { tableChildren, tableHeight } from "./core/table.js";
