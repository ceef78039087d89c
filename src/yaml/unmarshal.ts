import type { Position } from "../text/position.js";
import { type Origin, Site } from "../unmarshal/read/site.js";
import { unmarshalAt } from "../unmarshal/read/unmarshal.js";
import type { Schema } from "../unmarshal/schema.js";
import type { Value } from "../values/value.js";
import { type DecodeYAMLOptions, type Limits, limitsOf } from "./limits.js";
import type { YAMLInput } from "./parse/from-nodes.js";
import { Constructor, type Pair } from "./read/construct.js";
import { valueOf } from "./read/decode.js";
import { loadOne } from "./read/load.js";
import { writtenText } from "./read/read-scalar.js";
import { ABSENT, type CollectionNode, type TreeNode, targetOf, type Tree } from "./tree.js";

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
export function siteOf(tree: Tree, limits: Limits): Site {
  const pairsByMapping = new Map<TreeNode, Map<string, Pair>>();

  function pairsOf(mapping: CollectionNode): Map<string, Pair> {
    if (!pairsByMapping.has(mapping)) pairsByMapping.set(mapping, new Constructor(tree, limits).pairsOf(mapping));
    return pairsByMapping.get(mapping)!;
  }

  return new Site(new NodeOrigin({ tree, pairsOf }, tree.root, ABSENT));
}

interface OriginDocument {
  readonly tree: Tree;
  pairsOf(mapping: CollectionNode): Map<string, Pair>;
}

class NodeOrigin implements Origin {
  readonly #document: OriginDocument;
  readonly #node: TreeNode;
  readonly #key: TreeNode;

  // A value that came through an alias or a merge is mended where it is written, so that is its origin.
  constructor(document: OriginDocument, node: TreeNode, key: TreeNode) {
    this.#document = document;
    this.#node = targetOf(node);
    this.#key = key;
  }

  text(): string | undefined {
    return this.#node.kind === "scalar" ? writtenText(this.#node) : undefined;
  }

  isPlain(): boolean {
    return this.#node.kind === "scalar" && this.#node.style === "PLAIN" && !this.#node.tag;
  }

  member(key: unknown): Origin | undefined {
    const node = this.#node;
    if (node.kind === "mapping") {
      const pair = this.#document.pairsOf(node).get(String(key));
      return pair && new NodeOrigin(this.#document, pair[1], pair[0]);
    }
    const item = node.kind === "sequence" && typeof key === "number" ? node.items[key] : undefined;
    return item && new NodeOrigin(this.#document, item, ABSENT);
  }

  position(ofKey: boolean): Position | undefined {
    const { tree } = this.#document;
    return (ofKey ? undefined : tree.positionOf(this.#node)) ?? tree.positionOf(this.#key);
  }
}
