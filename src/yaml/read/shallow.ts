import { isNode, type Node, Scalar } from "yaml";
import { OrderedMap } from "../../map/ordered-map.js";
import { describeInDocument } from "../../data/describe.js";
import type { Limits } from "../limits.js";
import { Constructor } from "./construct.js";
import { scalarValue } from "./read-scalar.js";
import { isCoreTag } from "../tags.js";
import { errorAt, targetOf } from "../tree.js";
import type { ConvertedTree } from "../parse/from-nodes.js";
import { forEachNode, keepSource, keptSource } from "../parse/source.js";

/** The top mapping with its values left as nodes, which can be decoded later on their own. */
export function shallowMapping(tree: ConvertedTree, limits: Limits): OrderedMap<string, Node> | null {
  const constructor = new Constructor(tree, limits);
  const top = targetOf(tree.root);
  if (top.kind !== "mapping" || top.style === "pair" || (top.tag && !isCoreTag(top.tag))) {
    const value = constructor.valueOf(top);
    if (value === null) return null;
    throw errorAt(
      top,
      tree,
      "INCOMPATIBLE_TYPES",
      `expected a mapping at the top level, found ${describeInDocument(value)}`,
    );
  }

  const pairs = constructor.pairsOf(top);
  const kept = { ...tree.source, isRaw: false };
  forEachNode(tree.originalOf(top), (original) => {
    // The user may read these nodes through the `yaml` package, so they get the values that they have here.
    const node = tree.converted.get(original);
    const value = tree.source.isRaw && node?.kind === "scalar" ? scalarValue(node) : undefined;
    if (value !== undefined) (original as Scalar).value = value;
    if (!keptSource(original)) keepSource(original, kept);
  });
  return OrderedMap.from(pairs).mapValues(([, value]) => {
    const original = tree.originalOf(targetOf(value));
    return isNode(original) ? original : new Scalar(original);
  });
}
