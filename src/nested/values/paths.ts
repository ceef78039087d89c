// Reads and edits nested data by path. Only own properties count, so no path can reach a prototype.
//
// A path ends at a `Tagged` value and does not go inside it. What stands under a tag is usually the arguments of a
// call, as in `script: !reference [.setup, script]`, so its first item is not the first line of the script.

import { describe, mismatch } from "../../base/describe.js";
import { OrderedError } from "../../base/errors.js";
import { type AnyRecord, type Kind, kindOf } from "../../base/kinds.js";
import { invalidKey, propertyName, setOwn } from "../../base/records.js";
import { OrderedMap } from "../../map/ordered-map.js";
import { madeLike } from "./rebuild.js";

/** The keys and indexes that lead to a value. A negative index into an array counts from its end. */
export type Path = readonly unknown[];

type AnyVersion = OrderedMap<unknown, unknown>;

/** What a path leads through. */
interface Route {
  /** The root, and the value after each step. */
  readonly values: unknown[];
  /** The kind of each of them but the last. */
  readonly kinds: Kind[];
}

const NOT_FOUND = Symbol();

/** The value at `path`, or `undefined` where the path does not exist. O(log n) for each ordered map on the way. */
export function getIn(root: unknown, path: Path): unknown {
  const found = follow(root, path).values[path.length];
  return found === NOT_FOUND ? undefined : found;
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
  const route = follow(root, path);
  if (typeof change !== "function") throw mismatch("a function that gives the new value", change);
  const found = route.values[path.length];
  if (found === NOT_FOUND && initial.length === 0) return root;
  return write(route, path, change((found === NOT_FOUND ? initial[0] : found) as V)) as T;
}

/** A copy of `root` without the entry, property or array item at `path`. Where the path does not exist, no change. */
export function deleteIn<T>(root: T, path: Path): T {
  const route = follow(root, path);
  if (path.length === 0) throw new OrderedError("INVALID_KEY", "deleteIn needs a path of at least one key", { path });
  if (route.values[path.length] === NOT_FOUND) return root;
  const depth = path.length - 1;
  return write(route, path.slice(0, depth), without(route.values[depth], route.kinds[depth], path[depth])) as T;
}

/**
 * A copy of `root` with `value` inserted into an array. The last step of `path` is the index that the item gets, so
 * `-1` appends. A missing or null array counts as an empty one. An index out of range throws `INVALID_INDEX`.
 */
export function insertIn<T>(root: T, path: Path, value: unknown): T {
  const route = follow(root, path);
  if (path.length === 0)
    throw new OrderedError("INVALID_INDEX", "insertIn needs a path that ends in an index", { path });
  const arrayPath = path.slice(0, -1);
  const found = route.values[arrayPath.length];
  const array = isVacant(found) ? [] : found;
  if (!Array.isArray(array)) throw wrongContainer("an array to insert into", array, arrayPath);
  const index = arrayIndex(path.at(-1), array.length + 1);
  if (!(index >= 0 && index <= array.length)) throw invalidIndex(-array.length - 1, array.length, path);
  return write(route, arrayPath, spliced(array, index, 0, value)) as T;
}

function follow(root: unknown, path: Path): Route {
  if (!Array.isArray(path)) throw mismatch("an array as a path", path);
  const values = new Array<unknown>(path.length + 1);
  const kinds = new Array<Kind>(path.length);
  values[0] = root;
  for (let depth = 0; depth < path.length; depth++) {
    kinds[depth] = kindOf(values[depth]);
    values[depth + 1] = memberOf(values[depth], kinds[depth], path[depth]);
  }
  return { values, kinds };
}

function memberOf(container: unknown, kind: Kind, key: unknown): unknown {
  if (kind === "ordered") {
    const value = (container as AnyVersion).get(key);
    return value !== undefined || (container as AnyVersion).has(key) ? value : NOT_FOUND;
  }
  if (kind === "array") {
    const array = container as unknown[];
    const index = arrayIndex(key, array.length);
    return index >= 0 && index < array.length ? array[index] : NOT_FOUND;
  }
  const name = propertyName(key);
  const exists = kind === "record" && name !== undefined && Object.hasOwn(container as object, name);
  return exists ? (container as AnyRecord)[name] : NOT_FOUND;
}

/** The root with `value` at `path`, which is the route's path or the start of it. */
function write(route: Route, path: Path, value: unknown): unknown {
  const { values, kinds } = route;
  if (Object.is(values[path.length], value)) return values[0];
  if (!isContainer(kinds[path.length - 1])) fillVacantSteps(route, path);
  let member = value;
  for (let depth = path.length - 1; depth >= 0; depth--)
    member = withMember(values[depth], kinds[depth], path, depth, member);
  return member;
}

/** Puts an empty mapping of the nearest enclosing kind at each vacant step, and refuses any other that is no container. */
function fillVacantSteps({ values, kinds }: Route, path: Path): void {
  let enclosing: Kind = "ordered";
  for (let depth = 0; depth < path.length; depth++) {
    if (isVacant(values[depth])) {
      values[depth] = enclosing === "ordered" ? OrderedMap.empty() : {};
      kinds[depth] = enclosing;
    } else if (!isContainer(kinds[depth])) {
      throw wrongContainer("an OrderedMap, a plain object or an array", values[depth], path.slice(0, depth));
    } else if (kinds[depth] !== "array") {
      enclosing = kinds[depth];
    }
  }
}

function withMember(container: unknown, kind: Kind, path: Path, depth: number, member: unknown): unknown {
  const key = path[depth];
  if (kind === "ordered") return (container as AnyVersion).set(key, member);
  if (kind === "array") {
    const copy = (container as unknown[]).slice();
    const index = arrayIndex(key, copy.length);
    // One past the end appends. Further out would leave holes.
    if (!(index >= 0 && index <= copy.length)) throw invalidIndex(-copy.length, copy.length, path.slice(0, depth + 1));
    copy[index] = member;
    return madeLike(container as unknown[], copy);
  }
  const name = propertyName(key);
  if (name === undefined) throw invalidKey(key, { path: path.slice(0, depth + 1) });
  const copy = { ...(container as AnyRecord) };
  // A copy's own properties are all plain data, so assigning to one is safe, and much quicker than defining it.
  if (Object.hasOwn(copy, name)) copy[name] = member;
  else setOwn(copy, name, member);
  return madeLike(container as AnyRecord, copy);
}

function without(container: unknown, kind: Kind, key: unknown): unknown {
  if (kind === "ordered") return (container as AnyVersion).delete(key);
  if (Array.isArray(container)) return spliced(container, arrayIndex(key, container.length), 1);
  const copy = { ...(container as AnyRecord) };
  delete copy[propertyName(key)!];
  return madeLike(container as AnyRecord, copy);
}

function spliced(array: unknown[], index: number, removed: number, ...added: unknown[]): unknown[] {
  const copy = array.slice();
  copy.splice(index, removed, ...added);
  return madeLike(array, copy);
}

function isContainer(kind: Kind): boolean {
  return kind === "ordered" || kind === "record" || kind === "array";
}

/** Whether a write fills this step with a new container. */
function isVacant(step: unknown): boolean {
  return step === NOT_FOUND || step === null || step === undefined;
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
