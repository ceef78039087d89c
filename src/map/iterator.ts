import { mismatch } from "../base/describe.js";
import { Cursor, walkFromStart } from "./core/cursor.js";
import { NONE } from "./core/node.js";
import { keyIn, valueIn } from "./core/page.js";
import type { Store } from "./core/store.js";
import { boundsOf } from "./indexes.js";
import type { IndexWindow } from "./types.js";

/** What an iterator gives for each entry. */
export type Yielded = "key" | "value" | "entry";

// A class, since engines inline its `next` into a `for…of` loop, as they do not a generator's.
class OrderedMapIterator {
  readonly #cursor: Cursor;
  readonly #part: Yielded;

  constructor(cursor: Cursor, part: Yielded) {
    this.#cursor = cursor;
    this.#part = part;
  }

  next(): IteratorResult<unknown> {
    const cursor = this.#cursor;
    const cell = cursor.advance();
    const done = cell === NONE;
    let value: unknown;
    if (!done) {
      const { page } = cursor;
      if (this.#part === "entry") value = [keyIn(page, cell), valueIn(page, cell)];
      else value = this.#part === "key" ? keyIn(page, cell) : valueIn(page, cell);
    }
    // One result object for both cases lets the engine drop it altogether.
    return { value, done } as IteratorResult<unknown>;
  }
}

// What all built-in iterators inherit: `Symbol.iterator`, and the iterator helpers where there are any.
Object.setPrototypeOf(OrderedMapIterator.prototype, Object.getPrototypeOf(Object.getPrototypeOf([].keys())) as object);

/** Iterates over a store, or over a window of it. */
export function iterate<T>(store: Store, part: Yielded, window?: IndexWindow): MapIterator<T> {
  const cursor = window ? cursorOver(store, window) : walkFromStart(store);
  return new OrderedMapIterator(cursor, part) as unknown as MapIterator<T>;
}

function cursorOver(store: Store, window: IndexWindow): Cursor {
  if (typeof window !== "object" || Array.isArray(window)) throw mismatch("{ start, end, reverse }", window);
  const [start, end] = boundsOf(window, store.size);
  return window.reverse ? new Cursor(store, end - 1, end - start, -1) : new Cursor(store, start, end - start, 1);
}
