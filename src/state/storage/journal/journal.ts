import { OrderedError } from "../../../base/errors.js";
import { failure } from "../failure.js";
import { rehydrate } from "../rehydrate.js";
import { Keeper } from "./keeper.js";
import { checkName, checkStorage, Keys, type TextStorage } from "./keys.js";
import { type Eventually, Queue, type Task } from "./tasks.js";

// These are aliases because they are not public: TypeScript can write an alias out in a user's declaration file.
/** Saves the versions of one state. `Loaded` and `Done` are promises if the storage is asynchronous. */
type Journal<State, Loaded, Done> = {
  /** The state that was saved last, or `undefined`. Damaged or newer data throws as in `rehydrate`. O(n). */
  load(): Loaded;
  /**
   * Writes what the last save or load did not hold, and from time to time the whole state. It throws `PATCH_CONFLICT`
   * until the stored data has been loaded or cleared, and again once anything else has saved under the name.
   */
  save(state: State): Done;
  /** Removes every key of the journal. */
  clear(): Done;
};

type SyncStorage = Omit<TextStorage, "getItem"> & { getItem(name: string): string | null | undefined };

type AsyncStorage = Omit<TextStorage, "getItem"> & { getItem(name: string): PromiseLike<string | null | undefined> };

/**
 * Saves a state in a storage of texts, at a cost that follows the edit and not the state. It stores what `dehydrate`
 * can, under `name` and keys that start with `name` and `#journal:`. An object that it has saved is not read again.
 * Over an asynchronous storage, the methods give promises. They run in order, and saves that wait are combined.
 */
export function createJournal<State = unknown>(
  storage: AsyncStorage,
  name: string,
): Journal<State, Promise<State | undefined>, Promise<void>>;
/** Over a storage that reads at once and writes later, a method gives a promise if it has to wait for a write. */
export function createJournal<State = unknown>(
  storage: Omit<SyncStorage, "setItem"> & { setItem(name: string, text: string): PromiseLike<unknown> },
  name: string,
): Journal<State, Eventually<State | undefined>, Eventually<void>>;
/** Saves a state in a synchronous storage of texts, at a cost that follows the edit and not the state. */
export function createJournal<State = unknown>(
  storage: SyncStorage,
  name: string,
): Journal<State, State | undefined, void>;
/** Over a storage that may be either, a method gives a promise if any call that it makes does. */
export function createJournal<State = unknown>(
  storage: TextStorage,
  name: string,
): Journal<State, Eventually<State | undefined>, Eventually<void>>;
export function createJournal(storage: TextStorage, name: string): Journal<unknown, unknown, unknown> {
  const keeper = new Keeper(new Keys(checkStorage(storage), checkName(name)), { stateIn: rehydrate });
  const queue = new Queue();

  function* explained<T>(task: Task<T>, outcome: string): Task<T> {
    try {
      return yield* task;
    } catch (cause) {
      throw cause instanceof OrderedError ? cause : failure(cause, `${JSON.stringify(name)} ${outcome}`);
    }
  }

  return {
    load: () => queue.run(explained(keeper.load(), "could not be read")),
    save: (state) => queue.save(explained(keeper.save(state, keeper.nextSave()), "was not saved")),
    clear: () => queue.run(explained(keeper.clear(), "was not cleared")),
  };
}
