import type { ErrorDetails, OrderedError } from "../errors.js";
import { type DecodeOptions, DEFAULT_MAX_DEPTH, limitExceeded, MIB, settle, type Settled } from "../text/options.js";

/** Options of the YAML decoders. */
export interface DecodeYAMLOptions extends DecodeOptions {
  /** The most nodes (keys, scalars, aliases and collections) written in the input. The default is 1 million. */
  readonly maxNodes?: number | undefined;
  /** The most nodes, counted as if every alias and merge were written out. The default is 10 million. */
  readonly maxExpandedNodes?: number | undefined;
}

/** The options in force. */
export type Limits = Settled<DecodeYAMLOptions>;

/** The deepest YAML that is read or written. The `yaml` package recurses, and overflows the stack not far past it. */
export const DEPTH_CEILING = 500;

const DEFAULTS: Limits = {
  duplicateKeys: "error",
  maxLength: 16 * MIB,
  maxDepth: DEFAULT_MAX_DEPTH,
  maxNodes: 1e6,
  maxExpandedNodes: 1e7,
};

/** The options with their defaults. */
export function limitsOf(options: DecodeYAMLOptions | undefined): Limits {
  const limits = settle(options, DEFAULTS);
  return { ...limits, maxDepth: Math.min(limits.maxDepth, DEPTH_CEILING) };
}

/** The error for input that is past one of the limits on its structure. */
export function exceeded(
  option: "maxDepth" | "maxNodes" | "maxExpandedNodes",
  limits: Limits,
  place: ErrorDetails,
): OrderedError {
  const problem = {
    maxDepth: `${limits.maxDepth === DEPTH_CEILING ? "maxDepth cannot be raised any further for YAML, and " : ""}the document nests deeper`,
    maxNodes: "the input has more nodes",
    maxExpandedNodes: "aliases and merges expand to more nodes",
  }[option];
  return limitExceeded(problem, option, limits[option], place);
}
