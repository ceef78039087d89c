// The meaning of one scalar node, as a value or as a key.

import { isScalar, Scalar as ScalarNode, Schema } from "yaml";
import { detached } from "../../text/detach.js";
import type { Scalar } from "../../values/fold.js";
import { LONG_TEXT } from "../limits.js";
import { isIntegerSpelling, plainText, resolvePlain } from "../scalars.js";
import type { Source } from "../source.js";
import { isCoreTag, shortTag } from "../tags.js";

let commonSchemas: Schema[] | undefined;

// Many aliases may ask for one long text, and they share its copy.
const longCopies = new WeakMap<ScalarNode, { readonly text: string; readonly copy: string }>();

/** The text that a scalar was written as. A node that the user made, or gave another value, has none. */
export function writtenText(node: ScalarNode, source: Source): string | undefined {
  const text = currentText(node, source);
  if (text === undefined) return undefined;
  if (text.length < LONG_TEXT) return detached(text);
  if (longCopies.get(node)?.text !== text) longCopies.set(node, { text, copy: detached(text) });
  return longCopies.get(node)!.copy;
}

function currentText(node: ScalarNode, source: Source): string | undefined {
  const { source: text, value } = node;
  if (text === undefined || source.isRaw) return text;
  if (node.type !== "PLAIN" && !node.tag) return value === text ? text : undefined;
  if (Object.is(resolvePlain(text), value)) return text;
  // Under a tag the package may have made a date or bytes of it.
  if (node.tag && (value === text || (typeof value === "object" && value !== null))) return text;

  // Editing a node leaves its old text in place. So the text counts only if it is what the value was parsed from.
  commonSchemas ??= ["core", "yaml-1.1"].map((schema) => new Schema({ schema }));
  return (source.schema ? [source.schema] : commonSchemas).some((schema) => parsesTo(schema, text, value))
    ? text
    : undefined;
}

function parsesTo(schema: Schema, text: string, value: unknown): boolean {
  const tag = schema.tags.find((candidate) => candidate.default && candidate.test?.test(text));
  if (!tag || tag.collection) return value === text;
  const result: unknown = tag.resolve(text, () => {}, { intAsBigInt: typeof value === "bigint" });
  const parsed = isScalar(result) ? result.value : result;
  return typeof parsed === typeof value && String(parsed) === String(value);
}

/** A scalar's value without its tag, or `undefined` if it is not what a core tag says. */
export function scalarValue(node: ScalarNode, source: Source): Scalar | undefined {
  const text = writtenText(node, source);
  if (text === undefined) return givenValue(node.value);
  if (!node.tag) return node.type === "PLAIN" ? resolvePlain(text) : text;

  const tag = shortTag(node.tag);
  if (tag === "!" || tag === "!!str") return text;
  const value = resolvePlain(text);
  if (isCoreTag(tag)) return asCoreType(tag, value, text);
  // What a tag means is unknown here, so its text is read as a value only if writing that value gives the text back.
  const isExact =
    node.type === "PLAIN" && !tag.startsWith("!!") && typeof value !== "string" && plainText(value) === text;
  return isExact ? value : text;
}

function asCoreType(tag: string, value: Scalar, text: string): Scalar | undefined {
  const isNumber = typeof value === "number" || typeof value === "bigint";
  if (tag === "!!float") return isNumber ? Number(value) : undefined;
  if (tag === "!!int") return isNumber && isIntegerSpelling(text) ? value : undefined;
  if (tag === "!!bool") return typeof value === "boolean" ? value : undefined;
  return tag === "!!null" && value === null ? null : undefined;
}

function givenValue(value: unknown): Scalar | undefined {
  if (value === null || value === undefined) return null;
  if (value instanceof Date) return value.toJSON() ?? undefined;
  return typeof value === "object" || typeof value === "function" || typeof value === "symbol"
    ? undefined
    : (value as Scalar);
}

/** The text of a key. An integer or a boolean is canonical; a float keeps its spelling, since `3.10` is not `3.1`. */
export function scalarKey(node: ScalarNode, value: Exclude<Scalar, null>, source: Source): string {
  if (typeof value === "string" || typeof value === "boolean") return String(value);
  const text = writtenText(node, source);
  return text === undefined || isIntegerSpelling(text) ? String(value) : text;
}

/** Whether a key is the `<<` of a merge. */
export function isMergeKey(key: unknown): boolean {
  if (!isScalar(key)) return key === "<<";
  if (key.tag) return shortTag(key.tag) === "!!merge";
  // With its own merges on, the package gives the key a symbol as its value.
  const text = typeof key.value === "symbol" ? key.value.description : key.value;
  return text === "<<" && (key.type ?? ScalarNode.PLAIN) === ScalarNode.PLAIN;
}
