// What `dehydrate` writes. Users keep this data, so a change here needs a new version number and a reader for
// the old one. docs/storage.md describes the format.

/** Names the format. */
export const FORMAT = "persistent-ordered-map";

/** The version that is written, and the newest that can be read. Version 1 lacks runs, `scalar` and `splice`. */
export const VERSION = 2;

/** The version that marks the head of a journal, so that a release without journals refuses one. */
export const JOURNAL_VERSION = 3;

/** A value: a JSON scalar as itself, `[n]` for node number n, or a named scalar that JSON lacks. */
export type Item = null | boolean | number | string | readonly [number] | readonly [string, string?];

/** Stands for `count` members of an earlier node, from `start` on. A node takes no more members than that one has. */
export type StoredRun = readonly [run: "run", node: number, start: number, count: number];

/** An object or a long scalar: its type, then its members. It refers only to nodes before it. */
export type StoredNode = readonly [type: string, ...members: (Item | StoredRun)[]];

/** State as `dehydrate` gives it. Store it whole, as JSON or by structured cloning. */
export interface Dehydrated {
  readonly format: "persistent-ordered-map";
  readonly version: number;
  readonly nodes: readonly (readonly unknown[])[];
  readonly root: unknown;
  readonly checksum: number;
}

/** The scalars that JSON lacks, except `bigint`, by name. */
export const NAMED_SCALARS: ReadonlyMap<unknown, unknown> = new Map<unknown, unknown>([
  ["undefined", undefined],
  ["NaN", NaN],
  ["Infinity", Infinity],
  ["-Infinity", -Infinity],
  ["-0", -0],
]);

/** Follows the type of an array or object that is frozen. */
export const FROZEN = "!";
