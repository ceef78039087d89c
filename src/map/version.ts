import { callable } from "../base/callbacks.js";
import { show } from "../base/describe.js";
import { MAP_BRAND } from "../base/kinds.js";
import { inKeyOrder } from "../base/records.js";
import { BatchDraft } from "./batch.js";
import { contentsOf } from "./contents.js";
import { transformValues } from "./core/edit.js";
import { EMPTY_STORE, fork, type Store } from "./core/store.js";
import { BEGIN_EDIT, Editor, END_EDIT } from "./editor.js";
import { equal } from "./equal.js";
import { hashCodesOf } from "./hash-code.js";
import { boundsOf } from "./indexes.js";
import { compareRanks, rankOf } from "./order.js";
import { filterStore, groupStore, partitionStore, rekeyStore, sortStore } from "./pipelines.js";
import { STEADY_STORE, STORE, storeOf } from "./reader.js";
import { sliceStore } from "./rearrange.js";
import { forEachPair, storeOfPairs } from "./sources.js";
import type { Entry } from "./types.js";

const NAME = "OrderedMap";
const DIGIT_NINE = 57;

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type --
   Every edit makes a version, and V8 is slow at `super()` calls, or even fails to compile them. So the class
   inherits by its prototype alone, and this interface tells TypeScript. */
export interface Version<K, V> extends Editor<K, V> {}

/** One immutable version. The `OrderedMap` interface documents it. */
export class Version<K, V> {
  declare readonly size: number;
  declare readonly contents: object;
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
    this.size = store.size;
    this.contents = contentsOf(this);
  }

  get [STORE](): Store | undefined {
    return #store in this ? this.#store : undefined;
  }

  [STEADY_STORE](): Store {
    return this.#store;
  }

  [BEGIN_EDIT](): Store {
    return fork(this.#store);
  }

  [END_EDIT](store: Store): this {
    return new Version(store) as this;
  }

  clear(): Version<K, V> {
    return storeOf(this).size === 0 ? this : wrap(EMPTY_STORE);
  }

  batch(edit: (draft: BatchDraft<K, V>) => void): Version<K, V> {
    return derive(this, BatchDraft.run(storeOf(this), callable(edit)));
  }

  mapValues<W>(transform: (value: V, key: K) => W): Version<K, W> {
    return derive(this, transformValues(storeOf(this), callable(transform)));
  }

  mapKeys<L>(transform: (key: K, value: V) => L): Version<L, V> {
    return derive(this, rekeyStore(storeOf(this), callable(transform)));
  }

  filter(test: (value: V, key: K) => unknown): Version<K, V> {
    return derive(this, filterStore(storeOf(this), callable(test)));
  }

  partition(test: (value: V, key: K) => unknown): Version<K, V>[] {
    return partitionStore(storeOf(this), callable(test)).map((store) => derive(this, store));
  }

  groupBy<G>(groupOf: (value: V, key: K) => G): Version<G, Version<K, V>> {
    return wrap(groupStore(storeOf(this), callable(groupOf), (store) => derive(this, store)));
  }

  slice(start?: number, end?: number): Version<K, V> {
    const store = storeOf(this);
    return derive(this, sliceStore(store, ...boundsOf({ start, end }, store.size)));
  }

  reverse(): Version<K, V> {
    return storeOf(this).size < 2 ? this : wrap(storeOfPairs(this.entries({ reverse: true })));
  }

  sort(compare: (a: Entry<K, V>, b: Entry<K, V>) => number): Version<K, V> {
    return derive(
      this,
      sortStore(storeOf(this), (value: V, key: K) => [key, value] as const, callable(compare)),
    );
  }

  sortBy<T>(select: (value: V, key: K) => T, compare?: (a: T, b: T) => number): Version<K, V> {
    callable(select);
    return derive(
      this,
      compare === undefined
        ? sortStore(storeOf(this), (value: V, key: K) => rankOf(select(value, key)), compareRanks)
        : sortStore(storeOf(this), select, callable(compare)),
    );
  }

  merge(...sources: Iterable<Entry<K, V>>[]): Version<K, V> {
    storeOf(this);
    return this.batch((draft) => {
      for (const source of sources) forEachPair(source, (key, value) => draft.set(key, value));
    });
  }

  mergeWith(resolve: (mine: V, theirs: V, key: K) => V, source: Iterable<Entry<K, V>>): Version<K, V> {
    storeOf(this);
    callable(resolve);
    return this.batch((draft) => {
      forEachPair(source, (key, value) =>
        draft.set(key, draft.has(key) ? resolve(draft.get(key) as V, value, key) : value),
      );
    });
  }

  equals(other: unknown): boolean {
    storeOf(this);
    return equal(this, other);
  }

  hashCode(): number {
    storeOf(this);
    return hashCodesOf([this], false)[0];
  }

  toJSON(): Record<string, V> {
    storeOf(this);
    const record = this.toObject();
    // Reading a large object's keys back is slow, and only an integer-like key can be out of its place.
    for (const key of this.keys())
      if (typeof key !== "string" || key.charCodeAt(0) <= DIGIT_NINE) return inKeyOrder(record, this.keys());
    return record;
  }

  toString(): string {
    storeOf(this);
    return show(this);
  }

  // Without a `valueOf` of its own, fast-deep-equal would compare maps by `toString`, which leaves details out.
  valueOf(): this {
    return this;
  }

  // Node prints what this gives in the map's stead, with its own colours, depth limit and cycle check.
  [Symbol.for("nodejs.util.inspect.custom")](): Map<K, V> {
    return new Inspected(this);
  }
}

Object.setPrototypeOf(Version.prototype, Editor.prototype);

class Inspected<K, V> extends Map<K, V> {}

// Vue leaves alone an object with a tag of its own. Behind its Proxy, private fields would throw.
for (const type of [Version, Inspected]) {
  Object.defineProperty(type, "name", { value: NAME });
  Object.defineProperty(type.prototype, Symbol.toStringTag, { value: NAME });
}
Object.defineProperty(Version.prototype, MAP_BRAND, { value: true });

// Every program shares it, so nothing may be left on it.
const EMPTY = new Version(EMPTY_STORE);
Object.freeze(EMPTY);

/** The version of a store that no edit will write to again. */
export function wrap<K, V>(store: Store): Version<K, V> {
  return store.size === 0 ? (EMPTY as Version<K, V>) : new Version(store);
}

/** The map of a store made from `source`: `source` itself if the store is its own. */
function derive<K, V>(source: Version<unknown, unknown>, store: Store): Version<K, V> {
  return store === source[STORE] ? (source as Version<K, V>) : wrap(store);
}
