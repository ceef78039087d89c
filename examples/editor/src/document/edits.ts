// The edits of a document's structure. Each gives a new root that shares all that it did not touch, or throws an error
// whose message is for the user.

import { isOrderedMap, OrderedMap, updateIn, type Value } from "persistent-ordered-map";
import { containerOf, isWithin, type Key, nameOf, type Path, positionOf, updateContainer, valueAt } from "./paths";

/** A gap between the members of a container. */
export interface Place {
  parent: Path;
  index: number;
}

/** A new root, and the members of one container that the edit wrote. */
export interface Edited {
  root: Value;
  parent: Path;
  keys: Key[];
}

/** Gives an entry another key, in the same place. */
export function rename(root: Value, path: Path, key: string): Value {
  return updateContainer(root, path.slice(0, -1), (container) => {
    const map = container as OrderedMap<string, Value>;
    if (key !== path.at(-1) && map.has(key)) throw keyTaken(path.slice(0, -1), key);
    return map.rename(path.at(-1) as string, key);
  });
}

/** Inserts entries into a mapping, or their values into a list. */
export function insert(root: Value, { parent, index }: Place, entries: [string, Value][]): Edited {
  let keys: Key[] = entries.map(([key]) => key);
  const next = updateContainer(root, parent, (container) => {
    if (!isOrderedMap(container)) {
      keys = entries.map((_, i) => index + i);
      return [...container.slice(0, index), ...entries.map(([, value]) => value), ...container.slice(index)];
    }
    const taken = new Set<string>();
    for (const [key] of entries) {
      if (container.has(key) || taken.has(key)) throw keyTaken(parent, key);
      taken.add(key);
    }
    return container.insertAll(index, entries);
  });
  return { root: next, parent, keys };
}

/** Removes the values at several paths, none of which lies inside another. */
export function remove(root: Value, paths: Path[], depth = 0): Value {
  return updateContainer(root, [], (container) => {
    const gone = new Set(paths.filter((path) => path.length === depth + 1).map((path) => path[depth]));
    const deeper = paths.filter((path) => path.length > depth + 1);
    for (const [key, group] of Map.groupBy(deeper, (path) => path[depth]))
      container = updateIn(container, [key], (member: Value) => remove(member, group, depth + 1));
    return isOrderedMap(container)
      ? container.deleteAll(gone as Set<string>)
      : container.filter((_, index) => !gone.has(index));
  });
}

/** Whether a container can take these rows: entries go into mappings, items go into lists, and nothing into itself. */
export function canMove(root: Value, paths: Path[], parent: Path): boolean {
  const target = containerOf(valueAt(root, parent));
  const keyType = isOrderedMap(target) ? "string" : "number";
  return !!target && paths.every((path) => typeof path.at(-1) === keyType && !isWithin(parent, path));
}

/** Moves the values at several paths so that they stand together. `to` names the gap as it is before the move. */
export function move(root: Value, paths: Path[], to: Place): Edited {
  const leavingBefore = (parent: Path, index: number) =>
    paths.filter(
      (path) => path.length === parent.length + 1 && isWithin(path, parent) && positionOf(root, path) < index,
    ).length;
  const place = {
    parent: to.parent.map((key, depth) =>
      typeof key === "number" ? key - leavingBefore(to.parent.slice(0, depth), key) : key,
    ),
    index: to.index - leavingBefore(to.parent, to.index),
  };
  const entries = paths.map((path): [string, Value] => [String(path.at(-1)), valueAt(root, path)]);
  return insert(remove(root, paths), place, entries);
}

const keyTaken = (parent: Path, key: string) => new Error(`There is already a key "${key}" in ${nameOf(parent)}.`);
