// Collections whose members stand between brackets, with commas: all of JSON, and YAML's flow style.
//
// A member keeps its comments wherever it goes. Commas, line breaks and margins belong to positions, not to members.

import type { Comments } from "../comments/comments.js";
import { applyEdits, type Edit, Splice } from "../edits.js";
import { commonest, indentAll, indentRest, type Lines, outdentAll, outdentRest } from "../lines.js";
import type { Member, Part } from "../outline.js";
import type { MemberText, Placement } from "../syntax.js";
import { readSeparator, type Separator } from "./separators.js";
import { spacing } from "./spacing.js";

/** What differs between the formats, and between sources. */
export interface BracketStyle {
  /** One level of indentation. */
  unit(): string;
  /** What follows a comma within a line. */
  space(): string;
}

/** How a member is set off from what precedes it. */
type Opening = Pick<Separator, "breaks" | "margin">;

/** Whether the members of a bracketed collection stand in a column or a row, going by the first and the last. */
export function bracketLayoutOf(lines: Lines, { start, members }: Pick<Part, "start" | "members">): "column" | "row" {
  const [beforeLast, last] = [members.at(-2)?.end ?? start, members.at(-1)?.start ?? start];
  const breaksBetween = (from: number, to: number): boolean => lines.text.slice(from, to).includes("\n");
  if (!breaksBetween(beforeLast, last)) return "row";
  return members.length < 2 || breaksBetween(members[0].end, members[1].start) ? "column" : "row";
}

/** The comments after a member, on either side of its comma. A comment that ended within its line can do so again. */
function tailAfter(separator: Separator): Pick<Separator, "beforeComma" | "afterComma"> {
  return separator.breaks ? separator : { beforeComma: separator.beforeComma + separator.afterComma, afterComma: "" };
}

/** Finds and rearranges the members of bracketed collections. */
export class BracketLayout {
  readonly #lines: Lines;
  readonly #comments: Comments;
  readonly #style: BracketStyle;
  // Most separators repeat a few texts.
  readonly #separatorsByText = new Map<string, Separator>();

  constructor(lines: Lines, comments: Comments, style: BracketStyle) {
    this.#lines = lines;
    this.#comments = comments;
    this.#style = style;
  }

  /** Whether there is a comment between the brackets of an empty collection. */
  holdsComment(part: Part): boolean {
    return /\S/.test(this.#lines.text.slice(part.start + 1, part.end - 1));
  }

  /** A new collection. `brackets` is the pair of them, and `model` a collection whose spacing to follow. */
  collection(brackets: string, members: readonly MemberText[], isColumn: boolean, model: Part | undefined): string {
    const [open, close] = brackets;
    if (members.length === 0) return brackets;
    const guide = model && model.members.length > 0 && model.layout === (isColumn ? "column" : "row") && model;
    if (!isColumn) {
      // The guide may show the space inside the brackets, and that after a comma.
      const first = guide && this.#separatorBefore(guide, 0);
      const padding = first && !first.breaks ? first.margin : "";
      const second = guide && guide.members.length > 1 && this.#separatorBefore(guide, 1);
      const space = second && !second.breaks ? second.margin : this.#style.space();
      return open + padding + members.map(({ body }) => body).join(`,${space}`) + padding + close;
    }
    const endsInComma = guide && this.#separatorBefore(guide, guide.members.length).hasComma;
    const rows = members.map(({ above, body, after }, i) => {
      return `${above}${body}${i < members.length - 1 || endsInComma ? "," : ""}${after}\n`;
    });
    return `${open}\n${indentAll(rows.join(""), this.#style.unit())}${close}`;
  }

  /** A collection after the edits within it, as if the line that it starts on were not indented. */
  liftPart(part: Part, edits: readonly Edit[]): string {
    return outdentRest(applyEdits(this.#lines.text, edits, part), this.#lines.indentOf(part.start).length);
  }

  /** A member with its comments, after the edits within it, at the left margin. */
  liftMember(member: Member, edits: readonly Edit[]): MemberText {
    const { above, lead } = this.#separatorBefore(member.parent, member.index);
    const { beforeComma, afterComma } = this.#separatorBefore(member.parent, member.index + 1);
    const width = this.#lines.indentOf(member.start).length;
    return {
      above: outdentAll(above, width),
      body: outdentRest(lead + applyEdits(this.#lines.text, edits, member) + beforeComma, width),
      after: outdentRest(afterComma, width),
    };
  }

  /** Gives a collection other members, or another order. */
  arrange(part: Part, placements: readonly Placement[]): Edit[] {
    const { length } = part.members;
    const separators = Array.from({ length: length + 1 }, (_, i) => this.#separatorBefore(part, i));
    const [first, last] = [separators[0], separators[length]];
    const oldGaps = separators.slice(0, length).map(({ gap }) => gap);
    const gaps = spacing(oldGaps, placements);
    const outer = this.#lines.indentOf(part.start);
    const ownLine = separators.slice(0, length).find(({ breaks, margin }) => breaks && !margin.includes(","));
    const onNewLine = { breaks: true, margin: ownLine?.margin ?? outer + this.#style.unit() };
    // A collection with no members has one separator, which holds a comment. That stays at the top.
    const wasEmpty = length === 0;
    const usual = wasEmpty ? onNewLine : this.#usualOpening(separators);
    const heading = wasEmpty ? first.gap + first.above : first.gap;
    const splice = new Splice(this.#lines.text, part.start + 1, part);

    // The tail of the last thing written. It waits, since its comma depends on what follows.
    let tail = { beforeComma: "", afterComma: wasEmpty && !first.breaks ? first.lead : first.afterComma };
    let lineMargin = outer;
    const writeSeparator = (wanted: Opening, lines: string, needsComma: boolean, fallback: Opening): void => {
      // Comments need a line break, whatever opening is wanted.
      const hasComments = lines !== "" || /\S/.test(tail.afterComma);
      const { breaks, margin } = hasComments && !wanted.breaks ? fallback : wanted;
      // In the style that opens lines with the comma, the margin holds it.
      const comma = needsComma && !margin.includes(",") ? "," : "";
      const after = breaks ? `${tail.afterComma}\n${lines}` : tail.afterComma.trimEnd();
      splice.write(tail.beforeComma + comma + after + (needsComma ? margin : margin.replace(",", " ")));
      if (breaks) lineMargin = margin;
    };

    let lastStaying = -1;
    placements.forEach((placement, i) => {
      const { from } = placement;
      const before = placements.at(i - 1);
      if (i > 0 && placement.stays && before?.stays && before.from.index + 1 === placement.from.index) {
        // Nothing changes between two old neighbours.
        splice.keep({ start: before.from.end, end: placement.from.end }, placement.edits);
        lastStaying++;
        if (separators[lastStaying].breaks) lineMargin = separators[lastStaying].margin;
        tail = tailAfter(separators[lastStaying + 1]);
        return;
      }
      let opening = i === 0 && !wasEmpty ? first : usual;
      if (i > 0 && placement.stays && placement.from.index > 0) {
        // In a row that wraps, a line whose first member has gone still starts a line.
        const passed = separators.slice(Math.max(lastStaying + 1, 1), placement.from.index + 1);
        opening = passed.findLast((separator) => separator.breaks) ?? passed.at(-1)!;
      }
      if (placement.stays) lastStaying = placement.from.index;
      const above = from ? separators[from.index].above : indentAll(placement.text.above, onNewLine.margin);
      writeSeparator(opening, (i === 0 ? heading : "") + gaps[i] + above, i > 0, onNewLine);

      if (from) {
        splice.write(separators[from.index].lead);
        if (placement.stays) splice.keep(from, placement.edits);
        else splice.move(from, placement.edits);
        tail = tailAfter(separators[from.index + 1]);
      } else {
        const indent = /^[ \t]*/.exec(lineMargin)![0];
        splice.write(indentRest(placement.text.body, indent));
        tail = { beforeComma: "", afterComma: indentRest(placement.text.after, indent) };
      }
    });

    const isEmptied = placements.length === 0;
    const closing = { breaks: true, margin: outer };
    const lines = wasEmpty ? "" : (isEmptied ? heading : "") + gaps.at(-1)! + last.gap + last.above;
    // The brackets of an emptied collection close up, unless comments are left between them.
    if (!isEmptied || /\S/.test(tail.afterComma + lines + last.lead)) {
      writeSeparator(wasEmpty && !last.breaks ? closing : last, lines, last.hasComma && !isEmptied, closing);
      if (!wasEmpty || last.breaks) splice.write(last.lead);
    }
    return splice.finish(part.end - 1);
  }

  #usualOpening(separators: readonly Separator[]): Opening {
    const between = separators.slice(1, -1);
    if (between.length === 0)
      return separators[0].breaks ? separators[0] : { breaks: false, margin: this.#style.space() };
    const nameOf = ({ breaks, margin }: Opening): string => (breaks ? `\n${margin}` : margin);
    const name = commonest(between.map(nameOf));
    return between.find((separator) => nameOf(separator) === name)!;
  }

  #separatorBefore({ start, end, members }: Part, index: number): Separator {
    const lines = this.#lines;
    const { pattern } = this.#comments.syntax;
    const next = members.at(index);
    const text = lines.text.slice(members[index - 1]?.end ?? start + 1, next?.start ?? end - 1);
    if (index > 0 && !this.#separatorsByText.has(text))
      this.#separatorsByText.set(text, readSeparator(text, pattern, false));
    const separator = index === 0 ? readSeparator(text, pattern, true) : this.#separatorsByText.get(text)!;
    if (!next || separator.above === "" || separator.lead.includes("\n")) return separator;
    // The lines above that are not the member's own are part of the gap.
    const rows = separator.above.split(/(?<=\n)/);
    const ownCount = lines.numberOf(next.start) - lines.numberOf(this.#comments.ownStart(next));
    const shared = rows.splice(0, rows.length - ownCount);
    return { ...separator, gap: separator.gap + shared.join(""), above: rows.join("") };
  }
}
