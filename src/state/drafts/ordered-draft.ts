// The draft of an ordered map. A map is cheap to edit and needs no copy, so the draft just holds its latest version.

import { callable } from "../../base/callbacks.js";
import { currentOf, DRAFT } from "../../base/drafts.js";
import { MAP_BRAND } from "../../base/kinds.js";
import { OrderedMap } from "../../map/ordered-map.js";
import { sameEntriesBy } from "../../map/sharing.js";
import { forEachPair, listOfKeys } from "../../map/sources.js";
import type { Entry, IndexWindow } from "../../map/types.js";
import { DraftState, INSPECT, type Resolve, type Provenance } from "./state.js";

type Version = OrderedMap<unknown, unknown>;
type Pair = [key: unknown, value: unknown];
type Pairs = Iterable<Entry<unknown, unknown>>;
type Visit<R = unknown> = (value: unknown, key: unknown) => R;

/** The state of an ordered map's draft. */
export class OrderedState extends DraftState<Version> {
  constructor(base: Version, provenance: Provenance) {
    super(base, provenance);
    this.draft = new OrderedDraft(this);
  }

  /** The key as the map holds it. Keys that compare by value can be equal without being one object. */
  storedKey(key: unknown): unknown {
    const index = typeof key === "object" ? this.latest.indexOf(key) : -1;
    return index < 0 ? key : this.latest.keyAt(index);
  }

  assemble(resolve: Resolve): Version {
    const { base, latest } = this;
    const { isEdited } = this;
    const changed: Pair[] = [];
    this.touched?.forEach((child, key) => {
      if (child?.isPristine) return;
      const member = isEdited ? latest.get(key) : child!.origin;
      const value = isEdited ? this.resolved(this.storedKey(key), member, resolve) : resolve(child, key);
      if (!Object.is(value, member)) changed.push([key, value]);
    });
    const result = changed.length === 1 ? latest.set(...changed[0]) : latest.merge(changed);
    return latest !== base && sameEntriesBy(result, base, Object.is) ? base : result;
  }

  protected copyOf(map: Version): Version {
    return map;
  }

  protected baseMember(key: unknown): unknown {
    return this.base.get(key);
  }
}

/** Has each method of `OrderedMap`, which documents them. A draft that is used as a key stands for its value so far. */
class OrderedDraft implements Record<keyof Version, unknown> {
  readonly #state: OrderedState;

  constructor(state: OrderedState) {
    this.#state = state;
    // So that `draft.cards[id] = card` throws.
    Object.freeze(this);
  }

  get [DRAFT](): OrderedState {
    return this.#state;
  }

  get [MAP_BRAND](): true {
    return true;
  }

  // Reads of keys and places.

  get size(): number {
    return this.#state.latest.size;
  }

  get isEmpty(): boolean {
    return this.size === 0;
  }

  has(key: unknown): boolean {
    return this.#state.latest.has(currentOf(key));
  }

  indexOf(key: unknown): number {
    return this.#state.latest.indexOf(currentOf(key));
  }

  keyAt(index: number): unknown {
    return this.#state.latest.keyAt(index);
  }

  keyBefore(key: unknown): unknown {
    return this.#state.latest.keyBefore(currentOf(key));
  }

  keyAfter(key: unknown): unknown {
    return this.#state.latest.keyAfter(currentOf(key));
  }

  keys(window?: IndexWindow): Iterable<unknown> {
    return this.#state.latest.keys(window);
  }

  // Reads of values, which give drafts.

  get(given: unknown): unknown {
    const key = this.#state.storedKey(currentOf(given));
    return this.#state.read(key, this.#state.latest.get(key));
  }

  at(index: number): Pair | undefined {
    const entry = this.#state.latest.at(index);
    return entry && [entry[0], this.#state.read(...entry)];
  }

  first(): Pair | undefined {
    return this.at(0);
  }

  last(): Pair | undefined {
    return this.at(-1);
  }

  values(window?: IndexWindow): Iterable<unknown> {
    return this.#iterate(window, (value) => value);
  }

  entries(window?: IndexWindow): Iterable<Pair> {
    return this.#iterate(window, (value, key) => [key, value]);
  }

  [Symbol.iterator](): Iterator<Pair> {
    return this.#iterate(undefined, (value, key) => [key, value]);
  }

  forEach(visit: Visit): void {
    this.#state.latest.forEach(this.#drafting(visit));
  }

  find(test: Visit): Pair | undefined {
    callable(test);
    for (const entry of this) if (test(entry[1], entry[0])) return entry;
    return undefined;
  }

  bisect(test: Visit): number {
    return this.#state.latest.bisect(this.#drafting(test));
  }

  some(test: Visit): boolean {
    return this.#state.latest.some(this.#drafting(test));
  }

  every(test: Visit): boolean {
    return this.#state.latest.every(this.#drafting(test));
  }

  reduce(...args: Parameters<Version["reduce"]>): unknown {
    return this.#withDrafts().reduce(...args);
  }

  // Edits, which change the draft and give it back.

  set(key: unknown, value: unknown): this {
    return this.#put(key, value, (map, ...entry) => map.set(...entry));
  }

  update(key: unknown, change: (value: unknown) => unknown, ...initial: [unknown?]): this {
    callable(change);
    if (this.has(key)) return this.set(key, change(this.get(key)));
    // `change` may write to what it is given, so it must get a draft of the initial value too.
    return initial.length === 0 ? this.#edit((map) => map) : this.set(key, change(this.#state.added(initial[0])));
  }

  replace(old: unknown, next: unknown, value: unknown): this {
    return this.#put(next, value, (map, ...entry) => map.replace(currentOf(old), ...entry));
  }

  rename(old: unknown, next: unknown): this {
    if (!this.has(old)) return this.#edit((map) => map);
    return this.#put(next, this.get(old), (map, key) => map.rename(currentOf(old), key));
  }

  insertAt(index: number, key: unknown, value: unknown): this {
    return this.#put(key, value, (map, ...entry) => map.insertAt(index, ...entry));
  }

  prepend(key: unknown, value: unknown): this {
    return this.insertAt(0, key, value);
  }

  insertBefore(key: unknown, value: unknown, anchor: unknown): this {
    return this.#put(key, value, (map, ...entry) => map.insertBefore(...entry, currentOf(anchor)));
  }

  insertAfter(key: unknown, value: unknown, anchor: unknown): this {
    return this.#put(key, value, (map, ...entry) => map.insertAfter(...entry, currentOf(anchor)));
  }

  insertAll(index: number, entries: Pairs): this {
    const added = OrderedMap.from(entries);
    return this.#edit((map) => map.insertAll(index, added.mapKeys(currentOf))).merge(added);
  }

  merge(...sources: Pairs[]): this {
    for (const source of sources) forEachPair(source, (key, value) => this.set(key, value));
    return this.#edit((map) => map);
  }

  mergeWith(resolve: (mine: unknown, theirs: unknown, key: unknown) => unknown, source: Pairs): this {
    callable(resolve);
    forEachPair(source, (key, value) => this.set(key, this.has(key) ? resolve(this.get(key), value, key) : value));
    return this.#edit((map) => map);
  }

  move(key: unknown, index: number): this {
    return this.#edit((map) => map.move(currentOf(key), index));
  }

  moveBefore(key: unknown, anchor: unknown): this {
    return this.#edit((map) => map.moveBefore(currentOf(key), currentOf(anchor)));
  }

  moveAfter(key: unknown, anchor: unknown): this {
    return this.#edit((map) => map.moveAfter(currentOf(key), currentOf(anchor)));
  }

  moveAll(keys: Iterable<unknown>, index: number): this {
    const list = listOfKeys(keys).map(currentOf);
    return this.#edit((map) => map.moveAll(list, index));
  }

  delete(key: unknown): this {
    return this.#edit((map) => map.delete(currentOf(key)));
  }

  deleteAll(keys: Iterable<unknown>): this {
    const list = listOfKeys(keys).map(currentOf);
    return this.#edit((map) => map.deleteAll(list));
  }

  clear(): this {
    return this.#edit((map) => map.clear());
  }

  batch(edit: (draft: this) => void): this {
    callable(edit)(this);
    return this.#edit((map) => map);
  }

  // Methods that make something new. It holds drafts, so that a write to one of its values is not lost.

  slice(start?: number, end?: number): Version {
    return this.#withDrafts(this.#state.latest.slice(start, end));
  }

  filter(test: Visit): Version {
    return this.#withDrafts().filter(test);
  }

  partition(test: Visit): Version[] {
    return this.#withDrafts().partition(test);
  }

  groupBy(groupOf: Visit): Version {
    return this.#withDrafts().groupBy(groupOf);
  }

  mapValues(transform: Visit): Version {
    return this.#state.latest.mapValues(this.#drafting(transform));
  }

  mapKeys(transform: (key: unknown, value: unknown) => unknown): Version {
    return this.#withDrafts().mapKeys(transform);
  }

  reverse(): Version {
    return this.#withDrafts().reverse();
  }

  sort(...args: Parameters<Version["sort"]>): Version {
    return this.#withDrafts().sort(...args);
  }

  sortBy(...args: Parameters<Version["sortBy"]>): Version {
    return this.#withDrafts().sortBy(...args);
  }

  toMap(): Map<unknown, unknown> {
    return this.#withDrafts().toMap();
  }

  toObject(): object {
    return this.#withDrafts().toObject();
  }

  toJSON(): object {
    return this.#withDrafts().toJSON();
  }

  // Methods of the value so far.

  equals(other: unknown): boolean {
    return this.#current().equals(other);
  }

  hashCode(): number {
    return this.#current().hashCode();
  }

  toString(): string {
    return this.#current().toString();
  }

  [INSPECT](): Version {
    return this.#current();
  }

  #current(): Version {
    return this.#state.current() as Version;
  }

  #edit(change: (map: Version) => Version): this {
    this.#state.latest = change(this.#state.edit());
    return this;
  }

  #put(given: unknown, value: unknown, change: (map: Version, key: unknown, stored: unknown) => Version): this {
    const state = this.#state;
    const key = currentOf(given);
    state.latest = change(state.edit(), key, state.stored(value));
    state.note(state.storedKey(key), value);
    return this;
  }

  #withDrafts(map = this.#state.latest): Version {
    return map.mapValues((member, key) => this.#state.read(key, member));
  }

  /** A callback for a walk over the latest version. If the walk edits the draft, a key gives its newest value. */
  #drafting<R>(visit: Visit<R>): Visit<R> {
    callable(visit);
    const state = this.#state;
    const walked = state.latest;
    return (member, key) =>
      visit(state.latest !== walked && this.has(key) ? this.get(key) : state.read(key, member), key);
  }

  #iterate<R>(window: IndexWindow | undefined, pick: Visit<R>): Generator<R> {
    return visiting(this.#state.latest.entries(window), this.#drafting(pick));
  }
}

function* visiting<R>(entries: Iterable<Pair>, visit: Visit<R>): Generator<R> {
  for (const [key, member] of entries) yield visit(member, key);
}
