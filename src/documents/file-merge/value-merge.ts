// Runs `merge3` on the values as they are written. The user's callbacks get decoded values all the same.

import { OrderedMap } from "../../map/ordered-map.js";
import type { Conflict } from "../../nested/merge/conflicts.js";
import { merge3 } from "../../nested/merge/merge3.js";
import type { TreeEntry } from "../../nested/merge/tree-entry.js";
import { getIn } from "../../nested/values/paths.js";
import type { Value } from "../../nested/values/value.js";
import type { Choice, Decisions, TextConflict } from "./decisions.js";
import { type Dialect, ifSound } from "./dialect.js";
import { type Entries, type Entry, NAMES, type SideName, SIDES } from "./entries.js";
import { applyHunks, cleanHunks } from "./line-merge.js";
import { writtenText } from "./notes.js";
import { type UnseenEdits, withEditsShown } from "./unseen-edits.js";
import { entryAt, membersIn, unmaskedPath } from "./version.js";

/** A merged value, with what its text has to know about how it came about. */
export interface MergedValue {
  readonly value: Value;
  /** The side that won the conflict about an entry, by that entry in either side. */
  readonly winners: ReadonlyMap<TreeEntry | undefined, SideName>;
  /** The text of each string whose lines were merged, by its entry in the base. */
  readonly joined: ReadonlyMap<TreeEntry | undefined, string>;
}

/** Merges the values. The `unseen` edits count as edits of values. */
export function mergeValues(
  entries: Entries,
  dialect: Dialect,
  decisions: Decisions,
  unseen: UnseenEdits,
): MergedValue {
  const { base, mine, theirs } = entries.versions;
  const winners = new Map<TreeEntry | undefined, SideName>();
  const joined = new Map<TreeEntry | undefined, string>();

  function resolve(conflict: Conflict): Choice {
    const entry = entryOf(entries, conflict);
    const string = conflict.kind === "value" ? joinedString(entries, entry) : undefined;
    if (string) {
      joined.set(entry.base, string.text);
      return string;
    }
    const choice = decisions.decide(described(entries, entry, conflict), entry);
    if (typeof choice === "object")
      return choice && "value" in choice ? { value: dialect.writtenValue(choice.value) } : choice;
    if (conflict.kind === "move") return choice;
    if (choice === "same") {
      if (!("isGuess" in conflict)) return choice;
      for (const side of SIDES) {
        const path = entry[side] ? undefined : conflict[`${side}Path`];
        if (path) entries.sides[side].link(entry.base!, entryAt(entries.versions[side].root, path)!);
      }
      return choice;
    }
    // A new value wins against a new note, as an edit does against a delete.
    const yields = !entry.mine || (entry.theirs && entries.haveOneValue(entry.base, entry.mine));
    // Of two new keys for one scalar, only mine has the base's entry, and only mine stays.
    const isSecondKey = conflict.kind === "delete" && !entry.base;
    const winner = choice ?? (yields && !isSecondKey ? "theirs" : "mine");
    for (const side of SIDES) if (entry[side]) winners.set(entry[side], winner);
    return conflict.kind === "value" || isSecondKey ? winner : choice;
  }

  let old = withEditsShown(base.root, unseen, entries.context);
  // Two copies of a file that was empty have both added members.
  if (base.top.start === base.top.end && old === null && mine.root.kind && mine.root.kind === theirs.root.kind)
    old = mine.root.kind === "array" ? [] : OrderedMap.empty();
  const { value } = merge3(old, mine.root.value, theirs.root.value, { ...entries.options, resolve });
  return { value: value as Value, winners, joined };
}

/** A conflict about an entry, with its decoded values and its texts. */
export function described({ versions, context: { mask } }: Entries, entry: Entry, conflict: Conflict): TextConflict {
  const result: Record<string, unknown> = { ...conflict };
  for (const name of ["path", "minePath", "theirsPath"] as const) {
    if (conflict[name]) result[name] = unmaskedPath(conflict[name], mask);
  }
  for (const name of NAMES) {
    const part = entry[name] && versions[name].partOf(entry[name]);
    if (!part) delete result[name];
    else if (conflict.kind !== "move") result[name] = part.value;
    if (part && name !== "base")
      result[`${name}Text`] = [part.tag, writtenText(versions[name].lines, part)].filter(Boolean).join(" ");
  }
  return result as TextConflict;
}

/** The entry that a conflict is about. Its paths may be those of a relocated entry around it. */
function entryOf(entries: Entries, conflict: Conflict): Entry {
  const { path, kind } = conflict;
  const base = "base" in conflict ? entryAt(entries.versions.base.root, path) : undefined;
  const entry: Entry = { base };
  for (const side of SIDES.filter((name) => name in conflict)) {
    const fits = (own: TreeEntry | undefined): boolean =>
      !!own && Object.is(kind === "move" ? own.index : own.value, conflict[side]);
    const inSide = (old: TreeEntry | undefined): TreeEntry | undefined => old && entries.sides[side].counterpartOf(old);
    const ownPath = conflict[`${side}Path`];
    const parent = inSide(entryAt(entries.versions.base.root, path.slice(0, -1)));
    const likely = [
      ownPath && entryAt(entries.versions[side].root, ownPath),
      inSide(base),
      entryAt(parent, path.slice(-1)),
    ];
    entry[side] = likely.find(fits) ?? membersIn(parent).find(fits);
    // The base has a renamed scalar under its old key.
    entry.base ??= inSide(entry[side]);
  }
  return entry;
}

/** A string of several lines with the changes of both sides, if they changed separate lines. */
function joinedString({ versions, context }: Entries, entry: Entry): { text: string; value: Value } | undefined {
  const parts = NAMES.map((name) => entry[name] && versions[name].partOf(entry[name]));
  if (!parts.every((part) => part?.kind === "scalar")) return undefined;
  const texts = NAMES.map((name, i) => writtenText(versions[name].lines, parts[i]!));
  if (new Set(texts.map(styleOf)).size > 1) return undefined;
  const [base, mine, theirs] = texts.map((text, i) => [parts[i]!.tag ?? "", ...text.split("\n")]);
  const hunks = texts[0].includes("\n") ? cleanHunks(base, mine, theirs) : undefined;
  if (!hunks) return undefined;
  const [tag, ...lines] = applyHunks(base, hunks);
  const text = lines.join("\n");
  // Only YAML has such strings, and as an item the text stands at the margin that it was measured from.
  const value = getIn(
    ifSound(() => context.format.decode(`- ${tag} ${text}\n`)),
    [0, 0],
  ) as Value | undefined;
  return value === undefined ? undefined : { text, value };
}

/** What a string's lines are read by. In another style, or at another indentation, one of them could be a comment. */
function styleOf(text: string): string {
  const isBlock = /^[|>]/.test(text);
  if (isBlock) return `block at ${/\n( *)\S/.exec(text)?.[1].length}`;
  return /^["']/.test(text) ? text[0] : "plain";
}
