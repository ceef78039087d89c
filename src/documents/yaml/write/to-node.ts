import { isScalar, type Node, Pair, Scalar, YAMLMap, YAMLSeq } from "yaml";
import { styleOf } from "../scalars.js";
import { fullTag } from "../tags.js";
import { foldYAML, type YAMLFolder } from "./fold-yaml.js";

// A document that knows one of these tags would take the text under it for bytes or a date, and convert it again.
// It looks a tag up by its full name only, and writes the short name as it is.
const CONVERTING_TAGS = new Set(["!!binary", "!!timestamp"]);

/**
 * A node of the `yaml` package for anything that `encodeYAML` takes, with every ambiguous string marked for quoting.
 * `decodeYAML` is its reverse. A `Document` that gets the node must come from the same copy of `yaml`. Linear in the output.
 */
export function toYAMLNode(value: unknown): Node {
  return foldYAML(value, NODE_FOLDER);
}

function pairNode(key: string, value: Node): Pair {
  return new (key === "<<" ? TextKeyPair : Pair)(stringNode(key, false), value);
}

function stringNode(text: string, mayBeBlock: boolean): Scalar {
  const node = new Scalar(text);
  const style = styleOf(text);
  node.type = style === "BLOCK_LITERAL" && !mayBeBlock ? "QUOTE_DOUBLE" : style;
  return node;
}

const NODE_FOLDER: YAMLFolder<Node> = {
  scalar(value, trail) {
    // At the top a block has no indentation, which YAML 1.1 readers refuse.
    if (typeof value === "string") return stringNode(value, trail.depth > 0);
    const node = new Scalar(value);
    if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER) node.format = "EXP";
    return node;
  },

  sequence: (items) => Object.assign(new YAMLSeq(), { items }),

  mapping: (keys, values) => Object.assign(new YAMLMap(), { items: keys.map((key, i) => pairNode(key, values[i])) }),

  tagged: (tag, node) => Object.assign(node, { tag: CONVERTING_TAGS.has(tag) ? tag : fullTag(tag) }),

  isTagged: (node) => node.tag !== undefined,
};

// In a `Document` with merges on, the `yaml` package writes every string `<<` bare, whatever quotes its node asks for,
// and so turns a text key into a merge. Only a `!!str` tag prevents that. Other documents should not get the tag, and a
// node learns which document it is in only as it is written, so the pair adds the tag then.

const MERGE_TAG = "tag:yaml.org,2002:merge";
const STRING_TAG = "tag:yaml.org,2002:str";

/** A pair whose key is the text `<<`. */
class TextKeyPair extends Pair {
  override clone(...args: Parameters<Pair["clone"]>): Pair {
    const { key, value } = super.clone(...args);
    return new TextKeyPair(key, value);
  }

  override toString(...args: Parameters<Pair["toString"]>): string {
    const { key, value } = this;
    const isQuoted = isScalar(key) && key.value === "<<" && !key.tag && key.type !== Scalar.PLAIN;
    if (!isQuoted || !args[0]?.doc.schema.tags.some(({ tag }) => tag === MERGE_TAG)) return super.toString(...args);
    return new Pair(Object.assign(key.clone(), { tag: STRING_TAG }), value).toString(...args);
  }
}
