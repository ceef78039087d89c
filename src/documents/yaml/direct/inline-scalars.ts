// Plain and quoted scalars. `parent` is always the indentation of the block collection around them, which their later
// lines must exceed. `marks` is the set of characters that end a plain scalar because it is between brackets.

import { Form, type NodeId } from "../tree.js";
import * as Char from "./characters.js";
import { readAlias } from "./properties.js";
import { HAND_OVER, Token, type YAMLScanner } from "./scanner.js";

// Single spaces are left out, because they are many and stay as they are.
const WHITE_SPACE = /[ \t\n]{2,}|\n/g;
const ESCAPE_OR_WHITE_SPACE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|\n[ \t]*|[^])|[ \t\n]{2,}|\n/g;
const MAX_CODE_POINT = 0x10ffff;

const ESCAPES: Record<string, string | undefined> = {
  "0": "\0",
  a: "\x07",
  b: "\b",
  t: "\t",
  n: "\n",
  v: "\v",
  f: "\f",
  r: "\r",
  e: "\x1b",
  N: "\x85",
  _: "\xa0",
  L: "\u2028",
  P: "\u2029",
  "\n": "",
  "\t": "\t",
  " ": " ",
  '"': '"',
  "/": "/",
  "\\": "\\",
};

/** Reads what can be a key as well as a value: an alias, a quoted scalar, or the first line of a plain one. */
export function readInline(scanner: YAMLScanner, parent: number, marks: number): NodeId {
  const code = scanner.peek();
  if (Char.isIn(Char.INDICATORS | Char.BLANKS, code)) {
    if (code === Char.DOUBLE_QUOTE || code === Char.SINGLE_QUOTE) return readQuoted(scanner, parent, code);
    if (code === Char.ASTERISK) return readAlias(scanner);
    const mayStartText = code === Char.DASH || code === Char.QUESTION_MARK || code === Char.COLON;
    if (!mayStartText || Char.isIn(Char.BLANKS | marks, scanner.text.charCodeAt(scanner.offset + 1))) throw HAND_OVER;
  }
  return readPlain(scanner, marks);
}

function readPlain(scanner: YAMLScanner, marks: number): NodeId {
  const { text, offset: start } = scanner;
  scanner.count(Token.Node);
  scanner.offset = beforeBlanks(text, plainStop(text, start, marks));
  return scanner.nodes.add(Form.Plain, start, scanner.offset);
}

/** If a node is a plain scalar with further lines, reads those, moves to its new end, and gives `true`. */
export function continuePlain(scanner: YAMLScanner, node: NodeId, parent: number, marks: number): boolean {
  const { text, nodes } = scanner;
  if (nodes.formOf(node) !== Form.Plain) return false;
  const firstStop = plainStop(text, nodes.endOf(node), marks);
  let stop = firstStop;
  while (text.charCodeAt(stop) === Char.LINE_FEED) {
    const next = continuation(scanner, stop, parent);
    const nextStop = next < 0 ? next : plainStop(text, next, marks);
    if (nextStop === next) break;
    scanner.lineStart = text.lastIndexOf("\n", next) + 1;
    stop = nextStop;
  }
  if (stop === firstStop) return false;
  nodes.setEnd(node, (scanner.offset = beforeBlanks(text, stop)));
  nodes.editDetails(node).text = text.slice(nodes.startOf(node), scanner.offset).replace(WHITE_SPACE, folded);
  return true;
}

function beforeBlanks(text: string, offset: number): number {
  while (Char.isIn(Char.BLANKS, text.charCodeAt(offset - 1))) offset--;
  return offset;
}

/** Plain text stops at the end of its line, at a `#` after white space, at a `:` before it, and at any of the `marks`. */
function plainStop(text: string, offset: number, marks: number): number {
  for (; ; offset++) {
    offset = Char.find(Char.PLAIN_STOPS | marks, text, offset);
    const code = text.charCodeAt(offset);
    if (code === Char.COLON) {
      if (Char.isIn(Char.BLANKS | marks, text.charCodeAt(offset + 1))) return offset;
    } else if (code !== Char.HASH || Char.isIn(Char.BLANKS, text.charCodeAt(offset - 1))) {
      return offset;
    }
  }
}

/** The offset of the first text after a line end, or -1 if its line cannot belong to the scalar. */
function continuation(scanner: YAMLScanner, lineEnd: number, parent: number): number {
  const { text } = scanner;
  let offset = Char.afterSpaces(text, lineEnd + 1);
  while (text.charCodeAt(offset) === Char.LINE_FEED) offset = Char.afterSpaces(text, (lineEnd = offset) + 1);
  const indent = offset - lineEnd - 1;
  if (indent <= parent || (indent === 0 && scanner.isMarkerAt(offset))) return -1;
  if (text.charCodeAt(offset) === Char.TAB) throw HAND_OVER;
  return offset;
}

function readQuoted(scanner: YAMLScanner, parent: number, quote: number): NodeId {
  const { text, offset: start } = scanner;
  const isDouble = quote === Char.DOUBLE_QUOTE;
  scanner.count(Token.Node);
  let isVerbatim = true;
  let offset = start + 1;
  for (;;) {
    offset = Char.find(Char.QUOTED_STOPS, text, offset);
    const code = text.charCodeAt(offset);
    if (code === Char.END) throw HAND_OVER;
    const next = text.charCodeAt(offset + 1);
    if (code === Char.LINE_FEED) {
      offset = continuation(scanner, offset, parent);
      if (offset < 0) throw HAND_OVER;
      scanner.lineStart = text.lastIndexOf("\n", offset) + 1;
      isVerbatim = false;
    } else if (isDouble ? code === Char.BACKSLASH : code === quote && next === quote) {
      // An escaped line end is still the end of a line.
      offset += next === Char.LINE_FEED || next === Char.END ? 1 : 2;
      isVerbatim = false;
    } else if (code === quote) {
      break;
    } else {
      offset++;
    }
  }
  scanner.offset = offset + 1;
  const node = scanner.nodes.add(isDouble ? Form.DoubleQuoted : Form.SingleQuoted, start, scanner.offset);
  if (isVerbatim) return node;
  const content = text.slice(start + 1, offset);
  scanner.nodes.editDetails(node).text = isDouble
    ? content.replace(ESCAPE_OR_WHITE_SPACE, unescaped)
    : content.replace(WHITE_SPACE, folded).replaceAll("''", "'");
  return node;
}

/** White space with one line end in it reads as a space, and each further line end reads as itself. */
function folded(space: string): string {
  let lineEnds = 0;
  for (let i = 0; i < space.length; i++) if (space.charCodeAt(i) === Char.LINE_FEED) lineEnds++;
  return lineEnds === 0 ? space : lineEnds === 1 ? " " : "\n".repeat(lineEnds - 1);
}

function unescaped(match: string): string {
  if (match.charCodeAt(0) !== Char.BACKSLASH) return folded(match);
  const known = ESCAPES[match[1]];
  if (known !== undefined) return known;
  const codePoint = parseInt(match.slice(2), 16);
  if (!(codePoint <= MAX_CODE_POINT)) throw HAND_OVER;
  return String.fromCodePoint(codePoint);
}
