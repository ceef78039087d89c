// The rule: storage is never given less than it holds. redux-persist writes all the keys of a store as one record, and
// carries on after an error, so a key that merely fails is dropped from storage by the next write.
//
// So when a key cannot be saved, the transform reports it and gives back the copy that storage already has. Where it
// does not know that copy, it throws for every key from then on, which is the only way to prevent a write.

import type { OrderedError } from "../../../base/errors.js";
import { type AnyRecord, kindOf } from "../../../base/kinds.js";
import { partsOf } from "../../../base/members.js";
import { isHistory } from "../../../state/history/history.js";
import { dehydrate } from "../../../state/storage/dehydrate.js";
import {
  blockingErrors,
  claimLoad,
  type Copies,
  type FailedLoad,
  noteFailed,
  noteLoaded,
  onGivenUp,
  PERSIST_KEY,
  release,
} from "./loads.js";
import { checkNotSpread, fieldOutsideHistory, sliceIn, unsaved } from "./slices.js";

declare const console: { error(error: unknown): void };

/** A store keeps one object under `_persist` for as long as it runs. */
const savers = new WeakMap<object, Saver>();
/** Every key that was ever loaded, with a field by which its slice would be recognised inside a history. */
const loadedKeys = new Map<string, string | undefined>();

/** Saves the keys of one `persistReducer`. */
class Saver {
  readonly #copies: Copies;
  readonly #failures: readonly FailedLoad[];
  /** The keys whose present trouble has been reported. */
  readonly #reported = new Set<string>();
  #halt: OrderedError | undefined;

  constructor(load: { copies: Copies; failures: readonly FailedLoad[] }) {
    ({ copies: this.#copies, failures: this.#failures } = load);
  }

  save(slice: unknown, key: string, state: AnyRecord): unknown {
    if (this.#failures.length > 0) return this.#keepUnread(key, state);
    if (this.#halt) throw this.#halt;
    try {
      checkNotSpread(slice, key, state, loadedKeys.get(key));
      this.#copies.set(key, dehydrate(slice));
      this.#reported.delete(key);
    } catch (cause) {
      // The keys of a history must stay in step with each other.
      const isCopyKnown = !isHistory(state) && (this.#copies.has(key) || !loadedKeys.has(key));
      if (!isCopyKnown) throw (this.#halt = unsaved(cause, key, "nothing more is saved until the store is restarted"));
      this.#report(key, unsaved(cause, key, "the last good copy stays in storage"));
    }
    return this.#copies.get(key);
  }

  #keepUnread(key: string, state: AnyRecord): unknown {
    // Keys are saved one to a tick, so any other store that was loading at the time has made its claim by now.
    if (key === PERSIST_KEY) for (const failure of this.#failures) if (failure.key in state) release(failure.error);
    const [{ error, key: unread, slices, copies, owners }, rival] = this.#failures;
    const refusal = unsaved(error, unread, "nothing is saved, so that the stored data is not overwritten");
    if (!copies || rival || owners > 1 || !slices.every((name) => name in state)) throw refusal;
    this.#report(unread, refusal);
    return copies.get(key);
  }

  #report(key: string, error: OrderedError): void {
    if (!this.#reported.has(key)) console.error(error);
    this.#reported.add(key);
  }
}

/** Notes that storage now holds nothing for any `persistReducer` in a store's state, so that no copy is written back. */
export function notePurged(state: unknown): void {
  for (const part of partsOf([state])) {
    const store = kindOf(part) === "record" && (part as AnyRecord)[PERSIST_KEY];
    if (typeof store !== "object" || store === null) continue;
    const copies = new Map(Object.keys(part as AnyRecord).map((key) => [key, undefined]));
    savers.set(store, new Saver({ copies, failures: [] }));
  }
}

/**
 * A transform for redux-persist that stores each top-level key with `dehydrate`. What was saved without it still opens.
 * If state cannot be stored, or stored data cannot be read, it logs an `OrderedError` and leaves the stored copy alone.
 */
export const persistTransform = {
  /** From the store to storage. */
  in(slice: unknown, key?: PropertyKey, state?: unknown): unknown {
    const store = (state as AnyRecord | null | undefined)?.[PERSIST_KEY];
    if (typeof store !== "object" || store === null) return dehydrate(slice);
    if (!savers.has(store)) savers.set(store, new Saver(claimLoad(state as AnyRecord)));
    return savers.get(store)!.save(slice, String(key), state as AnyRecord);
  },
  /** From storage to the store. */
  out(copy: unknown, key?: PropertyKey, stored?: unknown): unknown {
    if (typeof key !== "string" || kindOf(stored) !== "record") return sliceIn(copy);
    try {
      const slice = sliceIn(copy);
      loadedKeys.set(key, fieldOutsideHistory(slice));
      noteLoaded(slice, copy, key, stored as AnyRecord);
      return slice;
    } catch (error) {
      noteFailed(error, copy, key, stored as AnyRecord);
      throw error;
    }
  },
  /** Gives up the data that failed to load with this error. Call it before the store's first save, or while paused. */
  allowOverwrite(error: unknown): void {
    release(error);
    blockingErrors.delete(error);
    onGivenUp.get(error as object)?.();
  },
};
