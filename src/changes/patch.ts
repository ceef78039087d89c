import { describe, mismatch } from "../data/describe.js";
import type { AnyRecord } from "../data/kinds.js";
import { OrderedError } from "../errors.js";
import { equal } from "../map/equal.js";
import { isOrderedMap, type OrderedMap } from "../map/ordered-map.js";
import type { OrderedMapDraft } from "../map/types.js";

/** One step of a patch. Each index refers to the map as it is at that step; a move's `to` is the index in its result. */
export type Change<K, V> =
  | { readonly op: "insert"; readonly key: K; readonly index: number; readonly value: V }
  | { readonly op: "delete"; readonly key: K; readonly index: number; readonly value: V }
  | { readonly op: "update"; readonly key: K; readonly from: V; readonly to: V }
  | { readonly op: "move"; readonly key: K; readonly from: number; readonly to: number };

/** Plain changes, applied first to last. */
export type Patch<K, V> = readonly Change<K, V>[];

const FIELDS = new Map<unknown, { values: string[]; indexes: string[] }>([
  ["insert", { values: ["key", "value"], indexes: ["index"] }],
  ["delete", { values: ["key", "value"], indexes: ["index"] }],
  ["update", { values: ["key", "from", "to"], indexes: [] }],
  ["move", { values: ["key"], indexes: ["from", "to"] }],
]);

/** The map after a patch. One that is malformed or does not fit throws `PATCH_CONFLICT`. O(log n) for each change. */
export function applyPatch<K, V>(map: OrderedMap<K, V>, patch: Patch<K, V>): OrderedMap<K, V> {
  if (!isOrderedMap(map)) throw mismatch("an OrderedMap", map);
  checkForm(patch);
  return map.batch((draft) => {
    patch.forEach((change, step) => {
      const conflict = conflictOf(draft, change);
      if (conflict) {
        throw new OrderedError("PATCH_CONFLICT", `change ${step} (${change.op}) ${conflict}`, { path: [change.key] });
      }
      if (change.op === "insert") draft.insertAt(change.index, change.key, change.value);
      else if (change.op === "delete") draft.delete(change.key);
      else if (change.op === "update") draft.set(change.key, change.to);
      else draft.move(change.key, change.to);
    });
  });
}

/** The patch that undoes this one. O(1) for each change. */
export function invertPatch<K, V>(patch: Patch<K, V>): Change<K, V>[] {
  checkForm(patch);
  return patch.map(invert).reverse();
}

function invert<K, V>(change: Change<K, V>): Change<K, V> {
  if (change.op === "insert") return { ...change, op: "delete" };
  if (change.op === "delete") return { ...change, op: "insert" };
  return { ...change, from: change.to, to: change.from } as Change<K, V>;
}

/** Why a change does not fit the draft, if it does not. */
function conflictOf<K, V>(draft: OrderedMapDraft<K, V>, change: Change<K, V>): string | undefined {
  const index = draft.indexOf(change.key);
  if (change.op === "insert") {
    if (index >= 0) return `expected the key to be absent, found it at index ${index}`;
    return change.index > draft.size ? `expected an index up to ${draft.size}, found ${change.index}` : undefined;
  }
  if (index < 0) return "expected the key to be present, found no such entry";

  const expectedIndex = change.op === "update" ? index : change.op === "delete" ? change.index : change.from;
  if (index !== expectedIndex) return `expected the key at index ${expectedIndex}, found it at ${index}`;
  if (change.op === "move") {
    return change.to >= draft.size ? `expected an index under ${draft.size}, found ${change.to}` : undefined;
  }
  const expected = change.op === "delete" ? change.value : change.from;
  const found = draft.get(change.key);
  return equal(found, expected) ? undefined : `expected ${describe(expected)}, found another value: ${describe(found)}`;
}

function checkForm(patch: unknown): void {
  const malformed = (wanted: string, found: unknown, path: unknown[]): OrderedError =>
    new OrderedError("PATCH_CONFLICT", `malformed patch: expected ${wanted}, found ${describe(found)}`, { path });

  if (!Array.isArray(patch)) throw malformed("an array of changes", patch, []);
  for (const [step, change] of (patch as AnyRecord[]).entries()) {
    if (typeof change !== "object" || change === null) throw malformed("a change", change, [step]);
    const fields = FIELDS.get(change.op);
    if (!fields) throw malformed("insert, delete, update or move", change.op, [step, "op"]);
    for (const name of fields.values) if (!(name in change)) throw malformed("this field", undefined, [step, name]);
    for (const name of fields.indexes) {
      const index = change[name];
      if (!Number.isInteger(index) || (index as number) < 0) throw malformed("an index from 0", index, [step, name]);
    }
  }
}
