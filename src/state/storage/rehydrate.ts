import { describe } from "../../base/describe.js";
import { OrderedError } from "../../base/errors.js";
import { kindOf } from "../../base/kinds.js";
import { setOwn } from "../../base/records.js";
import { MapMaker } from "../../map/map-maker.js";
import { isOrderedMap } from "../../map/ordered-map.js";
import { storedKey } from "../../map/structure.js";
import { Tagged } from "../../nested/values/value.js";
import { Checksum } from "./checksum.js";
import {
  type Dehydrated,
  FORMAT,
  FROZEN,
  JOURNAL_VERSION,
  NAMED_SCALARS,
  type StoredRun,
  VERSION,
} from "./stored-format.js";

/** Whether a value says that `dehydrate` made it. */
export function isDehydrated(data: unknown): data is Dehydrated {
  return kindOf(data) === "record" && (data as Dehydrated).format === FORMAT;
}

/**
 * The state that `dehydrate` stored, with its versions sharing memory again. The type is taken on trust. Damaged data
 * throws `SYNTAX`, and data of a newer format throws `UNSUPPORTED_SOURCE`. Linear in the memory that the state takes.
 */
export function rehydrate<T = unknown>(data: unknown): T {
  return readStored(data).state as T;
}

/** A stored state, and all that a writer needs to go on with its list of nodes. */
export interface Rehydrated {
  readonly state: unknown;
  /** By node number, the value, and the members that a run can take. */
  readonly values: readonly unknown[];
  readonly lists: readonly (readonly unknown[] | undefined)[];
  readonly checksum: Checksum;
}

/** Whether a value says that it is the head of a journal. */
export function isJournalHead(data: unknown): boolean {
  return isDehydrated(data) && data.version === JOURNAL_VERSION && "parts" in data;
}

/** Reads what `dehydrate` stored, and throws as `rehydrate` does. */
export function readStored(data: unknown): Rehydrated {
  if (isJournalHead(data))
    throw new OrderedError(
      "UNSUPPORTED_SOURCE",
      "the stored data is a journal; open it with createJournal or persistJournal",
    );
  if (!isDehydrated(data)) {
    const hint = typeof data === "string" ? "; parse the JSON first" : "";
    throw new OrderedError("UNSUPPORTED_SOURCE", `expected the result of dehydrate, found ${describe(data)}${hint}`);
  }
  const { version, nodes, root, checksum } = data;
  if (Number.isInteger(version) && version > VERSION) {
    throw new OrderedError(
      "UNSUPPORTED_SOURCE",
      `the stored data has format version ${version}, but this release reads only versions up to ${VERSION}; upgrade persistent-ordered-map`,
    );
  }
  if (!Number.isInteger(version) || version < 1) throw damaged("a format version", version, ["version"]);
  if (!Array.isArray(nodes)) throw damaged("a list of nodes", nodes, ["nodes"]);

  const reader = new Rehydrator();
  for (const node of nodes as unknown[]) reader.addNode(node);
  const state = reader.root(root);
  const actual = reader.checksum.finish(root);
  if (checksum !== actual) throw damaged(`the checksum of its content, ${actual}`, checksum, ["checksum"]);
  return { state, values: reader.values, lists: reader.lists, checksum: reader.checksum };
}

/** The error for stored data that has `found` where something else was `wanted`. */
export function damaged(wanted: string, found: unknown, path: unknown[]): OrderedError {
  return new OrderedError("SYNTAX", `the stored data is damaged: expected ${wanted}, found ${describe(found)}`, {
    path,
  });
}

class Rehydrator {
  readonly checksum = new Checksum();
  readonly values: unknown[] = [];
  readonly lists: (readonly unknown[] | undefined)[] = [];
  readonly #maps = new MapMaker<unknown>();
  #node: readonly unknown[] | undefined;
  #position = 0;

  addNode(node: unknown): void {
    if (!Array.isArray(node)) throw damaged("a node", node, ["nodes", this.values.length]);
    this.#node = node;
    this.#position = 0;
    const value = this.#build(this.#string(this.#next()));
    if (this.#hasMore) throw this.#damaged("the end of the node", this.#next());
    this.values.push(value);
    this.checksum.add(node);
  }

  root(item: unknown): unknown {
    this.#node = undefined;
    return this.#decode(item);
  }

  #build(type: string): unknown {
    switch (type) {
      case "map":
        return this.#map();
      case "edit":
        return this.#edit();
      case "array":
        return this.#items();
      case "object":
        return this.#object();
      case "bare":
        return Object.setPrototypeOf(this.#build("object"), null);
      case `array${FROZEN}`:
      case `object${FROZEN}`:
      case `bare${FROZEN}`:
        return Object.freeze(this.#build(type.slice(0, -FROZEN.length)));
      case "nativeMap":
        return this.#nativeMap();
      case "nativeSet":
        return new Set(this.#items());
      case "date": {
        const time = this.#item();
        if (typeof time !== "number") throw this.#damaged("a time", time);
        return new Date(time);
      }
      case "tagged": {
        const tag = this.#string(this.#item());
        if (tag === "") throw this.#damaged("a tag", tag);
        return new Tagged(tag, this.#item());
      }
      case "scalar":
        return this.#item();
      case "splice": {
        const base = this.#string(this.#item());
        const start = this.#index(base.length + 1);
        const end = start + this.#index(base.length - start + 1);
        // Only text that is written out may be inserted, or a few nodes could double a string again and again.
        return base.slice(0, start) + this.#string(this.#next()) + base.slice(end);
      }
      default:
        throw this.#damaged("a type of node", type);
    }
  }

  #map(): unknown {
    const items = this.#keysAndValues();
    const keys: unknown[] = [];
    const values: unknown[] = [];
    for (let i = 0; i < items.length; i += 2) {
      keys.push(storedKey(items[i]));
      values.push(items[i + 1]);
    }
    const map = this.#maps.make(keys, values, 0, keys.length);
    if (map.size < keys.length) throw this.#damaged(`${keys.length} distinct keys`, map.size);
    return map;
  }

  #object(): object {
    const items = this.#keysAndValues();
    const record = {};
    for (let i = 0; i < items.length; i += 2) setOwn(record, this.#string(items[i]), items[i + 1]);
    return record;
  }

  #nativeMap(): unknown {
    const items = this.#keysAndValues();
    const map = new Map();
    for (let i = 0; i < items.length; i += 2) map.set(items[i], items[i + 1]);
    return map;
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

  #string(text: unknown): string {
    if (typeof text !== "string") throw this.#damaged("a string", text);
    return text;
  }

  #index(count: number): number {
    const index = this.#next() as number;
    if (!Number.isInteger(index) || index < 0 || index >= count) throw this.#damaged(`an index below ${count}`, index);
    return index;
  }

  #item(): unknown {
    return this.#decode(this.#next());
  }

  #items(): unknown[] {
    const items = [];
    let taken = 0;
    while (this.#hasMore) {
      const member = this.#next();
      if (!Array.isArray(member) || member[0] !== "run") {
        items.push(this.#decode(member));
        continue;
      }
      const [, node, start, count] = member as unknown as StoredRun;
      const source = typeof node === "number" ? this.lists[node] : undefined;
      const isRun = member.length === 4 && [start, count].every((number) => Number.isInteger(number) && number >= 0);
      // Without the limit on what one node takes, a few runs could double a list again and again.
      if (!source || !isRun || Math.max(start, taken) + count > source.length)
        throw this.#damaged("a run within an earlier node", member);
      for (let i = 0; i < count; i++) items.push(source[start + i]);
      taken += count;
    }
    this.lists[this.values.length] = items;
    return items;
  }

  #keysAndValues(): unknown[] {
    const items = this.#items();
    if (items.length % 2 === 1) throw this.#damaged("a value for the last key", this.#next());
    return items;
  }

  #decode(item: unknown): unknown {
    if (item === null || typeof item === "string" || typeof item === "boolean" || Number.isFinite(item)) return item;
    if (Array.isArray(item)) {
      const head: unknown = item[0];
      if (item.length === 1 && typeof head === "number" && head in this.values) return this.values[head];
      if (item.length === 1 && NAMED_SCALARS.has(head)) return NAMED_SCALARS.get(head);
      const digits: unknown = item[1];
      if (item.length === 2 && head === "bigint" && typeof digits === "string" && /^-?\d+$/.test(digits))
        return BigInt(digits);
    }
    throw this.#damaged("a scalar or an earlier node", item);
  }

  #damaged(wanted: string, found: unknown): OrderedError {
    return damaged(wanted, found, this.#node ? ["nodes", this.values.length, this.#position - 1] : ["root"]);
  }
}
