// Revises a node under `t.instance` or `t.standard`. Such a schema cannot be looked into, but it may still ignore keys
// and fill in defaults. So the difference between the old value and the new one is carried over to the node.

import { isOrderedMap } from "../../../map/ordered-map.js";
import { matchItems, UNMATCHED } from "../../../nested/match/match.js";
import { toValue } from "../../../nested/values/fold.js";
import { attempt, Failure } from "../failure.js";
import { isAnyMapping, memberOf, textKeysOf } from "../mapping.js";
import type { Spec } from "../schema.js";
import type { NodeMapping } from "./revise-mapping.js";
import type { NodePlace, Revision } from "./revision.js";

/** The node for a value that the user's own code reads, or a `Failure`. */
export function reviseForeign({ writer, comparer }: Revision, value: unknown, spec: Spec, place: NodePlace): unknown {
  /** The node, changed as `before` was changed into `after`. */
  function carried(node: unknown, before: unknown, after: unknown): unknown {
    if (node !== undefined && comparer.isSame(after, before)) return node;
    // If the schema added or dropped items, nothing says which of its items is which of the node's.
    if (Array.isArray(node) && Array.isArray(before) && Array.isArray(after) && node.length === before.length) {
      return matchItems(before, after).map((from, i) =>
        from === UNMATCHED ? toValue(after[i] ?? null) : carried(node[from], before[from], after[i]),
      );
    }
    if (!isOrderedMap(node) || !isAnyMapping(before) || !isAnyMapping(after)) return toValue(after ?? null);

    let result = node as NodeMapping;
    for (const key of new Set([...textKeysOf(before), ...textKeysOf(after)])) {
      const old = memberOf(before, key);
      const member = memberOf(after, key);
      if (comparer.isSame(member, old)) continue;
      result = member === undefined ? result.delete(key) : result.set(key, carried(result.get(key), old, member));
    }
    return result;
  }

  if (place.old === undefined) return writer.write(value, spec);
  // An instance says what it holds through its `marshalOrdered`.
  const contentOf = (typed: unknown): unknown => (spec.kind === "instance" ? writer.write(typed, spec) : typed);
  const before = contentOf(place.old);
  const after = contentOf(value);
  return after instanceof Failure ? after : attempt(() => carried(place.node, before, after));
}
