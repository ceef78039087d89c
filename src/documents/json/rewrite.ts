// Hands a JSON text to `rewrite/`, to be edited, annotated or searched.

import type { OrderedError } from "../../base/errors.js";
import { walk } from "../../base/trail.js";
import { annotate } from "../rewrite/annotate.js";
import type { Format, Outline } from "../rewrite/format.js";
import { type Locator, locator } from "../rewrite/locate.js";
import { type AnnotationOptions, annotationsIn, readOtherSources } from "../rewrite/options.js";
import { rewrite } from "../rewrite/rewrite.js";
import { SourceText } from "../rewrite/source-text.js";
import { writtenValue } from "../rewrite/written-value.js";
import type { TextInput } from "../text/input.js";
import { type Defaulted, withDefaults } from "../text/options.js";
import { type DecodeJSONOptions, DEFAULTS } from "./decode.js";
import { decodeUnlimited, outlineOf } from "./outline.js";
import { JSON_COMMENTS, JSONSyntax, OVERFLOW } from "./syntax.js";
import { writableAsJSON } from "./writable.js";

interface RewriteJSONOptions extends DecodeJSONOptions, AnnotationOptions {
  readonly tags?: "error" | "drop" | undefined;
}

// Small, because cataloguing JSON takes far longer than decoding it.
const EXAMPLE_RANGE = 16_384;

/** The source, edited to mean `data`. `unit` serves where the source has no example of indentation. */
export function rewriteJSON(data: unknown, input: TextInput, unit: string, options: RewriteJSONOptions): string {
  const infinities: OrderedError[] = [];
  const value = writtenValue(data, writableAsJSON(options.tags === "drop", infinities));
  const settings = withDefaults<DecodeJSONOptions>(options, DEFAULTS);
  const read = (text: TextInput): Outline => {
    const source = new SourceText(text, settings.maxLength);
    return { source, root: walk(() => outlineOf(source, settings, { likely: value })) };
  };
  const format = formatOf(settings, unit);
  const text = rewrite(read(input), value, format, { others: readOtherSources(options, read), followAnchors: false });
  if (infinities.length === 0) return text;

  // A number such as `1e999` decodes to an infinity. It may stay or move, but JSON has no way to write a new one.
  const { source, root } = format.outline(text);
  const at = locator(source, root, undefined);
  const added = infinities.find(({ path }) => at(path!)!.text.endsWith(OVERFLOW));
  if (added) throw added;
  return text;
}

/** JSON that the encoder wrote, with the annotations among its options. */
export function annotateJSON(text: string, unit: string, options: RewriteJSONOptions | undefined): string {
  const annotations = annotationsIn(options);
  if (annotations.length === 0) return text;
  const format = formatOf(withDefaults<DecodeJSONOptions>(options, DEFAULTS), unit);
  return annotate(text, annotations, format, (root) => root);
}

/**
 * Reads JSON as `decodeJSON` does, and gives a function from a path to the position, spelling and comments of its value.
 * Reading is linear in the input, and each call then takes about as long as `getIn`.
 */
export function locateJSON(input: TextInput, options?: DecodeJSONOptions): Locator {
  const settings = withDefaults(options, DEFAULTS);
  const source = new SourceText(input, settings.maxLength);
  return locator(source, outlineOf(source, settings, { forgets: true }), settings.jsonc ? JSON_COMMENTS : undefined);
}

/** JSON as a format. `unit` serves where a source has no example of indentation. */
export function formatOf(options: Defaulted<DecodeJSONOptions>, unit: string): Format {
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
