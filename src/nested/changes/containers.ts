// Says when two values are the same container with other members, so that a change can be found inside them.

import { optionalFunction } from "../../base/callbacks.js";
import { mismatch } from "../../base/describe.js";
import { type AnyTagged, hasMethod, kindOf } from "../../base/kinds.js";
import type { Trail } from "../../base/trail.js";
import type { OrderedMap } from "../../map/ordered-map.js";

/** An ordered map of anything. */
export type AnyOrderedMap = OrderedMap<unknown, unknown>;

/** The kinds whose members have keys. */
export type ContainerKind = "ordered" | "array" | "record";

/** Gives the id of an item of the array at `path`, or `undefined` if the item has none. */
export type IdOf = { idOf(item: unknown, path: readonly unknown[]): unknown }["idOf"];

/** How `diffDeep`, `merge3`, `undo` and `redo` match the items of arrays. */
export interface IdOptions {
  /** Items with an id are matched by it alone. The others are matched by value, and then by similarity. */
  readonly idOf?: IdOf | undefined;
}

/** The `idOf` in some options. Ignoring a callback or a name that stands in place of the options would give a wrong result. */
export function idOfIn(options: IdOptions | undefined): IdOf | undefined {
  if (typeof options === "function" || typeof options === "string") throw mismatch("an object of options", options);
  return optionalFunction(options?.idOf, "idOf");
}

/** The kind of container that both values are, under the same tags if they have any. */
export function commonKind(a: unknown, b: unknown): ContainerKind | undefined {
  let kind = kindOf(a);
  for (; kind === "tagged" && kindOf(b) === kind; kind = kindOf(a)) {
    if ((a as AnyTagged).tag !== (b as AnyTagged).tag) return undefined;
    [a, b] = [(a as AnyTagged).value, (b as AnyTagged).value];
  }
  if (kind !== "ordered" && kind !== "array" && kind !== "record") return undefined;
  if (a !== b && kind !== kindOf(b)) return undefined;
  // As in `equal`, a value with an `equals` method of its own decides for itself.
  return kind !== "ordered" && hasMethod(a, "equals") && hasMethod(b, "equals") ? undefined : kind;
}

/** A user's `idOf`, for the items of the array that a walk has just entered. */
export function idsAt(trail: Trail, idOf: IdOf | undefined): ((item: unknown) => unknown) | undefined {
  if (!idOf) return undefined;
  const { path } = trail;
  return (item) => idOf(item, path);
}
