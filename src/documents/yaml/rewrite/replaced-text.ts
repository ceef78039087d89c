// When a value changes its form, as from a scalar to a mapping, everything after its colon or dash is written again.
// This file finds that span, and rescues the comments in it that belong to no member of the old value.

import type { BlockLayout } from "../../rewrite/layout/block-layout.js";
import { type Lines, outdentAll } from "../../rewrite/lines.js";
import type { Span } from "../../rewrite/outline.js";
import type { YAMLPart } from "./outline.js";
import { isBlockScalar, isFlow, marginOf } from "./scalar-writer.js";

/** Comments that need a new place. */
export interface RescuedComments {
  /** The one for the first line, with the space before it. */
  readonly beside: string;
  /** The others, as if their member stood at the left margin. */
  readonly lines: readonly string[];
}

/** What new text has. */
export const NO_COMMENTS: RescuedComments = { beside: "", lines: [] };

/** What follows the header of a block scalar on its line. */
export function headerComment(lines: Lines, { start }: YAMLPart): string {
  return lines.text.slice(start, lines.endOf(start)).replace(/^\S+/, "");
}

/** The span that a part takes up, and its comments. `withGaps` adds those that stand between its members. */
export function replacedText(
  lines: Lines,
  blocks: BlockLayout,
  part: YAMLPart,
  withGaps: boolean,
): { span: Span; comments: RescuedComments } {
  const { text } = lines;
  const owner = part.owner!;
  const extent = part.layout === "block" ? blocks.extentOf(part) : undefined;
  const inFlow = isFlow(owner.parent.layout);
  const contentStart = extent?.start ?? part.start;
  const start = Math.min(part.head, contentStart);
  const inlineEnd = inFlow ? part.end : lines.endOf(part.end);
  const end = extent ? extent.end - 1 : inlineEnd;

  // Comments can stand before the content, after it on its line, and between its members.
  const [first, ...rest] = withoutProperties(text, part, { start, end: contentStart }).split("\n");
  let last = "";
  if (!extent) last = isBlockScalar(part) ? headerComment(lines, part) : text.slice(part.end, end);
  const gaps = extent && withGaps ? [...blocks.gapsOf(part), blocks.tailOf(part)] : [];

  const isComment = (line: string): boolean => line.includes("#");
  // Spaces at the end of a key's line stay if that line does.
  const trailingSpaces = extent && !withGaps && rest.length > 0 ? first : "";
  const [beside = trailingSpaces, ...displaced] = [first, last].filter(isComment);
  const others = [...rest, ...gaps.flatMap((gap) => gap.split("\n")), ...displaced]
    .filter(isComment)
    .map((line) => outdentAll(line, marginOf(lines, owner)));
  // In a flow collection a comma or a bracket may follow, and must not end up in a comment.
  if (inFlow && (beside || others.length > 0)) others.push(" ");
  return { span: { start, end }, comments: { beside, lines: others } };
}

/** The text of a span, less a part's anchor and tag and the spaces before them. */
function withoutProperties(text: string, { properties }: YAMLPart, { start, end }: Span): string {
  let result = "";
  for (const property of properties) {
    result += text.slice(start, property.start).replace(/(?<![ \t])[ \t]+$/, "");
    start = property.end;
  }
  return result + text.slice(start, end);
}
