import type { Value } from "../../nested/values/value.js";
import type { Position } from "../text/position.js";
import { type Origin, Site } from "../unmarshal/read/site.js";
import { unmarshalAt } from "../unmarshal/read/unmarshal.js";
import type { Schema } from "../unmarshal/schema.js";
import { type DecodeYAMLOptions, type Limits, limitsOf } from "./limits.js";
import type { YAMLInput } from "./parse/from-nodes.js";
import { Constructor, type Pair } from "./read/construct.js";
import { valueOf } from "./read/decode.js";
import { loadOne } from "./read/load.js";
import { NO_NODE, Form, type NodeId, type NodeTable, type Tree } from "./tree.js";

/**
 * Decodes one YAML document into the type of a schema. Errors carry a line and column, and `t.string` gives a
 * scalar's text as it was written. Linear in the input with its aliases expanded.
 */
export function unmarshalYAML<T>(input: YAMLInput, schema: Schema<T>, options?: DecodeYAMLOptions): T {
  const { node, site } = decodeWithSite(input, options);
  return unmarshalAt(node, schema, { site });
}

/** The value of one document, and its site. */
export function decodeWithSite(input: YAMLInput, options?: DecodeYAMLOptions): { node: Value; site: Site } {
  const limits = limitsOf(options);
  const tree = loadOne(input, limits);
  return { node: valueOf(tree, limits), site: siteOf(tree, limits) };
}

/** The site that knows how the parts of a document were written. */
export function siteOf({ nodes, root }: Tree, limits: Limits): Site {
  const pairsByMapping = new Map<NodeId, Map<string, Pair>>();

  function pairsOf(mapping: NodeId): Map<string, Pair> {
    if (!pairsByMapping.has(mapping)) pairsByMapping.set(mapping, new Constructor(nodes, limits).pairsOf(mapping));
    return pairsByMapping.get(mapping)!;
  }

  return new Site(new NodeOrigin({ nodes, pairsOf }, root, NO_NODE));
}

interface OriginDocument {
  readonly nodes: NodeTable;
  pairsOf(mapping: NodeId): Map<string, Pair>;
}

class NodeOrigin implements Origin {
  readonly #document: OriginDocument;
  readonly #node: NodeId;
  readonly #key: NodeId;

  // A value that came through an alias or a merge is mended where it is written, so that is its origin.
  constructor(document: OriginDocument, node: NodeId, key: NodeId) {
    this.#document = document;
    this.#node = document.nodes.targetOf(node);
    this.#key = key;
  }

  text(): string | undefined {
    const { nodes } = this.#document;
    return nodes.isScalar(this.#node) ? nodes.textOf(this.#node) : undefined;
  }

  isPlain(): boolean {
    const { nodes } = this.#document;
    return nodes.formOf(this.#node) === Form.Plain && !nodes.detailsOf(this.#node).tag;
  }

  member(key: unknown): Origin | undefined {
    const { nodes, pairsOf } = this.#document;
    const node = this.#node;
    if (nodes.isMapping(node)) {
      const pair = pairsOf(node).get(String(key));
      return pair && new NodeOrigin(this.#document, pair[1], pair[0]);
    }
    const isItem = nodes.isCollection(node) && typeof key === "number" && key < nodes.lengthOf(node);
    return isItem ? new NodeOrigin(this.#document, nodes.itemAt(node, key), NO_NODE) : undefined;
  }

  position(ofKey: boolean): Position | undefined {
    const { nodes } = this.#document;
    return (ofKey ? undefined : nodes.positionOf(this.#node)) ?? nodes.positionOf(this.#key);
  }
}
