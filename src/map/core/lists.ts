// Short lists of small integers: a branch's children and counts. Plain loops beat `indexOf` at these lengths.

/** An immutable list of small integers. */
export type List = readonly number[];

/** Where `item` stands in a list that is known to hold it. */
export const positionOf = (list: List, item: number): number => {
  // Ids are given out in ascending order, so siblings often count up from the first.
  const guess = item - list[0];
  if (guess >= 0 && guess < list.length && list[guess] === item) return guess;
  let position = list.length - 1;
  while (position > 0 && list[position] !== item) position--;
  return position;
};

/** A copy with one more item. `splice` would take several times as long. */
export const withItem = (list: List, position: number, item: number): List => {
  const copy = new Array<number>(list.length + 1);
  for (let i = 0; i < list.length; i++) copy[i < position ? i : i + 1] = list[i];
  copy[position] = item;
  return copy;
};

/** A copy without the item at a position. */
export const withoutItem = (list: List, position: number): List => {
  const copy = new Array<number>(list.length - 1);
  for (let i = 0; i < copy.length; i++) copy[i] = list[i < position ? i : i + 1];
  return copy;
};

/** The list `first`, `first + 1` and so on, of `length` items. */
export const range = (first: number, length: number): number[] => {
  const result = new Array<number>(length);
  for (let i = 0; i < length; i++) result[i] = first + i;
  return result;
};
