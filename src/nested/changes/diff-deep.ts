// Walks two values side by side, and stops wherever they share a part.
//
// For each container the deletes come first, then the moves and the inserts, and last the changes inside its members.
// So an array index on the way to a change is the item's index in the new value.

import type { AnyRecord } from "../../base/kinds.js";
import { hasProperty, propertiesOf } from "../../base/members.js";
import { PairMemo } from "../../base/memo.js";
import { sharesText } from "../../base/records.js";
import { type Trail, walk } from "../../base/trail.js";
import { equal, rememberingEqual } from "../../map/equal.js";
import { matchItems, UNMATCHED } from "../match/match.js";
import { planMoves, runsOf } from "../match/moves.js";
import { untagged } from "../values/tags.js";
import { type AnyOrderedMap, commonKind, type IdOf, idOfIn, type IdOptions, idsAt } from "./containers.js";
import { diff } from "./diff.js";
import { type DeepChange, deepened } from "./patch.js";

// A part that occurs again has its changes listed again. Past this many it is replaced whole, because with aliases
// inside aliases the list would grow exponentially.
const MOST_REPEATED_CHANGES = 64;

/**
 * The changes that lead from `a` to `b`, through ordered maps, arrays, plain objects and `Tagged` values. The patch
 * is empty exactly when the two are `equal`. A part that they share is not read.
 */
export function diffDeep(a: unknown, b: unknown, options?: IdOptions): DeepChange[] {
  const idOf = idOfIn(options);
  return walk((trail) => {
    const differ = new Differ(trail, idOf);
    differ.compare(a, b);
    return differ.changes;
  });
}

class Differ {
  readonly changes: DeepChange[] = [];
  readonly #trail: Trail;
  readonly #idOf: IdOf | undefined;
  readonly #equal = rememberingEqual();
  readonly #changeCounts = new PairMemo<number>();
  // What the path so far goes through that a JSON Pointer cannot.
  #marks: Pick<DeepChange, "tagged" | "ambiguous"> | undefined;

  constructor(trail: Trail, idOf: IdOf | undefined) {
    this.#trail = trail;
    this.#idOf = idOf;
  }

  compare(from: unknown, to: unknown): void {
    if (from === to) return;
    const kind = commonKind(from, to);
    const knownCount = kind && this.#changeCounts.get(from, to);
    if (knownCount === 0 || (!kind && equal(from, to))) return;
    if (!kind || (knownCount ?? 0) > MOST_REPEATED_CHANGES) {
      return this.#add({ op: "update", path: this.#trail.path, from, to });
    }

    const [a, b] = [untagged(from), untagged(to)];
    const [countBefore, marks] = [this.changes.length, this.#marks];
    if (a !== from) this.#marks = { ...marks, tagged: true };
    this.#trail.enter(a);
    if (kind === "ordered") this.#compareMaps(a as AnyOrderedMap, b as AnyOrderedMap);
    else if (kind === "array") this.#compareArrays(a as unknown[], b as unknown[]);
    else this.#compareRecords(a as AnyRecord, b as AnyRecord);
    this.#trail.leave();
    this.#marks = marks;
    this.#changeCounts.set(from, to, this.changes.length - countBefore);
  }

  #compareMaps(a: AnyOrderedMap, b: AnyOrderedMap): void {
    let path: unknown[] | undefined;
    const marks = this.#marks;
    // `diff` lists its updates last, so the trail is still at the map for the other changes.
    for (const change of diff(a, b)) {
      const isAmbiguous = sharesText(change.key, change.op === "delete" ? a : b);
      this.#marks = isAmbiguous ? { ...marks, ambiguous: true } : marks;
      if (change.op === "update") this.#compareAt(change.key, change.from, change.to);
      else this.#add(deepened(change, (path ??= this.#trail.path)));
    }
  }

  #compareArrays(a: readonly unknown[], b: readonly unknown[]): void {
    const matches = matchItems(a, b, { idOf: idsAt(this.#trail, this.#idOf), equal: this.#equal });
    const runs = runsOf(matches);
    let [next, kept] = [0, 0];
    for (const { from, length } of [...runs, { from: a.length, length: 0 }]) {
      for (; next < from; next++) this.#add({ op: "delete", path: this.#pathTo(kept), in: "array", value: a[next] });
      next += length;
      kept += length;
    }
    for (const { from, to } of planMoves(runs)) {
      this.#add({ op: "move", path: this.#pathTo(from), in: "array", from, to });
    }
    matches.forEach((match, i) => {
      if (match === UNMATCHED) this.#add({ op: "insert", path: this.#pathTo(i), in: "array", value: b[i] });
    });
    matches.forEach((match, i) => match !== UNMATCHED && this.#compareAt(i, a[match], b[i]));
  }

  #compareRecords(a: AnyRecord, b: AnyRecord): void {
    const keys = propertiesOf(a);
    for (const key of keys) {
      if (!hasProperty(b, key)) this.#add({ op: "delete", path: this.#pathTo(key), in: "object", value: a[key] });
    }
    for (const key of propertiesOf(b)) {
      if (hasProperty(a, key)) this.#compareAt(key, a[key], b[key]);
      else this.#add({ op: "insert", path: this.#pathTo(key), in: "object", value: b[key] });
    }
  }

  #compareAt(key: unknown, from: unknown, to: unknown): void {
    if (from === to) return;
    this.#trail.at(key);
    this.compare(from, to);
  }

  #pathTo(key: unknown): unknown[] {
    this.#trail.at(key);
    return this.#trail.path;
  }

  #add(change: DeepChange): void {
    this.changes.push(this.#marks ? { ...change, ...this.#marks } : change);
  }
}
