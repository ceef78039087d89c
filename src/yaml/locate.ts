import { type Locator, locator } from "../rewrite/locate.js";
import type { TextInput } from "../text/input.js";
import { type DecodeYAMLOptions, limitsOf } from "./limits.js";
import { inDocument, parse, parseDocument } from "./rewrite/rewrite.js";
import { YAML_COMMENTS } from "./rewrite/syntax.js";

/**
 * Reads one document as `decodeYAML` does, and gives a function from a path to the position, spelling and comments of
 * its value. A tag adds no step to a path, and an alias or a merge leads to where the value is written. Reading is
 * linear in the input, and each call then takes about as long as `getIn`.
 */
export function locateYAML(input: TextInput, options?: DecodeYAMLOptions): Locator {
  const { source, root } = parseDocument(input, limitsOf(options));
  return locator(source, inDocument(root), YAML_COMMENTS);
}

/** As `locateYAML`, for every document of a stream. A path starts with the index of its document. */
export function locateAllYAML(input: TextInput, options?: DecodeYAMLOptions): Locator {
  const { source, root } = parse(input, limitsOf(options));
  return locator(source, root, YAML_COMMENTS);
}
