// A value does not say how it was spelled, yet other readers may depend on that: `3.10`, `0644`, `yes`. So a new scalar
// is written as an old one if it is that scalar: it has the same key, or it is wrapped or unwrapped in place.
//
// Any other may equal a removed one by chance. It takes that one's spelling only if every reader gets the same value from
// it, and its comments only if the value is also distinctive.

import { untagged } from "../../../nested/values/tags.js";
import type { Value } from "../../../nested/values/value.js";
import type { Comparer } from "../comparer.js";
import type { Goal } from "../goal.js";
import { forEachMemberUnder, type Member, type Part } from "../outline.js";
import type { Syntax } from "../syntax.js";
import { isFraction, shapeOf, type ValueMapping } from "../values.js";
import { Catalogue } from "./catalogue.js";
import type { MovedMembers } from "./moved-members.js";

/** Finds the old scalar that a new one comes from. */
export class CarriedScalars {
  readonly #syntax: Syntax;
  readonly #moved: MovedMembers;
  readonly #comparer: Comparer;
  readonly #replaced = new Map<Part, Catalogue>();
  readonly #carriedInPlace = new Map<Member, Goal>();

  constructor(syntax: Syntax, moved: MovedMembers, comparer: Comparer) {
    this.#syntax = syntax;
    this.#moved = moved;
    this.#comparer = comparer;
  }

  /** The member whose spelling a new scalar has. `equals` are the members nearby with its key and its value. */
  spellingOf(goal: Goal, equals: readonly Member[], model: Member | undefined, offset: number): Member | undefined {
    const { catalogue } = this.#moved;
    const namesakes = [...equals, ...catalogue.equalTo(goal.key, goal.value, offset)].filter(isScalar);
    const siblings = namesakes.filter(({ parent }) => parent === model?.parent);
    return (
      this.#inPlace(goal) ??
      namesakes.find((member) => hasSameKey(member, goal)) ??
      [...siblings, ...catalogue.withValue(goal.value, offset)].find(({ part }) => this.#syntax.isPortable(part))
    );
  }

  /** The removed member whose spelling a changed number has, as when `3.10` is promoted from one key to another. */
  spellingOfChanged({ value }: Goal, offset: number): Member | undefined {
    return this.#moved.catalogue.withValue(value, offset).find(({ part }) => this.#syntax.isPortable(part));
  }

  /** Whether a removed scalar, which equals a new one, gives it its comments. */
  givesComments(member: Member, goal: Goal): boolean {
    if (hasSameKey(member, goal) || this.#inPlace(goal) === member) return true;
    return isDistinctive(goal.value) && this.#syntax.isPortable(member.part) && !this.#moved.isClaimed(member);
  }

  /** The equal scalar of the part that is replaced. It serves one goal: that with its key, or else the first. */
  #inPlace(goal: Goal): Member | undefined {
    const { replaced, value, key, parent } = goal;
    const part = replaced?.target ?? replaced;
    if (!part?.owner) return undefined;
    const siblings =
      parent && shapeOf(parent.value) === "mapping" ? (untagged(parent.value) as ValueMapping) : undefined;
    const isForSibling = (old: Member): boolean =>
      old.key !== undefined && old.key !== key && siblings?.get(old.key) === value;
    const isFree = (old: Member): boolean => (this.#carriedInPlace.get(old) ?? goal) === goal;
    const equals = this.#catalogueOf(part).withValue(value, part.start);
    const member = equals.find((old) => isFree(old) && !isForSibling(old));
    if (member) this.#carriedInPlace.set(member, goal);
    return member;
  }

  /** The member of a part that is replaced, and all that is under it. */
  #catalogueOf(part: Part): Catalogue {
    if (!this.#replaced.has(part)) {
      const members = [part.owner!];
      forEachMemberUnder(part, (member) => members.push(member));
      this.#replaced.set(part, new Catalogue(members, this.#comparer));
    }
    return this.#replaced.get(part)!;
  }
}

/** Whether a member and a goal have the same key. For two items, that is the key of their lists. */
export function hasSameKey(member: Member | undefined, goal: Goal | undefined): boolean {
  const areItems = member?.key === undefined && goal?.key === undefined;
  if (areItems) {
    while (member && member.key === undefined) member = member.parent.owner;
    while (goal && goal.key === undefined) goal = goal.parent;
  }
  return member?.key === goal?.key;
}

const isScalar = ({ part }: Member): boolean => part.kind === "scalar";

/** Whether a value is unlikely to equal another by chance, as `true`, `0` and the empty string often do. */
function isDistinctive(value: Value): boolean {
  const content = untagged(value);
  return typeof content === "string" ? content !== "" : isFraction(content);
}
