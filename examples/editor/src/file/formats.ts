// Reading a file, finding a path in it, writing a value back into its text, and merging copies of it.

import type { Value } from "persistent-ordered-map";
import { decodeJSON, encodeJSON, locateJSON, mergeJSON } from "persistent-ordered-map/json";
import {
  decodeAllYAML,
  decodeYAML,
  encodeAllYAML,
  encodeYAML,
  type EncodeYAMLOptions,
  type FileConflict,
  locateAllYAML,
  locateYAML,
  type Locator,
  mergeYAML,
} from "persistent-ordered-map/yaml";

/** A stream is a YAML file with several documents, and its value is the list of them. */
export type Format = "json" | "yaml" | "stream";

type RewriteOptions = Pick<EncodeYAMLOptions, "annotations" | "followAnchors">;

/** The three texts of a merge. */
export type Texts = readonly [base: string, mine: string, theirs: string];

// By default JSON keeps the last of two equal keys, and the tree would hide the first.
const JSON_OPTIONS = { jsonc: true, duplicateKeys: "error" } as const;

/** Whether a file is JSON. Its name decides, or else its first character, as for `.babelrc`. */
export function isJSON(name: string, text: string): boolean {
  return /\.jsonc?$/i.test(name) || (!/\.ya?ml$/i.test(name) && /^\s*[{[/]/.test(text));
}

/** Whether a file's readers will accept a comment. For JSON, its name or its text must show that it is not strict. */
export function allowsComments(name: string, source: string, format: Format): boolean {
  if (format !== "json" || /\.jsonc$/i.test(name)) return true;
  try {
    decodeJSON(source);
    return false;
  } catch {
    return true;
  }
}

/** The value and format of a source. Without a format, it is YAML with any number of documents. */
export function decode(source: string | Uint8Array, format?: Format): { value: Value; format: Format } {
  if (format === "json") return { format, value: decodeJSON(source, JSON_OPTIONS) };
  if (format === "yaml") return { format, value: decodeYAML(source) };
  const documents = decodeAllYAML(source);
  if (format === "stream" || documents.length > 1) return { format: "stream", value: documents };
  return { format: "yaml", value: documents[0] ?? null };
}

/** A function from a path to where, and how, the source writes it. */
export function locate(source: string, format: Format): Locator {
  if (format === "json") return locateJSON(source, JSON_OPTIONS);
  return format === "yaml" ? locateYAML(source) : locateAllYAML(source);
}

/** The source, changed only where `value` differs from it. */
export function rewrite(source: string, format: Format, value: Value, options?: RewriteOptions): string {
  if (format === "json") return encodeJSON(value, { ...options, source, ...JSON_OPTIONS });
  if (format === "yaml") return encodeYAML(value, { ...options, source });
  return encodeAllYAML(value as Value[], { ...options, source });
}

/** The value that results if aliases follow their edited anchors, as they do in a text editor. */
export function followAnchors(source: string, format: Format, value: Value): Value {
  if (format === "json" || !source.includes("&") || !source.includes("*")) return value;
  return decode(rewrite(source, format, value, { followAnchors: true }), format).value;
}

/** The base with the changes of both sides, and the conflicts between them. */
export function merge(
  texts: Texts,
  format: Format,
  resolve: (conflict: Omit<FileConflict, "line">) => "mine" | "theirs" | "same",
) {
  return format === "json" ? mergeJSON(...texts, { ...JSON_OPTIONS, resolve }) : mergeYAML(...texts, { resolve });
}
