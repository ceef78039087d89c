// Packs values into JSON for the Redux DevTools, which show a `{ __serializedType__, data }` object as its data under
// its type's name, so a map stays readable there. They restore their own placeholders (for `undefined`, dates and so
// on) only after the reviver has run, and not inside a map. So everything inside one is packed too.

import { OrderedError } from "../../../base/errors.js";
import { type AnyTagged, kindOf } from "../../../base/kinds.js";
import { membersOf } from "../../../base/members.js";
import { walk } from "../../../base/trail.js";
import { OrderedMap } from "../../../map/ordered-map.js";
import { Tagged } from "../../../nested/values/value.js";
import { NAMED_SCALARS } from "../../../state/storage/stored-format.js";

/** The key under which the DevTools expect the name of a type. */
export const TYPE = "__serializedType__";

/** Makes the object that stands for a value of some type. */
export type Wrap = (type: string, data: unknown) => object;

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

/** The value as JSON data, with `wrap` called for each part that JSON lacks. A shared part is repeated, as in JSON. */
export function pack(root: unknown, wrap: Wrap): unknown {
  return walk((trail) => {
    function packed(value: unknown): unknown {
      const kind = kindOf(value);
      if (typeof value === "bigint") return wrap("BigInt", String(value));
      for (const [name, scalar] of NAMED_SCALARS) if (Object.is(value, scalar)) return wrap("Scalar", name);
      if (kind === "primitive" || kind === "instance") return value;
      if (kind === "date") return wrap("Date", (value as Date).toJSON());

      // The DevTools leave out a property whose key is a symbol, wherever it is.
      const members = kind === "record" ? Object.entries(value as object) : membersOf(value, kind);
      trail.enter(value);
      const pairs = members.map(([key, member]) => (trail.at(key), [packed(key), packed(member)]));
      trail.leave();
      if (kind === "ordered" || kind === "map") return wrap(kind === "map" ? "Map" : "OrderedMap", pairs);
      if (kind === "record") return members.some(needsPairs) ? wrap("Object", pairs) : Object.fromEntries(pairs);
      const items = pairs.map(([, item]) => item);
      if (kind === "tagged") return wrap("Tagged", [(value as AnyTagged).tag, items[0]]);
      return kind === "set" ? wrap("Set", items) : items;
    }
    return packed(root);
  });
}

// These keys would be mistaken or lost on the way, and a reviver cannot give a property the value `undefined`.
function needsPairs([key, value]: [unknown, unknown]): boolean {
  return key === TYPE || key === "$jsan" || key === "__proto__" || value === undefined;
}

/** The value that `pack` wrapped, once its members are unpacked. For a type that is not ours, `foreign`. */
export function unpack(type: unknown, data: unknown, foreign: unknown): unknown {
  const unpacker = UNPACKERS.get(type);
  try {
    return unpacker ? unpacker(data as never) : foreign;
  } catch (cause) {
    throw new OrderedError("SYNTAX", `the imported state has a damaged ${String(type)}`, { cause });
  }
}
