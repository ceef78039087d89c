// A store is the root of one version. To edit, fork it and write to the fork.
//
// A tree of pointers cannot be walked upwards when versions share its nodes, and `indexOf` and `delete`
// must go from an entry up to the root. So pages and branches have stable ids, name each other by id,
// and live in persistent tables.
//
// Terms: a *cell* is where an entry lies in its page, and an *offset* is its rank there. A *slot* is a page
// id and a cell; a *place* is a page id and an offset. An *index* of an entry is its rank in the whole map.

import type { Hints } from "./hints.js";
import { newOwner, type Node, NONE, type Owner, writable } from "./node.js";
import { EMPTY_PAGE, writablePage } from "./page.js";
import { EMPTY_TABLE, tableGet, tablePut, tableReplace } from "./table.js";

/** The root of one version. A class, as V8 may start making a literal's objects in old space if many survive. */
export class Store {
  declare owner: Owner;
  declare size: number;
  /** From hash to slot. A small map has none. */
  declare index: Node | undefined;
  /** Guesses at slots, shared by related versions of about one size. A map has them if it has an index. */
  declare hints: Hints | undefined;
  /** Every page but the tail, whose id holds a placeholder. */
  declare pages: Node;
  /** The last page. It stays out of the table so that appends and small maps need no table path. */
  declare tail: Node;
  declare tailId: number;
  /** Every branch. The root's id may hold an earlier state of it. */
  declare branches: Node;
  /** The top branch, unless the tail is the only page. Nearly every insert and delete recounts it, so it is kept at hand. */
  declare root: Node | undefined;
  /** The id of the top branch, or `NONE`. */
  declare rootId: number;

  /** A store like `source`, for a new edit to write to. */
  constructor(source: Store) {
    this.owner = newOwner();
    this.size = source.size;
    this.index = source.index;
    this.hints = source.hints;
    this.pages = source.pages;
    this.tail = source.tail;
    this.tailId = source.tailId;
    this.branches = source.branches;
    this.root = source.root;
    this.rootId = source.rootId;
  }
}

/** A store like `store`, for a new edit to write to. */
export const fork = (store: Store): Store => new Store(store);

/** The store with no entries. */
export const EMPTY_STORE = fork({
  size: 0,
  pages: tablePut(EMPTY_TABLE, 0, EMPTY_PAGE, newOwner()),
  tail: EMPTY_PAGE,
  tailId: 0,
  branches: EMPTY_TABLE,
  rootId: NONE,
} as Store);

/** A copy of a store under edit that its further edits will not reach. */
export const snapshot = (store: Store): Store => {
  store.owner = newOwner();
  return fork(store);
};

/** The page with this id. */
export const readPage = (store: Store, id: number): Node =>
  id === store.tailId ? store.tail : tableGet(store.pages, id);

/** Replaces the page with this id. */
export const writePage = (store: Store, id: number, page: Node): Node => {
  if (id === store.tailId) store.tail = page;
  else store.pages = tableReplace(store.pages, id, page, store.owner);
  return page;
};

/** The page with this id, made ready for changes, with at least `cells` cells. */
export const editPage = (store: Store, id: number, cells = 0): Node => {
  const current = readPage(store, id);
  const page = writablePage(current, store.owner, cells);
  return page === current ? page : writePage(store, id, page);
};

/** Makes the page with this id the tail, and files the old tail in the table. */
export const moveTail = (store: Store, id: number): void => {
  const tail = readPage(store, id);
  const pages = tableReplace(store.pages, store.tailId, store.tail, store.owner);
  store.pages = tableReplace(pages, id, EMPTY_PAGE, store.owner);
  store.tail = tail;
  store.tailId = id;
};

/** The branch with this id. */
export const readBranch = (store: Store, id: number): Node =>
  id === store.rootId ? store.root! : tableGet(store.branches, id);

/** Puts a branch under an id, which need not be in use yet. */
export const putBranch = (store: Store, id: number, branch: Node): void => {
  store.branches = tablePut(store.branches, id, branch, store.owner);
  if (id === store.rootId) store.root = branch;
};

/** The branch with this id, made ready for changes. */
export const editBranch = (store: Store, id: number, current: Node = readBranch(store, id)): Node => {
  const branch = writable(current, store.owner);
  if (id === store.rootId) store.root = branch;
  else if (branch !== current) store.branches = tableReplace(store.branches, id, branch, store.owner);
  return branch;
};
