// The drafts of a native `Map` and `Set`. They extend those classes for the sake of `instanceof`, and leave their own
// entries empty. An iteration runs over the copy, so it sees later edits just as a native one does.

import { currentOf, DRAFT, IMMER_STATE } from "../../base/drafts.js";
import { DraftState, INSPECT, type Resolve, type Provenance } from "./state.js";

type NativeMap = Map<unknown, unknown>;
type NativeSet = Set<unknown>;

/** The state of a native map's draft. */
export class MapState extends DraftState<NativeMap> {
  constructor(base: NativeMap, provenance: Provenance) {
    super(base, provenance);
    this.draft = new MapDraft(this);
  }

  assemble(resolve: Resolve, isLast: boolean): NativeMap {
    const result = isLast ? this.own() : new Map(this.latest);
    this.touched?.forEach((_, key) => {
      if (result.has(key)) result.set(key, this.resolved(key, result.get(key), resolve));
    });
    return haveSameEntries(result, this.base) ? this.base : result;
  }

  protected copyOf(map: NativeMap): NativeMap {
    return new Map(map);
  }

  protected baseMember(key: unknown): unknown {
    return this.base.get(key);
  }
}

/** The state of a set's draft. An item is its own key, so a draft that the recipe adds stands in the copy itself. */
export class SetState extends DraftState<NativeSet> {
  constructor(base: NativeSet, provenance: Provenance) {
    super(base, provenance);
    this.draft = new SetDraft(this);
  }

  /** The item that a value stands for: its origin if it was read from this set, and otherwise the value itself. */
  itemFor(value: unknown): unknown {
    const origin = this.stored(value);
    return this.latest.has(origin) && this.peek(origin, origin) === value ? origin : value;
  }

  assemble(resolve: Resolve): NativeSet {
    const resolved = (item: unknown, i: number): unknown =>
      this.touched?.get(item) === undefined ? item : this.resolved(item, item, resolve, i);
    const result = new Set(Array.from(this.latest, resolved));
    return haveSameEntries(result, this.base) ? this.base : result;
  }

  protected copyOf(set: NativeSet): NativeSet {
    return new Set(set);
  }

  protected baseMember(item: unknown): unknown {
    return this.base.has(item) ? item : undefined;
  }
}

class MapDraft extends Map<unknown, unknown> {
  readonly #state: MapState;

  constructor(state: MapState) {
    super();
    this.#state = state;
    close(this, state);
  }

  get [DRAFT](): MapState {
    return this.#state;
  }

  override get size(): number {
    return this.#state.latest.size;
  }

  override has(key: unknown): boolean {
    return this.#state.latest.has(currentOf(key));
  }

  override get(given: unknown): unknown {
    const key = currentOf(given);
    return this.#state.read(key, this.#state.latest.get(key));
  }

  override set(given: unknown, value: unknown): this {
    const key = currentOf(given);
    this.#state.edit().set(key, this.#state.stored(value));
    this.#state.note(key, value);
    return this;
  }

  getOrInsert(key: unknown, value: unknown): unknown {
    return this.getOrInsertComputed(key, () => value);
  }

  getOrInsertComputed(key: unknown, compute: (key: unknown) => unknown): unknown {
    return (this.has(key) ? this : this.set(key, compute(key))).get(key);
  }

  override delete(key: unknown): boolean {
    return this.#state.edit().delete(currentOf(key));
  }

  override clear(): void {
    this.#state.edit().clear();
  }

  override keys(): MapIterator<unknown> {
    return this.#state.own().keys();
  }

  override *values(): MapIterator<unknown> {
    for (const key of this.keys()) yield this.get(key);
  }

  override *entries(): MapIterator<[unknown, unknown]> {
    for (const key of this.keys()) yield [key, this.get(key)];
  }

  override [Symbol.iterator](): MapIterator<[unknown, unknown]> {
    return this.entries();
  }

  override forEach(visit: (value: unknown, key: unknown, map: this) => void, self?: unknown): void {
    for (const [key, value] of this) visit.call(self, value, key, this);
  }

  [INSPECT](): unknown {
    return this.#state.current();
  }
}

class SetDraft extends Set<unknown> {
  readonly #state: SetState;

  constructor(state: SetState) {
    super();
    this.#state = state;
    close(this, state);
  }

  get [DRAFT](): SetState {
    return this.#state;
  }

  override get size(): number {
    return this.#state.latest.size;
  }

  override has(value: unknown): boolean {
    return this.#state.latest.has(this.#state.itemFor(value));
  }

  override add(value: unknown): this {
    if (this.has(value)) return this;
    this.#state.edit().add(value);
    this.#state.note(value, value);
    return this;
  }

  override delete(value: unknown): boolean {
    return this.has(value) && this.#state.edit().delete(this.#state.itemFor(value));
  }

  override clear(): void {
    this.#state.edit().clear();
  }

  override *values(): SetIterator<unknown> {
    for (const item of this.#state.own()) yield this.#state.read(item, item);
  }

  override *entries(): SetIterator<[unknown, unknown]> {
    for (const item of this) yield [item, item];
  }

  override keys(): SetIterator<unknown> {
    return this.values();
  }

  override [Symbol.iterator](): SetIterator<unknown> {
    return this.values();
  }

  override forEach(visit: (value: unknown, key: unknown, set: this) => void, self?: unknown): void {
    for (const item of this) visit.call(self, item, item, this);
  }

  [INSPECT](): unknown {
    return this.#state.current();
  }
}

// Newer engines give sets further methods, such as `union`, which would read the draft's own, empty entries.
for (const name of Object.getOwnPropertyNames(Set.prototype)) {
  if (Object.hasOwn(SetDraft.prototype, name)) continue;
  const method = Reflect.get(Set.prototype, name) as (...args: unknown[]) => unknown;
  Reflect.set(SetDraft.prototype, name, function (this: SetDraft, ...args: unknown[]) {
    return method.apply(new Set(this), args);
  });
}

/** Makes `draft[key] = value` throw. Immer's `current` skips what is frozen, which a draft with a property is not. */
function close(draft: object, state: DraftState): void {
  const { pose } = state.scope;
  if (pose) Object.defineProperty(draft, IMMER_STATE, { get: () => pose(state), configurable: true });
  Object.preventExtensions(draft);
}

function haveSameEntries(a: NativeMap | NativeSet, b: NativeMap | NativeSet): boolean {
  if (a.size !== b.size) return false;
  const others = b.entries();
  for (const [key, value] of a.entries()) {
    const [otherKey, other] = others.next().value!;
    if (!Object.is(key, otherKey) || !Object.is(value, other)) return false;
  }
  return true;
}
