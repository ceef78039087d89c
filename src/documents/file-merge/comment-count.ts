// The last check of a merge. Whose comment is whose is a matter of judgement, and a few, such as `[1, /* x */ 2]`,
// have no place in `notes.ts`. But a result can be seen to have each comment as often as the sides' changes imply.

import { commentText } from "../rewrite/comments/text.js";
import { hasHeader, type Part, type Span } from "../rewrite/outline.js";
import { commentConflict, type TextConflict } from "./decisions.js";
import { type Entries, type Entry, NAMES, type Three } from "./entries.js";
import { endOf, placesOf } from "./notes.js";
import type { Version } from "./version.js";

/** A conflict for each comment that a result has too often or too seldom, but for those of the `disputed` entries. */
export function miscountedComments(result: Version, { versions }: Entries, disputed: readonly Entry[]): TextConflict[] {
  if (!result.comments) return [];
  // A search that takes the `#` in a string for a comment is much quicker, and most often finds nothing amiss.
  const inText = ({ lines, comments }: Version): string[] =>
    lines.text.match(new RegExp(comments!.syntax.pattern.source, "g")) ?? [];
  if (miscounted(result, versions, inText).length === 0) return [];
  const excused = new Set<string>();
  for (const name of NAMES) {
    const version = versions[name];
    for (const part of new Set(disputed.flatMap((entry) => (entry[name] ? version.partOf(entry[name]) : [])))) {
      const { above, aboveValue, footer } = placesOf(version, part);
      const start = (above ?? aboveValue ?? part.owner ?? part).start;
      for (const text of commentsIn(version, part, { start, end: footer?.end ?? endOf(version, part) }))
        excused.add(text);
    }
  }

  const inOutline = (version: Version): string[] =>
    commentsIn(version, version.outline.root, { start: 0, end: version.lines.text.length });
  return miscounted(result, versions, inOutline).flatMap(([text, counts]) => {
    const had = NAMES.filter((_, i) => counts[i] > 0);
    return excused.has(text) ? [] : commentConflict([], Object.fromEntries(had.map((name) => [name, text])));
  });
}

/** Those comments, each with how often the base, mine and theirs have it. */
function miscounted(
  result: Version,
  versions: Three<Version>,
  commentsOf: (version: Version) => string[],
): [string, number[]][] {
  const counts = new Map<string, number[]>();
  [...Object.values(versions), result].forEach((version, i) => {
    for (const text of commentsOf(version)) (counts.get(text) ?? counts.set(text, [0, 0, 0, 0]).get(text)!)[i]++;
  });
  return [...counts].filter(([, [base, mine, theirs, found]]) => {
    // Two changes in one direction may be the same change.
    const ifSame =
      mine > base && theirs > base
        ? Math.max(mine, theirs)
        : mine < base && theirs < base
          ? Math.min(mine, theirs)
          : undefined;
    const ifApart = mine + theirs - base;
    return found < Math.min(ifApart, ifSame ?? ifApart) || found > Math.max(ifApart, ifSame ?? ifApart);
  });
}

/** What the comments say that stand in a span around a part. */
function commentsIn({ lines, comments }: Version, part: Part, { start, end }: Span): string[] {
  const pattern = new RegExp(comments!.syntax.pattern.source, "g");
  const found: string[] = [];
  function skip(token: Span): void {
    const between = start < token.start ? lines.text.slice(start, token.start) : "";
    for (const comment of between.match(pattern) ?? []) found.push(commentText(comment).trim());
    start = token.end;
  }
  function visit(inner: Part): void {
    if (inner.owner?.keyPart) skip(inner.owner.keyPart);
    // The header of a block scalar can end in a comment.
    if (hasHeader(lines.text, inner)) skip({ start: lines.endOf(inner.start), end: inner.end });
    else if (!inner.layout) skip(inner);
    else for (const member of inner.members) visit(member.part);
  }
  visit(part);
  skip({ start: end, end });
  return found;
}
