// Paths that go through tags. The library's own paths stop at a tag, but a tree must show and edit the list in
// `ports: !override [80]` like any other.

import { getIn, isOrderedMap, type OrderedMap, Tagged, updateIn, type Value } from "persistent-ordered-map";

/** A mapping's key, or a list's index. */
export type Key = string | number;
/** The keys that lead from the root to a value. */
export type Path = readonly Key[];
/** A mapping or a list. */
export type Container = OrderedMap<string, Value> | readonly Value[];

/** The mapping or list that a value is, or that it holds under its tag. */
export function containerOf(value: Value): Container | undefined {
  const content = value instanceof Tagged ? value.value : value;
  return isOrderedMap(content) || Array.isArray(content) ? (content as Container) : undefined;
}

/** The number of entries or items. */
export const sizeOf = (container: Container) => (isOrderedMap(container) ? container.size : container.length);

/** The value at a path that exists. */
export function valueAt(root: Value, path: Path): Value {
  return path.reduce<Value>((value, key) => getIn(containerOf(value), [key]) as Value, root);
}

/** The position of an entry or item among its siblings. */
export function positionOf(root: Value, path: Path): number {
  const key = path.at(-1)!;
  const parent = containerOf(valueAt(root, path.slice(0, -1)));
  return isOrderedMap(parent) ? parent.indexOf(key as string) : (key as number);
}

/** Replaces the value at a path. */
export function setAt(root: Value, path: Path, value: Value): Value {
  if (path.length === 0) return value;
  return updateContainer(root, [], (container) =>
    updateIn(container, [path[0]], (member: Value) => setAt(member, path.slice(1), value)),
  );
}

/** Changes the container at a path, and keeps its tag. */
export function updateContainer(root: Value, path: Path, change: (container: Container) => Container): Value {
  const old = valueAt(root, path);
  const changed = change(containerOf(old)!);
  return setAt(root, path, old instanceof Tagged ? new Tagged(old.tag, changed) : changed);
}

/** Whether `path` is `ancestor` or lies inside it. */
export const isWithin = (path: Path, ancestor: Path) => ancestor.every((key, depth) => path[depth] === key);

/** A path as people write it, such as `services.web.ports[0]`. */
export function nameOf(path: readonly unknown[]): string {
  const steps = path.map((key, depth) => (typeof key === "number" ? `[${key}]` : depth ? `.${key}` : key));
  return steps.join("") || "the document";
}
