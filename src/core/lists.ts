// Short lists of small integers: a branch's children and counts. Versions share them, so they
// are never written to. Plain loops beat `toSpliced` and `indexOf` at these lengths.

/** An immutable list of small integers. */
export type List = readonly number[];

/** A copy of `list` with `item` at `position`. */
export function withItem(list: List, position: number, item: number): List {
  const result = new Array<number>(list.length + 1);
  for (let i = 0; i < position; i++) result[i] = list[i];
  result[position] = item;
  for (let i = position; i < list.length; i++) result[i + 1] = list[i];
  return result;
}

/** A copy of `list` without the item at `position`. */
export function withoutItem(list: List, position: number): List {
  const result = new Array<number>(list.length - 1);
  for (let i = 0; i < position; i++) result[i] = list[i];
  for (let i = position; i < result.length; i++) result[i] = list[i + 1];
  return result;
}

/** Where `item` stands in a list that is known to hold it. */
export function positionOf(list: List, item: number): number {
  // Ids are given out in ascending order, so siblings often count up from the first.
  const guess = item - list[0];
  if (guess >= 0 && guess < list.length && list[guess] === item) return guess;
  let position = list.length - 1;
  while (position > 0 && list[position] !== item) position--;
  return position;
}

/** The list `first`, `first + 1` and so on, of `length` items. */
export function range(first: number, length: number): List {
  const result = new Array<number>(length);
  for (let i = 0; i < length; i++) result[i] = first + i;
  return result;
}
