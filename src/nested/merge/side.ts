// One side of a merge, beside the base: which entry of the one is which entry of the other.
//
// Two entries are counterparts if they are the ends of a relocation, or else if their parents are counterparts and
// the parents' edits pair them. Nothing is compared until it is asked for.

import { NO_KEY } from "../../base/members.js";
import { type Equality, matchItems, UNMATCHED } from "../match/match.js";
import { pairInStretches } from "../match/similar.js";
import { editsOfList, editsOfMap, editsOfRecord, NO_EDITS, type SideEdits } from "./edits.js";
import { areDifferentRecords, getsFirstId, type IdentityOptions, keepsField } from "./ids.js";
import { containerKindOf, ownIdOf, TreeEntry } from "./tree-entry.js";

const NO_INDEXES: ReadonlySet<number> = new Set();

/** What one side did to the base. */
export class Side {
  readonly base: TreeEntry;
  readonly root: TreeEntry;
  readonly equal: Equality;
  /** Whether the user has passed `identify`. */
  readonly isIdentified: boolean;
  /** For each end of a relocation, the other end. */
  readonly relocated = new Map<TreeEntry, TreeEntry>();
  readonly #options: IdentityOptions;
  readonly #edits = new Map<TreeEntry, { base: TreeEntry; edits: SideEdits }>();
  #identities: Map<TreeEntry, unknown> | undefined;
  #counterparts: Map<TreeEntry, TreeEntry | undefined> | undefined;

  constructor(base: TreeEntry, value: unknown, options: IdentityOptions, equal: Equality) {
    this.base = base;
    this.root = new TreeEntry(value);
    this.equal = equal;
    this.isIdentified = options.identify !== undefined;
    this.#options = options;
  }

  /** What `identify` gives for an entry. It is asked only about containers, and its `null` is no id. */
  identityOf(entry: TreeEntry): unknown {
    const { identify } = this.#options;
    if (!identify || !entry.kind || !entry.parent) return undefined;
    const known = (this.#identities ??= new Map());
    if (!known.has(entry)) known.set(entry, identify(entry.value, entry.path) ?? undefined);
    return known.get(entry);
  }

  /** The ids that the user gives to the items of one array: that of `idOf`, or else that of `identify`. */
  idsIn(array: TreeEntry): ((item: unknown, index: number) => unknown) | undefined {
    const { idOf, identify } = this.#options;
    if (!idOf && !identify) return undefined;
    const { path } = array;
    return (item, index) => {
      const id = idOf?.(item, path);
      if (id !== undefined || !identify || !containerKindOf(item)) return id;
      return identify(item, [...path, index]) ?? undefined;
    };
  }

  /** The id that the user gives to an entry. */
  givenIdOf(entry: TreeEntry): unknown {
    const { value, parent, index } = entry;
    return parent?.kind === "array" ? this.idsIn(parent)?.(value, index) : this.identityOf(entry);
  }

  /** An entry's given id, or else its `id` field. The `null` of an unsaved record is no id. */
  idOf(entry: TreeEntry): unknown {
    if (!entry.kind) return undefined;
    return this.givenIdOf(entry) ?? entry.ownId ?? undefined;
  }

  /** The edits from a container of the base to its counterpart. */
  edits(base: TreeEntry, own: TreeEntry): SideEdits {
    if (base.content === own.content) return NO_EDITS;
    const known = this.#edits.get(own);
    if (known?.base === base) return known.edits;
    const edits = base.kind === "array" ? this.#editsOfArray(base, own) : this.#editsByKey(base, own);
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
    if (!known.has(entry)) known.set(entry, this.relocated.get(entry) ?? this.#unmovedPartnerOf(entry));
    return known.get(entry);
  }

  /** The counterpart of a container, if it is the same kind of container, so that their members can be compared. */
  containerFor(entry: TreeEntry): TreeEntry | undefined {
    const other = this.counterpartOf(entry);
    return other?.isSameKindAs(entry) ? other : undefined;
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
    const affected = [from, to, this.counterpartOf(from), this.counterpartOf(to)];
    for (const entry of affected) this.#forget(entry);
    this.relocated.set(from, to).set(to, from);
  }

  /** Takes a relocation back. */
  unlink(from: TreeEntry, to: TreeEntry): void {
    for (const end of [from, to]) this.relocated.delete(end);
    this.#counterparts = undefined;
  }

  /** Turns each pair of members of which one has relocated into a delete and an insert. */
  separateRelocated(): void {
    const ends = [...this.relocated.keys()].filter((end) => this.partnerInPlace(end));
    for (const container of new Set(ends.map((end) => end.parent!))) {
      const other = this.counterpartOf(container)!;
      const [base, own] = container.root === this.base ? [container, other] : [other, container];
      const edits = base.kind === "array" ? this.#separatedItems(base, own) : this.#editsByKey(base, own);
      this.#edits.set(own, { base, edits });
    }
  }

  #unmovedPartnerOf(entry: TreeEntry): TreeEntry | undefined {
    const partner = this.partnerInPlace(entry);
    return partner && !this.relocated.has(partner) ? partner : undefined;
  }

  /** Drops the counterpart that is remembered for an entry, and those that were found through it. */
  #forget(entry: TreeEntry | undefined): void {
    if (entry && this.#counterparts?.delete(entry)) for (const member of entry.knownMembers) this.#forget(member);
  }

  #separatedItems(base: TreeEntry, own: TreeEntry): SideEdits {
    const edits = this.edits(base, own);
    const matches = Array.from({ length: own.size }, (_, index) => edits.indexInBase(index));
    for (const { index } of own.knownMembers.filter((item) => this.relocated.has(item))) matches[index] = UNMATCHED;
    for (const { index } of base.knownMembers.filter((item) => this.relocated.has(item))) {
      if (!edits.deleted.has(index)) matches[edits.indexInSide(index)] = UNMATCHED;
    }
    return this.#editsOfMatches(base, own, matches);
  }

  #editsByKey(base: TreeEntry, own: TreeEntry): SideEdits {
    const compare = base.kind === "ordered" ? editsOfMap : editsOfRecord;
    const edits = compare(base, own, NO_INDEXES);
    if (!this.isIdentified) return edits;
    const isDisplaced = (index: number): boolean =>
      this.#areTwoEntries(base.member(index), own.member(edits.indexInSide(index)));
    const displaced = [...edits.updated.keys()].filter(isDisplaced);
    return displaced.length === 0 ? edits : compare(base, own, new Set(displaced));
  }

  /** Whether `identify` tells two values under one key apart. */
  #areTwoEntries(old: TreeEntry, now: TreeEntry): boolean {
    const ids = [this.identityOf(old), this.identityOf(now)];
    if (this.equal(ids[0], ids[1])) return false;
    if (!ids.includes(undefined)) return true;
    // Only one has an id. It may have got its first, unless that id has turned up elsewhere.
    return !keepsField(old.value, now.value) || this.relocated.has(old) || this.relocated.has(now);
  }

  #editsOfArray(base: TreeEntry, own: TreeEntry): SideEdits {
    const [before, after] = [base.content as unknown[], own.content as unknown[]];
    const mayMatch = (old: unknown, item: unknown): boolean => !areDifferentRecords(old, item);
    const matches = matchItems(before, after, { idOf: this.idsIn(base), mayMatch, equal: this.equal });
    const edits = this.#editsOfMatches(base, own, matches);
    if (edits.deleted.size === 0 || edits.placed.length === 0) return edits;

    // A record that gets its first id has a new id and may have little else of its old content, so it is paired here.
    const deleted = [...edits.deleted];
    const added = edits.placed.filter((each) => each.base === UNMATCHED).map(({ entry }) => entry.index);
    const unpairedItems = [...deleted.map((index) => before[index]), ...added.map((index) => after[index])];
    if (!unpairedItems.some((item) => ownIdOf(item) === null)) return edits;
    pairInStretches(matches, { before: deleted, after: added }, (from, to) => getsFirstId(before[from], after[to]));
    return this.#editsOfMatches(base, own, matches);
  }

  #editsOfMatches(base: TreeEntry, own: TreeEntry, matches: readonly number[]): SideEdits {
    const idOf = this.idsIn(base);
    return editsOfList(base, own, matches, ({ value, index }) => {
      const id = idOf?.(value, index);
      return id === undefined ? NO_KEY : id;
    });
  }
}

/** The two sides of a merge. */
export type Sides = readonly [mine: Side, theirs: Side];
