// A member that moves to another parent looks like a delete here and an insert there, in either order. So a plan that
// both deletes and inserts is made twice, and the second time an insert can take the text of what the first deleted.

import type { Value } from "../../values/value.js";
import type { Comparer } from "../comparer.js";
import { forEachMemberUnder, type Member, outwards, type Part } from "../outline.js";
import { Catalogue } from "./catalogue.js";

/** The members that have left their parents, and all that is under them. */
export class MovedMembers {
  readonly #members = new Set<Member>();
  readonly #taken = new Set<Member>();
  readonly #comparer: Comparer;
  #catalogue: Catalogue | undefined;

  constructor(dropped: Iterable<Member>, comparer: Comparer) {
    this.#comparer = comparer;
    for (const member of dropped) {
      this.#members.add(member);
      forEachMemberUnder(member.part, (inner) => this.#members.add(inner));
    }
  }

  /** Whether the text of a part has left its place. */
  has({ owner }: Part): boolean {
    return owner !== undefined && this.#members.has(owner);
  }

  /** A moved member that a new member near `offset` can be made from. Each is given once, so no comment is doubled. */
  take(key: string | undefined, value: Value, offset: number, fits: (member: Member) => boolean): Member | undefined {
    if (this.#members.size === 0) return undefined;
    const catalogue = (this.#catalogue ??= new Catalogue(
      [...this.#members].sort((a, b) => a.start - b.start),
      this.#comparer,
    ));
    const isFree = (member: Member): boolean =>
      (member.key === undefined) === (key === undefined) && !this.#taken.has(member) && fits(member);
    const original =
      catalogue.equalTo(key, value, offset).find(isFree) ?? catalogue.similarTo(key, value, offset).find(isFree);
    // What is around it can no longer be taken whole.
    for (const { owner } of original ? outwards(original.part) : []) if (owner) this.#taken.add(owner);
    return original;
  }
}
