// Merges two edited copies of a file.
//
// Neither of the obvious ways is right alone. A merge of the lines doubles a key that both sides add, and passes an edit
// to whichever record comes to have its line. A merge of the values loses comments, spellings and aliases. So the lines
// are tried first, and give the text if the values agree with it. Otherwise:
//
// 1. `value-merge.ts` merges the values as they are written (`version.ts`), with the edits that `unseen-edits.ts` finds;
// 2. `draft.ts` writes the merged value in the layout of the sides;
// 3. `spelling-merge.ts` and `comment-merge.ts` set each entry's notes (`notes.ts`), from its counterparts (`entries.ts`).

import { optionalFunction } from "../../base/callbacks.js";
import { OrderedError, problemOf } from "../../base/errors.js";
import { walk } from "../../base/trail.js";
import type { MergeOptions } from "../../nested/merge/merge3.js";
import type { TreeEntry } from "../../nested/merge/tree-entry.js";
import type { TextInput } from "../text/input.js";
import { withDefaults } from "../text/options.js";
import { miscountedComments } from "./comment-count.js";
import { mergeComments } from "./comment-merge.js";
import { type Choice, Decisions, type TextConflict } from "./decisions.js";
import type { Dialect } from "./dialect.js";
import { Draft, readIfSound } from "./draft.js";
import { Entries, NAMES, three, type Three } from "./entries.js";
import { mergeCleanly, withMarkers } from "./line-merge.js";
import { agreesWithStructure } from "./agreement.js";
import { findUnseenEdits, type UnseenEdits } from "./unseen-edits.js";
import { Saving } from "./saving.js";
import { conflictAt, mendAliases, mergeSpellings } from "./spelling-merge.js";
import { mergeValues } from "./value-merge.js";
import { maskFor, type Reading, unmasked, Version } from "./version.js";
import { SourceText } from "../rewrite/source-text.js";
import type { Outline } from "../rewrite/format.js";

/** The options that both file merges have, beside those of their decoders. */
export interface FileMergeOptions extends Omit<MergeOptions, "resolve"> {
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
  const outlines = three((name) => read(inputs[name], name, dialect));
  const given = three((name) => outlines[name].source.mark + outlines[name].source.saved);
  const saving = new Saving(three((name) => outlines[name].source));
  const reading: Reading = {
    format: dialect.format,
    saving,
    decoded: new Map(),
    mask: maskFor(NAMES.map((name) => given[name])),
    topOf: dialect.pathStart(NAMES.map((name) => outlines[name].root)),
  };
  return walk(() => {
    const entries = new Entries(
      three((name) => new Version(outlines[name], reading)),
      reading,
      options,
    );
    if (given.theirs === given.base || given.theirs === given.mine) return { text: given.mine, conflicts: [] };
    if (given.mine === given.base) return { text: given.theirs, conflicts: [] };

    const lines = three((name) => saving.linesOf(outlines[name].source.saved));
    const clean = mergeCleanly(lines.base, lines.mine, lines.theirs);
    const byLines = clean && readIfSound(clean.lines.join(""), reading);
    // To the lines, a comment that both sides moved is one delete and two inserts.
    const doubles = byLines && clean.sharesChanges && miscountedComments(byLines, entries, []).length > 0;
    if (byLines && !doubles && agreesWithStructure(byLines, entries, dialect))
      return { text: saving.saved(byLines.outline.source.saved), conflicts: [] };

    const unseen = findUnseenEdits(entries);
    const run = (decided: Decisions): MergedFile => mergeByStructure(entries, unseen, dialect, reading, decided);
    const merged = run(markers ? decisions.favouring("mine") : decisions);
    if (!markers || merged.conflicts.length === 0) return { ...merged, text: saving.saved(merged.text) };
    const theirs = run(decisions.favouring("theirs"));
    const marked = withMarkers(saving.linesOf(merged.text), saving.linesOf(theirs.text), saving.lineEnd);
    const conflicts = merged.conflicts.map((conflict) => ({ ...conflict, line: marked.lineOf(conflict.line) }));
    return { text: saving.saved(marked.text), conflicts };
  });
}

function read(input: TextInput, name: string, dialect: Dialect): Outline {
  try {
    const source = new SourceText(input, dialect.maxLength);
    return { source, root: walk(() => dialect.read(source)) };
  } catch (cause) {
    if (!(cause instanceof OrderedError)) throw cause;
    const { code, path, line, column } = cause;
    throw new OrderedError(code, `in ${name}, ${problemOf(cause)}`, { path, line, column, cause });
  }
}

function mergeByStructure(
  entries: Entries,
  unseen: UnseenEdits,
  dialect: Dialect,
  reading: Reading,
  decisions: Decisions,
): MergedFile {
  const merged = mergeValues(entries, dialect, decisions, unseen);
  // `merge3` can take an altered item that has also moved for a new one, and then it finds no conflict.
  const covered = new Set(decisions.list.map(({ entry }) => entry.base));
  for (const base of unseen.annotated) {
    let around: TreeEntry | undefined = base;
    while (around && !covered.has(around) && !merged.joined.has(around)) around = around.parent;
    if (!around) decisions.report(conflictAt(entries, entries.ofBase(base)), entries.ofBase(base));
  }

  const draft = new Draft(entries, merged, reading);
  mergeSpellings(draft, entries, merged, decisions);
  mergeComments(draft, entries, decisions);
  mendAliases(draft, entries, decisions);
  const disputed = decisions.list.map(({ entry }) => entry);
  for (const conflict of miscountedComments(draft.version, entries, disputed)) decisions.report(conflict, entries.root);
  const conflicts = decisions.list.map(({ conflict, entry }) => ({ ...conflict, line: draft.lineOf(entry) }));
  return { text: unmasked(draft.version.outline.source.saved, reading.mask), conflicts };
}
