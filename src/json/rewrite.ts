// Hands a JSON text to `rewrite/`, to be edited, annotated or searched.

import { walk } from "../data/trail.js";
import { annotate } from "../rewrite/annotate.js";
import type { Format } from "../rewrite/format.js";
import { type Locator, locator } from "../rewrite/locate.js";
import { type AnnotationOptions, annotationsIn } from "../rewrite/options.js";
import { rewrite } from "../rewrite/rewrite.js";
import { SourceText } from "../rewrite/source-text.js";
import { isValue } from "../rewrite/values.js";
import type { TextInput } from "../text/input.js";
import { exactInteger } from "../text/numbers.js";
import { DEFAULT_MAX_DEPTH, settle, type Settled } from "../text/options.js";
import type { Value } from "../values/value.js";
import { type DecodeJSONOptions, DEFAULTS } from "./decode.js";
import { decodeUnlimited, outlineOf } from "./outline.js";
import { JSON_COMMENTS, JSONSyntax } from "./syntax.js";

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
  return rewrite({ source, root }, value, formatOf(settled, unit));
}

/** JSON that the encoder wrote, with the annotations among its options. */
export function annotateJSON(
  text: string,
  unit: string,
  options: (DecodeJSONOptions & AnnotationOptions) | undefined,
): string {
  const annotations = annotationsIn(options);
  if (annotations.length === 0) return text;
  return annotate(text, annotations, formatOf(settle<DecodeJSONOptions>(options, DEFAULTS), unit), (root) => root);
}

/**
 * Reads JSON as `decodeJSON` does, and gives a function from a path to the position, spelling and comments of its value.
 * Reading is linear in the input, and each call then takes about as long as `getIn`.
 */
export function locateJSON(input: TextInput, options?: DecodeJSONOptions): Locator {
  const settled = settle(options, DEFAULTS);
  const source = new SourceText(input, settled.maxLength);
  return locator(source, outlineOf(source, settled), settled.jsonc ? JSON_COMMENTS : undefined);
}

function formatOf(options: Settled<DecodeJSONOptions>, unit: string): Format {
  return {
    comments: options.jsonc ? JSON_COMMENTS : undefined,
    exampleRange: EXAMPLE_RANGE,
    decode: (text) => decodeUnlimited(text, options.jsonc),
    outline(text) {
      const source = new SourceText(text, Infinity);
      return { source, root: outlineOf(source, { ...options, maxDepth: Infinity }) };
    },
    syntax: ({ source, root }) => new JSONSyntax(source.lines, root, unit),
  };
}
