// New text looks best when it is old text. A catalogue finds, among some members, what a new one can be made from.

import { similarity } from "../../../nested/match/match.js";
import type { Value } from "../../../nested/values/value.js";
import type { Comparer } from "../comparer.js";
import { countUpTo } from "../lines.js";
import type { Member } from "../outline.js";
import { shapeOf, sizeOf } from "../values.js";

/** Bounds each search, so that many members with one key or one value do not make a rewrite quadratic. */
export const CANDIDATES_TRIED = 8;

const SIMILAR_ENOUGH = 0.5;

/** Lists of members, each in the order of the text. */
class Shelves<Label> {
  readonly #shelves = new Map<Label, { members: Member[]; offsets: number[] }>();

  constructor(members: readonly Member[], labelOf: (member: Member) => Label) {
    for (const member of members) {
      const label = labelOf(member);
      let shelf = this.#shelves.get(label);
      if (!shelf) this.#shelves.set(label, (shelf = { members: [], offsets: [] }));
      shelf.members.push(member);
      shelf.offsets.push(member.start);
    }
  }

  /** A few members from around an offset, the nearest first. */
  near(label: Label, offset: number): Member[] {
    const shelf = this.#shelves.get(label);
    if (!shelf) return [];
    const middle = countUpTo(shelf.offsets, offset);
    const members = shelf.members.slice(Math.max(middle - CANDIDATES_TRIED, 0), middle + CANDIDATES_TRIED);
    return members.sort((a, b) => Math.abs(a.start - offset) - Math.abs(b.start - offset));
  }
}

/** Some members of a source, by key and by value. */
export class Catalogue {
  readonly #comparer: Comparer;
  readonly #byKey: Shelves<string | undefined>;
  readonly #byValue: Shelves<number>;
  readonly #byBoth: Shelves<number>;
  readonly #byLinks: Shelves<boolean>;

  /** `all` are in the order of the text. */
  constructor(all: readonly Member[], comparer: Comparer) {
    const members = all.filter(({ isMerge }) => !isMerge);
    const written = members.filter(({ part }) => part.kind !== "alias");
    this.#comparer = comparer;
    this.#byKey = new Shelves(members, ({ key }) => key);
    this.#byValue = new Shelves(written, ({ part }) => comparer.hash(part.value));
    const linked = written.filter(({ part }) => part.hasLinks);
    this.#byLinks = new Shelves(linked, ({ part }) => part.members.some((inner) => inner.part.hasLinks));
    this.#byBoth = new Shelves(members, ({ key, part }) => this.#hashOfBoth(key, part.value));
  }

  /** Members near an offset that have this key and this value, and then those that write out this collection. */
  equalTo(key: string | undefined, value: Value, offset: number): Member[] {
    const entries = this.#byBoth.near(this.#hashOfBoth(key, value), offset).filter((member) => member.key === key);
    const same = entries.filter(({ part }) => this.#comparer.same(part.value, value));
    return sizeOf(value) > 0 ? [...same, ...this.withValue(value, offset)] : same;
  }

  /** Members near an offset that write out this value, under any key. */
  withValue(value: Value, offset: number): Member[] {
    const members = this.#byValue.near(this.#comparer.hash(value), offset);
    return members.filter(({ part }) => this.#comparer.same(part.value, value));
  }

  /** Members near an offset that have anchors or aliases inside them. */
  withLinks(offset: number): Member[] {
    return this.#byLinks.near(true, offset);
  }

  /** Members near an offset that have this key and a value of the same shape. */
  withKey(key: string | undefined, value: Value, offset: number): Member[] {
    return this.#byKey.near(key, offset).filter(({ part }) => shapeOf(part.value) === shapeOf(value));
  }

  /** Members near an offset that have this key and a similar collection, the most similar first. */
  similarTo(key: string | undefined, value: Value, offset: number): Member[] {
    return sizeOf(value) === 0 ? [] : mostSimilar(this.withKey(key, value, offset), value);
  }

  #hashOfBoth(key: string | undefined, value: Value): number {
    return this.#comparer.hash(key ?? null) + this.#comparer.hash(value);
  }
}

/** The members whose value is similar to this one, the most similar first. */
export function mostSimilar(members: readonly Member[], value: Value): Member[] {
  return members
    .map((member) => ({ member, score: similarity(member.part.value, value) }))
    .filter(({ score }) => score >= SIMILAR_ENOUGH)
    .sort((a, b) => b.score - a.score)
    .map(({ member }) => member);
}
