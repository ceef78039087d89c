// Every node width stands here, so that the property tests can swap in tiny ones.

/** Bits of the hash that one index node consumes. */
export const INDEX_BITS = 5;

/** The most filings in a bucket of the index. Copying so many floats costs about as much as one cache miss. */
export const BUCKET_MAX = 128;

/** Bits of an id that one table node consumes; 3 at most. Each edit copies a table path, so tables are narrow. */
export const TABLE_BITS = 3;

/** Bits of a slot that name the cell. A page holds up to `2 ** PAGE_BITS` entries; its packed order has room for 16. */
export const PAGE_BITS = 4;

/** The most children of a branch. */
export const BRANCH_MAX = 32;

/** The fewest children of any branch but the root; at least 2, so that every child has a sibling. */
export const BRANCH_MIN = 8;

/** The most entries kept without an index: scanning so few keys costs about as much as hashing one. */
export const SMALL_MAX = 8;
