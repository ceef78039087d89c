// Finds the entries that one side gave a new parent or a new key.
//
// An entry has relocated if it is gone from its place, one new entry anywhere matches it better than any other, and no
// other gone entry matches that one as well. `evidence.ts` says what a match is.
//
// The search starts from the outermost gone and new entries. The members of one that matches nothing are gone or new
// in turn. A relocated one is compared with its old self, which may show more. So what moved as a whole is not opened.

import { PairMemo } from "../../../base/memo.js";
import { UNMATCHED } from "../../match/match.js";
import { SIMILAR_ANYWHERE } from "../../match/similar.js";
import { idsDiffer } from "../ids.js";
import type { Side } from "../side.js";
import { containerKindOf, type TreeEntry } from "../tree-entry.js";
import { Candidates } from "./candidates.js";
import { Clues } from "./clues.js";

// An old item's match elsewhere may be a copy that was made before an edit. A new item's match has no such excuse, so
// it counts against all but a close likeness to the item whose place it has.
const SURELY_EDITED = 0.75;
// These bound the work on data that is very deep, contains itself, or holds one part a vast number of times. A part
// that is seen twice cannot be the only match of anything, so it need not be seen again.
const DEEPEST = 1000;
const MOST_VISITS = 2;

/** Links the two ends of each relocation of a side. */
export class RelocationSearch {
  readonly clues: Clues;
  readonly candidates: Candidates;
  readonly #side: Side;
  // By the old end of each link.
  readonly #strengths = new Map<TreeEntry, number>();
  readonly #opened = new Set<TreeEntry>();
  readonly #disproved = new Set<TreeEntry>();
  // Members that only a likeness, or only their place, pairs with another.
  readonly #looselyPaired = new Set<TreeEntry>();
  #found: TreeEntry[] = [];
  #visits = new PairMemo<number>();

  constructor(side: Side) {
    this.#side = side;
    this.clues = new Clues(side);
    this.candidates = new Candidates(this.clues, this.isFree);
    this.#compare(side.base, side.root);
  }

  /** The gone entries that have not been linked. An item whose place another has counts only if it may be elsewhere. */
  get gone(): TreeEntry[] {
    const isGone = (entry: TreeEntry): boolean =>
      !this.#side.counterpartOf(entry) || (this.candidates.relativesOf(entry).length > 0 && this.isFree(entry));
    return this.#unlinkedIn(this.#side.base).filter(isGone);
  }

  /** The new entries that have no counterpart. */
  get added(): TreeEntry[] {
    return this.#unlinkedIn(this.#side.root).filter((entry) => !this.#side.counterpartOf(entry));
  }

  /** Runs the search. Where nothing is new or nothing is gone, nothing has moved, and the rest need not be opened. */
  run(): void {
    const { base, root, isIdentified } = this.#side;
    const hasFound = (version: TreeEntry): boolean => this.#found.some((entry) => entry.root === version);
    // With `identify`, a new entry can still be one that the other side has added too.
    if (hasFound(root) && (hasFound(base) || isIdentified)) this.linkAll();
  }

  /** Links what has been found, and all that comes to light by that. */
  linkAll(): void {
    do this.#linkFound();
    while (this.#unlinkDisproved());
  }

  /** Makes two entries the ends of a relocation, and notes what is gone or new because of it. */
  link(from: TreeEntry, to: TreeEntry, strength: number): void {
    for (const end of [from, to]) this.#note(this.#side.counterpartOf(end));
    this.#side.link(from, to);
    this.#strengths.set(from, strength);
    this.#compare(from, to);
  }

  #unlinkedIn(version: TreeEntry): TreeEntry[] {
    return this.candidates.filed.filter((entry) => entry.root === version && !this.#side.relocated.has(entry));
  }

  #linkFound(): void {
    const side = this.#side;
    let matched = new Set<TreeEntry>();
    while (this.#found.length > 0 || matched.size > 0) {
      this.#examineFound(matched);
      const sizeBefore = side.relocated.size;
      const gone = [...matched].filter((entry) => entry.root === side.base);
      for (const entry of gone.sort((a, b) => a.depth - b.depth)) this.#tryToLink(entry);
      const left = [...matched].filter(this.isFree);
      // A link can remove a rival. Without one, the entries that are left are deleted or new, and their members count.
      const hasLinked = side.relocated.size > sizeBefore;
      matched = new Set(hasLinked ? left : []);
      if (!hasLinked) for (const entry of left) this.#open(entry);
    }
  }

  /** Adds the entries found so far to `matched` if they match something, and else goes on to their members. */
  #examineFound(matched: Set<TreeEntry>): void {
    while (this.#found.length > 0) {
      const found = this.#found;
      this.#found = [];
      for (const entry of found) this.candidates.add(entry);
      for (const entry of found) {
        const matches = this.candidates.matchesOf(entry).entries;
        if (matches.length === 0) this.#open(entry);
        else for (const each of [entry, ...matches]) matched.add(each);
      }
    }
  }

  #tryToLink(from: TreeEntry): void {
    if (!this.isFree(from) || this.#disproved.has(from)) return;
    const { strength, entries } = this.candidates.matchesOf(from);
    if (entries.length !== 1) return;
    const rivals = this.candidates.matchesOf(entries[0]).entries;
    if (rivals.length === 1 && rivals[0] === from) this.link(from, entries[0], strength);
  }

  /** Takes back the links that later findings disprove, and says whether there were any. */
  #unlinkDisproved(): boolean {
    const side = this.#side;
    const isDisproved = (end: TreeEntry, strength: number): boolean => {
      // Its parent has been linked since, and it is in its place there.
      const partner = side.partnerInPlace(end);
      if (partner && (partner === side.relocated.get(end) || !this.#isWeakPair(end, partner))) return true;
      // A rival has turned up, inside an entry that was linked or opened since.
      return this.candidates.matchesOf(end).strength >= strength;
    };
    const disproved: TreeEntry[][] = [];
    for (const [from, strength] of this.#strengths) {
      const ends = [from, side.relocated.get(from)!];
      if (ends.some((end) => isDisproved(end, strength))) disproved.push(ends);
    }
    // Their members are gone and new after all, so the search goes on from them.
    this.#opened.clear();
    this.#visits = new PairMemo();
    for (const [from, to] of disproved) {
      side.unlink(from, to);
      this.#strengths.delete(from);
      this.#disproved.add(from);
      this.#found.push(from, to);
    }
    return disproved.length > 0;
  }

  /** An entry is *free* if it is gone or new, and is not yet an end of a relocation. */
  readonly isFree = (entry: TreeEntry): boolean => {
    if (this.#side.relocated.has(entry)) return false;
    const partner = this.#side.counterpartOf(entry);
    return !partner || this.#isWeakPair(entry, partner);
  };

  /** A record that stands in another's place in an array may be a different one, unless the two are much alike. */
  #isWeakPair(entry: TreeEntry, partner: TreeEntry): boolean {
    if (!this.#looselyPaired.has(entry) || !this.#looselyPaired.has(partner)) return false;
    if (this.#side.isIdentified || this.candidates.isShared(entry)) return true;
    if (idsDiffer(this.#side.idOf(entry), this.#side.idOf(partner))) return true;
    const enough = entry.root === this.#side.base ? SIMILAR_ANYWHERE : SURELY_EDITED;
    return this.clues.similarity(entry, partner) < enough;
  }

  /** Notes what is gone and what is new inside two counterparts. */
  #compare(from: TreeEntry, to: TreeEntry): void {
    const side = this.#side;
    const pairs = [[from, to]];
    for (const [base, own] of pairs) {
      if (!base.isSameKindAs(own)) {
        for (const entry of [base, own]) this.#open(entry);
        continue;
      }
      if (base.value === own.value || !this.#mayVisit(base, own.value)) continue;
      const { deleted, placed, updated, indexInSide } = side.edits(base, own);
      for (const index of deleted) this.#note(base.member(index));
      for (const each of placed) if (each.base === UNMATCHED) this.#note(each.entry);
      for (const [index, value] of updated) {
        const old = base.at(index)[1];
        if (!containerKindOf(old) && !containerKindOf(value)) continue;
        if (base.kind === "array" && side.equal(old, value)) continue;
        const pair = [base.member(index), own.member(indexInSide(index))];
        pairs.push(pair);
        if (!this.#isLoosePair(pair[0], pair[1])) continue;
        for (const entry of pair) {
          this.#looselyPaired.add(entry);
          this.#note(entry);
        }
      }
    }
  }

  #isLoosePair(old: TreeEntry, own: TreeEntry): boolean {
    const side = this.#side;
    if (side.isIdentified) return !side.equal(side.identityOf(old), side.identityOf(own));
    if (own.hasKey || (old.kind === "array" && own.kind === "array")) return false;
    if ((side.givenIdOf(old) ?? null) !== null) return false;
    const id = old.ownId ?? undefined;
    return id === undefined || !side.equal(id, own.ownId);
  }

  /** Notes the members of a container that has no counterpart. */
  #open(entry: TreeEntry): void {
    if (this.#opened.has(entry) || this.#side.containerFor(entry)) return;
    this.#opened.add(entry);
    if (!this.#mayVisit(entry, entry.root)) return;
    for (let index = 0, { size } = entry; index < size; index++) {
      if (containerKindOf(entry.at(index)[1])) this.#note(entry.member(index));
    }
  }

  /** Only containers relocate, and an empty one only if `identify` knows it. */
  #note(entry: TreeEntry | undefined): void {
    if (entry && (entry.size > 0 || this.#side.identityOf(entry) !== undefined)) this.#found.push(entry);
  }

  #mayVisit({ value, depth }: TreeEntry, companion: unknown): boolean {
    return (
      depth < DEEPEST &&
      this.#visits.set(value, companion, (this.#visits.get(value, companion) ?? 0) + 1) <= MOST_VISITS
    );
  }
}
