// The last check of a merge. Whose comment is whose is a matter of judgement, and a few, such as `[1, /* two */ 2]`, have
// no place in `notes.ts`. But a result can be seen to have each comment as often as the changes of the sides imply.

import { commentText } from "../rewrite/comments/text.js";
import { hasHeader, type Part, type Span } from "../rewrite/outline.js";
import type { TextConflict } from "./decisions.js";
import { type Entries, type Entry, NAMES, three } from "./entries.js";
import { endOf, placesOf } from "./notes.js";
import type { Version } from "./version.js";

/** A conflict for each comment that a result has too often or too seldom, but for those of the `disputed` entries. */
export function miscountedComments(result: Version, { versions }: Entries, disputed: readonly Entry[]): TextConflict[] {
  if (!result.comments) return [];
  const countIn = (version: Version): Map<string, number> => {
    const counts = new Map<string, number>();
    for (const text of commentsIn(version, version.outline.root, { start: 0, end: version.lines.text.length }))
      counts.set(text, (counts.get(text) ?? 0) + 1);
    return counts;
  };
  const counts = { ...three((name) => countIn(versions[name])), result: countIn(result) };
  const texts = new Set(Object.values(counts).flatMap((count) => [...count.keys()]));
  for (const name of NAMES) {
    const version = versions[name];
    for (const part of new Set(disputed.flatMap((entry) => (entry[name] ? version.partOf(entry[name]) : [])))) {
      const { above, aboveValue, footer } = placesOf(version, part);
      const start = (above ?? aboveValue ?? part.owner ?? part).start;
      for (const text of commentsIn(version, part, { start, end: footer?.end ?? endOf(version, part) }))
        texts.delete(text);
    }
  }

  return [...texts].flatMap((text): TextConflict[] => {
    const [base, mine, theirs, found] = Object.values(counts).map((count) => count.get(text) ?? 0);
    const [my, their] = [mine - base, theirs - base];
    // Two changes in one direction may be the same change.
    const overlap = my * their > 0 ? Math.sign(my) * Math.min(Math.abs(my), Math.abs(their)) : 0;
    if ((found - (base + my + their)) * (found - (base + my + their - overlap)) <= 0) return [];
    const sides = {
      ...(base > 0 && { base: text }),
      ...(mine > 0 && { mine: text, mineText: text }),
      ...(theirs > 0 && { theirs: text, theirsText: text }),
    };
    return [{ kind: "value", path: [], isComment: true, ...sides }];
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
