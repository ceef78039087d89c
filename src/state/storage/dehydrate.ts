// Writes state as a flat list of nodes, each after the nodes that it refers to. So whatever the state holds twice is
// written once, and no depth of state makes the stored tree deep. `stored-format.ts` has the layout.

import { describe } from "../../base/describe.js";
import { OrderedError } from "../../base/errors.js";
import { type AnyTagged, type Kind, kindOf } from "../../base/kinds.js";
import { type Trail, walk } from "../../base/trail.js";
import { isSpreadMap } from "../../map/contents.js";
import { isOrderedMap, type OrderedMap } from "../../map/ordered-map.js";
import type { Patch } from "../../nested/changes/patch.js";
import { Checksum } from "./checksum.js";
import { ListRuns } from "./list-runs.js";
import { Lister } from "./lister.js";
import { LongStrings } from "./long-strings.js";
import { hasOwnClass, strayProperty } from "./losses.js";
import { MapEdits } from "./map-edits.js";
import { type Dehydrated, FORMAT, FROZEN, type Item, type StoredNode, VERSION } from "./stored-format.js";

// From this many characters, a node of its own adds little to a string or bigint that occurs only once.
const LONG_SCALAR = 64;
// The words of memory in a small object, its item and its place in the table of items.
const NODE_WEIGHT = 16;

/**
 * Turns state into a tree that survives `JSON.stringify` and `structuredClone`; `rehydrate` is the reverse. An object
 * or long string that occurs twice is stored once, and similar containers and strings are stored by their differences.
 * Whatever would be lost, such as a function, a class or a cycle, throws `UNSUPPORTED_SOURCE` with its path. The time
 * follows the memory that the state takes, in which versions of a map count only for what they do not share.
 */
export function dehydrate(state: unknown): Dehydrated {
  return inEitherDirection((direction) => new Dehydrator().write(state, direction));
}

/**
 * The order in which members are read. Programs keep versions on stacks, whose tops are the ones in use, so reading
 * backward meets each version after its neighbour. Reading forward would leap to the far end of each further stack.
 */
type Direction = "forward" | "backward";

/** Writes backward, and forward if that fails. */
export function inEitherDirection<T>(write: (direction: Direction) => T): T {
  try {
    return write("backward");
  } catch {
    // Forward, a list whose items each refer to the one before is not deep, and an error names the first fault.
    return write("forward");
  }
}

/** Writes one list of nodes. It can take further states, and then adds only the nodes that the list lacks. */
export class Dehydrator {
  #newNodes: StoredNode[] = [];
  #nodeCount = 0;
  readonly #checksum: Checksum;
  /** One item for each value that is not written as itself, so that equal items are identical. */
  readonly #items = new Map<unknown, Item>();
  readonly #negativeZero: Item = ["-0"];
  readonly #lister = new Lister();
  readonly #mapEdits = new MapEdits();
  readonly #listRuns = new ListRuns();
  readonly #longStrings = new LongStrings((node) => this.#add(node));
  #direction!: Direction;
  #trail!: Trail;

  /** To go on with a list that was read, pass the reader's checksum, and `adopt` each node in turn. */
  constructor(checksum = new Checksum()) {
    this.#checksum = checksum;
  }

  /** Roughly how many words of memory the writer keeps alive. A short node can stand for a large copy. */
  get weight(): number {
    return this.#nodeCount * NODE_WEIGHT + this.#mapEdits.weight + this.#listRuns.weight + this.#longStrings.weight;
  }

  /** The stored form of a state, with only the nodes that no earlier result held. A failure spoils nothing. */
  write(state: unknown, direction: Direction): Dehydrated {
    this.#direction = direction;
    const root = this.#root(state);
    const nodes = this.#newNodes;
    this.#newNodes = [];
    return { format: FORMAT, version: VERSION, nodes, root, checksum: this.#checksum.finish(root) };
  }

  /** Takes the next node as written already. `members` are the values that a run can take from it. */
  adopt(value: unknown, members: readonly unknown[] | undefined): void {
    const node = this.#nodeCount++;
    if (typeof value === "string") return this.#longStrings.adopt(value, [node]);
    this.#items.set(value, [node]);
    if (isOrderedMap(value)) this.#mapEdits.adopt(value);
    else if (members) this.#listRuns.adopt(members, node, this.#itemOfMember);
  }

  readonly #itemOfMember = (member: unknown): Item => this.#item(member);

  #root(state: unknown): Item {
    try {
      return walk((trail) => {
        this.#trail = trail;
        return this.#item(state);
      });
    } catch (cause) {
      if (!(cause instanceof OrderedError) || cause.code !== "CYCLE") throw cause;
      const problem = "this value cannot be stored, because it contains itself";
      throw new OrderedError("UNSUPPORTED_SOURCE", problem, { path: cause.path, cause });
    }
  }

  #item(value: unknown): Item {
    if (typeof value === "string") return value.length < LONG_SCALAR ? value : this.#longStrings.item(value);
    if (typeof value === "number" && Number.isFinite(value)) return Object.is(value, -0) ? this.#negativeZero : value;
    if (value === null || typeof value === "boolean") return value;
    return this.#items.get(value) ?? this.#newItem(value);
  }

  #newItem(value: unknown): Item {
    const item = typeof value === "object" ? this.#object(value!) : this.#scalar(value);
    this.#items.set(value, item);
    return item;
  }

  #scalar(value: unknown): Item {
    if (typeof value === "function" || typeof value === "symbol") throw this.#unsupported(describe(value));
    const text = String(value);
    if (typeof value !== "bigint") return [text];
    return text.length < LONG_SCALAR ? ["bigint", text] : this.#add(["scalar", ["bigint", text]]);
  }

  #object(value: object): Item {
    const kind = kindOf(value);
    if (kind === "instance" || hasOwnClass(value, kind)) throw this.#unsupported(describeClass(value));
    if (kind === "record" && isSpreadMap(value))
      throw this.#unsupported("an OrderedMap that was spread into an object");
    this.#trail.enter(value);
    const stray = strayProperty(value, kind);
    if (stray !== undefined) {
      this.#trail.at(stray);
      throw this.#unsupported("an extra property on an array, a date, a Map or a Set");
    }
    const node = this.#node(value, kind);
    this.#trail.leave();
    return this.#add(node);
  }

  #node(value: object, kind: Kind): StoredNode {
    if (kind === "ordered") {
      const { edit, finish } = this.#mapEdits.plan(value as OrderedMap<unknown, unknown>);
      const node: StoredNode = edit
        ? ["edit", this.#item(edit.base), ...this.#changes(edit.patch)]
        : this.#withMembers("map", value, kind);
      finish();
      return node;
    }
    if (kind === "date") return ["date", this.#item((value as Date).getTime())];
    if (kind !== "tagged")
      return this.#listRuns.shorten(this.#withMembers(listType(value, kind), value, kind), this.#nodeCount);
    const content = this.#item((value as AnyTagged).value);
    return ["tagged", this.#item((value as AnyTagged).tag), content];
  }

  #changes(patch: Patch<unknown, unknown>): Item[] {
    const items: Item[] = [];
    for (const change of patch) {
      this.#trail.at(change.key);
      if (change.op === "insert") items.push("i", change.index, this.#item(change.key), this.#item(change.value));
      else if (change.op === "update") items.push("u", this.#item(change.key), this.#item(change.to));
      else if (change.op === "delete") items.push("d", change.index);
      else items.push("m", change.from, change.to);
    }
    return items;
  }

  #withMembers(type: string, container: object, kind: Kind): StoredNode {
    const node = this.#lister.list(type, container, kind);
    if (this.#direction === "backward") {
      // Only a forward walk reports its errors, so this one keeps no path.
      for (let at = node.length - 1; at > 0; at--) node[at] = this.#item(node[at]);
    } else {
      const hasKeys = kind !== "array" && kind !== "set";
      for (let at = 1; at < node.length; at++) {
        if (!hasKeys || at % 2 === 1) this.#trail.at(hasKeys ? node[at] : at - 1);
        node[at] = this.#item(node[at]);
      }
    }
    return node as StoredNode;
  }

  #add(node: StoredNode): Item {
    this.#checksum.add(node);
    this.#newNodes.push(node);
    return [this.#nodeCount++];
  }

  #unsupported(what: string): OrderedError {
    return this.#trail.error("UNSUPPORTED_SOURCE", `${what} cannot be stored; replace it with plain data`);
  }
}

function listType(container: object, kind: Kind): string {
  if (kind === "map" || kind === "set") return kind === "map" ? "nativeMap" : "nativeSet";
  const type = kind === "array" ? "array" : Object.getPrototypeOf(container) === null ? "bare" : "object";
  return Object.isFrozen(container) ? type + FROZEN : type;
}

function describeClass(value: object): string {
  const name: unknown = value.constructor?.name;
  return name && name !== "Object" ? `an instance of ${String(name)}` : "an object with a prototype of its own";
}
