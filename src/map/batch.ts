import { OrderedError } from "../base/errors.js";
import { sameEntries } from "./core/changes.js";
import { fork, snapshot, type Store } from "./core/store.js";
import { BEGIN_EDIT, Editor, END_EDIT } from "./editor.js";
import { STEADY_STORE, STORE } from "./reader.js";

/** A map under edit. `OrderedMapDraft` documents it. */
export class BatchDraft<K, V> extends Editor<K, V> {
  // The store that the batch writes to, until it ends.
  #store: Store | undefined;

  /** The store after a batch of edits, or `source` itself if they came to nothing. */
  static run<K, V>(source: Store, edit: (draft: BatchDraft<K, V>) => void): Store {
    const draft = new BatchDraft<K, V>();
    const store = (draft.#store = fork(source));
    try {
      edit(draft);
    } finally {
      draft.#store = undefined;
    }
    return sameEntries(store, source, Object.is) ? source : store;
  }

  get [STORE](): Store {
    if (this.#store) return this.#store;
    throw new OrderedError("STALE_DRAFT", "this draft's batch has ended; use the map that batch returned");
  }

  get size(): number {
    return this[STORE].size;
  }

  [STEADY_STORE](): Store {
    return snapshot(this[STORE]);
  }

  [BEGIN_EDIT](): Store {
    return this[STORE];
  }

  [END_EDIT](): this {
    return this;
  }
}
