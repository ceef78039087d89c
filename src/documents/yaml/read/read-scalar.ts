// The meaning of one scalar node, as a value or as a key.

import type { Scalar } from "../../../nested/values/fold.js";
import { isIntegerSpelling, plainText, resolvePlain } from "../scalars.js";
import { isCoreTag } from "../tags.js";
import { Form, type NodeId, type NodeTable } from "../tree.js";

/** The value of a scalar whose text is `text`, without its tag, or `undefined` if it is not what a core tag says. */
export function scalarValue(nodes: NodeTable, node: NodeId, text: string | undefined): Scalar | undefined {
  const { tag, given } = nodes.detailsOf(node);
  if (text === undefined) return givenValue(given?.value);
  const isPlain = nodes.formOf(node) === Form.Plain;
  if (!tag) return isPlain ? resolvePlain(text) : text;

  if (tag === "!" || tag === "!!str") return text;
  const value = resolvePlain(text);
  if (isCoreTag(tag)) return asCoreType(tag, value, text);
  // What a tag means is unknown here, so its text is read as a value only if writing that value gives the text back.
  const isExact = isPlain && !tag.startsWith("!!") && typeof value !== "string" && plainText(value) === text;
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
export function scalarKey(nodes: NodeTable, node: NodeId, value: Exclude<Scalar, null>): string {
  if (typeof value === "string") return value;
  const text = typeof value === "boolean" ? undefined : nodes.textOf(node);
  return text === undefined || isIntegerSpelling(text) ? String(value) : text;
}

/** Whether a key is the `<<` of a merge. */
export function isMergeKey(nodes: NodeTable, key: NodeId): boolean {
  const { tag, given } = nodes.detailsOf(key);
  const form = nodes.formOf(key);
  if (tag) return tag === "!!merge" && nodes.isScalar(key);
  if (!given) return form === Form.Plain && nodes.endOf(key) - nodes.startOf(key) === 2 && nodes.textOf(key) === "<<";
  // With its own merges on, the `yaml` package gives the key a symbol as its value.
  const text = typeof given.value === "symbol" && form !== Form.Data ? given.value.description : given.value;
  return text === "<<" && (form === Form.Plain || form === Form.Unstyled || form === Form.Data);
}

/** Whether a mapping has a merge among its keys. */
export function hasMerge(nodes: NodeTable, mapping: NodeId): boolean {
  for (let i = 0; i < nodes.lengthOf(mapping); i += 2) if (isMergeKey(nodes, nodes.itemAt(mapping, i))) return true;
  return false;
}
