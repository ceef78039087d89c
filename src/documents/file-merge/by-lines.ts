// Merges the lines, and checks the result against the decoded values, which cost far less than outlines.
// If the check fails only for an alias or for the lines of a string, the merge by structure comes to the same text.

import { walk } from "../../base/trail.js";
import { matchItems, UNMATCHED } from "../../nested/match/match.js";
import type { IdentityOptions } from "../../nested/merge/ids.js";
import { merge3 } from "../../nested/merge/merge3.js";
import { TreeEntry } from "../../nested/merge/tree-entry.js";
import { tagOf } from "../../nested/values/tags.js";
import type { Value } from "../../nested/values/value.js";
import { Comparer } from "../rewrite/comparer.js";
import type { Format } from "../rewrite/format.js";
import { type Dialect, ifSound, readEach } from "./dialect.js";
import { three, type Three } from "./entries.js";
import { applyHunks, cleanHunks, type Hunk } from "./line-merge.js";
import type { Saving } from "./saving.js";
import { sharerWith } from "./share.js";
import { entryAt, membersIn } from "./version.js";

// Roughly what stands between a line's key or dash and its comma or comment.
const VALUE_OF_LINE = /^[\s-]*(?:[^:]*:\s+)?((?:(?!,?\s+(?:#|\/\/)|,?\s*$).)*)/s;

/** The text that a merge of the lines gives, if that is clean and can stand. */
export function mergeByLines(
  texts: Three<string>,
  saving: Saving,
  dialect: Dialect,
  options: IdentityOptions,
): string | undefined {
  const { base, mine, theirs } = three((name) => saving.split(texts[name]));
  const hunks = cleanHunks(base, mine, theirs);
  if (!hunks || hunks.some((hunk) => respells(base, hunk, dialect.format))) return undefined;
  const text = saving.join(applyHunks(base, hunks));
  const documents = readEach((name) => dialect.decode(texts[name]));
  const found = ifSound(() => dialect.decode(text));
  if (!found) return undefined;

  const filled = (all: readonly Value[]): Value[] => all.filter((value) => value !== null);
  const hasSeveral = [...Object.values(documents), found].some((all) => filled(all).length > 1);
  const valueOf = (all: readonly Value[]): Value => (hasSeveral ? all : (filled(all)[0] ?? null));
  const values = three((name) => valueOf(documents[name]));
  return walk(() => agreesWithValues(valueOf(found), values, options)) ? text : undefined;
}

/** Whether a value is what `merge3` makes of three others, in any order. */
function agreesWithValues(found: Value, { base, mine, theirs }: Three<Value>, options: IdentityOptions): boolean {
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
function respells(base: readonly string[], { start, end, lines }: Hunk, format: Format): boolean {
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
