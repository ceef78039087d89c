// Values in block style, where indentation gives the structure. `parent` is the indentation of the collection that a
// value is in. Each function here leaves the scanner on the first line after its value that has a node or a marker.

import { LONGEST_KEY } from "../scalars.js";
import { Form, type Indicator, type NodeId, NOWHERE, type Properties } from "../tree.js";
import { readBlockScalar } from "./block-scalar.js";
import * as Char from "./characters.js";
import { opensFlow, readFlow } from "./flow.js";
import { continuePlain, readInline } from "./inline-scalars.js";
import { readProperties, withProperties } from "./properties.js";
import { HAND_OVER, Token, type YAMLScanner } from "./scanner.js";

/** Reads the value that follows an indicator, on its line or below it. */
export function readValue(scanner: YAMLScanner, parent: number, indicator: Indicator): NodeId {
  // A block collection starts its own line, or follows a dash.
  let mayBeCollection = indicator === "dash" || indicator === "nothing";
  let followsOuterComment = false;
  // Properties on an earlier line belong to the value. Those beside a key belong to that key.
  let above: Properties | undefined;
  let start = (scanner.offset = Char.afterSpaces(scanner.text, scanner.offset));
  if (scanner.peek() === Char.TAB) {
    if (indicator !== "colon") throw HAND_OVER;
    scanner.skipSpace();
  }
  let beside = readProperties(scanner);

  while (scanner.reachesLineEnd()) {
    above = either(above, beside);
    const { offset } = scanner;
    scanner.nextLine();
    // A sequence may stand at the indentation of its key.
    const isInside =
      scanner.indent > parent || (scanner.indent === parent && indicator === "colon" && scanner.isAt(Char.DASH));
    if (!isInside) return withProperties(scanner, scanner.nodes.add(Form.Plain, offset, offset), above);
    mayBeCollection = true;
    followsOuterComment ||= scanner.commentIndent <= parent;
    start = scanner.offset;
    beside = readProperties(scanner);
  }

  const column = start - scanner.lineStart;
  if (scanner.isAt(Char.DASH)) {
    if (!mayBeCollection || beside) throw HAND_OVER;
    return readSequence(scanner, column, above);
  }
  const { offset } = scanner;
  const code = scanner.peek();
  const isBlockScalar = code === Char.BAR || code === Char.GREATER_THAN;
  let inline: NodeId | undefined;
  if (!isBlockScalar && !opensFlow(code)) {
    inline = readInline(scanner, parent, Char.NONE);
    if (mayBeCollection && reachesColon(scanner)) return readMapping(scanner, column, above, inline, beside);
  }

  // After such a comment, the `yaml` package lets the later lines of a value be indented as little as the comment.
  if (followsOuterComment) throw HAND_OVER;
  const properties = either(above, beside);
  if (isBlockScalar) return withProperties(scanner, readBlockScalar(scanner, parent), properties);
  const node =
    inline === undefined ? readFlow(scanner, parent, properties, true) : withProperties(scanner, inline, properties);
  scanner.checkDepth(offset);
  scanner.nextLine();
  // Few scalars go on, so looking ahead from each would only read most indentation twice.
  if (scanner.indent > parent && continuePlain(scanner, node, parent, Char.NONE)) scanner.nextLine();
  return node;
}

/** The properties of a node must stand on one line. */
function either(above: Properties | undefined, beside: Properties | undefined): Properties | undefined {
  if (above && beside) throw HAND_OVER;
  return above ?? beside;
}

function readSequence(scanner: YAMLScanner, column: number, properties: Properties | undefined): NodeId {
  const node = withProperties(scanner, scanner.nodes.add(Form.BlockSequence, scanner.offset, NOWHERE), properties);
  scanner.count(Token.Dash);
  scanner.checkDepth(scanner.offset);
  const opened = scanner.open();
  for (;;) {
    scanner.offset++;
    scanner.add(readValue(scanner, column, "dash"));
    if (scanner.indent !== column || !scanner.isAt(Char.DASH)) break;
    scanner.count(Token.Dash);
  }
  scanner.close(node, opened);
  return node;
}

/** Reads a mapping from the colon after its first key. */
function readMapping(
  scanner: YAMLScanner,
  column: number,
  properties: Properties | undefined,
  key: NodeId,
  keyProperties: Properties | undefined,
): NodeId {
  const { nodes } = scanner;
  // The alias was looked up before this mapping's own anchor was known.
  if (properties && nodes.formOf(key) === Form.Alias) throw HAND_OVER;
  const node = withProperties(scanner, nodes.add(Form.BlockMapping, nodes.startOf(key), NOWHERE), properties);
  scanner.checkDepth(nodes.startOf(key));
  const opened = scanner.open();
  for (;;) {
    // A key has one line and a limited length, in which the `yaml` package may count the white space before it.
    if (scanner.lineStart > nodes.startOf(key) || scanner.offset - scanner.blankStart > LONGEST_KEY) throw HAND_OVER;
    scanner.add(withProperties(scanner, key, keyProperties));
    scanner.count(Token.Colon);
    scanner.offset++;
    scanner.add(readValue(scanner, column, "colon"));
    if (scanner.indent !== column) break;
    keyProperties = readProperties(scanner);
    key = readInline(scanner, column, Char.NONE);
    if (!reachesColon(scanner)) throw HAND_OVER;
  }
  scanner.close(node, opened);
  return node;
}

function reachesColon(scanner: YAMLScanner): boolean {
  scanner.skipSpace();
  return scanner.isAt(Char.COLON);
}
