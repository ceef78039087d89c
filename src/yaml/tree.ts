// A document as it is written: nodes with their offsets, before any scalar, alias or merge is given its meaning.
//
// The direct reader makes this tree, and the nodes of the `yaml` package are converted to it. So the limits, the values,
// the schemas and the outlines are each written once, and cannot tell which reader ran.

import { type ErrorCode, OrderedError } from "../errors.js";
import type { Position } from "../text/position.js";

/** The five ways to write a scalar, by the names that the `yaml` package has for them. */
export type ScalarStyle = "PLAIN" | "QUOTE_SINGLE" | "QUOTE_DOUBLE" | "BLOCK_LITERAL" | "BLOCK_FOLDED";

/** What a value is written after. */
export type Indicator = "colon" | "dash" | "marker" | "nothing";

/** What may be written before a node. */
export interface Properties {
  /** In the short form of `tags.ts`. */
  tag: string | undefined;
  anchor: string | undefined;
}

interface Written extends Properties {
  /** The offset after its properties. A block mapping starts where its first key does. */
  readonly start: number;
  /** The offset after it. A block scalar ends after its last line end, and a block collection ends `NOWHERE`. */
  end: number;
}

/** A scalar, which is empty where a value is left out. */
export interface ScalarNode extends Written {
  readonly kind: "scalar";
  readonly style: ScalarStyle | undefined;
  /** Its text, with its lines folded and its escapes read. A node that the user made or edited has none. */
  readonly text: string | undefined;
  /** What the user's own node holds. */
  readonly given?: { readonly value: unknown };
}

/** A mapping or a sequence. */
export interface CollectionNode extends Written {
  readonly kind: "mapping" | "sequence";
  /** A `pair` is a mapping that stands for a lone `Pair` among the user's nodes. */
  readonly style: "block" | "flow" | "pair";
  /** The items of a sequence. In a mapping, each key is followed by its value. */
  items: readonly TreeNode[];
}

/** An alias. */
export interface AliasNode extends Written {
  readonly kind: "alias";
  target: TreeNode;
}

/** Data that the user put into a document without making nodes of it. */
export interface DataNode extends Written {
  readonly kind: "data";
  readonly value: unknown;
}

/** Any node. */
export type TreeNode = ScalarNode | CollectionNode | AliasNode | DataNode;

/** One document. */
export interface Tree {
  readonly root: TreeNode;
  /** Where a node starts, if its text is known. */
  positionOf(node: TreeNode): Position | undefined;
}

/** The offset of what is not written. */
export const NOWHERE = -1;

const NO_ITEMS: readonly TreeNode[] = [];

/** A scalar with no properties yet. */
export function scalarNode(
  style: ScalarStyle | undefined,
  text: string | undefined,
  start: number,
  end: number,
): ScalarNode {
  return { kind: "scalar", start, end, tag: undefined, anchor: undefined, style, text };
}

/** The scalar that stands for a value which is left out. */
export function emptyNode(offset: number): ScalarNode {
  return scalarNode("PLAIN", "", offset, offset);
}

/** A collection with no properties and no items yet. */
export function collectionNode(
  kind: CollectionNode["kind"],
  style: CollectionNode["style"],
  start: number,
): CollectionNode {
  return { kind, start, end: NOWHERE, tag: undefined, anchor: undefined, style, items: NO_ITEMS };
}

/** An alias of `target`. */
export function aliasNode(target: TreeNode, start: number, end: number): AliasNode {
  return { kind: "alias", start, end, tag: undefined, anchor: undefined, target };
}

/** A node for bare data. */
export function dataNode(value: unknown): DataNode {
  return { kind: "data", start: NOWHERE, end: NOWHERE, tag: undefined, anchor: undefined, value };
}

/** The value of a key that has no colon, as in `{ a, b }`. */
export const ABSENT: TreeNode = dataNode(null);

/** Whether a node is a mapping or a sequence. */
export function isCollection(node: TreeNode): node is CollectionNode {
  return node.kind === "mapping" || node.kind === "sequence";
}

/** The node that an alias names, or the node itself. */
export function targetOf(node: TreeNode): TreeNode {
  return node.kind === "alias" ? node.target : node;
}

/** Whether nothing at all is written in a parsed document: not even `null`, a tag or an anchor. */
export function isEmpty({ root }: Tree): boolean {
  return root.kind === "scalar" && !root.given && root.start === root.end && !root.tag && !root.anchor;
}

/** An error about a node. */
export function errorAt(node: TreeNode, tree: Tree, code: ErrorCode, problem: string, path?: unknown[]): OrderedError {
  return new OrderedError(code, problem, { path, ...tree.positionOf(node) });
}
