// The options and limits that both formats have.

import { describe, mismatch } from "../../base/describe.js";
import { type ErrorDetails, OrderedError } from "../../base/errors.js";
import { isBytes, type TextInput } from "./input.js";

/** Options with their defaults filled in. */
export type Defaulted<Options> = { readonly [Name in keyof Options]-?: NonNullable<Options[Name]> };

/** One mebibyte. */
export const MIB = 2 ** 20;

/** The default of `maxDepth`. */
export const DEFAULT_MAX_DEPTH = 256;

/** Fills in the defaults, and refuses values that would quietly switch a check off. */
export function withDefaults<Options extends object>(
  options: Options | undefined,
  defaults: Defaulted<Options>,
): Defaulted<Options> {
  // Ignoring a reviver, as `JSON.parse` takes one, would give a wrong value.
  if (typeof options === "function") throw mismatch("an object of options (a reviver is not supported)", options);
  const settings = Object.entries(defaults).map(([name, fallback]) => {
    const value = options?.[name as keyof Options] ?? fallback;
    if (name === "duplicateKeys") {
      if (value !== "error" && value !== "last") throw mismatch(`"error" or "last" for the option ${name}`, value);
    } else if (typeof fallback === "boolean") {
      if (typeof value !== "boolean") throw mismatch(`true or false for the option ${name}`, value);
    } else if (typeof value !== "number" || !(value >= 0)) {
      throw mismatch(`a non-negative number for the option ${name}`, value);
    }
    return [name, value];
  });
  return Object.fromEntries(settings) as Defaulted<Options>;
}

/** The `source` among an encoder's options, if there is one. With only `otherSources`, the `blank` text is edited. */
export function sourceIn(
  options:
    | { readonly source?: TextInput | undefined; readonly otherSources?: { readonly length: number } | undefined }
    | undefined,
  blank = "",
): TextInput | undefined {
  // Ignoring a file's text here would silently drop its comments. A string of one line is let through, because
  // `map.mapValues(encodeJSON)` passes a key.
  if (isBytes(options) || (typeof options === "string" && /[\n\r]/.test(options))) {
    throw new OrderedError("INCOMPATIBLE_TYPES", "expected an object of options; pass the text to edit as { source }");
  }
  const source = options?.source;
  if (source === undefined) return options?.otherSources && options.otherSources.length !== 0 ? blank : undefined;
  if (typeof source === "string" || isBytes(source)) return source;
  throw mismatch("the original text, as a string or bytes, for the option source", source);
}

/** The error for input that is past the limit in `option`. */
export function limitExceeded(problem: string, option: string, limit: number, details?: ErrorDetails): OrderedError {
  return new OrderedError("LIMIT_EXCEEDED", `${problem} than ${option} (${limit}) allows`, details);
}

/** The error for a key that appears twice in a mapping. */
export function repeatedKey(key: string, firstLine: number | undefined, details: ErrorDetails): OrderedError {
  const first = firstLine === undefined ? "" : ` (it first appears on line ${firstLine})`;
  const advice = 'remove one of them, or pass { duplicateKeys: "last" } to keep the last value';
  return new OrderedError("DUPLICATE_KEY", `the key ${describe(key)} is repeated${first}; ${advice}`, details);
}
