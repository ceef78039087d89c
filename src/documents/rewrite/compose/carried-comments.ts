// Comments usually travel as part of a member's text. Where only a value is taken, from another source or into another
// kind of collection, its comments are noted here and set afterwards, as annotations are.

import type { Comments } from "../comments/comments.js";
import { type Goal, pathTo } from "../goal.js";
import type { Annotation } from "../options.js";
import { isDocument, type Part } from "../outline.js";
import type { Counterpart } from "./other-sources.js";

/** The comments that are to be set in the result. */
export class CarriedComments {
  readonly annotations: Annotation[] = [];
  readonly #source: Comments | undefined;

  constructor(source: Comments | undefined) {
    this.#source = source;
  }

  /** Gives a goal the own comments of a part, where `old`, the part that it is written over, has none. */
  add(goal: Goal, { source: { comments }, part }: Counterpart, old?: Part): void {
    const hasBeside = old && this.#source?.textBeside(old) !== undefined;
    const hasAbove = old && this.#source?.textAbove(old) !== undefined;
    // A member leaves banners behind, but all that is above a document is its own.
    const isMember = part.owner && !isDocument(part.owner);
    const above = isMember ? comments?.textOf(comments.own(part.owner)) : comments?.textAbove(part);
    this.#note(goal, hasBeside ? undefined : comments?.textBeside(part), hasAbove ? undefined : above);
  }

  /**
   * Gives a changed value the comments that another source has for it. The old comment on its line was about the old
   * value, so it goes in any case, unless other values share the line.
   */
  replace(goal: Goal, { source: { comments }, part }: Counterpart, old: Part): void {
    const isOutdated = old.owner?.parent.layout !== "row" && this.#source?.textBeside(old) !== undefined;
    const beside = comments?.textBeside(part) ?? (isOutdated ? null : undefined);
    const hasOwn = part.owner && comments?.own(part.owner).length;
    this.#note(goal, beside, hasOwn ? comments.textAbove(part) : undefined);
  }

  #note(goal: Goal, comment: string | null | undefined, commentAbove: string | undefined): void {
    if (comment !== undefined || commentAbove !== undefined)
      this.annotations.push({ path: pathTo(goal), comment, commentAbove });
  }
}
