// The text of a merge by structure, while its notes are being set. No edit of a note may change its value.

import { TreeEntry } from "../../nested/merge/tree-entry.js";
import type { Value } from "../../nested/values/value.js";
import { Comparer } from "../rewrite/comparer.js";
import type { Edit } from "../rewrite/edits.js";
import type { Outline } from "../rewrite/format.js";
import type { Part } from "../rewrite/outline.js";
import { rewrite } from "../rewrite/rewrite.js";
import type { Syntax } from "../rewrite/syntax.js";
import { ifSound } from "./dialect.js";
import { type Entries, type Entry, NAMES, type SideName, SIDES } from "./entries.js";
import { areEqual, mergeLines } from "./line-merge.js";
import type { MergedValue } from "./value-merge.js";
import { entryAt, type MergeContext, Version } from "./version.js";

/** An entry of the merged value. */
export interface MergedEntry {
  readonly own: TreeEntry;
  readonly entry: Entry;
  /** The side that won a conflict about it, or about an entry around it. */
  readonly winner: SideName | undefined;
  /** Whether that conflict is about the entry itself. */
  readonly isDisputed: boolean;
}

/** An edit that is wanted. It is asked for again after other edits, if it overlapped one of them. */
export interface EditRequest {
  edit(): Edit;
  onRefusal?(): void;
}

// Each faulty edit takes a few readings of the whole text to find. After this many, edits that are in doubt are refused.
const MOST_READINGS = 48;

/** A text with the merged value, and with its links masked. */
export class MergedText {
  version: Version;
  /** The entries whose notes may have to be set, in the order of the text. */
  readonly entries: MergedEntry[] = [];
  readonly #context: MergeContext;

  readonly #byInput = new Map<TreeEntry | undefined, MergedEntry>();
  #syntax: { readonly version: Version; readonly syntax: Syntax } | undefined;

  /** It is rewritten from a merge of the lines, which brings each side's indentation, brackets and blank lines. */
  constructor(inputs: Entries, merged: MergedValue) {
    const { saving, format } = (this.#context = inputs.context);
    const outlines = NAMES.map((name) => inputs.versions[name].masked());
    const sides = outlines.slice(1);
    function mergedLayout(texts: readonly Outline[], mayClashWidely: boolean): Outline | undefined {
      const [base, mine, theirs] = texts.map(({ source }) => saving.split(source.saved));
      let clashesWidely = false;
      const lines = mergeLines(base, mine, theirs, (old, my, their) => {
        clashesWidely ||= !areEqual(my, their) && (old.length > 1 || my.length === 0 || their.length === 0);
        return furtherFromBase(old, my, their);
      });
      return clashesWidely && !mayClashWidely ? undefined : ifSound(() => format.outline(saving.join(lines)));
    }
    // Once each text has the merged value, no move or edit of an entry is in the way. That takes three more rewrites.
    const withMergedValue = (outline: Outline): Outline => this.#rewritten(outline, merged.value, sides).outline;
    const rough = mergedLayout(outlines, false) ?? mergedLayout(outlines.map(withMergedValue), true) ?? sides[0];
    this.version = this.#rewritten(rough, merged.value, sides);
    this.#list(new TreeEntry(merged.value), inputs.root, undefined, inputs, merged);
  }

  /** The syntax of the text as it is now. */
  get syntax(): Syntax {
    const { version } = this;
    if (this.#syntax?.version !== version)
      this.#syntax = { version, syntax: this.#context.format.syntax(version.outline, new Set()) };
    return this.#syntax.syntax;
  }

  /** Where an entry is written now. */
  partOf({ own }: { readonly own: TreeEntry }): Part {
    return this.version.partOf(own);
  }

  /** Makes the edits that keep the value, and refuses the others. */
  apply(requests: readonly EditRequest[]): void {
    const asked = requests.map((request) => ({ request, edit: request.edit() }));
    asked.sort((a, b) => a.edit.offset - b.edit.offset || a.edit.length - b.edit.length);
    const [now, later] = [[] as typeof asked, [] as EditRequest[]];
    for (const each of asked) {
      const last = now.at(-1)?.edit;
      if (last && each.edit.offset < last.offset + last.length) later.push(each.request);
      else now.push(each);
    }

    const { outline } = this.version;
    let [made, readings] = [[] as Edit[], 0];
    const attempt = (some: typeof asked): void => {
      const edits = [...made, ...some.map(({ edit }) => edit)];
      const version = readings++ < MOST_READINGS ? this.#edited(outline, edits) : undefined;
      if (version) [this.version, made] = [version, edits];
      else if (some.length === 1) some[0].request.onRefusal?.();
      else for (const half of [some.slice(0, some.length >> 1), some.slice(some.length >> 1)]) attempt(half);
    };
    if (now.length > 0) attempt(now);
    if (later.length > 0) this.apply(later);
  }

  /** Gives the text another value. */
  rewrite(value: Value): void {
    if (value !== this.version.root.value) this.version = this.#rewritten(this.version.outline, value, []);
  }

  /** What became of an entry of a side. */
  mergedFrom(input: TreeEntry | undefined): MergedEntry | undefined {
    return this.#byInput.get(input);
  }

  /** The line on which an entry starts. For one that is gone, it is that of the next one, or else of its parent. */
  lineOf({ mine, theirs }: Entry): number {
    let [input, merged] = [mine ?? theirs, this.mergedFrom(mine) ?? this.mergedFrom(theirs)];
    while (!merged && input?.parent) {
      const { parent, index } = input;
      input = index + 1 < parent.size ? parent.member(index + 1) : parent;
      merged = this.mergedFrom(input);
    }
    const own = merged && entryAt(this.version.root, merged.own.path);
    return own?.parent ? this.version.lines.numberOf(this.version.partOf(own).owner!.start) : 1;
  }

  #rewritten(outline: Outline, value: Value, others: readonly Outline[]): Version {
    const { format, topOf } = this.#context;
    const top = topOf(outline.root);
    // One document is rewritten as the stream that holds it, among the empty ones.
    const documents = outline.root.members.map(({ part }) => (part === top ? value : null));
    if (!top && value !== null) documents.push(value);
    const text = rewrite(outline, top === outline.root ? value : documents, format, {
      others: others.filter((other) => other !== outline),
      followAnchors: false,
    });
    return new Version(text === outline.source.saved ? outline : format.outline(text), this.#context);
  }

  /** The text after some edits, unless it then means something else. */
  #edited({ source }: Outline, edits: readonly Edit[]): Version | undefined {
    const version = ifSound(() => new Version(this.#context.format.outline(source.edited(edits)), this.#context));
    return version && new Comparer().same(version.root.value as Value, this.version.root.value as Value)
      ? version
      : undefined;
  }

  #list(own: TreeEntry, entry: Entry, winnerAround: SideName | undefined, inputs: Entries, merged: MergedValue): void {
    const winnerOf = ({ mine, theirs }: Entry): SideName | undefined => merged.winners.get(mine ?? theirs);
    const winner = winnerOf(entry) ?? winnerAround;
    const listed = { own, entry, winner, isDisputed: winnerOf(entry) !== undefined };
    for (const side of SIDES) if (entry[side]) this.#byInput.set(entry[side], listed);
    const text = this.version.surroundingsOf(own);
    const isAsInInputs = NAMES.every(
      (name) => !entry[name] || inputs.versions[name].surroundingsOf(entry[name]) === text,
    );
    // A text with an alias is never as in its inputs, since it is masked. An anchor must be listed for it to be found.
    if (isAsInInputs && !this.partOf(listed).hasLinks) return;
    this.entries.push(listed);
    const isKept = (member: Entry): boolean =>
      SIDES.some((side) => member[side] && side === (winnerOf(member) ?? winner));
    const members = own.kind ? inputs.ofMembers(own, entry, isKept) : [];
    members.forEach((member, i) => this.#list(own.member(i), member, winner, inputs, merged));
  }
}

/** A change of layout takes in more lines than a change of a note does, and the notes are set afterwards anyway. */
function furtherFromBase(
  base: readonly string[],
  mine: readonly string[],
  theirs: readonly string[],
): readonly string[] {
  const old = new Set(base);
  const distance = (lines: readonly string[]): number =>
    base.length + lines.length - 2 * lines.filter((line) => old.has(line)).length;
  return distance(theirs) > distance(mine) ? theirs : mine;
}
