// One side of a merge, beside the base: which entry of the one is which entry of the other.
//
// Two entries are counterparts if they are the ends of a relocation, or else if their parents are counterparts and
// the parents' edits pair them. Nothing is compared until it is asked for.

import { NO_KEY } from "../../base/members.js";
import { commonKind, type IdOf } from "../changes/containers.js";
import { type Equality, matchItems, UNMATCHED } from "../match/match.js";
import { editsOfList, editsOfMap, editsOfRecord, NO_EDITS, type SideEdits } from "./edits.js";
import { areDifferentRecords, ownIdOf } from "./ids.js";
import { TreeEntry } from "./tree-entry.js";

/** What one side did to the base. */
export class Side {
  readonly base: TreeEntry;
  readonly root: TreeEntry;
  readonly equal: Equality;
  /** For each end of a relocation, the other end. */
  readonly relocated = new Map<TreeEntry, TreeEntry>();
  /** The new ends of the relocations whose evidence is too weak to carry an edit. */
  readonly guessed = new Set<TreeEntry>();
  readonly #idOf: IdOf | undefined;
  readonly #edits = new Map<TreeEntry, { base: TreeEntry; edits: SideEdits }>();
  #counterparts: Map<TreeEntry, TreeEntry | undefined> | undefined;

  constructor(base: TreeEntry, value: unknown, idOf: IdOf | undefined, equal: Equality) {
    this.base = base;
    this.root = new TreeEntry(value);
    this.equal = equal;
    this.#idOf = idOf;
  }

  /** The user's `idOf`, for the items of one array. */
  idsIn(array: TreeEntry): ((item: unknown) => unknown) | undefined {
    const idOf = this.#idOf;
    if (!idOf) return undefined;
    const { path } = array;
    return (item) => idOf(item, path);
  }

  /** What the user's `idOf` gives for an entry. Only array items are asked about. */
  givenIdOf({ value, parent }: TreeEntry): unknown {
    return parent?.kind === "array" ? this.idsIn(parent)?.(value) : undefined;
  }

  /** What `idOf` gives for an entry, or else its `id` field. The `null` of an unsaved record is no id. */
  idOf(entry: TreeEntry): unknown {
    return (entry.kind && (this.givenIdOf(entry) ?? ownIdOf(entry.value))) ?? undefined;
  }

  /** The edits from a container of the base to its counterpart. */
  edits(base: TreeEntry, own: TreeEntry): SideEdits {
    if (base.content === own.content) return NO_EDITS;
    const known = this.#edits.get(own);
    if (known?.base === base) return known.edits;
    const compare = base.kind === "ordered" ? editsOfMap : base.kind === "record" ? editsOfRecord : undefined;
    const edits = compare ? compare(base, own) : this.#editsOfArray(base, own);
    this.#edits.set(own, { base, edits });
    return edits;
  }

  /** The member of `own` that stands for a member of `base`, if the side kept that there. */
  memberFor(base: TreeEntry, own: TreeEntry, index: number): TreeEntry | undefined {
    const ownIndex = this.edits(base, own).indexInSide(index);
    return ownIndex === UNMATCHED ? undefined : own.member(ownIndex);
  }

  /** The side's entry for one of the base, or the base's for one of the side. */
  counterpartOf(entry: TreeEntry): TreeEntry | undefined {
    const known = (this.#counterparts ??= new Map());
    if (!known.has(entry)) {
      const partner = this.partnerInPlace(entry);
      const isPartnerFree = partner && !this.relocated.has(partner);
      known.set(entry, this.relocated.get(entry) ?? (isPartnerFree ? partner : undefined));
    }
    return known.get(entry);
  }

  /** The counterpart of a container, if it is the same kind of container, so that their members can be compared. */
  containerFor(entry: TreeEntry): TreeEntry | undefined {
    const other = this.counterpartOf(entry);
    return other && commonKind(entry.value, other.value) ? other : undefined;
  }

  /** The entry that the parents' edits pair with this one, whether or not either has relocated. */
  partnerInPlace(entry: TreeEntry): TreeEntry | undefined {
    const { parent, index } = entry;
    if (!parent) return entry === this.base ? this.root : this.base;
    const other = this.containerFor(parent);
    if (!other) return undefined;
    if (entry.root === this.base) return this.memberFor(parent, other, index);
    const baseIndex = this.edits(other, parent).indexInBase(index);
    return baseIndex === UNMATCHED ? undefined : other.member(baseIndex);
  }

  /** Makes two entries the ends of a relocation. */
  link(from: TreeEntry, to: TreeEntry): void {
    this.relocated.set(from, to).set(to, from);
    this.#counterparts = undefined;
  }

  /** Takes a relocation back. */
  unlink(from: TreeEntry, to: TreeEntry): void {
    for (const end of [from, to]) this.relocated.delete(end);
    this.guessed.delete(to);
    this.#counterparts = undefined;
  }

  /** Turns each pair of array items of which one has relocated into a delete and an insert. */
  separateRelocated(): void {
    const arrays = new Set(
      [...this.relocated.keys()].filter((end) => this.partnerInPlace(end)).map((end) => end.parent!),
    );
    for (const array of arrays) {
      const other = this.counterpartOf(array)!;
      const [base, own] = array.root === this.base ? [array, other] : [other, array];
      const edits = this.edits(base, own);
      const matches = Array.from({ length: own.size }, (_, index) => edits.indexInBase(index));
      for (const { index } of own.knownMembers.filter((item) => this.relocated.has(item))) matches[index] = UNMATCHED;
      for (const { index } of base.knownMembers.filter((item) => this.relocated.has(item))) {
        if (!edits.deleted.has(index)) matches[edits.indexInSide(index)] = UNMATCHED;
      }
      this.#edits.set(own, { base, edits: this.#editsOfArray(base, own, matches) });
    }
  }

  #editsOfArray(base: TreeEntry, own: TreeEntry, matches?: number[]): SideEdits {
    const idOf = this.idsIn(base);
    const mayMatch = (old: unknown, item: unknown): boolean =>
      idOf?.(old) !== undefined || !areDifferentRecords(old, item);
    matches ??= matchItems(base.content as unknown[], own.content as unknown[], { idOf, mayMatch, equal: this.equal });
    return editsOfList(base, own, matches, ({ value }) => {
      const id = idOf?.(value);
      return id === undefined ? NO_KEY : id;
    });
  }
}

/** The two sides of a merge. */
export type Sides = readonly [mine: Side, theirs: Side];
