// Chooses what a value that has no place in the source is made from. In order of preference, a new member is:
//
// 1. a member that left another parent, with its comments;
// 2. an alias, or a copy of a collection that the source writes elsewhere;
// 3. new text, in the style of a model: the member that plays the same role in a sibling, or has the same key. The
//    guide of a new collection is the old one whose members are the models for its own.
//
// It answers for one level at a time. The planner edits the old text that it chooses, and asks again for each member.

import { untagged } from "../../../nested/values/tags.js";
import type { Value } from "../../../nested/values/value.js";
import type { Comparer } from "../comparer.js";
import type { Goal } from "../goal.js";
import type { Anchors } from "../match/anchors.js";
import { mergedEntries, withMerges } from "../match/merge-keys.js";
import type { Wanted } from "../match/pairing.js";
import type { Layout, Member, Part } from "../outline.js";
import { ownEntry } from "../paths.js";
import type { Destination, Fragment, MemberText, Syntax } from "../syntax.js";
import { isFraction, membersOf, shapeOf, sizeOf, type ValueMapping } from "../values.js";
import { CarriedScalars, hasSameKey } from "./carried-scalars.js";
import { mostSimilar } from "./catalogue.js";
import type { Examples } from "./examples.js";
import type { MovedMembers } from "./moved-members.js";
import type { IndexedSource } from "./other-sources.js";

/** How to make a value: from finished text, as an alias, by editing a copy of old text, or member by member. */
export type Blueprint =
  | { readonly kind: "scalar"; readonly fragment: Fragment; readonly commentsFrom?: Part | undefined }
  | { readonly kind: "alias" | "copy"; readonly original: Part }
  | {
      readonly kind: "collection";
      readonly layout: Layout;
      /** The collection whose members are the models. */
      readonly guide: Part | undefined;
      /** Only a merge of the guide comes `from` an old member. */
      readonly members: readonly Wanted[];
    };

/** Chooses the text of new values and members. */
export class Composer {
  readonly #examples: Examples;
  readonly #syntax: Syntax;
  readonly #moved: MovedMembers;
  readonly #anchors: Anchors;
  readonly #comparer: Comparer;
  readonly #writtenAnew: ReadonlySet<Part>;
  readonly #scalars: CarriedScalars;

  constructor(
    { examples, syntax }: IndexedSource,
    moved: MovedMembers,
    anchors: Anchors,
    comparer: Comparer,
    writtenAnew: ReadonlySet<Part>,
  ) {
    this.#examples = examples;
    this.#syntax = syntax;
    this.#moved = moved;
    this.#anchors = anchors;
    this.#comparer = comparer;
    this.#writtenAnew = writtenAnew;
    this.#scalars = new CarriedScalars(syntax, moved, comparer);
  }

  /** The member that left another parent to become this one, if its text can stand here. */
  movedMember(goal: Goal, { layout }: Destination, offset: number): Member | undefined {
    const isScalar = shapeOf(goal.value) === "scalar";
    const isThatMember = (member: Member): boolean =>
      isScalar ? this.#scalars.givesComments(member, goal) : !this.#isEqualByChance(member.part, goal);
    const tryToTake = (member: Member): boolean =>
      canLift(member, goal, layout) && isThatMember(member) && this.#moved.take(member);
    for (const member of this.#moved.like(goal, offset)) if (tryToTake(member)) return member;
    // A scalar may have changed its key as well as its parent.
    return isScalar ? this.#moved.catalogue.withValue(goal.value, offset).find(tryToTake) : undefined;
  }

  /** A new value for a scalar of the source. A fraction has the spelling of an equal one that was removed. */
  changedScalar(part: Part, goal: Goal, layout: Layout): Fragment {
    const carried = isFraction(goal.value) ? this.#scalars.spellingOfChanged(goal, part.start) : undefined;
    return this.#syntax.respelled(carried?.part ?? part, goal.value, layout);
  }

  /** The blueprint for a value in the place of `part`. An alias is written out from the text of its anchor. */
  replacement(part: Part, goal: Goal, layout: Layout): Blueprint {
    const { target } = part;
    const { value } = goal;
    const model = (target ?? part).owner;
    if (target?.kind === "scalar" && shapeOf(value) === "scalar") {
      return { kind: "scalar", fragment: this.#syntax.respelled(target, value, layout) };
    }
    const fillsEmpty = part.kind === shapeOf(value) && part.members.length === 0;
    const place = { layout, model, fillsEmpty };
    if (target && this.canCopy(target, value, place)) return { kind: "copy", original: target };
    return this.blueprint(goal, place, part.start);
  }

  /** The blueprint for the value of a new member near `offset`. */
  blueprint(goal: Goal, place: Destination, offset: number): Blueprint {
    const { key, value } = goal;
    const { layout, model } = place;
    const catalogue = this.#examples.around(offset);
    const equals = catalogue.equalTo(key, value, model?.start ?? offset);
    // A neighbour that plays another role is a worse example than an entry nearby with the same key.
    const hasRole = model !== undefined && model.key === key && shapeOf(model.part.value) === shapeOf(value);
    const namesake = hasRole || key === undefined ? undefined : catalogue.withKey(key, value, offset)[0];
    const example = namesake ?? model;

    // A scalar often equals another by chance, so it is an alias only where a sibling of its model is one.
    const isTelling = ({ parent }: Member): boolean => sizeOf(value) > 0 || parent === model?.parent;
    const alias = equals.find((member) => isTelling(member) && this.#givesValue(member.part, value));
    if (alias) return { kind: "alias", original: alias.part };

    if (shapeOf(value) === "scalar") {
      const carried = this.#scalars.spellingOf(goal, equals, model, offset);
      if (carried) return this.#carriedScalar(carried, goal, layout);
      return { kind: "scalar", fragment: this.#syntax.scalar(value, { layout, model: example }, key) };
    }

    const serves = (part: Part): boolean => this.canCopy(part, value, place) && !this.#isEqualByChance(part, goal);
    const original = equals.map(({ part }) => part).find(serves) ?? this.#examples.originalsOf(value).find(serves);
    if (original) return { kind: "copy", original };

    const guide = guideFor(value, example, catalogue.withLinks(offset));
    const inner = this.#syntax.layoutFor(value, { ...place, model: guide?.owner });
    const members = this.#membersLike(guide?.layout === inner ? guide : undefined, value);
    return { kind: "collection", layout: inner, guide, members };
  }

  /** A scalar that is spelled as an old one. If that has left its place, its comments may come too. */
  #carriedScalar(old: Member, goal: Goal, layout: Layout): Blueprint {
    // In a row, a comment is about the whole line.
    const haveOwnLines = layout !== "row" && old.parent.layout !== "row";
    const mayBringComments = haveOwnLines && this.#moved.has(old.part) && this.#scalars.givesComments(old, goal);
    const commentsFrom = mayBringComments && this.#moved.take(old) ? old.part : undefined;
    return { kind: "scalar", fragment: this.#syntax.respelled(old.part, goal.value, layout), commentsFrom };
  }

  /** Whether edits to a copy of a part can give a value in this place. */
  canCopy(part: Part, value: Value, place: Destination): boolean {
    const isEditable = part.kind === shapeOf(value) && !part.isRigid && !this.#writtenAnew.has(part);
    if (!isEditable || sizeOf(value) === 0) return false;
    return this.#syntax.canArrange(part, sizeOf(value)) && this.#syntax.fits(part.layout!, place);
  }

  /** The entry whose key a new one is spelled as: one that was removed, if it had this key. */
  keyModel({ key, value }: Goal, offset: number): Member | undefined {
    return key === undefined ? undefined : this.#moved.catalogue.withKey(key, value, offset).at(0);
  }

  /** The model for a member of a new collection: the member of `guide` with its key, or else the last. */
  modelIn(guide: Part | undefined, key: string | undefined): Member | undefined {
    return guide && ((key === undefined ? undefined : ownEntry(guide, key)) ?? guide.members.at(-1));
  }

  /** A value in the plainest layout. Only the scalars that it shares with `old` keep their spelling. */
  anew(value: Value, layout: Layout, old: Part | undefined): Fragment {
    const place = { layout, model: undefined };
    const written = old?.target ?? old;
    if (shapeOf(value) === "scalar") {
      const isKept = written?.kind === "scalar" && this.#comparer.same(written.value, value);
      return isKept ? this.#syntax.respelled(written, value, layout) : this.#syntax.scalar(value, place, undefined);
    }
    const inner = this.#syntax.layoutFor(value, place);
    const members = membersOf(value).map(([key, member], i) => {
      const namesake = written && key !== undefined ? ownEntry(written, key) : undefined;
      return this.memberAnew(key, member, inner, namesake ?? written?.members[i]);
    });
    return this.#syntax.collection(value, members, inner, undefined);
  }

  /** As `anew`, for a member. */
  memberAnew(key: string | undefined, value: Value, layout: Layout, old: Member | undefined): MemberText {
    return bare(this.#syntax.member(key, this.anew(value, layout, old?.part), { layout, model: old }));
  }

  /** Whether a part is an alias that would give this value here. */
  #givesValue(part: Part, value: Value): boolean {
    const binding = part.target && this.#anchors.bindingOf(part);
    return binding !== undefined && this.#comparer.same(binding.wanted, value);
  }

  /** A list of one scalar is no better evidence than that scalar, so `[0644]` is not the original of `ports: [420]`. */
  #isEqualByChance(part: Part, goal: Goal): boolean {
    if (part.kind !== "sequence" || part.members.length !== 1 || part === goal.replaced) return false;
    return !this.#syntax.isPortable(part.members[0].part) && !hasSameKey(part.owner, goal);
  }

  /** The members of a new collection. It has the merges of its guide if they give it at least half of their entries. */
  #membersLike(guide: Part | undefined, value: Value): Wanted[] {
    const members = membersOf(value).map(([key, member]) => ({ key, value: member, from: undefined }));
    if (!guide?.hasLinks || !guide.members.some(({ isMerge }) => isMerge)) return members;
    const merged = withMerges(guide, untagged(value) as ValueMapping, members, this.#anchors, this.#comparer);
    const merges = merged.filter(({ from }) => from).map((merge) => merge.value);
    const inherited = members.length - (merged.length - merges.length);
    return inherited > 0 && inherited * 2 >= mergedEntries(merges).size ? merged : members;
  }
}

/** The guide for a new collection. An edited copy of one that is `linked` should have its links, so those come first. */
function guideFor(value: Value, example: Member | undefined, linked: readonly Member[]): Part | undefined {
  const closest = linked.length > 0 ? mostSimilar(example ? [example, ...linked] : linked, value)[0] : undefined;
  const chosen = (closest ?? example)?.part;
  const written = chosen?.target ?? chosen;
  return written?.kind === shapeOf(value) && written.members.length > 0 ? written : undefined;
}

/** Whether the text of a member, with its comments, can stand for a goal in a collection with this layout. */
export function canLift({ key, parent }: Member, goal: Goal, layout: Layout): boolean {
  const hasOwnLines = layout === "block" || layout === "column";
  return hasOwnLines && parent.layout === layout && (key === undefined) === (goal.key === undefined);
}

/** The text of a member that has no comments. */
export function bare(body: string): MemberText {
  return { above: "", body, after: "" };
}
