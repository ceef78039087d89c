// The document as the tree shows it: searched, folded and counted.
//
// An edit makes a new version of each container on its path, and shares all the others. So a container's branch is
// remembered by identity, and a new version of a large mapping goes through views, which read only what changed.

import { isOrderedMap, type OrderedMap, type Value } from "persistent-ordered-map";
import { view } from "persistent-ordered-map/views";
import { type Container, containerOf, type Key } from "./paths";
import { scalarText } from "./text";

interface Totals {
  /** How many rows are shown. */
  readonly height: number;
  /** How many rows match the search, whether they are shown or folded away. Every row matches an empty search. */
  readonly matches: number;
}

interface Branch extends Totals {
  readonly children: OrderedMap<Key, OutlineNode> | readonly OutlineNode[];
}

/** A value with its shown children. Its totals include its own row. */
export interface OutlineNode extends Branch {
  readonly key: Key;
  readonly value: Value;
  readonly isFolded: boolean;
}

// Below this size, reading every entry is quicker than looking for the ones that changed.
const LARGE = 100;
const EMPTY: Branch = { height: 0, matches: 0, children: [] };

const add = (a: Totals, b: Totals) => ({ height: a.height + b.height, matches: a.matches + b.matches });
const remove = (a: Totals, b: Totals) => ({ height: a.height - b.height, matches: a.matches - b.matches });
const isShown = (node: OutlineNode) => node.height > 0;

/** A function from each version of the document to its outline. A search shows matches, their parents and contents. */
export function createOutliner(query: string, folded: ReadonlySet<Container>): (root: Value) => OutlineNode {
  const branchOf = createBrancher(query.toLowerCase(), folded);
  return (value) => {
    const container = containerOf(value);
    const branch = container ? branchOf(container, 0) : EMPTY;
    return { ...branch, height: branch.height + 1, key: "", value, isFolded: false };
  };
}

function createBrancher(query: string, folded: ReadonlySet<Container>) {
  const unsearched = query ? createBrancher("", folded) : undefined;
  const known = new WeakMap<Container, Branch>();
  // A view remembers one input, and an edit changes one container at each depth.
  const viewsByDepth: ((map: OrderedMap<string, Value>) => Branch)[] = [];
  const has = (text: string) => text.toLowerCase().includes(query);

  function nodeOf(value: Value, key: Key, depth: number): OutlineNode {
    const container = containerOf(value);
    const isMatch = !query || (typeof key === "string" && has(key)) || (!container && has(scalarText(value)));
    const found = container ? branchOf(container, depth + 1) : EMPTY;
    const isFolded = !!container && folded.has(container);
    const shown = isFolded ? EMPTY : container && isMatch && unsearched ? unsearched(container, depth + 1) : found;
    const matches = found.matches + Number(isMatch);
    return { key, value, isFolded, matches, children: shown.children, height: matches ? shown.height + 1 : 0 };
  }

  function createViews(depth: number) {
    const nodes = view<string, Value>().mapValues((value, key) => nodeOf(value, key, depth));
    const search = query ? nodes.filter(isShown) : nodes;
    const count = view<string, OutlineNode>().total<Totals>({ initial: EMPTY, add, remove });
    return (map: OrderedMap<string, Value>): Branch => {
      const children = search(map);
      return { ...count(children), children };
    };
  }

  function readAll(container: Container, depth: number): Branch {
    const children: OutlineNode[] = [];
    container.forEach((value: Value, key: Key) => {
      const node = nodeOf(value, key, depth);
      if (isShown(node)) children.push(node);
    });
    return { ...children.reduce<Totals>(add, EMPTY), children };
  }

  function branchOf(container: Container, depth: number): Branch {
    let branch = known.get(container);
    if (branch) return branch;
    if (isOrderedMap(container) && container.size >= LARGE)
      branch = (viewsByDepth[depth] ??= createViews(depth))(container);
    else branch = readAll(container, depth);
    known.set(container, branch);
    return branch;
  }

  return branchOf;
}
