// Works out which load a store started from. redux-persist does not say: a transform serves every store in the
// program, and is told neither the storage key nor whether a load succeeded.
//
// A load that succeeded is recognised for certain, because the state holds objects that it made. A load that failed
// leaves no trace in the state, so it is claimed by every store that starts next with a slice of the same name.

import type { AnyRecord } from "../../../base/kinds.js";
import { getOwn } from "../../../base/records.js";
import { isOrderedMap } from "../../../map/ordered-map.js";

/** The key under which redux-persist keeps its own state. It is the last key of a store's first save. */
export const PERSIST_KEY = "_persist";

/** What storage holds for each key, in the form that the transform gives. */
export type Copies = Map<string, unknown>;

/** A load that succeeded. */
interface Load {
  readonly copies: Copies;
  /** The `version` in the redux-persist config that saved the data. */
  version?: unknown;
}

/** A load that failed. */
export interface FailedLoad {
  readonly error: unknown;
  /** The key that could not be read, and all the slices that were stored with it. */
  readonly key: string;
  readonly slices: readonly string[];
  /** Everything that was stored, unless the transform cannot reproduce it. */
  readonly copies: Copies | undefined;
  /** How many stores the data may belong to. */
  owners: number;
}

const loads = new WeakMap<object, Load>();
const origins = new WeakMap<object, { readonly key: string; readonly load: Load }>();
const claimable = new Set<FailedLoad>();

/** The errors for which `persistMiddleware` keeps a store paused, until their data is purged or given up. */
export const blockingErrors = new Set<unknown>();

/** For the error of a journal that could not be read, what lets it save again once the program gives the data up. */
export const onGivenUp = new WeakMap<object, () => void>();

/** Notes that `slice` was read from `copy`. `stored` is the whole record that redux-persist found in storage. */
export function noteLoaded(slice: unknown, copy: unknown, key: string, stored: AnyRecord): void {
  const load: Load = loads.get(stored) ?? { copies: new Map() };
  loads.set(stored, load);
  load.copies.set(key, copy);
  if (key === PERSIST_KEY) load.version = versionIn(slice);
  else for (const trace of tracesOf(slice)) origins.set(trace, { key, load });
  // The data may have been repaired, and then the unreadable copy must not be written over it.
  for (const failure of claimable) if (failure.slices.includes(key)) failure.owners++;
}

/** Notes that `copy` could not be read. */
export function noteFailed(error: unknown, copy: unknown, key: string, stored: AnyRecord): void {
  const slices = Object.keys(stored).filter((name) => name !== PERSIST_KEY);
  claimable.add({ error, key, slices, copies: copiesIn(stored, key, copy), owners: 0 });
}

/** Stops stores that start later from claiming the failure with this error. */
export function release(error: unknown): void {
  for (const failure of claimable) if (failure.error === error) claimable.delete(failure);
}

/** For a store's first state: the copies that it was loaded from, or else the failed loads that may be its own. */
export function claimLoad(state: AnyRecord): { copies: Copies; failures: FailedLoad[] } {
  for (const [key, slice] of Object.entries(state)) {
    const load = tracesOf(slice)
      .map((trace) => origins.get(trace))
      .find((origin) => origin?.key === key)?.load;
    if (!load) continue;
    // A copy from before a migration must not be saved under the new version.
    const isMigrated = load.version !== versionIn(state[PERSIST_KEY]);
    return { copies: isMigrated ? new Map() : load.copies, failures: [] };
  }
  const failures = [...claimable].filter(({ slices }) => slices.some((key) => Object.hasOwn(state, key)));
  for (const failure of failures) failure.owners++;
  return { copies: new Map(), failures };
}

/** The objects by which a slice can be recognised. A reconciler keeps either the slice itself or its fields. */
function tracesOf(slice: unknown): object[] {
  // A slice with its own `persistReducer` has its own load.
  if (!isTrace(slice) || PERSIST_KEY in slice) return [];
  return Array.isArray(slice) ? [slice] : [slice, ...Object.values(slice).filter(isTrace)];
}

// All stores share the empty map.
function isTrace(value: unknown): value is object {
  return typeof value === "object" && value !== null && !(isOrderedMap(value) && value.isEmpty);
}

/** The `version` in what redux-persist keeps under `_persist`. */
export function versionIn(bookkeeping: unknown): unknown {
  return getOwn(Object(bookkeeping) as object, "version");
}

/** All the stored copies, if nothing but JSON lies between the transform and storage. */
function copiesIn(stored: AnyRecord, key: string, copy: unknown): Copies | undefined {
  if (stored[key] === copy) return new Map(Object.entries(stored));
  try {
    const copies = new Map(Object.entries(stored).map(([name, text]) => [name, JSON.parse(text as string) as unknown]));
    return JSON.stringify(copies.get(key)) === JSON.stringify(copy) ? copies : undefined;
  } catch {
    return undefined;
  }
}
