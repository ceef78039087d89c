// Zustand's `persist` saves at every `set`, also after a failed load and before a slow one has finished. Either would
// put the initial state in the place of the user's data. So a name is only written to once its data has been read.

import { callable, optionalFunction } from "../../base/callbacks.js";
import { OrderedError, problemOf } from "../../base/errors.js";
import { hasMethod } from "../../base/kinds.js";
import { type Saved, savedIn, textOf } from "./text.js";

declare const console: { error(error: unknown): void };

// These two are aliases because they are not public: TypeScript can write an alias out in a user's declaration file.
/** A storage of texts, such as `localStorage` or React Native's `AsyncStorage`. */
type TextStorage = {
  getItem(name: string): string | null | PromiseLike<string | null>;
  setItem(name: string, text: string): unknown;
  removeItem(name: string): unknown;
};

/** The `storage` option of Zustand's `persist`. */
type OrderedStorage<State> = {
  getItem(name: string): Saved<State> | null | Promise<Saved<State> | null>;
  setItem(name: string, saved: Saved<State>): unknown;
  removeItem(name: string): unknown;
};

/** What is known of the data under one name. Each read or removal starts a new one, so a late answer changes nothing. */
interface Access<State> {
  canWrite: boolean;
  /** The last state that had to wait. It is saved if the name turns out to hold nothing. */
  waiting?: Saved<State> | undefined;
}

/**
 * A storage for Zustand's `persist`, in place of `createJSONStorage`. It stores with `dehydrate`, leaves out functions,
 * and gives earlier plain JSON back unchanged. It never saves over data that it has not read, until that is cleared.
 * Every failure goes to `onError`, which is `console.error` by default. Where there is no storage it gives `undefined`.
 */
export function createOrderedStorage<State>(
  getStorage: () => TextStorage,
  options?: { readonly onError?: ((error: OrderedError) => void) | undefined },
): OrderedStorage<State> | undefined {
  const onError = optionalFunction(options?.onError, "onError") ?? ((error) => console.error(error));
  const storage = availableStorage(callable(getStorage, "getStorage"));
  if (!storage) return undefined;
  const accesses = new Map<string, Access<State>>();

  function report(cause: unknown, name: string, outcome: string): OrderedError {
    const isOurs = cause instanceof OrderedError;
    const problem = `${isOurs ? problemOf(cause) : String(cause)} (${JSON.stringify(name)} ${outcome})`;
    const error = new OrderedError(isOurs ? cause.code : "UNSUPPORTED_SOURCE", problem, {
      path: isOurs ? cause.path : undefined,
      cause,
    });
    onError(error);
    return error;
  }

  const write = (name: string, saved: Saved<State>): unknown =>
    attempt(
      () => storage.setItem(name, textOf(saved)),
      (cause) => void report(cause, name, "was not saved"),
    );

  /** Reads a name for the store, or only to see whether it holds anything. */
  const read = (
    name: string,
    waiting: Saved<State> | undefined,
    isForStore: boolean,
  ): Eventually<Saved<State> | null> => {
    const access: Access<State> = { canWrite: false, waiting };
    accesses.set(name, access);
    return attempt(
      () => storage.getItem(name),
      (cause) => {
        const error = report(cause, name, "could not be read, so nothing is saved until it is cleared");
        if (isForStore) throw error;
        return null;
      },
      (text) => {
        const saved = savedIn<State>(text);
        access.canWrite = isForStore || !saved;
        if (!saved && access.waiting && accesses.get(name) === access) write(name, access.waiting);
        access.waiting = undefined;
        return saved;
      },
    );
  };

  return {
    getItem: (name) => read(name, accesses.get(name)?.waiting, true),

    setItem(name, saved) {
      const access = accesses.get(name);
      // With `skipHydration`, a store can be set before it has asked for its data.
      if (!access) return read(name, saved, false);
      if (access.canWrite) return write(name, saved);
      access.waiting = saved;
      return undefined;
    },

    removeItem(name) {
      const couldWrite = accesses.get(name)?.canWrite ?? false;
      const access = { canWrite: true };
      accesses.set(name, access);
      return attempt(
        () => storage.removeItem(name),
        (cause) => {
          access.canWrite = couldWrite;
          report(cause, name, "was not cleared");
        },
      );
    },
  };
}

/** The storage, unless there is none, as on a server. */
function availableStorage(getStorage: () => TextStorage | null | undefined): TextStorage | undefined {
  let storage;
  try {
    storage = getStorage();
  } catch {
    return undefined;
  }
  return storage ?? undefined;
}

type Eventually<T> = T | Promise<T>;

/**
 * Calls the storage, passes its answer to `next`, and passes any failure to `recover`. A synchronous storage stays
 * synchronous, or a store would first render without its data.
 */
function attempt<R>(call: () => unknown, recover: (cause: unknown) => R, next?: (answer: unknown) => R): Eventually<R> {
  let answer: unknown;
  try {
    answer = call();
    if (!hasMethod(answer, "then")) return next?.(answer) as R;
  } catch (cause) {
    return recover(cause);
  }
  return Promise.resolve<unknown>(answer).then((value) => attempt(() => value, recover, next), recover);
}
