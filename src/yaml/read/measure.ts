// Checks the limits on nodes before any value is built, so that aliases which multiply are refused in linear time.

import { exceeded, type Limits } from "../limits.js";
import type { NodeId, NodeTable, Tree } from "../tree.js";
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
    if (++this.#written > limits.maxNodes) this.#refuse("maxNodes", item);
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
    const isMapping = nodes.isMapping(node);
    for (let i = 0; i < nodes.lengthOf(node); i++) {
      const member = nodes.itemAt(node, i);
      this.#add(extent, member, depth, 1);
      if (isMapping) {
        const value = nodes.itemAt(node, ++i);
        // Merged keys join this mapping, so the mappings that bring them add no level.
        this.#add(
          extent,
          value,
          depth,
          !isMergeKey(nodes, member) ? 1 : nodes.isMapping(nodes.targetOf(value)) ? 0 : -1,
        );
      }
      if (extent.nodes > limits.maxExpandedNodes) this.#refuse("maxExpandedNodes", member);
    }
    extent.isOpen = false;
    extent.nodes *= 1 + extent.selfAliases;
    return extent;
  }

  #add(total: Extent, member: NodeId, depth: number, levels: number): void {
    const { nodes, height } = this.#extentOf(member, depth + levels);
    total.nodes += nodes;
    total.height = Math.max(total.height, height + levels);
  }

  #refuse(option: "maxDepth" | "maxNodes" | "maxExpandedNodes", node: NodeId): never {
    throw exceeded(option, this.#limits, { ...this.#nodes.positionOf(node) });
  }
}
