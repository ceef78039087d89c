import { callable } from "../base/callbacks.js";
import { describe } from "../base/describe.js";
import { OrderedError } from "../base/errors.js";
import { sameEntries } from "./core/changes.js";
import { insertEntry, rekeyEntry, removeEntry, writeValue } from "./core/edit.js";
import { soleSlot } from "./core/filing.js";
import { hintFor } from "./core/hints.js";
import { findSlot, hashFor, keyInSlot, likelySlot, pageHolding, valueInSlot } from "./core/lookup.js";
import { NONE } from "./core/node.js";
import { valueIn, withinPage } from "./core/page.js";
import { indexOfSlot } from "./core/positions.js";
import type { Store } from "./core/store.js";
import { clampIndex, resolveIndex } from "./indexes.js";
import { pickAll } from "./picks.js";
import { entryAt, indexOfKey, Reader, storeOf } from "./reader.js";
import { placeEntries, removeKey } from "./selections.js";
import { listOfKeys, storeOfPairs } from "./sources.js";
import type { Entry } from "./types.js";

/** Names the method that gives the store to write an edit to. */
export const BEGIN_EDIT = Symbol();

/** Names the method that turns that store into the edit's result. */
export const END_EDIT = Symbol();

/**
 * The edits that a map and its draft share. `Edits` documents them. A map writes to a fork and
 * wraps it; a draft writes to its own store. Each edit makes all its checks before it begins to write.
 */
export abstract class Editor<K, V> extends Reader<K, V> {
  abstract [BEGIN_EDIT](): Store;
  abstract [END_EDIT](store: Store): this;

  set(key: K, value: V): this {
    const current = storeOf(this);
    let slot = hintFor(current.hints, key);
    let page = pageHolding(current, slot, key);
    if (page === undefined) {
      const hash = hashFor(current, key);
      slot = likelySlot(current, key, hash);
      page = pageHolding(current, slot, key);
      if (page === undefined) return add(this, current.size, key, value, hash);
    }
    const old = valueIn(page, withinPage(slot));
    // `Object.is` is a call into the engine, which most writes can do without.
    if ((old === value || old !== old) && Object.is(old, value)) return this;
    const store = this[BEGIN_EDIT]();
    writeValue(store, slot, page, value);
    return this[END_EDIT](store);
  }

  update(key: K, change: (value: V) => V, ...initial: [V?]): this {
    callable(change);
    const slot = findSlot(storeOf(this), key);
    if (slot === NONE && initial.length === 0) return this;
    // `change` may edit a draft, so the slot cannot be trusted afterwards.
    return this.set(key, change((slot === NONE ? initial[0] : valueInSlot(storeOf(this), slot)) as V));
  }

  replace(old: K, next: K, value: V): this {
    const current = storeOf(this);
    const oldHash = hashFor(current, old);
    const nextHash = hashFor(current, next);
    let oldSlot = findSlot(current, old, oldHash);
    const nextSlot = findSlot(current, next, nextHash);
    if (oldSlot === NONE) return this.insertAt(-1, next, value);
    if (oldSlot === nextSlot) return this.set(old, value);

    const store = this[BEGIN_EDIT]();
    if (nextSlot !== NONE) {
      removeEntry(store, nextSlot, nextHash, false);
      oldSlot = findSlot(store, old, oldHash);
    }
    rekeyEntry(store, oldSlot, oldHash, next, value, nextHash);
    return this[END_EDIT](store);
  }

  rename(old: K, next: K): this {
    const current = storeOf(this);
    const oldSlot = findSlot(current, old);
    if (oldSlot === NONE) return this;
    const nextSlot = findSlot(current, next);
    if (nextSlot !== NONE && nextSlot !== oldSlot) {
      const problem = `cannot rename ${describe(old)} to ${describe(next)}, which another entry has`;
      throw new OrderedError("DUPLICATE_KEY", problem, { path: [next] });
    }
    return this.replace(old, next, valueInSlot(current, oldSlot) as V);
  }

  delete(key: K): this {
    const current = storeOf(this);
    const hash = hashFor(current, key);
    const sole = soleSlot(current, hash);
    const slot = pageHolding(current, sole, key) ? sole : findSlot(current, key, hash);
    if (slot === NONE) return this;
    const store = this[BEGIN_EDIT]();
    removeEntry(store, slot, hash, slot === sole);
    return this[END_EDIT](store);
  }

  insertAt(index: number, key: K, value: V): this {
    const current = storeOf(this);
    const hash = hashFor(current, key);
    const slot = findSlot(current, key, hash);
    const size = slot === NONE ? current.size + 1 : current.size;
    const target = clampIndex(index, size, size - 1);
    if (slot === NONE) return add(this, target, key, value, hash);
    if (indexOfSlot(current, slot) === target) return this.set(key, value);

    const stored = keyInSlot(current, slot);
    const store = this[BEGIN_EDIT]();
    removeEntry(store, slot, hash, false);
    insertEntry(store, target, stored, value, hash);
    return this[END_EDIT](store);
  }

  prepend(key: K, value: V): this {
    storeOf(this);
    return this.insertAt(0, key, value);
  }

  insertBefore(key: K, value: V, anchor: K): this {
    const index = indexBeside(storeOf(this), key, anchor, 0);
    return this.insertAt(index, key, value);
  }

  insertAfter(key: K, value: V, anchor: K): this {
    const index = indexBeside(storeOf(this), key, anchor, 1);
    return this.insertAt(index, key, value);
  }

  move(key: K, index: number): this {
    resolveIndex(index, 0);
    const slot = findSlot(storeOf(this), key);
    return slot === NONE ? this : this.insertAt(index, key, valueInSlot(storeOf(this), slot) as V);
  }

  moveBefore(key: K, anchor: K): this {
    const store = storeOf(this);
    return this.has(key) ? this.move(key, indexBeside(store, key, anchor, 0)) : this;
  }

  moveAfter(key: K, anchor: K): this {
    const store = storeOf(this);
    return this.has(key) ? this.move(key, indexBeside(store, key, anchor, 1)) : this;
  }

  deleteAll(keys: Iterable<K>): this {
    const list = listOfKeys(keys);
    return editMany(this, (store) => list.forEach((key) => removeKey(store, key)));
  }

  insertAll(index: number, entries: Iterable<Entry<K, V>>): this {
    resolveIndex(index, 0);
    const picks = pickAll(storeOfPairs(entries));
    return editMany(this, (store) => placeEntries(store, index, picks));
  }

  moveAll(keys: Iterable<K>, index: number): this {
    const store = storeOf(this);
    const entries = listOfKeys(keys)
      .map((key) => indexOfKey(store, key))
      .filter((at) => at >= 0)
      .sort((a, b) => a - b)
      .map((at) => entryAt<K, V>(store, at)!);
    return this.insertAll(index, entries);
  }
}

// These are functions because private methods would cost every version a hidden field.

function add<E extends Editor<unknown, unknown>>(
  editor: E,
  index: number,
  key: unknown,
  value: unknown,
  hash: number,
): E {
  const store = editor[BEGIN_EDIT]();
  insertEntry(store, index, key, value, hash);
  return editor[END_EDIT](store);
}

/** Runs an edit that may come to nothing, which shows only afterwards. */
function editMany<E extends Editor<unknown, unknown>>(editor: E, edit: (store: Store) => void): E {
  const before = storeOf(editor);
  const store = editor[BEGIN_EDIT]();
  edit(store);
  return sameEntries(store, before, Object.is) ? editor : editor[END_EDIT](store);
}

/** The index that `key` has once it stands before (`side` 0) or after (`side` 1) the anchor. */
function indexBeside(store: Store, key: unknown, anchor: unknown, side: 0 | 1): number {
  const anchorIndex = indexOfKey(store, anchor);
  if (anchorIndex < 0) {
    throw new OrderedError("KEY_NOT_FOUND", `the anchor ${describe(anchor)} is not in the map`, { path: [anchor] });
  }
  const index = indexOfKey(store, key);
  if (index === anchorIndex) return index;
  return anchorIndex + side - (index >= 0 && index < anchorIndex ? 1 : 0);
}
