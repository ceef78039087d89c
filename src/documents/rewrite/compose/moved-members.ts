// A member that moves to another parent looks like a delete here and an insert there, in either order. So a plan that
// both deletes and inserts is made twice, and the second time an insert can take the text of what the first deleted.

import type { Comparer } from "../comparer.js";
import type { Goal } from "../goal.js";
import { forEachMemberUnder, type Member, outwards, type Part } from "../outline.js";
import { Catalogue } from "./catalogue.js";

/** The turnover of a pass is what it removed and what it added. */
export interface Turnover {
  /** The members whose text has left its place. */
  readonly dropped: Member[];
  /** The members that stay, but lose a number with a spelling of its own, such as `3.10`. */
  readonly overwritten: Member[];
  /** The values that were written anew, each with an offset near its place. */
  readonly added: [Goal, number][];
}

/** That of a pass that has not begun. */
export const noTurnover = (): Turnover => ({ dropped: [], overwritten: [], added: [] });

/** Whether something that was added could be something that was removed. */
export function mayHoldMoves({ dropped, overwritten, added }: Turnover): boolean {
  return dropped.length + overwritten.length > 0 && added.length > 0;
}

/** The members that have left their parents, and all that is under them. */
export class MovedMembers {
  readonly #members = new Set<Member>();
  readonly #taken = new Set<Member>();
  readonly #turnover: Turnover;
  readonly #comparer: Comparer;
  #catalogue: Catalogue | undefined;
  #claimed: Set<Member | undefined> | undefined;

  constructor(turnover: Turnover, comparer: Comparer) {
    this.#turnover = turnover;
    this.#comparer = comparer;
    for (const member of turnover.dropped) {
      this.#members.add(member);
      forEachMemberUnder(member.part, (inner) => this.#members.add(inner));
    }
  }

  /** They, and the members that were overwritten. */
  get catalogue(): Catalogue {
    return (this.#catalogue ??= new Catalogue(
      [...this.#members, ...this.#turnover.overwritten].sort((a, b) => a.start - b.start),
      this.#comparer,
    ));
  }

  /** Whether the text of a part has left its place. */
  has({ owner }: Part): boolean {
    return owner !== undefined && this.#members.has(owner);
  }

  /** Those near `offset` with the key of a goal and an equal or similar value, or with an equal collection. */
  *like({ key, value }: Goal, offset: number): Generator<Member> {
    if (this.#members.size === 0) return;
    yield* this.catalogue.equalTo(key, value, offset);
    yield* this.catalogue.similarTo(key, value, offset);
  }

  /** Whether a new entry or collection is like a member, or like one around it, and so has the better claim to it. */
  isClaimed(member: Member): boolean {
    const isTelling = ({ key, part }: Member): boolean => key !== undefined || part.layout !== undefined;
    const claimsOf = ([goal, offset]: [Goal, number]): Member[] => [...this.like(goal, offset)].filter(isTelling);
    const claimed = (this.#claimed ??= new Set(this.#turnover.added.flatMap(claimsOf)));
    return [...outwards(member.part)].some(({ owner }) => claimed.has(owner));
  }

  /** Takes a member with its comments, if it is still to be had. Each is given once, so no comment is doubled. */
  take(member: Member): boolean {
    if (!this.#members.has(member) || this.#taken.has(member)) return false;
    // What is around it can no longer be taken whole.
    for (const { owner } of outwards(member.part)) if (owner) this.#taken.add(owner);
    return true;
  }
}
