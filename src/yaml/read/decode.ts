import { isMap, isNode, isScalar, type Node, Scalar } from "yaml";
import { describeInDocument } from "../../data/describe.js";
import { walk } from "../../data/trail.js";
import { OrderedError } from "../../errors.js";
import { OrderedMap } from "../../map/ordered-map.js";
import type { Value } from "../../values/value.js";
import { type DecodeYAMLOptions, type Limits, limitsOf } from "../limits.js";
import { forEachNode, keepSource, keptSource, positionOf, targetOf } from "../source.js";
import { isCoreTag, shortTag } from "../tags.js";
import { Constructor } from "./construct.js";
import { loadAll, type Loaded, loadOne, type YAMLInput } from "./load.js";
import { Measure } from "./measure.js";
import { scalarValue } from "./read-scalar.js";

/**
 * Decodes only the top mapping, and leaves its values as nodes that `decodeYAML` and `unmarshalYAML` accept later,
 * with their aliases and positions intact. An empty input is `null`.
 */
export function decodeYAML(
  input: YAMLInput,
  options: DecodeYAMLOptions & { readonly shallow: true },
): OrderedMap<string, Node> | null;
/**
 * Decodes one YAML document. Every mapping becomes an `OrderedMap` in source order, with `<<` merges done. An empty
 * input is `null`. Linear in the input, merged keys included.
 */
export function decodeYAML(
  input: YAMLInput,
  options?: DecodeYAMLOptions & { readonly shallow?: false | undefined },
): Value;
export function decodeYAML(
  input: YAMLInput,
  options?: DecodeYAMLOptions & { readonly shallow?: boolean | undefined },
): unknown {
  const limits = limitsOf(options);
  const loaded = loadOne(input, limits);
  return options?.shallow ? walk(() => shallowMapping(loaded, limits)) : valueOf(loaded, limits);
}

/** Decodes every document of a YAML stream, as `decodeYAML` does one. The limits hold for all of them together. */
export function decodeAllYAML(input: YAMLInput, options?: DecodeYAMLOptions): readonly Value[] {
  const limits = limitsOf(options);
  const measure = new Measure(limits);
  return Object.freeze(Array.from(loadAll(input, limits), (loaded) => valueOf(loaded, limits, measure)));
}

/** The value of a document that is within the limits. */
export function valueOf({ root, source }: Loaded, limits: Limits, measure = new Measure(limits)): Value {
  return walk(() => {
    measure.check(root, source);
    return new Constructor(source, limits).valueOf(root);
  });
}

/** The top mapping with its values left as nodes, which can be decoded later on their own. */
function shallowMapping({ root, source }: Loaded, limits: Limits): OrderedMap<string, Node> | null {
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
