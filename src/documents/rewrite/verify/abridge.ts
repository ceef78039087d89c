// Reading a whole result back costs as much as reading the source did. But a member can be misread only if an edit is
// in it or next to it, or if it has an anchor or an alias. So runs of other members are cut from the text and from its
// meaning alike, and what is left is read.

import { OrderedMap } from "../../../map/ordered-map.js";
import { taggedLike, untagged } from "../../../nested/values/tags.js";
import type { Value } from "../../../nested/values/value.js";
import { type Edit, type Outcome, replacing } from "../edits.js";
import { type Member, outwards, type Part, type Span } from "../outline.js";
import { shapeOf, sizeOf, type ValueMapping } from "../values.js";

// A shorter part is quicker to read than to cut.
const LENGTH_WORTH_CUTTING = 2000;

/** Where the edits of a plan are. */
interface Reach {
  /** The members that have an edit at any depth. */
  readonly touched: ReadonlySet<Member | undefined>;
  /** For each part, the span in which it is replaced or its own members change. */
  readonly disturbed: ReadonlyMap<Part, Span>;
}

/** A plan with further edits that cut what the given ones cannot have affected. */
export function abridge(root: Part, { edits, meaning }: Outcome): Outcome {
  const cuts: Edit[] = [];
  const shortened = shorten(root, meaning, reachOf(edits), cuts);
  return { edits: [...edits, ...cuts].sort((a, b) => a.offset - b.offset), meaning: shortened };
}

function reachOf(edits: readonly Edit[]): Reach {
  const touched = new Set<Member | undefined>();
  const disturbed = new Map<Part, Span>();
  for (const { offset, length, causes } of edits) {
    const part = causes.at(-1)!;
    disturbed.set(part, { start: disturbed.get(part)?.start ?? offset, end: offset + length });
    for (const { owner } of outwards(part)) {
      if (touched.has(owner)) break;
      touched.add(owner);
    }
  }
  return { touched, disturbed };
}

/** Adds the cuts within a part to a list, and gives its meaning without what they remove. */
function shorten(part: Part, meaning: Value, reach: Reach, cuts: Edit[]): Value {
  if (!isWorthCutting(part) || shapeOf(meaning) !== part.kind) return meaning;
  const { members } = part;
  const { start, end } = reach.disturbed.get(part) ?? { start: Infinity, end: Infinity };
  const growth = sizeOf(meaning) - members.length;
  const isOutside = (member: Member): boolean => member.end < start || member.start > end;
  const isQuiet = (member: Member): boolean => !reach.touched.has(member) && isOutside(member);
  const kept: [string | undefined, Value][] = [];
  // The index of the first member of the meaning that is neither kept nor cut yet.
  let next = 0;
  let cutStart: number | undefined;

  members.forEach((member, i) => {
    // The first and the last member stay, since they share their lines with dashes and brackets.
    const mayGo = i > 0 && i < members.length - 1 && !member.part.hasLinks && !member.keyPart?.hasLinks;
    const isCut = mayGo && isQuiet(member) && isQuiet(members[i - 1]) && isQuiet(members[i + 1]);
    if (!isCut && cutStart !== undefined) cuts.push(replacing({ start: cutStart, end: member.start }, "", part));
    cutStart = isCut ? (cutStart ?? member.start) : undefined;

    // Only outside the disturbed span is it known which new member an old one is. All within it are kept whole.
    if (!isOutside(member)) return;
    const index = member.start > end ? i + growth : i;
    while (next < index) kept.push(nthMember(meaning, next++));
    next++;
    if (isCut) return;
    const [key, value] = nthMember(meaning, index);
    kept.push([key, shorten(member.part, value, reach, cuts)]);
  });
  while (next < sizeOf(meaning)) kept.push(nthMember(meaning, next++));
  const content = part.kind === "mapping" ? OrderedMap.from(kept as [string, Value][]) : kept.map(([, item]) => item);
  return taggedLike(meaning, content);
}

/** Aliases need all of an anchored part. With merges or repeated keys, members and entries are not one to one. */
function isWorthCutting(part: Part): boolean {
  if (part.end - part.start < LENGTH_WORTH_CUTTING || !part.layout || part.anchor) return false;
  return sizeOf(part.value) === part.members.length && !part.members.some(({ isMerge }) => isMerge);
}

function nthMember(collection: Value, index: number): [string | undefined, Value] {
  const content = untagged(collection);
  return Array.isArray(content) ? [undefined, content[index] as Value] : (content as ValueMapping).at(index)!;
}
