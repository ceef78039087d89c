// From the outline of a source and a new value to edits. The planner walks both together, in the order of the new text,
// and goes inside a part only where something differs or an anchor is involved.
//
// It also works out what the new text will mean, for `rewrite.ts` to verify. That is the value itself, with two
// exceptions: a key that overrides a merged key is written after the `<<`, and aliases may follow their anchors.

import { tagOf, untagged } from "../../nested/values/tags.js";
import type { Value } from "../../nested/values/value.js";
import type { Comparer } from "./comparer.js";
import { CarriedComments } from "./compose/carried-comments.js";
import { bare, canLift, Composer, type Recipe } from "./compose/composer.js";
import { MovedMembers, type Turnover } from "./compose/moved-members.js";
import { type Counterpart, type Origin, OtherSources } from "./compose/other-sources.js";
import { type Edit, type Outcome, replacing } from "./edits.js";
import { type Goal, goalIn } from "./goal.js";
import { Anchors } from "./match/anchors.js";
import { pairMapping } from "./match/entries.js";
import { meaningOf } from "./match/merge-keys.js";
import { type Pairing, pairItems } from "./match/pairing.js";
import type { Annotation } from "./options.js";
import type { Layout, Member, Part } from "./outline.js";
import type { Destination, Fragment, MemberText, Placement } from "./syntax.js";
import { isFraction, shapeOf, sizeOf, type ValueMapping } from "./values.js";

/** What a plan is made from. */
export interface Task {
  readonly source: Origin;
  readonly others: OtherSources;
  readonly value: Value;
  readonly comparer: Comparer;
  readonly followAnchors: boolean;
  /** Parts whose local edits came out wrong, and which are to be written anew. */
  readonly writtenAnew: ReadonlySet<Part>;
  /** Strings whose text came out wrong, and which the syntax now spells in its safest way. */
  readonly mustQuote: ReadonlySet<string>;
}

/** New text, and what it means. */
interface Composed<Text> {
  readonly text: Text;
  readonly meaning: Value;
}

/** Whether old text that is planned for use in another place keeps the anchor of a part. */
type AnchorRule = (part: Part) => boolean;

const NO_EDITS: readonly Edit[] = [];
const noTurnover = (): Turnover => ({ dropped: [], overwritten: [], added: [] });
const aliasTo = ({ anchor }: Part): Fragment => ({ form: "alias", text: `*${anchor!.name}` });

/** The edits that give the source its new value, and the comments to set after them. */
export function plan(task: Task): Outcome & { readonly annotations: readonly Annotation[] } {
  const { source, value, comparer, followAnchors } = task;
  const staying = new Set<Part>();
  let known: Turnover | undefined;
  for (;;) {
    const anchors = new Anchors(followAnchors, comparer, staying);
    const planner = new Planner(task, new MovedMembers(known ?? noTurnover(), comparer), anchors);
    const outcome = planner.part(source.root, {
      value,
      key: undefined,
      index: 0,
      parent: undefined,
      replaced: undefined,
    });
    const { dropped, overwritten, added } = planner.turnover;
    if (!known && dropped.length + overwritten.length > 0 && added.length > 0) known = planner.turnover;
    else if (anchors.handedOverInVain.length === 0) return { ...outcome, annotations: planner.comments.annotations };
    else for (const part of anchors.handedOverInVain) staying.add(part);
  }
}

class Planner {
  readonly turnover = noTurnover();
  readonly comments: CarriedComments;
  readonly #task: Task;
  readonly #source: Origin;
  readonly #moved: MovedMembers;
  readonly #anchors: Anchors;
  readonly #composer: Composer;
  // Set while the text being planned is for use in another place.
  #anchorRule: AnchorRule | undefined;

  constructor(task: Task, moved: MovedMembers, anchors: Anchors) {
    this.#task = task;
    this.#source = task.source;
    this.#moved = moved;
    this.#anchors = anchors;
    this.#composer = new Composer(task.source, moved, anchors, task.comparer, task.writtenAnew);
    this.comments = new CarriedComments(task.source.comments);
  }

  part(part: Part, goal: Goal): Outcome {
    const { value } = goal;
    const { syntax } = this.#source;
    const anchors = this.#anchors;
    if (this.#isSettled(part, value)) return { edits: NO_EDITS, meaning: value };
    const aliased = anchors.useHandedOver(part, value);
    if (aliased !== undefined) return { edits: [syntax.replace(part, aliasTo(part))], meaning: aliased };

    const takesAnchor = anchors.canHandOver(part, value) && !this.#task.writtenAnew.has(part);
    const binding = takesAnchor
      ? anchors.handOver(part, value)
      : this.#keepsAnchor(part)
        ? anchors.define(part, value)
        : undefined;
    const { edits, fragment, meaning } = takesAnchor
      ? this.#replacement(part, goal, () => true)
      : this.#content(part, goal);
    if (binding) binding.meaning = meaning;
    if (fragment)
      return { edits: [syntax.replace(part, { ...fragment, anchor: binding?.part.anchor!.name })], meaning };
    return { edits: part.anchor && !binding ? [replacing(part.anchor, "", part), ...edits] : edits, meaning };
  }

  #isSettled(part: Part, value: Value): boolean {
    return !part.hasLinks && this.#task.mustQuote.size === 0 && this.#task.comparer.same(part.value, value);
  }

  /** A copy leaves its anchors behind, since many readers refuse two of one name. */
  #keepsAnchor(part: Part): boolean {
    if (!part.anchor || !this.#anchorRule) return part.anchor !== undefined;
    return !this.#anchors.has(part) && (this.#moved.has(part) || this.#anchorRule(part));
  }

  /** Edits within a part, or else a fragment to replace it. */
  #content(part: Part, goal: Goal): Outcome & { fragment?: Fragment } {
    const { comparer, writtenAnew, mustQuote } = this.#task;
    const { value } = goal;
    if (writtenAnew.has(part) && part.layout !== "stream") {
      return { edits: NO_EDITS, fragment: this.#composer.anew(value, this.#layoutAround(part), part), meaning: value };
    }
    const isScalar = part.kind === "scalar" && shapeOf(value) === "scalar";
    if (isScalar && comparer.same(part.value, value) && !mustQuote.has(untagged(value) as string)) {
      return { edits: NO_EDITS, meaning: value };
    }
    const meaning = part.kind === "alias" ? this.#anchors.use(part, value) : undefined;
    if (meaning !== undefined) return { edits: NO_EDITS, meaning };
    if (isScalar && !this.#changedIn(part, goal)) {
      if (typeof part.value === "number" && part.owner && String(part.value).length !== part.end - part.start)
        this.turnover.overwritten.push(part.owner);
      if (isFraction(value)) this.turnover.added.push([goal, part.start]);
      return {
        edits: NO_EDITS,
        fragment: this.#composer.changedScalar(part, goal, this.#layoutAround(part)),
        meaning: value,
      };
    }
    const outcome = this.#collection(part, goal);
    if (!outcome) return this.#replacement(part, goal);
    const other = this.#changedIn(part, goal);
    if (other) this.comments.add(goal, other, part);
    if (tagOf(part.value) === tagOf(value)) return outcome;
    return { ...outcome, fragment: this.#source.syntax.liftPart(part, outcome.edits, value) };
  }

  /** The part of another source that has the changed value of this one. */
  #changedIn(part: Part, goal: Goal): Counterpart | undefined {
    const other = this.#task.others.find(goal);
    return other && !this.#task.comparer.same(part.value, goal.value) ? other : undefined;
  }

  #replacement(part: Part, goal: Goal, anchorRule?: AnchorRule): Outcome & { fragment: Fragment } {
    this.#drop(part.members);
    const layout = this.#layoutAround(part);
    const inPlace = { ...goal, replaced: part };
    const other = this.#changedIn(part, goal);
    if (other) this.comments.replace(goal, other, part);
    const { text, meaning } =
      (other && this.#valueOf(other, goal, { layout, model: part.owner })) ??
      this.#newValue(this.#composer.replacement(part, inPlace, layout), inPlace, part.start, anchorRule);
    return { edits: NO_EDITS, fragment: text, meaning };
  }

  #layoutAround(part: Part): Layout {
    return part.owner?.parent.layout ?? this.#source.syntax.rootLayout;
  }

  /** Edits the members of a collection, if that can give it the content of the goal. */
  #collection(part: Part, goal: Goal): Outcome | undefined {
    const { value } = goal;
    if (part.kind !== shapeOf(value) || !part.layout) return undefined;
    const { comparer, writtenAnew } = this.#task;
    const content = untagged(value);
    const pairings = Array.isArray(content)
      ? pairItems(writtenAnew.has(part) ? [] : part.members, content, comparer)
      : pairMapping(part, content as ValueMapping, this.#anchors, comparer);
    const isRearranged =
      pairings.length !== part.members.length || pairings.some(({ from }, i) => from !== part.members[i]);
    if (part.isRigid && (isRearranged || tagOf(part.value) !== tagOf(value))) return undefined;
    if (isRearranged && !this.#source.syntax.canArrange(part, sizeOf(value) && pairings.length)) return undefined;
    return isRearranged ? this.#rearranged(part, goal, pairings) : this.#editedInPlace(part, goal, pairings);
  }

  #editedInPlace(part: Part, goal: Goal, pairings: readonly Pairing[]): Outcome {
    const edits: Edit[] = [];
    const meanings = pairings.map(({ key, value, from }, i) => {
      if (part.layout === "stream") this.#anchors.endDocument();
      const outcome = this.#member(from!, goalIn(goal, key, i, value));
      for (const edit of outcome.edits) edits.push(edit);
      return outcome.meaning;
    });
    return { edits, meaning: meaningOf(goal.value, pairings, meanings) };
  }

  #rearranged(part: Part, goal: Goal, pairings: readonly Pairing[]): Outcome {
    const kept = new Set(pairings.map(({ from }) => from));
    this.#drop(part.members.filter((member) => !kept.has(member)));
    const meanings: Value[] = [];
    let neighbour = part.members.at(0);
    const placements = pairings.map(({ key, value, from, stays }, i): Placement => {
      if (part.layout === "stream") this.#anchors.endDocument();
      const inner = goalIn(goal, key, i, value);
      if (from) {
        const { edits, meaning } = this.#member((neighbour = from), inner);
        meanings[i] = meaning;
        return { from, stays, edits };
      }
      const { text, meaning } = this.#task.writtenAnew.has(part)
        ? { text: this.#composer.memberAnew(key, value, part.layout!, part.members[i]), meaning: value }
        : this.#newMember(inner, { layout: part.layout!, model: neighbour }, (neighbour ?? part).start);
      meanings[i] = meaning;
      return { text };
    });
    return { edits: this.#source.syntax.arrange(part, placements), meaning: meaningOf(goal.value, pairings, meanings) };
  }

  #member(member: Member, goal: Goal): Outcome {
    const keyEdit = goal.key === undefined ? undefined : this.#key(member, goal.key);
    const outcome = this.part(member.part, goal);
    return keyEdit ? { edits: [...keyEdit, ...outcome.edits], meaning: outcome.meaning } : outcome;
  }

  #key(member: Member, key: string): Edit[] | undefined {
    if (key === member.key && !member.parent.hasLinks) return undefined;
    const part = member.keyPart!;
    const isIntact = key === member.key && (!part.target || Object.is(this.#anchors.use(part, part.value), part.value));
    const edits = isIntact ? [] : [this.#source.syntax.rename(member, key)];
    if (this.#keepsAnchor(part)) this.#anchors.define(part, isIntact ? part.value : key);
    else if (part.anchor) edits.unshift(replacing(part.anchor, "", member.parent));
    return edits;
  }

  #newMember(goal: Goal, place: Destination, offset: number): Composed<MemberText> {
    this.turnover.added.push([goal, offset]);
    const other = this.#task.others.find(goal);
    const moved = this.#composer.movedMember(goal, place, offset);
    // A collection that has only moved is not new, whatever other source has it too.
    if (moved && (!other || (moved.part.layout && this.#task.comparer.same(moved.part.value, goal.value)))) {
      if (other) this.comments.add(goal, other, moved.part);
      return this.#lifted(moved, goal);
    }
    if (other?.part.owner && canLift(other.part.owner, goal, place.layout)) return this.#memberOf(other, goal);
    if (other) this.comments.add(goal, other);
    const { text, meaning } =
      (other && this.#valueOf(other, goal, place)) ??
      this.#newValue(this.#composer.recipe(goal, place, offset), goal, offset);
    const [origin, old] = other
      ? [other.origin, other.part.owner]
      : [this.#source, this.#composer.keyModel(goal, offset)];
    const keyPart = old?.key === goal.key && !old?.keyPart?.tag ? old?.keyPart : undefined;
    const keyText = keyPart?.kind === "scalar" ? origin.text.slice(keyPart.start, keyPart.end) : undefined;
    return { text: bare(this.#source.syntax.member(goal.key, text, { ...place, keyText })), meaning };
  }

  #newValue(recipe: Recipe, goal: Goal, offset: number, anchorRule?: AnchorRule): Composed<Fragment> {
    const { value } = goal;
    const { syntax } = this.#source;
    if (recipe.kind === "scalar") {
      if (goal.replaced) this.turnover.added.push([goal, offset]);
      const old = goal.replaced === goal.parent?.replaced ? undefined : goal.replaced;
      if (recipe.commentsFrom) this.comments.add(goal, { origin: this.#source, part: recipe.commentsFrom }, old);
      return { text: recipe.fragment, meaning: value };
    }
    if (recipe.kind !== "collection") {
      const { original } = recipe;
      if (recipe.kind === "alias")
        return { text: aliasTo(original.target!), meaning: this.#anchors.use(original, value)! };
      const { edits, meaning } = this.#elsewhere(anchorRule, () => this.#collection(original, goal)!);
      return { text: syntax.liftPart(original, edits, value), meaning };
    }
    const { layout, guide } = recipe;
    const members = recipe.members.map(({ key, value, from }, i) => {
      const inner = goalIn(goal, key, i, value);
      if (from) return this.#lifted(from, inner);
      return this.#newMember(inner, { layout, model: this.#composer.modelIn(guide, key) }, offset);
    });
    const [texts, meanings] = [members.map(({ text }) => text), members.map(({ meaning }) => meaning)];
    return {
      text: syntax.collection(value, texts, layout, guide),
      meaning: meaningOf(value, recipe.members, meanings),
    };
  }

  /** An old member with its comments, edited to stand for a goal in another place. */
  #lifted(member: Member, goal: Goal, anchorRule?: AnchorRule): Composed<MemberText> {
    const { edits, meaning } = this.#elsewhere(anchorRule, () => this.#member(member, goal));
    return { text: this.#source.syntax.liftMember(member, edits), meaning };
  }

  /** A member as another source writes it. */
  #memberOf({ origin, part }: Counterpart, goal: Goal): Composed<MemberText> {
    const { text, meaning } = this.#plannerFor(origin).#lifted(part.owner!, goal, this.#hasNewName);
    return { text: { ...text, above: this.#bannerOf(origin, part.owner!) + text.above }, meaning };
  }

  /** A value as another source writes it, if that text can stand in this place. */
  #valueOf({ origin, part }: Counterpart, goal: Goal, place: Destination): Composed<Fragment> | undefined {
    const written = part.target ?? part;
    const meaning = part.target && this.#anchors.use(part, goal.value);
    if (meaning !== undefined) return { text: aliasTo(written), meaning };
    if (written.kind === "scalar")
      return { text: origin.syntax.respelled(written, goal.value, place.layout), meaning: goal.value };
    const planner = this.#plannerFor(origin);
    if (!planner.#composer.canCopy(written, goal.value, place)) return undefined;
    const { text, ...rest } = planner.#newValue(
      { kind: "copy", original: written },
      goal,
      written.start,
      this.#hasNewName,
    );
    const banner = written.layout === "block" ? this.#bannerOf(origin, written.members[0]) : "";
    return { ...rest, text: { ...text, text: banner + text.text, model: undefined } };
  }

  /** The lines above a member of another source that are not its own, unless the source has them already. */
  #bannerOf({ comments }: Origin, member: Member): string {
    const lines = comments?.sharedLines(member) ?? [];
    return lines.every((line) => this.#source.examples.hasLine(line)) ? "" : `${lines.join("\n")}\n`;
  }

  /** A planner for the text of another source, whose aliases name the anchors of this plan. */
  #plannerFor(source: Origin): Planner {
    const { comparer } = this.#task;
    const task = { ...this.#task, source, others: new OtherSources([], comparer) };
    return new Planner(task, new MovedMembers(noTurnover(), comparer), this.#anchors);
  }

  readonly #hasNewName: AnchorRule = ({ anchor }) => !this.#source.examples.hasAnchor(anchor!.name);

  /** Plans old text that is to stand in another place. */
  #elsewhere<T>(anchorRule: AnchorRule | undefined, run: () => T): T {
    const outer = this.#anchorRule;
    this.#anchorRule = anchorRule ?? (() => false);
    const result = run();
    this.#anchorRule = outer;
    return result;
  }

  #drop(members: readonly Member[]): void {
    if (!this.#anchorRule) for (const member of members) this.turnover.dropped.push(member);
  }
}
