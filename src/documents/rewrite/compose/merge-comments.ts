// A merge (`<<`) that can no longer stand for its entries is written out. Its comments were about those entries, so they
// pass to the first of them, its heir.

import { mergedEntries } from "../match/merge-keys.js";
import type { Pairing } from "../match/pairing.js";
import type { Part } from "../outline.js";
import type { MemberText, Placement, Syntax } from "../syntax.js";

// The text of a merge of aliases has no strings, so this finds its comments, each with the space before it.
const COMMENTS = /(?<![ \t])[ \t]*(?<!\S)#.*/g;
// A first line that is known to end outside any string, and to have no comment.
const FREE_LINE = /^[^#\n]*$|^[^"'#\n]*:(?=\n)/;

const isOfAliases = (part: Part): boolean =>
  part.kind === "alias" || (part.kind === "sequence" && part.members.every((item) => isOfAliases(item.part)));
const commentsIn = ({ body, after }: MemberText): string[] => (body + after).match(COMMENTS) ?? [];

/** Gives new members of a mapping the comments of the merges, or of the operands, that they are written for. */
export function passOnMergeComments(
  part: Part,
  pairings: readonly Pairing[],
  placements: Placement[],
  syntax: Syntax,
): void {
  // Each puts its comments on top of those that the heir has, so the last goes first.
  for (const merge of part.members.filter((member) => member.isMerge && isOfAliases(member.part)).reverse()) {
    const brought = mergedEntries(merge.part.value);
    const index = pairings.findIndex(({ key, from }) => !from && brought.has(key!));
    const heir = placements[index];
    if (!heir || heir.from) continue;

    const old = syntax.liftMember(merge, []);
    const kept = placements.find(({ from }) => from === merge);
    // A merge that only loses some operands keeps all comments but theirs. An heir from another source may have them.
    const remains = kept?.from ? commentsIn(syntax.liftMember(merge, kept.edits)) : [];
    const present = [...remains, ...heir.text.above.split("\n"), ...commentsIn(heir.text)].map((one) => one.trim());
    const lost = commentsIn(old).filter((comment) => !present.includes(comment.trim()));
    const text = withComments(heir.text, lost, part.layout === "block");
    const above = kept || text.above.includes(old.above) ? "" : old.above;
    placements[index] = { text: { ...text, above: above + text.above } };
  }
}

/** A member with further comments: a lone one at the end of its first line if that is free, and otherwise above it. */
function withComments(text: MemberText, comments: readonly string[], isBlock: boolean): MemberText {
  const line = comments.length === 1 && text.after === "" ? FREE_LINE.exec(text.body)?.[0] : undefined;
  if (line === undefined) return { ...text, above: comments.map((one) => `${one.trim()}\n`).join("") + text.above };
  const beside = comments[0].replace(/^#/, " #");
  return isBlock ? { ...text, body: line + beside + text.body.slice(line.length) } : { ...text, after: beside };
}
