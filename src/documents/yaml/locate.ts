import { type Locator, locator } from "../rewrite/locate.js";
import { SourceText } from "../rewrite/source-text.js";
import type { TextInput } from "../text/input.js";
import { type DecodeYAMLOptions, limitsOf } from "./limits.js";
import { checkOneDocument, inDocument, readSource } from "./rewrite/rewrite.js";
import { YAML_COMMENTS } from "./rewrite/syntax.js";

/**
 * Reads one document as `decodeYAML` does, and gives a function from a path to the position, spelling and comments of
 * its value. A tag adds no step to a path, and an alias or a merge leads to where the value is written. Reading is
 * linear in the input, and each call then takes about as long as `getIn`.
 */
export function locateYAML(input: TextInput, options?: DecodeYAMLOptions): Locator {
  const limits = limitsOf(options);
  const parsed = readSource(new SourceText(input, limits.maxLength), limits);
  checkOneDocument(parsed);
  return locator(parsed.source, inDocument(parsed.root), YAML_COMMENTS);
}

/** As `locateYAML`, for every document of a stream. A path starts with the index of its document. */
export function locateAllYAML(input: TextInput, options?: DecodeYAMLOptions): Locator {
  const limits = limitsOf(options);
  const { source, root } = readSource(new SourceText(input, limits.maxLength), limits);
  return locator(source, root, YAML_COMMENTS);
}
