// Stands in for src/map/core/widths.ts, so that a few dozen entries make deep trees that split and merge all the time.

export const INDEX_BITS = 1;
export const BUCKET_MAX = 4;
export const TABLE_BITS = 1;
export const PAGE_BITS = 2;
export const PAGE_FILL = 3;
export const ROOMY_SIZE = 60;
export const BRANCH_MAX = 4;
export const BRANCH_MIN = 2;
export const BRANCH_FILL = 3;
export const SMALL_MAX = 3;
