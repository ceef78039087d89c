// Builds values from a tree, and resolves its aliases and merges.

import { describe, describeInDocument } from "../../../base/describe.js";
import type { ErrorCode, OrderedError } from "../../../base/errors.js";
import { MapMaker } from "../../../map/map-maker.js";
import { type Scalar, toValue } from "../../../nested/values/fold.js";
import { Tagged, type Value } from "../../../nested/values/value.js";
import { detached } from "../../text/detach.js";
import { repeatedKey } from "../../text/options.js";
import { exceeded, type Limits, LONG_TEXT, LongTextBudget, repeatedValues } from "../limits.js";
import { resolvePlain } from "../scalars.js";
import { isCoreTag } from "../tags.js";
import { NO_NODE, Form, type NodeId, type NodeTable } from "../tree.js";
import { isMergeKey, scalarKey, scalarValue } from "./read-scalar.js";

/** The nodes of one entry of a mapping. */
export type Pair = readonly [key: NodeId, value: NodeId];

const UNDER_WAY = Symbol();

/** Why `node` cannot be merged. `written` is what stands for it after the `<<`, which may be an alias of a list. */
function notMergeable(nodes: NodeTable, node: NodeId, written: NodeId): string {
  const problem = "<< merges a mapping or a sequence of mappings";
  const form = nodes.formOf(node);
  if (form === Form.LonePair || (form === Form.Data && typeof nodes.detailsOf(node).given!.value === "object")) {
    return `${problem}; convert this data to a node with the document's createNode`;
  }
  if (written === node) return `${problem}; write *name to merge an anchor, or "<<" in quotes for an ordinary key`;
  const found = nodes.targetOf(written) === node ? "a scalar" : "a sequence that holds a scalar";
  return `${problem}, but this alias names ${found}; name a mapping, or give the alias a key in place of <<`;
}

/** Builds the values of one document. */
export class Constructor {
  readonly #nodes: NodeTable;
  readonly #limits: Limits;
  readonly #maker = new MapMaker();
  readonly #anchored = new Map<NodeId, Value | typeof UNDER_WAY>();
  readonly #path: unknown[] = [];
  // The keys and values of all the mappings that are under way, outermost first.
  readonly #keys: string[] = [];
  readonly #values: Value[] = [];
  #entryCount = 0;
  // The mapping whose map is being made.
  #closing = NO_NODE;
  // Aliases and merges can use one scalar many times, so a long one is read only once.
  readonly #longValues = new Map<NodeId, Scalar>();
  readonly #longKeys = new Map<NodeId, string>();
  readonly #keyBudget: LongTextBudget;
  #mergedCount = 0;
  #repeatedCount = 0;

  constructor(nodes: NodeTable, limits: Limits) {
    this.#nodes = nodes;
    this.#limits = limits;
    this.#keyBudget = new LongTextBudget("keys", limits);
  }

  /** The value of a node. An alias gives the same object as its anchor. */
  valueOf(item: NodeId): Value {
    const nodes = this.#nodes;
    const node = nodes.targetOf(item);
    // A merge can bring a collection with no anchor inside itself.
    const mayRepeat = nodes.detailsOf(node).anchor !== undefined || (this.#mergedCount > 0 && nodes.isCollection(node));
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
  pairsOf(mapping: NodeId): Map<string, Pair> {
    const nodes = this.#nodes;
    const result = new Map<string, Pair>();
    // A mapping claims its own keys before it merges, so it wins over all that it merges, and over later merges.
    const claims = new Map<string, Pair>();
    const merged = new Set<NodeId>([mapping]);

    const addPairs = (node: NodeId): void => {
      const pairs: Pair[] = [];
      for (let i = 0; i < nodes.lengthOf(node); i += 2) pairs.push([nodes.itemAt(node, i), nodes.itemAt(node, i + 1)]);
      const keys = pairs.map(([key]) => (isMergeKey(nodes, key) ? undefined : this.#keyOf(key)));
      const own = new Map<string, Pair>();
      keys.forEach((key, i) => {
        if (key === undefined) return;
        if (own.has(key)) this.#onRepeat(key, own.get(key)![0], pairs[i][0]);
        if (claims.get(key) === own.get(key)) claims.set(key, pairs[i]);
        own.set(key, pairs[i]);
      });
      keys.forEach((key, i) => {
        if (key === undefined) merge(pairs[i][1] === NO_NODE ? pairs[i][0] : pairs[i][1]);
        else if (claims.get(key) === own.get(key)) result.set(key, own.get(key)!);
      });
    };

    // An anchored list may be right for its other uses, so a fault in it is blamed on the alias that merges it.
    const merge = (item: NodeId, written = item): void => {
      const node = nodes.targetOf(item);
      if (!nodes.isCollection(node) || nodes.formOf(node) === Form.LonePair)
        throw this.#error(written, "INCOMPATIBLE_TYPES", notMergeable(nodes, node, written));
      if (merged.has(node)) return;
      merged.add(node);
      this.#mergedCount += nodes.lengthOf(node) / (nodes.isMapping(node) ? 2 : 1);
      if (this.#mergedCount > this.#limits.maxExpandedNodes) {
        throw exceeded("maxExpandedNodes", this.#limits, { ...this.#nodes.positionOf(item) });
      }
      if (nodes.isMapping(node)) return addPairs(node);
      const alias = written === node ? undefined : written;
      for (let i = 0; i < nodes.lengthOf(node); i++) merge(nodes.itemAt(node, i), alias);
    };

    addPairs(mapping);
    return result;
  }

  #build(node: NodeId): Value {
    const nodes = this.#nodes;
    const { tag, given } = nodes.detailsOf(node);
    let value: Value;
    if (nodes.isScalar(node)) {
      value = this.#scalar(node);
    } else if (nodes.isCollection(node)) {
      const isMapping = nodes.isMapping(node);
      if (tag && isCoreTag(tag) && tag !== "!" && tag !== (isMapping ? "!!map" : "!!seq")) {
        throw this.#error(node, "SYNTAX", `${this.#describe(node)} cannot be a ${tag}; change or remove the tag`);
      }
      value = isMapping ? this.#mapping(node) : this.#sequence(node);
    } else {
      return this.#bareData(given!.value);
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

  #scalar(node: NodeId): Scalar {
    const text = this.#nodes.textOf(node);
    const isLong = text !== undefined && text.length >= LONG_TEXT;
    const value = (isLong ? this.#longValues.get(node) : undefined) ?? scalarValue(this.#nodes, node, text);
    if (value === undefined) {
      const { tag, given } = this.#nodes.detailsOf(node);
      const problem = `expected a ${tag ?? "scalar"}, found ${describe(given ? given.value : text)}`;
      throw this.#error(node, "SYNTAX", tag ? `${problem}; change the value, or remove the tag` : problem);
    }
    if (isLong) this.#longValues.set(node, value);
    return value;
  }

  #sequence(node: NodeId): Value {
    const items = new Array<Value>(this.#nodes.lengthOf(node));
    for (let i = 0; i < items.length; i++) items[i] = this.#member(i, this.#nodes.itemAt(node, i));
    return Object.freeze(items);
  }

  #mapping(node: NodeId): Value {
    const nodes = this.#nodes;
    const keys = this.#keys;
    const values = this.#values;
    const start = this.#entryCount;
    const end = start + nodes.lengthOf(node) / 2;
    for (let entry = start, i = 0; entry < end; entry++, i += 2) {
      const key = nodes.itemAt(node, i);
      const simple = this.#simpleValue(key);
      const isUsual = typeof simple === "string" && simple !== "<<";
      if (!isUsual && isMergeKey(nodes, key)) return this.#mergedMapping(node);
      keys[entry] = isUsual ? simple : this.#keyOf(key);
      values[entry] = null;
    }
    this.#entryCount = end;
    for (let entry = start, i = 0; entry < end; entry++, i += 2) {
      values[entry] = this.#entry(keys[entry], nodes.itemAt(node, i), nodes.itemAt(node, i + 1));
    }
    this.#entryCount = start;
    this.#closing = node;
    return this.#maker.make(keys, values, start, end, this.#onRepeatedEntry);
  }

  readonly #onRepeatedEntry = (entry: number): void => {
    if (this.#limits.duplicateKeys === "last") return;
    const key = this.#keys[entry];
    const keyNodeOf = (index: number): NodeId => this.#nodes.itemAt(this.#closing, 2 * (index - this.#entryCount));
    this.#onRepeat(key, keyNodeOf(this.#keys.indexOf(key, this.#entryCount)), keyNodeOf(entry));
  };

  #mergedMapping(node: NodeId): Value {
    const pairs = this.pairsOf(node);
    const values = Array.from(pairs, ([key, pair]) => this.#entry(key, ...pair));
    return this.#maker.make([...pairs.keys()], values, 0, pairs.size);
  }

  #entry(key: string, keyNode: NodeId, valueNode: NodeId): Value {
    if (key.length >= LONG_TEXT) this.#spendOnKey(key, keyNode);
    return this.#member(key, valueNode);
  }

  #spendOnKey(key: string, node: NodeId): void {
    this.#keyBudget.spend(key, () => this.#nodes.positionOf(node));
  }

  /** The value of a scalar that is short and has no properties, which needs no path and no record. */
  #simpleValue(node: NodeId): Scalar | undefined {
    const text = this.#nodes.simpleTextOf(node);
    if (text === undefined) return undefined;
    const value = this.#nodes.formOf(node) === Form.Plain ? resolvePlain(text) : text;
    return typeof value === "string" ? detached(value) : value;
  }

  #member(key: unknown, node: NodeId): Value {
    const simple = this.#simpleValue(node);
    if (simple !== undefined) return simple;
    this.#path.push(key);
    const value = this.valueOf(node);
    this.#path.pop();
    return value;
  }

  #keyOf(item: NodeId): string {
    const nodes = this.#nodes;
    const node = nodes.targetOf(item);
    const value = nodes.isCollection(node) ? null : this.#build(node);
    if (typeof value === "string") return value;
    if (typeof value !== "object") {
      const key = this.#longKeys.get(node) ?? scalarKey(nodes, node, value);
      if (this.#longValues.has(node)) this.#longKeys.set(node, key);
      return key;
    }
    const found = nodes.isCollection(node) ? this.#describe(node) : describeInDocument(value);
    let advice = "to use the key as text, put it in quotes";
    if (item !== node) advice = "an alias that is a key must name a scalar; to merge a mapping, write <<: *name";
    else if (nodes.formOf(node) === Form.FlowMapping)
      advice = "if this is a template placeholder such as {{ name }}, put it in quotes, with the text around it";
    throw this.#error(item, "INVALID_KEY", `expected a string, number or boolean as a key, found ${found}; ${advice}`);
  }

  #describe(collection: NodeId): string {
    return this.#nodes.isMapping(collection) ? "a mapping" : "a sequence";
  }

  #onRepeat(key: string, first: NodeId, again: NodeId): void {
    if (this.#limits.duplicateKeys === "last") return;
    const place = { path: [...this.#path, key], ...this.#nodes.positionOf(again) };
    throw repeatedKey(key, this.#nodes.positionOf(first)?.line, place);
  }

  #error(node: NodeId, code: ErrorCode, problem: string): OrderedError {
    return this.#nodes.errorAt(node, code, problem, this.#path.slice());
  }
}
