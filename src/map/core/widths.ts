// Every node width stands here, so that the property tests can swap in tiny ones.

/** Bits of the hash that one index node consumes; 4 at most. */
export const INDEX_BITS = 4;

/** The most filings in a bucket of the index. A new key copies its bucket, and every undo step keeps the copy. */
export const BUCKET_MAX = 64;

/** Bits of an id that one table node consumes; 3 at most. Each edit copies a table path, so tables are narrow. */
export const TABLE_BITS = 3;

/** Bits of a slot that name the cell. A page holds up to `2 ** PAGE_BITS` entries; its packed order has room for 16. */
export const PAGE_BITS = 4;

/** How many entries a build or an append puts in each page of a large map. */
export const PAGE_FILL = 14;

/** From this size on, a map is large: its new pages are left with room for inserts. */
export const ROOMY_SIZE = 1024;

/** The most children of a branch. */
export const BRANCH_MAX = 32;

/** The fewest children of any branch but the root; at least 2, so that every child has a sibling. */
export const BRANCH_MIN = 8;

/** How many children a build or an append gives a branch. The rest is room, since a split copies every child it moves. */
export const BRANCH_FILL = BRANCH_MAX + 1 - BRANCH_MIN;

/** The most entries kept without an index: scanning so few keys costs about as much as hashing one. */
export const SMALL_MAX = 8;
