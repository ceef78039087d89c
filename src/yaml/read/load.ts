// Turns any input of the decoders into root nodes whose aliases are linked to their anchors.

import { type Document, isAlias, isCollection, isDocument, isMap, isNode, isPair, isScalar, type Node } from "yaml";
import { mismatch } from "../../data/describe.js";
import { OrderedError } from "../../errors.js";
import { readText, type TextInput } from "../../text/input.js";
import type { Limits } from "../limits.js";
import { isEmptyDocument, parseDocuments } from "../parse/parse.js";
import { errorAt, forEachNode, keptSource, linkAliases, type Source } from "../source.js";

/** YAML as text or bytes, or a `Document` or node of the `yaml` package. */
export type YAMLInput = TextInput | Document | Node;

/** One document. */
export interface Loaded {
  readonly root: unknown;
  readonly source: Source;
  readonly isEmpty: boolean;
}

/** Every document of an input, one at a time. */
export function* loadAll(input: YAMLInput, limits: Limits): Generator<Loaded> {
  if (isNode(input)) {
    yield linked(input, { text: undefined, schema: undefined, ...keptSource(input), isRaw: false });
  } else if (isDocument(input)) {
    // We check repeated keys later, by our own rules: `<<` may repeat, and `1` and `"1"` are the same key.
    const cause = input.errors.find((error) => error.code !== "DUPLICATE_KEY");
    if (cause) {
      const [position] = cause.linePos ?? [];
      throw new OrderedError("SYNTAX", cause.message.split(/ at line \d/)[0], {
        line: position?.line,
        column: position?.col,
        cause,
      });
    }
    yield linked(input.contents, { text: undefined, schema: input.schema, isRaw: false });
  } else {
    const text = readText(input, limits.maxLength).replace(/\r\n?/g, "\n");
    const mayHaveAliases = text.includes("*");
    for (const document of parseDocuments(text, limits)) {
      const source = { text, schema: undefined, isRaw: true, targets: new Map() };
      if (mayHaveAliases) linkAliases(document.contents, source);
      yield { root: document.contents, source, isEmpty: isEmptyDocument(document) };
    }
  }
}

/** The one document of an input. Empty documents around it do not count, and with none at all the root is null. */
export function loadOne(input: YAMLInput, limits: Limits): Loaded {
  let found: Loaded | undefined;
  for (const loaded of loadAll(input, limits)) {
    if (loaded.isEmpty) continue;
    if (found)
      throw errorAt(
        loaded.root,
        loaded.source,
        "SYNTAX",
        "expected one document, found a second; use decodeAllYAML to read several",
      );
    found = loaded;
  }
  return found ?? linked(null, { text: undefined, schema: undefined, isRaw: true });
}

function linked(root: unknown, facts: Omit<Source, "targets">): Loaded {
  const source = { ...facts, targets: new Map() };
  forEachNode(root, checkShape);
  linkAliases(root, source);
  return { root, source, isEmpty: false };
}

/** Refuses a node that the user put together wrongly. */
function checkShape(node: Node): void {
  if (node.tag && typeof node.tag !== "string") throw mismatch("a string as the tag of a node", node.tag);
  if ((isAlias(node) || (isScalar(node) && node.source !== undefined)) && typeof node.source !== "string") {
    throw mismatch("a string as the source of a node", node.source);
  }
  if (!isCollection(node)) return;
  if (!Array.isArray(node.items)) throw mismatch("an array as the items of a node", node.items);
  if (!isMap(node)) return;
  for (const item of node.items) if (!isPair(item)) throw mismatch("a Pair as an item of a YAMLMap", item);
}
