// What a patch is. Users store patches, so these shapes are a stored format, which docs/changes.md describes.

import { describe } from "../../base/describe.js";
import { OrderedError } from "../../base/errors.js";
import type { AnyRecord } from "../../base/kinds.js";

/** One step of a patch. Each index refers to the map as it is at that step; a move's `to` is the index in its result. */
export type Change<K, V> =
  | { readonly op: "insert"; readonly key: K; readonly index: number; readonly value: V }
  | { readonly op: "delete"; readonly key: K; readonly index: number; readonly value: V }
  | { readonly op: "update"; readonly key: K; readonly from: V; readonly to: V }
  | { readonly op: "move"; readonly key: K; readonly from: number; readonly to: number };

/** Plain changes, applied first to last. */
export type Patch<K, V> = readonly Change<K, V>[];

/**
 * One step of a patch for nested data. `in` names the kind of container that holds the entry, and `index` is the
 * entry's place in an ordered map. In an array, the last step of `path` is the place.
 */
export type DeepChange = {
  /** The keys and indexes that lead to the entry, in the data as it is at this step. */
  readonly path: readonly unknown[];
  /** Present if the path goes through a `Tagged` value. */
  readonly tagged?: true;
  /** Present if a key on the path has the same text as another key of its map, as `1` and `"1"` do. */
  readonly ambiguous?: true;
} & (
  | { readonly op: "update"; readonly from: unknown; readonly to: unknown }
  | { readonly op: "insert" | "delete"; readonly in: "map"; readonly index: number; readonly value: unknown }
  | { readonly op: "insert" | "delete"; readonly in: "array" | "object"; readonly value: unknown }
  | { readonly op: "move"; readonly in: "map" | "array"; readonly from: number; readonly to: number }
);

/** Plain changes to nested data, applied first to last. */
export type DeepPatch = readonly DeepChange[];

/** A change of either kind. */
export type AnyChange = Change<unknown, unknown> | DeepChange;

// A function that takes either kind of patch has one signature, made of the next two types. With overloads,
// TypeScript would lose `K` and `V` in `patches.map(invertPatch)` and `patches.reduce(applyPatch, map)`.

/** A patch of either kind, whose changes have the type `C`. */
export type PatchOf<C, K, V> = readonly C[] & readonly (Change<K, V> | DeepChange)[];

/** Picks a type by the kind of the change `C`. The kind is unknown for an empty or untyped patch. */
export type ByKind<C, Shallow, Deep, Unknown> = [C] extends [never]
  ? Unknown
  : C extends { readonly key: unknown }
    ? Shallow
    : C extends DeepChange
      ? Deep
      : Unknown;

const FIELDS = new Map<unknown, { values: string[]; indexes: string[] }>([
  ["insert", { values: ["value"], indexes: ["index"] }],
  ["delete", { values: ["value"], indexes: ["index"] }],
  ["update", { values: ["from", "to"], indexes: [] }],
  ["move", { values: [], indexes: ["from", "to"] }],
]);

/** The patch that undoes this one, of the same kind. It takes time in proportion to the patch. */
export function invertPatch<K, V, C = unknown>(
  patch: PatchOf<C, K, V>,
): ByKind<C, Change<K, V>, DeepChange, Change<K, V>>[];
export function invertPatch(patch: readonly AnyChange[]): AnyChange[] {
  checkForm(patch);
  return patch.map(invert).reverse();
}

function invert(change: AnyChange): AnyChange {
  if (change.op === "insert") return { ...change, op: "delete" };
  if (change.op === "delete") return { ...change, op: "insert" };
  const { from, to } = change as { from: unknown; to: unknown };
  const inverse = { ...change, from: to, to: from } as AnyChange;
  const isArrayMove = isDeep(change) && change.op === "move" && change.in === "array";
  return isArrayMove ? ({ ...inverse, path: [...change.path.slice(0, -1), to] } as DeepChange) : inverse;
}

/** Whether a change has a path. A change with a key is one of `diff`'s, whatever other fields its owner gave it. */
export function isDeep(change: AnyChange): change is DeepChange {
  return "path" in change && !("key" in change);
}

/** A change to the entries of the ordered map at `path`, as a deep change. */
export function deepened(change: Change<unknown, unknown>, path: readonly unknown[]): DeepChange {
  const at = [...path, change.key];
  if (change.op === "update") return { op: "update", path: at, from: change.from, to: change.to };
  if (change.op === "move") return { op: "move", path: at, in: "map", from: change.from, to: change.to };
  return { op: change.op, path: at, in: "map", index: change.index, value: change.value };
}

/** Throws `PATCH_CONFLICT` unless this is a list of well-formed changes. The error's path leads into the patch. */
export function checkForm(patch: unknown): void {
  if (!Array.isArray(patch)) throw malformed("an array of changes", patch, []);
  for (const [step, change] of (patch as AnyRecord[]).entries()) {
    if (typeof change !== "object" || change === null) throw malformed("a change", change, [step]);
    const fields = FIELDS.get(change.op);
    if (!fields) throw malformed("insert, delete, update or move", change.op, [step, "op"]);
    const hasPath = isDeep(change as AnyChange);
    if (hasPath) checkPlace(change, step);
    else if (!("key" in change)) throw malformed("a key or a path", undefined, [step, "key"]);
    for (const name of fields.values)
      if (!(name in change)) throw malformed(`a field named "${name}"`, undefined, [step, name]);
    for (const name of fields.indexes) {
      if (name !== "index" || !hasPath || change.in === "map") checkIndex(change[name], [step, name]);
    }
  }
}

function checkPlace({ op, path, in: container, from }: AnyRecord, step: number): void {
  if (!Array.isArray(path)) throw malformed("an array of keys and indexes", path, [step, "path"]);
  if (op === "update") return;
  if (path.length === 0) throw malformed("a path with at least one step", undefined, [step, "path", 0]);
  if (container !== "map" && container !== "array" && (container !== "object" || op === "move")) {
    throw malformed(op === "move" ? "map or array" : "map, array or object", container, [step, "in"]);
  }
  if (container !== "array") return;
  checkIndex(path.at(-1), [step, "path", path.length - 1]);
  if (op === "move" && from !== path.at(-1)) throw malformed("the last step of the path", from, [step, "from"]);
}

function checkIndex(index: unknown, path: unknown[]): void {
  if (!Number.isInteger(index) || (index as number) < 0)
    throw malformed("a non-negative integer as an index", index, path);
}

function malformed(wanted: string, found: unknown, path: unknown[]): OrderedError {
  return new OrderedError("PATCH_CONFLICT", `malformed patch: expected ${wanted}, found ${describe(found)}`, { path });
}
