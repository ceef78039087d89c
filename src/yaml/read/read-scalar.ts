// The meaning of one scalar node, as a value or as a key.

import { detached } from "../../text/detach.js";
import type { Scalar } from "../../values/fold.js";
import { LONG_TEXT } from "../limits.js";
import { isIntegerSpelling, plainText, resolvePlain } from "../scalars.js";
import { isCoreTag } from "../tags.js";
import type { CollectionNode, TreeNode, ScalarNode } from "../tree.js";

// Many aliases may ask for one long text, and they share its copy.
const longCopies = new WeakMap<ScalarNode, string>();

/** A copy of the text that a scalar was written as, which does not keep the document in memory. */
export function writtenText(node: ScalarNode): string | undefined {
  const { text } = node;
  if (text === undefined) return undefined;
  if (text.length < LONG_TEXT) return detached(text);
  if (!longCopies.has(node)) longCopies.set(node, detached(text));
  return longCopies.get(node);
}

/** A scalar's value without its tag, or `undefined` if it is not what a core tag says. */
export function scalarValue(node: ScalarNode): Scalar | undefined {
  const text = writtenText(node);
  if (text === undefined) return givenValue(node.given?.value);
  const { tag } = node;
  if (!tag) return node.style === "PLAIN" ? resolvePlain(text) : text;

  if (tag === "!" || tag === "!!str") return text;
  const value = resolvePlain(text);
  if (isCoreTag(tag)) return asCoreType(tag, value, text);
  // What a tag means is unknown here, so its text is read as a value only if writing that value gives the text back.
  const isExact =
    node.style === "PLAIN" && !tag.startsWith("!!") && typeof value !== "string" && plainText(value) === text;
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
export function scalarKey(node: ScalarNode, value: Exclude<Scalar, null>): string {
  if (typeof value === "string" || typeof value === "boolean") return String(value);
  const { text } = node;
  return text === undefined || isIntegerSpelling(text) ? String(value) : writtenText(node)!;
}

/** Whether a key is the `<<` of a merge. */
export function isMergeKey(key: TreeNode): boolean {
  if (key.kind !== "scalar") return key.kind === "data" && key.value === "<<";
  if (key.tag) return key.tag === "!!merge";
  const held = key.given ? key.given.value : key.text;
  // With its own merges on, the `yaml` package gives the key a symbol as its value.
  return (typeof held === "symbol" ? held.description : held) === "<<" && (key.style ?? "PLAIN") === "PLAIN";
}

/** Whether a mapping has a merge among its keys. */
export function hasMerge({ items }: CollectionNode): boolean {
  for (let i = 0; i < items.length; i += 2) if (isMergeKey(items[i])) return true;
  return false;
}
