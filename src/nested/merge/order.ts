// Decides where the entries that either side placed go in a merge.
//
// Every placed entry belongs after the nearest post at or before its seat; `seats.ts` defines both. The entries that one
// side has after one post are a *run*. Where both sides placed one entry, the two placings are *twins*. They are at the
// same place if they are in the runs of one post, in the same order, and otherwise they are in conflict.

import { NO_KEY } from "../../base/members.js";
import { OrderedMap } from "../../map/ordered-map.js";
import { addTo } from "../match/align.js";
import { matchEqualItems, stayingItems, UNMATCHED } from "../match/match.js";
import { Sketches } from "../match/sketch.js";
import { isAnonymous, type Placed, type SideEdits } from "./edits.js";
import { postFinder, seatOfKept, seatOfReplacement } from "./seats.js";
import type { TreeEntry } from "./tree-entry.js";

/** Says whether mine's place stands, for an entry that the two sides put at different places. */
export type PrefersMine = (mine: Placed, theirs: Placed) => boolean;

/** The entries that follow each post, by the post's index in the base, in order. */
export function mergeOrder(
  mine: readonly Placed[],
  theirs: readonly Placed[],
  deleted: ReadonlySet<number>,
  prefersMine: PrefersMine,
): Map<number, Placed[]> {
  const placed = [...mine, ...theirs];
  const removed = [...deleted, ...placed.map(({ base }) => base)];
  const postOf = postFinder(removed);
  const [myRuns, theirRuns] = [mine, theirs].map((side) => {
    const runs = new Map<number, Placed[]>();
    for (const entry of side) if (!deleted.has(entry.base)) addTo(runs, postOf(entry.seat), entry);
    return runs;
  });
  if (mine.length === 0 || theirs.length === 0) return mine.length > 0 ? myRuns : theirRuns;

  const losers = new Set<Placed>();
  const winners = new Set<Placed>();
  for (const [post, myRun] of myRuns) {
    for (const entry of disputed(myRun, theirRuns.get(post) ?? [])) {
      const twin = entry.twin!;
      const [winner, loser] = isAnonymous(entry) || prefersMine(entry, twin) ? [entry, twin] : [twin, entry];
      winner.twin = undefined;
      winners.add(winner);
      losers.add(loser);
    }
  }

  const posts = [...new Set([...myRuns.keys(), ...theirRuns.keys()])].sort((a, b) => a - b);
  const isInsert = (entry: Placed): boolean => entry.base === UNMATCHED && !winners.has(entry);
  // A key that replaces another divides a run, as the old key did.
  const replaced = new Set(placed.map(({ replaces }) => replaces));
  const dividerOf = postFinder(removed.filter((index) => !replaced.has(index)));
  const partOf = ({ replaces, seat }: Placed): number =>
    replaces === undefined ? dividerOf(seat) : seatOfReplacement(replaces);
  const joined = (a: Placed[], b: Placed[]): Placed[] =>
    [...a, ...b.filter((entry) => !entry.twin)].sort((x, y) => partOf(x) - partOf(y));
  return new Map(
    posts.map((post) => {
      const [a, b] = [myRuns, theirRuns].map((runs) => runs.get(post)?.filter((entry) => !losers.has(entry)) ?? []);
      // Inserted runs never interleave. If theirs holds all of mine, it is the one order that suits both.
      const isJoined = a.every(isInsert) && b.every(isInsert) && a.some((entry) => !entry.twin);
      return [post, isJoined ? joined(a, b) : woven(a, b)];
    }),
  );
}

/** My entries whose twins are not at the same place. Equal new items with no id become twins here. */
function disputed(myRun: readonly Placed[], theirRun: readonly Placed[]): Placed[] {
  const [mine, theirs] = [myRun, theirRun].map((run) => run.filter(isAnonymous));
  if (mine.length > 0 && theirs.length > 0) {
    matchEqualItems(valuesOf(theirs), valuesOf(mine)).forEach((match, i) => {
      if (match !== UNMATCHED) makeTwins(mine[i], theirs[match]);
    });
  }
  const places = new Map<Placed | undefined, number>(theirRun.map((entry, place) => [entry, place]));
  const agreed = stayingItems(myRun.map(({ twin }) => places.get(twin) ?? UNMATCHED));
  return myRun.filter(({ twin }, i) => twin && !agreed[i]);
}

const valuesOf = (run: readonly Placed[]): unknown[] => run.map(({ entry }) => entry.value);

/** The members that both sides moved, and the keys or ids that both added. */
export function twinsOf(mine: readonly Placed[], theirs: readonly Placed[], isArray: boolean): [Placed, Placed][] {
  if (mine.length === 0 || theirs.length === 0) return [];
  // Ids are compared with `equal`, which keys are not.
  const ids = isArray ? new Sketches([], []) : undefined;
  const nameOf = ({ key }: Placed): unknown => (ids && key !== NO_KEY ? ids.label(key) : key);
  const moved = new Map(theirs.map((entry) => [entry.base, entry]));
  let added = OrderedMap.from(
    theirs
      .filter(({ base, key }) => base === UNMATCHED && key !== NO_KEY)
      .map((entry) => [nameOf(entry), entry] as const),
  );
  return mine.flatMap((entry): [Placed, Placed][] => {
    const twin = entry.base === UNMATCHED ? added.get(nameOf(entry)) : moved.get(entry.base);
    if (twin && entry.base === UNMATCHED) added = added.delete(nameOf(entry));
    return twin ? [[entry, twin]] : [];
  });
}

/** The placed members of each side, and those that it saved from the other side's delete. */
export function withKept(
  base: TreeEntry,
  placed: readonly Placed[][],
  edits: readonly SideEdits[],
  values: ReadonlyMap<number, unknown>,
): Placed[][] {
  const seated = new Set([...placed[0], ...placed[1]].map((each) => each.base));
  return placed.map((own, side) => {
    const kept = [...edits[1 - side].deleted]
      .filter((index) => values.has(index) && !seated.has(index) && seated.add(index))
      .map((index): Placed => ({ base: index, entry: base.member(index), key: NO_KEY, seat: seatOfKept(index) }));
    return [...own, ...kept].sort((a, b) => a.seat - b.seat);
  });
}

/** Marks two placements as those of one entry. */
export function makeTwins(mine: Placed, theirs: Placed): void {
  mine.twin = theirs;
  theirs.twin = mine;
}

/**
 * Keeps the order of both runs, with each pair of twins once. Between twins the earlier seat goes first: one swap
 * can be a move of either neighbour, and mine first would let two sides that agree on a swap cancel it.
 */
function woven(mine: readonly Placed[], theirs: readonly Placed[]): Placed[] {
  const run: Placed[] = [];
  let next = 0;
  for (const entry of mine) {
    const goesFirst = (their: Placed): boolean => !their.twin && (Boolean(entry.twin) || their.seat < entry.seat);
    while (next < theirs.length && goesFirst(theirs[next])) run.push(theirs[next++]);
    // Their next one is this one's twin.
    if (entry.twin) next++;
    run.push(entry);
  }
  return run.concat(theirs.slice(next));
}
