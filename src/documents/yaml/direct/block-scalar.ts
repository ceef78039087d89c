// `|` and `>` scalars. A line of theirs is *blank* if it has only spaces, and no more than the scalar's indentation.

import { Form, type NodeId } from "../tree.js";
import * as Char from "./characters.js";
import { HAND_OVER, OUTSIDE, Token, type YAMLScanner } from "./scanner.js";

const HEADER = /[|>](?:[-+][1-9]?|[1-9][-+]?)?/y;

/** Reads a block scalar in a collection that is indented by `parent`, and moves to the next line that has a node. */
export function readBlockScalar(scanner: YAMLScanner, parent: number): NodeId {
  const { text, offset: start } = scanner;
  scanner.checkDepth(start);
  const header = readHeader(scanner);
  scanner.count(Token.Node);
  const step = Number(/\d/.exec(header)?.[0] ?? 0);
  // At the top of a document, readers disagree about what a step is counted from.
  if (step > 0 && parent === OUTSIDE) throw HAND_OVER;
  const indent = step > 0 ? parent + step : detectIndent(text, scanner.offset, parent);

  const lines: string[] = [];
  // The lines up to the last one that is not blank, and the offset after that one.
  let filled = 0;
  let end = scanner.offset;
  let lineStart = end;
  while (text.charCodeAt(lineStart) !== Char.END) {
    const first = Char.afterSpaces(text, lineStart);
    const code = text.charCodeAt(first);
    if (code === Char.END) throw HAND_OVER;
    if (code !== Char.LINE_FEED && first - lineStart < indent) break;
    const lineEnd = code === Char.LINE_FEED ? first : scanner.endOfLine(first);
    const line = text.slice(lineStart + indent, lineEnd);
    // With a step, the `yaml` package has rules of its own for a line of spaces.
    if (step > 0 && code === Char.LINE_FEED && line !== "") throw HAND_OVER;
    lines.push(line);
    lineStart = Math.min(lineEnd + 1, text.length - 1);
    if (line === "") continue;
    filled = lines.length;
    end = lineStart;
  }
  if (filled === 0 && lines.length > 0) {
    // So it has if all the lines are blank. If they are also empty, the scalar ends after the first.
    if (lineStart - end > lines.length) throw HAND_OVER;
    end++;
  }

  const keeps = header.includes("+");
  const lastLineEnd = filled === 0 || header.includes("-") ? 0 : 1;
  const lineEnds = lastLineEnd + (keeps ? lines.length - filled : 0);
  lines.length = filled;
  const isLiteral = text.charCodeAt(start) === Char.BAR;
  const node = scanner.nodes.add(isLiteral ? Form.Literal : Form.Folded, start, keeps ? lineStart : end);
  scanner.nodes.editDetails(node).text = (isLiteral ? lines.join("\n") : folded(lines)) + "\n".repeat(lineEnds);
  scanner.blankStart = end;
  scanner.skipBlankLines(text.charCodeAt(lineStart) === Char.END ? lineStart : lineStart - 1);
  return node;
}

/** Reads the indicators, and moves to the start of the next line. */
function readHeader(scanner: YAMLScanner): string {
  HEADER.lastIndex = scanner.offset;
  const [header] = HEADER.exec(scanner.text)!;
  scanner.offset += header.length;
  if (!scanner.reachesLineEnd()) throw HAND_OVER;
  scanner.offset = scanner.endOfLine(scanner.offset) + 1;
  if (scanner.offset === scanner.text.length) throw HAND_OVER;
  return header;
}

/** The indentation is that of the first line with text in it. No line of spaces above that one may be longer. */
function detectIndent(text: string, lineStart: number, parent: number): number {
  for (let longest = 0; ;) {
    const first = Char.afterSpaces(text, lineStart);
    const indent = first - lineStart;
    if (text.charCodeAt(first) !== Char.LINE_FEED) {
      if (indent < longest || (indent === 0 && parent === OUTSIDE)) throw HAND_OVER;
      return Math.max(indent, parent + 1);
    }
    longest = Math.max(longest, indent);
    lineStart = first + 1;
  }
}

/** Between two lines that both start with text, the first line end is dropped, or becomes a space if it is the only one. */
function folded(lines: readonly string[]): string {
  let result = "";
  let lineEnds = 0;
  let followsText = false;
  for (const line of lines) {
    if (line !== "") {
      const isText = !Char.isIn(Char.BLANKS, line.charCodeAt(0));
      result += (isText && followsText ? "\n".repeat(lineEnds - 1) || " " : "\n".repeat(lineEnds)) + line;
      followsText = isText;
      lineEnds = 0;
    }
    lineEnds++;
  }
  return result;
}
