// Merges the lines of each place for comments three ways, and sets them in the merged text.
//
// A comment that is about no single entry changes its place when a side adds, deletes or moves the entry below it. So
// before the places are merged, the other side's changes to such lines are taken to where the lines have gone.

import { addTo } from "../../nested/match/align.js";
import { commentText } from "../rewrite/comments/text.js";
import { type Edit, replacing } from "../rewrite/edits.js";
import { outwards, type Part, type Span } from "../rewrite/outline.js";
import { commentConflict, type Decisions, type TextConflict } from "./decisions.js";
import { type Entries, type Entry, NAMES, OTHER, type SideName, SIDES, three, type Three } from "./entries.js";
import { areEqual, hunksOf, mergeLines } from "./line-merge.js";
import type { MergedText, MergedEntry } from "./merged-text.js";
import { countOwnLines, endOf, linesIn, marginOf, type Place, PLACES, placesOf, wordsIn } from "./notes.js";
import { membersIn } from "./version.js";

/** One place of one entry. */
interface Slot extends Three<string[]> {
  readonly entry: Entry;
  readonly place: Place;
  readonly winner: SideName | undefined;
  /** Set if a conflict saved the entry from a delete. The side that deleted it may have its comments elsewhere. */
  readonly isSaved?: boolean;
  /** The part of the merged text that the lines are for, and their place there, if it has such a place. */
  readonly part: Part;
  readonly span: Span | undefined;
}

// A line as common as a lone `#` can have arrived in any number of places. Only this many are tried.
const MOST_ARRIVALS = 16;

const isBeside = (place: Place): boolean => place === "beside" || place === "besideEnd";

const sayTheSame = (a: readonly string[], b: readonly string[]): boolean => areEqual(wordsIn(a), wordsIn(b));
const indentOf = (line: string): number => line.length - line.trimStart().length;
const shifted = (line: string, by: number): string =>
  by === 0 || line.trim() === ""
    ? line
    : " ".repeat(Math.max(by, 0)) + line.slice(Math.min(Math.max(-by, 0), indentOf(line)));

/** Sets the comments. */
export function mergeComments(output: MergedText, entries: Entries, decisions: Decisions): void {
  const { version } = output;
  if (!version.comments) return;
  const ofEntries = output.entries.flatMap((merged) => slotsOf(output, entries, merged));
  // Several empty places can be at one offset, and their lines then come in this order.
  const slots = [
    ...ofEntries.filter(({ place }) => place === "below").reverse(),
    ...output.entries.flatMap((merged) => slotsLeftBehind(output, entries, merged)),
    ...ofEntries.filter(({ place }) => place !== "below"),
  ];
  // If both sides have moved a comment, it stays where mine has it.
  for (const side of ["theirs", "mine"] as const) followMoves(slots, side);

  const requests = slots.flatMap((slot) => {
    const lines = mergedLines(slot, () => decisions.chooseSide(conflictOver(entries, slot), slot.entry, slot.place));
    const isThere = (isBeside(slot.place) || !slot.span ? sayTheSame : areEqual)(lines, linesIn(version, slot.span));
    const onRefusal = (): void => {
      if (!sayTheSame(lines, linesIn(version, slot.span))) decisions.report(conflictOver(entries, slot), slot.entry);
    };
    // Places do not overlap, so no edit is asked for twice.
    return isThere ? [] : { edit: () => editFor(output, slot, lines), onRefusal };
  });
  output.apply(requests);
}

/** The places of an entry in one text, with their lines indented for a part of the merged text. */
function readerOf(output: MergedText, entries: Entries, entry: Entry, part: Part) {
  const margin = marginOf(output.version.lines, part);
  return three((name) => {
    const version = entries.versions[name];
    const own = entry[name] && version.partOf(entry[name]);
    const places = own && placesOf(version, own);
    return (
      own && {
        ownLines: (): number => countOwnLines(version, own),
        linesAt: (place: Place): string[] =>
          linesIn(version, places![place]).map((line) =>
            isBeside(place) ? line : shifted(line, margin - marginOf(version.lines, own)),
          ),
      }
    );
  });
}

function slotsOf(output: MergedText, entries: Entries, merged: MergedEntry): Slot[] {
  const { entry, winner } = merged;
  const isSaved = !(entry.mine && entry.theirs) && merged.isDisputed;
  // An entry that `resolve` gave has no notes.
  if (!entry.mine && !entry.theirs) return [];
  const part = output.partOf(merged);
  const places = placesOf(output.version, part);
  const readers = readerOf(output, entries, entry, part);
  return PLACES.flatMap((place) => {
    const span = places[place];
    const base = readers.base?.linesAt(place) ?? [];
    const [mine, theirs] = SIDES.map((side) => readers[side]?.linesAt(place) ?? (isSaved ? [] : [...base]));
    const isEmpty = base.length + mine.length + theirs.length === 0 && span?.start === span?.end;
    return isEmpty ? [] : { entry, place, winner, isSaved, part, span, base, mine, theirs };
  });
}

/** The shared lines above the members that a container has lost. They go below the member that stood before. */
function slotsLeftBehind(output: MergedText, entries: Entries, container: MergedEntry): Slot[] {
  return SIDES.flatMap((side) => {
    let before: Part | undefined;
    return membersIn(container.entry[side]).flatMap((own): Slot[] => {
      const heir = output.mergedFrom(own);
      if (heir?.own.parent === container.own) before = output.partOf(heir);
      if (heir) return [];
      const entry = entries.ofSide(side, own);
      // An entry that both have is gone only with a parent that lost a conflict.
      if (!entry.base || entry[OTHER[side]] || container.winner) return [];
      const part = before ?? output.partOf(container).members[0]?.part ?? output.partOf(container);
      const readers = readerOf(output, entries, entry, part);
      const shared = three(
        (name) => readers[name]?.linesAt("above").slice(0, -readers[name].ownLines() || undefined) ?? [],
      );
      const start = before ? endOf(output.version, before) : placesOf(output.version, part).above?.start;
      const span = start === undefined ? undefined : { start, end: start };
      const hasWords = NAMES.some((name) => wordsIn(shared[name]).length > 0);
      return hasWords ? [{ entry, place: "above", winner: undefined, part, span, ...shared }] : [];
    });
  });
}

/** Where a side has moved lines that the other side changed, puts the other side's lines there instead. */
function followMoves(slots: readonly Slot[], side: SideName): void {
  const other = OTHER[side];
  const arrivals = new Map<string, Slot[]>();
  for (const slot of slots) {
    const old = new Set(wordsIn(slot.base));
    for (const line of wordsIn(slot[side])) if (!old.has(line)) addTo(arrivals, line, slot);
  }
  for (const slot of slots) {
    if (!slot.isSaved && sayTheSame(slot.base, slot[other])) continue;
    const stayed = new Set(wordsIn(slot[side]));
    const hasLeft = (line: string): boolean => !stayed.has(line.trim()) && arrivals.has(line.trim());
    const start = slot.base.findIndex(hasLeft);
    if (start < 0) continue;
    const runs = arrivals
      .get(slot.base[start].trim())!
      .slice(0, MOST_ARRIVALS)
      .map((to) => {
        const at = to[side].findIndex((line) => line.trim() === slot.base[start].trim());
        let length = 0;
        while (
          at >= 0 &&
          start + length < slot.base.length &&
          to[side][at + length]?.trim() === slot.base[start + length].trim()
        )
          length++;
        while (length > 0 && !hasLeft(slot.base[start + length - 1])) length--;
        return { to, at, length };
      });
    const { to, at, length } = runs.reduce((best, run) => (run.length > best.length ? run : best));
    if (length === 0) continue;
    const [first, last] = stretchIn(slot.base, slot[other], start, start + length);
    const by = indentOf(to[side][at]) - indentOf(slot.base[start]);
    to[side].splice(at, length, ...slot[other].splice(first, last - first).map((line) => shifted(line, by)));
    slot.base.splice(start, length);
  }
}

/** Where the lines from `start` up to `end` are after a change, with those that replace them or continue them. */
function stretchIn(before: readonly string[], after: readonly string[], start: number, end: number): [number, number] {
  let [first, last] = [start, end];
  for (const hunk of hunksOf(before, after)) {
    const growth = hunk.lines.length - (hunk.end - hunk.start);
    const endsBlock = hunk.end === end && before[end]?.trim() === "";
    if (hunk.start < start) first += hunk.end > start ? Math.min(hunk.lines.length - (start - hunk.start), 0) : growth;
    if (hunk.start < end || endsBlock)
      last += hunk.end > end ? Math.min(hunk.lines.length - (end - hunk.start), 0) : growth;
  }
  return [first, last];
}

/** `ask` gives the winner of a clash. */
function mergedLines(
  { place, winner, isSaved, base, mine, theirs }: Slot,
  ask: () => SideName | undefined,
): readonly string[] {
  // A comment beside a value that has lost was about that value.
  if (winner && (isSaved || isBeside(place))) return winner === "mine" ? mine : theirs;
  if (areEqual(base, theirs)) return mine;
  if (areEqual(base, mine)) return theirs;
  let choice = winner;
  return mergeLines(base, mine, theirs, (old, my, their) => {
    if (sayTheSame(old, their) || sayTheSame(my, their)) return my;
    if (sayTheSame(old, my)) return their;
    choice ??= ask() ?? "mine";
    return choice === "mine" ? my : their;
  });
}

function conflictOver(entries: Entries, slot: Slot): TextConflict {
  const texts = NAMES.flatMap((name) => {
    const words = wordsIn(slot[name]);
    if (words.length === 0) return [];
    return [
      [name, words[0].startsWith("/*") ? commentText(words.join("\n")) : words.map(commentText).join("\n")] as const,
    ];
  });
  return commentConflict(entries.pathOf(slot.entry), Object.fromEntries(texts));
}

function editFor(
  { version: { lines: output } }: MergedText,
  { place, part, span }: Slot,
  lines: readonly string[],
): Edit {
  if (span)
    return replacing(
      span,
      isBeside(place) ? lines.join("\n").replace(/^(?=\S)/, " ") : lines.map((line) => `${line}\n`).join(""),
      part,
    );
  // Comments that have no place any more go above the nearest line that starts with an entry.
  const start = output.startOf(
    [...outwards(part)].find(({ owner }) => owner && output.opensLine(owner.start))?.owner!.start ?? 0,
  );
  return replacing(
    { start, end: start },
    wordsIn(lines)
      .map((line) => `${output.indentOf(start)}${line}\n`)
      .join(""),
    part,
  );
}
