// Finds the entries that one side gave a new parent or a new key.
//
// The rule: an entry has relocated if it is gone from its place, exactly one new entry anywhere matches it, and no
// other gone entry matches that one. `candidates.ts` says what a match is.
//
// The search starts from the outermost gone and new entries. The members of one that matches nothing are gone or new
// in turn. A relocated one is compared with its old self, which may show more. So what moved as a whole is not opened.

import { PairMemo } from "../../../base/memo.js";
import { commonKind } from "../../changes/containers.js";
import { UNMATCHED } from "../../match/match.js";
import { SIMILAR_ANYWHERE } from "../../match/similar.js";
import { idsDiffer, ownIdOf } from "../ids.js";
import type { Side } from "../side.js";
import { containerKindOf, type TreeEntry } from "../tree-entry.js";
import { Candidates } from "./candidates.js";

// Blocks with fewer scalars than this are often equal by chance.
const LEAST_SCALARS = 3;
// An old item's match elsewhere may be a copy that was made before an edit. A new item's match has no such excuse, so
// it counts against all but a close likeness to the item whose place it has.
const SURELY_EDITED = 0.75;
// These bound the work on data that is very deep, contains itself, or holds one part a vast number of times. A part
// that is seen twice cannot be the only match of anything, so it need not be seen again.
const DEEPEST = 1000;
const MOST_VISITS = 2;
const MOST_COUNTED = 256;

/** Links the two ends of each relocation of a side. */
export function findRelocations(side: Side): void {
  new RelocationSearch(side).run();
}

class RelocationSearch {
  readonly #side: Side;
  readonly #candidates: Candidates;
  readonly #opened = new Set<TreeEntry>();
  readonly #disproved = new Set<TreeEntry>();
  // Array items that only a likeness, or only their place, pairs with another.
  readonly #looselyPaired = new Set<TreeEntry>();
  #found: TreeEntry[] = [];
  #visits = new PairMemo<number>();

  constructor(side: Side) {
    this.#side = side;
    this.#candidates = new Candidates(side);
  }

  run(): void {
    const side = this.#side;
    this.#compare(side.base, side.root);
    if (this.#found.every((entry) => entry.root === this.#found[0].root)) return;

    do this.#linkAll();
    while (this.#unlinkDisproved());
    side.separateRelocated();
  }

  #linkAll(): void {
    const side = this.#side;
    let matched = new Set<TreeEntry>();
    while (this.#found.length > 0 || matched.size > 0) {
      this.#examineFound(matched);
      const sizeBefore = side.relocated.size;
      const gone = [...matched].filter((entry) => entry.root === side.base);
      for (const entry of gone.sort((a, b) => a.depth - b.depth)) this.#tryToLink(entry);
      const left = [...matched].filter(this.#isFree);
      // A link can settle a rival. Without one, the entries that are left are deleted or new, and their members count.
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
      for (const entry of found) this.#candidates.add(entry);
      for (const entry of found) {
        const matches = this.#candidates.matchesOf(entry, this.#isFree);
        if (matches.length === 0) this.#open(entry);
        else for (const each of [entry, ...matches]) matched.add(each);
      }
    }
  }

  #tryToLink(from: TreeEntry): void {
    const to = this.#isFree(from) && !this.#disproved.has(from) ? this.#onlyMatchOf(from) : undefined;
    if (!to || this.#onlyMatchOf(to) !== from || !this.#mayRelocate(from, to)) return;
    for (const end of [from, to]) this.#note(this.#side.counterpartOf(end));
    this.#side.link(from, to);
    if (this.#candidates.similarity(from, to) < SIMILAR_ANYWHERE) this.#side.guessed.add(to);
    this.#compare(from, to);
  }

  #onlyMatchOf(entry: TreeEntry): TreeEntry | undefined {
    const matches = this.#candidates.matchesOf(entry, this.#isFree);
    return matches.length === 1 ? matches[0] : undefined;
  }

  /** An entry with no id changes its parent only if it holds three scalars, and never from a deleted parent to a new one. */
  #mayRelocate(from: TreeEntry, to: TreeEntry): boolean {
    if (this.#side.idOf(from) !== undefined && this.#side.idOf(to) !== undefined) return true;
    const oldParentNow = this.#side.containerFor(from.parent!);
    if (oldParentNow === to.parent) return true;
    if (!oldParentNow && !this.#side.containerFor(to.parent!)) return false;
    return [from, to].every((end) => holdsEnough(end) && !this.#holdsChildren(end));
  }

  /** A node's list of nodes, such as `children`, may come and go with its members. They relocate, and it does not. */
  #holdsChildren(entry: TreeEntry): boolean {
    return [entry.parent!, entry.member(0)].every((node) => this.#side.idOf(node) !== undefined);
  }

  /** Takes back the links that later findings disprove, and says whether there were any. */
  #unlinkDisproved(): boolean {
    const side = this.#side;
    const isDisproved = (end: TreeEntry): boolean => {
      const partner = side.partnerInPlace(end);
      if (partner && (partner === side.relocated.get(end) || !this.#isWeakPair(end, partner))) return true;
      return this.#candidates.matchesOf(end, this.#isFree).length > 0;
    };
    const disproved = [...side.relocated].filter(
      ([from, to]) => from.root === side.base && [from, to].some(isDisproved),
    );
    // Their members are gone and new after all, so the search goes on from them.
    this.#opened.clear();
    this.#visits = new PairMemo();
    for (const [from, to] of disproved) {
      side.unlink(from, to);
      this.#disproved.add(from);
      this.#found.push(from, to);
    }
    return disproved.length > 0;
  }

  /** Whether an entry is gone or new. */
  readonly #isFree = (entry: TreeEntry): boolean => {
    if (this.#side.relocated.has(entry)) return false;
    const partner = this.#side.counterpartOf(entry);
    return !partner || this.#isWeakPair(entry, partner);
  };

  /** A record that stands in another's place in an array may be a different one, unless the two are much alike. */
  #isWeakPair(entry: TreeEntry, partner: TreeEntry): boolean {
    if (!this.#looselyPaired.has(entry) || !this.#looselyPaired.has(partner)) return false;
    if (idsDiffer(this.#side.idOf(entry), this.#side.idOf(partner))) return true;
    return (
      this.#candidates.similarity(entry, partner) < (entry.root === this.#side.base ? SIMILAR_ANYWHERE : SURELY_EDITED)
    );
  }

  /** Notes what is gone and what is new inside two counterparts. */
  #compare(from: TreeEntry, to: TreeEntry): void {
    const side = this.#side;
    const pairs = [[from, to]];
    for (const [base, own] of pairs) {
      if (!commonKind(base.value, own.value)) {
        for (const entry of [base, own]) this.#open(entry);
        continue;
      }
      if (base.value === own.value || !this.#mayVisit(base, own.value)) continue;
      const { deleted, placed, updated, indexInSide } = side.edits(base, own);
      for (const index of deleted) this.#note(base.member(index));
      for (const each of placed) if (each.base === UNMATCHED) this.#note(each.entry);
      for (const [index, value] of updated) {
        const old = base.at(index)[1];
        if ((!containerKindOf(old) && !containerKindOf(value)) || (base.kind === "array" && side.equal(old, value)))
          continue;
        const pair = [base.member(index), own.member(indexInSide(index))];
        pairs.push(pair);
        if (base.kind !== "array" || !this.#isLoosePair(pair[0], pair[1])) continue;
        for (const entry of pair) {
          this.#looselyPaired.add(entry);
          this.#note(entry);
        }
      }
    }
  }

  #isLoosePair(old: TreeEntry, own: TreeEntry): boolean {
    if ((old.kind === "array" && own.kind === "array") || (this.#side.givenIdOf(old) ?? null) !== null) return false;
    const id = ownIdOf(old.value) ?? undefined;
    return id === undefined || !this.#side.equal(id, ownIdOf(own.value));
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

  /** Only containers relocate, and not empty ones: an equal scalar is no evidence. */
  #note(entry: TreeEntry | undefined): void {
    if (entry && entry.size > 0) this.#found.push(entry);
  }

  #mayVisit({ value, depth }: TreeEntry, companion: unknown): boolean {
    return (
      depth < DEEPEST &&
      this.#visits.set(value, companion, (this.#visits.get(value, companion) ?? 0) + 1) <= MOST_VISITS
    );
  }
}

function holdsEnough(entry: TreeEntry): boolean {
  const queue = [entry];
  let count = 0;
  for (const container of queue) {
    for (let index = 0; index < container.size && index < MOST_COUNTED; index++) {
      if (!containerKindOf(container.at(index)[1])) count++;
      else if (queue.length < MOST_COUNTED) queue.push(container.member(index));
      if (count === LEAST_SCALARS) return true;
    }
  }
  return false;
}
