// The two ways to store what Zustand saves: as one text, or in a journal. Each opens both, and plain JSON too. The
// whole of `{ state, version }` is stored, so that the checksum covers the version too. This is a stored format.

import { OrderedError } from "../../base/errors.js";
import { kindOf } from "../../base/kinds.js";
import { dehydrate } from "../../state/storage/dehydrate.js";
import { Keeper } from "../../state/storage/journal/keeper.js";
import type { Keys } from "../../state/storage/journal/keys.js";
import { parsed, readName } from "../../state/storage/journal/layout.js";
import type { Task } from "../../state/storage/journal/tasks.js";
import { isDehydrated, rehydrate } from "../../state/storage/rehydrate.js";
import { isSame, type Saved, withoutActions, withoutFunctions } from "./saved.js";

/** Stores the data of one name. It does not write a state that equals what it last read or wrote. */
export interface Saver {
  load(): Task<Saved<unknown> | null>;
  save(saved: Saved<unknown>): Task<void>;
  clear(): Task<void>;
}

/** Saves the whole state at each change, so it also sees a value that was changed in place. */
export function textSaver(keys: Keys): Saver {
  let last: { readonly text: string; readonly wasRead: boolean } | undefined;

  /** Another tab may have made a journal at any time. After a save, one read shows that there is none. */
  function* removeJournal(isThorough: boolean): Task<void> {
    try {
      if (isThorough || (yield* keys.read(keys.whole)) !== null) yield* keys.removeFurtherKeys();
    } catch {
      // A storage without journals may know no other key. If there is a journal, the next save tries again.
    }
  }

  return {
    *load() {
      last = undefined;
      const found = yield* readName(keys, { stateIn: savedIn });
      const saved = checked(found?.state ?? null);
      // A text is a copy that no change in place can reach.
      if (found && saved) last = { text: found.journal ? textOf(saved) : found.text, wasRead: true };
      return saved;
    },

    *save(given) {
      const saved = withoutFunctions(given, new WeakSet());
      const text = textOf(saved);
      // Equal states have one text as a rule, but not if another program or release wrote the first.
      const isStored = text === last?.text || (last?.wasRead && isSame(savedIn(parsed(last.text))!, saved));
      if (!isStored) {
        last = undefined;
        yield keys.storage.setItem(keys.head, text);
        yield* removeJournal(false);
      }
      last = { text, wasRead: false };
    },

    *clear() {
      last = undefined;
      yield keys.storage.removeItem(keys.head);
      yield* removeJournal(true);
    },
  };
}

/** Saves what has changed. */
export function journalSaver(keys: Keys): Saver {
  const keeper = new Keeper(keys, { stateIn: savedIn });
  /** It is set once the state has had a function below its top level. Until then, nothing looks for one there. */
  let cleanParts: WeakSet<object> | undefined;

  function* store(saved: Saved<unknown>): Task<void> {
    const last = keeper.stored?.state as Saved<unknown> | null | undefined;
    if (!last || !isSame(last, saved)) yield* keeper.save(saved, keeper.nextSave());
  }

  return {
    *load() {
      return checked((yield* keeper.load()) ?? null);
    },

    *save(given) {
      if (cleanParts) return yield* store(withoutFunctions(given, cleanParts));
      try {
        yield* store(withoutActions(given));
      } catch (error) {
        const isUnstorable = error instanceof OrderedError && error.code === "UNSUPPORTED_SOURCE";
        if (!isUnstorable) throw error;
        cleanParts = new WeakSet();
        yield* store(withoutFunctions(given, cleanParts));
      }
    },

    clear: () => keeper.clear(),
  };
}

const textOf = (saved: Saved<unknown>): string => JSON.stringify(dehydrate(saved));

function savedIn(data: unknown): Saved<unknown> | null {
  return checked(isDehydrated(data) ? rehydrate(data) : data);
}

function checked(saved: unknown): Saved<unknown> | null {
  if (saved === null || (kindOf(saved) === "record" && "state" in (saved as object)))
    return saved as Saved<unknown> | null;
  throw new OrderedError("SYNTAX", "the stored data is damaged, or is not from a Zustand store: it has no state");
}
