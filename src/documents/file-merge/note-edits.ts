// `merge3` sees only values. So it would let a delete take a new comment along, or a new value replace a new spelling,
// and report nothing. This file finds such notes, so that they count as edits.

import type { OrderedMap } from "../../map/ordered-map.js";
import type { Side } from "../../nested/merge/side.js";
import type { TreeEntry } from "../../nested/merge/tree-entry.js";
import { taggedLike } from "../../nested/values/tags.js";
import { type Entries, OTHER, type SideName, SIDES } from "./entries.js";
import { areSpelledAlike, countOwnLines, linesIn, PLACES, placesOf, spellingOf, textOf, wordsIn } from "./notes.js";
import { membersIn, type Version } from "./version.js";

/** The entries of a side, but not those inside one whose text is the base's. */
export function entriesNearChanges(entries: Entries, side: SideName): TreeEntry[] {
  const { base: old, [side]: version } = entries.versions;
  const found = [version.root];
  for (const own of found) {
    const base = own.kind && entries.sides[side].counterpartOf(own);
    if (base && textOf(old, base) === textOf(version, own)) continue;
    for (const member of membersIn(own)) found.push(member);
  }
  return found;
}

/** Whether a side spells a value in another way than the base, or with `hasKey` its key or anchor. */
export function isRespelled(
  { versions }: Entries,
  side: SideName,
  base: TreeEntry,
  own: TreeEntry,
  hasKey = false,
): boolean {
  const before = spellingOf(versions.base, versions.base.partOf(base));
  const after = spellingOf(versions[side], versions[side].partOf(own));
  const names = hasKey ? (["value", "tag", "key", "anchor"] as const) : (["value", "tag"] as const);
  return names.some((name) => !areSpelledAlike(before[name], after[name]));
}

/** The entries of the base whose notes one side changed, and which the other side deleted or replaced. */
export function entriesWithNotesAtStake(entries: Entries): TreeEntry[] {
  const near = { mine: entriesNearChanges(entries, "mine"), theirs: entriesNearChanges(entries, "theirs") };
  return SIDES.flatMap((side) => {
    const otherSide = entries.sides[OTHER[side]];
    const added = near[OTHER[side]].filter((own) => !otherSide.counterpartOf(own));
    return near[side].flatMap((own) => {
      const base = entries.sides[side].counterpartOf(own);
      const other = base && otherSide.counterpartOf(base);
      if (!base || (other && (base.kind || entries.haveOneValue(base, other))) || !entries.haveOneValue(base, own))
        return [];
      if (isRespelled(entries, side, base, own, !other)) return base;
      return !other && hasNewComment(entries, side, base, own) && !followLookAlike(entries, side, base, added)
        ? base
        : [];
    });
  });
}

function hasNewComment({ versions, sides }: Entries, side: SideName, base: TreeEntry, own: TreeEntry): boolean {
  // In a parent that stays, the lines above an entry that are not its own stay too.
  const keepsShared = sides[OTHER[side]].counterpartOf(base.parent!)?.kind === base.parent!.kind;
  function wordsOf(version: Version, entry: TreeEntry, skipsShared: boolean): string[] {
    const part = version.partOf(entry);
    const places = placesOf(version, part);
    return PLACES.flatMap((place) => {
      const lines = linesIn(version, places[place]);
      return wordsIn(
        place === "above" && skipsShared ? lines.slice(lines.length - countOwnLines(version, part)) : lines,
      );
    });
  }
  const old = new Set(wordsOf(versions.base, base, false));
  return wordsOf(versions[side], own, keepsShared).some((line) => !old.has(line));
}

/** An entry that is too small for `merge3` to follow still takes a comment along, if only its key or its parent is new. */
function followLookAlike(entries: Entries, side: SideName, base: TreeEntry, added: readonly TreeEntry[]): boolean {
  const mover: Side = entries.sides[OTHER[side]];
  for (let gone = base; !mover.counterpartOf(gone); gone = gone.parent!) {
    if (!entries.haveOneValue(gone, entries.sides[side].counterpartOf(gone))) return false;
    const isNear = ({ key, parent }: TreeEntry): boolean =>
      parent!.kind === gone.parent!.kind &&
      (parent!.kind === "array" || key === gone.key || parent === mover.counterpartOf(gone.parent!));
    const alike = added.filter((own) => entries.haveOneValue(gone, own) && isNear(own) && !mover.counterpartOf(own));
    if (alike.length !== 1) continue;
    mover.link(gone, alike[0]);
    return true;
  }
  return false;
}

/** The base's value, in which these entries differ from what any side can have. Nothing changes its path. */
export function withEntriesAltered(root: TreeEntry, altered: readonly TreeEntry[], mask: string): unknown {
  const isAltered = new Set(altered);
  const around = new Set<TreeEntry>();
  for (const entry of altered) for (let at: TreeEntry | undefined = entry; at; at = at.parent) around.add(at);

  function valueOf(entry: TreeEntry): unknown {
    if (!around.has(entry)) return entry.value;
    if (!entry.kind) return mask;
    const members = membersIn(entry).map(valueOf);
    if (entry.kind === "array") return taggedLike(entry.value, isAltered.has(entry) ? [...members, mask] : members);
    let index = 0;
    const mapping = (entry.content as OrderedMap<string, unknown>).mapValues(() => members[index++]);
    return taggedLike(entry.value, isAltered.has(entry) ? mapping.set(mask, null) : mapping);
  }
  return valueOf(root);
}
