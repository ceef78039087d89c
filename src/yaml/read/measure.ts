// Checks the limits on nodes before any value is built, so that aliases which multiply are refused in linear time.

import { isAlias, isCollection, isMap, isPair, isScalar, isSeq } from "yaml";
import { exceeded, type Limits } from "../limits.js";
import { positionOf, type Source, targetOf } from "../source.js";
import { isMergeKey } from "./read-scalar.js";

/** The size of a node with its aliases expanded. */
interface Extent {
  nodes: number;
  height: number;
}

/** An anchored collection. It is open while its own content is measured, and then counts the aliases to itself. */
interface Anchored extends Extent {
  isOpen: boolean;
  selfAliases: number;
}

const LEAF: Extent = { nodes: 1, height: 0 };

/** Counts nodes over all the documents of one input. */
export class Measure {
  readonly #limits: Limits;
  readonly #anchored = new Map<unknown, Anchored>();
  #written = 0;
  #expanded = 0;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  /** Throws if the nodes under `root`, with those measured before, are past a limit. */
  check(root: unknown, source: Source): void {
    this.#expanded += this.#extentOf(root, 0, source).nodes;
    this.#limit("maxExpandedNodes", this.#expanded, root, source);
    this.#anchored.clear();
  }

  #extentOf(item: unknown, depth: number, source: Source): Extent {
    this.#limit("maxNodes", ++this.#written, item, source);
    if (isScalar(item)) return LEAF;
    const node = targetOf(item, source);
    if (!isCollection(node) && !isPair(node)) return LEAF;

    const known = this.#anchored.get(node);
    if (known?.isOpen) {
      known.selfAliases++;
      return LEAF;
    }
    this.#limit("maxDepth", depth + (known?.height ?? 1), item, source);
    if (known) return known;

    const extent: Anchored = { nodes: 1, height: 1, isOpen: true, selfAliases: 0 };
    if (isAlias(item) || (isCollection(node) && node.anchor)) this.#anchored.set(node, extent);
    for (const member of isPair(node) ? [node] : node.items) {
      if (isPair(member) && !isSeq(node)) {
        this.#add(extent, member.key, depth, 1, source);
        // Merged keys join this mapping, so the mappings that bring them add no level.
        const levels = !isMergeKey(member.key) ? 1 : isMap(targetOf(member.value, source)) ? 0 : -1;
        this.#add(extent, member.value, depth, levels, source);
      } else {
        this.#add(extent, member, depth, 1, source);
      }
      this.#limit("maxExpandedNodes", extent.nodes, isPair(member) ? member.key : member, source);
    }
    extent.isOpen = false;
    extent.nodes *= 1 + extent.selfAliases;
    return extent;
  }

  #add(total: Extent, member: unknown, depth: number, levels: number, source: Source): void {
    const { nodes, height } = this.#extentOf(member, depth + levels, source);
    total.nodes += nodes;
    total.height = Math.max(total.height, height + levels);
  }

  #limit(option: "maxDepth" | "maxNodes" | "maxExpandedNodes", amount: number, node: unknown, source: Source): void {
    if (amount > this.#limits[option]) throw exceeded(option, this.#limits, { ...positionOf(node, source) });
  }
}
