// Sums values up, so that the items of two lists can be paired without comparing every item with every other.
//
// A value has a label, which equal values share, and features, which similar values mostly share. A part that both
// lists hold is never read: its identity stands for its content.

import { kindOf } from "../../base/kinds.js";
import { NO_KEY } from "../../base/members.js";
import { mix } from "../../base/mix.js";
import { equal } from "../../map/equal.js";
import { addTo } from "./align.js";
import { Codes, DEEPEST, depthInside, forSampledMembers } from "./codes.js";

/** What a value holds and where, as codes, each with its share of the value. The shares add up to 1. */
export type Features = ReadonlyMap<number, number>;

/** A function that agrees with `equal`. */
export type Equality = (a: unknown, b: unknown) => boolean;

// This bounds the work on data that holds one part a vast number of times.
const SMALLEST_SHARE = 1 / 256;
// Values that differ only where nothing is read have one code. Comparing all of them would take quadratic time.
const MOST_COMPARISONS = 16;

const WORD = /[\p{L}\p{N}]+/gu;
const TEXT_READ = 256;
const NAMING_KEYS = new Set<unknown>(["id", "_id", "uuid", "key", "name"]);

/** Labels and features for the items of two lists, and for anything inside them. */
export class Sketches {
  readonly #isEqual: Equality;
  readonly #codes: Codes;
  readonly #valuesByCode = new Map<number, unknown[]>();

  constructor(before: readonly unknown[], after: readonly unknown[], isEqual: Equality = equal) {
    this.#codes = new Codes(before.length > 0 ? sharedParts(before, after) : undefined);
    this.#isEqual = isEqual;
  }

  /** A number from 0 that only equal values share. */
  label(value: unknown): number {
    if (this.#codes.isOpaque(value)) return this.#codes.identity(value);
    const code = this.#codes.hash(value);
    const earlier = this.#valuesByCode
      .get(code)
      ?.slice(-MOST_COMPARISONS)
      .find((other) => this.#isEqual(other, value));
    if (!earlier) addTo(this.#valuesByCode, code, value);
    return this.#codes.identity(earlier ?? value);
  }

  /** The features of a value. Each member of a container has a share of it, however large that member is. */
  features(root: unknown): Features {
    const features = new Map<number, number>();
    const add = (place: number, code: number, share: number): void => {
      const feature = mix(place, code);
      features.set(feature, (features.get(feature) ?? 0) + share);
    };

    const visit = (value: unknown, place: number, share: number, depth: number): void => {
      const isLeaf = this.#codes.isOpaque(value) || share < SMALLEST_SHARE || depth > DEEPEST;
      const kind = isLeaf ? "primitive" : kindOf(value);
      const members: [key: unknown, member: unknown][] = [];
      forSampledMembers(value, kind, (member, key) => members.push([key, member]));
      const total = members.reduce((sum, [key, member]) => sum + weightOf(key, member), 0);
      for (const [key, member] of members) {
        const inner = kind === "array" || key === NO_KEY ? place : mix(place, this.#codes.hash(key, DEEPEST));
        visit(member, inner, (share * weightOf(key, member)) / total, depthInside(value, kind, depth));
      }
      if (members.length > 0) return;

      // Half of a text's share goes to its words, so that an edited text counts for something.
      const words = typeof value === "string" && share >= SMALLEST_SHARE && value.slice(0, TEXT_READ).match(WORD);
      add(place, this.#codes.hash(value, depth), words ? share / 2 : share);
      if (words) for (const word of words) add(~place, this.#codes.identity(word), share / 2 / words.length);
    };

    visit(root, 1, 1, 0);
    return features;
  }

  /** Whether a value holds several values, and is not just one in a wrapping. */
  branches(value: unknown): boolean {
    for (let depth = 0; depth < DEEPEST && !this.#codes.isOpaque(value); depth++) {
      const members: unknown[] = [];
      forSampledMembers(value, kindOf(value), (member) => members.push(member));
      if (members.length !== 1) return members.length > 1;
      [value] = members;
    }
    return false;
  }
}

/** How alike two values are, from 0 to 1: the share of each that the other has too, on average. */
export function overlap(a: Features, b: Features): number {
  if (a.size > b.size) return overlap(b, a);
  let total = 0;
  for (const [feature, share] of a) {
    const other = b.get(feature);
    if (other !== undefined) total += (share + other) / 2;
  }
  return total;
}

/** A name says much about which item this is, and a flag or an empty value says little. */
function weightOf(key: unknown, member: unknown): number {
  if (NAMING_KEYS.has(key)) return 2;
  return typeof member === "boolean" || member === null || member === undefined || member === "" ? 0.25 : 1;
}

/** The objects that both lists hold, at any depth. It goes down one level at a time, and never into one of them. */
function sharedParts(before: readonly unknown[], after: readonly unknown[]): Set<unknown> {
  const shared = new Set<unknown>();
  const seen = [new Set<unknown>(), new Set<unknown>()];
  type Level = [container: unknown, depth: number][];
  const note = (side: number, level: Level, value: unknown, depth: number): void => {
    if (typeof value !== "object" || value === null || seen[side].has(value)) return;
    seen[side].add(value);
    if (seen[1 - side].has(value)) shared.add(value);
    else if (depth < DEEPEST) level.push([value, depth]);
  };

  let levels = [before, after].map((items, side) => {
    const level: Level = [];
    for (const item of items) note(side, level, item, 0);
    return level;
  });
  while (levels.some((level) => level.length > 0)) {
    levels = levels
      .map((level) => level.filter(([value]) => !shared.has(value)))
      .map((containers, side) => {
        const level: Level = [];
        for (const [value, depth] of containers) {
          const kind = kindOf(value);
          const inner = depthInside(value, kind, depth);
          forSampledMembers(value, kind, (member) => note(side, level, member, inner));
        }
        return level;
      });
  }
  return shared;
}
