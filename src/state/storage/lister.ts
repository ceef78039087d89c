// Listing members is the innermost loop of saving. An array that grows by `push` has room for far more members than
// most containers have, and one that is made with its length is slow to stringify. So members are gathered in one
// buffer, and each list is a copy of exactly the right size.

import type { AnyMap, AnyRecord, Kind } from "../../base/kinds.js";
import { propertiesOf } from "../../base/members.js";
import { storeOfMap } from "../../map/sources.js";
import { everyCell, keyIn, sizeOf, valueIn } from "../../map/structure.js";

/** Lists the members of containers. */
export class Lister {
  readonly #buffer: unknown[] = [""];
  #length = 0;

  /** The type, and then the container's members, each after its key if it has one. */
  list(type: string, container: object, kind: Kind): [string, ...unknown[]] {
    this.#buffer[0] = type;
    this.#length = 1;
    if (kind === "record") this.#addProperties(container as AnyRecord);
    else if (kind === "ordered") this.#addEntries(container as AnyMap);
    else if (kind === "map") (container as AnyMap).forEach((value, key) => this.#addPair(key, value));
    else for (const item of container as Iterable<unknown>) this.#buffer[this.#length++] = item;
    return this.#buffer.slice(0, this.#length) as [string, ...unknown[]];
  }

  #addProperties(record: AnyRecord): void {
    if (Object.getOwnPropertySymbols(record).length > 0) {
      for (const key of propertiesOf(record)) this.#addPair(key, record[key]);
      return;
    }
    // Engines read the properties in this loop without looking them up.
    for (const key in record) if (Object.prototype.hasOwnProperty.call(record, key)) this.#addPair(key, record[key]);
  }

  #addEntries(map: AnyMap): void {
    const { tail, size } = storeOfMap(map);
    // Most maps in nested data are one page, and need no cursor.
    if (sizeOf(tail) === size) everyCell(tail, (cell) => this.#addPair(keyIn(tail, cell), valueIn(tail, cell)));
    else map.forEach((value, key) => this.#addPair(key, value));
  }

  #addPair(key: unknown, value: unknown): void {
    this.#buffer[this.#length++] = key;
    this.#buffer[this.#length++] = value;
  }
}
