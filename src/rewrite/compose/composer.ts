// Chooses what a value that has no place in the source is made from. In order of preference, a new member is:
//
// 1. a member that left another parent, with its comments;
// 2. a copy of a collection that the source writes elsewhere;
// 3. new text, in the style of a model: the member that plays the same role in a sibling, or has the same key.
//
// It answers for one level at a time. The planner edits the old text that it chooses, and asks again for each member.

import type { Value } from "../../values/value.js";
import type { Layout, Member, Part } from "../outline.js";
import { ownEntry } from "../paths.js";
import type { Destination, Fragment, MemberText, Syntax } from "../syntax.js";
import { membersOf, shapeOf, sizeOf } from "../values.js";
import type { Examples } from "./examples.js";
import type { MovedMembers } from "./moved-members.js";

/** How to make a value: from finished text, by editing a copy of old text, or member by member after a guide. */
export type Recipe =
  | { readonly kind: "scalar"; readonly fragment: Fragment }
  | { readonly kind: "copy"; readonly original: Part }
  | { readonly kind: "collection"; readonly layout: Layout; readonly guide: Part | undefined };

/** Chooses the text of new values and members. */
export class Composer {
  /** Whether anything was composed that a moved member might have served for. */
  hasComposed = false;
  readonly #examples: Examples;
  readonly #syntax: Syntax;
  readonly #moved: MovedMembers;
  readonly #writtenAnew: ReadonlySet<Part>;

  constructor(examples: Examples, syntax: Syntax, moved: MovedMembers, writtenAnew: ReadonlySet<Part>) {
    this.#examples = examples;
    this.#syntax = syntax;
    this.#moved = moved;
    this.#writtenAnew = writtenAnew;
  }

  /** The member that left another parent to become this one, if its text can stand here. */
  movedMember(key: string | undefined, value: Value, { layout }: Destination, offset: number): Member | undefined {
    this.hasComposed = true;
    const fits = ({ parent }: Member): boolean =>
      parent.layout === layout && (layout === "block" || layout === "column");
    return this.#moved.take(key, value, offset, fits);
  }

  /** The recipe for a value in the place of `part`. An alias is written out from the text of its anchor. */
  replacement(part: Part, value: Value, layout: Layout): Recipe {
    const { target } = part;
    const model = (target ?? part).owner;
    if (target?.kind === "scalar" && shapeOf(value) === "scalar") {
      return { kind: "scalar", fragment: this.#syntax.respelled(target, value, layout) };
    }
    const place = { layout, model, fillsEmpty: !target && part.kind === shapeOf(value) && part.members.length === 0 };
    if (target && this.#canCopy(target, value, place)) return { kind: "copy", original: target };
    return this.recipe(part.owner?.key, value, place, part.start);
  }

  /** The recipe for the value of a new member near `offset`. */
  recipe(key: string | undefined, value: Value, place: Destination, offset: number): Recipe {
    const { layout, model } = place;
    const syntax = this.#syntax;
    const catalogue = this.#examples.around(offset);
    const twins = catalogue.equalTo(key, value, model?.start ?? offset);
    const hasRole = model !== undefined && model.key === key && shapeOf(model.part.value) === shapeOf(value);
    const example = (hasRole || key === undefined ? undefined : catalogue.withKey(key, value, offset)[0]) ?? model;

    if (shapeOf(value) === "scalar") {
      // An item has no key to say that an equal one elsewhere plays its role.
      const twin = twins.find(
        ({ part, parent }) => part.kind === "scalar" && (key !== undefined || parent === model?.parent),
      );
      const fragment = twin
        ? syntax.respelled(twin.part, value, layout)
        : syntax.scalar(value, { layout, model: example }, key);
      return { kind: "scalar", fragment };
    }
    const canCopy = (part: Part): boolean => this.#canCopy(part, value, place);
    const original = twins.map(({ part }) => part).find(canCopy) ?? this.#examples.originalsOf(value).find(canCopy);
    if (original) return { kind: "copy", original };

    this.hasComposed = true;
    const written = example && (example.part.target ?? example.part);
    const guide = written?.kind === shapeOf(value) && written.members.length > 0 ? written : undefined;
    return { kind: "collection", layout: syntax.layoutFor(value, { ...place, model: guide?.owner }), guide };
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
      const isKept = written?.kind === "scalar" && Object.is(written.value, value);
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

  #canCopy(part: Part, value: Value, place: Destination): boolean {
    if (part.kind !== shapeOf(value) || part.isRigid || this.#writtenAnew.has(part) || sizeOf(value) === 0)
      return false;
    return this.#syntax.canArrange(part, sizeOf(value)) && this.#syntax.fits(part.layout!, place);
  }
}

/** The text of a member that has no comments. */
export function bare(body: string): MemberText {
  return { above: "", body, after: "" };
}
