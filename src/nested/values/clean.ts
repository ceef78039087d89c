// Takes something out of nested data, such as drafts or functions, again and again as the data is edited. So the walk
// copies only what it changes, and does not read a part, or a page of a map, that it has found clean before.

import { kindOf } from "../../base/kinds.js";
import { membersOf, NO_KEY } from "../../base/members.js";
import { WORTH_REMEMBERING } from "../../base/memo.js";
import { type Trail, walk } from "../../base/trail.js";
import { isOrderedMap, type OrderedMap } from "../../map/ordered-map.js";
import { failingEntries } from "../../map/sharing.js";
import { rebuilt } from "./rebuild.js";

/** What it means to clean a value. */
export interface Cleaning {
  /** The parts that are known to be clean. The walk adds to them. */
  readonly cleanParts: WeakSet<object>;
  /** Whether data may contain itself. Otherwise that throws `CYCLE`. */
  readonly allowsCycles?: boolean;
  /** Whether functions go. As in JSON, such a member is left out, and such an item of an array becomes null. */
  readonly dropsFunctions?: boolean;
  /** The object to read in the place of this one. */
  before?(value: object): object;
  /** Finishes an object whose members are clean. */
  after?(value: object): void;
}

/** The value, cleaned at every depth. A container is copied only if one of its members changes. */
export function cleaned(root: unknown, cleaning: Cleaning): unknown {
  return walk((trail) => new Cleaner(cleaning, cleaning.allowsCycles ? undefined : trail).clean(root, NO_KEY));
}

class Cleaner {
  readonly #cleaning: Cleaning;
  readonly #trail: Trail | undefined;
  readonly #results = new Map<unknown, unknown>();
  #membersRead = 0;

  constructor(cleaning: Cleaning, trail: Trail | undefined) {
    this.#cleaning = cleaning;
    this.#trail = trail;
  }

  clean(given: unknown, key: unknown): unknown {
    const { cleanParts, before, after } = this.#cleaning;
    this.#membersRead++;
    if (this.#isDropped(given)) return null;
    if (typeof given !== "object" || given === null || cleanParts.has(given)) return given;
    if (this.#results.has(given)) return this.#results.get(given);

    const value = before?.(given) ?? given;
    // With no trail to refuse a cycle, the walk must end where it meets this object again.
    if (!this.#trail) this.#results.set(given, value);
    this.#trail?.at(key);
    this.#trail?.enter(given);
    const readBefore = this.#membersRead;
    const result = isOrderedMap(value) ? this.#cleanEntries(value) : this.#cleanMembers(value);
    this.#trail?.leave();

    after?.(result);
    this.#results.set(given, result);
    if (this.#membersRead - readBefore >= WORTH_REMEMBERING) cleanParts.add(result);
    return result;
  }

  readonly #isClean = (member: unknown, key: unknown): boolean => Object.is(this.clean(member, key), member);

  #isDropped(member: unknown): boolean {
    return typeof member === "function" && this.#cleaning.dropsFunctions === true;
  }

  #cleanEntries(map: OrderedMap<unknown, unknown>): object {
    const failing = failingEntries(map, this.#isClean, this.#cleaning.cleanParts);
    if (failing.length === 0) return map;
    return map.batch((draft) => {
      for (const [key, member] of failing) {
        if (this.#isDropped(member)) draft.delete(key);
        else draft.set(key, this.clean(member, key));
      }
    });
  }

  #cleanMembers(container: object): object {
    const kind = kindOf(container);
    const members = membersOf(container, kind);
    if (members.every((entry) => this.#isClean(entry[1], entry[0]))) return container;
    const keepsPlaces = kind === "array" || kind === "tagged";
    const kept = members.filter(([, member]) => keepsPlaces || !this.#isDropped(member));
    for (const entry of kept) entry[1] = this.clean(entry[1], entry[0]);
    return rebuilt(container, kind, kept) as object;
  }
}
