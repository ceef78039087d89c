// Not every comment directly above an entry is about it. These rules tell, mostly from the wording, which ones must stay
// when the entry moves or goes. Each takes comments as they are written, with their marks.

import type { Member } from "../outline.js";
import { shapeOf, sizeOf } from "../values.js";
import { commentText } from "./text.js";

// Commented-out content starts with a dash, a quoted key, a closing bracket or extra indentation.
const COMMENTED_OUT = /^(-( |$)|("[^"]*"|'[^']*')\s*:|[\]}]|\s+\S)/;
// An entry with no value or a short one, such as `cpu: 100m`, unless its key is a label of prose.
const ENTRY = /^#* *(?![A-Z][a-z]+:|TODO|FIXME|NOTE|ref:|see:)([\w./-]+):( +["'[{].*| +[^\s=]+( +#.*)?)? *$/;
// With its comma, a commented-out JSON member cannot be prose, wherever in a block it stands.
const WHOLE_MEMBER = /^"[^"]*"\s*:.*,\s*(\/[/*].*)?$/;
// A banner starts or ends with a rule: three or more of one punctuation mark, or two at both ends.
const RULE = /^(#|\/[/*])?\s*([-=*#~_+/─━═])\2\2|([-=*#~_+─━═])\3\3\s*(#+|\*?\/+)?\s*$/;
const SHORT_RULES = /^(#|\/[/*])?\s*([-=*#~])\2 .* \2\2\s*(\*\/)?$/;
// An instruction to a tool, such as `renovate: datasource=npm`.
const DIRECTIVE = /^(?!vim?:)[a-z][\w-]*: /;
const SCHEMA_LINE = /^\s*yaml-language-server\b/;
const ABOUT_THE_FILE = /^!|^cloud-config|^vim?:|-\*-|copyright|licen[cs]e|generated|do not edit|this file/i;
// Lines that a program looks for at the top of a file. The first group must be written with no space after the `#`.
const MAGIC_LINE =
  /^#(! ?\/|%\w|@data\/|cloud-\w|# template:)|^(?:#|\/\/)\s*(yaml-language-server|\$schema|yamllint disable-file|@package|SPDX-[\w-]+|vim?:|-\*-)/;

/** Which kind of magic line a comment is, such as `#cloud-config`, a shebang or a schema's address, if it is one. */
export function magicKindOf(comment: string): string | undefined {
  const match = MAGIC_LINE.exec(comment);
  return match?.[1] ?? match?.[2];
}

/** Whether a comment looks like switched-off data. */
function isCommentedOut(comment: string): boolean {
  return !comment.startsWith("/*") && COMMENTED_OUT.test(commentText(comment));
}

/**
 * How many of the comments directly below a member are its commented-out content. `isSetApart` says that they are not
 * directly above another member too.
 */
export function countContent(comments: readonly string[], member: Member, isSetApart: boolean): number {
  const countWhile = (test: (comment: string) => boolean): number => {
    const end = comments.findIndex((comment) => !test(comment));
    return end < 0 ? comments.length : end;
  };
  if (!awaitsContent(member)) return countWhile(isCommentedOut);

  // Below an empty entry, a bare `key: value` is an example too, unless it is about the next entry.
  const nextKey = member.parent.members[member.index + 1]?.key;
  const isExample = (comment: string): boolean => {
    const key = ENTRY.exec(commentText(comment))?.[1];
    return isCommentedOut(comment) || (key !== undefined && key !== nextKey && !magicKindOf(comment));
  };
  // If it cannot be about the next entry, so is the prose around an example.
  const block = isSetApart ? countWhile((comment) => !isBanner(comment) && !magicKindOf(comment)) : 0;
  return Math.max(countWhile(isExample), comments.slice(0, block).some(isExample) ? block : 0);
}

/** Whether a member is an entry of a block with `{}`, `[]`, null or the empty string as its value. */
function awaitsContent({ parent, key, part: { value } }: Member): boolean {
  const isEmpty = value === null || value === "" || (shapeOf(value) !== "scalar" && sizeOf(value) === 0);
  return isEmpty && key !== undefined && parent.layout === "block";
}

const isBanner = (comment: string): boolean => RULE.test(comment) || SHORT_RULES.test(comment);

/** How many comments at the top of a block are not its entry's: switched-off data, and all down to the last banner. */
export function countShared(comments: readonly string[]): number {
  const endsShared = (comment: string): boolean => {
    const text = commentText(comment);
    return isBanner(comment) || WHOLE_MEMBER.test(text) || SCHEMA_LINE.test(text);
  };
  let count = comments.findLastIndex(endsShared) + 1;
  while (count < comments.length && isCommentedOut(comments[count])) count++;
  return count;
}

/**
 * How many of the comments that open a document are its header. `others` says which other entries have comments. If
 * all have, so has the first, unless the words are about the file. Otherwise only directives at the end are the
 * entry's, and one on the very first line only if some other entry has a comment.
 */
export function countHeader(comments: readonly string[], others: readonly boolean[]): number {
  const texts = comments.map(commentText);
  const allHaveComments = others.length > 0 && !others.includes(false);
  if (allHaveComments && !texts.some((text) => ABOUT_THE_FILE.test(text))) return 0;
  const count = texts.findLastIndex((text) => !DIRECTIVE.test(text)) + 1;
  return count === 0 && !others.includes(true) ? texts.length : count;
}
