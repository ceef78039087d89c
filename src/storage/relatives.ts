// Finds, among the maps met so far, one from which a new map differs little.

import { diff } from "../changes/diff.js";
import type { Patch } from "../changes/patch.js";
import { unsharedPages } from "../core/changes.js";
import { EMPTY_STORE, readPage, type Store } from "../core/store.js";
import type { OrderedMap } from "../map/ordered-map.js";
import { storeOfMap } from "../map/sources.js";

type AnyVersion = OrderedMap<unknown, unknown>;

interface Known {
  readonly map: AnyVersion;
  readonly store: Store;
  readonly serial: number;
}

/** A known map, and the patch from it to another. */
export interface Relative {
  readonly base: AnyVersion;
  readonly patch: Patch<unknown, unknown>;
}

// Smaller maps are as short written out as patched.
const MIN_SIZE = 8;
// One edit changes no more than this. A guess that comes so near is not worth improving.
const NEAR_PAGES = 4;
const NEAR_CHANGES = 2;

/** The maps met so far. */
export class Relatives {
  // Two clues. A neighbouring version, even a rebuilt one, mostly starts or ends with the same key. And a version
  // shares pages with its own kin, even when other maps have the same keys.
  readonly #latestByEndKey = new Map<unknown, Known>();
  readonly #firstByPage = new Map<unknown, Known>();
  #count = 0;

  /** A relative whose patch is much shorter than the map, if there is one. */
  find(map: AnyVersion): Relative | undefined {
    if (map.size < MIN_SIZE) return undefined;
    const store = storeOfMap(map);
    const from = (known: Known | undefined): Relative | undefined =>
      known && { base: known.map, patch: diff(known.map, map) };
    const guess = this.#guess(map);
    let best = guess && unsharedPages(store, guess.store).length <= NEAR_PAGES ? from(guess) : undefined;
    if (!best || best.patch.length > NEAR_CHANGES) {
      const other = from(this.#latestKin(store) ?? (best ? undefined : guess));
      if (other && (!best || other.patch.length < best.patch.length)) best = other;
    }
    return best && best.patch.length * 2 < map.size ? best : undefined;
  }

  /** Notes a map, with the relative that `find` gave for it. */
  add(map: AnyVersion, relative: Relative | undefined): void {
    if (map.size < MIN_SIZE) return;
    const known = { map, store: storeOfMap(map), serial: this.#count++ };
    this.#latestByEndKey.set(map.keyAt(0), known).set(map.keyAt(-1), known);
    for (const page of pagesOf(known.store, relative ? storeOfMap(relative.base) : EMPTY_STORE)) {
      if (!this.#firstByPage.has(page)) this.#firstByPage.set(page, known);
    }
  }

  #guess(map: AnyVersion): Known | undefined {
    return latest([this.#latestByEndKey.get(map.keyAt(0)), this.#latestByEndKey.get(map.keyAt(-1))]);
  }

  #latestKin(store: Store): Known | undefined {
    return latest(pagesOf(store, EMPTY_STORE).map((page) => this.#firstByPage.get(page)));
  }
}

function latest(candidates: readonly (Known | undefined)[]): Known | undefined {
  return candidates.reduce((best, known) => (known && (!best || known.serial > best.serial) ? known : best));
}

/** The pages that a store does not share with another. */
function pagesOf(store: Store, other: Store): unknown[] {
  return unsharedPages(store, other).map((id) => readPage(store, id));
}
