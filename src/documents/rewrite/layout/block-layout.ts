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
import { countContent } from "../comments/ownership.js";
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
    const { owner, start } = part;
    const isIndented =
      owner?.parent.layout === "block" && this.#lines.columnOf(owner.start) < this.#lines.columnOf(start);
    return isIndented ? this.#commentsAfter(part) : "";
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
    const keepsTail = lastOld?.stays && lastOld.from.index === frames.length - 1;
    const lastEnd = Math.max(frames.at(-1)!.end, keepsTail ? this.extentOf(part).end : 0);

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
      if (keepsTail && placement === lastOld) end = lastEnd;
      if (placement.stays) splice.keep({ start, end }, placement.edits);
      else splice.move({ start, end }, placement.edits);
    });
    splice.write(gaps.at(-1)!);
    return splice.finish(lastEnd);
  }

  /** The lines that go with each old member, and the gap before each placement and after the last. */
  #framesAndGapsFor(part: Part, placements: readonly Placement[]): { frames: Span[]; gaps: string[] } {
    const frames = [...this.#framesOf(part)];
    const oldGaps = [...this.gapsOf(part), this.#commentsAfter(part)];
    const needBlankLine = new Set<Member>();
    // An entry that is kept takes its commented-out content from the lines below it.
    for (const { from } of placements) {
      const content = from ? contentIn(oldGaps[from.index + 1], from) : "";
      if (!from || content === "") continue;
      frames[from.index] = { start: frames[from.index].start, end: frames[from.index].end + content.length };
      oldGaps[from.index + 1] = oldGaps[from.index + 1].slice(content.length);
      // Directly above another entry, prose in that content would pass for a comment of that entry.
      if (contentIn(content, from, false) !== content) needBlankLine.add(from);
    }
    const gaps = spacing(oldGaps.slice(0, -1), placements);
    placements.forEach(({ from }, i) => {
      if (!from) return;
      if (needBlankLine.has(from) && gaps[i + 1] === "" && i + 1 < placements.length) gaps[i + 1] = "\n";
      if (gaps[i + 1] !== "" && this.#takesBlankLines(from)) gaps[i + 1] = withoutFirstBlanks(gaps[i + 1]);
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

  /** The comment lines directly below a collection's last frame, at its indentation. */
  #commentsAfter(part: Part): string {
    const lines = this.#lines;
    const column = lines.columnOf(part.start);
    const start = this.#framesOf(part).at(-1)!.end;
    let end = start;
    while (this.#firstCharacter(end) === this.#comments.syntax.mark && lines.indentOf(end).length >= column)
      end = lines.endOf(end) + 1;
    return lines.text.slice(start, end);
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

/** The commented-out content of an entry, out of the lines below it. That moves with the entry, but outlives it. */
function contentIn(below: string, member: Member, mayBeSetApart = true): string {
  if (below === "" || member.parent.kind !== "mapping") return "";
  const lines = below.split(/(?<=\n)/);
  const blank = lines.findIndex((line) => line.trim() === "");
  const comments = (blank < 0 ? lines : lines.slice(0, blank)).map((line) => line.slice(0, -1).trimStart());
  const isSetApart = mayBeSetApart && (blank >= 0 || member === member.parent.members.at(-1));
  return lines.slice(0, countContent(comments, member, isSetApart)).join("");
}
