// Reads and edits nested data by path. Only own properties count, so no path can reach a prototype.
//
// A path ends at a `Tagged` value and does not go inside it. What stands under a tag is usually the arguments of a
// call, as in `script: !reference [.setup, script]`, so its first item is not the first line of the script.

import { describe, mismatch } from "../data/describe.js";
import { type AnyMap, type AnyRecord, kindOf } from "../data/kinds.js";
import { invalidKey, propertyName, setOwn } from "../data/records.js";
import { OrderedError } from "../errors.js";
import { isOrderedMap, OrderedMap } from "../map/ordered-map.js";
import { editedCopy } from "./rebuild.js";

/** The keys and indexes that lead to a value. A negative index into an array counts from its end. */
export type Path = readonly unknown[];

const ABSENT = Symbol();

/** The value at `path`, or `undefined` where the path does not exist. O(log n) for each ordered map on the way. */
export function getIn(root: unknown, path: Path): unknown {
  const found = follow(root, path).at(-1);
  return found === ABSENT ? undefined : found;
}

/**
 * A copy of `root` with `value` at `path`; all that is off the path is shared. A missing or null step is filled
 * with a mapping of the nearest enclosing kind. Writing through another scalar throws `INCOMPATIBLE_TYPES`.
 */
export function setIn<T>(root: T, path: Path, value: unknown): T {
  return write(follow(root, path), path, value) as T;
}

/** Sets `change(value)` at `path`. Where the path does not exist it starts from `initial`, and without one is no change. */
export function updateIn<T, V>(root: T, path: Path, change: (value: V) => unknown, ...initial: [initial?: V]): T {
  const steps = follow(root, path);
  if (typeof change !== "function") throw mismatch("a function that gives the new value", change);
  const found = steps.at(-1);
  if (found === ABSENT && initial.length === 0) return root;
  return write(steps, path, change((found === ABSENT ? initial[0] : found) as V)) as T;
}

/** A copy of `root` without the entry, property or array item at `path`. Where the path does not exist, no change. */
export function deleteIn<T>(root: T, path: Path): T {
  const steps = follow(root, path);
  if (path.length === 0) throw new OrderedError("INVALID_KEY", "deleteIn needs a path of at least one key", { path });
  if (steps.pop() === ABSENT) return root;
  return write(steps, path.slice(0, -1), without(steps.at(-1), path.at(-1))) as T;
}

/**
 * A copy of `root` with `value` inserted into an array. The last step of `path` is the index that the item gets, so
 * `-1` appends. A missing or null array counts as an empty one. An index out of range throws `INVALID_INDEX`.
 */
export function insertIn<T>(root: T, path: Path, value: unknown): T {
  const steps = follow(root, path).slice(0, -1);
  if (path.length === 0)
    throw new OrderedError("INVALID_INDEX", "insertIn needs a path that ends in an index", { path });
  const arrayPath = path.slice(0, -1);
  const array = isVacant(steps.at(-1)) ? [] : steps.at(-1);
  if (!Array.isArray(array)) throw wrongContainer("an array to insert into", array, arrayPath);
  const index = arrayIndex(path.at(-1), array.length + 1);
  if (!(index >= 0 && index <= array.length)) throw invalidIndex(-array.length - 1, array.length, path);
  const longer = editedCopy(array, (copy) => copy.splice(index, 0, value));
  return write(steps, arrayPath, longer) as T;
}

/** The root, and the value after each step. */
function follow(root: unknown, path: Path): unknown[] {
  if (!Array.isArray(path)) throw mismatch("an array as a path", path);
  const steps = [root];
  for (const key of path) steps.push(memberOf(steps.at(-1), key));
  return steps;
}

function memberOf(container: unknown, key: unknown): unknown {
  const kind = kindOf(container);
  if (kind === "ordered") {
    const value = (container as AnyMap).get(key);
    return value !== undefined || (container as AnyMap).has(key) ? value : ABSENT;
  }
  if (Array.isArray(container)) {
    const index = arrayIndex(key, container.length);
    return index >= 0 && index < container.length ? container[index] : ABSENT;
  }
  const name = propertyName(key);
  const exists = kind === "record" && name !== undefined && Object.hasOwn(container as object, name);
  return exists ? (container as AnyRecord)[name] : ABSENT;
}

function write(steps: readonly unknown[], path: Path, value: unknown): unknown {
  if (Object.is(steps.at(-1), value)) return steps[0];
  let enclosing: unknown = OrderedMap.empty();
  const containers = Array.from(path, (_, depth) => {
    const step = steps[depth];
    if (isVacant(step)) return enclosing;
    const kind = kindOf(step);
    if (kind === "ordered") enclosing = OrderedMap.empty();
    else if (kind === "record") enclosing = {};
    else if (kind !== "array")
      throw wrongContainer("an OrderedMap, a plain object or an array", step, path.slice(0, depth));
    return step;
  });
  return containers.reduceRight((member, container, depth) => withMember(container, path, depth, member), value);
}

function withMember(container: unknown, path: Path, depth: number, member: unknown): unknown {
  const key = path[depth];
  if (isOrderedMap(container)) return container.set(key, member);
  if (Array.isArray(container)) {
    const index = arrayIndex(key, container.length);
    // One past the end appends. Further out would leave holes.
    if (!(index >= 0 && index <= container.length))
      throw invalidIndex(-container.length, container.length, path.slice(0, depth + 1));
    return editedCopy(container as unknown[], (copy) => (copy[index] = member));
  }
  const name = propertyName(key);
  if (name === undefined) throw invalidKey(key, { path: path.slice(0, depth + 1) });
  return editedCopy(container as AnyRecord, (copy) => setOwn(copy, name, member));
}

function without(container: unknown, key: unknown): unknown {
  if (Array.isArray(container))
    return editedCopy(container, (copy) => copy.splice(arrayIndex(key, container.length), 1));
  if (isOrderedMap(container)) return container.delete(key);
  return editedCopy(container as AnyRecord, (copy) => delete copy[propertyName(key)!]);
}

/** Whether a write fills this step with a new container. */
function isVacant(step: unknown): boolean {
  return step === ABSENT || step === null || step === undefined;
}

/** The index that `key` names in an array of this length, which may be out of range, or `NaN`. */
function arrayIndex(key: unknown, length: number): number {
  if (typeof key === "string" && /^(0|[1-9]\d*)$/.test(key)) return Number(key);
  if (typeof key !== "number" || !Number.isInteger(key)) return NaN;
  return key < 0 ? key + length : key;
}

function invalidIndex(lowest: number, highest: number, path: Path): OrderedError {
  const wanted = highest === lowest ? "the index 0 in an empty array" : `an index from ${lowest} to ${highest}`;
  const problem = `expected ${wanted}, found ${describe(path.at(-1))}`;
  return new OrderedError("INVALID_INDEX", problem, { path });
}

function wrongContainer(wanted: string, found: unknown, path: Path): OrderedError {
  const hint = kindOf(found) === "tagged" ? "; a path does not go inside a tag, so set a new Tagged in its place" : "";
  return new OrderedError("INCOMPATIBLE_TYPES", `expected ${wanted}, found ${describe(found)}${hint}`, { path });
}
