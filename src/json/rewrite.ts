// Hands a JSON source to the planner in `rewrite/`.

import { walk } from "../data/trail.js";
import { type Format, rewrite } from "../rewrite/rewrite.js";
import { SourceText } from "../rewrite/source-text.js";
import { isValue } from "../rewrite/values.js";
import type { TextInput } from "../text/input.js";
import { exactInteger } from "../text/numbers.js";
import { DEFAULT_MAX_DEPTH, settle } from "../text/options.js";
import type { Value } from "../values/value.js";
import { type DecodeJSONOptions, DEFAULTS } from "./decode.js";
import { decodeUnlimited, outlineOf } from "./outline.js";
import { JSONSyntax } from "./syntax.js";

// Small, because cataloguing JSON takes far longer than decoding it.
const EXAMPLE_RANGE = 16_384;

/** Whether data is just what its own JSON would decode to. */
export function isDecodedForm(data: unknown): data is Value {
  return isValue(data, DEFAULT_MAX_DEPTH, (leaf) => {
    if (typeof leaf === "bigint") return exactInteger(leaf) === leaf;
    return leaf === null || typeof leaf === "boolean" || Number.isFinite(leaf);
  });
}

/** The source, edited to mean `value`. `unit` serves where the source has no example of indentation. */
export function rewriteJSON(value: Value, input: TextInput, unit: string, options: DecodeJSONOptions): string {
  const settled = settle(options, DEFAULTS);
  const source = new SourceText(input, settled.maxLength);
  const root = walk(() => outlineOf(source, settled, value));
  const format: Format = {
    syntax: () => new JSONSyntax(source.lines, root, unit),
    exampleRange: EXAMPLE_RANGE,
    read: (text) => ({
      value: decodeUnlimited(text, settled.jsonc),
      outline: () => outlineOf(new SourceText(text, Infinity), { ...settled, maxDepth: Infinity }),
    }),
  };
  return rewrite(source, root, value, format);
}
