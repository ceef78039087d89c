import type { AnyRecord } from "../../base/kinds.js";
import { hasProperty, propertiesOf } from "../../base/members.js";
import { PairMemo } from "../../base/memo.js";
import { walk } from "../../base/trail.js";
import { equal, rememberingEqual } from "../../map/equal.js";
import { matchItems, UNMATCHED } from "../match/match.js";
import { mapMembers } from "../values/rebuild.js";
import { taggedLike, untagged } from "../values/tags.js";
import { applyPatch } from "./apply-patch.js";
import { type AnyOrderedMap, commonKind } from "./containers.js";
import { diff } from "./diff.js";

/**
 * A value `equal` to `next` that shares every unchanged part with `previous`, and is `previous` itself if nothing
 * changed. A changed map comes out as a version of the old one. A part that the two share is not read.
 */
export function reuse<T>(previous: unknown, next: T): T {
  return walk((trail) => {
    const known = new PairMemo<unknown>();
    const matching = { equal: rememberingEqual() };

    function reused(old: unknown, fresh: unknown): unknown {
      if (old === fresh) return fresh;
      const kind = commonKind(old, fresh);
      if (!kind) return equal(old, fresh) ? old : fresh;
      const remembered = known.get(old, fresh);
      if (remembered) return remembered;

      const [a, b] = [untagged(old), untagged(fresh)];
      trail.enter(b);
      let content: unknown;
      if (kind === "ordered") content = reusedMap(a as AnyOrderedMap, b as AnyOrderedMap);
      else if (kind === "array") content = reusedArray(a as unknown[], b as unknown[]);
      else content = reusedRecord(a as AnyRecord, b as AnyRecord);
      trail.leave();
      return known.set(old, fresh, taggedLike(content === a ? old : fresh, content));
    }

    function reusedAt(key: unknown, old: unknown, fresh: unknown): unknown {
      trail.at(key);
      return reused(old, fresh);
    }

    function reusedMap(a: AnyOrderedMap, b: AnyOrderedMap): unknown {
      const changes = diff(a, b).flatMap((change) => {
        if (change.op !== "update") return change;
        const to = reusedAt(change.key, change.from, change.to);
        return Object.is(to, change.from) ? [] : { ...change, to };
      });
      return changes.length === 0 ? a : applyPatch(a, changes);
    }

    function reusedArray(a: readonly unknown[], b: readonly unknown[]): unknown {
      const matches = matchItems(a, b, matching);
      const items = mapMembers(b, "array", (item, i) => {
        const match = matches[i as number];
        return match === UNMATCHED ? item : reusedAt(i, a[match], item);
      }) as unknown[];
      return a.length === b.length && matches.every((_, i) => Object.is(items[i], a[i])) ? a : items;
    }

    function reusedRecord(a: AnyRecord, b: AnyRecord): unknown {
      let unchanged = 0;
      let size = 0;
      const record = mapMembers(b, "record", (member, key) => {
        size++;
        if (!hasProperty(a, key as PropertyKey)) return member;
        const old = a[key as PropertyKey];
        const result = reusedAt(key, old, member);
        if (Object.is(result, old)) unchanged++;
        return result;
      });
      return unchanged === size && size === propertiesOf(a).length ? a : record;
    }

    return reused(previous, next) as T;
  });
}
