import { sameEntries } from "../core/changes.js";
import { fork, snapshot, type Store } from "../core/store.js";
import { OrderedError } from "../errors.js";
import { BEGIN_EDIT, Editor, END_EDIT } from "./editor.js";
import { replaceStore, STEADY_STORE, storeOf } from "./reader.js";

// A finished draft gets this as its store, so no method needs a check of its own.
const STALE_STORE = new Proxy({} as Store, {
  get() {
    throw new OrderedError("STALE_DRAFT", "this draft's batch has ended; use the map that batch returned");
  },
});

/** A map under edit. `OrderedMapDraft` documents it. */
export class Draft<K, V> extends Editor<K, V> {
  get size(): number {
    return storeOf(this).size;
  }

  protected [STEADY_STORE](): Store {
    return snapshot(storeOf(this));
  }

  [BEGIN_EDIT](): Store {
    return storeOf(this);
  }

  [END_EDIT](): this {
    return this;
  }
}

/** The store after a batch of edits, or `source` itself if they came to nothing. */
export function runBatch<K, V>(source: Store, edit: (draft: Draft<K, V>) => void): Store {
  const store = fork(source);
  const draft = new Draft<K, V>(store);
  try {
    edit(draft);
  } finally {
    replaceStore(draft, STALE_STORE);
  }
  return sameEntries(store, source, Object.is) ? source : store;
}
