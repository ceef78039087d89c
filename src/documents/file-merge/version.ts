// One of the texts of a merge, and its value as it is written.
//
// A decoded value has lost its links, so a merge of such values would freeze an anchor's old value into a new alias.
// Here each link is masked instead: its first character becomes one that no text has. That makes `*name` an ordinary
// string and `<<` an ordinary key, for `merge3` and for the rewriter. The masks come off the finished text.

import { OrderedMap } from "../../map/ordered-map.js";
import type { IdentityOptions } from "../../nested/merge/ids.js";
import { readSide } from "../../nested/merge/merge3.js";
import type { Side } from "../../nested/merge/side.js";
import { TreeEntry } from "../../nested/merge/tree-entry.js";
import { taggedLike } from "../../nested/values/tags.js";
import type { Value } from "../../nested/values/value.js";
import { Comments } from "../rewrite/comments/comments.js";
import { type Edit, replacing } from "../rewrite/edits.js";
import type { Format, Outline } from "../rewrite/format.js";
import type { Lines } from "../rewrite/lines.js";
import { forEachMemberUnder, type Member, type Part } from "../rewrite/outline.js";
import { ownEntry } from "../rewrite/paths.js";
import type { Saving } from "./saving.js";

/** What all the texts of one merge have in common. */
export interface MergeContext {
  readonly format: Format;
  readonly saving: Saving;
  /** The first character of a masked link. */
  readonly mask: string;
  /** For the user's callbacks, the decoded value of each container that has a mask in it. */
  readonly decoded: Map<unknown, unknown>;
  /** The part at which paths start. */
  topOf(root: Part): Part | undefined;
}

const NOTHING: Part = { kind: "scalar", start: 0, end: 0, value: null, owner: undefined, members: [] };

/** A text that has been read. */
export class Version {
  readonly outline: Outline;
  readonly lines: Lines;
  readonly comments: Comments | undefined;
  readonly top: Part;
  /** Its value as it is written. */
  root: TreeEntry;
  readonly #context: MergeContext;
  readonly #parts = new Map<TreeEntry, Part>();

  constructor(outline: Outline, context: MergeContext) {
    this.#context = context;
    this.outline = outline;
    this.lines = outline.source.lines;
    this.comments = context.format.comments && new Comments(this.lines, context.format.comments);
    this.top = context.topOf(outline.root) ?? NOTHING;
    this.root = new TreeEntry(this.#writtenValue(this.top));
  }

  /** What this text did to the base. Its entries are those of that side from now on. */
  comparedWith(base: Version, shared: (own: Value) => Value, options: IdentityOptions): Side {
    const side = readSide(base.root, shared(this.root.value as Value), options);
    this.root = side.root;
    return side;
  }

  /** Where an entry is written. */
  partOf(entry: TreeEntry): Part {
    if (!entry.parent) return this.top;
    let part = this.#parts.get(entry);
    if (part) return part;
    const around = this.partOf(entry.parent);
    const key = entry.key as string;
    const hasRepeats = around.members.length !== entry.parent.size;
    const member = hasRepeats
      ? (ownEntry(around, key) ?? around.members.find((each) => this.#keyOf(each) === key)!)
      : around.members[entry.index];
    this.#parts.set(entry, (part = member.part));
    return part;
  }

  /** The text of an entry with all that stands between its neighbours, and so with every comment that can be its own. */
  surroundingsOf(entry: TreeEntry): string {
    let [start, end]: (number | undefined)[] = [];
    for (let member = this.partOf(entry).owner; member; member = member.parent.owner) {
      start ??= member.parent.members[member.index - 1]?.part.end;
      end ??= member.parent.members[member.index + 1]?.start;
      if (start !== undefined && end !== undefined) break;
    }
    return entry.parent ? this.lines.text.slice(start, end) : this.lines.text;
  }

  /** The text with its links masked, and with the line ends of the result. */
  masked(): Outline {
    const edits: Edit[] = [];
    const { root, source } = this.outline;
    const { saving } = this.#context;
    if (this.#mayHaveLinks(root))
      forEachMemberUnder(root, (member) => {
        const { keyPart, part, isMerge } = member;
        if (isMerge || keyPart?.target) edits.push(replacing(keyPart!, this.#keyOf(member)!, part));
        if (part.target) edits.push(replacing(part, this.#writtenValue(part) as string, part));
      });
    const text = saving.join(saving.split(source.edited(edits)));
    return text === source.mark + source.saved ? this.outline : this.#context.format.outline(text);
  }

  #mayHaveLinks({ hasLinks, start, end }: Part): boolean {
    return hasLinks !== undefined && (hasLinks || this.lines.text.slice(start, end).includes("<<"));
  }

  #writtenValue(part: Part): Value {
    if (part.target) return this.#context.mask + part.target.anchor!.name;
    if (!part.layout || !this.#mayHaveLinks(part)) return part.value;
    const values = part.members.map((member) => this.#writtenValue(member.part));
    const content =
      part.kind === "sequence"
        ? values
        : OrderedMap.from(part.members.map((member, i) => [this.#keyOf(member)!, values[i]]));
    const written = taggedLike(part.value, content);
    this.#context.decoded.set(written, part.value);
    return written;
  }

  /** A mapping can have several `<<`, so they are told apart by their length. */
  #keyOf({ key, keyPart, isMerge, parent, index }: Member): string | undefined {
    if (!isMerge) return keyPart?.target ? (this.#writtenValue(keyPart) as string) : key;
    const earlier = parent.members.filter((other) => other.isMerge && other.index < index);
    return this.#context.mask.repeat(2 + earlier.length);
  }
}

/** A character for private use that is in none of the texts, not even as an escape. */
export function maskFor(texts: readonly string[]): string {
  const taken = new Set(texts.flatMap((text) => text.match(/[\ue000-\uf8ff]|(?<=\\u|\\U0000)[ef]\w{3}/gi) ?? []));
  const codes = new Set([...taken].map((found) => (found.length === 1 ? found.charCodeAt(0) : parseInt(found, 16))));
  let code = 0xe000;
  while (codes.has(code)) code++;
  return String.fromCharCode(code);
}

/** Whether a value stands for an alias. */
export function isMasked(value: unknown, mask: string): value is string {
  return typeof value === "string" && value.startsWith(mask);
}

/** A text or a key with its links written as links again. */
export function unmasked(text: string, mask: string): string {
  return text.replace(new RegExp(`${mask}+`, "g"), (masks) => (masks.length > 1 ? "<<" : "*"));
}

/** A path with each `<<` as it is written. */
export function unmaskedPath(path: readonly unknown[], mask: string): unknown[] {
  return path.map((key) => (typeof key === "string" ? unmasked(key, mask) : key));
}

/** The members of a container, or none for a scalar. */
export function membersIn(entry: TreeEntry | undefined): TreeEntry[] {
  return Array.from({ length: entry?.size ?? 0 }, (_, index) => entry!.member(index));
}

/** The entry at a path. */
export function entryAt(root: TreeEntry | undefined, path: readonly unknown[]): TreeEntry | undefined {
  return path.reduce((entry: TreeEntry | undefined, key) => {
    if (!entry?.kind) return undefined;
    const index =
      entry.kind === "array" ? (key as number) : (entry.content as OrderedMap<unknown, unknown>).indexOf(key);
    return index >= 0 && index < entry.size ? entry.member(index) : undefined;
  }, root);
}
