// A gap is the whole lines between two members that belong to neither: blank lines, and comments that stand apart.
// When members come and go, every such comment stays, and new members are spaced as their siblings are.

import { commonest } from "../lines.js";
import type { Placement } from "../syntax.js";

const hasComment = (gap: string): boolean => /\S/.test(gap);
const endsInBlank = (gap: string): boolean => withoutLastBlanks(gap) !== gap;
const lineCount = (gap: string): number => gap.split("\n").length - 1;

/** The blank lines that most often separate these siblings. `gaps[i]` precedes member `i`, so the first is not one. */
export function usualGap(gaps: readonly string[]): string {
  // A gap with a comment counts as one blank line if it has any.
  const blanks = gaps.slice(1).map((gap) => (hasComment(gap) ? Number(/^[ \t]*\n/m.test(gap)) : lineCount(gap)));
  const spaced = blanks.filter((count) => count > 0);
  return spaced.length * 2 > blanks.length ? "\n".repeat(commonest(spaced)!) : "";
}

/** The gap before each placement, and then the one after the last. */
export function spacing(gaps: readonly string[], placements: readonly Placement[]): string[] {
  const usual = usualGap(gaps);
  const result: string[] = [];
  // The index of the last member that stayed, and how many have arrived since.
  let previous = -1;
  let arrivals = 0;
  const fillUpTo = (next: number): void => {
    for (const gap of gapsBetween(gaps, previous, next, arrivals, usual)) result.push(gap);
  };

  for (const placement of placements) {
    if (!placement.stays) {
      arrivals++;
      continue;
    }
    const { index } = placement.from;
    if (arrivals === 0 && index === previous + 1) result.push(index === 0 ? "" : gaps[index]);
    else fillUpTo(index);
    [previous, arrivals] = [index, 0];
  }
  fillUpTo(gaps.length);
  return result;
}

/** The gaps around the members that arrive between two that stay, made from the gaps that stood between those two. */
function gapsBetween(
  gaps: readonly string[],
  previous: number,
  next: number,
  arrivals: number,
  usual: string,
): string[] {
  const [isFirst, isLast] = [previous < 0, next === gaps.length];
  const old = gaps.slice(Math.max(previous + 1, 1), next + 1);
  // How many of the gaps will have a member on both sides.
  const wanted = arrivals + 1 - Number(isFirst) - Number(isLast);
  if (wanted <= 0) {
    // At an end of the collection only comments are kept, with no blank lines on the outside.
    const comments = joined(old.filter(hasComment));
    if (wanted === 0 && isFirst && isLast) return ["", withoutLastBlanks(comments)];
    return [isLast ? withoutLastBlanks(comments) : withoutFirstBlanks(comments)];
  }
  const kept = old.length > wanted ? [...old.slice(0, wanted - 1), joined(old.slice(wanted - 1))] : old;
  // Members that stood close together stay so, even among siblings that are set apart.
  const beside = old.length > 0 ? old : [gaps[isLast ? previous : next + 1] ?? ""];
  const added = new Array<string>(wanted - kept.length).fill(beside.some((gap) => gap !== "") ? usual : "");
  // A heading stays directly above the member that it was above.
  const inner = isLast ? [...kept, ...added, ""] : [...kept.slice(0, -1), ...added, ...kept.slice(-1)];
  return isFirst ? ["", ...inner] : inner;
}

/** The one gap that is left when the members between several have gone. */
function joined(gaps: readonly string[]): string {
  const comments = gaps.filter(hasComment);
  if (comments.length === 0) return gaps.reduce((a, b) => (lineCount(b) > lineCount(a) ? b : a), "");
  // Blank lines still set the first comment apart, but those between two comments are not doubled.
  const needsOpening = !hasComment(gaps[0]) && withoutFirstBlanks(comments[0]) === comments[0];
  const blocks = comments.map((gap, i) => (i > 0 && endsInBlank(comments[i - 1]) ? withoutFirstBlanks(gap) : gap));
  return (needsOpening ? gaps[0] : "") + blocks.join("");
}

/** A gap from its first comment on. */
export function withoutFirstBlanks(gap: string): string {
  return hasComment(gap) ? gap.slice(gap.lastIndexOf("\n", gap.search(/\S/)) + 1) : "";
}

function withoutLastBlanks(gap: string): string {
  return hasComment(gap) ? gap.slice(0, gap.indexOf("\n", gap.trimEnd().length) + 1) : "";
}
