import type { Dialect } from "../file-merge/dialect.js";
import { type FileMergeOptions, type MergedFile, mergeFiles } from "../file-merge/merge-files.js";
import { writtenValue } from "../rewrite/written-value.js";
import type { TextInput } from "../text/input.js";
import { type DecodeYAMLOptions, limitsOf } from "./limits.js";
import { decodeAllYAML } from "./read/decode.js";
import { formatOf, inDocument, readSource } from "./rewrite/rewrite.js";
import { WRITABLE_AS_YAML } from "./rewrite/writable.js";
import { DEFAULT_INDENT } from "./write/write.js";

/** Options for `mergeYAML`. */
export interface MergeYAMLOptions extends DecodeYAMLOptions, FileMergeOptions {}

/**
 * Combines the changes that `mine` and `theirs` each made to the text `base`, with their comments, spellings and
 * aliases. What it cannot keep is among the conflicts. Near linear in the texts.
 */
export function mergeYAML(base: TextInput, mine: TextInput, theirs: TextInput, options?: MergeYAMLOptions): MergedFile {
  const limits = limitsOf(options);
  const dialect: Dialect = {
    format: formatOf(limits, DEFAULT_INDENT),
    maxLength: limits.maxLength,
    read: (source) => readSource(source, limits).root,
    decode: (text) => decodeAllYAML(text, limits),
    inDocument,
    writtenValue: (data) => writtenValue(data, WRITABLE_AS_YAML),
  };
  return mergeFiles({ base, mine, theirs }, dialect, options);
}
