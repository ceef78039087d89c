import { isNode, isScalar, type Node, Scalar } from "yaml";
import { describeInDocument } from "../../../base/describe.js";
import { OrderedMap } from "../../../map/ordered-map.js";
import type { Limits } from "../limits.js";
import type { ConvertedTree } from "../parse/from-nodes.js";
import { forEachNode, keepSource, keptSource } from "../parse/source.js";
import { isCoreTag } from "../tags.js";
import { Form } from "../tree.js";
import { Constructor } from "./construct.js";
import { scalarValue } from "./read-scalar.js";

/** The top mapping with its values left as nodes, which can be decoded later on their own. */
export function shallowMapping({ nodes, root }: ConvertedTree, limits: Limits): OrderedMap<string, Node> | null {
  const constructor = new Constructor(nodes, limits);
  const top = nodes.targetOf(root);
  const { tag } = nodes.detailsOf(top);
  if (!nodes.isMapping(top) || nodes.formOf(top) === Form.LonePair || (tag && !isCoreTag(tag))) {
    const value = constructor.valueOf(top);
    if (value === null) return null;
    throw nodes.errorAt(
      top,
      "INCOMPATIBLE_TYPES",
      `expected a mapping at the top level, found ${describeInDocument(value)}`,
    );
  }

  const pairs = constructor.pairsOf(top);
  const kept = { ...nodes.source, isRaw: false };
  forEachNode(nodes.originalOf(top), (original) => {
    // The user may read these nodes through the `yaml` package, so they get the values that they have here.
    if (nodes.source.isRaw && isScalar(original)) {
      const node = nodes.nodeFor(original);
      const value = scalarValue(nodes, node, nodes.textOf(node));
      if (value !== undefined) original.value = value;
    }
    if (!keptSource(original)) keepSource(original, kept);
  });
  return OrderedMap.from(pairs).mapValues(([, value]) => {
    const original = nodes.originalOf(nodes.targetOf(value));
    return isNode(original) ? original : new Scalar(original);
  });
}
