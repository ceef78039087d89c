import type { OrderedError } from "../../base/errors.js";
import type { Dialect } from "../file-merge/dialect.js";
import { type FileMergeOptions, type MergedFile, mergeFiles } from "../file-merge/merge-files.js";
import { writtenValue } from "../rewrite/written-value.js";
import type { TextInput } from "../text/input.js";
import { withDefaults } from "../text/options.js";
import { decodeJSON, type DecodeJSONOptions, DEFAULTS } from "./decode.js";
import { outlineOf } from "./outline.js";
import { formatOf } from "./rewrite.js";
import { writableAsJSON } from "./writable.js";

/** Options for `mergeJSON`. */
export interface MergeJSONOptions extends DecodeJSONOptions, FileMergeOptions {}

/**
 * Combines the changes that `mine` and `theirs` each made to the text `base`, with their spellings and, under `jsonc`,
 * their comments. What it cannot keep is among the conflicts. Near linear in the texts.
 */
export function mergeJSON(base: TextInput, mine: TextInput, theirs: TextInput, options?: MergeJSONOptions): MergedFile {
  const settings = withDefaults<DecodeJSONOptions>(options, DEFAULTS);
  const dialect: Dialect = {
    format: formatOf(settings, ""),
    maxLength: settings.maxLength,
    read: (source) => outlineOf(source, settings),
    decode: (text) => [decodeJSON(text, settings)],
    inDocument: (root) => root,
    writtenValue(data) {
      const infinities: OrderedError[] = [];
      const value = writtenValue(data, writableAsJSON(false, infinities));
      if (infinities.length > 0) throw infinities[0];
      return value;
    },
  };
  return mergeFiles({ base, mine, theirs }, dialect, options);
}
