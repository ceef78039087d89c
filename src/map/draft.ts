import { sameEntries } from "../core/changes.js";
import { fork, snapshot, type Store } from "../core/store.js";
import { OrderedError } from "../errors.js";
import { BEGIN_EDIT, Editor, END_EDIT } from "./editor.js";
import { STEADY_STORE, STORE } from "./reader.js";

/** The store that a batch writes to, until it ends. */
interface Session {
  store: Store | undefined;
}

/** A map under edit. `OrderedMapDraft` documents it. */
export class Draft<K, V> extends Editor<K, V> {
  readonly #session: Session;

  constructor(session: Session) {
    super();
    this.#session = session;
  }

  get [STORE](): Store {
    const { store } = this.#session;
    if (store) return store;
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

/** The store after a batch of edits, or `source` itself if they came to nothing. */
export function runBatch<K, V>(source: Store, edit: (draft: Draft<K, V>) => void): Store {
  const store = fork(source);
  const session: Session = { store };
  try {
    edit(new Draft(session));
  } finally {
    session.store = undefined;
  }
  return sameEntries(store, source, Object.is) ? source : store;
}
