// Plans the fewest moves that turn one order into another.
//
// The entries that stay put must be in the same order on both sides, so the best to keep are the heaviest
// increasing sequence. The work is done on runs, not entries: a shared stretch of any length costs one step.

/** Entries that are neighbours, in the same order, on both sides. */
export interface Run {
  /** The index of the first entry in the old map. */
  readonly from: number;
  /** The index of the first entry in the new map. */
  readonly to: number;
  length: number;
}

/** One entry's move. Its indexes count only the entries that both maps have. */
export interface Move {
  /** The entry's index in the old map, which names it. */
  readonly entry: number;
  readonly from: number;
  readonly to: number;
}

/** The moves, first to last, for runs given in their old order. */
export function planMoves(runs: readonly Run[]): Move[] {
  if (isInOrder(runs)) return [];
  const newOrder = newOrderOf(runs);
  const stays = heaviestIncreasing(runs, newOrder);

  // Lay every run's old and new spot out on one line. The entries in the spots before a point then give its index.
  const newSpots: number[] = [];
  let spotCount = 0;
  let arriving = 0;
  const layOutArrivals = (): void => {
    while (arriving < runs.length && !stays.has(newOrder[arriving])) newSpots[newOrder[arriving++]] = spotCount++;
    arriving++;
  };
  const oldSpots = runs.map((_, i) => {
    if (stays.has(i)) layOutArrivals();
    return spotCount++;
  });
  layOutArrivals();

  const occupied = new PrefixSums(spotCount);
  runs.forEach((run, i) => occupied.add(oldSpots[i], run.length));
  const moves: Move[] = [];
  for (const i of newOrder) {
    if (stays.has(i)) continue;
    for (let offset = 0; offset < runs[i].length; offset++) {
      const from = occupied.before(oldSpots[i]);
      occupied.add(oldSpots[i], -1);
      moves.push({ entry: runs[i].from + offset, from, to: occupied.before(newSpots[i] + 1) });
      occupied.add(newSpots[i], 1);
    }
  }
  return moves;
}

/** The runs, in their old order, of a list that gives each new item's old index, or a negative number. */
export function runsOf(matches: readonly number[]): Run[] {
  const runs: Run[] = [];
  matches.forEach((from, to) => {
    const last = runs.at(-1);
    if (last && last.from + last.length === from && last.to + last.length === to) last.length++;
    else if (from >= 0) runs.push({ from, to, length: 1 });
  });
  return runs.sort((a, b) => a.from - b.from);
}

/** For each new item of such a list, whether it is an old one that need not move. */
export function stayingItems(matches: readonly number[]): boolean[] {
  const runs = runsOf(matches);
  const staying = matches.map(() => false);
  for (const i of isInOrder(runs) ? runs.keys() : heaviestIncreasing(runs, newOrderOf(runs))) {
    staying.fill(true, runs[i].to, runs[i].to + runs[i].length);
  }
  return staying;
}

function isInOrder(runs: readonly Run[]): boolean {
  return runs.every((run, i) => i === 0 || runs[i - 1].to < run.to);
}

function newOrderOf(runs: readonly Run[]): number[] {
  return runs.map((_, i) => i).sort((a, b) => runs[a].to - runs[b].to);
}

/** The set of runs, in the same order on both sides, that holds the most entries. */
function heaviestIncreasing(runs: readonly Run[], newOrder: readonly number[]): Set<number> {
  const weights = runs.map(() => 0);
  const previous = runs.map(() => -1);
  const heavier = (a: number, b: number): number => (b >= 0 && (a < 0 || weights[b] > weights[a]) ? b : a);
  // A Fenwick tree over the old order: the run that ends the heaviest sequence in each span.
  const best = new Array<number>(runs.length + 1).fill(-1);
  const bestBefore = (end: number): number => {
    let found = -1;
    for (let i = end; i > 0; i -= i & -i) found = heavier(found, best[i]);
    return found;
  };
  for (const run of newOrder) {
    previous[run] = bestBefore(run);
    weights[run] = runs[run].length + (previous[run] < 0 ? 0 : weights[previous[run]]);
    for (let i = run + 1; i < best.length; i += i & -i) best[i] = heavier(best[i], run);
  }
  const stays = new Set<number>();
  for (let run = bestBefore(runs.length); run >= 0; run = previous[run]) stays.add(run);
  return stays;
}

/** A Fenwick tree: changes a count, or sums the counts before a position, in logarithmic time. */
class PrefixSums {
  readonly #sums: number[];

  constructor(length: number) {
    this.#sums = new Array<number>(length + 1).fill(0);
  }

  add(position: number, amount: number): void {
    for (let i = position + 1; i < this.#sums.length; i += i & -i) this.#sums[i] += amount;
  }

  before(position: number): number {
    let sum = 0;
    for (let i = position; i > 0; i -= i & -i) sum += this.#sums[i];
    return sum;
  }
}
