// Compares the direct reader with the `yaml` package. Values, errors and outlines are all made from the tree alone, so
// equal trees make all of those equal. Users cannot choose a reader, which is why this file imports the source.

import assert from "node:assert/strict";
import { readDirectly } from "../../src/documents/yaml/direct/stream.js";
import { limitsOf } from "../../src/documents/yaml/limits.js";
import { loadWithNodes } from "../../src/documents/yaml/read/load.js";
import { Texts } from "./yaml-texts.js";

/** Every fact about a node. An alias names its target by the order in which the nodes were met. */
function factsOf(nodes, node, met) {
  met.push(node);
  const { tag, anchor } = nodes.detailsOf(node);
  const facts = { form: nodes.formOf(node), start: nodes.startOf(node), end: nodes.endOf(node), tag, anchor };
  if (nodes.isScalar(node)) return { ...facts, text: nodes.textOf(node) };
  if (!nodes.isCollection(node)) return { ...facts, target: met.indexOf(nodes.targetOf(node)) };
  const items = Array.from({ length: nodes.lengthOf(node) }, (_, i) => factsOf(nodes, nodes.itemAt(node, i), met));
  return { ...facts, items };
}

function summaryOf({ trees, error }) {
  return { roots: trees.map(({ nodes, root }) => factsOf(nodes, root, [])), error: error?.message };
}

function readByPackage(text, limits) {
  const trees = [];
  try {
    for (const tree of loadWithNodes(text, limits)) trees.push(tree);
    return { trees };
  } catch (error) {
    return { trees, error };
  }
}

/** Throws if the readers differ on a text, and otherwise says what the direct reader did. */
export function compareReaders(text, options) {
  const limits = limitsOf(options);
  const direct = readDirectly(text, limits);
  if (!direct) return "handed over";
  const [found, expected] = [direct, readByPackage(text, limits)].map(summaryOf);
  if (JSON.stringify(found) !== JSON.stringify(expected))
    assert.deepEqual({ text, options, ...found }, { ...expected });
  return direct.error ? "refused" : "read";
}

/** A text and options, from a seed. Low limits show whether both readers stop at the same place. */
export function readerCase(seed, isDamaged) {
  const texts = new Texts(seed);
  const text = texts.stream();
  const options = texts.oneIn(6) ? { maxNodes: texts.below(16), maxDepth: texts.below(6) } : undefined;
  return [isDamaged ? texts.damaged(text) : text, options];
}
