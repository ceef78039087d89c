// A draft stands in for a container, its *base*, while a recipe runs. The first write makes a copy, and reading a
// member that is a container gives a draft of that member, a *child*.
//
// The copy never holds a child. It holds the member that the child was made from, its *origin*, and a table beside it
// has the child. So reading copies nothing, and the table lists the only keys that have to be looked at in the end.

import { type AnyDraftState, draftStateOf } from "../../base/drafts.js";
import { OrderedError } from "../../base/errors.js";
import { freezeIfPlain } from "./containers.js";
import { type Touched, TouchedKeys } from "./touched.js";

/** Names the method whose result Node prints in a draft's stead. */
export const INSPECT = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

/** One run of a recipe. */
export interface Scope {
  isOver: boolean;
  /** If the drafts pose as Immer's, this gives what Immer finds under its symbol. */
  pose: ((state: DraftState) => object) | undefined;
  /** A new draft of a value, if it can have one. `isAdded` says that the value is not from the recipe's base. */
  stateFor(origin: unknown, parent: DraftState | undefined, key: unknown, isAdded: boolean): DraftState | undefined;
  /** A draft's value so far. */
  currentOf(state: DraftState): unknown;
}

/** Where a draft comes from. */
export interface Provenance {
  readonly scope: Scope;
  readonly parent: DraftState | undefined;
  /** Where the parent had the origin when it was read. */
  readonly key: unknown;
  /** The member that was read. It is the base, unless it is a draft of another recipe. */
  readonly origin: unknown;
  readonly isAdded: boolean;
}

/** Gives what the state of a child, or a value that the recipe added, becomes in the result. */
export type Resolve = (member: unknown, key: unknown) => unknown;

/** What stands behind a draft of any kind. */
export abstract class DraftState<T extends object = object> implements AnyDraftState, Provenance {
  /** The object that the recipe sees. */
  declare draft: object;
  declare isWritten: boolean;
  /** What the draft became when its recipe ended. */
  declare result: unknown;
  declare readonly base: T;
  declare readonly scope: Scope;
  declare readonly parent: DraftState | undefined;
  declare readonly key: unknown;
  declare readonly origin: unknown;
  declare readonly isAdded: boolean;
  declare touched: Touched<DraftState> | undefined;
  declare private copy: T | undefined;

  constructor(base: T, provenance: Provenance) {
    this.isWritten = false;
    this.result = undefined;
    this.base = base;
    // A recipe can make a great many drafts, and an object less for each spares the garbage collector.
    this.scope = provenance.scope;
    this.parent = provenance.parent;
    this.key = provenance.key;
    this.origin = provenance.origin;
    this.isAdded = provenance.isAdded;
    this.touched = undefined;
    this.copy = undefined;
  }

  /**
   * The container with its touched members resolved: the base if that comes to no change, and otherwise a new one.
   * The copy itself becomes the result, frozen, if this `isLast` use of the draft.
   */
  abstract assemble(resolve: Resolve, isLast: boolean): T;

  /** A shallow copy of the container. */
  protected abstract copyOf(container: T): T;

  /** The base's member under a key. */
  protected abstract baseMember(key: unknown): unknown;

  /** Whether the draft's value is just its origin, with nothing to replace or freeze. */
  get isPristine(): boolean {
    return !this.isWritten && !this.isAdded && this.base === this.origin;
  }

  /** Whether the container itself may have changed. If not, each touched key has the child that was read there. */
  protected get isEdited(): boolean {
    return this.copy !== undefined || this.isAdded;
  }

  /** The container to read from. */
  get latest(): T {
    this.checkLive();
    return this.copy ?? this.base;
  }

  set latest(container: T) {
    this.copy = container;
  }

  /** The container that later writes will go to. */
  own(): T {
    this.checkLive();
    return (this.copy ??= this.copyOf(this.base));
  }

  /** The container to write to. */
  edit(): T {
    const copy = this.own();
    this.markWritten();
    return copy;
  }

  current(): unknown {
    return this.scope.currentOf(this);
  }

  /** What the recipe gets for a member of `latest`: a draft, if the member can have one. */
  read(key: unknown, member: unknown): unknown {
    if (typeof member !== "object" || member === null) return member;
    const known = this.touched?.get(key);
    if (known?.origin === member) return known.draft;
    const isAdded = this.isAdded || (known !== undefined && member !== this.baseMember(key));
    if (isAdded && this.stateIn(member)) return member;
    const child = this.scope.stateFor(member, this, key, isAdded);
    if (!child) return member;
    this.touch(key, child);
    return child.draft;
  }

  /** The draft of a value that the recipe is about to add, if the value can have one. */
  added(value: unknown): unknown {
    return this.stateIn(value) ? value : (this.scope.stateFor(value, this, undefined, true)?.draft ?? value);
  }

  /** As `read`, but it makes no new draft. */
  peek(key: unknown, member: unknown): unknown {
    if (typeof member !== "object") return member;
    const child = this.touched?.get(key);
    return child?.origin === member ? child.draft : member;
  }

  /** What the copy holds for a value that the recipe puts in. */
  stored(value: unknown): unknown {
    return this.stateIn(value)?.origin ?? value;
  }

  /** Notes that the recipe has put a value under a key. */
  note(key: unknown, value: unknown): void {
    this.touch(key, this.stateIn(value) ?? null);
  }

  /** What stands behind a value, if it is a draft of the same recipe. */
  stateIn(value: unknown): DraftState | undefined {
    const state = draftStateOf(value);
    return state instanceof DraftState && state.scope === this.scope ? state : undefined;
  }

  /** What a touched member of `latest` becomes. One that was only put back is left alone. Errors show `step`. */
  protected resolved(key: unknown, member: unknown, resolve: Resolve, step = key): unknown {
    if (typeof member !== "object" || member === null) return member;
    const child = this.touched?.get(key);
    if (child?.origin === member) return resolve(child, step);
    return member === this.baseMember(key) ? member : resolve(member, step);
  }

  protected touch(key: unknown, child: DraftState | null): void {
    if (this.touched) this.touched.set(key, child);
    else this.touched = new TouchedKeys(key, child);
  }

  private markWritten(): void {
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- a loop, since drafts can nest deeper than the stack
    for (let state: DraftState | undefined = this; state && !state.isWritten; state = state.parent) {
      state.isWritten = true;
      // The recipe may still hold what it added. A write to that would now be lost, so it must throw.
      if (state.isAdded) freezeIfPlain(state.base);
    }
  }

  /** Throws if the recipe has ended. */
  checkLive(): void {
    if (!this.scope.isOver) return;
    throw new OrderedError(
      "STALE_DRAFT",
      "this draft's recipe has ended; use what produce returned, or keep current(draft) instead of the draft",
    );
  }
}
