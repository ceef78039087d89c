// Collections whose members are runs of lines at one indentation. A member's frame is its lines with its comments:
//
//     a: 1                 ─ the frame of a
//                          ┐
//     # a heading          │ a gap (see `spacing.ts`)
//                          ┘
//     # about b            ┐ its own comments above,
//     b:  # more           │ on its lines,
//       c: 2               │
//       # d: 3             ┘ and below it at a deeper indentation
//
// The first member may share its line with the dash of the item that holds the collection.

import type { Comments } from "../comments/comments.js";
import { isCommentedOut } from "../comments/ownership.js";
import { applyEdits, type Edit, Splice } from "../edits.js";
import { indentAll, type Lines, outdentAll, outdentRest } from "../lines.js";
import type { Member, Part, Span } from "../outline.js";
import type { MemberText, Placement } from "../syntax.js";
import { spacing, withoutFirstBlanks } from "./spacing.js";

/** Finds and rearranges the members of block collections. */
export class BlockLayout {
  readonly #lines: Lines;
  readonly #comments: Comments;
  readonly #takesBlankLines: (member: Member) => boolean;
  readonly #frames = new Map<Part, Span[]>();
  readonly #gaps = new Map<Part, string[]>();

  /** `takesBlankLines` says whether blank lines after a member would become part of its value. */
  constructor(lines: Lines, comments: Comments, takesBlankLines: (member: Member) => boolean) {
    this.#lines = lines;
    this.#comments = comments;
    this.#takesBlankLines = takesBlankLines;
  }

  /** From the start of a collection's first frame to the end of its tail. */
  extentOf(part: Part): Span {
    const frames = this.#framesOf(part);
    return { start: frames[0].start, end: frames.at(-1)!.end + this.tailOf(part).length };
  }

  /** The comments directly below a nested collection, at its indentation. They are often members that are switched off. */
  tailOf(part: Part): string {
    const lines = this.#lines;
    const column = lines.columnOf(part.start);
    const isIndented = part.owner?.parent.layout === "block" && lines.columnOf(part.owner.start) !== column;
    if (!isIndented) return "";
    const start = this.#framesOf(part).at(-1)!.end;
    let end = start;
    while (this.#firstCharacter(end) === this.#comments.syntax.mark && lines.indentOf(end).length >= column)
      end = lines.endOf(end) + 1;
    return lines.text.slice(start, end);
  }

  /** The gap before each member. */
  gapsOf(part: Part): readonly string[] {
    let gaps = this.#gaps.get(part);
    if (!gaps) {
      const frames = this.#framesOf(part);
      gaps = frames.map(({ start }, i) => (i === 0 ? "" : this.#lines.text.slice(frames[i - 1].end, start)));
      this.#gaps.set(part, gaps);
    }
    return gaps;
  }

  /** The lines of a collection after the edits within it, at the left margin. */
  liftPart(part: Part, edits: readonly Edit[]): string {
    const text = applyEdits(this.#lines.text, edits, this.extentOf(part));
    return outdentAll(text.slice(0, -1), this.#lines.columnOf(part.start));
  }

  /** The frame of a member after the edits within it, at the left margin. */
  liftMember(member: Member, edits: readonly Edit[]): MemberText {
    const lines = this.#lines;
    const { start, end } = this.#framesOf(member.parent)[member.index];
    const column = lines.columnOf(member.start);
    const above = outdentAll(lines.text.slice(start, lines.startOf(member.start)), column);
    const body = applyEdits(lines.text, edits, { start: member.start, end });
    return { above, body: outdentRest(body.slice(0, -1), column), after: "" };
  }

  /** Gives a collection other members, or another order. It must keep at least one. */
  arrange(part: Part, placements: readonly Placement[]): Edit[] {
    const lines = this.#lines;
    const { frames, gaps } = this.#framesAndGapsFor(part, placements);
    const indent = " ".repeat(lines.columnOf(part.start));
    const followsDash = !lines.opensLine(part.start);
    const splice = new Splice(lines.text, frames[0].start, part);

    // If the last old member is still that, new members go below the tail.
    const lastOld = placements.findLast(({ from }) => from);
    const tailLength = lastOld?.stays && lastOld.from.index === frames.length - 1 ? this.tailOf(part).length : 0;

    placements.forEach((placement, i) => {
      // Whatever comes first takes over the place after the dash, and whatever had that place needs indentation.
      const isAfterDash = followsDash && i === 0;
      splice.write(isAfterDash ? gaps[i].trimStart() : gaps[i]);
      const losesIndent = isAfterDash && gaps[i] === "";
      if (!placement.from) {
        const { above, body } = placement.text;
        const text = indentAll(`${above}${body}\n`, indent);
        return splice.write(losesIndent ? text.trimStart() : text);
      }
      let { start, end } = frames[placement.from.index];
      const wasAfterDash = followsDash && placement.from.index === 0;
      if (wasAfterDash && !losesIndent) splice.write(indent);
      if (losesIndent && !wasAfterDash) start += lines.indentOf(start).length;
      if (placement === lastOld) end += tailLength;
      if (placement.stays) splice.keep({ start, end }, placement.edits);
      else splice.move({ start, end }, placement.edits);
    });
    splice.write(gaps.at(-1)!);
    return splice.finish(frames.at(-1)!.end + tailLength);
  }

  /** The lines that go with each old member, and the gap before each placement and after the last. */
  #framesAndGapsFor(part: Part, placements: readonly Placement[]): { frames: Span[]; gaps: string[] } {
    const frames = [...this.#framesOf(part)];
    const oldGaps = [...this.gapsOf(part)];
    // An entry that is kept takes its commented-out content from the gap below it.
    for (const { from } of part.kind === "mapping" ? placements : []) {
      const length = from ? contentLength(oldGaps[from.index + 1] ?? "") : 0;
      if (!from || length === 0) continue;
      frames[from.index] = { start: frames[from.index].start, end: frames[from.index].end + length };
      oldGaps[from.index + 1] = oldGaps[from.index + 1].slice(length);
    }
    const gaps = spacing(oldGaps, placements);
    placements.forEach(({ from }, i) => {
      if (from && gaps[i + 1] !== "" && this.#takesBlankLines(from)) gaps[i + 1] = withoutFirstBlanks(gaps[i + 1]);
    });
    return { frames, gaps };
  }

  #framesOf(part: Part): Span[] {
    let frames = this.#frames.get(part);
    if (frames) return frames;
    const lines = this.#lines;
    const column = lines.columnOf(part.start);
    frames = part.members.map((member) => ({
      start: lines.opensLine(member.start) ? this.#comments.ownStart(member) : member.start,
      end: this.#commentsBelow(member.end, column),
    }));
    this.#frames.set(part, frames);
    return frames;
  }

  /** The end of the line at `offset`, or of the last comment below it that is indented beyond `column`. */
  #commentsBelow(offset: number, column: number): number {
    const lines = this.#lines;
    let end = lines.endOf(offset) + 1;
    for (let start = end; start < lines.text.length; start = lines.endOf(start) + 1) {
      const first = this.#firstCharacter(start);
      if (first === "\n") continue;
      if (first !== this.#comments.syntax.mark || lines.indentOf(start).length <= column) break;
      end = lines.endOf(start) + 1;
    }
    return end;
  }

  #firstCharacter(lineStart: number): string {
    return this.#lines.text[lineStart + this.#lines.indentOf(lineStart).length];
  }
}

/** How much of the gap below an entry is its commented-out content. That moves with the entry, but outlives it. */
function contentLength(gap: string): number {
  let length = 0;
  for (const line of gap === "" ? [] : gap.split("\n")) {
    if (!isCommentedOut(line.trimStart())) break;
    length += line.length + 1;
  }
  return length;
}
