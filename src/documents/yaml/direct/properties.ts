// Anchors, tags and aliases.

import { Form, type NodeId, type Properties } from "../tree.js";
import * as Char from "./characters.js";
import { HAND_OVER, Token, type YAMLScanner } from "./scanner.js";

// A tag such as `!Ref` or `!!str`, which is its own short form. Any other has an escape, a URI or a `%TAG` to resolve.
const SIMPLE_TAG = /^!!?[\w\-#;/?:@&=+$.~*'()]+$/;

/** Reads the anchor and the tag that stand next on the line, if there are any, and the spaces after them. */
export function readProperties(scanner: YAMLScanner): Properties | undefined {
  let properties: Properties | undefined;
  for (let code = scanner.peek(); code === Char.AMPERSAND || code === Char.EXCLAMATION_MARK; code = scanner.peek()) {
    properties ??= { tag: undefined, anchor: undefined };
    if (code === Char.AMPERSAND) {
      if (properties.anchor) throw HAND_OVER;
      properties.anchor = readWord(scanner, Token.Anchor).slice(1);
    } else {
      if (properties.tag) throw HAND_OVER;
      properties.tag = readWord(scanner, Token.Tag);
      if (!SIMPLE_TAG.test(properties.tag)) throw HAND_OVER;
    }
    if (!Char.isIn(Char.BLANKS, scanner.peek())) throw HAND_OVER;
    scanner.skipSpace();
  }
  return properties;
}

/** Gives a node its properties. A collection must get them before its items are read, since those may name it. */
export function withProperties(scanner: YAMLScanner, node: NodeId, properties: Properties | undefined): NodeId {
  if (!properties) return node;
  if (scanner.nodes.formOf(node) === Form.Alias) throw HAND_OVER;
  const details = scanner.nodes.editDetails(node);
  details.tag = properties.tag;
  details.anchor = properties.anchor;
  if (properties.anchor) scanner.anchors.set(properties.anchor, node);
  return node;
}

/** Reads an alias. */
export function readAlias(scanner: YAMLScanner): NodeId {
  const start = scanner.offset;
  const target = scanner.anchors.get(readWord(scanner, Token.Node).slice(1));
  if (target === undefined) throw HAND_OVER;
  const alias = scanner.nodes.add(Form.Alias, start, scanner.offset);
  scanner.nodes.setTarget(alias, target);
  return alias;
}

/** Reads an indicator and the name after it. */
function readWord(scanner: YAMLScanner, token: Token): string {
  const { text, offset: start } = scanner;
  scanner.count(token);
  scanner.offset = Char.find(Char.BLANKS | Char.FLOW_MARKS, text, start);
  if (scanner.offset === start + 1) throw HAND_OVER;
  return text.slice(start, scanner.offset);
}
