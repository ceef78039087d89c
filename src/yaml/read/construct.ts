// Builds values from a tree, and resolves its aliases and merges.

import { describe, describeInDocument } from "../../data/describe.js";
import type { ErrorCode, OrderedError } from "../../errors.js";
import { MapMaker } from "../../map/map-maker.js";
import { detached } from "../../text/detach.js";
import { repeatedKey } from "../../text/options.js";
import { type Scalar, toValue } from "../../values/fold.js";
import { Tagged, type Value } from "../../values/value.js";
import { exceeded, type Limits, LONG_TEXT, LongTextBudget, repeatedValues } from "../limits.js";
import { isCoreTag } from "../tags.js";
import {
  ABSENT,
  type CollectionNode,
  errorAt,
  isCollection,
  type TreeNode,
  type ScalarNode,
  targetOf,
  type Tree,
} from "../tree.js";
import { hasMerge, isMergeKey, scalarKey, scalarValue } from "./read-scalar.js";

/** The nodes of one entry of a mapping. */
export type Pair = readonly [key: TreeNode, value: TreeNode];

const UNDER_WAY = Symbol();

const isLongScalar = (node: TreeNode): boolean => node.kind === "scalar" && (node.text?.length ?? 0) >= LONG_TEXT;

function notMergeable(node: TreeNode): string {
  const advice =
    node.kind === "mapping" || (node.kind === "data" && typeof node.value === "object")
      ? "convert this data to a node with the document's createNode"
      : 'write *name to merge an anchor, or "<<" in quotes for an ordinary key';
  return `<< merges a mapping or a sequence of mappings; ${advice}`;
}

/** Builds the values of one document. */
export class Constructor {
  readonly #tree: Tree;
  readonly #limits: Limits;
  readonly #maker = new MapMaker();
  readonly #anchored = new Map<TreeNode, Value | typeof UNDER_WAY>();
  readonly #path: unknown[] = [];
  // The keys and values of all the mappings that are under way, outermost first.
  readonly #keys: string[] = [];
  readonly #values: Value[] = [];
  #entryCount = 0;
  // Aliases and merges can use one scalar many times, so a long one is read only once.
  readonly #longValues = new Map<TreeNode, Scalar>();
  readonly #longKeys = new Map<TreeNode, string>();
  readonly #keyBudget: LongTextBudget;
  #mergedCount = 0;
  #repeatedCount = 0;

  constructor(tree: Tree, limits: Limits) {
    this.#tree = tree;
    this.#limits = limits;
    this.#keyBudget = new LongTextBudget("keys", limits);
  }

  /** The value of a node. An alias gives the same object as its anchor. */
  valueOf(item: TreeNode): Value {
    const node = targetOf(item);
    // A merge can bring a collection with no anchor inside itself.
    const mayRepeat = node.anchor !== undefined || (this.#mergedCount > 0 && isCollection(node));
    if (!mayRepeat) return this.#build(node);

    let value = this.#anchored.get(node);
    if (value === UNDER_WAY) throw this.#error(item, "CYCLE", "this value contains itself through an alias");
    if (value === undefined) {
      this.#anchored.set(node, UNDER_WAY);
      this.#anchored.set(node, (value = this.#build(node)));
    }
    return value;
  }

  /** A mapping's pairs by key and in order, with its merges done. */
  pairsOf(mapping: CollectionNode): Map<string, Pair> {
    const result = new Map<string, Pair>();
    // A mapping claims its own keys before it merges, so it wins over all that it merges, and over later merges.
    const claims = new Map<string, Pair>();
    const merged = new Set<TreeNode>([mapping]);

    const addPairs = ({ items }: CollectionNode): void => {
      const pairs: Pair[] = [];
      for (let i = 0; i < items.length; i += 2) pairs.push([items[i], items[i + 1]]);
      const keys = pairs.map(([key]) => (isMergeKey(key) ? undefined : this.#keyOf(key)));
      const own = new Map<string, Pair>();
      keys.forEach((key, i) => {
        if (key === undefined) return;
        if (own.has(key)) this.#onRepeat(key, own.get(key)![0], pairs[i][0]);
        if (claims.get(key) === own.get(key)) claims.set(key, pairs[i]);
        own.set(key, pairs[i]);
      });
      keys.forEach((key, i) => {
        if (key === undefined) merge(pairs[i][1] === ABSENT ? pairs[i][0] : pairs[i][1]);
        else if (claims.get(key) === own.get(key)) result.set(key, own.get(key)!);
      });
    };

    const merge = (item: TreeNode): void => {
      const node = targetOf(item);
      if (!isCollection(node) || node.style === "pair")
        throw this.#error(item, "INCOMPATIBLE_TYPES", notMergeable(node));
      if (merged.has(node)) return;
      merged.add(node);
      this.#mergedCount += node.kind === "mapping" ? node.items.length / 2 : node.items.length;
      if (this.#mergedCount > this.#limits.maxExpandedNodes) {
        throw exceeded("maxExpandedNodes", this.#limits, { ...this.#tree.positionOf(item) });
      }
      if (node.kind === "mapping") addPairs(node);
      else node.items.forEach(merge);
    };

    addPairs(mapping);
    return result;
  }

  #build(node: TreeNode): Value {
    const { tag } = node;
    let value: Value;
    if (node.kind === "scalar") {
      value = this.#scalar(node);
    } else if (isCollection(node)) {
      if (tag && isCoreTag(tag) && tag !== "!" && tag !== (node.kind === "sequence" ? "!!seq" : "!!map")) {
        throw this.#error(node, "SYNTAX", `a ${node.kind} cannot be a ${tag}; change or remove the tag`);
      }
      value = node.kind === "sequence" ? this.#sequence(node) : this.#mapping(node);
    } else {
      return node.kind === "data" ? this.#bareData(node.value) : this.valueOf(node);
    }
    return tag && !isCoreTag(tag) ? new Tagged(detached(tag), value) : value;
  }

  /** The value of data that the user put into a document without making nodes of it. */
  #bareData(data: unknown): Value {
    if (typeof data === "object" && data !== null) this.#repeatedCount += repeatedValues(data);
    if (this.#repeatedCount > this.#limits.maxExpandedNodes) {
      throw exceeded("maxExpandedNodes", this.#limits, { path: this.#path.slice() });
    }
    return toValue(data);
  }

  #scalar(node: ScalarNode): Scalar {
    const isLong = isLongScalar(node);
    const value = (isLong ? this.#longValues.get(node) : undefined) ?? scalarValue(node);
    if (value === undefined) {
      const problem = `expected a ${node.tag ?? "scalar"}, found ${describe(node.given ? node.given.value : node.text)}`;
      throw this.#error(node, "SYNTAX", node.tag ? `${problem}; change the value, or remove the tag` : problem);
    }
    if (isLong) this.#longValues.set(node, value);
    return value;
  }

  #sequence({ items }: CollectionNode): Value {
    return Object.freeze(items.map((item, index) => this.#member(index, item)));
  }

  #mapping(node: CollectionNode): Value {
    const keys = this.#keys;
    const values = this.#values;
    const start = this.#entryCount;
    let end = start;
    let { items } = node;
    if (hasMerge(node)) {
      const merged = this.pairsOf(node);
      items = [...merged.values()].flat();
      for (const key of merged.keys()) keys[end++] = key;
    } else {
      for (let i = 0; i < items.length; i += 2) keys[end++] = this.#keyOf(items[i]);
    }
    while (values.length < end) values.push(null);
    this.#entryCount = end;

    const keyNodeAt = (entry: number): TreeNode => items[2 * (entry - start)];
    for (let entry = start; entry < end; entry++) {
      if (keys[entry].length >= LONG_TEXT) this.#spendOnKey(keys[entry], keyNodeAt(entry));
      values[entry] = this.#member(keys[entry], items[2 * (entry - start) + 1]);
    }
    this.#entryCount = start;
    return this.#maker.make(keys, values, start, end, (entry) => {
      if (this.#limits.duplicateKeys === "last") return;
      this.#onRepeat(keys[entry], keyNodeAt(keys.indexOf(keys[entry], start)), keyNodeAt(entry));
    });
  }

  #spendOnKey(key: string, node: TreeNode): void {
    this.#keyBudget.spend(key, () => this.#tree.positionOf(node));
  }

  #member(key: unknown, node: TreeNode): Value {
    this.#path.push(key);
    const value = this.valueOf(node);
    this.#path.pop();
    return value;
  }

  #keyOf(item: TreeNode): string {
    const node = targetOf(item);
    if (!isLongScalar(node)) return this.#readKey(node, item);
    if (!this.#longKeys.has(node)) this.#longKeys.set(node, this.#readKey(node, item));
    return this.#longKeys.get(node)!;
  }

  #readKey(node: TreeNode, item: TreeNode): string {
    const value = isCollection(node) ? null : this.#build(node);
    if (typeof value !== "object") return node.kind === "scalar" ? scalarKey(node, value) : String(value);
    const found = isCollection(node) ? `a ${node.kind}` : describeInDocument(value);
    const advice =
      node.kind === "mapping" && node.style === "flow"
        ? "if this is a template placeholder such as {{ name }}, put it in quotes, with the text around it"
        : "to use the key as text, put it in quotes";
    throw this.#error(item, "INVALID_KEY", `expected a string, number or boolean as a key, found ${found}; ${advice}`);
  }

  #onRepeat(key: string, first: TreeNode, again: TreeNode): void {
    if (this.#limits.duplicateKeys === "last") return;
    const place = { path: [...this.#path, key], ...this.#tree.positionOf(again) };
    throw repeatedKey(key, this.#tree.positionOf(first)?.line, place);
  }

  #error(node: TreeNode, code: ErrorCode, problem: string): OrderedError {
    return errorAt(node, this.#tree, code, problem, this.#path.slice());
  }
}
