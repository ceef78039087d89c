// Whether the text that a clean merge of the lines gives is what the merge by structure means.

import { matchItems, UNMATCHED } from "../../nested/match/match.js";
import type { Side } from "../../nested/merge/side.js";
import { TreeEntry } from "../../nested/merge/tree-entry.js";
import { tagOf } from "../../nested/values/tags.js";
import { Decisions } from "./decisions.js";
import type { Dialect } from "./dialect.js";
import { type Entries, SIDES } from "./entries.js";
import { entriesNearChanges, isRespelled } from "./unseen-edits.js";
import { areSpelledAlike, spellingOf } from "./notes.js";
import { mergeValues } from "./value-merge.js";
import { entryAt, membersIn, type Version } from "./version.js";

/** Whether a text has the merged value, in any order, and each new spelling at the entry that it was for. */
export function agreesWithStructure(text: Version, entries: Entries, dialect: Dialect): boolean {
  const decisions = new Decisions();
  const { value } = mergeValues(entries, dialect, decisions);
  if (decisions.list.some(({ conflict }) => conflict.kind !== "move")) return false;
  if (!differOnlyInOrder(entries, new TreeEntry(value), text.root)) return false;

  let inText: Side | undefined;
  return SIDES.every((side) =>
    entriesNearChanges(entries, side).every((own) => {
      const base = own.kind ? undefined : entries.sides[side].counterpartOf(own);
      if (!base || !entries.haveOneValue(base, own) || !isRespelled(entries, side, base, own)) return true;
      const found = (inText ??= text.comparedWith(entries.versions.base, entries.options)).counterpartOf(base);
      const { value } = spellingOf(entries.versions[side], entries.versions[side].partOf(own));
      return found !== undefined && areSpelledAlike(spellingOf(text, text.partOf(found)).value, value);
    }),
  );
}

function differOnlyInOrder(entries: Entries, a: TreeEntry, b: TreeEntry | undefined): boolean {
  if (entries.haveOneValue(a, b)) return true;
  if (!a.kind || a.kind !== b?.kind || a.size !== b.size || tagOf(a.value) !== tagOf(b.value)) return false;
  const matches = a.kind === "array" ? matchItems(b.content as unknown[], a.content as unknown[]) : undefined;
  // Among items that repeat, the position is all that tells one from another.
  if (matches && new Set(a.content as unknown[]).size < a.size) return false;
  if (matches?.includes(UNMATCHED)) return false;
  return membersIn(a).every((member, i) =>
    differOnlyInOrder(entries, member, entryAt(b, [matches?.[i] ?? member.key])),
  );
}
