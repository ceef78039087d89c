import { describe } from "../data/describe.js";
import { kindOf } from "../data/kinds.js";
import { OrderedError } from "../errors.js";
import { isOrderedMap, OrderedMap } from "../map/ordered-map.js";
import { Tagged } from "../values/value.js";
import { checksumOf, type Dehydrated, FORMAT, FROZEN, NAMED_SCALARS, VERSION } from "./stored-format.js";

/** Whether a value says that `dehydrate` made it. */
export function isDehydrated(data: unknown): data is Dehydrated {
  return kindOf(data) === "record" && (data as Dehydrated).format === FORMAT;
}

/**
 * The state that `dehydrate` stored, with its versions sharing memory again. The type is taken on trust. Damaged data
 * throws `SYNTAX`, and data of a newer format throws `UNSUPPORTED_SOURCE`. Linear in the data.
 */
export function rehydrate<T = unknown>(data: unknown): T {
  if (!isDehydrated(data)) {
    const hint = typeof data === "string" ? "; parse the JSON first" : "";
    throw new OrderedError("UNSUPPORTED_SOURCE", `expected what dehydrate gives, found ${describe(data)}${hint}`);
  }
  const { version, nodes, root, checksum } = data;
  if (Number.isInteger(version) && version > VERSION) {
    throw new OrderedError(
      "UNSUPPORTED_SOURCE",
      `this data has format version ${version}, and ${VERSION} is the newest known; upgrade persistent-ordered-map`,
    );
  }
  if (version !== VERSION) throw damaged("a format version", version, ["version"]);
  if (!Array.isArray(nodes)) throw damaged("a list of nodes", nodes, ["nodes"]);

  const reader = new Reader();
  for (const node of nodes as unknown[]) reader.addNode(node);
  const state = reader.root(root);
  const actual = checksumOf(nodes, root);
  if (checksum !== actual) throw damaged(`the checksum of its content, ${actual}`, checksum, ["checksum"]);
  return state as T;
}

function damaged(wanted: string, found: unknown, path: unknown[]): OrderedError {
  return new OrderedError("SYNTAX", `the stored data is damaged: expected ${wanted}, found ${describe(found)}`, {
    path,
  });
}

class Reader {
  readonly #built: unknown[] = [];
  #node: readonly unknown[] | undefined;
  #position = 0;

  addNode(node: unknown): void {
    if (!Array.isArray(node)) throw damaged("a node", node, ["nodes", this.#built.length]);
    this.#node = node;
    this.#position = 0;
    const value = this.#build(this.#string());
    if (this.#hasMore) throw this.#damaged("the end of the node", this.#next());
    this.#built.push(value);
  }

  root(item: unknown): unknown {
    this.#node = undefined;
    return this.#decode(item);
  }

  #build(type: string): unknown {
    switch (type) {
      case "map": {
        const pairs = this.#pairs(() => this.#item());
        const map = OrderedMap.from(pairs);
        if (map.size < pairs.length) throw this.#damaged(`${pairs.length} distinct keys`, map.size);
        return map;
      }
      case "edit":
        return this.#edit();
      case "array":
        return this.#items();
      case "object":
        return Object.fromEntries(this.#pairs(() => this.#string()));
      case "bare":
        return Object.setPrototypeOf(this.#build("object"), null);
      case `array${FROZEN}`:
      case `object${FROZEN}`:
      case `bare${FROZEN}`:
        return Object.freeze(this.#build(type.slice(0, -FROZEN.length)));
      case "nativeMap":
        return new Map(this.#pairs(() => this.#item()));
      case "nativeSet":
        return new Set(this.#items());
      case "date": {
        const time = this.#item();
        if (typeof time !== "number") throw this.#damaged("a time", time);
        return new Date(time);
      }
      case "tagged":
        return new Tagged(this.#string(), this.#item());
      default:
        throw this.#damaged("a type of node", type);
    }
  }

  #edit(): unknown {
    const base = this.#item();
    if (!isOrderedMap(base)) throw this.#damaged("a map to edit", base);
    return base.batch((draft) => {
      const key = (isPresent: boolean): unknown => {
        const found = this.#item();
        if (draft.has(found) !== isPresent)
          throw this.#damaged(`a key that the map ${isPresent ? "has" : "lacks"}`, found);
        return found;
      };
      while (this.#hasMore) {
        const op = this.#next();
        if (op === "i") draft.insertAt(this.#index(draft.size + 1), key(false), this.#item());
        else if (op === "u") draft.set(key(true), this.#item());
        else if (op === "d") draft.delete(draft.keyAt(this.#index(draft.size)));
        else if (op === "m") draft.move(draft.keyAt(this.#index(draft.size)), this.#index(draft.size));
        else throw this.#damaged("a kind of change", op);
      }
    });
  }

  get #hasMore(): boolean {
    return this.#position < this.#node!.length;
  }

  #next(): unknown {
    return this.#node![this.#position++];
  }

  #string(): string {
    const text = this.#next();
    if (typeof text !== "string") throw this.#damaged("a string", text);
    return text;
  }

  #index(count: number): number {
    const index = this.#next() as number;
    if (!Number.isInteger(index) || index < 0 || index >= count) throw this.#damaged(`an index under ${count}`, index);
    return index;
  }

  #item(): unknown {
    return this.#decode(this.#next());
  }

  #items(): unknown[] {
    const items = [];
    while (this.#hasMore) items.push(this.#item());
    return items;
  }

  #pairs<K>(readKey: () => K): [K, unknown][] {
    const pairs: [K, unknown][] = [];
    while (this.#hasMore) pairs.push([readKey(), this.#item()]);
    return pairs;
  }

  #decode(item: unknown): unknown {
    if (item === null || typeof item === "string" || typeof item === "boolean" || Number.isFinite(item)) return item;
    if (Array.isArray(item)) {
      const [head, digits] = item as unknown[];
      if (item.length === 1 && typeof head === "number" && head in this.#built) return this.#built[head];
      if (item.length === 1 && NAMED_SCALARS.has(head)) return NAMED_SCALARS.get(head);
      if (item.length === 2 && head === "bigint" && typeof digits === "string" && /^-?\d+$/.test(digits))
        return BigInt(digits);
    }
    throw this.#damaged("a scalar or an earlier node", item);
  }

  #damaged(wanted: string, found: unknown): OrderedError {
    return damaged(wanted, found, this.#node ? ["nodes", this.#built.length, this.#position - 1] : ["root"]);
  }
}
