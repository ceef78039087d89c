// Pairs the items that no equal item claimed: first the similar ones, best pairs first, and then those that simply
// stand in each other's place.
//
// A *stretch* is all that lies between two neighbouring items that stayed where they were. Two items in one stretch need less in
// common than two that are far apart, because their place is evidence too.

import { addTo, UNMATCHED } from "./align.js";
import { stayingItems } from "./moves.js";
import { type Features, overlap } from "./sketch.js";

/** The least similarity at which an item in another's place is an edit of it. */
export const SIMILAR_IN_PLACE = 0.3;
/** The least similarity at which an item elsewhere is an edit of another. */
export const SIMILAR_ANYWHERE = 0.5;

// A feature that many items have suggests no partner, and following it would take quadratic time.
const MOST_HOLDERS = 16;
const MOST_CANDIDATES = 4;

/** The indexes of the items that still need a partner, in order. */
export interface Unpaired {
  readonly before: readonly number[];
  readonly after: readonly number[];
}

type MayPair = (from: number, to: number) => boolean;

interface Stretch {
  readonly before: number[];
  readonly after: number[];
}

/** Adds the pairs of similar items to `matches`. */
export function pairSimilar(
  matches: number[],
  unpaired: Unpaired,
  oldFeatures: (index: number) => Features,
  newFeatures: (index: number) => Features,
  mayPair: MayPair,
): void {
  const olds = new Map(unpaired.before.map((index) => [index, oldFeatures(index)]));
  const candidatesFor = candidateFinder(olds);

  const pairs: { from: number; to: number; score: number; distance: number }[] = [];
  for (const stretch of stretchesOf(matches, unpaired)) {
    const places = new Map(stretch.before.map((index, place) => [index, place]));
    stretch.after.forEach((to, place) => {
      const features = newFeatures(to);
      const opposite = [stretch.before[place], stretch.before[place + stretch.before.length - stretch.after.length]];
      for (const from of new Set([...opposite, ...candidatesFor(features)])) {
        if (from === undefined) continue;
        // Rounded, so that the order of a sum cannot break a tie.
        const score = Math.round(overlap(olds.get(from)!, features) * 1e6) / 1e6;
        const distance = places.has(from) ? Math.abs(places.get(from)! - place) : matches.length + Math.abs(from - to);
        if (score >= (places.has(from) ? SIMILAR_IN_PLACE : SIMILAR_ANYWHERE))
          pairs.push({ from, to, score, distance });
      }
    });
  }
  for (const { from, to } of pairs.sort((a, b) => b.score - a.score || a.distance - b.distance)) {
    if (matches[to] === UNMATCHED && olds.has(from) && mayPair(from, to) && olds.delete(from)) matches[to] = from;
  }
}

/** Adds the pairs of items that replace each other one for one. */
export function pairInPlace(matches: number[], unpaired: Unpaired, mayPair: MayPair): void {
  for (const { before, after } of stretchesOf(matches, unpaired)) {
    if (before.length === after.length)
      after.forEach((to, place) => mayPair(before[place], to) && (matches[to] = before[place]));
  }
}

/** Adds the pairs that `mayPair` accepts, each from one stretch. Only the first few free items there are tried. */
export function pairInStretches(matches: number[], unpaired: Unpaired, mayPair: MayPair): void {
  for (const { before, after } of stretchesOf(matches, unpaired)) {
    for (const to of after) {
      const place = before.slice(0, MOST_HOLDERS).findIndex((from) => mayPair(from, to));
      if (place >= 0) [matches[to]] = before.splice(place, 1);
    }
  }
}

/** Gives the indexes of the few items that have most in common with some features. */
export function candidateFinder(items: Iterable<[index: number, Features]>): (features: Features) => number[] {
  const holders = new Map<number, number[]>();
  for (const [index, features] of items) for (const feature of features.keys()) addTo(holders, feature, index);
  return (features) => {
    const votes = new Map<number, number>();
    for (const [feature, share] of features) {
      const indexes = holders.get(feature);
      if (!indexes || indexes.length > MOST_HOLDERS) continue;
      for (const index of indexes) votes.set(index, (votes.get(index) ?? 0) + share);
    }
    return [...votes.keys()].sort((a, b) => votes.get(b)! - votes.get(a)!).slice(0, MOST_CANDIDATES);
  };
}

function stretchesOf(matches: readonly number[], unpaired: Unpaired): Stretch[] {
  const stretches: Stretch[] = [];
  let [oldCount, newCount] = [0, 0];
  const closeStretch = (oldEnd: number, newEnd: number): void => {
    const [oldStart, newStart] = [oldCount, newCount];
    while (unpaired.before[oldCount] < oldEnd) oldCount++;
    while (unpaired.after[newCount] < newEnd) newCount++;
    if (newCount === newStart) return;
    stretches.push({
      before: unpaired.before.slice(oldStart, oldCount),
      after: unpaired.after.slice(newStart, newCount),
    });
  };
  stayingItems(matches).forEach((stays, to) => stays && closeStretch(matches[to], to));
  closeStretch(Infinity, Infinity);
  return stretches;
}
