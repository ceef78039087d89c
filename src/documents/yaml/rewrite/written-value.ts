// A rewrite must mean what the encoder's own text would. This file finds that meaning without writing the text.

import { kindOf } from "../../../base/kinds.js";
import { MapMaker } from "../../../map/map-maker.js";
import type { Scalar } from "../../../nested/values/fold.js";
import { Tagged, type Value } from "../../../nested/values/value.js";
import { isValue, shapeOf } from "../../rewrite/values.js";
import { exactInteger } from "../../text/numbers.js";
import { DEPTH_CEILING, limitsOf } from "../limits.js";
import { plainText } from "../scalars.js";
import { writableTag } from "../tags.js";
import { foldYAML } from "../write/fold-yaml.js";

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
  const maker = new MapMaker();
  return foldYAML<Value>(data, {
    scalar: (value) => (typeof value === "bigint" ? exactInteger(value) : value),
    sequence: (items) => items,
    mapping: (keys, values) => maker.make(keys, values, 0, keys.length),
    tagged: (tag, content) => new Tagged(tag, becomesText(tag, content) ? plainText(content) : content),
    isTagged: (value) => kindOf(value) === "tagged",
  });
}

function readsBack(leaf: unknown): boolean {
  if (typeof leaf === "bigint") return exactInteger(leaf) === leaf;
  if (kindOf(leaf) !== "tagged") return leaf === null || typeof leaf === "number" || typeof leaf === "boolean";
  const { tag, value } = leaf as Tagged;
  return writableTag(tag) === tag && kindOf(value) !== "tagged" && !becomesText(tag, value);
}

/** Under a standard tag such as `!!binary`, every scalar is read as a string. */
function becomesText(tag: string, content: Value): content is Exclude<Scalar, string> {
  return tag.startsWith("!!") && typeof content !== "string" && shapeOf(content) === "scalar";
}
