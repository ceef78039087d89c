// A document as it is written: nodes with their offsets, before any scalar, alias or merge is given its meaning.
//
// The direct reader makes this tree, and the nodes of the `yaml` package are converted to it. So the limits, the values,
// the schemas and the outlines are each written once, and cannot tell which reader ran.
//
// A node is not an object, because collecting those took half the time of decoding a large file. It is the index of four
// integers in a table: its form, its start, its end and its link. An alias links to its target, and a collection to a
// list in the same table. What few nodes have, such as a tag, is kept aside as their *details*.

import { type ErrorCode, OrderedError } from "../../base/errors.js";
import { detached } from "../text/detach.js";
import { type Position, positionAt } from "../text/position.js";
import { LONG_TEXT } from "./limits.js";

/** A node, in the `NodeTable` that made it. */
export type NodeId = number;

/** One document. */
export interface Tree {
  readonly nodes: NodeTable;
  readonly root: NodeId;
}

/** How a node is written. */
export const enum Form {
  Plain,
  SingleQuoted,
  DoubleQuoted,
  Literal,
  Folded,
  /** A scalar that the user made, and gave no style. */
  Unstyled,
  BlockMapping,
  FlowMapping,
  /** A mapping that stands for a `Pair` by itself among the user's nodes. */
  LonePair,
  BlockSequence,
  FlowSequence,
  Alias,
  /** Data that the user put into a document without making nodes of it. */
  Data,
}

/** The styles of scalars, in the order of their forms, and by the names that the `yaml` package has for them. */
export const SCALAR_STYLES = ["PLAIN", "QUOTE_SINGLE", "QUOTE_DOUBLE", "BLOCK_LITERAL", "BLOCK_FOLDED"] as const;

/** One of the five ways to write a scalar. */
export type ScalarStyle = (typeof SCALAR_STYLES)[number];

/** What a value is written after. */
export type Indicator = "colon" | "dash" | "marker" | "nothing";

/** What may be written before a node. */
export interface Properties {
  /** In the short form of `tags.ts`. */
  tag: string | undefined;
  anchor: string | undefined;
}

/** What a node has besides its form and its offsets. */
export interface NodeDetails extends Properties {
  /** A scalar's text, if it is not just what stands between its offsets or its quotes. */
  text: string | undefined;
  /** What the user's own scalar holds, or the user's bare data. */
  given: { readonly value: unknown } | undefined;
}

/** The offset of what is not written. */
export const NOWHERE = -1;

/** The value of a key that has no colon, as in `{ a, b }`. It is in every table, as the data `null`. */
export const NO_NODE: NodeId = 0;

const START = 1;
const END = 2;
const LINK = 3;
const NODE_SIZE = 4;
// The first integer holds the form, and above it the index of the details.
const FORM_BITS = 4;
const FORM_MASK = (1 << FORM_BITS) - 1;
// A large text may be all comments or one scalar, so its table grows as it is needed.
const MOST_CELLS_AT_FIRST = 16_384;

const noDetails = (): NodeDetails => ({ tag: undefined, anchor: undefined, text: undefined, given: undefined });
const NO_DETAILS: Readonly<NodeDetails> = noDetails();

/** The nodes of one input. */
export class NodeTable {
  readonly #text: string;
  readonly #details: NodeDetails[] = [NO_DETAILS];
  // Many aliases may ask for one long text, and they share its copy.
  readonly #longCopies = new Map<NodeId, string>();
  #cells: Int32Array;
  #used = 0;

  /** `text` is what the offsets count in. */
  constructor(text: string) {
    this.#text = text;
    // A usual text needs about one cell for every two characters.
    this.#cells = new Int32Array(Math.min(4 * NODE_SIZE + (text.length >> 1), MOST_CELLS_AT_FIRST));
    this.addData(null);
  }

  /** Makes a node. */
  add(form: Form, start: number, end: number): NodeId {
    const node = this.#reserve(NODE_SIZE);
    const cells = this.#cells;
    cells[node] = form;
    cells[node + START] = start;
    cells[node + END] = end;
    return node;
  }

  /** Makes a node for bare data. */
  addData(value: unknown): NodeId {
    const node = this.add(Form.Data, NOWHERE, NOWHERE);
    this.editDetails(node).given = { value };
    return node;
  }

  /** Sets where a node ends, if that was not known when it was made. */
  setEnd(node: NodeId, end: number): void {
    this.#cells[node + END] = end;
  }

  /** Sets the node that an alias names. */
  setTarget(alias: NodeId, target: NodeId): void {
    this.#cells[alias + LINK] = target;
  }

  /** Gives a collection the items from `from` up to `to` in a list. In a mapping, each key is followed by its value. */
  setItems(node: NodeId, items: readonly NodeId[], from: number, to: number): void {
    let cell = this.#reserve(1 + to - from);
    const cells = this.#cells;
    cells[node + LINK] = cell;
    cells[cell] = to - from;
    for (let i = from; i < to; i++) cells[++cell] = items[i];
  }

  /** A node's own details, to write to. */
  editDetails(node: NodeId): NodeDetails {
    if (this.#cells[node] <= FORM_MASK) this.#cells[node] |= (this.#details.push(noDetails()) - 1) << FORM_BITS;
    return this.detailsOf(node);
  }

  #reserve(count: number): number {
    const first = this.#used;
    this.#used += count;
    if (this.#used > this.#cells.length) {
      const cells = new Int32Array(2 * this.#used);
      cells.set(this.#cells);
      this.#cells = cells;
    }
    return first;
  }

  formOf(node: NodeId): Form {
    return this.#cells[node] & FORM_MASK;
  }

  isScalar(node: NodeId): boolean {
    return this.formOf(node) <= Form.Unstyled;
  }

  isCollection(node: NodeId): boolean {
    const form = this.formOf(node);
    return form >= Form.BlockMapping && form <= Form.FlowSequence;
  }

  isMapping(node: NodeId): boolean {
    const form = this.formOf(node);
    return form >= Form.BlockMapping && form <= Form.LonePair;
  }

  /** The offset after a node's properties. A block mapping starts where its first key does. */
  startOf(node: NodeId): number {
    return this.#cells[node + START];
  }

  /** The offset after a node. A block scalar ends after its last line end, and a block collection ends `NOWHERE`. */
  endOf(node: NodeId): number {
    return this.#cells[node + END];
  }

  detailsOf(node: NodeId): Readonly<NodeDetails> {
    return this.#details[this.#cells[node] >> FORM_BITS];
  }

  /** The node that an alias names, or the node itself. */
  targetOf(node: NodeId): NodeId {
    return this.formOf(node) === Form.Alias ? this.#cells[node + LINK] : node;
  }

  /** How many items a collection has. A mapping has two for each entry. */
  lengthOf(node: NodeId): number {
    return this.#cells[this.#cells[node + LINK]];
  }

  itemAt(node: NodeId, index: number): NodeId {
    return this.#cells[this.#cells[node + LINK] + 1 + index];
  }

  /**
   * A scalar's text, with its lines folded and its escapes read, as a copy that does not keep the input in memory.
   * A node that the user made or edited has none.
   */
  textOf(node: NodeId): string | undefined {
    const details = this.detailsOf(node);
    const quote = this.formOf(node) === Form.Plain ? 0 : 1;
    const isVerbatim = details.text === undefined && !details.given;
    const text = isVerbatim ? this.#text.slice(this.startOf(node) + quote, this.endOf(node) - quote) : details.text;
    if (text === undefined || text.length < LONG_TEXT) return text && detached(text);
    if (!this.#longCopies.has(node)) this.#longCopies.set(node, detached(text));
    return this.#longCopies.get(node);
  }

  /** The text of a scalar that has no details and is not long, as a slice of the input. Most nodes are such. */
  simpleTextOf(node: NodeId): string | undefined {
    const cells = this.#cells;
    const form = cells[node];
    if (form > Form.DoubleQuoted) return undefined;
    const quote = form === Form.Plain ? 0 : 1;
    const start = cells[node + START] + quote;
    const end = cells[node + END] - quote;
    return end - start < LONG_TEXT ? this.#text.slice(start, end) : undefined;
  }

  /** Where a node starts, if that is known. */
  positionOf(node: NodeId): Position | undefined {
    return this.startOf(node) === NOWHERE ? undefined : positionAt(this.#text, this.startOf(node));
  }

  /** An error about a node. */
  errorAt(node: NodeId, code: ErrorCode, problem: string, path?: unknown[]): OrderedError {
    return new OrderedError(code, problem, { path, ...this.positionOf(node) });
  }
}

/** Whether nothing at all is written in a parsed document: not even `null`, a tag or an anchor. */
export function isEmpty({ nodes, root }: Tree): boolean {
  const { tag, anchor, given } = nodes.detailsOf(root);
  return nodes.formOf(root) === Form.Plain && nodes.startOf(root) === nodes.endOf(root) && !tag && !anchor && !given;
}
