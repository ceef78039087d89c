// All that code outside `map/` may know of `core/`, where each of these is documented. Diffs, views and storage read the
// pages themselves, so that they can skip those that two versions share.
//
// These are copies, and not re-exports. V8 reads a name that leaves an ES module anew at each use, even inside that
// module, and the whole core is one module once it is built.

import * as changes from "./core/changes.js";
import * as edit from "./core/edit.js";
import * as keys from "./core/keys.js";
import * as lookup from "./core/lookup.js";
import * as node from "./core/node.js";
import * as page from "./core/page.js";
import * as positions from "./core/positions.js";
import * as store from "./core/store.js";
import * as table from "./core/table.js";

export type { Node } from "./core/node.js";
export type { Store } from "./core/store.js";

export const sameEntries = changes.sameEntries;
export const unsharedPages = changes.unsharedPages;
export const insertEntry = edit.insertEntry;
export const writeValue = edit.writeValue;
export const sameKey = keys.sameKey;
export const storedKey = keys.storedKey;
export const findSlot = lookup.findSlot;
export const hashFor = lookup.hashFor;
export const keyInSlot = lookup.keyInSlot;
export const valueInSlot = lookup.valueInSlot;
export const NONE = node.NONE;
export const everyCell = page.everyCell;
export const keyIn = page.keyIn;
export const offsetOf = page.offsetOf;
export const PAGE_SIZE = page.PAGE_SIZE;
export const pageIdOf = page.pageIdOf;
export const sizeOf = page.sizeOf;
export const valueIn = page.valueIn;
export const withinPage = page.withinPage;
export const pageStart = positions.pageStart;
export const slotAt = positions.slotAt;
export const fork = store.fork;
export const readPage = store.readPage;
export const tableChildren = table.tableChildren;
export const tableHeight = table.tableHeight;
