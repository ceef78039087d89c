// From the outline of a source and a new value to edits. The planner walks both together, in the order of the new text,
// and goes inside a part only where something differs or an anchor is involved.
//
// It also works out what the new text will mean, for `rewrite.ts` to verify. That is the value itself, with two
// exceptions: a key that overrides a merged key is written after the `<<`, and aliases may follow their anchors.

import { tagOf, untagged } from "../values/tags.js";
import type { Value } from "../values/value.js";
import type { Comparer } from "./comparer.js";
import { bare, Composer, type Recipe } from "./compose/composer.js";
import type { Examples } from "./compose/examples.js";
import { MovedMembers } from "./compose/moved-members.js";
import { type Edit, type Outcome, replacing } from "./edits.js";
import { Anchors } from "./match/anchors.js";
import { pairMapping } from "./match/entries.js";
import { meaningOf } from "./match/merges.js";
import { type Pairing, pairItems } from "./match/pairing.js";
import type { Layout, Member, Part } from "./outline.js";
import type { Destination, Fragment, MemberText, Placement, Syntax } from "./syntax.js";
import { membersOf, shapeOf, sizeOf, type ValueMapping } from "./values.js";

/** What a plan is made from. */
export interface Task {
  readonly root: Part;
  readonly value: Value;
  readonly syntax: Syntax;
  readonly comparer: Comparer;
  readonly examples: Examples;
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

const NO_EDITS: readonly Edit[] = [];

/** The edits that give the source its new value. */
export function plan(task: Task): Outcome {
  const first = new Planner(task, new MovedMembers([], task.comparer));
  const outcome = first.run();
  return first.mayHaveMoves ? new Planner(task, new MovedMembers(first.dropped, task.comparer)).run() : outcome;
}

class Planner {
  /** The members whose text has left its place. */
  readonly dropped: Member[] = [];
  readonly #task: Task;
  readonly #syntax: Syntax;
  readonly #moved: MovedMembers;
  readonly #anchors: Anchors;
  readonly #composer: Composer;
  // Above zero while the text being planned is for use in another place.
  #depthElsewhere = 0;

  constructor(task: Task, moved: MovedMembers) {
    this.#task = task;
    this.#syntax = task.syntax;
    this.#moved = moved;
    this.#anchors = new Anchors(task.followAnchors);
    this.#composer = new Composer(task.examples, task.syntax, moved, task.writtenAnew);
  }

  get mayHaveMoves(): boolean {
    return this.dropped.length > 0 && this.#composer.hasComposed;
  }

  run(): Outcome {
    return this.#part(this.#task.root, this.#task.value);
  }

  #part(part: Part, value: Value): Outcome {
    if (this.#isSettled(part, value)) return { edits: NO_EDITS, meaning: value };
    const binding = this.#keepsAnchor(part) ? this.#anchors.define(part, value) : undefined;
    const { edits, fragment, meaning } = this.#content(part, value);
    if (binding) binding.meaning = meaning;
    if (fragment)
      return { edits: [this.#syntax.replace(part, { ...fragment, anchor: binding && part.anchor!.name })], meaning };
    return { edits: part.anchor && !binding ? [replacing(part.anchor, "", part), ...edits] : edits, meaning };
  }

  #isSettled(part: Part, value: Value): boolean {
    return !part.hasLinks && this.#task.mustQuote.size === 0 && this.#task.comparer.same(part.value, value);
  }

  /** A copy leaves its anchors behind, since many readers refuse two of one name. */
  #keepsAnchor(part: Part): boolean {
    return (
      part.anchor !== undefined && (this.#depthElsewhere === 0 || (this.#moved.has(part) && !this.#anchors.has(part)))
    );
  }

  /** Edits within a part, or else a fragment to replace it. */
  #content(part: Part, value: Value): Outcome & { fragment?: Fragment } {
    const { comparer, writtenAnew, mustQuote } = this.#task;
    const layout = this.#layoutAround(part);
    if (writtenAnew.has(part) && part.layout !== "stream") {
      return { edits: NO_EDITS, fragment: this.#composer.anew(value, layout, part), meaning: value };
    }
    if (part.kind === "alias") {
      const meaning = this.#meaningOfAlias(part, value);
      if (meaning !== undefined) return { edits: NO_EDITS, meaning };
    } else if (part.kind === "scalar" && shapeOf(value) === "scalar") {
      if (comparer.same(part.value, value) && !mustQuote.has(untagged(value) as string)) {
        return { edits: NO_EDITS, meaning: value };
      }
      return { edits: NO_EDITS, fragment: this.#syntax.respelled(part, value, layout), meaning: value };
    }
    const outcome = this.#collection(part, value);
    if (outcome && tagOf(part.value) === tagOf(value)) return outcome;
    if (outcome) return { ...outcome, fragment: this.#syntax.liftPart(part, outcome.edits, value) };
    this.#drop(part.members);
    const { text, meaning } = this.#newValue(this.#composer.replacement(part, value, layout), value, part.start);
    return { edits: NO_EDITS, fragment: text, meaning };
  }

  #layoutAround(part: Part): Layout {
    return part.owner?.parent.layout ?? this.#syntax.rootLayout;
  }

  /** What an alias will mean, if it can stay. */
  #meaningOfAlias(alias: Part, value: Value): Value | undefined {
    const { comparer, followAnchors } = this.#task;
    const binding = this.#anchors.bindingOf(alias);
    if (!binding) return undefined;
    const follows = followAnchors && binding.part === alias.target && comparer.same(alias.value, value);
    const stays = follows || comparer.same(binding.wanted, value) || comparer.same(binding.meaning, value);
    return stays ? binding.meaning : undefined;
  }

  /** Edits the members of a collection, if that can give it the content of `value`. */
  #collection(part: Part, value: Value): Outcome | undefined {
    if (part.kind !== shapeOf(value) || !part.layout) return undefined;
    const { comparer, writtenAnew } = this.#task;
    const content = untagged(value);
    const pairings = Array.isArray(content)
      ? pairItems(writtenAnew.has(part) ? [] : part.members, content, comparer)
      : pairMapping(part, content as ValueMapping, this.#anchors, comparer);
    const isRearranged =
      pairings.length !== part.members.length || pairings.some(({ from }, i) => from !== part.members[i]);
    if (part.isRigid && (isRearranged || tagOf(part.value) !== tagOf(value))) return undefined;
    if (isRearranged && !this.#syntax.canArrange(part, sizeOf(value) && pairings.length)) return undefined;
    return isRearranged ? this.#rearranged(part, value, pairings) : this.#editedInPlace(part, value, pairings);
  }

  #editedInPlace(part: Part, value: Value, pairings: readonly Pairing[]): Outcome {
    const edits: Edit[] = [];
    const meanings = pairings.map((pairing) => {
      if (part.layout === "stream") this.#anchors.endDocument();
      const outcome = this.#member(pairing.from!, pairing.key, pairing.value);
      for (const edit of outcome.edits) edits.push(edit);
      return outcome.meaning;
    });
    return { edits, meaning: meaningOf(value, pairings, meanings) };
  }

  #rearranged(part: Part, value: Value, pairings: readonly Pairing[]): Outcome {
    const kept = new Set(pairings.map(({ from }) => from));
    this.#drop(part.members.filter((member) => !kept.has(member)));
    const meanings: Value[] = [];
    let neighbour = part.members.at(0);
    const placements = pairings.map(({ key, value, from, stays }, i): Placement => {
      if (part.layout === "stream") this.#anchors.endDocument();
      if (from) {
        const { edits, meaning } = this.#member((neighbour = from), key, value);
        meanings[i] = meaning;
        return { from, stays, edits };
      }
      const { text, meaning } = this.#task.writtenAnew.has(part)
        ? { text: this.#composer.memberAnew(key, value, part.layout!, part.members[i]), meaning: value }
        : this.#newMember(key, value, { layout: part.layout!, model: neighbour }, (neighbour ?? part).start);
      meanings[i] = meaning;
      return { text };
    });
    return { edits: this.#syntax.arrange(part, placements), meaning: meaningOf(value, pairings, meanings) };
  }

  #member(member: Member, key: string | undefined, value: Value): Outcome {
    const keyEdit = key === undefined ? undefined : this.#key(member, key);
    const outcome = this.#part(member.part, value);
    return keyEdit ? { edits: [...keyEdit, ...outcome.edits], meaning: outcome.meaning } : outcome;
  }

  #key(member: Member, key: string): Edit[] | undefined {
    if (key === member.key && !member.parent.hasLinks) return undefined;
    const part = member.keyPart!;
    const binding = part.target && this.#anchors.bindingOf(part);
    const isIntact = key === member.key && (!part.target || (binding && Object.is(binding.meaning, part.value)));
    const edits = isIntact ? [] : [this.#syntax.rename(member, key)];
    if (this.#keepsAnchor(part)) this.#anchors.define(part, isIntact ? part.value : key);
    else if (part.anchor) edits.unshift(replacing(part.anchor, "", member.parent));
    return edits;
  }

  #newMember(key: string | undefined, value: Value, place: Destination, offset: number): Composed<MemberText> {
    const original = this.#composer.movedMember(key, value, place, offset);
    if (original) {
      const { edits, meaning } = this.#elsewhere(() => this.#member(original, key, value));
      return { text: this.#syntax.liftMember(original, edits), meaning };
    }
    const { text, meaning } = this.#newValue(this.#composer.recipe(key, value, place, offset), value, offset);
    return { text: bare(this.#syntax.member(key, text, place)), meaning };
  }

  #newValue(recipe: Recipe, value: Value, offset: number): Composed<Fragment> {
    if (recipe.kind === "scalar") return { text: recipe.fragment, meaning: value };
    if (recipe.kind === "copy") {
      const { edits, meaning } = this.#elsewhere(() => this.#collection(recipe.original, value)!);
      return { text: this.#syntax.liftPart(recipe.original, edits, value), meaning };
    }
    const { layout, guide } = recipe;
    const wanted = membersOf(value).map(([key, member]) => ({ key, value: member, from: undefined }));
    const members = wanted.map(({ key, value }) =>
      this.#newMember(key, value, { layout, model: this.#composer.modelIn(guide, key) }, offset),
    );
    const [texts, meanings] = [members.map(({ text }) => text), members.map(({ meaning }) => meaning)];
    return { text: this.#syntax.collection(value, texts, layout, guide), meaning: meaningOf(value, wanted, meanings) };
  }

  /** Plans old text that is to stand in another place. */
  #elsewhere<T>(run: () => T): T {
    this.#depthElsewhere++;
    const result = run();
    this.#depthElsewhere--;
    return result;
  }

  #drop(members: readonly Member[]): void {
    if (this.#depthElsewhere === 0) for (const member of members) this.dropped.push(member);
  }
}
