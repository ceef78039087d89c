import { isMap, isNode, isScalar, type Node, Scalar } from "yaml";
import { describeInDocument } from "../../data/describe.js";
import { OrderedError } from "../../errors.js";
import { OrderedMap } from "../../map/ordered-map.js";
import type { Limits } from "../limits.js";
import { forEachNode, keepSource, keptSource, positionOf, targetOf } from "../source.js";
import { isCoreTag, shortTag } from "../tags.js";
import { Constructor } from "./construct.js";
import type { Loaded } from "./load.js";
import { scalarValue } from "./read-scalar.js";

/** The top mapping with its values left as nodes, which can be decoded later on their own. */
export function shallowMapping({ root, source }: Loaded, limits: Limits): OrderedMap<string, Node> | null {
  const constructor = new Constructor(source, limits);
  const top = targetOf(root, source);
  if (!isMap(top) || (top.tag && !isCoreTag(shortTag(top.tag)))) {
    const value = constructor.valueOf(top);
    if (value === null) return null;
    const problem = `expected a mapping at the top level, found ${describeInDocument(value)}`;
    throw new OrderedError("INCOMPATIBLE_TYPES", problem, { ...positionOf(top, source) });
  }

  const pairs = constructor.pairsOf(top.items);
  const kept = { ...source, isRaw: false };
  forEachNode(top, (node) => {
    // The user may read these nodes through the `yaml` package, so they get the values that they have here.
    if (source.isRaw && isScalar(node)) {
      const value = scalarValue(node, source);
      if (value !== undefined) node.value = value;
    }
    if (!keptSource(node)) keepSource(node, kept);
  });
  return OrderedMap.from(pairs).mapValues((pair) => {
    const node = targetOf(pair.value, source);
    return isNode(node) ? node : new Scalar(node);
  });
}
