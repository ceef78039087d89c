// Turns any input of the decoders into trees, and chooses the reader for a text.

import { walk } from "../../../base/trail.js";
import { readText, type TextInput } from "../../text/input.js";
import { readDirectly } from "../direct/stream.js";
import type { Limits } from "../limits.js";
import { type ConvertedTree, givenTree, isPackageInput, parsedTree, type YAMLInput } from "../parse/from-nodes.js";
import { parseDocuments } from "../parse/parse.js";
import { NO_NODE, isEmpty, NodeTable, type Tree } from "../tree.js";

/** Every document of an input, one at a time. */
export function* loadAll(input: YAMLInput, limits: Limits): Generator<Tree> {
  if (isPackageInput(input)) return yield givenTree(input);
  const text = textOf(input, limits);
  const reading = walk(() => readDirectly(text, limits));
  yield* reading?.trees ?? parsedTrees(text, limits);
  if (reading?.error) throw reading.error;
}

/** As `loadAll`, but always through the nodes of the `yaml` package. */
export function loadWithNodes(input: YAMLInput, limits: Limits): Iterable<ConvertedTree> {
  return isPackageInput(input) ? [givenTree(input)] : parsedTrees(textOf(input, limits), limits);
}

/** The one document of an input. With none at all, its value is null. */
export function loadOne(input: YAMLInput, limits: Limits): Tree {
  return onlyDocument(loadAll(input, limits)) ?? { nodes: new NodeTable(""), root: NO_NODE };
}

/** The one document among some, if there is one. Empty documents around it do not count. */
export function onlyDocument<T extends Tree>(trees: Iterable<T>): T | undefined {
  let found: T | undefined;
  for (const tree of trees) {
    if (isEmpty(tree)) continue;
    const problem = "expected one document, found a second; use decodeAllYAML to read several";
    if (found) throw tree.nodes.errorAt(tree.root, "SYNTAX", problem);
    found = tree;
  }
  return found;
}

function textOf(input: TextInput, limits: Limits): string {
  const text = readText(input, limits.maxLength);
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

function* parsedTrees(text: string, limits: Limits): Generator<ConvertedTree> {
  const mayHaveAliases = text.includes("*");
  for (const document of parseDocuments(text, limits)) yield parsedTree(document, text, mayHaveAliases);
}
