// Merges two edited copies of a file.
//
// Neither of the obvious ways is right alone. A merge of the lines doubles a key that both sides add, and passes an edit
// to whichever record comes to have its line. A merge of the values loses comments, spellings and aliases. So the lines
// are tried first, and give the text if the values agree with it (`by-lines.ts`). Otherwise:
//
// 1. `value-merge.ts` merges the values as they are written (`version.ts`), with the edits that `unseen-edits.ts` finds;
// 2. `merged-text.ts` writes the merged value in the layout of the sides;
// 3. `spelling-merge.ts` and `comment-merge.ts` set each entry's notes (`notes.ts`) from its versions (`entries.ts`);
// 4. `comment-count.ts` checks that no comment was lost or doubled.

import { optionalFunction } from "../../base/callbacks.js";
import { walk } from "../../base/trail.js";
import { type IdentityOptions, identityOptionsIn } from "../../nested/merge/ids.js";
import type { TreeEntry } from "../../nested/merge/tree-entry.js";
import type { Part } from "../rewrite/outline.js";
import { SourceText } from "../rewrite/source-text.js";
import type { TextInput } from "../text/input.js";
import { withDefaults } from "../text/options.js";
import { mergeByLines } from "./by-lines.js";
import { miscountedComments } from "./comment-count.js";
import { mergeComments } from "./comment-merge.js";
import { type Choice, Decisions, type TextConflict } from "./decisions.js";
import { type Dialect, readEach } from "./dialect.js";
import { Entries, NAMES, three, type Three } from "./entries.js";
import { withMarkers } from "./line-merge.js";
import { MergedText } from "./merged-text.js";
import { Saving } from "./saving.js";
import { conflictAt, mendAliases, mergeSpellings } from "./spelling-merge.js";
import { findUnseenEdits, type UnseenEdits } from "./unseen-edits.js";
import { mergeValues } from "./value-merge.js";
import { maskFor, type MergeContext, unmasked, Version } from "./version.js";

/** The options that both file merges have, beside those of their decoders. */
export interface FileMergeOptions extends IdentityOptions {
  /** Decides a conflict, as in `merge3`. Only a side can win one about a comment, a spelling or an alias. */
  readonly resolve?: ((conflict: TextConflict) => Choice) | undefined;
  /** Writes each conflict that `resolve` leaves open between git's markers. The text then no longer parses. */
  readonly markers?: boolean | undefined;
}

/** A conflict between two copies of a file. */
export type FileConflict = TextConflict & {
  /** The line of the result, from 1, on which its entry starts, or its markers do. */
  readonly line: number;
};

/** The result of a file merge. */
export type MergedFile = {
  /** The base with the changes of both sides. */
  readonly text: string;
  /** Every place where the sides disagree, however it was resolved. */
  readonly conflicts: FileConflict[];
};

/** Merges three texts in one format. */
export function mergeFiles(
  inputs: Three<TextInput>,
  dialect: Dialect,
  options: FileMergeOptions | undefined,
): MergedFile {
  const { markers } = withDefaults<Pick<FileMergeOptions, "markers">>(options, { markers: false });
  const decisions = new Decisions(optionalFunction(options?.resolve, "resolve"));
  const identity = identityOptionsIn(options);
  const sources = readEach((name) => new SourceText(inputs[name], dialect.maxLength));
  const { base, mine, theirs } = three((name) => sources[name].mark + sources[name].saved);
  if (mine === base || theirs === base || mine === theirs) {
    readEach((name) => dialect.decode(sources[name].saved));
    return { text: mine === base ? theirs : mine, conflicts: [] };
  }

  const saving = new Saving(sources);
  const clean = mergeByLines(
    three((name) => sources[name].saved),
    saving,
    dialect,
    identity,
  );
  if (clean !== undefined) return { text: saving.saved(clean), conflicts: [] };

  const roots = readEach((name) => dialect.read(sources[name]));
  const context: MergeContext = {
    format: dialect.format,
    saving,
    mask: maskFor([base, mine, theirs]),
    decoded: new Map(),
    topOf: NAMES.some((name) => hasSeveralDocuments(roots[name])) ? (root) => root : dialect.inDocument,
  };
  return walk(() => {
    const entries = new Entries(
      three((name) => new Version({ source: sources[name], root: roots[name] }, context)),
      context,
      identity,
    );
    const unseen = findUnseenEdits(entries);
    const merged = mergeByStructure(entries, unseen, dialect, markers ? decisions.favouring("mine") : decisions);
    if (!markers || merged.conflicts.length === 0) return { ...merged, text: saving.saved(merged.text) };

    const other = mergeByStructure(entries, unseen, dialect, decisions.favouring("theirs"));
    const marked = withMarkers(saving.split(merged.text), saving.split(other.text), saving.lineEnd.slice(0, -1));
    const conflicts = merged.conflicts.map((conflict) => ({ ...conflict, line: marked.lineOf(conflict.line) }));
    return { text: saving.saved(saving.join(marked.lines)), conflicts };
  });
}

/** As for `decodeYAML`, empty documents do not count. */
function hasSeveralDocuments({ layout, members }: Part): boolean {
  return layout === "stream" && members.filter(({ part }) => part.start < part.end || part.value !== null).length > 1;
}

function mergeByStructure(entries: Entries, unseen: UnseenEdits, dialect: Dialect, decisions: Decisions): MergedFile {
  const merged = mergeValues(entries, dialect, decisions, unseen);
  // `merge3` can take an altered item that has also moved for a new one, and then it finds no conflict.
  const covered = new Set(decisions.list.map(({ entry }) => entry.base));
  for (const base of unseen.annotated) {
    let around: TreeEntry | undefined = base;
    while (around && !covered.has(around) && !merged.joined.has(around)) around = around.parent;
    if (!around) decisions.report(conflictAt(entries, entries.ofBase(base)), entries.ofBase(base));
  }

  const output = new MergedText(entries, merged);
  mergeSpellings(output, entries, merged, decisions);
  mergeComments(output, entries, decisions);
  mendAliases(output, entries, decisions);
  const disputed = decisions.list.map(({ entry }) => entry);
  for (const conflict of miscountedComments(output.version, entries, disputed))
    decisions.report(conflict, entries.root);
  const conflicts = decisions.list.map(({ conflict, entry }) => ({ ...conflict, line: output.lineOf(entry) }));
  return { text: unmasked(output.version.outline.source.saved, entries.context.mask), conflicts };
}
