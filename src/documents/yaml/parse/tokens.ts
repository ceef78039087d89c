// Feeds the `yaml` package's parser, and checks the limits between one token and the next.

import { CST, Lexer, Parser } from "yaml";
import { positionAt } from "../../text/position.js";
import { exceeded, type Limits } from "../limits.js";

// Each of these tokens is a node of its own.
const NODE_TOKENS = [
  "scalar",
  "single-quoted-scalar",
  "double-quoted-scalar",
  "alias",
  "flow-map-start",
  "flow-seq-start",
];
// No node has more than one of each of these, and an empty node has no token but them.
const MARK_TOKENS = [
  "seq-item-ind",
  "explicit-key-ind",
  "map-value-ind",
  "comma",
  "anchor",
  "tag",
  "doc-start",
  "doc-end",
  "directive-line",
];
const TALLIES = new Map<string | null, number>([
  ...NODE_TOKENS.map((type) => [type, 0] as const),
  ...MARK_TOKENS.map((type, i) => [type, i + 1] as const),
]);

// Besides the open collections, the parser's stack holds the document and the current scalar.
const STACK_EXTRA = 2;

// The parser treats any run of two or more blank lines alike.
const BLANK_LINES_KEPT = 2;

/** The trees of tokens for the documents and directives in a text. */
export function* tokensOf(text: string, limits: Limits): Generator<CST.Token> {
  const parser = new Parser();
  // A text has no more tokens than characters, so a short text cannot exceed maxNodes here.
  const all = new Lexer().lex(text);
  const lexemes = text.length < limits.maxNodes ? all : tallied(squeezed(all), text, limits);
  for (const lexeme of lexemes) {
    const { offset } = parser;
    for (const token of parser.next(lexeme)) yield token;
    if (parser.stack.length > limits.maxDepth + STACK_EXTRA)
      throw exceeded("maxDepth", limits, positionAt(text, offset));
  }
  yield* parser.end();
}

/** Passes lexemes on, and throws once there are certainly too many nodes. `Measure` does the exact count later. */
function* tallied(lexemes: Iterable<string>, text: string, limits: Limits): Generator<string> {
  const tallies = new Array<number>(MARK_TOKENS.length + 1).fill(0);
  let offset = 0;
  let isScalarText = false;
  for (const lexeme of lexemes) {
    const tally = isScalarText ? undefined : TALLIES.get(CST.tokenType(lexeme));
    if (tally !== undefined && ++tallies[tally] > limits.maxNodes)
      throw exceeded("maxNodes", limits, positionAt(text, offset));
    isScalarText = lexeme === CST.SCALAR;
    offset += lengthInText(lexeme);
    yield lexeme;
  }
}

/** The lexer adds control characters of its own, which are not in the text. */
export function lengthInText(lexeme: string): number {
  return lexeme === CST.SCALAR || lexeme === CST.DOCUMENT || lexeme === CST.FLOW_END ? 0 : lexeme.length;
}

/** Turns the end of each long run of blank and comment lines into one blank line of the same length. */
function* squeezed(lexemes: Iterable<string>): Generator<string> {
  let lineEnds = 0;
  let squeezedLength = 0;
  let currentLine: string[] = [];
  function* release(): Generator<string> {
    if (squeezedLength > 1) yield " ".repeat(squeezedLength - 1);
    if (squeezedLength > 0) yield "\n";
    yield* currentLine;
    [squeezedLength, currentLine] = [0, []];
  }

  let isScalarText = false;
  for (const lexeme of lexemes) {
    const isBlank: boolean = !isScalarText && /^[ \t#\n]/.test(lexeme);
    isScalarText = lexeme === CST.SCALAR;
    if (isBlank && lineEnds > BLANK_LINES_KEPT) {
      currentLine.push(lexeme);
      if (lexeme === "\n") for (const part of currentLine.splice(0)) squeezedLength += part.length;
      continue;
    }
    if (lineEnds > BLANK_LINES_KEPT) yield* release();
    lineEnds = isBlank ? lineEnds + Number(lexeme === "\n") : 0;
    yield lexeme;
  }
  yield* release();
}
