// New text looks best when it is old text. This file finds, anywhere in the source, what a new member can be made from.

import { similarity } from "../changes/match.js";
import type { Value } from "../values/value.js";
import { countUpTo } from "./lines.js";
import { forEachMemberUnder, type Member, type Part } from "./outline.js";
import { Numbering, shapeOf, sizeOf } from "./values.js";

// Bounds each search, so that many members with one key do not make a rewrite quadratic.
const CANDIDATES_TRIED = 8;
const SIMILAR_ENOUGH = 0.5;

/** Lists of members, each in the order that they were added. */
class Shelves<Label> {
  readonly #shelves = new Map<Label, { members: Member[]; offsets: number[] }>();

  add(label: Label, member: Member): void {
    let shelf = this.#shelves.get(label);
    if (!shelf) this.#shelves.set(label, (shelf = { members: [], offsets: [] }));
    shelf.members.push(member);
    shelf.offsets.push(member.start);
  }

  /** A few members from around an offset, the nearest first. They must have been added in the order of the text. */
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
  readonly #numbering = new Numbering();
  readonly #byKey = new Shelves<string | undefined>();
  readonly #byValue = new Shelves<number>();
  readonly #byBoth = new Shelves<string>();

  /** `members` are in the order of the text. */
  constructor(members: Iterable<Member>) {
    for (const member of members) {
      if (member.isMerge) continue;
      const number = this.#numbering.of(member.part.value);
      this.#byKey.add(member.key, member);
      this.#byBoth.add(label(member.key, number), member);
      if (member.part.members.length > 0) this.#byValue.add(number, member);
    }
  }

  /** Every member under a part. */
  static under(root: Part): Catalogue {
    const members: Member[] = [];
    forEachMemberUnder(root, (member) => members.push(member));
    return new Catalogue(members);
  }

  /** Members near an offset that have this key and this value, and then those that write out this collection. */
  equalTo(key: string | undefined, value: Value, offset: number): Member[] {
    const number = this.#numbering.of(value);
    return [...this.#byBoth.near(label(key, number), offset), ...this.#byValue.near(number, offset)];
  }

  /** Members near an offset that have this key and a value of the same shape. */
  withKey(key: string | undefined, value: Value, offset: number): Member[] {
    return this.#byKey.near(key, offset).filter(({ part }) => shapeOf(part.value) === shapeOf(value));
  }

  /** Members near an offset that have this key and a similar collection, the most similar first. */
  similarTo(key: string | undefined, value: Value, offset: number): Member[] {
    if (sizeOf(value) === 0) return [];
    return this.withKey(key, value, offset)
      .map((member) => ({ member, score: similarity(member.part.value, value) }))
      .filter(({ score }) => score >= SIMILAR_ENOUGH)
      .sort((a, b) => b.score - a.score)
      .map(({ member }) => member);
  }
}

const label = (key: string | undefined, number: number): string =>
  key === undefined ? `${number}` : `${number} ${key}`;
