// The direct reader: one pass over the YAML that people write, from characters to trees, with no tokens between.
//
// It accepts only what the `yaml` package accepts, and makes the same tree as `parse/from-nodes.ts` makes of that
// package's nodes. It hands over at every syntax error, and at what is valid but unusual: directives, `?` keys, keys that
// are empty or collections, tags with escapes or URIs, and tabs among the indentation. So it words no syntax error.
// Where the package has a rule that YAML does not, the direct reader nearly always hands over instead of imitating it.

import { OrderedError } from "../../../base/errors.js";
import type { Limits } from "../limits.js";
import type { NodeId, Tree } from "../tree.js";
import { readValue } from "./block.js";
import * as Char from "./characters.js";
import { HAND_OVER, OUTSIDE, Token, YAMLScanner } from "./scanner.js";

// eslint-disable-next-line no-control-regex -- these are errors, and a byte-order mark often is one
const UNUSUAL = /[\x00-\x08\x0b-\x1f\ufeff]/;
const MARKER_LENGTH = "---".length;

/** What the direct reader made of a text. */
export interface DirectReading {
  readonly trees: readonly Tree[];
  /** The limit that the text exceeds after those documents. */
  readonly error?: OrderedError;
}

/** The documents of a text whose lines end in LF, or `undefined` if the `yaml` package must read it. */
export function readDirectly(text: string, limits: Limits): DirectReading | undefined {
  if (UNUSUAL.test(text)) return undefined;
  const trees: Tree[] = [];
  try {
    readDocuments(new YAMLScanner(text, limits), trees);
    return { trees };
  } catch (error) {
    if (error === HAND_OVER) return undefined;
    if (!(error instanceof OrderedError)) throw error;
    // The package gives a document only when the next one is complete, and so meets the limit before a fault in it.
    return { trees: trees.slice(0, -1), error };
  }
}

/** Adds each document to `trees` at the moment when the `yaml` package would find it complete. */
function readDocuments(scanner: YAMLScanner, trees: Tree[]): void {
  let open: Tree | undefined;
  let hasDocument = false;
  scanner.skipBlankLines(-1);
  while (scanner.peek() !== Char.END) {
    const marker = scanner.indent === OUTSIDE ? scanner.peek() : undefined;
    // Two documents need a marker between them, and a `...` needs a document before it.
    if (hasDocument ? marker === undefined : marker === Char.DOT) throw HAND_OVER;
    if (marker !== undefined) {
      scanner.count(marker === Char.DOT ? Token.End : Token.Start);
      scanner.offset += MARKER_LENGTH;
    }
    if (open) trees.push(open);
    open = undefined;
    hasDocument = marker !== Char.DOT;
    if (hasDocument) {
      scanner.anchors.clear();
      const root = readValue(scanner, OUTSIDE, marker === undefined ? "nothing" : "marker");
      if (endsBeforeMarker(scanner, root)) trees.push({ nodes: scanner.nodes, root });
      else open = { nodes: scanner.nodes, root };
    } else {
      scanner.nextLine();
    }
  }
  if (open) trees.push(open);
}

/** A document that is a scalar or a flow collection is complete at the second line end after it. */
function endsBeforeMarker(scanner: YAMLScanner, root: NodeId): boolean {
  const end = scanner.nodes.endOf(root);
  return scanner.nodes.startOf(root) < end && scanner.endOfLine(end - 1) + 1 < scanner.lineStart;
}
