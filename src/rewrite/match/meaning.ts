import { OrderedMap } from "../../map/ordered-map.js";
import { taggedLike } from "../../values/tags.js";
import type { Value } from "../../values/value.js";
import { shapeOf } from "../values.js";
import { mergedEntries } from "./merges.js";
import type { Wanted } from "./pairing.js";

/** What a collection that stands for `value` will decode to, given the members it is written with and their meanings. */
export function meaningOf(value: Value, members: readonly Wanted[], meanings: readonly Value[]): Value {
  if (members.every((member, i) => !member.from?.isMerge && Object.is(member.value, meanings[i]))) return value;
  if (shapeOf(value) === "sequence") return taggedLike(value, meanings);
  const ownKeys = new Set(members.map(({ key }) => key));
  const entries = new Map<string, Value>();
  members.forEach(({ key }, i) => {
    if (key !== undefined) return entries.set(key, meanings[i]);
    for (const [merged, member] of mergedEntries(meanings[i])) {
      if (!ownKeys.has(merged) && !entries.has(merged)) entries.set(merged, member);
    }
  });
  return taggedLike(value, OrderedMap.from(entries));
}
