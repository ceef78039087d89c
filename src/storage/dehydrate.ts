import type { Change } from "../changes/patch.js";
import { describe } from "../data/describe.js";
import { type AnyMap, type AnyTagged, type Kind, kindOf } from "../data/kinds.js";
import { type Trail, walk } from "../data/trail.js";
import { OrderedError, problemOf } from "../errors.js";
import type { OrderedMap } from "../map/ordered-map.js";
import { Relatives } from "./relatives.js";
import { checksumOf, type Dehydrated, FORMAT, FROZEN, type Item, type StoredNode, VERSION } from "./stored-format.js";

/**
 * Any state as a tree that survives `JSON.stringify` and `structuredClone`; `rehydrate` is the reverse. An object met
 * twice is stored once, and versions of one map by their differences. What cannot be stored, such as a function, a
 * class instance or a cycle, throws `UNSUPPORTED_SOURCE` with its path. Linear in what is stored.
 */
export function dehydrate(state: unknown): Dehydrated {
  try {
    return walk((trail) => {
      const writer = new Writer(trail);
      const root = writer.item(state);
      return { format: FORMAT, version: VERSION, nodes: writer.nodes, root, checksum: checksumOf(writer.nodes, root) };
    });
  } catch (cause) {
    if (!(cause instanceof OrderedError) || cause.code !== "CYCLE") throw cause;
    throw new OrderedError("UNSUPPORTED_SOURCE", `cannot store a cycle: ${problemOf(cause)}`, {
      path: cause.path,
      cause,
    });
  }
}

class Writer {
  readonly nodes: StoredNode[] = [];
  readonly #numbers = new Map<unknown, number>();
  readonly #relatives = new Relatives();
  readonly #trail: Trail;

  constructor(trail: Trail) {
    this.#trail = trail;
  }

  item(value: unknown): Item {
    const kind = kindOf(value);
    if (kind === "primitive") return this.#scalar(value);
    if (!this.#numbers.has(value)) {
      this.#trail.enter(value);
      const node = this.#node(value as object, kind);
      this.#trail.leave();
      this.#numbers.set(value, this.nodes.push(node) - 1);
    }
    return [this.#numbers.get(value)!];
  }

  #scalar(value: unknown): Item {
    if (typeof value === "function" || typeof value === "symbol") throw this.#unsupported(value);
    if (typeof value === "bigint") return ["bigint", String(value)];
    if (Object.is(value, -0)) return ["-0"];
    return value === undefined || (typeof value === "number" && !Number.isFinite(value))
      ? [String(value)]
      : (value as Item);
  }

  #node(value: object, kind: Kind): StoredNode {
    const frozen = Object.isFrozen(value) ? FROZEN : "";
    switch (kind) {
      case "ordered":
        return this.#map(value as OrderedMap<unknown, unknown>);
      case "array":
        return this.#list(`array${frozen}`, value as unknown[]);
      case "record": {
        const symbol = Object.getOwnPropertySymbols(value).find((key) =>
          Object.prototype.propertyIsEnumerable.call(value, key),
        );
        if (symbol) this.#member(symbol, symbol);
        return this.#pairs(
          `${Object.getPrototypeOf(value) === null ? "bare" : "object"}${frozen}`,
          Object.entries(value),
        );
      }
      case "map":
        return this.#pairs("nativeMap", value as AnyMap);
      case "set":
        return this.#list("nativeSet", [...(value as Set<unknown>)]);
      case "date":
        return ["date", this.#scalar(Number(value))];
      case "tagged":
        return ["tagged", (value as AnyTagged).tag, this.item((value as AnyTagged).value)];
      default:
        throw this.#unsupported(value);
    }
  }

  #map(map: OrderedMap<unknown, unknown>): StoredNode {
    const relative = this.#relatives.find(map);
    const node: StoredNode = relative
      ? ["edit", this.item(relative.base), ...relative.patch.flatMap((change) => this.#change(change))]
      : this.#pairs("map", map);
    this.#relatives.add(map, relative);
    return node;
  }

  #change(change: Change<unknown, unknown>): Item[] {
    const { key } = change;
    if (change.op === "insert") return ["i", change.index, this.#member(key, key), this.#member(key, change.value)];
    if (change.op === "update") return ["u", this.#member(key, key), this.#member(key, change.to)];
    return change.op === "delete" ? ["d", change.index] : ["m", change.from, change.to];
  }

  #list(type: string, values: readonly unknown[]): StoredNode {
    const node: [string, ...Item[]] = [type];
    for (let i = 0; i < values.length; i++) node.push(this.#member(i, values[i]));
    return node;
  }

  #pairs(type: string, entries: Iterable<readonly [unknown, unknown]>): StoredNode {
    const node: [string, ...Item[]] = [type];
    for (const [key, value] of entries) node.push(this.#member(key, key), this.#member(key, value));
    return node;
  }

  #member(key: unknown, value: unknown): Item {
    this.#trail.at(key);
    return this.item(value);
  }

  #unsupported(value: unknown): OrderedError {
    return this.#trail.error("UNSUPPORTED_SOURCE", `expected data that can be stored, found ${describe(value)}`);
  }
}
