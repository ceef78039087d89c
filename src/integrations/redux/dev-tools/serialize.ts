import { type AnyRecord, kindOf } from "../../../base/kinds.js";
import { immutableStandIn, SEQUENCE } from "./immutable-stand-in.js";
import { pack, TYPE, unpack } from "./packets.js";

// The replacer is called again for all that it made.
const packets = new WeakSet<object>();

function packet(type: string, data: unknown): object {
  const made = { [TYPE]: type, data };
  packets.add(made);
  return made;
}

/** For the `serialize` option of the Redux DevTools: shows maps by their entries, and imports them again. */
export const devToolsSerialize = {
  /** Packs a map, and whatever else the DevTools would lose. */
  replacer(_key: string, value: unknown): unknown {
    const kind = kindOf(value);
    const looksPacked = kind === "record" && TYPE in (value as object) && !packets.has(value as object);
    const needsPacking = kind === "ordered" || kind === "tagged" || typeof value === "bigint" || looksPacked;
    return needsPacking ? pack(value, packet) : value;
  },
  /** Unpacks what the replacer packed. */
  reviver(_key: string, value: unknown): unknown {
    if (kindOf(value) !== "record") return value;
    const { [TYPE]: type, data } = value as AnyRecord;
    return type === SEQUENCE && Array.isArray(data) ? unpack(data[0], data[1], value) : unpack(type, data, value);
  },
  /** Makes the extension use the reviver, and does the work of both functions for `@redux-devtools/utils`. */
  immutable: immutableStandIn as NonNullable<unknown>,
};
