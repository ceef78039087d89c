import { isCollection, isMap, isPair, isScalar, type Pair } from "yaml";
import type { Position } from "../text/position.js";
import { type Origin, Site } from "../unmarshal/read/site.js";
import { unmarshalAt } from "../unmarshal/read/unmarshal.js";
import type { Schema } from "../unmarshal/schema.js";
import type { Value } from "../values/value.js";
import { type DecodeYAMLOptions, type Limits, limitsOf } from "./limits.js";
import { Constructor } from "./read/construct.js";
import { valueOf } from "./read/decode.js";
import { loadOne, type YAMLInput } from "./read/load.js";
import { writtenText } from "./read/read-scalar.js";
import { positionOf, type Source, targetOf } from "./source.js";

/**
 * Decodes one YAML document into the type of a schema. Errors carry a line and column, and `t.string` gives a
 * scalar's text as it was written. Linear in the input with its aliases expanded.
 */
export function unmarshalYAML<T>(input: YAMLInput, schema: Schema<T>, options?: DecodeYAMLOptions): T {
  const { node, site } = decodeWithSite(input, options);
  return unmarshalAt(node, schema, { site });
}

/** The value of one document, and the site that knows how its parts were written. */
export function decodeWithSite(input: YAMLInput, options?: DecodeYAMLOptions): { node: Value; site: Site } {
  const limits = limitsOf(options);
  const loaded = loadOne(input, limits);
  return { node: valueOf(loaded, limits), site: new Site(originOf(loaded.root, loaded.source, limits)) };
}

function originOf(root: unknown, source: Source, limits: Limits): Origin {
  const pairsByMapping = new Map<unknown, Map<string, Pair>>();

  function pairsOf(node: unknown): Map<string, Pair> | undefined {
    if (!isMap(node) && !isPair(node)) return undefined;
    if (!pairsByMapping.has(node)) {
      pairsByMapping.set(node, new Constructor(source, limits).pairsOf(isMap(node) ? node.items : [node]));
    }
    return pairsByMapping.get(node);
  }

  class NodeOrigin implements Origin {
    readonly #node: unknown;
    readonly #key: unknown;

    // A value that came through an alias or a merge is mended where it is written, so that is its origin.
    constructor(node: unknown, key?: unknown) {
      this.#node = targetOf(node, source);
      this.#key = key;
    }

    text(): string | undefined {
      return isScalar(this.#node) ? writtenText(this.#node, source) : undefined;
    }

    isPlain(): boolean {
      return isScalar(this.#node) && this.#node.type === "PLAIN" && !this.#node.tag;
    }

    member(key: unknown): Origin | undefined {
      const pairs = pairsOf(this.#node);
      const pair = pairs?.get(String(key));
      if (pairs) return pair && new NodeOrigin(pair.value, pair.key);
      const item = isCollection(this.#node) && typeof key === "number" ? this.#node.items[key] : undefined;
      return item === undefined ? undefined : new NodeOrigin(item);
    }

    position(ofKey: boolean): Position | undefined {
      return (ofKey ? undefined : positionOf(this.#node, source)) ?? positionOf(this.#key, source);
    }
  }

  return new NodeOrigin(root);
}
