// Zustand's `persist` saves at every `set`, also after a failed load and before a slow one has reached the store.
// Either would put the initial state in the place of the user's data. So a name is only written to once the store has
// taken in what it held.

import { OrderedError } from "../../base/errors.js";
import { type Eventually, Queue, type Task } from "../../state/storage/journal/tasks.js";
import type { Saved } from "./saved.js";
import type { Saver } from "./savers.js";

/** Passes a failure and its outcome on to the program, and gives the error that it made of them. */
type Report = (cause: unknown, outcome: string) => OrderedError;

const UNREAD = "so nothing is saved until it is cleared";

/** Decides when the data of one name may be written to, and keeps the calls to the storage in order. */
export class Gate {
  readonly #saver: Saver;
  readonly #report: Report;
  readonly #queue = new Queue();
  #status: "unasked" | "closed" | "open" = "unasked";
  /** Stands for the load that the store is waiting for. Zustand ignores the answer to any earlier one. */
  #loading: object | undefined;
  /** The last state that was held back. It is saved if the name turns out to hold nothing. */
  #heldBack: Saved<unknown> | undefined;

  constructor(saver: Saver, report: Report) {
    this.#saver = saver;
    this.#report = report;
  }

  /** The stored data, for the store. */
  load(): Eventually<Saved<unknown> | null> {
    const load = (this.#loading = {});
    const answer = this.#queue.run(this.#load(load));
    const open = (): void => this.#endLoad(load, "open");
    if (answer instanceof Promise) return whenTakenIn(answer, open, (cause) => this.#failMigration(load, cause));
    open();
    return answer;
  }

  /** Saves a state, or holds it back. */
  save(saved: Saved<unknown>): Eventually<void> {
    if (this.#loading) this.#heldBack = saved;
    else return this.#queue.save(this.#save(saved));
  }

  /** Removes the data, and allows saving. */
  clear(): Eventually<void> {
    this.#loading = this.#heldBack = undefined;
    return this.#queue.run(this.#clear());
  }

  *#load(load: object): Task<Saved<unknown> | null> {
    this.#status = "closed";
    let saved;
    try {
      saved = yield* this.#saver.load();
    } catch (cause) {
      this.#endLoad(load, "closed");
      throw this.#report(cause, `could not be read, ${UNREAD}`);
    }
    if (saved || this.#loading !== load) return saved;
    const heldBack = this.#heldBack;
    this.#endLoad(load, "open");
    if (heldBack) void this.save(heldBack);
    return null;
  }

  #endLoad(load: object, status: "closed" | "open"): void {
    if (this.#loading !== load) return;
    this.#loading = undefined;
    this.#status = status;
    if (status === "open") this.#heldBack = undefined;
  }

  #failMigration(load: object, cause: unknown): void {
    if (this.#loading !== load) return;
    this.#endLoad(load, "closed");
    this.#report(cause, `could not be migrated, ${UNREAD}`);
  }

  *#save(saved: Saved<unknown>): Task<void> {
    if (this.#status === "unasked") yield* this.#look();
    if (this.#status !== "open") {
      // A state that came after the store had begun to load is newer than this one.
      if (!this.#loading || !this.#heldBack) this.#heldBack = saved;
      return;
    }
    try {
      yield* this.#saver.save(saved);
    } catch (cause) {
      this.#report(cause, "was not saved");
    }
  }

  /** After `skipHydration` or `setOptions`, a store can be set before it has asked for its data. */
  *#look(): Task<void> {
    this.#status = "closed";
    let saved;
    try {
      saved = yield* this.#saver.load();
    } catch (cause) {
      return void this.#report(cause, `could not be read, ${UNREAD}`);
    }
    // The store has asked meanwhile, and that load decides.
    if (this.#loading) return;
    if (!saved) return void (this.#status = "open");
    const problem = "the store has not loaded its stored data; call persist.rehydrate() or persist.clearStorage()";
    this.#report(new OrderedError("PATCH_CONFLICT", problem), "is not saved until then");
  }

  *#clear(): Task<void> {
    try {
      yield* this.#saver.clear();
      this.#status = "open";
    } catch (cause) {
      this.#report(cause, "was not cleared");
    }
  }
}

/**
 * Calls `open` just before Zustand puts a promised answer into the store. Zustand's first `then` migrates the answer,
 * which may take any time, and its second applies the result. So `open` follows the first, and gets there ahead of the
 * second, with no microtask between the two in which a `set` could run.
 */
function whenTakenIn<T>(answer: Promise<T>, open: () => void, fail: (cause: unknown) => void): Promise<T> {
  const then = answer.then.bind(answer);
  let isChained = false;
  // Any other caller, such as one that uses `await`, has the data as soon as it arrives.
  then(
    () => isChained || open(),
    () => {},
  );
  answer.then = (onAnswer, onFailure) => {
    const migrated = then(onAnswer, onFailure);
    if (isChained || onFailure) return migrated;
    isChained = true;
    migrated.then(open, fail);
    return migrated;
  };
  return answer;
}
