// The text of a merge by structure, while its notes are being set. Its value is settled, and no edit may change it.

import { OrderedError } from "../../base/errors.js";
import type { TreeEntry } from "../../nested/merge/tree-entry.js";
import type { Value } from "../../nested/values/value.js";
import { Comparer } from "../rewrite/comparer.js";
import type { Edit } from "../rewrite/edits.js";
import type { Outline } from "../rewrite/format.js";
import type { Part } from "../rewrite/outline.js";
import { rewrite } from "../rewrite/rewrite.js";
import type { Syntax } from "../rewrite/syntax.js";
import { type Entries, type Entry, NAMES, type SideName } from "./entries.js";
import { mergeLines } from "./line-merge.js";
import { textOf } from "./notes.js";
import type { MergedValue } from "./value-merge.js";
import { entryAt, membersIn, type Reading, Version } from "./version.js";

/** An entry of the merged value. */
export interface MergedEntry {
  readonly own: TreeEntry;
  readonly entry: Entry;
  /** The side that won a conflict about it, or about an entry around it. */
  readonly winner: SideName | undefined;
  /** Whether that conflict is about the entry itself. */
  readonly isDisputed: boolean;
  /** Whether its members are listed too. They are not if all the texts have them as the draft does. */
  readonly isOpened: boolean;
}

/** An edit that is wanted. It is asked for again after other edits, if it overlapped one of them. */
export interface Request {
  edit(): Edit | undefined;
  onRefusal?(): void;
}

// Each faulty edit takes a few readings of the whole text to find. After this many, edits that are in doubt are refused.
const MOST_READINGS = 48;

/** A text with the merged value, and with its links masked. */
export class Draft {
  version: Version;
  /** The entries whose notes may have to be set, in the order of the text. */
  readonly entries: MergedEntry[] = [];
  readonly #reading: Reading;

  readonly #bySource = new Map<TreeEntry | undefined, MergedEntry>();
  #syntax: { readonly version: Version; readonly syntax: Syntax } | undefined;

  /**
   * Each of the three texts is given the merged value. They then differ only in their notes and their layout, so a merge
   * of their lines brings over one side's indentation, brackets or blank lines.
   */
  constructor(sources: Entries, merged: MergedValue, reading: Reading) {
    const { versions } = sources;
    this.#reading = reading;

    const masked = NAMES.map((name) => versions[name].masked());
    const [base, mine, theirs] = masked.map((outline) => {
      const others = masked.slice(1).filter((other) => other !== outline);
      return reading.saving.linesOf(this.#rewritten(outline, merged.value, others));
    });
    const laidOut = mergeLines(base, mine, theirs, furtherFromBase).join("");
    this.version = this.#read(laidOut, merged.value) ?? new Version(reading.format.outline(mine.join("")), reading);
    this.#list(this.version.root, sources.root, undefined, sources, merged);
  }

  /** The syntax of the text as it is now. */
  get syntax(): Syntax {
    const { version } = this;
    if (this.#syntax?.version !== version)
      this.#syntax = { version, syntax: this.#reading.format.syntax(version.outline, new Set()) };
    return this.#syntax.syntax;
  }

  /** Where an entry is written now. */
  partOf({ own }: { readonly own: TreeEntry }): Part {
    return this.version.partOf(own.root === this.version.root ? own : entryAt(this.version.root, own.path)!);
  }

  /** Makes the edits that keep the value, and refuses the others. */
  apply(requests: readonly Request[]): void {
    const asked = requests.flatMap((request) => ({ request, edit: request.edit()! })).filter(({ edit }) => edit);
    asked.sort((a, b) => a.edit.offset - b.edit.offset || a.edit.length - b.edit.length);
    const [now, later] = [[] as typeof asked, [] as Request[]];
    for (const each of asked) {
      const last = now.at(-1)?.edit;
      if (last && each.edit.offset < last.offset + last.length) later.push(each.request);
      else now.push(each);
    }

    const { source } = this.version.outline;
    let [made, readings] = [[] as Edit[], 0];
    const attempt = (some: typeof asked): void => {
      const edits = [...made, ...some.map(({ edit }) => edit)];
      const version =
        readings++ < MOST_READINGS ? this.#read(source.edited(edits), this.version.root.value as Value) : undefined;
      if (version) [this.version, made] = [version, edits];
      else if (some.length === 1) some[0].request.onRefusal?.();
      else for (const half of [some.slice(0, some.length >> 1), some.slice(some.length >> 1)]) attempt(half);
    };
    if (now.length > 0) attempt(now);
    if (later.length > 0) this.apply(later);
  }

  /** Gives the text another value. */
  rewrite(value: Value): void {
    if (value === this.version.root.value) return;
    const text = this.#rewritten(this.version.outline, value, []);
    this.version = new Version(this.#reading.format.outline(text), this.#reading);
  }

  /** What became of an entry of a side. */
  mergedFrom(source: TreeEntry | undefined): MergedEntry | undefined {
    return this.#bySource.get(source);
  }

  /** The line on which an entry starts. For one that is gone, it is that of the next one, or else of its parent. */
  lineOf({ mine, theirs }: Entry): number {
    let [source, merged] = [mine ?? theirs, this.mergedFrom(mine) ?? this.mergedFrom(theirs)];
    while (!merged && source?.parent) {
      const { parent, index } = source;
      source = index + 1 < parent.size ? parent.member(index + 1) : parent;
      merged = this.mergedFrom(source);
    }
    const own = merged && entryAt(this.version.root, merged.own.path);
    return own?.parent ? this.version.lines.numberOf(this.version.partOf(own).owner!.start) : 1;
  }

  #rewritten(outline: Outline, value: Value, others: readonly Outline[]): string {
    const top = this.#reading.topOf(outline.root);
    const documents = top
      ? outline.root.members.map(({ part }) => (part === top ? value : null))
      : value === null
        ? []
        : [value];
    return rewrite(outline, top === outline.root ? value : documents, this.#reading.format, {
      others,
      followAnchors: false,
    });
  }

  #read(text: string, value: Value): Version | undefined {
    const version = readIfSound(text, this.#reading);
    return version && new Comparer().same(version.root.value as Value, value) ? version : undefined;
  }

  #list(own: TreeEntry, entry: Entry, winnerAround: SideName | undefined, sources: Entries, merged: MergedValue): void {
    const winnerOf = ({ mine, theirs }: Entry): SideName | undefined => merged.winners.get(mine ?? theirs);
    const winner = winnerOf(entry) ?? winnerAround;
    const text = own.kind ? textOf(this.version, own) : "";
    const differs = (name: (typeof NAMES)[number]): boolean =>
      !!entry[name] && textOf(sources.versions[name], entry[name]) !== text;
    const isOpened =
      !!own.kind && (text.includes(this.#reading.mask) || !!this.partOf({ own }).hasLinks || NAMES.some(differs));
    const listed = { own, entry, winner, isDisputed: winnerOf(entry) !== undefined, isOpened };
    this.entries.push(listed);
    for (const source of [entry.mine, entry.theirs]) if (source) this.#bySource.set(source, listed);
    if (!isOpened) return;
    const isKept = (member: Entry): boolean => !!member[winnerOf(member) ?? winner ?? ("" as SideName)];
    const origins = sources.ofMembers(own, entry, isKept);
    membersIn(own).forEach((member, i) => this.#list(member, origins[i], winner, sources, merged));
  }
}

/** A text that a merge has made, unless it does not parse. */
export function readIfSound(text: string, reading: Reading): Version | undefined {
  try {
    return new Version(reading.format.outline(text), reading);
  } catch (error) {
    if (error instanceof OrderedError) return undefined;
    throw error;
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
