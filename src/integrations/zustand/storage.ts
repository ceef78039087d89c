import { callable, optionalFunction } from "../../base/callbacks.js";
import type { OrderedError } from "../../base/errors.js";
import { failure } from "../../state/storage/failure.js";
import { Keys, type TextStorage } from "../../state/storage/journal/keys.js";
import { Gate } from "./gate.js";
import type { Saved } from "./saved.js";
import { journalSaver, textSaver } from "./savers.js";

declare const console: { error(error: unknown): void };

// An alias, because it is not public: TypeScript can write an alias out in a user's declaration file.
/** The `storage` option of Zustand's `persist`. */
type OrderedStorage<State> = {
  getItem(name: string): Saved<State> | null | Promise<Saved<State> | null>;
  setItem(name: string, saved: Saved<State>): unknown;
  removeItem(name: string): unknown;
};

/**
 * A storage for Zustand's `persist`, in place of `createJSONStorage`. It stores with `dehydrate`, or with `journal` only
 * what has changed. It leaves out functions, and gives earlier plain JSON back unchanged. It never saves over data that
 * the store has not taken in, until that is cleared. Every failure goes to `onError`, which is `console.error` by
 * default. Where there is no storage it gives `undefined`.
 */
export function createOrderedStorage<State>(
  getStorage: () => TextStorage,
  options?: {
    readonly onError?: ((error: OrderedError) => void) | undefined;
    readonly journal?: boolean | undefined;
  },
): OrderedStorage<State> | undefined {
  const onError = optionalFunction(options?.onError, "onError") ?? ((error) => console.error(error));
  const storage = availableStorage(callable(getStorage, "getStorage"));
  if (!storage) return undefined;
  const gates = new Map<string, Gate>();

  const gateOf = (name: string): Gate => {
    if (gates.has(name)) return gates.get(name)!;
    const keys = new Keys(storage, name);
    const gate = new Gate(options?.journal ? journalSaver(keys) : textSaver(keys), (cause, outcome) => {
      const error = failure(cause, `${JSON.stringify(name)} ${outcome}`);
      onError(error);
      return error;
    });
    gates.set(name, gate);
    return gate;
  };

  return {
    getItem: (name) => gateOf(name).load() as ReturnType<OrderedStorage<State>["getItem"]>,
    setItem: (name, saved) => gateOf(name).save(saved),
    removeItem: (name) => gateOf(name).clear(),
  };
}

/** The storage, unless there is none, as on a server. */
function availableStorage(getStorage: () => TextStorage | null | undefined): TextStorage | undefined {
  try {
    return getStorage() ?? undefined;
  } catch {
    return undefined;
  }
}
