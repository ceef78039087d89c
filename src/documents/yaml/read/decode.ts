import { walk } from "../../../base/trail.js";
import type { OrderedMap } from "../../../map/ordered-map.js";
import type { Value } from "../../../nested/values/value.js";
import { type DecodeYAMLOptions, type Limits, limitsOf } from "../limits.js";
import type { PackageNode, YAMLInput } from "../parse/from-nodes.js";
import type { Tree } from "../tree.js";
import { Constructor } from "./construct.js";
import { loadAll, loadOne, loadWithNodes, onlyDocument } from "./load.js";
import { Measure } from "./measure.js";
import { shallowMapping } from "./shallow.js";

/**
 * Decodes only the top mapping, and leaves its values as nodes that `decodeYAML` and `unmarshalYAML` accept later,
 * with their aliases and positions intact. An empty input is `null`.
 */
export function decodeYAML(
  input: YAMLInput,
  options: DecodeYAMLOptions & { readonly shallow: true },
): OrderedMap<string, PackageNode> | null;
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
  if (!options?.shallow) return valueOf(loadOne(input, limits), limits);
  const tree = onlyDocument(loadWithNodes(input, limits));
  return tree ? walk(() => shallowMapping(tree, limits)) : null;
}

/** Decodes every document of a YAML stream, as `decodeYAML` does one. The limits hold for all of them together. */
export function decodeAllYAML(input: YAMLInput, options?: DecodeYAMLOptions): readonly Value[] {
  const limits = limitsOf(options);
  const measure = new Measure(limits);
  return Object.freeze(Array.from(loadAll(input, limits), (tree) => valueOf(tree, limits, measure)));
}

/** The value of a document that is within the limits. */
export function valueOf(tree: Tree, limits: Limits, measure = new Measure(limits)): Value {
  return walk(() => {
    measure.check(tree);
    return new Constructor(tree.nodes, limits).valueOf(tree.root);
  });
}
