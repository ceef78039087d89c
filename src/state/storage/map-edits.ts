// Finds the short patch that an ordered map is stored as, in time that follows what the map does not share.
//
// The pieces that versions share are their pages, and the nodes of the table that leads to the pages. A piece that an
// earlier map held is not opened, so all the searches together read each piece of memory once.

import type { OrderedMap } from "../../map/ordered-map.js";
import { storeOfMap } from "../../map/sources.js";
import { everyCell, keyIn, type Node, sizeOf, tableChildren, tableHeight, valueIn } from "../../map/structure.js";
import { diff } from "../../nested/changes/diff.js";
import type { Patch } from "../../nested/changes/patch.js";
import { Relatives, type Search } from "./relatives.js";

type AnyVersion = OrderedMap<unknown, unknown>;

/** A map that is already stored, and the patch from it to another. */
interface BasePatch {
  readonly base: AnyVersion;
  readonly patch: Patch<unknown, unknown>;
}

/** How to store a map: as an edit if there is one, and otherwise in full. */
export interface StoragePlan {
  readonly edit?: BasePatch | undefined;
  /** Says that the map has been stored, so that later maps may be edits of it. */
  finish(): void;
}

interface StoredVersion {
  readonly map: AnyVersion;
  readonly table: Node;
  /** The steps from the table's root down to a page. */
  readonly height: number;
}

// A smaller map is as short written out as patched.
const MIN_SIZE = 8;
// One edit makes at most this many changes, so a patch this short is not worth improving.
const ONE_EDIT = 2;
// One edit leaves about this many pages unshared, counting both versions.
const ONE_EDIT_PAGES = 8;
// Pages only estimate a patch's length, so candidates within this factor of the nearest are all compared.
const AS_NEAR = 1.25;

const IN_FULL: StoragePlan = { finish() {} };

/** The ordered maps stored so far. */
export class MapEdits {
  /** How many entries the maps have in pages that they share with no earlier map. Unread maps do not count. */
  weight = 0;
  readonly #relatives = new Relatives<StoredVersion>();
  /** The first maps, which could have no relatives. Most states hold one large map, so they are read only on demand. */
  #unread: AnyVersion[] | undefined;

  /** Takes a map that is stored already. */
  adopt(map: AnyVersion): void {
    if (map.size >= MIN_SIZE) (this.#unread ??= []).push(map);
  }

  /** Looks for an edit that gives the map, with fewer than half as many changes as the map has entries. */
  plan(map: AnyVersion): StoragePlan {
    if (map.size < MIN_SIZE) return IN_FULL;
    if (!this.#unread) return { finish: () => this.adopt(map) };
    for (const earlier of this.#unread.splice(0)) {
      const { search, version } = this.#read(earlier);
      search.finish(version);
    }

    const { search, version } = this.#read(map);
    this.weight += search.memberCount;
    const candidates = search.relatives().filter((other) => Math.abs(other.map.size - map.size) * 2 < map.size);
    let best: BasePatch | undefined;
    for (const { map: base } of nearest(version, candidates)) {
      const patch = diff(base, map);
      if (patch.length < (best?.patch.length ?? map.size / 2)) best = { base, patch };
      if (patch.length <= ONE_EDIT) break;
    }
    for (const change of best?.patch ?? []) {
      if (change.op === "insert") search.remember(change.key, change.value);
      else if (change.op === "update") search.remember(change.key, change.to);
    }
    return { edit: best, finish: () => search.finish(version) };
  }

  #read(map: AnyVersion): { search: Search<StoredVersion>; version: StoredVersion } {
    const store = storeOfMap(map);
    const isOnePage = sizeOf(store.tail) === store.size;
    const version = { map, table: store.pages, height: isOnePage ? 0 : tableHeight(store.pages) };
    const search = this.#relatives.search();
    if (!isOnePage) showPieces(search, version.table, version.height);
    showPieces(search, store.tail, 0);
    return { search, version };
  }
}

function showPieces(search: Search<StoredVersion>, piece: Node, height: number): void {
  // The empty page is in every table, where it holds the place of the last page.
  if ((height === 0 && sizeOf(piece) === 0) || !search.piece(piece, height + 1)) return;
  if (height === 0) everyCell(piece, (cell) => search.member(keyIn(piece, cell), valueIn(piece, cell)));
  else for (const child of tableChildren(piece)) showPieces(search, child, height - 1);
}

/** The candidates that share the most memory with a version. The limit grows, so that a distant one is never read. */
function* nearest(version: StoredVersion, candidates: readonly StoredVersion[]): Iterable<StoredVersion> {
  if (candidates.length < 2) return yield* candidates;
  // As a rule the likeliest is one edit away, and then no other needs measuring.
  if (distance(version, candidates[0], ONE_EDIT_PAGES) <= ONE_EDIT_PAGES) yield candidates[0];
  for (let limit = ONE_EDIT_PAGES; ; limit *= 4) {
    const distances = candidates.map((other) => distance(version, other, limit));
    const least = Math.min(...distances);
    if (least <= limit) return yield* candidates.filter((_, i) => distances[i] <= least * AS_NEAR);
  }
}

/** The number of pages that two tables do not share, or `Infinity` once it is clear that this is well over `limit`. */
function distance(a: StoredVersion, b: StoredVersion, limit: number): number {
  let [ours, theirs] = [[a.table], [b.table]];
  for (let height = Math.max(a.height, b.height); height > 0; height--) {
    const inOurs = new Set(height > a.height ? ours : ours.flatMap(tableChildren));
    const inTheirs = new Set(height > b.height ? theirs : theirs.flatMap(tableChildren));
    ours = [...inOurs].filter((piece) => !inTheirs.has(piece));
    theirs = [...inTheirs].filter((piece) => !inOurs.has(piece));
    if (ours.length + theirs.length > limit * AS_NEAR) return Infinity;
  }
  return ours.length + theirs.length;
}
