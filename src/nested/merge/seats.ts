// Where a member that a side inserted or moved belongs, in terms of the base.
//
// Its *seat* is a number that sorts among the base's indexes. Between the members at 4 and 5, the seats are:
//
// | Seat | Is taken by                                                |
// | ---- | ---------------------------------------------------------- |
// | 4    | what was placed after the member at 4                      |
// | 4.25 | a new key that replaces the member at 5                    |
// | 4.5  | the member at 5 itself, if a conflict saved it from delete |
//
// The members that are neither deleted nor moved keep their order, and are the *posts* that the others line up behind.

/** The seat before the first member. It counts as a post. */
export const START = -1;

/** The seat of a new key that replaces the member at an index. */
export function seatOfReplacement(index: number): number {
  return index - 0.75;
}

/** The seat of the member at an index, where one side deleted it and the merge keeps it. */
export function seatOfKept(index: number): number {
  return index - 0.5;
}

/** Gives the nearest post at or before a seat. Every index is a post, but those in `removed`. */
export function postFinder(removed: number[]): (seat: number) => number {
  const posts = new Map<number, number>();
  for (const index of removed.sort((a, b) => a - b)) {
    if (index > START) posts.set(index, posts.get(index - 1) ?? index - 1);
  }
  return (seat) => posts.get(Math.floor(seat)) ?? Math.floor(seat);
}
