import { mismatch } from "../../base/describe.js";
import { hasMethod, kindOf } from "../../base/kinds.js";
import type { Annotation } from "../rewrite/options.js";
import type { TextInput } from "../text/input.js";
import { sourceIn } from "../text/options.js";
import type { DecodeYAMLOptions } from "./limits.js";
import { annotateYAML, inDocument, inStream, rewriteDocument, rewriteStream } from "./rewrite/rewrite.js";
import { DEFAULT_INDENT, writeDocument } from "./write/write.js";

/** Options for `encodeYAML` and `encodeAllYAML`. The decoder's options apply to reading `source`. */
export interface EncodeYAMLOptions extends DecodeYAMLOptions {
  /**
   * Spaces for each level, from 2 to 10. The default is 2, which a document with a key over 1,024 characters always
   * gets. The indentation of a `source` takes precedence.
   */
  readonly indent?: number | undefined;
  /**
   * The text to edit. The result differs from it only where the value does, and keeps its comments and spellings.
   * Calls that are given the same options object parse the source only once.
   */
  readonly source?: TextInput | undefined;
  /** Comments to set or remove, and spellings to use. None of them can change what the text decodes to. */
  readonly annotations?: readonly Annotation[] | undefined;
  /** Other copies of the `source`, as in a merge. A new value is written as the first that has it there writes it. */
  readonly otherSources?: readonly TextInput[] | undefined;
  /** With a `source`, lets the aliases of a changed anchor change with it. By default they keep their old value. */
  readonly followAnchors?: boolean | undefined;
}

const MAX_INDENT = 10;

/**
 * Encodes ordered maps, native maps, plain objects, arrays, `Tagged` values and what `toJSON` methods give, in block
 * style with no anchors and no folded lines. YAML 1.1 and 1.2 readers read it alike. Linear in the output.
 * With a `source`, it edits that text instead, in a little more time than decoding it takes.
 */
export function encodeYAML(value: unknown, options?: EncodeYAMLOptions): string {
  const indent = indentOf(options);
  const source = sourceIn(options);
  const text = source === undefined ? writeDocument(value, indent) : rewriteDocument(value, source, options!, indent);
  return annotateYAML(text, options, indent, inDocument);
}

function indentOf(options: EncodeYAMLOptions | undefined): number {
  const indent = options?.indent ?? DEFAULT_INDENT;
  if (!Number.isInteger(indent) || indent < DEFAULT_INDENT || indent > MAX_INDENT) {
    throw mismatch(`an integer from ${DEFAULT_INDENT} to ${MAX_INDENT} for the option indent`, indent);
  }
  return indent;
}

/** Encodes each value as `encodeYAML` does, as the documents of one stream. */
export function encodeAllYAML(values: Iterable<unknown>, options?: EncodeYAMLOptions): string {
  if (!hasMethod(values, Symbol.iterator) || kindOf(values) === "ordered" || kindOf(values) === "map") {
    throw mismatch("a list of documents", values);
  }
  const indent = indentOf(options);
  const source = sourceIn(options);
  const documents = Array.from(values as Iterable<unknown>);
  const text =
    source === undefined
      ? documents.map((value) => writeDocument(value, indent)).join("---\n")
      : rewriteStream(documents, source, options!, indent);
  return annotateYAML(text, options, indent, inStream);
}
