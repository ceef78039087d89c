import { isDocument, isNode, type Node, Pair, Scalar, YAMLMap, YAMLSeq } from "yaml";
import { describe } from "../data/describe.js";
import { fold, type Folder } from "../values/fold.js";
import { decodeYAML } from "./decode.js";
import { DEPTH_CEILING } from "./limits.js";
import { styleOf } from "./scalars.js";
import { nodeTag } from "./tags.js";

/**
 * A node of the `yaml` package for anything that `encodeYAML` takes, with every ambiguous string marked for quoting.
 * `decodeYAML` is its reverse. Linear in the output.
 */
export function toYAMLNode(value: unknown): Node {
  return fold(value, NODE_FOLDER, DEPTH_CEILING);
}

function stringNode(text: string, mayBeBlock: boolean): Scalar {
  const node = new Scalar(text);
  const style = styleOf(text);
  node.type = style === "BLOCK_LITERAL" && !mayBeBlock ? "QUOTE_DOUBLE" : style;
  return node;
}

const NODE_FOLDER: Folder<Node> = {
  // Nodes, as `shallow` gives them, have a `toJSON` that knows neither our rules nor their aliases.
  open: (instance) => (isNode(instance) || isDocument(instance) ? decodeYAML(instance) : undefined),

  scalar(value, trail) {
    // At the top a block has no indentation, which YAML 1.1 readers refuse.
    if (typeof value === "string") return stringNode(value, trail.depth > 0);
    const node = new Scalar(value);
    if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER) node.format = "EXP";
    return node;
  },

  sequence: (items) => Object.assign(new YAMLSeq(), { items }),

  mapping: (keys, values) =>
    Object.assign(new YAMLMap(), { items: keys.map((key, i) => new Pair(stringNode(key, false), values[i])) }),

  tagged(tag, content, trail) {
    const node = content();
    if (node.tag) throw trail.error("UNSUPPORTED_SOURCE", `a YAML node has one tag, found ${tag} around another`);
    const written = nodeTag(tag);
    if (!written)
      throw trail.error(
        "UNSUPPORTED_SOURCE",
        `expected a tag such as !Ref that is no core tag, found ${describe(tag)}`,
      );
    node.tag = written;
    return node;
  },
};
