// Shows a map's entries to tools that compare or copy objects by their own enumerable fields.
//
//   map.contents.lazy.entries   [{ key, value }, …], built anew at each read, so that no version keeps a list alive
//
// The store cannot be that field, since equal maps have different stores, and defining a getter on each version would
// triple the cost of an edit. A Proxy is cheap to make, and `structuredClone` refuses it instead of losing the entries.
//
// The two levels keep Redux Toolkit's checks from building the list at every action. The check for mutations stops at
// `contents`, which is frozen. The test of whether state is deeply frozen stops at `lazy`, which is not.

import type { Entry } from "./types.js";

type Entries = Iterable<Entry<unknown, unknown>>;

// All versions share this target. A Proxy may give any value for a getter, even on a frozen object. Only the
// failure message of `node:assert` bypasses the Proxy, and shows this text.
const TARGET: object = Object.freeze({
  get lazy() {
    return "compare [...map] to see the entries";
  },
});

class Handler implements ProxyHandler<object> {
  declare private readonly map: Entries;

  constructor(map: Entries) {
    this.map = map;
  }

  get(target: object, name: PropertyKey): unknown {
    if (name !== "lazy") return Reflect.get(target, name);
    const { map } = this;
    return {
      get entries() {
        // Not pairs: partial matchers search an array for each item, so they would take a key for a value.
        return Array.from(map, ([key, value]) => ({ key, value }));
      },
    };
  }
}

/** The value of a map's `contents` field. O(1). */
export function contentsOf(map: Entries): object {
  return new Proxy(TARGET, new Handler(map));
}

/** Whether a plain object is what spreading a map leaves: its fields, without its methods. */
export function isSpreadMap(record: object): boolean {
  const { contents } = record as { contents?: unknown };
  return Boolean(contents && Object.getOwnPropertyDescriptor(contents, "lazy")?.get) && Object.hasOwn(record, "size");
}
