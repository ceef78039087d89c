import { mismatch } from "../../base/describe.js";
import type { Trail } from "../../base/trail.js";
import { fold, type Folder, type Scalar } from "../../nested/values/fold.js";
import type { Annotation } from "../rewrite/options.js";
import type { TextInput } from "../text/input.js";
import { numberText } from "../text/numbers.js";
import { sourceIn } from "../text/options.js";
import type { DecodeJSONOptions } from "./decode.js";
import { annotateJSON, rewriteJSON } from "./rewrite.js";
import { unwritableNumber, unwritableTag } from "./writable.js";

/** Options for `encodeJSON`. The decoder's options apply to reading `source`. */
export interface EncodeJSONOptions extends DecodeJSONOptions {
  /**
   * Spaces for each level, or the white space itself. As in `JSON.stringify`, 10 at most. The default is compact.
   * The indentation of a `source` takes precedence.
   */
  readonly indent?: number | string | undefined;
  /** What a `Tagged` does: throws (the default), or is written as its bare value. */
  readonly tags?: "error" | "drop" | undefined;
  /** The text to edit. The result differs from it only where the value does, and keeps its layout and spellings. */
  readonly source?: TextInput | undefined;
  /** Comments to set or remove, and spellings to use. None of them can change what the text decodes to. */
  readonly annotations?: readonly Annotation[] | undefined;
  /** Other copies of the `source`, as in a merge. A new value is written as the first that has it there writes it. */
  readonly otherSources?: readonly TextInput[] | undefined;
}

const MAX_INDENT = 10;
const KEYS_CACHED = 1024;
const JOINED_FROM = 64;
const JOINED_UP_TO = 2048;
// eslint-disable-next-line no-control-regex -- these are what JSON must escape
const NEEDS_ESCAPE = /["\\\x00-\x1f\ud800-\udfff]/;

/**
 * Encodes ordered maps, native maps, plain objects, arrays and what `toJSON` methods give, keeping the order of
 * keys and writing a `bigint` exactly. What JSON cannot hold throws with its path. Linear in the output.
 * With a `source`, it edits that text instead, in about the time of decoding it twice.
 */
export function encodeJSON(value: unknown, options?: EncodeJSONOptions): string {
  const unit = indentUnit(options?.indent ?? 0);
  const source = sourceIn(options, "null");
  const text =
    source === undefined
      ? fold(value, new JSONWriter(unit, options?.tags === "drop"))
      : rewriteJSON(value, source, unit, options!);
  return annotateJSON(text, unit, options);
}

function indentUnit(indent: number | string): string {
  if (typeof indent === "number" && indent >= 0) return " ".repeat(Math.min(indent, MAX_INDENT));
  if (typeof indent === "string" && /^[ \t]*$/.test(indent)) return indent.slice(0, MAX_INDENT);
  throw mismatch("a number from 0, or spaces or tabs, for the option indent", indent);
}

function quoted(text: string): string {
  return NEEDS_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`;
}

class JSONWriter implements Folder<string> {
  readonly #unit: string;
  readonly #dropsTags: boolean;
  // Records repeat their keys.
  readonly #labels = new Map<string, string>();

  constructor(unit: string, dropsTags: boolean) {
    this.#unit = unit;
    this.#dropsTags = dropsTags;
  }

  scalar(value: Scalar, trail: Trail): string {
    if (typeof value === "string") return quoted(value);
    if (typeof value !== "number") return String(value);
    if (Number.isFinite(value)) return numberText(value);
    throw unwritableNumber(value, trail);
  }

  sequence(items: string[], trail: Trail): string {
    return items.length === 0 ? "[]" : this.#container("[", undefined, items, "]", trail.depth);
  }

  mapping(keys: string[], values: string[], trail: Trail): string {
    return keys.length === 0 ? "{}" : this.#container("{", keys, values, "}", trail.depth);
  }

  tagged(tag: string, content: () => string, trail: Trail): string {
    if (this.#dropsTags) return content();
    throw unwritableTag(tag, trail);
  }

  #container(open: string, keys: string[] | undefined, values: string[], close: string, depth: number): string {
    const outer = this.#unit && `\n${this.#unit.repeat(depth)}`;
    const inner = outer + this.#unit;
    const separator = `,${inner}`;
    let text = open;
    for (let i = 0; i < values.length; i++) {
      text += i === 0 ? inner : separator;
      if (keys) text += this.#label(keys[i]);
      text += values[i];
    }
    text += outer + close;
    // There is nothing to trim, but trying makes the engine join the pieces now, and spares the garbage collector
    // from carrying them. Tiny texts are joined with their parent, and long ones would be copied at every level.
    return text.length > JOINED_FROM && text.length < JOINED_UP_TO ? text.trimEnd() : text;
  }

  #label(key: string): string {
    let label = this.#labels.get(key);
    if (label === undefined) {
      label = quoted(key) + (this.#unit ? ": " : ":");
      if (this.#labels.size < KEYS_CACHED) this.#labels.set(key, label);
    }
    return label;
  }
}
