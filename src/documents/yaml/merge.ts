import { OrderedError } from "../../base/errors.js";
import type { Value } from "../../nested/values/value.js";
import type { Dialect } from "../file-merge/dialect.js";
import { type FileMergeOptions, type MergedFile, mergeFiles } from "../file-merge/merge-files.js";
import type { Part } from "../rewrite/outline.js";
import { writtenValue } from "../rewrite/written-value.js";
import type { TextInput } from "../text/input.js";
import { type DecodeYAMLOptions, limitsOf } from "./limits.js";
import { formatOf, inDocument, inStream, readSource } from "./rewrite/rewrite.js";
import { WRITABLE_AS_YAML } from "./rewrite/written-value.js";
import { DEFAULT_INDENT } from "./write/write.js";

/** Options for `mergeYAML`. */
export interface MergeYAMLOptions extends DecodeYAMLOptions, FileMergeOptions {}

/**
 * Combines the changes that `mine` and `theirs` each made to the text `base`, with their comments, spellings and
 * aliases. What it cannot keep is among the conflicts. Near linear in the texts.
 */
export function mergeYAML(base: TextInput, mine: TextInput, theirs: TextInput, options?: MergeYAMLOptions): MergedFile {
  const limits = limitsOf(options);
  const format = formatOf(limits, DEFAULT_INDENT);
  const dialect: Dialect = {
    format,
    maxLength: limits.maxLength,
    read: (source) => readSource(source, limits).root,
    pathStart: (roots) => (roots.some(hasSeveralDocuments) ? inStream : inDocument),
    writtenValue: (data) => writtenValue(data, WRITABLE_AS_YAML),
    scalarOf(text) {
      try {
        const documents = format.decode(`- ${text}\n`) as Value[][];
        return documents.length === 1 && documents[0].length === 1 ? documents[0][0] : undefined;
      } catch (error) {
        if (error instanceof OrderedError) return undefined;
        throw error;
      }
    },
  };
  return mergeFiles({ base, mine, theirs }, dialect, options);
}

/** As for `decodeYAML`, empty documents do not count. */
function hasSeveralDocuments({ members }: Part): boolean {
  return members.filter(({ part }) => part.start < part.end || part.value !== null).length > 1;
}
