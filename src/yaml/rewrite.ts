// Hands a YAML source to the planner in `rewrite/`. One document is rewritten as the stream that holds it.

import { type Format, rewrite } from "../rewrite/rewrite.js";
import { SourceText } from "../rewrite/source-text.js";
import type { TextInput } from "../text/input.js";
import { settle } from "../text/options.js";
import type { Value } from "../values/value.js";
import { DEFAULT_MAX_EXPANDED_NODES, type DecodeYAMLOptions, type Limits, limitsOf } from "./limits.js";
import { loadOne } from "./load.js";
import { type Decoded, decodeDocuments, outlineOf } from "./outline.js";
import { YAMLSyntax } from "./syntax.js";
import { checkSharing } from "./to-node.js";
import { NO_LIMITS, writtenValue } from "./written-value.js";

/** The encoder's options, with `indent` checked. */
export interface RewriteOptions extends DecodeYAMLOptions {
  readonly indent: number;
  readonly followAnchors?: boolean | undefined;
}

/** The source, edited so that its one document means `data`. Empty documents around that one stay. */
export function rewriteDocument(data: unknown, input: TextInput, options: RewriteOptions): string {
  const value = writtenValue(data);
  return rewriteWith(input, options, (documents, text, limits) => {
    // This throws the decoder's error.
    if (documents.filter(({ isEmpty }) => !isEmpty).length > 1) loadOne(text, limits);
    if (documents.length === 0) return value === null ? [] : [value];
    const index = Math.max(
      documents.findIndex(({ isEmpty }) => !isEmpty),
      0,
    );
    return documents.map((_, i) => (i === index ? value : null));
  });
}

/** The source, edited so that its documents mean `data`. */
export function rewriteStream(data: readonly unknown[], input: TextInput, options: RewriteOptions): string {
  const values = data.map(writtenValue);
  return rewriteWith(input, options, () => values);
}

function rewriteWith(
  input: TextInput,
  options: RewriteOptions,
  valuesFor: (documents: readonly Decoded[], text: string, limits: Limits) => readonly Value[],
): string {
  const limits = limitsOf(options);
  const { followAnchors } = settle<Pick<RewriteOptions, "followAnchors">>(options, { followAnchors: false });
  const source = new SourceText(input, limits.maxLength);
  const documents = decodeDocuments(source.saved, limits);
  const values = valuesFor(documents, source.saved, limits);
  for (const value of values) checkSharing(value, Math.max(limits.maxExpandedNodes, DEFAULT_MAX_EXPANDED_NODES));

  const root = outlineOf(source.lines, documents);
  const format: Format = {
    syntax: (delicate) => new YAMLSyntax(source.lines, root, options.indent, delicate),
    read(text) {
      const result = decodeDocuments(text, { ...NO_LIMITS, duplicateKeys: limits.duplicateKeys });
      return {
        value: result.map(({ value }) => value),
        outline: () => outlineOf(new SourceText(text, Infinity).lines, result),
      };
    },
    hasIndependentParts: false,
  };
  return rewrite(source, root, values, format, followAnchors);
}
