// Builds values from the nodes of the `yaml` package, and resolves their aliases and merges.

import { isCollection, isMap, isNode, isPair, isScalar, isSeq, type Pair, type Scalar as ScalarNode } from "yaml";
import { describe, describeInDocument } from "../../data/describe.js";
import type { ErrorCode, OrderedError } from "../../errors.js";
import { MapMaker } from "../../map/map-maker.js";
import { detached } from "../../text/detach.js";
import { repeatedKey } from "../../text/options.js";
import { type Scalar, toValue } from "../../values/fold.js";
import { Tagged, type Value } from "../../values/value.js";
import { exceeded, type Limits, LONG_TEXT, LongTextBudget, repeatedValues } from "../limits.js";
import { errorAt, positionOf, type Source, targetOf } from "../source.js";
import { isCoreTag, shortTag } from "../tags.js";
import { isMergeKey, scalarKey, scalarValue } from "./read-scalar.js";

const UNDER_WAY = Symbol();

const isLongScalar = (node: unknown): boolean => isScalar(node) && (node.source?.length ?? 0) >= LONG_TEXT;

function notMergeable(node: unknown): string {
  const advice =
    !isNode(node) && typeof node === "object"
      ? "convert this data to a node with the document's createNode"
      : 'write *name to merge an anchor, or "<<" in quotes for an ordinary key';
  return `<< merges a mapping or a sequence of mappings; ${advice}`;
}

/** Builds the values of one document. */
export class Constructor {
  readonly #source: Source;
  readonly #limits: Limits;
  readonly #maker = new MapMaker();
  readonly #anchored = new Map<unknown, Value | typeof UNDER_WAY>();
  readonly #path: unknown[] = [];
  // Aliases and merges can use one scalar many times, so a long one is read only once.
  readonly #longValues = new Map<unknown, Scalar>();
  readonly #longKeys = new Map<unknown, string>();
  readonly #keyBudget: LongTextBudget;
  #mergedCount = 0;
  #repeatedCount = 0;

  constructor(source: Source, limits: Limits) {
    this.#source = source;
    this.#limits = limits;
    this.#keyBudget = new LongTextBudget("keys", limits);
  }

  /** The value of a node. An alias gives the same object as its anchor. */
  valueOf(item: unknown): Value {
    const node = targetOf(item, this.#source);
    // A merge can bring a collection with no anchor inside itself.
    const mayRepeat = isNode(node) && (node.anchor !== undefined || (this.#mergedCount > 0 && isCollection(node)));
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
  pairsOf(items: readonly Pair[]): Map<string, Pair> {
    const result = new Map<string, Pair>();
    // A mapping claims its own keys before it merges, so it wins over all that it merges, and over later merges.
    const claims = new Map<string, Pair>();
    const merged = new Set<unknown>([items]);

    const addPairs = (pairs: readonly Pair[]): void => {
      const keys = pairs.map((pair) => (isMergeKey(pair.key) ? undefined : this.#keyOf(pair.key)));
      const own = new Map<string, Pair>();
      keys.forEach((key, i) => {
        if (key === undefined) return;
        if (own.has(key)) this.#onRepeat(key, own.get(key)!, pairs[i]);
        if (claims.get(key) === own.get(key)) claims.set(key, pairs[i]);
        own.set(key, pairs[i]);
      });
      keys.forEach((key, i) => {
        if (key === undefined) merge(pairs[i].value ?? pairs[i].key);
        else if (claims.get(key) === own.get(key)) result.set(key, own.get(key)!);
      });
    };

    const merge = (item: unknown): void => {
      const node = targetOf(item, this.#source);
      if (!isCollection(node)) throw this.#error(item, "INCOMPATIBLE_TYPES", notMergeable(node));
      if (merged.has(node.items)) return;
      merged.add(node.items);
      this.#mergedCount += node.items.length;
      if (this.#mergedCount > this.#limits.maxExpandedNodes) {
        throw exceeded("maxExpandedNodes", this.#limits, { ...positionOf(item, this.#source) });
      }
      if (isMap(node)) addPairs(node.items);
      else node.items.forEach(merge);
    };

    addPairs(items);
    return result;
  }

  #build(node: unknown): Value {
    if (isPair(node)) return this.#mapping([node]);
    if (!isNode(node)) return this.#bareData(node ?? null);

    const tag = node.tag && shortTag(node.tag);
    let value: Value;
    if (isScalar(node)) {
      value = this.#scalar(node);
    } else {
      if (tag && isCoreTag(tag) && tag !== "!" && tag !== (isSeq(node) ? "!!seq" : "!!map")) {
        throw this.#error(
          node,
          "SYNTAX",
          `a ${isSeq(node) ? "sequence" : "mapping"} cannot be a ${tag}; change or remove the tag`,
        );
      }
      value = isSeq(node) ? this.#sequence(node.items) : this.#mapping((node as { items: Pair[] }).items);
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
    const value = (isLong ? this.#longValues.get(node) : undefined) ?? scalarValue(node, this.#source);
    if (value === undefined) {
      const problem = `expected a ${shortTag(node.tag ?? "scalar")}, found ${describe(node.value)}`;
      throw this.#error(node, "SYNTAX", node.tag ? `${problem}; change the value, or remove the tag` : problem);
    }
    if (isLong) this.#longValues.set(node, value);
    return value;
  }

  #sequence(items: readonly unknown[]): Value {
    return Object.freeze(items.map((item, index) => this.#member(index, item)));
  }

  #mapping(items: readonly Pair[]): Value {
    let pairs = items;
    let keys: string[];
    if (items.some((pair) => isMergeKey(pair.key))) {
      const merged = this.pairsOf(items);
      pairs = [...merged.values()];
      keys = [...merged.keys()];
    } else {
      keys = items.map((pair) => this.#keyOf(pair.key));
    }
    const values = pairs.map((pair, i) => {
      if (keys[i].length >= LONG_TEXT) this.#keyBudget.spend(keys[i], () => positionOf(pair.key, this.#source));
      return this.#member(keys[i], pair.value);
    });
    const onRepeat = (i: number): void => {
      if (this.#limits.duplicateKeys === "error") this.#onRepeat(keys[i], pairs[keys.indexOf(keys[i])], pairs[i]);
    };
    return this.#maker.make(keys, values, 0, keys.length, onRepeat);
  }

  #member(key: unknown, node: unknown): Value {
    this.#path.push(key);
    const value = this.valueOf(node);
    this.#path.pop();
    return value;
  }

  #keyOf(item: unknown): string {
    const node = targetOf(item, this.#source);
    if (!isLongScalar(node)) return this.#readKey(node, item);
    if (!this.#longKeys.has(node)) this.#longKeys.set(node, this.#readKey(node, item));
    return this.#longKeys.get(node)!;
  }

  #readKey(node: unknown, item: unknown): string {
    let found = isSeq(node) ? "a sequence" : "a mapping";
    if (!isCollection(node)) {
      const value = this.#build(node);
      if (typeof value !== "object") return isScalar(node) ? scalarKey(node, value, this.#source) : String(value);
      found = describeInDocument(value);
    }
    const advice =
      isMap(node) && node.flow
        ? "if this is a template placeholder such as {{ name }}, put it in quotes, with the text around it"
        : "to use the key as text, put it in quotes";
    throw this.#error(item, "INVALID_KEY", `expected a string, number or boolean as a key, found ${found}; ${advice}`);
  }

  #onRepeat(key: string, first: Pair, again: Pair): void {
    if (this.#limits.duplicateKeys === "last") return;
    const place = { path: [...this.#path, key], ...positionOf(again.key, this.#source) };
    throw repeatedKey(key, positionOf(first.key, this.#source)?.line, place);
  }

  #error(node: unknown, code: ErrorCode, problem: string): OrderedError {
    return errorAt(node, this.#source, code, problem, this.#path.slice());
  }
}
