// Gives each key, value and anchor of the merged text the spelling of the side that changed it, and checks its aliases.

import type { TreeEntry } from "../../nested/merge/tree-entry.js";
import { deleteIn, setIn } from "../../nested/values/paths.js";
import type { Value } from "../../nested/values/value.js";
import { type Edit, replacing } from "../rewrite/edits.js";
import { isDocument, type Part } from "../rewrite/outline.js";
import { memberAt } from "../rewrite/paths.js";
import type { Syntax } from "../rewrite/syntax.js";
import type { Decisions, TextConflict } from "./decisions.js";
import { type Entries, type Entry, type SideName, SIDES, three } from "./entries.js";
import type { MergedText, MergedEntry, EditRequest } from "./merged-text.js";
import { areSpelledAlike, type Spelling, spellingOf } from "./notes.js";
import { described, type MergedValue } from "./value-merge.js";
import { entryAt, isMasked, membersIn, type Version } from "./version.js";

/** Sets the spellings. */
export function mergeSpellings(
  output: MergedText,
  entries: Entries,
  { joined }: MergedValue,
  decisions: Decisions,
): void {
  const { versions } = entries;
  const requests = output.entries.flatMap((merged): EditRequest[] => {
    const { own, entry, winner } = merged;
    const written = three((name) => entry[name] && spellingOf(versions[name], versions[name].partOf(entry[name])));
    const current = spellingOf(output.version, output.partOf(merged));

    function conflictAbout(name: keyof Spelling): TextConflict {
      const conflict = conflictAt(entries, entry);
      const texts = SIDES.filter((side) => written[side]).map((side) => [`${side}Text`, written[side]![name]]);
      return name === "key" || name === "anchor" ? { ...conflict, ...Object.fromEntries(texts) } : conflict;
    }

    /** Only a side that has the merged key or value can say how to spell it. */
    function spelling(name: keyof Spelling, hasSay: (side: SideName) => boolean): string {
      const [base, mine, theirs] = [
        written.base,
        ...SIDES.map((side) => (hasSay(side) ? written[side] : undefined)),
      ].map((each) => each?.[name]);
      const old = base ?? (name === "anchor" || name === "tag" ? "" : undefined);
      const isOld = (text: string): boolean => old !== undefined && areSpelledAlike(text, old);
      if (mine === undefined || theirs === undefined) return mine ?? theirs ?? current[name];
      if (isOld(theirs) || areSpelledAlike(mine, theirs)) return mine;
      if (isOld(mine)) return theirs;
      return (winner ?? decisions.chooseSide(conflictAbout(name), entry, name)) === "theirs" ? theirs : mine;
    }

    const hasValue = (side: SideName): boolean =>
      own.kind ? entry[side]?.kind === own.kind : entries.haveOneValue(entry[side], own);
    const isAlias = isMasked(own.value, entries.context.mask);
    const wanted: Spelling = {
      key: spelling("key", (side) => entry[side]?.key === own.key) || current.key,
      anchor: isAlias ? "" : spelling("anchor", () => true),
      tag: own.kind ? current.tag : spelling("tag", hasValue),
      value: isAlias ? current.value : (joined.get(entry.base) ?? spelling("value", hasValue)),
    };
    const differing = (["key", "anchor", "tag", "value"] as const).filter(
      (name) => !areSpelledAlike(wanted[name], current[name]),
    );
    const isNew = (name: keyof Spelling): boolean => !areSpelledAlike(wanted[name], written.base?.[name] ?? "");
    const request = (names: (keyof Spelling)[], edit: (part: Part) => Edit): EditRequest[] => {
      // A spelling that cannot stand in its new place is a loss only if a side changed it.
      const onRefusal = (): void => names.filter(isNew).forEach((name) => decisions.report(conflictAbout(name), entry));
      return names.length === 0 ? [] : [{ edit: () => edit(output.partOf(merged)), onRefusal }];
    };
    return [
      ...request(
        differing.filter((name) => name === "key"),
        (part) => replacing(part.owner!.keyPart!, wanted.key, part),
      ),
      ...request(
        differing.filter((name) => name !== "key"),
        (part) => respelled(output.syntax, part, wanted),
      ),
    ];
  });
  output.apply(requests);
}

function respelled(syntax: Syntax, part: Part, { anchor, tag, value }: Spelling): Edit {
  const form = /^[|>]/.test(value) ? "headed" : "inline";
  const fragment = part.layout ? syntax.liftPart(part, [], part.value) : ({ form, text: value } as const);
  return syntax.replace(part, { ...fragment, anchor: anchor || undefined, tag: tag || undefined });
}

/** A conflict about an entry that `merge3` has merged. */
export function conflictAt(entries: Entries, entry: Entry): TextConflict {
  const kind = entry.base && !(entry.mine && entry.theirs) ? "delete" : "value";
  return described(entries, entry, { kind, path: entries.pathOf(entry) });
}

/**
 * Makes every alias name what it named in its side. It follows an anchor to a new name. If its anchor is gone, comes
 * too late or is hidden, that is a conflict, and by default its value is written out.
 */
export function mendAliases(output: MergedText, entries: Entries, decisions: Decisions): void {
  const {
    versions,
    context: { mask },
  } = entries;
  const anchored = new Map<string, MergedEntry>();
  const namesOf = new Map<Part, string>();
  const partIn = (side: SideName, { entry }: MergedEntry): Part | undefined =>
    entry[side] && versions[side].partOf(entry[side]);
  const mends: [path: unknown[], value: Value | undefined][] = [];
  const copies: (() => EditRequest[])[] = [];
  for (const merged of output.entries) {
    const { own, entry } = merged;
    const { anchor, owner } = output.partOf(merged);
    if (owner && isDocument(owner)) anchored.clear();
    if (anchor) anchored.set(anchor.name, merged);
    if (anchor) for (const side of SIDES) if (entry[side]) namesOf.set(partIn(side, merged)!, anchor.name);
    if (!isMasked(own.value, mask)) continue;

    const users = SIDES.filter((side) => entry[side]?.value === own.value);
    const nameFor = (side: SideName): string | undefined => {
      const target = partIn(side, merged)!.target!;
      const name = namesOf.get(target);
      return name !== undefined && anchored.has(name) && partIn(side, anchored.get(name)!) === target
        ? name
        : undefined;
    };
    const names = users.map(nameFor).filter((name) => name !== undefined);
    if (users.length === 0 || names.includes(own.value.slice(1))) continue;
    if (names.length > 0) {
      mends.push([own.path, mask + names[0]]);
      continue;
    }
    const winner = decisions.chooseSide(conflictAt(entries, entry), entry, "alias") ?? users[0];
    const part = partIn(winner, merged);
    mends.push([own.path, part?.value]);
    if (part)
      copies.push(() => spellingsOfCopy(output, entryAt(output.version.root, own.path), versions[winner], part));
  }
  let value = output.version.root.value as Value;
  // From the last to the first, so that a delete shifts no path.
  for (const [path, mended] of mends.reverse())
    value = mended === undefined ? deleteIn(value, path) : setIn(value, path, mended);
  output.rewrite(value);
  output.apply(copies.flatMap((requests) => requests()));
}

/** Spells the scalars of an alias that was written out as they are spelled at its anchor. */
function spellingsOfCopy(
  output: MergedText,
  own: TreeEntry | undefined,
  version: Version,
  alias: Part | undefined,
): EditRequest[] {
  const original = alias?.target ?? alias;
  if (!own || !original) return [];
  if (own.kind)
    return membersIn(own).flatMap((member) =>
      spellingsOfCopy(output, member, version, memberAt(original, member.key)?.part),
    );
  const edit = (): Edit =>
    respelled(output.syntax, output.partOf({ own }), { ...spellingOf(version, original), anchor: "" });
  return [{ edit }];
}
