// What a node of the `yaml` package needs from its document: the text for its position, and the targets of aliases.

import { type Alias, type Document, isAlias, isCollection, isNode, isPair, type Node } from "yaml";
import { OrderedError } from "../../../base/errors.js";
import { type Position, positionAt } from "../../text/position.js";

/** The document that some nodes belong to. */
export interface ParsedSource {
  /** Absent when the user parsed the document. */
  readonly text: string | undefined;
  /** The schema that the user parsed it with. */
  readonly schema: Document["schema"] | undefined;
  /** Whether the scalars are still bare text, as `parseDocuments` leaves them, and no user can have edited them. */
  readonly isRaw: boolean;
  readonly targets: Map<Alias, Node>;
}

// A registered symbol, so that another copy of the package can read it too.
const SOURCE = Symbol.for("persistent-ordered-map.yaml-source");

/** The source that `keepSource` left on a node. */
export function keptSource(node: Node): ParsedSource | undefined {
  return Reflect.get(node, SOURCE) as ParsedSource | undefined;
}

/** Lets a node that is handed to the user find its source again. */
export function keepSource(node: Node, source: ParsedSource): void {
  Object.defineProperty(node, SOURCE, { value: source, configurable: true });
}

/** Visits each node under `root` once, in the order of the text. It keeps its own stack, so any depth is safe. */
export function forEachNode(root: unknown, visit: (node: Node) => void): void {
  const pending = [root];
  // Nodes that the user put together may repeat, or contain themselves.
  const seen = new Set<unknown>();
  while (pending.length > 0) {
    const item = pending.pop();
    if (isPair(item) && !seen.has(item)) {
      // Only a pair directly inside a pair can lead back to itself without passing a collection.
      if (isPair(item.key) || isPair(item.value)) seen.add(item);
      pending.push(item.value, item.key);
    }
    if (!isNode(item) || seen.has(item)) continue;
    visit(item);
    if (!isCollection(item)) continue;
    seen.add(item);
    for (let i = item.items.length - 1; i >= 0; i--) pending.push(item.items[i]);
  }
}

/** Finds every alias's anchor in one pass. The package would search the document once for each. */
export function linkAliases(root: unknown, source: ParsedSource): void {
  const anchors = new Map<string, Node>();
  forEachNode(root, (node) => {
    if (!isAlias(node)) return node.anchor && anchors.set(node.anchor, node);
    const target = source.targets.get(node) ?? anchors.get(node.source) ?? keptSource(node)?.targets.get(node);
    if (!target) throw new OrderedError("SYNTAX", noAnchor(node.source), { ...positionOf(node, source) });
    return source.targets.set(node, target);
  });
}

function noAnchor(name: string): string {
  const problem = `the alias *${name} has no anchor before it`;
  if (/^\.|[*/]/.test(name)) return `${problem}; put a pattern that starts with * in quotes`;
  if (name.endsWith(":")) return `${problem}; put a space between the alias and its colon`;
  return `${problem}; define &${name} earlier in this document, or put the value in quotes if it is text`;
}

/** The node that an alias names. */
export function anchoredNode(alias: Alias, source: ParsedSource): Node | undefined {
  return source.targets.get(alias) ?? keptSource(alias)?.targets.get(alias);
}

/** Where a node starts, if its text is known. */
export function positionOf(node: unknown, source: ParsedSource): Position | undefined {
  if (!isNode(node) || !node.range) return undefined;
  const { text } = keptSource(node) ?? source;
  return text === undefined ? undefined : positionAt(text, node.range[0]);
}
