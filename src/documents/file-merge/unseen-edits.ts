// `merge3` sees only values, and follows no scalar to a new key. So it would report nothing when a delete takes a new
// comment along, when a new value replaces a new spelling, or when a new key brings back what the other side deleted.
// This file finds such edits, and alters the base so that `merge3` takes each for an edit of a value.

import type { OrderedMap } from "../../map/ordered-map.js";
import { addTo } from "../../nested/match/align.js";
import type { TreeEntry } from "../../nested/merge/tree-entry.js";
import { taggedLike } from "../../nested/values/tags.js";
import type { Value } from "../../nested/values/value.js";
import { Comparer } from "../rewrite/comparer.js";
import { type Entries, OTHER, type SideName, SIDES } from "./entries.js";
import { areSpelledAlike, countOwnLines, linesIn, PLACES, placesOf, spellingOf, wordsIn } from "./notes.js";
import { entryAt, membersIn, type MergeContext, type Version } from "./version.js";

// A value that more new entries have than this is equal by chance.
const MOST_RIVALS = 16;

/** The entries of a side whose surroundings are not the base's. */
function entriesNearChanges({ versions, sides }: Entries, side: SideName): TreeEntry[] {
  const found = [versions[side].root];
  for (const around of found) {
    for (const own of membersIn(around)) {
      const base = sides[side].counterpartOf(own);
      if (!base || versions.base.surroundingsOf(base) !== versions[side].surroundingsOf(own)) found.push(own);
    }
  }
  return found;
}

/** Whether a side spells a value in another way than the base, or with `hasKey` its key or anchor. */
function isRespelled({ versions }: Entries, side: SideName, base: TreeEntry, own: TreeEntry, hasKey: boolean): boolean {
  const before = spellingOf(versions.base, versions.base.partOf(base));
  const after = spellingOf(versions[side], versions[side].partOf(own));
  const names = hasKey ? (["value", "tag", "key", "anchor"] as const) : (["value", "tag"] as const);
  return names.some((name) => !areSpelledAlike(before[name], after[name]));
}

/** The edits that would be lost, or would undo another, with no conflict. */
export interface UnseenEdits {
  /** The entries of the base whose notes one side changed, and which the other side deleted or replaced. */
  readonly annotated: readonly TreeEntry[];
  /** For a mapping of the base, the keys that one side gave to scalars that the other side deleted or renamed. */
  readonly newKeys: ReadonlyMap<TreeEntry, readonly string[]>;
}

/** Gives the one new entry of a side that has the value of a gone one, and its key or its parent. */
type LookAlikeOf = (side: SideName, gone: TreeEntry) => TreeEntry | undefined;

/** Finds them. Where that shows an entry to have moved, the entries learn of it. */
export function findUnseenEdits(entries: Entries): UnseenEdits {
  const { sides } = entries;
  const near = { mine: entriesNearChanges(entries, "mine"), theirs: entriesNearChanges(entries, "theirs") };
  const lookAlikeOf = lookAlikeFinder(entries, near);

  function isAtStake(side: SideName, base: TreeEntry, own: TreeEntry): boolean {
    const other = sides[OTHER[side]].counterpartOf(base);
    const survives = other && (base.kind || entries.haveOneValue(base, other));
    if (survives || !entries.haveOneValue(base, own)) return false;
    if (isRespelled(entries, side, base, own, !other)) return true;
    return !other && !followLookAlike(entries, side, base, lookAlikeOf) && hasNewComment(entries, side, base, own);
  }
  const annotated = SIDES.flatMap((side) =>
    near[side].flatMap((own) => {
      const base = sides[side].counterpartOf(own);
      if (!base || !isAtStake(side, base, own)) return [];
      // A container can be altered and still look like itself, which it must if it is an item that has moved.
      let outermost = base;
      while (outermost.parent && !sides[OTHER[side]].counterpartOf(outermost.parent)) outermost = outermost.parent;
      return outermost;
    }),
  );

  const newKeys = new Map<TreeEntry, string[]>();
  // Mine has changed each container from which both have taken a member.
  for (const gone of near.mine.flatMap((own) => membersIn(sides.mine.counterpartOf(own)))) {
    if (gone.kind || gone.parent!.kind === "array" || SIDES.some((side) => sides[side].counterpartOf(gone))) continue;
    const found = SIDES.flatMap((side) => {
      const own = lookAlikeOf(side, gone);
      const parent = own && sides[side].counterpartOf(own.parent!);
      const isOnlyHere =
        parent?.kind === "ordered" &&
        ![parent, sides[OTHER[side]].counterpartOf(parent)].some((each) => entryAt(each, [own!.key]));
      return isOnlyHere ? { side, own: own!, parent } : [];
    });
    for (const { parent, own } of found) addTo(newKeys, parent, own.key as string);
    if (found.length > 0) sides[found[0].side].link(gone, found[0].own);
  }
  return { annotated, newKeys };
}

function lookAlikeFinder(entries: Entries, near: Record<SideName, readonly TreeEntry[]>): LookAlikeOf {
  const comparer = new Comparer();
  const labelOf = ({ value }: TreeEntry): number => comparer.hash(value as Value);
  const added = { mine: new Map<number, TreeEntry[]>(), theirs: new Map<number, TreeEntry[]>() };
  for (const side of SIDES) {
    for (const own of near[side]) if (!entries.sides[side].counterpartOf(own)) addTo(added[side], labelOf(own), own);
  }
  return (side, gone) => {
    const mover = entries.sides[side];
    const isNear = ({ key, parent }: TreeEntry): boolean =>
      parent!.kind === gone.parent!.kind &&
      (parent!.kind === "array" || key === gone.key || parent === mover.counterpartOf(gone.parent!));
    const rivals = added[side].get(labelOf(gone)) ?? [];
    const alike =
      rivals.length > MOST_RIVALS ? [] : rivals.filter((own) => isNear(own) && entries.haveOneValue(gone, own));
    return alike.length === 1 && !mover.counterpartOf(alike[0]) ? alike[0] : undefined;
  };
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

/** An entry that is too small for `merge3` to follow takes its comments along, if only its key or parent is new. */
function followLookAlike(entries: Entries, side: SideName, base: TreeEntry, lookAlikeOf: LookAlikeOf): boolean {
  const mover = entries.sides[OTHER[side]];
  for (let gone = base; !mover.counterpartOf(gone); gone = gone.parent!) {
    if (!entries.haveOneValue(gone, entries.sides[side].counterpartOf(gone))) return false;
    const own = lookAlikeOf(OTHER[side], gone);
    if (!own) continue;
    mover.link(gone, own);
    return true;
  }
  return false;
}

/** The base's value, with one that no side can have at each of the edits. No entry changes its path. */
export function withEditsShown(
  root: TreeEntry,
  { annotated, newKeys }: UnseenEdits,
  { mask, decoded }: MergeContext,
): unknown {
  const isAltered = new Set(annotated);
  const around = new Set<TreeEntry>();
  for (const entry of [...annotated, ...newKeys.keys()])
    for (let at: TreeEntry | undefined = entry; at; at = at.parent) around.add(at);

  function valueOf(entry: TreeEntry): unknown {
    if (!around.has(entry)) return entry.value;
    if (!entry.kind) return mask;
    const altered = taggedLike(entry.value, contentOf(entry));
    decoded.set(altered, decoded.get(entry.value) ?? entry.value);
    return altered;
  }
  function contentOf(entry: TreeEntry): unknown {
    const members = membersIn(entry).map(valueOf);
    if (entry.kind === "array") return isAltered.has(entry) ? [...members, mask] : members;
    let index = 0;
    let mapping = (entry.content as OrderedMap<string, unknown>).mapValues(() => members[index++]);
    for (const key of newKeys.get(entry) ?? []) mapping = mapping.set(key, mask);
    return isAltered.has(entry) ? mapping.set(mask, null) : mapping;
  }
  return valueOf(root);
}
