// From the outline of a source and a new value to edits. The planner walks both together, in the order of the new text,
// and goes inside a part only where something differs or an anchor is involved. Each step has a part and its goal (see
// `goal.ts`). Old text that is to stand in another place is planned in the same way, and then lifted out with its edits.
//
// It also works out what the new text will mean, for `rewrite.ts` to verify. That is the value itself, with two
// exceptions: a key that overrides a merged key is written after the `<<`, and aliases may follow their anchors.

import { tagOf, untagged } from "../../nested/values/tags.js";
import type { Value } from "../../nested/values/value.js";
import type { Comparer } from "./comparer.js";
import { CarriedComments } from "./compose/carried-comments.js";
import { bare, type Blueprint, canLift, Composer } from "./compose/composer.js";
import { passOnMergeComments } from "./compose/merge-comments.js";
import { MovedMembers, noTurnover } from "./compose/moved-members.js";
import { type Counterpart, type IndexedSource, OtherSources } from "./compose/other-sources.js";
import { type Edit, type Outcome, replacing } from "./edits.js";
import { type Goal, goalIn } from "./goal.js";
import type { Anchors } from "./match/anchors.js";
import { pairMapping } from "./match/entries.js";
import { meaningOf } from "./match/merge-keys.js";
import { type Pairing, pairItems } from "./match/pairing.js";
import type { Layout, Member, Part } from "./outline.js";
import type { Destination, Fragment, MemberText, Placement } from "./syntax.js";
import { isFraction, shapeOf, sizeOf, type ValueMapping } from "./values.js";
import type { Precautions } from "./verify/precautions.js";

/** What a plan is made from. */
export interface Task extends Precautions {
  readonly source: IndexedSource;
  readonly others: OtherSources;
  readonly value: Value;
  readonly comparer: Comparer;
  readonly followAnchors: boolean;
}

/** New text, and what it means. */
interface Composed<Text> {
  readonly text: Text;
  readonly meaning: Value;
}

/** Edits within a part, or else a fragment to replace it. Its anchor is not dealt with yet. */
type Content = Outcome & { readonly fragment?: Fragment };

/** Whether old text that is planned for use in another place keeps the anchor of a part. */
type AnchorRule = (part: Part) => boolean;

const NO_EDITS: readonly Edit[] = [];
const KEEP_ANCHORS: AnchorRule = () => true;
// Many readers refuse two anchors of one name.
const LEAVE_ANCHORS: AnchorRule = () => false;

const untouched = (meaning: Value): Outcome => ({ edits: NO_EDITS, meaning });
const replacedBy = (fragment: Fragment, meaning: Value): Content => ({ edits: NO_EDITS, fragment, meaning });
const aliasTo = ({ anchor }: Part): Fragment => ({ form: "alias", text: `*${anchor!.name}` });

/** One pass over one source. */
export class Planner {
  readonly turnover = noTurnover();
  readonly comments: CarriedComments;
  readonly #task: Task;
  readonly #source: IndexedSource;
  readonly #moved: MovedMembers;
  readonly #anchors: Anchors;
  readonly #composer: Composer;
  // Set by `#elsewhere`, while the text being planned is for use in another place.
  #anchorRule: AnchorRule | undefined;

  constructor(task: Task, moved: MovedMembers, anchors: Anchors) {
    this.#task = task;
    this.#source = task.source;
    this.#moved = moved;
    this.#anchors = anchors;
    this.#composer = new Composer(task.source, moved, anchors, task.comparer, task.writtenAnew);
    this.comments = new CarriedComments(task.source.comments);
  }

  /** The edits that make a part, with its anchor, stand for a goal. */
  part(part: Part, goal: Goal): Outcome {
    const { value } = goal;
    const { comparer, mustQuote, writtenAnew } = this.#task;
    const { syntax } = this.#source;
    const anchors = this.#anchors;
    // An unchanged part needs a look inside only for its links, or for a string that has to be quoted.
    if (!part.hasLinks && mustQuote.size === 0 && comparer.same(part.value, value)) return untouched(value);

    // An earlier alias has taken this part's anchor, so the two change roles.
    const aliased = anchors.useHandedOver(part, value);
    if (aliased !== undefined) return { edits: [syntax.replace(part, aliasTo(part))], meaning: aliased };

    // This is such an alias: it is written out, and gets the anchor.
    const takesAnchor = anchors.canHandOver(part, value) && !writtenAnew.has(part);
    const binding = takesAnchor
      ? anchors.handOver(part, value)
      : this.#keepsAnchor(part) && anchors.define(part, value);
    const content = takesAnchor ? this.#replacement(part, goal, KEEP_ANCHORS) : this.#content(part, goal);
    const { edits, fragment, meaning } = content;
    if (binding) binding.meaning = meaning;

    const anchor = binding ? binding.part.anchor!.name : undefined;
    if (fragment) return { edits: [syntax.replace(part, { ...fragment, anchor })], meaning };
    const losesAnchor = part.anchor && !binding;
    return { edits: losesAnchor ? [replacing(part.anchor, "", part), ...edits] : edits, meaning };
  }

  #keepsAnchor(part: Part): boolean {
    if (!part.anchor) return false;
    if (!this.#anchorRule) return true;
    // In another place, the anchor goes with the first use of text that has moved. For a copy, the rule decides.
    return !this.#anchors.has(part) && (this.#moved.has(part) || this.#anchorRule(part));
  }

  #content(part: Part, goal: Goal): Content {
    const { comparer, writtenAnew, mustQuote } = this.#task;
    const { value } = goal;
    // A stream cannot be replaced as a whole, so `#rearranged` writes each of its documents anew.
    if (writtenAnew.has(part) && part.layout !== "stream") {
      return replacedBy(this.#composer.anew(value, this.#layoutAround(part), part), value);
    }
    if (part.kind === "alias") {
      const meaning = this.#anchors.use(part, value);
      return meaning === undefined ? this.#replacement(part, goal) : untouched(meaning);
    }
    if (part.kind === "scalar" && shapeOf(value) === "scalar") {
      if (comparer.same(part.value, value) && !mustQuote.has(untagged(value) as string)) return untouched(value);
      return this.#changedIn(part, goal) ? this.#replacement(part, goal) : this.#changedScalar(part, goal);
    }

    const outcome = this.#collection(part, goal);
    if (!outcome) return this.#replacement(part, goal);
    const other = this.#changedIn(part, goal);
    if (other) this.comments.add(goal, other, part);
    if (tagOf(part.value) === tagOf(value)) return outcome;
    // Only a replacement can change the tag, so the edited collection replaces itself.
    return replacedBy(this.#source.syntax.liftPart(part, outcome.edits, value), outcome.meaning);
  }

  #changedScalar(part: Part, goal: Goal): Content {
    // A number such as `3.10` may be passing from one member to another, and the next pass would carry its spelling.
    const hasOwnSpelling = typeof part.value === "number" && String(part.value).length !== part.end - part.start;
    if (hasOwnSpelling && part.owner) this.turnover.overwritten.push(part.owner);
    if (isFraction(goal.value)) this.turnover.added.push([goal, part.start]);
    return replacedBy(this.#composer.changedScalar(part, goal, this.#layoutAround(part)), goal.value);
  }

  /** The part of another source that has the changed value of this one. */
  #changedIn(part: Part, goal: Goal): Counterpart | undefined {
    const other = this.#task.others.find(goal);
    return other && !this.#task.comparer.same(part.value, goal.value) ? other : undefined;
  }

  /** Other text for a part that no edit within it can give the goal's value. */
  #replacement(part: Part, goal: Goal, anchorRule?: AnchorRule): Content {
    this.#drop(part.members);
    const layout = this.#layoutAround(part);
    const other = this.#changedIn(part, goal);
    if (other) this.comments.replace(goal, other, part);
    const borrowed = other && this.#borrowedValue(other, goal, { layout, model: part.owner });
    if (borrowed) return replacedBy(borrowed.text, borrowed.meaning);

    const inPlace = { ...goal, replaced: part };
    const blueprint = this.#composer.replacement(part, inPlace, layout);
    const { text, meaning } = this.#newValue(blueprint, inPlace, part.start, anchorRule);
    return replacedBy(text, meaning);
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
    if (!isRearranged) return this.#editedInPlace(part, goal, pairings);
    // An emptied mapping counts as empty even if a `<<` that brings nothing could stay in it.
    const size = sizeOf(value) === 0 ? 0 : pairings.length;
    return this.#source.syntax.canArrange(part, size) ? this.#rearranged(part, goal, pairings) : undefined;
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
    const layout = part.layout!;
    const kept = new Set(pairings.map(({ from }) => from));
    this.#drop(part.members.filter((member) => !kept.has(member)));
    const meanings: Value[] = [];
    // A new member follows the style of the old one before it, or else of the first.
    let model = part.members.at(0);
    const placements = pairings.map(({ key, value, from, stays }, i): Placement => {
      if (layout === "stream") this.#anchors.endDocument();
      const inner = goalIn(goal, key, i, value);
      if (from) {
        model = from;
        const { edits, meaning } = this.#member(from, inner);
        meanings[i] = meaning;
        return { from, stays, edits };
      }
      const { text, meaning } = this.#task.writtenAnew.has(part)
        ? { text: this.#composer.memberAnew(key, value, layout, part.members[i]), meaning: value }
        : this.#newMember(inner, { layout, model }, (model ?? part).start);
      meanings[i] = meaning;
      return { text };
    });
    if (part.hasLinks) passOnMergeComments(part, pairings, placements, this.#source.syntax);
    return { edits: this.#source.syntax.arrange(part, placements), meaning: meaningOf(goal.value, pairings, meanings) };
  }

  #member(member: Member, goal: Goal): Outcome {
    const keyEdits = goal.key === undefined ? NO_EDITS : this.#key(member, goal.key);
    const outcome = this.part(member.part, goal);
    return keyEdits.length === 0 ? outcome : { edits: [...keyEdits, ...outcome.edits], meaning: outcome.meaning };
  }

  /** The edits that give an entry a key. A key, too, can have an anchor or be an alias. */
  #key(member: Member, key: string): readonly Edit[] {
    if (key === member.key && !member.parent.hasLinks) return NO_EDITS;
    const part = member.keyPart!;
    const isIntact = key === member.key && (!part.target || Object.is(this.#anchors.use(part, part.value), part.value));
    const edits = isIntact ? [] : [this.#source.syntax.rename(member, key)];
    if (this.#keepsAnchor(part)) this.#anchors.define(part, isIntact ? part.value : key);
    else if (part.anchor) edits.unshift(replacing(part.anchor, "", member.parent));
    return edits;
  }

  /** The text for a member that its collection did not have. `offset` is near its place in the source. */
  #newMember(goal: Goal, place: Destination, offset: number): Composed<MemberText> {
    this.turnover.added.push([goal, offset]);
    const other = this.#task.others.find(goal);
    const moved = this.#composer.movedMember(goal, place, offset);
    // A collection that has only moved is not new, whatever other source has it too.
    if (moved && (!other || (moved.part.layout && this.#task.comparer.same(moved.part.value, goal.value)))) {
      if (other) this.comments.add(goal, other, moved.part);
      return this.#lifted(moved, goal);
    }
    if (other?.part.owner && canLift(other.part.owner, goal, place.layout)) return this.#borrowedMember(other, goal);

    // No whole member can stand here, so the value and the key are written one by one.
    if (other) this.comments.add(goal, other);
    const borrowed = other && this.#borrowedValue(other, goal, place);
    const { text, meaning } = borrowed ?? this.#newValue(this.#composer.blueprint(goal, place, offset), goal, offset);
    const keyText = other
      ? spellingOfKey(other.source, other.part.owner, goal)
      : spellingOfKey(this.#source, this.#composer.keyModel(goal, offset), goal);
    return { text: bare(this.#source.syntax.member(goal.key, text, { ...place, keyText })), meaning };
  }

  /** Carries out a blueprint. */
  #newValue(blueprint: Blueprint, goal: Goal, offset: number, anchorRule?: AnchorRule): Composed<Fragment> {
    const { value, replaced } = goal;
    switch (blueprint.kind) {
      case "scalar": {
        const { fragment, commentsFrom } = blueprint;
        // This may be a scalar from inside what it replaces, which the next pass would find.
        if (replaced) this.turnover.added.push([goal, offset]);
        const overwritten = replaced === goal.parent?.replaced ? undefined : replaced;
        if (commentsFrom) this.comments.add(goal, { source: this.#source, part: commentsFrom }, overwritten);
        return { text: fragment, meaning: value };
      }
      case "alias":
        return { text: aliasTo(blueprint.original.target!), meaning: this.#anchors.use(blueprint.original, value)! };
      case "copy":
        return this.#copied(blueprint.original, goal, anchorRule);
      case "collection": {
        const { layout, guide } = blueprint;
        const members = blueprint.members.map(({ key, value, from }, i) => {
          const inner = goalIn(goal, key, i, value);
          if (from) return this.#lifted(from, inner);
          return this.#newMember(inner, { layout, model: this.#composer.modelIn(guide, key) }, offset);
        });
        const texts = members.map(({ text }) => text);
        const meanings = members.map(({ meaning }) => meaning);
        const text = this.#source.syntax.collection(value, texts, layout, guide);
        return { text, meaning: meaningOf(value, blueprint.members, meanings) };
      }
    }
  }

  /** An old collection, edited to stand for a goal in another place. */
  #copied(original: Part, goal: Goal, anchorRule = LEAVE_ANCHORS): Composed<Fragment> {
    const { edits, meaning } = this.#elsewhere(anchorRule, () => this.#collection(original, goal)!);
    return { text: this.#source.syntax.liftPart(original, edits, goal.value), meaning };
  }

  /** An old member with its comments, edited to stand for a goal in another place. */
  #lifted(member: Member, goal: Goal, anchorRule = LEAVE_ANCHORS): Composed<MemberText> {
    const { edits, meaning } = this.#elsewhere(anchorRule, () => this.#member(member, goal));
    return { text: this.#source.syntax.liftMember(member, edits), meaning };
  }

  /** A member as another source writes it. */
  #borrowedMember({ source, part }: Counterpart, goal: Goal): Composed<MemberText> {
    const { text, meaning } = this.#plannerFor(source).#lifted(part.owner!, goal, this.#hasNewName);
    return { text: { ...text, above: this.#bannerOf(source, part.owner!) + text.above }, meaning };
  }

  /** A value as another source writes it, if that text can stand in this place. */
  #borrowedValue({ source, part }: Counterpart, goal: Goal, place: Destination): Composed<Fragment> | undefined {
    const { value } = goal;
    const written = part.target ?? part;
    // An alias stays one if an anchor of its name gives the value here too.
    const aliased = part.target && this.#anchors.use(part, value);
    if (aliased !== undefined) return { text: aliasTo(written), meaning: aliased };
    if (written.kind === "scalar")
      return { text: source.syntax.respelled(written, value, place.layout), meaning: value };

    const planner = this.#plannerFor(source);
    if (!planner.#composer.canCopy(written, value, place)) return undefined;
    const { text: fragment, meaning } = planner.#copied(written, goal, this.#hasNewName);
    const banner = written.layout === "block" ? this.#bannerOf(source, written.members[0]) : "";
    // The fragment's model is a part of the other source, which this syntax cannot measure.
    return { text: { ...fragment, text: banner + fragment.text, model: undefined }, meaning };
  }

  /** The lines above a member of another source that are not its own, unless the source has them already. */
  #bannerOf({ comments }: IndexedSource, member: Member): string {
    const lines = comments?.sharedLines(member) ?? [];
    return lines.every((line) => this.#source.examples.hasLine(line)) ? "" : `${lines.join("\n")}\n`;
  }

  /** A planner for the text of another source, whose aliases name the anchors of this plan. */
  #plannerFor(source: IndexedSource): Planner {
    const { comparer } = this.#task;
    const task = { ...this.#task, source, others: new OtherSources([], comparer) };
    return new Planner(task, new MovedMembers(noTurnover(), comparer), this.#anchors);
  }

  readonly #hasNewName: AnchorRule = ({ anchor }) => !this.#source.examples.hasAnchor(anchor!.name);

  /** Plans old text that is to stand in another place. */
  #elsewhere<T>(anchorRule: AnchorRule, run: () => T): T {
    const outer = this.#anchorRule;
    this.#anchorRule = anchorRule;
    const result = run();
    this.#anchorRule = outer;
    return result;
  }

  /** Notes that members leave the text. Those that a copy leaves out are still in its original. */
  #drop(members: readonly Member[]): void {
    if (!this.#anchorRule) for (const member of members) this.turnover.dropped.push(member);
  }
}

/** How an old entry writes its key, if that is the goal's key and a bare scalar. */
function spellingOfKey({ text }: IndexedSource, entry: Member | undefined, goal: Goal): string | undefined {
  const part = entry?.key === goal.key ? entry?.keyPart : undefined;
  return part?.kind === "scalar" && !part.tag ? text.slice(part.start, part.end) : undefined;
}
