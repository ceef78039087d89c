// Converts the nodes of the `yaml` package to trees: those that it parsed for us, and those that the user brings.
//
// The user's nodes may be edited, shared, circular or of any depth, and may hold bare data. The tree keeps their shape,
// cycles included, so that the limits and the errors are the same for them as for a text.

import {
  type Document,
  isAlias,
  isCollection,
  isDocument,
  isMap,
  isNode,
  isPair,
  isScalar,
  type Node as PackageNode,
  type Scalar,
  Schema,
} from "yaml";
import { mismatch } from "../../../base/describe.js";
import { OrderedError } from "../../../base/errors.js";
import type { TextInput } from "../../text/input.js";
import type { Position } from "../../text/position.js";
import { resolvePlain } from "../scalars.js";
import { shortTag } from "../tags.js";
import { NO_NODE, Form, type NodeId, NodeTable, NOWHERE, SCALAR_STYLES, type Tree } from "../tree.js";
import { anchoredNode, forEachNode, keptSource, linkAliases, positionOf, type ParsedSource } from "./source.js";

export type { PackageNode };

/** YAML as text or bytes, or a `Document` or node of the `yaml` package. */
export type YAMLInput = TextInput | Document | PackageNode;

/** Whether a value is a `Document` or a node of the `yaml` package. */
export function isPackageInput(input: unknown): input is Document | PackageNode {
  return isNode(input) || isDocument(input);
}

/** The tree of a document that `parseDocuments` made of a text. */
export function parsedTree({ contents }: Document, text: string, mayHaveAliases: boolean): ConvertedTree {
  const source = { text, schema: undefined, isRaw: true, targets: new Map() };
  if (mayHaveAliases) linkAliases(contents, source);
  return convert(contents, source);
}

/** The tree of the user's document or node. */
export function givenTree(input: Document | PackageNode): ConvertedTree {
  if (isDocument(input)) checkErrors(input);
  const root = isDocument(input) ? input.contents : input;
  const known = isDocument(input) ? { schema: input.schema } : keptSource(input);
  const source = { text: undefined, schema: undefined, ...known, isRaw: false, targets: new Map() };
  forEachNode(root, checkShape);
  linkAliases(root, source);
  return convert(root, source);
}

/** We check repeated keys later, by our own rules: `<<` may repeat, and `1` and `"1"` are the same key. */
function checkErrors({ errors }: Document): void {
  const cause = errors.find((error) => error.code !== "DUPLICATE_KEY");
  if (!cause) return;
  const [position] = cause.linePos ?? [];
  const details = { line: position?.line, column: position?.col, cause };
  throw new OrderedError("SYNTAX", cause.message.split(/ at line \d/)[0], details);
}

/** Refuses a node that the user put together wrongly. */
function checkShape(node: PackageNode): void {
  if (node.tag && typeof node.tag !== "string") throw mismatch("a string as the tag of a node", node.tag);
  if ((isAlias(node) || (isScalar(node) && node.source !== undefined)) && typeof node.source !== "string") {
    throw mismatch("a string as the source of a node", node.source);
  }
  if (!isCollection(node)) return;
  if (!Array.isArray(node.items)) throw mismatch("an array as the items of a node", node.items);
  if (!isMap(node)) return;
  for (const item of node.items) if (!isPair(item)) throw mismatch("a Pair as an item of a YAMLMap", item);
}

/** A tree that was made from the package's nodes. */
export interface ConvertedTree extends Tree {
  readonly nodes: ConvertedNodes;
}

function convert(root: unknown, source: ParsedSource): ConvertedTree {
  const nodes = new ConvertedNodes(source);
  const tree = { nodes, root: nodes.nodeFor(root) };
  // The loop also reaches the nodes that it adds, so it needs no recursion.
  for (const [original, node] of nodes.converted) {
    if (isAlias(original)) nodes.setTarget(node, nodes.nodeFor(anchoredNode(original, source)));
    if (!nodes.isCollection(node)) continue;
    const items = itemsOf(original).map((item) => nodes.nodeFor(item));
    nodes.setItems(node, items, 0, items.length);
  }
  return tree;
}

/** A table that knows which of the package's nodes each of its own stands for. */
export class ConvertedNodes extends NodeTable {
  readonly source: ParsedSource;
  /** The node for each of the package's nodes, and for each lone pair. */
  readonly converted = new Map<unknown, NodeId>();
  #originals: Map<NodeId, unknown> | undefined;

  constructor(source: ParsedSource) {
    // The user may have brought nodes together from several texts, so each original knows its own.
    super("");
    this.source = source;
  }

  override positionOf(node: NodeId): Position | undefined {
    return positionOf(this.originalOf(node), this.source);
  }

  /** What a node was converted from. */
  originalOf(node: NodeId): unknown {
    if (this.formOf(node) === Form.Data) return this.detailsOf(node).given!.value;
    this.#originals ??= new Map(Array.from(this.converted, ([original, own]) => [own, original]));
    return this.#originals.get(node);
  }

  /** The node that stands for something in a document. A new one has no items and no target yet. */
  nodeFor(original: unknown): NodeId {
    if (original === null || original === undefined) return NO_NODE;
    if (!isNode(original) && !isPair(original)) return this.addData(original);
    let node = this.converted.get(original);
    if (node === undefined) {
      node = isPair(original) ? this.add(Form.LonePair, NOWHERE, NOWHERE) : this.#addLike(original);
      this.converted.set(original, node);
    }
    return node;
  }

  #addLike(original: PackageNode): NodeId {
    const [start, end] = original.range ?? [NOWHERE, NOWHERE];
    const node = this.add(formOf(original), start, isCollection(original) && !original.flow ? NOWHERE : end);
    if (isAlias(original)) return node;
    const details = this.editDetails(node);
    details.tag = original.tag ? shortTag(original.tag) : undefined;
    details.anchor = original.anchor;
    if (!isScalar(original)) return node;
    details.text = this.source.isRaw ? original.source : currentText(original, this.source);
    if (!this.source.isRaw) details.given = { value: original.value };
    return node;
  }
}

function formOf(node: PackageNode): Form {
  if (isAlias(node)) return Form.Alias;
  if (isScalar(node)) return SCALAR_STYLES.includes(node.type!) ? SCALAR_STYLES.indexOf(node.type!) : Form.Unstyled;
  if (isMap(node)) return node.flow ? Form.FlowMapping : Form.BlockMapping;
  return node.flow ? Form.FlowSequence : Form.BlockSequence;
}

function itemsOf(original: unknown): readonly unknown[] {
  if (isPair(original)) return [original.key, original.value];
  if (!isMap(original)) return (original as { items: unknown[] }).items;
  const items = [];
  for (const { key, value } of original.items) items.push(key, value);
  return items;
}

let commonSchemas: Schema[] | undefined;

/** The text that the user's scalar was written as. A node that the user made, or gave another value, has none. */
function currentText(node: Scalar, source: ParsedSource): string | undefined {
  const { source: text, value } = node;
  if (text === undefined) return undefined;
  if (node.type !== "PLAIN" && !node.tag) return value === text ? text : undefined;
  if (Object.is(resolvePlain(text), value)) return text;
  // Under a tag the package may have made a date or bytes of it.
  if (node.tag && (value === text || (typeof value === "object" && value !== null))) return text;

  // Editing a node leaves its old text in place. So the text counts only if it is what the value was parsed from.
  commonSchemas ??= ["core", "yaml-1.1"].map((schema) => new Schema({ schema }));
  return (source.schema ? [source.schema] : commonSchemas).some((schema) => parsesTo(schema, text, value))
    ? text
    : undefined;
}

function parsesTo(schema: Schema, text: string, value: unknown): boolean {
  const tag = schema.tags.find((candidate) => candidate.default && candidate.test?.test(text));
  if (!tag || tag.collection) return value === text;
  const result: unknown = tag.resolve(text, () => {}, { intAsBigInt: typeof value === "bigint" });
  const parsed = isScalar(result) ? result.value : result;
  return typeof parsed === typeof value && String(parsed) === String(value);
}
