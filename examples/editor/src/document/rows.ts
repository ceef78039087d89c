// From row numbers to paths and back. Whole subtrees are skipped by their height, so no list of all rows is ever built.

import { isOrderedMap } from "persistent-ordered-map";
import type { OutlineNode } from "./outline";
import type { Key, Path } from "./paths";

/** One line of the tree. The root is row 0. */
export interface Row {
  index: number;
  path: Path;
  node: OutlineNode;
}

/** The children, if they are a map with one row for each. Such a map finds a row or a key in O(log n). */
const flatMapOf = ({ children, height }: OutlineNode) =>
  isOrderedMap(children) && children.size === height - 1 ? children : undefined;

/** The rows from `start` up to, but not including, `end`. */
export function rowsBetween(outline: OutlineNode, start: number, end: number): Row[] {
  const rows: Row[] = [];
  function visit(node: OutlineNode, path: Path, index: number) {
    if (index >= start) rows.push({ index, path, node });
    index++;
    const flat = flatMapOf(node);
    const skipped = flat ? Math.max(0, start - index) : 0;
    index += skipped;
    for (const child of flat?.values({ start: skipped }) ?? node.children.values()) {
      if (index >= end) break;
      if (index + child.height > start) visit(child, [...path, child.key], index);
      index += child.height;
    }
  }
  visit(outline, [], 0);
  return rows;
}

/** The row with this number. */
export const rowAt = (outline: OutlineNode, index: number): Row => rowsBetween(outline, index, index + 1)[0];

/** The numbers of the rows of some members of one container. Members that are not shown are left out. */
export function indexesOf(outline: OutlineNode, parent: Path, keys: Key[], first = 1): number[] {
  const flat = parent.length === 0 && flatMapOf(outline);
  if (flat) return keys.filter((key) => flat.has(key)).map((key) => first + flat.indexOf(key));
  const wanted = new Set(parent.length ? [parent[0]] : keys);
  const indexes: number[] = [];
  let index = first;
  for (const child of outline.children.values()) {
    if (wanted.has(child.key)) {
      if (parent.length) return indexesOf(child, parent.slice(1), keys, index + 1);
      if (indexes.push(index) === wanted.size) break;
    }
    index += child.height;
  }
  return indexes;
}

/** The number of a path's row, if it is shown. */
export function indexOf(outline: OutlineNode, path: Path): number | undefined {
  return path.length ? indexesOf(outline, path.slice(0, -1), path.slice(-1))[0] : 0;
}
