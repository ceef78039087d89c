// Texts that are decoded apart share nothing, so `merge3` would search all of each for similar and moved entries. Once
// their unchanged parts are the base's own objects, its cost follows what changed. `reuse` would make the same search.

import { commonKind } from "../../nested/changes/containers.js";
import { commonSubsequence } from "../../nested/match/align.js";
import { isReplacement } from "../../nested/match/match.js";
import { areDifferentRecords } from "../../nested/merge/ids.js";
import { taggedLike, untagged } from "../../nested/values/tags.js";
import type { Value } from "../../nested/values/value.js";
import { Comparer } from "../rewrite/comparer.js";
import type { ValueMapping } from "../rewrite/values.js";

/** Gives a function from a side's value to an equal one that has the base's objects where nothing changed or moved. */
export function sharerWith(base: Value): (own: Value) => Value {
  const comparer = new Comparer();
  const hashes = new Map<readonly Value[], number[]>();
  const hashesOf = (items: readonly Value[]): number[] =>
    hashes.get(items) ??
    hashes
      .set(
        items,
        items.map((item) => comparer.hash(item)),
      )
      .get(items)!;

  function shared(old: Value, own: Value): Value {
    if (comparer.same(old, own)) return old;
    // To `merge3`, one object is one entry. So a record must not share its parts with another that took its place.
    if (!commonKind(old, own) || areDifferentRecords(old, own)) return own;
    const [before, after] = [untagged(old), untagged(own)];
    if (!Array.isArray(after)) {
      const entries = (after as ValueMapping).mapValues((member, key) =>
        shared((before as ValueMapping).get(key) ?? null, member),
      );
      return taggedLike(own, entries);
    }
    const olds = before as readonly Value[];
    const matches = commonSubsequence(hashesOf(olds), hashesOf(after));
    const items = after.map((item: Value, i) => {
      if (matches[i] >= 0) return comparer.same(olds[matches[i]], item) ? olds[matches[i]] : item;
      const index = i === 0 ? 0 : matches[i - 1] + 1;
      const isInPlace = (i === 0 || index > 0) && (matches[i + 1] ?? olds.length) === index + 1;
      return isInPlace && !isReplacement(olds[index], item) ? shared(olds[index], item) : item;
    });
    return taggedLike(own, Object.freeze(items));
  }
  return (own) => shared(base, own);
}
