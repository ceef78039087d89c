// Finds the comments of a value. Locating, annotating and the layouts all ask here.
//
//     secrets: []
//     # - name: sample         commented-out content of the entry above
//     # ---- Network ----      ┐ the comments above `host`. The banner stays where it is,
//     # Must resolve.          ┘ and only the last line is the entry's own (see `ownership.ts`)
//     host: db # internal      the comment beside it
//
// A magic line at the top of a document, such as `#cloud-config`, is for a program, and is the comment of no value.
//
// Only the text between tokens is searched, and the outline says where that is. So a `#` in a string is never a comment.

import type { CommentSyntax } from "../format.js";
import { countUpTo, type Lines, matchEnd } from "../lines.js";
import { hasHeader, isDocument, type Member, outwards, type Part, type Span } from "../outline.js";
import { countContent, countHeader, countShared, magicKindOf } from "./ownership.js";
import { commentText } from "./text.js";

/** A place for comments, with those that it has. */
export interface CommentPlace {
  /** Where a new comment goes if there is none: the start of a line, or the end of one. */
  readonly offset: number;
  readonly comments: readonly Span[];
}

const NONE: readonly never[] = [];
const BLANK_LINES = /([ \t]*\n)*/y;
const COMMA = /[ \t,]*/y;
const TO_NEXT_LINE = /[ \t]*\n?[ \t]*/y;

/** The comments of one text. */
export class Comments {
  readonly syntax: CommentSyntax;
  readonly #lines: Lines;
  // Where a comment might start, and the index of the last of those that was asked for.
  #marks: number[] | undefined;
  #lastMark = 0;
  // All the values of a long line ask for the same answer.
  #lastLine: { end: number; place: CommentPlace | undefined } | undefined;

  constructor(lines: Lines, syntax: CommentSyntax) {
    this.#lines = lines;
    this.syntax = syntax;
  }

  /** What some comments say, as lines. */
  textOf(comments: readonly Span[], separator = "\n"): string | undefined {
    if (comments.length === 0) return undefined;
    return comments.map(({ start, end }) => commentText(this.#lines.text.slice(start, end))).join(separator);
  }

  /**
   * The place above a value. It has none if an outer or an earlier entry starts on its line. It holds a magic line only
   * if the comments that are to be `written` there have one of the same kind.
   */
  above(part: Part, written: readonly string[] = NONE): CommentPlace | undefined {
    const member = part.owner;
    if (!member || isDocument(member)) return this.#aboveDocument(part, written);
    const block = this.#blockAbove(member);
    if (!block || !isFirstOfDocument(member)) return block;
    const first = block.comments.findLastIndex((comment) => this.#isMagic(comment, written)) + 1;
    return { offset: block.offset, comments: block.comments.slice(first) };
  }

  #blockAbove(member: Member): CommentPlace | undefined {
    const offset = this.#lines.startOf(member.start);
    const floor = tokenEndBefore(member);
    if (floor > offset) return undefined;
    const all = this.#within(floor, offset);
    if (all.length === 0) return { offset, comments: NONE };
    // The line starts inside a block comment.
    if (all.at(-1)!.end > offset) return undefined;
    // Take the unbroken block above the line, less what belongs to the member before or to the end of another line.
    let first = all.length;
    while (first > 0 && this.#isDirectlyAbove(all[first - 1].end, all[first]?.start ?? offset)) first--;
    if (member.index > 0) first = Math.max(first, this.#countOfPrevious(all, floor, member));
    while (first < all.length && !this.#lines.opensLine(all[first].start)) first++;
    return { offset, comments: all.slice(first) };
  }

  /** The comments above a member that move and go with it. */
  own(member: Member): readonly Span[] {
    const comments = isDocument(member) ? NONE : (this.#blockAbove(member)?.comments ?? NONE);
    if (comments.length === 0) return NONE;
    let shared = countShared(this.#texts(comments));
    if (isFirstOfDocument(member)) shared = Math.max(shared, comments.findLastIndex((one) => this.#isMagic(one)) + 1);
    if (this.#opensDocument(member, comments[0])) {
      const others = member.parent.members.slice(1).map((other) => this.own(other).length > 0);
      shared = Math.max(shared, countHeader(this.#texts(comments), others));
    }
    while (shared < comments.length && !this.#lines.opensLine(comments[shared].start)) shared++;
    return comments.slice(shared);
  }

  /** The start of a member's own comments above, or of its line if it has none. */
  ownStart(member: Member): number {
    return this.#lineOf(this.own(member)[0] ?? member);
  }

  /** The other comments directly above a member, as they are written. */
  sharedLines(member: Member): string[] {
    const comments = (isDocument(member) ? this.above(member.part) : this.#blockAbove(member))?.comments ?? NONE;
    return this.#texts(comments.slice(0, comments.length - this.own(member).length));
  }

  /** Where a file's header ends, if its first document opens with comments that are about more than that document. */
  headerEnd({ members }: Part): number | undefined {
    const [first, ...others] = members.map(({ start, part }) => {
      const end = part.layout === "block" ? this.ownStart(part.members[0]) : this.#lineOf(part);
      return this.#within(start, end).filter((comment) => this.#lines.opensLine(comment.start));
    });
    const haveComments = others.map(({ length }) => length > 0);
    if (!first?.length || countHeader(this.#texts(first), haveComments) === 0) return undefined;
    return matchEnd(BLANK_LINES, this.#lines.text, first.at(-1)!.end);
  }

  /** The line ends where a value can have a comment, the usual one first. */
  beside(part: Part): CommentPlace[] {
    const places = this.#offsetsBeside(part).flatMap((offset) => this.#endOfLine(part, offset) ?? []);
    return places.filter((place, i) => places.findIndex(({ offset }) => offset === place.offset) === i);
  }

  /** The text of the comment beside a value. */
  textBeside(part: Part): string | undefined {
    // Most values have no comment mark anywhere near.
    if (!this.#mayBeWithin((part.owner ?? part).start, this.#lines.endOf(part.end))) return undefined;
    for (const offset of this.#offsetsBeside(part)) {
      if (!this.#mayBeWithin(offset, this.#lines.endOf(offset))) continue;
      const text = this.textOf(this.#endOfLine(part, offset)?.comments ?? NONE, " ");
      if (text !== undefined) return text;
    }
    return undefined;
  }

  /** The text of the comments above a value. `written` is as for `above`. */
  textAbove(part: Part, written?: readonly string[]): string | undefined {
    const { owner } = part;
    if (owner && !isDocument(owner) && !this.#mayBeWithin(tokenEndBefore(owner), owner.start)) return undefined;
    return this.textOf(this.above(part, written)?.comments ?? NONE);
  }

  /** A document's comment is the first block above its value, unless that stands directly above its first entry. */
  #aboveDocument(root: Part, written: readonly string[]): CommentPlace | undefined {
    const lines = this.#lines;
    // The first document's comment may stand above its `---`, and a later one's only below.
    let offset = root.owner?.index ? root.owner.start : 0;
    if (offset > 0 && lines.text.startsWith("---", offset)) offset = lines.endOf(offset) + 1;
    const firstComment = root.layout === "block" ? this.above(root.members[0].part)?.comments[0] : undefined;
    const end = this.#lineOf(firstComment ?? root);
    if (offset > end) return undefined;
    const all = this.#within(offset, end).filter((comment) => lines.opensLine(comment.start) && comment.end < end);
    const isMagic = (comment: Span): boolean => this.#isMagic(comment, written);
    while (all.length > 0 && isMagic(all[0])) offset = all.shift()!.end + 1;
    const continues = (i: number): boolean => !isMagic(all[i]) && this.#isDirectlyAbove(all[i - 1].end, all[i].start);
    let count = Math.min(all.length, 1);
    while (count < all.length && continues(count)) count++;
    return { offset, comments: all.slice(0, count) };
  }

  /** Whether a comment is a magic line, and of a kind that is not about to be written. */
  #isMagic({ start, end }: Span, written: readonly string[] = NONE): boolean {
    const kind = magicKindOf(this.#lines.text.slice(start, end));
    return kind !== undefined && !written.some((comment) => magicKindOf(comment) === kind);
  }

  /** How many comments belong to the member before: those beside it, those indented under it, and its content. */
  #countOfPrevious(comments: readonly Span[], previousEnd: number, member: Member): number {
    const lines = this.#lines;
    const column = lines.columnOf(member.start);
    const isBesideOrUnder = ({ start }: Span): boolean => !lines.opensLine(start) || lines.columnOf(start) > column;
    let count = 0;
    while (count < comments.length && isBesideOrUnder(comments[count])) count++;
    const follows = (i: number): boolean =>
      this.#lineOf(comments[i]) === lines.endOf(comments[i - 1]?.end ?? previousEnd) + 1;
    let end = count;
    while (end < comments.length && follows(end)) end++;
    return (
      count + countContent(this.#texts(comments.slice(count, end)), member.parent.members[member.index - 1], false)
    );
  }

  /** Whether a comment above a member is the first in a document of entries or items. */
  #opensDocument(member: Member, comment: Span): boolean {
    if (!isFirstOfDocument(member)) return false;
    return !this.#within(member.parent.owner!.start, comment.start).some(({ start }) => this.#lines.opensLine(start));
  }

  /**
   * An offset on each line that can end in a value's comment: where it starts, where it ends, and where its key or dash
   * is. A block collection has only the last, and a block scalar has none at its end.
   */
  #offsetsBeside(part: Part): number[] {
    const { owner, start, end, kind } = part;
    const { text } = this.#lines;
    const offsets: number[] = [];
    if (hasHeader(text, part)) offsets.push(start);
    else if (kind === "scalar") offsets.push(end);
    else if (part.layout !== "block") offsets.push(start, end);
    if (owner && (!isDocument(owner) || text.startsWith("---", owner.start))) offsets.push(owner.start);
    return offsets;
  }

  /** The end of the line that holds `from` as a place, unless a string or a comment goes on past it. */
  #endOfLine(part: Part, from: number): CommentPlace | undefined {
    const lines = this.#lines;
    const end = lines.endOf(from);
    if (this.#lastLine?.end === end) return this.#lastLine.place;
    // No token can follow a value if a comment to the end of the line does, so that needs no search of the outline.
    const mark = this.#markFrom(from);
    const followsValue = from === part.end && mark < end && this.#isOnlyComma(from, mark);
    if (followsValue && lines.text.startsWith(this.syntax.mark, mark)) {
      return { offset: end, comments: [{ start: mark, end }] };
    }
    const tokenEnd = this.#lastTokenEnd([...outwards(part)].at(-1)!, end);
    const place = tokenEnd === undefined ? undefined : this.#placeAfter(tokenEnd, end);
    this.#lastLine = { end, place };
    return place;
  }

  /** The place after the last token of a line, with the comments that no bracket follows. */
  #placeAfter(tokenEnd: number, lineEnd: number): CommentPlace | undefined {
    const all = this.#within(Math.max(tokenEnd, this.#lines.startOf(lineEnd)), lineEnd);
    // A block comment may run on to a later line. If a token follows it there, there is no place.
    const offset = Math.max(lineEnd, this.#lines.endOf(all.at(-1)?.end ?? lineEnd));
    let first = all.length;
    while (first > 0 && this.#isOnlyComma(all[first - 1].end, all[first]?.start ?? offset)) first--;
    return offset === lineEnd || first < all.length ? { offset, comments: all.slice(first) } : undefined;
  }

  /** An offset after which a line has only punctuation and comments. There is none if it ends inside a scalar. */
  #lastTokenEnd(part: Part, lineEnd: number): number | undefined {
    if (hasHeader(this.#lines.text, part)) return this.#lines.endOf(part.start) === lineEnd ? part.start : undefined;
    if (part.end <= lineEnd && part.layout !== "block") return part.end;
    if (!part.layout) return undefined;
    const member = lastStartingBy(part.members, lineEnd);
    // The line ends before the first member, inside a key, between a key or dash and its value, or further in.
    if (!member) return part.start;
    if (member.keyPart && lineEnd < member.keyPart.end) return undefined;
    if (lineEnd < member.part.start) return member.keyPart?.end ?? member.start;
    return this.#lastTokenEnd(member.part, lineEnd);
  }

  #isDirectlyAbove(end: number, next: number): boolean {
    return matchEnd(TO_NEXT_LINE, this.#lines.text, end) >= next;
  }

  #isOnlyComma(start: number, end: number): boolean {
    return matchEnd(COMMA, this.#lines.text, start) >= end;
  }

  #mayBeWithin(start: number, end: number): boolean {
    return this.#markFrom(start) < end;
  }

  /** The comments that start in a span which holds no token. */
  #within(start: number, end: number): readonly Span[] {
    let comments: Span[] | undefined;
    for (let offset = this.#markFrom(start); offset < end;) {
      const next = matchEnd(this.syntax.pattern, this.#lines.text, offset);
      if (next > offset) (comments ??= []).push({ start: offset, end: next });
      offset = this.#markFrom(Math.max(next, offset + 1));
    }
    return comments ?? NONE;
  }

  /** The first offset from this one on at which a comment might start. */
  #markFrom(offset: number): number {
    const marks = (this.#marks ??= offsetsOf(this.syntax.mark[0], this.#lines.text));
    const last = this.#lastMark;
    const isAsLast = offset <= marks[last] && (last === 0 || offset > marks[last - 1]);
    if (!isAsLast) this.#lastMark = countUpTo(marks, offset - 1);
    return marks[this.#lastMark];
  }

  #lineOf({ start }: Span): number {
    return this.#lines.startOf(start);
  }

  #texts(comments: readonly Span[]): string[] {
    return comments.map(({ start, end }) => this.#lines.text.slice(start, end));
  }
}

function isFirstOfDocument({ index, parent }: Member): boolean {
  return index === 0 && parent.layout === "block" && isDocument(parent.owner!);
}

/** The end of the member, bracket, key or dash before a member. */
function tokenEndBefore({ parent, index }: Member): number {
  if (index > 0) return parent.members[index - 1].end;
  if (parent.layout !== "block") return parent.start + 1;
  const owner = parent.owner!;
  return isDocument(owner) ? owner.start : (owner.keyPart?.end ?? owner.start + 1);
}

/** Every offset of a character in a text, and then one beyond all others. */
function offsetsOf(character: string, text: string): number[] {
  const offsets: number[] = [];
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) offsets.push(at);
  offsets.push(text.length + 1);
  return offsets;
}

function lastStartingBy(members: readonly Member[], offset: number): Member | undefined {
  let [low, high] = [0, members.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (members[middle].start <= offset) low = middle + 1;
    else high = middle;
  }
  return members[low - 1];
}
