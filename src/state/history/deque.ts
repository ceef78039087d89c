// A persistent deque made of plain data.
//
// A linked list would nest as deep as it is long, which breaks `JSON.stringify`, and could not let go of its
// oldest item. Here each level keeps a few items at both ends, and hands the rest down in chunks. So the depth and
// the worst cost of an operation are logarithmic, and a walk over the data meets the items in order.

/** A queue with two ends. `null` is the empty one. */
export type Deque<T> = readonly [front: readonly T[], middle: Chunks<T>, back: readonly T[]] | null;

type Chunks<T> = Deque<readonly T[]>;

const CHUNK = 8;

function deque<T>(front: readonly T[], middle: Chunks<T>, back: readonly T[]): Deque<T> {
  return front.length > 0 || middle || back.length > 0 ? [front, middle, back] : null;
}

/** The deque with one more item at its end. */
export function push<T>(queue: Deque<T>, item: T): Deque<T> {
  const [front, middle, back] = queue ?? [[], null, []];
  if (back.length < 2 * CHUNK) return [front, middle, [...back, item]];
  return [front, push(middle, back.slice(0, CHUNK)), [...back.slice(CHUNK), item]];
}

/** The last item of a deque that is not empty, and the deque without it. */
export function pop<T>(queue: Deque<T>): [item: T, rest: Deque<T>] {
  const [front, middle, back] = queue!;
  if (back.length > 0) return [back[back.length - 1], deque(front, middle, back.slice(0, -1))];
  if (!middle) return pop([[], null, front]);
  const [chunk, rest] = pop(middle);
  return pop([front, rest, chunk]);
}

/** The first item of a deque that is not empty, and the deque without it. */
export function shift<T>(queue: Deque<T>): [item: T, rest: Deque<T>] {
  const [front, middle, back] = queue!;
  if (front.length > 0) return [front[0], deque(front.slice(1), middle, back)];
  if (!middle) return shift([back, null, []]);
  const [chunk, rest] = shift(middle);
  return shift([chunk, rest, back]);
}

/** All items, first to last. */
export function itemsOf<T>(queue: Deque<T>): T[] {
  return queue ? [...queue[0], ...itemsOf(queue[1]).flat(), ...queue[2]] : [];
}
