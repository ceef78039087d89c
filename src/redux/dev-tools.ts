// The DevTools show a `{ __serializedType__, data }` object as its data under its type's name, so a map stays
// readable there. They restore their own placeholders (for `undefined`, dates and so on) only after the reviver has
// run, and not inside a map. So everything inside one is packed here.

import { type AnyMap, type AnyTagged, kindOf } from "../data/kinds.js";
import { type Trail, walk } from "../data/trail.js";
import { OrderedMap } from "../map/ordered-map.js";
import { NAMED_SCALARS } from "../storage/stored-format.js";
import { Tagged } from "../values/value.js";

const TYPE = "__serializedType__";

type Pairs = [string, unknown][];

const UNPACKERS = new Map<unknown, (data: never) => unknown>([
  ["OrderedMap", (pairs: Pairs) => OrderedMap.from(pairs)],
  ["Map", (pairs: Pairs) => new Map(pairs)],
  ["Object", (pairs: Pairs) => Object.fromEntries(pairs)],
  ["Set", (items: unknown[]) => new Set(items)],
  ["Tagged", ([tag, value]: Pairs[0]) => new Tagged(tag, value)],
  ["Date", (text: string | null) => new Date(text ?? NaN)],
  ["BigInt", (digits: string) => BigInt(digits)],
  ["Scalar", (name: string) => NAMED_SCALARS.get(name)],
]);

// The replacer is called again for all that it made.
const packets = new WeakSet<object>();

function packet(type: string, data: unknown): object {
  const made = { [TYPE]: type, data };
  packets.add(made);
  return made;
}

function pack(value: unknown, trail: Trail): unknown {
  const kind = kindOf(value);
  if (typeof value === "bigint") return packet("BigInt", String(value));
  for (const [name, scalar] of NAMED_SCALARS) if (Object.is(value, scalar)) return packet("Scalar", name);
  if (kind === "primitive" || kind === "instance") return value;
  if (kind === "date") return packet("Date", (value as Date).toJSON());

  const list = (items: Iterable<unknown>): unknown[] => Array.from(items, (item) => pack(item, trail));
  const pairs = (entries: Iterable<unknown[]>): unknown[][] => Array.from(entries, list);
  trail.enter(value);
  let packed: unknown;
  if (kind === "array") packed = list(value as unknown[]);
  else if (kind === "set") packed = packet("Set", list(value as Set<unknown>));
  else if (kind === "tagged") packed = packet("Tagged", list([(value as AnyTagged).tag, (value as AnyTagged).value]));
  else if (kind !== "record") packed = packet(kind === "map" ? "Map" : "OrderedMap", pairs(value as AnyMap));
  else if (Object.entries(value as object).some(needsPairs))
    packed = packet("Object", pairs(Object.entries(value as object)));
  else packed = Object.fromEntries(pairs(Object.entries(value as object)));
  trail.leave();
  return packed;
}

// These keys would be mistaken or lost on the way, and a reviver cannot give a property the value `undefined`.
function needsPairs([key, value]: [string, unknown]): boolean {
  return key === TYPE || key === "$jsan" || key === "__proto__" || value === undefined;
}

/** For the `serialize` option of the Redux DevTools: shows maps by their entries, and imports them again. */
export const devToolsSerialize = {
  /** Packs a map, and whatever else the DevTools would lose. */
  replacer(_key: string, value: unknown): unknown {
    const kind = kindOf(value);
    const looksPacked = kind === "record" && TYPE in (value as object) && !packets.has(value as object);
    return kind === "ordered" || kind === "tagged" || typeof value === "bigint" || looksPacked
      ? walk((trail) => pack(value, trail))
      : value;
  },
  /** Unpacks what the replacer packed. */
  reviver(_key: string, value: unknown): unknown {
    if (kindOf(value) !== "record") return value;
    const { [TYPE]: type, data } = value as Record<string, never>;
    const unpack = UNPACKERS.get(type);
    return unpack ? unpack(data) : value;
  },
  /** On import the DevTools ignore the reviver unless this is set. They use nothing in it, as we give both functions. */
  immutable: {},
};
