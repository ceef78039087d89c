// A separator is all the text between two members of a bracketed collection, or between a member and a bracket:
//
//     "a": 1, // about a        the tail, which belongs to the member before it
//                               the gap (see `spacing.ts`)
//     // about b                above, which belongs to the member after it,
//     /* more */ "b": 2         as does the lead, which follows the margin

import { matchAt } from "../lines.js";

/** The pieces of a separator. None holds the comma, except the margin of a style that opens lines with it. */
export interface Separator {
  readonly beforeComma: string;
  readonly afterComma: string;
  readonly hasComma: boolean;
  /** Whether a line ends after the tail. If not, there is no gap and nothing above. */
  readonly breaks: boolean;
  readonly gap: string;
  readonly above: string;
  readonly margin: string;
  readonly lead: string;
}

const SPACE_OR_MARK = /[ \t]+|[^]/y;
const isComment = (token: string): boolean => /^[^\s,]/.test(token);
const withoutComma = (tokens: readonly string[]): string => tokens.filter((token) => token !== ",").join("");

/** Takes a separator apart. `comment` is a sticky pattern for one comment. */
export function readSeparator(text: string, comment: RegExp, isFirst: boolean): Separator {
  // The tokens of each line. The pieces are cut from both ends, and what is left is the gap.
  const rows: string[][] = [[]];
  for (let offset = 0; offset < text.length;) {
    const token = matchAt(comment, text, offset) || matchAt(SPACE_OR_MARK, text, offset);
    if (token === "\n") rows.push([]);
    else rows.at(-1)!.push(token);
    offset += token.length;
  }
  const hasComma = rows.some((row) => row.includes(","));
  const breaks = rows.length > 1;
  const tail = rows.shift()!;
  const comma = tail.indexOf(",");
  // Within one line, a comment belongs to the member on its side of the comma.
  const tailEnd = comma >= 0 || isFirst ? comma + 1 : tail.findLastIndex(isComment) + 1;
  const last = rows.pop() ?? tail.splice(tailEnd);
  const lead = last.some(isComment) ? last.splice(last.findIndex(isComment)) : [];
  const above = rows.splice(rows.findLastIndex((row) => !row.some(isComment)) + 1);
  const linesOf = (lines: string[][]): string => lines.map((row) => `${withoutComma(row)}\n`).join("");
  return {
    beforeComma: tail.slice(0, Math.max(comma, 0)).join(""),
    afterComma: tail.slice(comma + 1).join(""),
    hasComma,
    breaks,
    gap: linesOf(rows),
    above: linesOf(above),
    margin: last.join(""),
    lead: withoutComma(lead),
  };
}
