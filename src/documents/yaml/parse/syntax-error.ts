import { OrderedError } from "../../../base/errors.js";
import { adviceAt, type Mistake } from "../../text/advice.js";
import { positionAt } from "../../text/position.js";
import { unclosedAt } from "./unclosed.js";

// Invisible characters, for which the parser blames something else. Each pattern ends at the character at fault.
const HIDDEN_CAUSES = [
  { pattern: /^ *\t/m, cause: "found a tab as indentation; indent with spaces" },
  { pattern: /(^ *-?|:)\u00a0/m, cause: "found a no-break space (U+00A0); replace it with an ordinary space" },
];

/** The error for a fault that the parser met at an offset. */
export function syntaxError(text: string, offset: number, problem: string): OrderedError {
  // Such a character makes its line look like more of the line before, so the parser may trip a line early.
  const lines = /multi-?line|single line|nested mappings/i.test(problem) ? /.*\n*.*/y : /.*/y;
  const start = offset > 0 ? text.lastIndexOf("\n", offset - 1) + 1 : 0;
  lines.lastIndex = start;
  const [suspect] = lines.exec(text) ?? [""];
  for (const { pattern, cause } of HIDDEN_CAUSES) {
    const found = pattern.exec(suspect);
    if (!found) continue;
    const detail = /\btab/i.test(problem) ? "" : ` (${problem})`;
    return new OrderedError("SYNTAX", cause + detail, positionAt(text, start + found.index + found[0].length - 1));
  }
  // A line that is not YAML at all may well cut a string or a collection short, and is then the thing to mend.
  const mayBeUnclosed = AFTER_UNCLOSED.test(problem) && !adviceAt(text, offset, problem, [TEMPLATE_LINE]);
  const opener = mayBeUnclosed ? unclosedAt(text, offset) : undefined;
  if (opener !== undefined) return unclosedError(text, opener, offset, problem);
  // The advice is a guess, so the parser's own words stay.
  const advice = adviceAt(text, offset, problem, YAML_MISTAKES);
  return new OrderedError("SYNTAX", advice ? `${advice} (${problem})` : problem, positionAt(text, offset));
}

/** The error for the quote or bracket at `opener`, which the parser missed the end of at `offset`. */
function unclosedError(text: string, opener: number, offset: number, problem: string): OrderedError {
  const advice = "[{".includes(text[opener]) ? CLOSE_BRACKET : CLOSE_QUOTE;
  const position = positionAt(text, opener);
  const { line } = positionAt(text, offset);
  const detail = line === position.line ? problem : `line ${line}: ${problem}`;
  return new OrderedError("SYNTAX", `${advice} (${detail})`, position);
}

// The usual mistakes in hand-written YAML. The first that matches wins, so the specific ones come first.
// `problem` matches the wording of the `yaml` package; the tests show when an upgrade changes it.

const NOT_A_KEY = /^Implicit (map )?keys need/;
const NESTED = /^Nested mappings/;
const LEFT_OVER = /^Unexpected .* at node end/;
const NO_COMMA = /^Missing , /;
// What the parser may say when it has read on past the place where a quote or a bracket should have closed.
const AFTER_UNCLOSED = /^(Missing|Flow|Unexpected|Implicit|Block collections|Invalid escape|Comments must|Plain value)/;
const AFTER_ALIAS = /^(Implicit|Missing ,|Unexpected)/;

const CLOSE_BRACKET = "add the closing bracket, or indent the lines inside the brackets further than their key";
const CLOSE_QUOTE =
  "add the closing quote; if the string has several lines, indent its other lines further than its key or dash";
const TEMPLATE_LINE: Mistake = {
  line: /^\s*(\{%|\{\{-|\{\{.*\}\}\s*$|<%)/,
  advice: "this line belongs to a template; render the template first",
};

/** What to change, for each error of the parser that has a usual cause. */
const YAML_MISTAKES: readonly Mistake[] = [
  { problem: /^Invalid escape/, advice: "write \\\\ for a backslash in double quotes, or use single quotes" },
  TEMPLATE_LINE,
  {
    problem: /^(Unexpected|Missing ,|Plain value)/,
    line: /(^|[:,[-]\s*)(\{\{|\{%)/,
    advice: "put a value that starts with a template placeholder in quotes",
  },
  { before: /\$$/, after: /^\{/, advice: "inside [ ] or { }, put a value with a placeholder in quotes" },
  // The name of an alias may hold a colon, so `*name: value` has no key. What follows decides where the parser stops.
  { problem: AFTER_ALIAS, line: /^[\s-]*\*[.*/]\S*:(\s|$)/, advice: "put a pattern that starts with * in quotes" },
  {
    problem: AFTER_ALIAS,
    line: /(^[\s-]*|[,[{]\s*)\*[^\s,[\]{}]+:(\s|$)/,
    advice: "put a space between the alias and its colon, as in *name : value",
  },
  { twoLines: /^[ -]*\*[.*/]\S*: *\n/, advice: "in the line above, put the pattern that starts with * in quotes" },
  { twoLines: /^[ -]*\*\S+:( +#.*| *)\n/, advice: "in the line above, put a space between the alias and its colon" },
  {
    problem: /^All mapping items/,
    twoLines: /^( *)(\w[^:]*: +\*\S+ *\n\1 +\w| \*\S+ *\n\1 \w)/,
    advice: "an alias takes no further keys; to add some, merge it with <<: *name on a line of its own",
  },
  { problem: LEFT_OVER, before: /<<: +\*[^\s,]+ *$/, after: /^[,*]/, advice: "merge several anchors as <<: [*a, *b]" },
  {
    problem: LEFT_OVER,
    before: /(^|\s)\*\S+ +$/,
    advice: "nothing may follow an alias; if this is text that starts with *, put it in quotes",
  },
  {
    problem: /^(Plain value cannot|(Alias|Anchor) cannot be an empty|Could not resolve tag|The \S+ tag has no suffix)/,
    advice: "put a value that starts with this character in quotes",
  },
  {
    problem: /^(Block scalar header|Not a YAML token)/,
    line: /(^|\s)[|>]/,
    advice: "start the text of a | or > block on the next line, or put the whole value in quotes",
  },
  { problem: /^Comments must be/, advice: "put a space before the #" },
  { problem: /^Flow .* end with a/, advice: CLOSE_BRACKET },
  { problem: /within flow|flow sequence pairs/, after: /^-\s*[,\]}]/, advice: "put this dash in quotes" },
  { problem: /^Block collections are not/, after: /^- /, advice: "inside [ ] or { }, write items without dashes" },
  {
    problem: /^Block collections are not/,
    advice: 'add a comma between the members, or put a value that contains ": " in quotes',
  },
  { problem: /^Block scalars with more-indented/, advice: "remove the spaces from the blank lines above this one" },
  { problem: /^The : indicator must be/, advice: 'write a long key after "? ", and its ": value" on the next line' },
  { problem: /^Unexpected , in flow/, advice: "remove this comma" },
  { problem: NO_COMMA, advice: "add a comma before this member, or put the whole value in quotes" },
  {
    problem: /^Unexpected block-seq-ind on same line/,
    advice: "start the list on the next line, or put the value in quotes",
  },
  { problem: /^Block collection cannot start on same line/, advice: "start a new line after the ---" },
  { line: /^\s*(\/\/|\/\*|;)/, advice: "start a comment with #" },
  { line: /^\s*[–—•]\s/, advice: "start a list item with an ASCII hyphen (-)" },
  {
    problem: LEFT_OVER,
    before: /["'\]}]$/,
    after: /^[,;]\s*$/,
    advice: "remove the separator at the end of this line",
  },
  {
    problem: LEFT_OVER,
    before: /'\s*$/,
    advice: "put the whole value in one pair of quotes, and write '' for a quote inside it",
  },
  {
    problem: LEFT_OVER,
    before: /"\s*$/,
    advice: 'put the whole value in one pair of quotes, and write \\" for a quote inside it',
  },
  { problem: LEFT_OVER, before: /[\]}]\s*$/, advice: "put a value that starts with a bracket in quotes" },
  { problem: /^Unexpected flow-(seq|map)-end/, advice: "remove this bracket, or put the value in quotes" },
  { problem: /^An alias node must not/, advice: "remove the anchor or tag before this alias" },
  { problem: NESTED, after: /^\?/, advice: "put a value that starts with a question mark in quotes" },
  { problem: NESTED, after: /^[‘“„]/, advice: "replace the typographic quotes with straight ones" },
  {
    problem: NESTED,
    after: /:(\s|$)/,
    advice: 'put a value that contains ": " in quotes, or start the nested mapping on a new line',
  },
  {
    problem: NESTED,
    advice: "the next key is indented as if it continued this value; align it with this key, or remove this value",
  },
  {
    problem: NOT_A_KEY,
    before: /^\s*$/,
    after: /^-(\s|$)/,
    advice: "a list item cannot be at the same level as keys; indent it under a key that has no other value",
  },
  { line: /^\s*-[^\s-]/, before: /^\s*$/, advice: "put a space after the dash" },
  { problem: NOT_A_KEY, before: /:\s+$/, advice: "add a comma after this value" },
  { problem: NOT_A_KEY, after: /^[^:]*：/, advice: "replace the full-width colon with an ASCII colon and a space" },
  { problem: NOT_A_KEY, after: /^[\w.-]+\s*=/, advice: "write key: value, with a colon in place of the equals sign" },
  { problem: NOT_A_KEY, after: /^([\w.-]+|<<):(?!\/\/)\S/, advice: "put a space after the colon" },
  { problem: NOT_A_KEY, after: /^(--|-{4,})\s*$/, advice: "separate documents with exactly three dashes" },
  { problem: NOT_A_KEY, advice: "add a colon after this key; if the line continues a value, indent it further" },
  {
    problem: /^(All \w+ items must start|Sequence item without|A block sequence may not|Unexpected .* at node end)/,
    before: /^\s*$/,
    advice: "indent this line like the others at its level, which must be all keys or all list items",
  },
];
