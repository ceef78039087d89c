import { buildLike, buildStore } from "./core/build.js";
import { PAGE_SIZE } from "./core/page.js";
import type { Store } from "./core/store.js";
import { mapOfStore, OrderedMap } from "./ordered-map.js";

// Bounds on the search for a match, and on what a document of ever-new shapes can make the maker hold.
const SHAPES_PER_KEY = 8;
const FIRST_KEYS = 4096;

interface Shape {
  readonly keys: readonly unknown[];
  readonly model: Store;
}

/**
 * Makes the maps of one document. Its records mostly repeat a few lists of keys, so maps with the same list
 * are copied from one model, and are not checked for repeated keys again.
 */
export class MapMaker<K = string> {
  readonly #shapesByFirstKey = new Map<K, Shape[]>();

  /**
   * A map of the entries from `start` up to `end` in two lists, which it does not keep. No key is `-0`. A repeated key keeps its
   * first place and its last value, after `onRepeat` has had the chance to throw.
   */
  make<V>(
    keys: readonly K[],
    values: readonly V[],
    start: number,
    end: number,
    onRepeat?: (position: number) => void,
  ): OrderedMap<K, V> {
    if (start === end) return OrderedMap.empty();
    const shapes = this.#shapesByFirstKey.get(keys[start]);
    if (shapes) {
      for (const shape of shapes) {
        if (hasKeys(shape, keys, start, end)) return mapOfStore(buildLike(shape.model, values, start));
      }
    }

    const ownKeys = keys.slice(start, end);
    const model = buildStore(ownKeys, values.slice(start, end), onRepeat && ((position) => onRepeat(start + position)));
    if (model.size === ownKeys.length && model.size <= PAGE_SIZE) {
      if (shapes) shapes.length = Math.min(shapes.unshift({ keys: ownKeys, model }), SHAPES_PER_KEY);
      else if (this.#shapesByFirstKey.size < FIRST_KEYS)
        this.#shapesByFirstKey.set(ownKeys[0], [{ keys: ownKeys, model }]);
    }
    return mapOfStore(model);
  }
}

function hasKeys(shape: Shape, keys: readonly unknown[], start: number, end: number): boolean {
  if (shape.keys.length !== end - start) return false;
  for (let i = 1; i < shape.keys.length; i++) if (shape.keys[i] !== keys[start + i]) return false;
  return true;
}
