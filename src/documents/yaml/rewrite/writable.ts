// What YAML reads back in another form than it was given: some tags, and the scalars under them.

import { kindOf } from "../../../base/kinds.js";
import type { Scalar } from "../../../nested/values/fold.js";
import { Tagged, type Value } from "../../../nested/values/value.js";
import { shapeOf } from "../../rewrite/values.js";
import type { Writable } from "../../rewrite/written-value.js";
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

/** What `encodeYAML` can write. */
export const WRITABLE_AS_YAML: Writable = {
  maxDepth: DEPTH_CEILING,
  readsBack(leaf) {
    if (typeof leaf === "number") return true;
    const { tag, value } = leaf;
    return writableTag(tag) === tag && kindOf(value) !== "tagged" && !becomesText(tag, value);
  },
  fold: (data, maker) =>
    foldYAML<Value>(data, {
      ...maker,
      tagged: (tag, content) => new Tagged(tag, becomesText(tag, content) ? plainText(content) : content),
      isTagged: (value) => kindOf(value) === "tagged",
    }),
};

/** Under a standard tag such as `!!binary`, every scalar is read as a string. */
function becomesText(tag: string, content: Value): content is Exclude<Scalar, string> {
  return tag.startsWith("!!") && typeof content !== "string" && shapeOf(content) === "scalar";
}
