// One rule governs `unmarshalInto`: it writes only to what the target owns.
//
// The target owns what it reaches through objects that can be written. It does not own anything behind an ordered map or
// a frozen object, nor any part of the source or of a default, because someone else still sees those. What it does not
// own is replaced by a changed copy. Mutable data that enters the target is copied on the way, so the target owns that.
//
// A call has three steps, and an error in the first two leaves the target untouched:
//
// 1. `planner.ts` reads the source beside the target, and says what changes.
// 2. `ownership.ts` finds what the target does not own, and `Filler` makes the copies and checks each write.
// 3. The writes are made.

import { describe } from "../../../base/describe.js";
import { OrderedError } from "../../../base/errors.js";
import { kindOf } from "../../../base/kinds.js";
import { walk } from "../../../base/trail.js";
import { isOrderedMap } from "../../../map/ordered-map.js";
import { Copier, EVERYTHING } from "../copy.js";
import { Failure } from "../failure.js";
import { callUnmarshaler, isUnmarshaler } from "../read/foreign.js";
import { isNil } from "../read/scalars.js";
import { type Schema, specOf } from "../schema.js";
import { markShared, notOwned } from "./ownership.js";
import type { Plan, Update } from "./plan.js";
import { FillPlanner } from "./planner.js";
import { accepts, applyWrites, changes, isWritable, type Write } from "./target.js";

/**
 * Fills an existing target, at every depth: an `Unmarshaler` is called, an array is appended to, and a native map or
 * object gets the keys. What the source lacks keeps its value, and a null source empties its field or target. It never
 * changes the source, a default, or anything inside an ordered map or a frozen object. On an error, a target that is
 * no `Unmarshaler` is untouched. Linear in the source, plus the parts of the target that it copies or must identify.
 */
export function unmarshalInto(value: unknown, target: unknown, schema?: Schema): void {
  if (isNil(target)) {
    if (isNil(value)) return;
    throw new OrderedError("INTO_NIL", `expected a target to fill with ${describe(value)}, found ${target}`);
  }
  if (!isUnmarshaler(target) && !isWritable(target)) {
    throw new OrderedError("INTO_NON_POINTER", `expected a target that can be changed, found ${unwritable(target)}`);
  }
  walk((trail) => {
    const planner = new FillPlanner(value, trail);
    const plan = planner.planTarget(target, schema ? specOf(schema) : undefined);
    new Filler(notOwned(plan, [value, ...planner.defaults])).fill(plan);
  });
}

function unwritable(target: unknown): string {
  if (isOrderedMap(target)) return "an OrderedMap; call unmarshal, and merge its result into the map";
  return kindOf(target) !== "primitive" && Object.isFrozen(target) ? "a frozen object" : describe(target);
}

/** Carries out a plan. */
class Filler {
  readonly #notOwned: ReadonlySet<unknown>;
  readonly #incoming = new Copier({ onShared: markShared });
  // What stays inside an ordered map stays safe, and copying it would cost the map's sharing.
  readonly #remaining = new Copier({ onShared: markShared, skipsOrderedMaps: true });
  readonly #results = new Map<Update, object>();
  // Users' own code may still throw, so it runs before any write.
  readonly #calls: (() => void)[] = [];
  readonly #writes: (() => void)[] = [];

  constructor(notOwned: ReadonlySet<unknown>) {
    this.#notOwned = notOwned;
  }

  fill(plan: Update): void {
    this.#prepare(plan);
    for (const step of [...this.#calls, ...this.#writes]) step();
  }

  /** What the place will hold. */
  #prepare(plan: Plan): unknown {
    if (plan.kind === "replace") return this.#incoming.copy(plan.value);
    const known = this.#results.get(plan);
    if (known) {
      // One plan serves several places, so they all hold its copy, if it made one.
      if (known !== plan.current) markShared(known);
      return known;
    }
    const result = this.#edit(plan);
    this.#results.set(plan, result);
    return result;
  }

  #edit(edit: Update): object {
    const isOwned = !this.#notOwned.has(edit.current);
    if (edit.kind === "call") return this.#call(edit, isOwned);
    const isInPlace = isOwned && isWritable(edit.current);
    return edit.kind === "append" ? this.#append(edit, isInPlace) : this.#write(edit, isInPlace);
  }

  #call({ current, value, context, path }: Update & { kind: "call" }, isOwned: boolean): object {
    // Its method may change any part of it.
    const target = (isOwned ? current : copyOf(current, new Copier(EVERYTHING), path)) as typeof current;
    this.#calls.push(() => {
      const result = callUnmarshaler(target, value, context);
      if (result instanceof Failure) throw result.along(path).toError();
    });
    return target;
  }

  #append({ current, items, empties, path }: Update & { kind: "append" }, isInPlace: boolean): object {
    const added = items.map(this.#incoming.copy);
    if (!isInPlace) return empties ? [] : [...current.map(this.#remaining.copy), ...added];
    const canGrow = Object.isExtensible(current) && accepts(current, ["length", 0]);
    if (!canGrow)
      throw new OrderedError("INTO_NON_POINTER", "expected an array that can grow, found a sealed one", { path });
    this.#writes.push(() => {
      if (empties) current.length = 0;
      for (const item of added) current.push(item);
    });
    return current;
  }

  #write({ current, members, path }: Update & { kind: "fill" }, isInPlace: boolean): object {
    const writes = members.flatMap(([key, plan]): Write[] => {
      const value = this.#prepare(plan);
      // A member that is updated in place needs no write.
      const isNeeded = plan.kind === "replace" ? changes(current, [key, value]) : value !== plan.current;
      return isNeeded ? [[key, value]] : [];
    });
    if (writes.length === 0) return current;
    if (isOrderedMap(current)) {
      return writes.reduce(
        (map, [key, value]) => (value === undefined ? map.delete(key) : map.set(key, value)),
        current,
      );
    }

    const writtenKeys = writes.map(([key]) => key);
    const target = isInPlace ? current : copyOf(current, this.#remaining, path, new Set(writtenKeys));
    const refused = writes.find((write) => !accepts(target, write));
    if (refused) {
      const problem = "this property cannot be changed, because it is read-only or its object is sealed";
      throw new OrderedError("INTO_NON_POINTER", problem, { path: [...path, refused[0]] });
    }
    // Nobody sees a copy yet, so it can be written at once.
    if (isInPlace) this.#writes.push(() => applyWrites(target, writes));
    else applyWrites(target, writes);
    return target;
  }
}

function copyOf(original: object, copier: Copier, path: readonly unknown[], stale?: ReadonlySet<unknown>): object {
  const copy = copier.writableCopy(original, stale);
  if (copy) return copy;
  throw new OrderedError(
    "INTO_NON_POINTER",
    `${describe(original)} is frozen or shared here, and cannot be copied because it has private state; give its class the methods marshalOrdered and unmarshalOrdered`,
    { path },
  );
}
