// When a source is decoded for a rewrite, nearly all of it equals the new value. So the parser is told what to expect,
// and a container whose members are the expected ones is not built again: the new value's own container stands for it.
// That saves the memory of a second copy, and later comparisons of the two end at `===`.

import { type AnyMap, hasMapBrand } from "../../base/kinds.js";
import type { Value } from "../../nested/values/value.js";
import { Comparer } from "../rewrite/comparer.js";

/** Follows the parser through a value that the text probably equals. A wrong guess only costs time. */
export class Expected {
  readonly #comparer = new Comparer();
  // For each open container, its counterpart in the value. The root is the only item of an outer array.
  readonly #counterparts: unknown[];
  // For each open array, how far its items have shifted, because the value has gained or lost some before them.
  readonly #shifts = [0];

  constructor(value: Value) {
    this.#counterparts = [[value]];
  }

  /** Steps into the container that has this key or index in the current one. */
  enter(key: string, index: number): void {
    const parent = this.#counterparts.at(-1);
    this.#counterparts.push(
      Array.isArray(parent) ? parent[index + this.#shifts.at(-1)!] : hasMapBrand(parent) && parent.get(key),
    );
    this.#shifts.push(0);
  }

  /** Steps out of a container with these members, and gives its counterpart if that has the same ones. */
  leave(keys: readonly string[] | undefined, values: readonly Value[], start: number, end: number): Value | undefined {
    const counterpart = this.#counterparts.pop();
    this.#shifts.pop();
    const isSame = keys
      ? hasMapBrand(counterpart) && counterpart.size === end - start && hasEntries(counterpart, keys, values, start)
      : Array.isArray(counterpart) && counterpart.length === end - start && hasItems(counterpart, values, start);
    return isSame ? (counterpart as Value) : undefined;
  }

  /** After an item that was not the expected one, looks for it one place further on either side. */
  realign(item: Value, index: number): void {
    const parent = this.#counterparts.at(-1);
    if (!Array.isArray(parent)) return;
    const shift = this.#shifts.pop()!;
    const found = [shift + 1, shift - 1].find((other) => this.#comparer.same(item, parent[index + other] ?? null));
    this.#shifts.push(found ?? shift);
  }
}

function hasItems(array: readonly unknown[], values: readonly Value[], start: number): boolean {
  for (let i = 0; i < array.length; i++) if (!Object.is(array[i], values[start + i])) return false;
  return true;
}

function hasEntries(map: AnyMap, keys: readonly string[], values: readonly Value[], start: number): boolean {
  let member = start;
  map.forEach((value, key) => {
    member = key === keys[member] && Object.is(value, values[member]) ? member + 1 : Infinity;
  });
  return member !== Infinity;
}
