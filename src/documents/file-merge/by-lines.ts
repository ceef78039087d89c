// Whether a clean merge of the lines can stand. This is decided on decoded values, which cost far less than outlines.
// If it fails only for an alias or for the lines of a string, the merge by structure comes to the same text.

import { matchItems, UNMATCHED } from "../../nested/match/match.js";
import type { IdentityOptions } from "../../nested/merge/ids.js";
import { merge3 } from "../../nested/merge/merge3.js";
import { TreeEntry } from "../../nested/merge/tree-entry.js";
import { tagOf } from "../../nested/values/tags.js";
import type { Value } from "../../nested/values/value.js";
import { Comparer } from "../rewrite/comparer.js";
import type { Format } from "../rewrite/format.js";
import { ifSound } from "./dialect.js";
import type { Three } from "./entries.js";
import type { Hunk } from "./line-merge.js";
import { sharerWith } from "./share.js";
import { entryAt, membersIn } from "./version.js";

// Roughly what stands between a line's key or dash and its comma or comment.
const VALUE_OF_LINE = /^[\s-]*(?:[^:]*:\s+)?((?:(?!,?\s+(?:#|\/\/)|,?\s*$).)*)/s;

/** Whether a value is what `merge3` makes of three others, in any order. */
export function agreesWithValues(
  found: Value,
  { base, mine, theirs }: Three<Value>,
  options: IdentityOptions,
): boolean {
  const shared = sharerWith(base);
  const { value, conflicts } = merge3(base, shared(mine), shared(theirs), options);
  return (
    conflicts.every(({ kind }) => kind === "move") &&
    differOnlyInOrder(new TreeEntry(value), new TreeEntry(found), new Comparer())
  );
}

function differOnlyInOrder(a: TreeEntry, b: TreeEntry | undefined, comparer: Comparer): boolean {
  if (b && comparer.same(a.value as Value, b.value as Value)) return true;
  if (!a.kind || a.kind !== b?.kind || a.size !== b.size || tagOf(a.value) !== tagOf(b.value)) return false;
  const matches = a.kind === "array" ? matchItems(b.content as unknown[], a.content as unknown[]) : undefined;
  // Among scalars that repeat, the position is all that tells one from another.
  if (matches && (matches.includes(UNMATCHED) || new Set(a.content as unknown[]).size < a.size)) return false;
  return membersIn(a).every((member, i) =>
    differOnlyInOrder(member, entryAt(b, [matches?.[i] ?? member.key]), comparer),
  );
}

/** Whether a hunk spells a value anew, as `3.10` for `3.1`. No value would show that to have reached the wrong entry. */
export function respells(base: readonly string[], { start, end, lines }: Hunk, format: Format): boolean {
  if (start === end || lines.length === 0) return false;
  const [old, next] = [base.slice(start, end), lines].map(
    (some) => new Set(some.map((line) => VALUE_OF_LINE.exec(line)![1])),
  );
  const comparer = new Comparer();
  const meanings = (texts: Set<string>, others: Set<string>): unknown[] =>
    [...texts]
      .filter((text) => !others.has(text))
      .map((text) => ifSound(() => comparer.hash(format.decode(text))) ?? text);
  const gone = new Set(meanings(old, next));
  return meanings(next, old).some((meaning) => gone.has(meaning));
}
