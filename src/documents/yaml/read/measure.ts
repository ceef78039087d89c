// Checks the limits on nodes before any value is built, so that aliases which multiply are refused in linear time.

import { exceeded, type Limits } from "../limits.js";
import { NO_NODE, type NodeId, type NodeTable, type Tree } from "../tree.js";
import { isMergeKey } from "./read-scalar.js";

/** The size of a node with its aliases expanded. */
interface Extent {
  nodes: number;
  height: number;
  /** An anchored collection is open while its own content is measured, and then counts the aliases to itself. */
  isOpen: boolean;
  selfAliases: number;
}

const LEAF: Extent = { nodes: 1, height: 0, isOpen: false, selfAliases: 0 };

/** Counts nodes over all the documents of one input. */
export class Measure {
  readonly #limits: Limits;
  readonly #anchored = new Map<NodeId, Extent>();
  #nodes!: NodeTable;
  #written = 0;
  #expanded = 0;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  /** Throws if the nodes of a document, with those measured before, are past a limit. */
  check({ nodes, root }: Tree): void {
    this.#nodes = nodes;
    this.#expanded += this.#extentOf(root, 0).nodes;
    if (this.#expanded > this.#limits.maxExpandedNodes) this.#refuse("maxExpandedNodes", root);
    this.#anchored.clear();
  }

  #extentOf(item: NodeId, depth: number): Extent {
    const nodes = this.#nodes;
    const limits = this.#limits;
    this.#count(item);
    const node = nodes.targetOf(item);
    if (!nodes.isCollection(node)) return LEAF;

    const known = this.#anchored.size > 0 ? this.#anchored.get(node) : undefined;
    if (known?.isOpen) {
      known.selfAliases++;
      return LEAF;
    }
    if (depth + (known?.height ?? 1) > limits.maxDepth) this.#refuse("maxDepth", item);
    if (known) return known;

    const extent: Extent = { nodes: 1, height: 1, isOpen: true, selfAliases: 0 };
    if (item !== node || nodes.detailsOf(node).anchor) this.#anchored.set(node, extent);
    const width = nodes.isMapping(node) ? 2 : 1;
    for (let i = 0, length = nodes.lengthOf(node); i < length; i += width) {
      const member = nodes.itemAt(node, i);
      this.#add(extent, member, depth, NO_NODE);
      if (width === 2) this.#add(extent, nodes.itemAt(node, i + 1), depth, member);
      if (extent.nodes > limits.maxExpandedNodes) this.#refuse("maxExpandedNodes", member);
    }
    extent.isOpen = false;
    extent.nodes *= 1 + extent.selfAliases;
    return extent;
  }

  /** Adds an item, a key, or the value of `key`. */
  #add(total: Extent, item: NodeId, depth: number, key: NodeId): void {
    const nodes = this.#nodes;
    if (nodes.isScalar(item)) {
      this.#count(item);
      total.nodes++;
      return;
    }
    // Merged keys join this mapping, so the mappings that bring them add no level.
    const levels = !isMergeKey(nodes, key) ? 1 : nodes.isMapping(nodes.targetOf(item)) ? 0 : -1;
    const extent = this.#extentOf(item, depth + levels);
    total.nodes += extent.nodes;
    total.height = Math.max(total.height, extent.height + levels);
  }

  #count(node: NodeId): void {
    if (++this.#written > this.#limits.maxNodes) this.#refuse("maxNodes", node);
  }

  #refuse(option: "maxDepth" | "maxNodes" | "maxExpandedNodes", node: NodeId): never {
    throw exceeded(option, this.#limits, { ...this.#nodes.positionOf(node) });
  }
}
