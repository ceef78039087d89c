// Makes the text of values that have no place in the source. In order of preference, a new member is:
//
// 1. a member that left another parent, with its comments;
// 2. a copy of a collection that the source writes elsewhere;
// 3. new text, in the style of a model: the member that plays the same role in a sibling, or has the same key.

import type { Value } from "../../values/value.js";
import type { Outcome } from "../edits.js";
import { meaningOf } from "../match/merges.js";
import type { Layout, Member, Part } from "../outline.js";
import type { Destination, Fragment, MemberText, Syntax } from "../syntax.js";
import { membersOf, shapeOf, sizeOf } from "../values.js";
import type { Examples } from "./examples.js";
import type { MovedMembers } from "./moved-members.js";

/** Plans the text of the source for use in another place. */
export interface Lender {
  /** The content of a collection, if edits can give it this value. */
  lendPart(part: Part, value: Value): Outcome | undefined;
  lendMember(member: Member, key: string | undefined, value: Value): Outcome;
}

/** New text, and what it means. */
export interface Composed<Text> {
  readonly text: Text;
  readonly meaning: Value;
}

/** Composes new values and members. */
export class Composer {
  /** Whether anything was composed that a moved member might have served for. */
  hasComposed = false;
  readonly #examples: Examples;
  readonly #syntax: Syntax;
  readonly #moved: MovedMembers;
  readonly #lender: Lender;

  constructor(examples: Examples, syntax: Syntax, moved: MovedMembers, lender: Lender) {
    this.#examples = examples;
    this.#syntax = syntax;
    this.#moved = moved;
    this.#lender = lender;
  }

  /** A new member of the collection at `parent`, to stand beside `neighbour`. */
  memberBeside(
    key: string | undefined,
    value: Value,
    parent: Part,
    neighbour: Member | undefined,
  ): Composed<MemberText> {
    return this.#member(key, value, { layout: parent.layout!, model: neighbour }, (neighbour ?? parent).start);
  }

  /** A value to stand in the place of `part`. An alias is written out from the text of its anchor. */
  replacement(part: Part, value: Value, layout: Layout): Composed<Fragment> {
    const { target } = part;
    const model = (target ?? part).owner;
    if (target?.kind === "scalar" && shapeOf(value) === "scalar") {
      return { text: this.#syntax.respelled(target, value, layout), meaning: value };
    }
    const place = { layout, model, fillsEmpty: !target && part.kind === shapeOf(value) && part.members.length === 0 };
    return (target && this.#copy(target, value, place)) ?? this.#value(part.owner?.key, value, place, part.start);
  }

  /** A value in the plainest layout. Only the scalars that it shares with `old` keep their spelling. */
  anew(value: Value, layout: Layout, old: Part | undefined): Fragment {
    const place = { layout, model: undefined };
    const written = old?.target ?? old;
    if (shapeOf(value) === "scalar") {
      const isKept = written?.kind === "scalar" && Object.is(written.value, value);
      return isKept ? this.#syntax.respelled(written, value, layout) : this.#syntax.scalar(value, place, undefined);
    }
    const inner = this.#syntax.layoutFor(value, place);
    const members = membersOf(value).map(([key, member], i) => {
      const namesake = written && key !== undefined ? this.#examples.memberOf(written, key) : undefined;
      return this.memberAnew(key, member, inner, namesake ?? written?.members[i]);
    });
    return this.#syntax.collection(value, members, inner, undefined);
  }

  /** As `anew`, for a member. */
  memberAnew(key: string | undefined, value: Value, layout: Layout, old: Member | undefined): MemberText {
    return bare(this.#syntax.member(key, this.anew(value, layout, old?.part), { layout, model: old }));
  }

  #member(key: string | undefined, value: Value, place: Destination, offset: number): Composed<MemberText> {
    const syntax = this.#syntax;
    const { layout } = place;
    this.hasComposed = true;
    const fits = ({ parent }: Member): boolean =>
      parent.layout === layout && (layout === "block" || layout === "column");
    const original = this.#moved.take(key, value, offset, fits);
    if (original) {
      const { edits, meaning } = this.#lender.lendMember(original, key, value);
      return { text: syntax.liftMember(original, edits), meaning };
    }
    const { text, meaning } = this.#value(key, value, place, offset);
    return { text: bare(syntax.member(key, text, place)), meaning };
  }

  #value(key: string | undefined, value: Value, place: Destination, offset: number): Composed<Fragment> {
    const { layout, model } = place;
    const syntax = this.#syntax;
    const catalogue = this.#examples.around(offset);
    const twins = catalogue.equalTo(key, value, model?.start ?? offset);
    const hasRole = model !== undefined && model.key === key && shapeOf(model.part.value) === shapeOf(value);
    const namesake = hasRole || key === undefined ? undefined : catalogue.withKey(key, value, offset)[0];

    if (shapeOf(value) === "scalar") {
      // An item has no key to say that an equal one elsewhere plays its role.
      const twin = twins.find(
        ({ part, parent }) => part.kind === "scalar" && (key !== undefined || parent === model?.parent),
      );
      const text = twin
        ? syntax.respelled(twin.part, value, layout)
        : syntax.scalar(value, { layout, model: namesake ?? model }, key);
      return { text, meaning: value };
    }
    for (const twin of twins) {
      const copy = this.#copy(twin.part, value, place);
      if (copy) return copy;
    }
    for (const original of this.#examples.originalsOf(value)) {
      const copy = this.#copy(original, value, place);
      if (copy) return copy;
    }
    return this.#collection(value, { ...place, model: namesake ?? model }, offset);
  }

  #copy(part: Part, value: Value, place: Destination): Composed<Fragment> | undefined {
    if (!part.layout || part.isRigid || sizeOf(value) === 0 || !this.#syntax.fits(part.layout, place)) return undefined;
    const outcome = this.#lender.lendPart(part, value);
    return outcome && { text: this.#syntax.liftPart(part, outcome.edits, value), meaning: outcome.meaning };
  }

  #collection(value: Value, place: Destination, offset: number): Composed<Fragment> {
    this.hasComposed = true;
    const written = place.model && (place.model.part.target ?? place.model.part);
    const guide = written?.kind === shapeOf(value) && written.members.length > 0 ? written : undefined;
    const layout = this.#syntax.layoutFor(value, { ...place, model: guide?.owner });
    const entries = membersOf(value);
    const members = entries.map(([key, member]) => {
      return this.#member(key, member, { layout, model: guide && this.#counterpart(guide, key) }, offset);
    });
    const texts = members.map(({ text }) => text);
    const meanings = members.map(({ meaning }) => meaning);
    const pairings = entries.map(([key, member]) => ({ key, value: member, from: undefined }));
    return {
      text: this.#syntax.collection(value, texts, layout, guide),
      meaning: meaningOf(value, pairings, meanings),
    };
  }

  /** The member of `guide` with this key, or else its last. */
  #counterpart(guide: Part, key: string | undefined): Member {
    return this.#examples.memberOf(guide, key) ?? guide.members.at(-1)!;
  }
}

function bare(body: string): MemberText {
  return { above: "", body, after: "" };
}
