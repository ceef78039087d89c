// Notes are what a text says about an entry besides its value: its spellings and its comments. Each has a place.
//
//     # above
//     key: &anchor # beside
//       # aboveValue
//       [ value,
//       # aboveEnd
//       ] # besideEnd
//       # below, which is indented further than the key
//     # footer, which only the root has
//
// A place for whole lines holds all the comments and blank lines since the last token, whoever they are about.

import { type Lines, matchEnd, outdentRest } from "../rewrite/lines.js";
import { hasHeader, type Part, type Span } from "../rewrite/outline.js";
import type { Version } from "./version.js";

const SPACES = /[ \t]*/y;

/** The places for comments. */
export const PLACES = ["above", "beside", "aboveValue", "aboveEnd", "besideEnd", "below", "footer"] as const;
/** One of them. */
export type Place = (typeof PLACES)[number];

/** How an entry is spelled. What it lacks is the empty string. */
export type Spelling = Record<"key" | "anchor" | "tag" | "value", string>;

/** The spelling of the entry whose value a part is. */
export function spellingOf({ lines }: Version, part: Part): Spelling {
  const keyPart = part.owner?.keyPart;
  return {
    key: keyPart?.kind === "scalar" && !part.owner!.isMerge ? lines.text.slice(keyPart.start, keyPart.end) : "",
    anchor: part.anchor?.name ?? "",
    tag: part.tag ?? "",
    value: part.kind === "scalar" ? writtenText(lines, part) : "",
  };
}

/** Whether two spellings differ in nothing but indentation. */
export function areSpelledAlike(a: string, b: string): boolean {
  const tidied = (text: string): string => text.trimEnd().replace(/\n[ \t]*/g, "\n");
  return a === b || tidied(a) === tidied(b);
}

/** The text of a value, as if its entry stood at the left margin. A comment in a block scalar's header is left out. */
export function writtenText(lines: Lines, part: Part): string {
  const text = lines.text.slice(part.start, part.end);
  if (!text.includes("\n")) return text;
  const margin = part.layout === "block" ? lines.columnOf(part.start) : marginOf(lines, part);
  return outdentRest(hasHeader(lines.text, part) ? text.replace(/^(\S+).*/, "$1") : text, margin);
}

/** The column that the lines in and around an entry are measured from. */
export function marginOf(lines: Lines, { owner }: Part): number {
  if (!owner) return 0;
  return owner.parent.layout === "block" ? lines.columnOf(owner.start) : lines.indentOf(owner.start).length;
}

/** The places that an entry has, empty or not. */
export function placesOf(version: Version, part: Part): Partial<Record<Place, Span>> {
  const { lines, comments, top } = version;
  if (!comments) return {};
  const { owner, members, layout } = part;
  const after = (last: Part): number => endOf(version, last);
  const places: Partial<Record<Place, Span | undefined>> = {};
  if (part === top) {
    const last = layout === "stream" ? members.at(-1)?.part : part;
    places.footer = linesAbove(version, last?.end ? after(last) : 0, lines.text.length);
  }
  if (layout === "stream") return places as Record<Place, Span>;

  if (owner) {
    const { parent, index } = owner;
    const opener = parent.layout === "block" ? parent.owner! : parent;
    const floor = index > 0 ? after(parent.members[index - 1].part) : lines.startOf(opener.start);
    if (parent.layout === "block") places.below = { start: startOfBelow(version, part), end: after(part) };
    // The first key of a document with no `---` starts where the document does.
    if (parent.layout !== "stream" || /^(---|%)/.test(lines.text.slice(owner.start, owner.start + 3)))
      places.above = linesAbove(version, floor, owner.start);
  }
  if (layout !== "block" && part.start < part.end && !(places.above && places.above.end === lines.startOf(part.start)))
    places.aboveValue = linesAbove(version, lines.startOf(owner?.start ?? 0), part.start);
  if (layout === "column" || layout === "row")
    places.aboveEnd = linesAbove(
      version,
      members.length > 0 ? after(members.at(-1)!.part) : lines.endOf(part.start) + 1,
      part.end - 1,
    );

  const ends = comments.beside(part).filter(({ offset }) => endsLine(part, offset));
  const [first, ...others] = ends
    .sort((a, b) => a.offset - b.offset)
    .map(({ offset, comments: [comment] }) => {
      let start = comment?.start ?? offset;
      while (comment && " \t".includes(lines.text[start - 1])) start--;
      return { start, end: offset };
    });
  return { ...places, beside: first, besideEnd: others.at(-1) } as Record<Place, Span>;
}

/** The end of an entry's last line, with the comments below it. */
export function endOf(version: Version, part: Part): number {
  const { lines, comments } = version;
  let end = startOfBelow(version, part);
  if (part.owner?.parent.layout !== "block") return end;
  for (let start = end; start < lines.text.length; start = lines.endOf(start) + 1) {
    const first = matchEnd(SPACES, lines.text, start);
    if (lines.text[first] === "\n") continue;
    if (lines.text[first] !== comments!.syntax.mark || first - start <= marginOf(lines, part)) break;
    end = lines.endOf(start) + 1;
  }
  return end;
}

function startOfBelow(version: Version, part: Part): number {
  return part.layout === "block" ? endOf(version, part.members.at(-1)!.part) : version.lines.endOf(part.end) + 1;
}

/** The lines in a place. */
export function linesIn({ lines }: Version, place: Span | undefined): string[] {
  return !place || place.start === place.end
    ? []
    : lines.text.slice(place.start, place.end).replace(/\n$/, "").split("\n");
}

/** What some lines say: those that are not blank, without their indentation. */
export function wordsIn(lines: readonly string[]): string[] {
  return lines.map((line) => line.trim()).filter(Boolean);
}

/** How many of the lines above an entry are its own, and go when it goes. */
export function countOwnLines({ lines, comments }: Version, { owner }: Part): number {
  const first = owner && comments?.own(owner)[0];
  return first ? lines.numberOf(owner.start) - lines.numberOf(first.start) : 0;
}

/** The comment lines and blank lines directly above a token that opens its line, back to `floor` at most. */
function linesAbove({ lines, comments }: Version, floor: number, token: number): Span | undefined {
  const end = lines.startOf(token);
  if (floor > end || !lines.opensLine(token)) return undefined;
  let start = floor;
  for (let offset = floor; offset < end;) {
    const first = matchEnd(SPACES, lines.text, offset);
    const next = lines.text[first] === "\n" ? first + 1 : matchEnd(comments!.syntax.pattern, lines.text, first);
    if (next > first) offset = next;
    else start = offset = lines.endOf(first) + 1;
  }
  return start <= end ? { start, end } : undefined;
}

/** Of the entries on a line, the comment at its end is for the last one, or for the brackets that close around that. */
function endsLine({ owner, members, layout, end }: Part, lineEnd: number): boolean {
  const goesOn = layout === "block" || end > lineEnd;
  if (goesOn && members.length > 0 && members[0].start < lineEnd) return false;
  if (!owner || owner.parent.layout === "block" || owner.parent.layout === "stream") return true;
  return (owner.parent.members[owner.index + 1]?.start ?? owner.parent.end - 1) > lineEnd;
}
