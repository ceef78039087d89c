// Collections between brackets. `parent` is always the indentation of the block collection around them.

import { LONGEST_KEY } from "../scalars.js";
import { NO_NODE, Form, type NodeId, NOWHERE, type Properties } from "../tree.js";
import * as Char from "./characters.js";
import { continuePlain, readInline } from "./inline-scalars.js";
import { readProperties, withProperties } from "./properties.js";
import { HAND_OVER, OUTSIDE, Token, type YAMLScanner } from "./scanner.js";

/** Whether a character opens a flow collection. */
export function opensFlow(code: number): boolean {
  return code === Char.OPEN_BRACKET || code === Char.OPEN_BRACE;
}

/** Reads a flow collection. The outermost one may close at the indentation of its parent, as JSON does. */
export function readFlow(
  scanner: YAMLScanner,
  parent: number,
  properties: Properties | undefined,
  isOutermost: boolean,
): NodeId {
  const isMapping = scanner.peek() === Char.OPEN_BRACE;
  const closer = isMapping ? Char.CLOSE_BRACE : Char.CLOSE_BRACKET;
  const node = scanner.nodes.add(isMapping ? Form.FlowMapping : Form.FlowSequence, scanner.offset, NOWHERE);
  withProperties(scanner, node, properties);
  scanner.count(Token.Node);
  scanner.checkDepth(scanner.offset++);
  const opened = scanner.open();
  const outerCloser = isOutermost ? closer : undefined;

  while (skipSeparation(scanner, parent, outerCloser) !== closer) {
    readMember(scanner, parent, isMapping);
    const memberLine = scanner.lineStart;
    const code = skipSeparation(scanner, parent, outerCloser);
    // The `yaml` package takes a comment at the margin for one that touches the member before it.
    if (scanner.lineStart > memberLine && scanner.commentIndent === 0) throw HAND_OVER;
    if (code === closer) break;
    if (code !== Char.COMMA) throw HAND_OVER;
    scanner.count(Token.Comma);
    scanner.offset++;
  }
  scanner.close(node, opened);
  scanner.nodes.setEnd(node, ++scanner.offset);
  return node;
}

function readMember(scanner: YAMLScanner, parent: number, inMapping: boolean): void {
  const { nodes, offset: start } = scanner;
  const first = readNode(scanner, parent);
  if (scanner.skipSpace() !== Char.COLON) {
    scanner.add(first);
    if (inMapping) scanner.add(NO_NODE);
    return;
  }
  if (!nodes.isScalar(first) || scanner.lineStart > start || scanner.offset - start > LONGEST_KEY) throw HAND_OVER;
  scanner.count(Token.Colon);
  scanner.offset++;
  skipSeparation(scanner, parent, undefined);
  const value = readNode(scanner, parent);
  if (nodes.startOf(value) < nodes.endOf(value)) scanner.checkDepth(nodes.startOf(value));
  if (inMapping) {
    scanner.add(first);
    scanner.add(value);
  } else {
    // The pair in `[a: 1]` is a mapping with no braces.
    const pair = nodes.add(Form.FlowMapping, nodes.startOf(first), nodes.endOf(value));
    nodes.setItems(pair, [first, value], 0, 2);
    scanner.add(pair);
  }
}

function readNode(scanner: YAMLScanner, parent: number): NodeId {
  const properties = readProperties(scanner);
  const code = scanner.peek();
  if (opensFlow(code)) return readFlow(scanner, parent, properties, false);
  if (properties && code === Char.CLOSE_BRACKET) {
    return withProperties(scanner, scanner.nodes.add(Form.Plain, scanner.offset, scanner.offset), properties);
  }
  const node = readInline(scanner, parent, Char.FLOW_MARKS);
  continuePlain(scanner, node, parent, Char.FLOW_MARKS);
  return withProperties(scanner, node, properties);
}

/** Moves over white space and comments, and gives the next character. A new line must be indented past `parent`. */
function skipSeparation(scanner: YAMLScanner, parent: number, outerCloser: number | undefined): number {
  if (!scanner.reachesLineEnd()) return scanner.peek();
  scanner.nextLine();
  const code = scanner.peek();
  if (scanner.indent === OUTSIDE || scanner.indent < (code === outerCloser ? parent : parent + 1)) throw HAND_OVER;
  return code;
}
