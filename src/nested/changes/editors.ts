// One interface for editing a private copy of a map, an array or a plain object, so that many changes to one
// container copy it once.

import { type AnyRecord, kindOf } from "../../base/kinds.js";
import { hasProperty } from "../../base/members.js";
import { setOwn } from "../../base/records.js";
import type { OrderedMapDraft } from "../../map/types.js";
import { madeLike } from "../values/rebuild.js";
import type { AnyOrderedMap } from "./containers.js";

/** A container under edit. Callers check that a key is present, or absent, before they use it. */
export interface ContainerEditor {
  readonly kind: "map" | "array" | "object";
  /** How many places there are. A plain object has none. */
  readonly size: number;
  /** Whether this kind of container can have such a key. */
  accepts(key: unknown): boolean;
  /** The place of a key, or -1 if it is absent. Every key of a plain object is at 0. */
  indexOf(key: unknown): number;
  get(key: unknown): unknown;
  set(key: unknown, value: unknown): void;
  insert(key: unknown, index: number, value: unknown): void;
  delete(key: unknown): void;
  move(key: unknown, index: number): void;
  /** The edited container. */
  finish(): unknown;
}

/** An editor for this value, if it is a container. */
export function editorOf(value: unknown): ContainerEditor | undefined {
  const kind = kindOf(value);
  if (kind === "ordered") return new MapEditor(value as AnyOrderedMap);
  if (kind === "array") return new ArrayEditor(value as unknown[]);
  return kind === "record" ? new ObjectEditor(value as AnyRecord) : undefined;
}

/** Edits an ordered map, or the draft of one. */
export class MapEditor implements ContainerEditor {
  readonly kind = "map";
  #map: OrderedMapDraft<unknown, unknown>;

  constructor(map: OrderedMapDraft<unknown, unknown>) {
    this.#map = map;
  }

  get size(): number {
    return this.#map.size;
  }

  accepts(): boolean {
    return true;
  }

  indexOf(key: unknown): number {
    return this.#map.indexOf(key);
  }

  get(key: unknown): unknown {
    return this.#map.get(key);
  }

  set(key: unknown, value: unknown): void {
    this.#map = this.#map.set(key, value);
  }

  insert(key: unknown, index: number, value: unknown): void {
    this.#map = this.#map.insertAt(index, key, value);
  }

  delete(key: unknown): void {
    this.#map = this.#map.delete(key);
  }

  move(key: unknown, index: number): void {
    this.#map = this.#map.move(key, index);
  }

  finish(): unknown {
    return this.#map;
  }
}

// A splice shifts every later item, which would make a long patch quadratic. So the copy is cut into pieces.
const PIECE = 1024;

class ArrayEditor implements ContainerEditor {
  readonly kind = "array";
  size: number;
  readonly #original: readonly unknown[];
  readonly #pieces: unknown[][] = [];

  constructor(original: readonly unknown[]) {
    this.#original = original;
    this.size = original.length;
    for (let i = 0; i <= original.length; i += PIECE) this.#pieces.push([...original.slice(i, i + PIECE)]);
  }

  accepts(key: unknown): boolean {
    return Number.isInteger(key) && (key as number) >= 0;
  }

  indexOf(key: unknown): number {
    return (key as number) < this.size ? (key as number) : -1;
  }

  get(key: unknown): unknown {
    const [piece, offset] = this.#locate(key as number);
    return this.#pieces[piece][offset];
  }

  set(key: unknown, value: unknown): void {
    const [piece, offset] = this.#locate(key as number);
    this.#pieces[piece][offset] = value;
  }

  insert(_key: unknown, index: number, value: unknown): void {
    const [piece, offset] = this.#locate(index);
    const items = this.#pieces[piece];
    items.splice(offset, 0, value);
    if (items.length > 2 * PIECE) this.#pieces.splice(piece + 1, 0, items.splice(PIECE));
    this.size++;
  }

  delete(key: unknown): void {
    const [piece, offset] = this.#locate(key as number);
    this.#pieces[piece].splice(offset, 1);
    this.size--;
  }

  move(key: unknown, index: number): void {
    const value = this.get(key);
    this.delete(key);
    this.insert(index, index, value);
  }

  finish(): unknown {
    return madeLike(this.#original, ([] as unknown[]).concat(...this.#pieces));
  }

  #locate(index: number): [piece: number, offset: number] {
    const pieces = this.#pieces;
    let piece = 0;
    while (piece < pieces.length - 1 && index >= pieces[piece].length) index -= pieces[piece++].length;
    return [piece, index];
  }
}

class ObjectEditor implements ContainerEditor {
  readonly kind = "object";
  readonly size = 0;
  readonly #original: AnyRecord;
  readonly #copy: AnyRecord;

  constructor(original: AnyRecord) {
    this.#original = original;
    this.#copy = { ...original };
  }

  accepts(key: unknown): boolean {
    return typeof key === "string" || typeof key === "symbol";
  }

  indexOf(key: unknown): number {
    return hasProperty(this.#copy, key as PropertyKey) ? 0 : -1;
  }

  get(key: unknown): unknown {
    return this.#copy[key as PropertyKey];
  }

  set(key: unknown, value: unknown): void {
    setOwn(this.#copy, key as PropertyKey, value);
  }

  insert(key: unknown, _index: number, value: unknown): void {
    this.set(key, value);
  }

  delete(key: unknown): void {
    delete this.#copy[key as PropertyKey];
  }

  move(): void {
    // A plain object has no order.
  }

  finish(): unknown {
    return madeLike(this.#original, this.#copy);
  }
}
