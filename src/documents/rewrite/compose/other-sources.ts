// After a merge, a value may come from another copy of the file, which knows its spelling and its comments.
//
// "The same place" in that copy is not simply the same path, since the merge may have shifted items or renamed keys. So
// each collection on the way is paired with the new one, just as those of the source are.

import { untagged } from "../../../nested/values/tags.js";
import type { Comments } from "../comments/comments.js";
import type { Comparer } from "../comparer.js";
import type { Goal } from "../goal.js";
import { pairEntries, pairItems } from "../match/pairing.js";
import type { Member, Part } from "../outline.js";
import { memberAt, ownEntry } from "../paths.js";
import type { Syntax } from "../syntax.js";
import { membersOf, shapeOf } from "../values.js";
import type { Examples } from "./examples.js";

/** A text that old members and values can be taken from: the source, or one of the others. */
export interface IndexedSource {
  readonly text: string;
  readonly root: Part;
  readonly syntax: Syntax;
  readonly examples: Examples;
  readonly comments: Comments | undefined;
}

/** A part, with the text that it is in. */
export interface Counterpart {
  readonly source: IndexedSource;
  readonly part: Part;
}

/** Finds values in the other sources. */
export class OtherSources {
  readonly #sources: readonly IndexedSource[];
  readonly #comparer: Comparer;
  readonly #pairs = new Map<Part, { goal: Goal; members: Map<string | number, Member | undefined> }>();

  constructor(sources: readonly IndexedSource[], comparer: Comparer) {
    this.#sources = sources;
    this.#comparer = comparer;
  }

  /** The first that has the value of a goal in its place. */
  find(goal: Goal): Counterpart | undefined {
    for (const source of this.#sources) {
      const part = this.#partFor(goal, source.root);
      if (part && this.#comparer.same(part.value, goal.value)) return { source, part };
    }
    return undefined;
  }

  #partFor({ parent, key, index }: Goal, root: Part): Part | undefined {
    if (!parent) return root;
    const found = this.#partFor(parent, root);
    const around = found?.target ?? found;
    if (around?.kind !== shapeOf(parent.value)) return undefined;
    if (key === undefined && around.kind === "mapping") return undefined;
    // An item, or an entry that has another key there, is found by pairing.
    const named = key === undefined ? undefined : memberAt(around, key);
    return (named ?? this.#paired(around, parent).get(key ?? index))?.part;
  }

  /** The members of a collection, by the key or index that each has in the goal. */
  #paired(part: Part, goal: Goal): Map<string | number, Member | undefined> {
    const known = this.#pairs.get(part);
    if (known?.goal.value === goal.value) return known.members;
    const content = untagged(goal.value);
    const pairings = Array.isArray(content)
      ? pairItems(part.members, content, this.#comparer)
      : pairEntries(
          part.members,
          membersOf(content).map(([key, value]) => ({ key, value, from: ownEntry(part, key!) })),
        );
    const members = new Map(pairings.map(({ key, from }, index) => [key ?? index, from]));
    this.#pairs.set(part, { goal, members });
    return members;
  }
}
