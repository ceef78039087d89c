// With `serialize` and `deserialize` off, redux-persist hands its storage the slices themselves, as one record. The
// rule is the transform's: storage is never given less than it holds.

import { optionalFunction } from "../../../base/callbacks.js";
import { OrderedError } from "../../../base/errors.js";
import { type AnyRecord, kindOf } from "../../../base/kinds.js";
import { getOwn } from "../../../base/records.js";
import { equal } from "../../../map/equal.js";
import { isHistory } from "../../../state/history/history.js";
import { dehydrate } from "../../../state/storage/dehydrate.js";
import { failure } from "../../../state/storage/failure.js";
import { Keeper } from "../../../state/storage/journal/keeper.js";
import { checkStorage, Keys, type TextStorage } from "../../../state/storage/journal/keys.js";
import { type Dialect, parsed } from "../../../state/storage/journal/layout.js";
import { Queue, type Task } from "../../../state/storage/journal/tasks.js";
import { FORMAT, JOURNAL_VERSION } from "../../../state/storage/stored-format.js";
import { onGivenUp, PERSIST_KEY, versionIn } from "./loads.js";
import { checkNotSpread, fieldOutsideHistory, sliceIn, unsaved } from "./slices.js";

declare const console: { error(error: unknown): void };

// An alias, because it is not public: TypeScript can write an alias out in a user's declaration file.
/** The fields of a redux-persist config that make it save in a journal. */
type JournalConfig = {
  readonly storage: {
    getItem(name: string): Promise<unknown>;
    setItem(name: string, slices: unknown): Promise<void>;
    removeItem(name: string): Promise<void>;
  };
  readonly serialize: false;
  readonly deserialize: false;
};

/**
 * The fields to spread into a redux-persist config, in place of `storage` and `transforms`, so that it saves only what
 * has changed. What was saved with `persistTransform`, or with no transform, still opens. Every failure goes to
 * `onError`, which is `console.error` by default, and leaves the stored copy alone.
 */
export function persistJournal(
  storage: TextStorage,
  options?: { readonly onError?: ((error: OrderedError) => void) | undefined },
): JournalConfig {
  checkStorage(storage);
  const onError = optionalFunction(options?.onError, "onError") ?? ((error) => console.error(error));
  const journals = new Map<string, SliceJournal>();

  function journalOf(name: string): SliceJournal {
    if (!journals.has(name)) journals.set(name, new SliceJournal(new Keys(storage, name), onError));
    return journals.get(name)!;
  }

  return {
    storage: {
      getItem: async (name) => journalOf(name).load(),
      // redux-persist changes this object, and passes it again.
      setItem: async (name, slices) => journalOf(name).save({ ...(slices as AnyRecord) }),
      removeItem: async (name) => journalOf(name).clear(),
    },
    serialize: false,
    deserialize: false,
  };
}

// A store with `persistTransform` keeps a record only if it finds its own slices in it, and sees that they are newer.
const NEWER_SLICE = /* @__PURE__ */ JSON.stringify({ format: FORMAT, version: JOURNAL_VERSION, parts: null });

/** redux-persist's record has a JSON text for each key. A journal's has the head in the place of `_persist`. */
const RECORD: Dialect = {
  stateIn(record) {
    const isRecord =
      kindOf(record) === "record" && Object.values(record as object).every((text) => typeof text === "string");
    if (!isRecord) throw new OrderedError("SYNTAX", "the stored data is damaged, or is not from redux-persist");
    const texts = Object.entries(record as Record<string, string>);
    return Object.fromEntries(texts.map(([key, text]) => [key, sliceIn(parsed(text))]));
  },
  wrap(head, slices) {
    const keys = Object.keys(slices as AnyRecord).filter((key) => key !== PERSIST_KEY);
    return JSON.stringify({ ...Object.fromEntries(keys.map((key) => [key, NEWER_SLICE])), [PERSIST_KEY]: head });
  },
  unwrap(record) {
    const head = getOwn(Object(record) as object, PERSIST_KEY);
    return typeof head === "string" ? parsed(head) : undefined;
  },
};

/** A slice that cannot be stored, and why. */
interface Fault {
  readonly slice: unknown;
  readonly cause: unknown;
}

/** Saves the slices of one `persistReducer`. */
class SliceJournal {
  readonly #name: string;
  readonly #keeper: Keeper;
  readonly #queue = new Queue();
  readonly #onError: (error: OrderedError) => void;
  #status: "unreadable" | "given up" | "just loaded" | "saving" = "saving";
  /** The last good copy of each slice. */
  #copies: AnyRecord = {};
  #loadedFields = new Map<string, string | undefined>();
  #faults = new Map<string, Fault>();

  constructor(keys: Keys, onError: (error: OrderedError) => void) {
    this.#name = JSON.stringify(keys.head);
    this.#keeper = new Keeper(keys, RECORD);
    this.#onError = onError;
  }

  load(): unknown {
    return this.#queue.run(this.#load());
  }

  save(slices: AnyRecord): void | Promise<void> {
    return this.#queue.save(this.#save(slices, this.#keeper.nextSave()));
  }

  clear(): void | Promise<void> {
    return this.#queue.run(this.#clear());
  }

  *#load(): Task<unknown> {
    let slices;
    try {
      slices = (yield* this.#keeper.load()) as AnyRecord | undefined;
    } catch (cause) {
      const error = failure(cause, `${this.#name} could not be read, so nothing is saved until it is purged`);
      this.#status = "unreadable";
      onGivenUp.set(error, () => {
        if (this.#status === "unreadable") this.#status = "given up";
      });
      this.#onError(error);
      throw error;
    }
    this.#start(slices ?? {});
    return slices;
  }

  *#clear(): Task<void> {
    try {
      yield* this.#keeper.clear();
    } catch (cause) {
      const error = failure(cause, `${this.#name} was not cleared`);
      this.#onError(error);
      throw error;
    }
    this.#start({});
  }

  #start(slices: AnyRecord): void {
    this.#status = "just loaded";
    this.#copies = slices;
    this.#loadedFields = new Map(Object.entries(slices).map(([key, slice]) => [key, fieldOutsideHistory(slice)]));
  }

  *#save(slices: AnyRecord, number: number): Task<void> {
    if (this.#status === "unreadable") return;
    if (this.#status === "given up") yield* this.#clear();
    const isEcho = this.#status === "just loaded";
    this.#status = "saving";
    const reported = this.#faults;
    this.#faults = this.#knownFaults(slices);
    try {
      // redux-persist saves what it has just loaded, and two tabs that follow each other would never stop.
      if (!isEcho || !equal(this.#copies, slices)) yield* this.#saveStorable(slices, number);
    } catch (cause) {
      const error = failure(cause, `${this.#name} was not saved`);
      this.#onError(error);
      // As without a journal, the storage's own failures reach redux-persist's `writeFailHandler`.
      if (!(cause instanceof OrderedError)) throw error;
    }
    const outcome = this.#canMix(slices) ? "the last good copy stays in storage" : "nothing is saved until it can be";
    for (const [key, { cause }] of this.#faults) if (!reported.has(key)) this.#onError(unsaved(cause, key, outcome));
  }

  /** The faults that show without trying to store the slices. */
  #knownFaults(slices: AnyRecord): Map<string, Fault> {
    const faults = new Map<string, Fault>();
    for (const [key, slice] of Object.entries(slices)) {
      const earlier = this.#faults.get(key);
      if (earlier && earlier.slice === slice) faults.set(key, earlier);
      try {
        checkNotSpread(slice, key, slices, this.#loadedFields.get(key));
      } catch (cause) {
        faults.set(key, { slice, cause });
      }
    }
    return faults;
  }

  /** Saves the slices, with the last good copy in the place of each that cannot be stored. */
  *#saveStorable(slices: AnyRecord, number: number): Task<void> {
    while (this.#faults.size === 0 || this.#canMix(slices)) {
      const keys = Object.keys(slices).filter((key) => !this.#faults.has(key) || Object.hasOwn(this.#copies, key));
      const record = Object.fromEntries(keys.map((key) => [key, (this.#faults.has(key) ? this.#copies : slices)[key]]));
      try {
        yield* this.#keeper.save(record, number);
        this.#copies = record;
        return;
      } catch (error) {
        if (!this.#findsFault(record)) throw error;
      }
    }
  }

  /** Notes the new slices that cannot be stored, and says whether there are any. */
  #findsFault(slices: AnyRecord): boolean {
    const countBefore = this.#faults.size;
    for (const [key, slice] of Object.entries(slices)) {
      try {
        if (slice !== this.#copies[key]) dehydrate(slice);
      } catch (cause) {
        this.#faults.set(key, { slice, cause });
      }
    }
    return this.#faults.size > countBefore;
  }

  /** Whether old copies may stand beside new slices. Not after a migration, nor among the keys of one history. */
  #canMix(slices: AnyRecord): boolean {
    if (isHistory(slices)) return false;
    const isMigrated = versionIn(this.#copies[PERSIST_KEY]) !== versionIn(slices[PERSIST_KEY]);
    return !isMigrated || [...this.#faults.keys()].every((key) => !Object.hasOwn(this.#copies, key));
  }
}
