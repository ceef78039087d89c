// A rewrite must mean what the encoder's own text would. This file finds that meaning without writing the text.

import { kindOf } from "../../data/kinds.js";
import type { OrderedMap } from "../../map/ordered-map.js";
import { isValue, shapeOf } from "../../rewrite/values.js";
import { exactInteger } from "../../text/numbers.js";
import type { Scalar } from "../../values/fold.js";
import { Tagged, type Value } from "../../values/value.js";
import { DEPTH_CEILING, limitsOf } from "../limits.js";
import { decodeYAML } from "../read/decode.js";
import { plainText } from "../scalars.js";
import { nodeTag, shortTag } from "../tags.js";
import { toYAMLNode } from "../write/to-node.js";

/** The limits for reading what the encoder itself made. */
export const NO_LIMITS = limitsOf({
  maxLength: Infinity,
  maxDepth: Infinity,
  maxNodes: Infinity,
  maxExpandedNodes: Infinity,
});

/** What the text that `encodeYAML` writes for some data decodes to. It throws as `encodeYAML` does. */
export function writtenValue(data: unknown): Value {
  if (isValue(data, DEPTH_CEILING, readsBack)) return data;
  return asRead(decodeYAML(toYAMLNode(data), NO_LIMITS));
}

function readsBack(leaf: unknown): boolean {
  if (typeof leaf === "bigint") return exactInteger(leaf) === leaf;
  if (kindOf(leaf) !== "tagged") return leaf === null || typeof leaf === "number" || typeof leaf === "boolean";
  const { tag, value } = leaf as Tagged;
  return (
    nodeTag(tag) !== undefined && shortTag(tag) === tag && kindOf(value) !== "tagged" && !becomesText(leaf as Tagged)
  );
}

/** Under a standard tag such as `!!binary`, every scalar is read as a string. */
function becomesText({ tag, value }: Tagged): boolean {
  return tag.startsWith("!!") && typeof value !== "string" && shapeOf(value) === "scalar";
}

function asRead(value: Value): Value {
  if (typeof value === "bigint") return exactInteger(value);
  const kind = kindOf(value);
  if (kind === "array") return (value as Value[]).map(asRead);
  if (kind === "ordered") return (value as OrderedMap<string, Value>).mapValues(asRead);
  if (kind !== "tagged") return value;
  const { tag, value: content } = value as Tagged;
  return new Tagged(
    tag,
    becomesText(value as Tagged) ? plainText(content as Exclude<Scalar, string>) : asRead(content),
  );
}
