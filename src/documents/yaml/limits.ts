import { type ErrorDetails, OrderedError } from "../../base/errors.js";
import { countMembers } from "../../base/expansion.js";
import { hasMethod, type Kind } from "../../base/kinds.js";
import { walk } from "../../base/trail.js";
import { DEFAULT_MAX_DEPTH, limitExceeded, MIB, type Defaulted, withDefaults } from "../text/options.js";

/** Options of the YAML decoders. Past a limit they throw `LIMIT_EXCEEDED`; `Infinity` lifts the limit. */
export interface DecodeYAMLOptions {
  /** A repeated key throws (`"error"`, the default), or keeps its first place and its last value (`"last"`). */
  readonly duplicateKeys?: "error" | "last" | undefined;
  /** The longest input, in bytes or in a string's code units. The default is 16 MiB. */
  readonly maxLength?: number | undefined;
  /** The deepest nesting of mappings and sequences. The default is 256, and a value above 500 counts as 500. */
  readonly maxDepth?: number | undefined;
  /** The most nodes (keys, scalars, aliases and collections) written in the input. The default is 1 million. */
  readonly maxNodes?: number | undefined;
  /** The most nodes, counted as if every alias and merge were written out. The default is 10 million. */
  readonly maxExpandedNodes?: number | undefined;
}

/** The options in force. */
export type Limits = Defaulted<DecodeYAMLOptions>;

/** The deepest YAML that is read or written. The `yaml` package recurses, and overflows the stack not far past it. */
export const DEPTH_CEILING = 500;

const DEFAULTS: Limits = {
  duplicateKeys: "error",
  maxLength: 16 * MIB,
  maxDepth: DEFAULT_MAX_DEPTH,
  maxNodes: 1e6,
  maxExpandedNodes: 1e7,
};

/** The default of `maxExpandedNodes`. */
export const DEFAULT_MAX_EXPANDED_NODES = DEFAULTS.maxExpandedNodes;

/** A text of this length or more is read only once, however many aliases and merges use it. */
export const LONG_TEXT = 256;

/** The options with their defaults. */
export function limitsOf(options: DecodeYAMLOptions | undefined): Limits {
  if (options === undefined) return DEFAULTS;
  const limits = withDefaults(options, DEFAULTS);
  return { ...limits, maxDepth: Math.min(limits.maxDepth, DEPTH_CEILING) };
}

/** The error for input that is past one of the limits on its structure. */
export function exceeded(
  option: "maxDepth" | "maxNodes" | "maxExpandedNodes",
  limits: Limits,
  place: ErrorDetails,
): OrderedError {
  if (option === "maxDepth" && limits.maxDepth === DEPTH_CEILING) {
    const problem = `the document nests deeper than ${DEPTH_CEILING} levels, and maxDepth cannot be raised further for YAML`;
    return new OrderedError("LIMIT_EXCEEDED", problem, place);
  }
  const problem = {
    maxDepth: "the document nests deeper",
    maxNodes: "the input has more nodes",
    maxExpandedNodes: "aliases and merges expand to more nodes",
  }[option];
  return limitExceeded(problem, option, limits[option], place);
}

/**
 * Counts the characters of long keys or long tags. An alias, a merge or a `%TAG` prefix repeats one for a few bytes
 * of input, and every use takes time for its whole length.
 */
export class LongTextBudget {
  readonly #what: string;
  readonly #limit: number;
  #spent = 0;

  constructor(what: "keys" | "tags", limits: Limits) {
    this.#what = what;
    // A low maxLength is meant for the input, and must not refuse ordinary repetition.
    this.#limit = Math.max(limits.maxLength, DEFAULTS.maxLength);
  }

  /** Counts one use of a text, and throws at `place` when the uses are too long together. */
  spend(text: string, place: () => ErrorDetails | undefined): void {
    if (text.length < LONG_TEXT || (this.#spent += text.length) <= this.#limit) return;
    throw limitExceeded(`repeated ${this.#what} expand to more text`, "maxLength", this.#limit, place());
  }
}

/** How many more values some data has when each of its shared parts is written out at every use. */
export function repeatedValues(data: unknown): number {
  // Deeper data is refused later, with its path. What is written of an object with a `toJSON` is not its members.
  const isLeaf = (value: unknown, kind: Kind, depth: number): boolean =>
    depth > 2 * DEPTH_CEILING || (kind !== "ordered" && kind !== "tagged" && hasMethod(value, "toJSON"));
  const { stored, expanded } = walk(() => countMembers(data, isLeaf));
  return expanded - stored;
}
