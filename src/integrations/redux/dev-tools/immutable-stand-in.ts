// The DevTools extension uses a reviver only if `serialize.immutable` is set. But when that is set,
// `@redux-devtools/utils` ignores our replacer and reviver, and uses its own, which expect the Immutable.js module there.
//
// This stands in for that module. It calls maps and `Tagged` values sequences, since the replacer writes a sequence as
// whatever its `toArray` method gives, and the reviver hands that to `Seq`.

import { kindOf } from "../../../base/kinds.js";
import { pack, TYPE, unpack } from "./packets.js";

type Contents = [type: string, data: unknown];

/** The type under which `@redux-devtools/utils` writes a sequence. Its data is our own type and data. */
export const SEQUENCE = "ImmutableSeq";

// The reviver strips a type that it does not know, so the packets inside a map pass for sequences too.
const asSequence = (...data: Contents): object => ({ [TYPE]: SEQUENCE, data });

/** Accepts our own containers. The replacer calls `toArray` at once, so they are lent that method for one call. */
function isSeq(value: unknown): boolean {
  const kind = kindOf(value);
  if (kind !== "ordered" && kind !== "tagged") return false;
  const { data } = pack(value, asSequence) as { data: Contents };
  const prototype = Object.getPrototypeOf(value) as { toArray?: () => Contents };
  const toArray = (): Contents => (delete prototype.toArray, data);
  Object.defineProperty(prototype, "toArray", { value: toArray, configurable: true });
  return true;
}

const never = (): boolean => false;
class NoInstances {}

/** As much of the Immutable.js module as `@redux-devtools/serialize` asks about every value. */
export const immutableStandIn: object = {
  Record: NoInstances,
  Range: NoInstances,
  Repeat: NoInstances,
  OrderedMap: { isOrderedMap: never },
  Map: { isMap: never },
  List: { isList: never },
  OrderedSet: { isOrderedSet: never },
  Set: { isSet: never },
  Stack: { isStack: never },
  Seq: /* @__PURE__ */ Object.assign((contents: Contents) => unpack(contents[0], contents[1], contents), { isSeq }),
};
