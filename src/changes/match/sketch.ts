// Sums values up, so that the items of two lists can be paired without comparing every item with every other.
//
// A value has a label, which equal values share, and features, which similar values mostly share. A part that both
// lists hold is never read: its identity stands for its content.

import { mix } from "../../core/hash.js";
import { type AnyTagged, hasMethod, type Kind, kindOf } from "../../data/kinds.js";
import { forEachMember, isNested, NO_KEY } from "../../data/members.js";
import { equal } from "../../map/equal.js";
import { hashCodeOf } from "../../map/hash-code.js";
import type { OrderedMap } from "../../map/ordered-map.js";
import { addTo } from "./align.js";

/** What a value holds and where, as codes, each with its share of the value. The shares add up to 1. */
export type Features = ReadonlyMap<number, number>;

/** A function that agrees with `equal`. */
export type Equality = (a: unknown, b: unknown) => boolean;

// Versions of a large map share most of their entries, so only the entries at its two ends are read.
const ENTRIES_AT_EACH_END = 128;
// These bound the work on data that is very deep, contains itself, or holds one part a vast number of times.
const DEEPEST = 32;
const SMALLEST_SHARE = 1 / 256;
// Values that differ only where nothing is read have one code. Comparing all of them would take quadratic time.
const MOST_COMPARISONS = 16;

const WORD = /[\p{L}\p{N}]+/gu;
const TEXT_READ = 256;
const NAMING_KEYS = new Set<unknown>(["id", "_id", "uuid", "key", "name"]);

/** Labels and features for the items of two lists, and for anything inside them. */
export class Sketches {
  readonly #shared: ReadonlySet<unknown>;
  readonly #isEqual: Equality;
  readonly #identities = new Map<unknown, number>();
  readonly #codes = new Map<unknown, number>();
  readonly #valuesByCode = new Map<number, unknown[]>();

  constructor(before: readonly unknown[], after: readonly unknown[], isEqual: Equality = equal) {
    this.#shared = sharedParts(before, after);
    this.#isEqual = isEqual;
  }

  /** Whether both lists hold this very object. */
  isShared(value: unknown): boolean {
    return this.#shared.has(value);
  }

  /** A number from 0 that only equal values share. */
  label(value: unknown): number {
    if (this.#isOpaque(value)) return this.#identity(value);
    const code = this.#code(value, 0);
    const twin = this.#valuesByCode
      .get(code)
      ?.slice(-MOST_COMPARISONS)
      .find((other) => this.#isEqual(other, value));
    if (!twin) addTo(this.#valuesByCode, code, value);
    return this.#identity(twin ?? value);
  }

  /** The features of a value. Each member of a container has a share of it, however large that member is. */
  features(root: unknown): Features {
    const features = new Map<number, number>();
    const add = (place: number, code: number, share: number): void => {
      const feature = mix(place, code);
      features.set(feature, (features.get(feature) ?? 0) + share);
    };

    const visit = (value: unknown, place: number, share: number, depth: number): void => {
      const isLeaf = this.#isOpaque(value) || share < SMALLEST_SHARE || depth > DEEPEST;
      const kind = isLeaf ? "primitive" : kindOf(value);
      const members: [key: unknown, member: unknown][] = [];
      forSampledMembers(value, kind, (member, key) => members.push([key, member]));
      const total = members.reduce((sum, [key, member]) => sum + weightOf(key, member), 0);
      for (const [key, member] of members) {
        const inner = kind === "array" || key === NO_KEY ? place : mix(place, this.#code(key, DEEPEST));
        visit(member, inner, (share * weightOf(key, member)) / total, depth + 1);
      }
      if (members.length > 0) return;

      // Half of a text's share goes to its words, so that an edited text counts for something.
      const words = typeof value === "string" && share >= SMALLEST_SHARE && value.slice(0, TEXT_READ).match(WORD);
      add(place, this.#code(value, depth), words ? share / 2 : share);
      if (words) for (const word of words) add(~place, this.#identity(word), share / 2 / words.length);
    };

    visit(root, 1, 1, 0);
    return features;
  }

  /** Whether a value holds several values, and is not just one in a wrapping. */
  branches(value: unknown): boolean {
    for (let depth = 0; depth < DEEPEST && !this.#isOpaque(value); depth++) {
      const members: unknown[] = [];
      forSampledMembers(value, kindOf(value), (member) => members.push(member));
      if (members.length !== 1) return members.length > 1;
      [value] = members;
    }
    return false;
  }

  #isOpaque(value: unknown): boolean {
    return typeof value !== "object" || value === null || this.#shared.has(value);
  }

  #identity(value: unknown): number {
    let identity = this.#identities.get(value);
    if (identity === undefined) this.#identities.set(value, (identity = this.#identities.size));
    return identity;
  }

  /** A hash that equal values share. */
  #code(value: unknown, depth: number): number {
    if (this.#isOpaque(value)) return this.#identity(value);
    let code = this.#codes.get(value);
    if (code === undefined) this.#codes.set(value, (code = this.#codeOfContent(value, depth)));
    return code;
  }

  #codeOfContent(value: unknown, depth: number): number {
    const kind = kindOf(value);
    if (kind !== "ordered" && hasMethod(value, "equals")) return hashCodeOf(value);
    if (!isNested(kind)) return kind === "instance" ? this.#identity(value) : hashCodeOf(value);
    let code = this.#identity(kind === "tagged" ? (value as AnyTagged).tag : kind);
    if (depth >= DEEPEST) return code;
    forSampledMembers(value, kind, (member, key) => {
      const keyCode = kind === "array" ? 0 : this.#code(key, DEEPEST);
      const entry = mix(mix(1, keyCode), this.#code(member, depth + 1));
      code = kind === "record" ? (code + entry) | 0 : mix(code, entry);
    });
    return code;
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

function forSampledMembers(value: unknown, kind: Kind, visit: (member: unknown, key: unknown) => void): void {
  const map = value as OrderedMap<unknown, unknown>;
  if (kind === "ordered" && map.size > 2 * ENTRIES_AT_EACH_END) {
    for (const window of [{ end: ENTRIES_AT_EACH_END }, { start: -ENTRIES_AT_EACH_END }]) {
      for (const [key, member] of map.entries(window)) visit(member, key);
    }
  } else if (isNested(kind)) {
    forEachMember(value, kind, visit);
  }
}

/** The objects that both lists hold, at any depth. It goes down one level at a time, and never into one of them. */
function sharedParts(before: readonly unknown[], after: readonly unknown[]): Set<unknown> {
  const shared = new Set<unknown>();
  const seen = [new Set<unknown>(), new Set<unknown>()];
  const note = (side: number, level: unknown[], value: unknown): void => {
    if (typeof value !== "object" || value === null || seen[side].has(value)) return;
    seen[side].add(value);
    if (seen[1 - side].has(value)) shared.add(value);
    else level.push(value);
  };

  let levels = [before, after].map((items, side) => {
    const level: unknown[] = [];
    for (const item of items) note(side, level, item);
    return level;
  });
  for (let depth = 0; depth < DEEPEST && levels.some((level) => level.length > 0); depth++) {
    levels = levels
      .map((level) => level.filter((value) => !shared.has(value)))
      .map((containers, side) => {
        const level: unknown[] = [];
        for (const value of containers) forSampledMembers(value, kindOf(value), (member) => note(side, level, member));
        return level;
      });
  }
  return shared;
}
