// Finds the old place of each item of an edited value, so that the keys which the schema ignores stay with their item.
// The value may have been made in any way, so the only evidence is what the schema can see.
//
// A *twin* of a new struct is the old one that is equal to it, where each of the two values holds just one such
// struct. It is the same item, even in another list. The items with no twin are matched within their own list.

import { kindOf } from "../../../base/kinds.js";
import { forEachMember, partsOf } from "../../../base/members.js";
import { matchItems, similarity, UNMATCHED } from "../../../nested/match/match.js";
import { Sketches } from "../../../nested/match/sketch.js";
import { Failure } from "../failure.js";
import type { StructSource } from "../read/pass.js";
import type { Spec } from "../schema.js";
import { leavesOf } from "../write/alternatives.js";
import { NEW_PLACE, type NodePlace, type Revision } from "./revision.js";

// How alike two members must be for a new key to count as another name for an old one.
const RENAMED_SIMILARITY = 0.5;

/** Matches the items of a new value with those of the old one. */
export class Matcher {
  readonly #revision: Revision;
  // For each new struct that has a twin, what the twin was read from.
  readonly #twins = new Map<unknown, StructSource>();
  // The twins, whose places no other item may take.
  readonly #claimed = new Set<unknown>();

  constructor(revision: Revision, old: unknown, value: unknown) {
    this.#revision = revision;
    const [olds, news] = [old, value].map(recordsInCollections);
    const sketches = new Sketches(olds, news);
    const [oldByLabel, newByLabel] = [olds, news].map((records) => uniqueByLabel(records, sketches));
    for (const [label, record] of newByLabel) {
      if (!record) continue;
      const twin = oldByLabel.get(label);
      const source = revision.pass.structs?.get(twin);
      if (!source) continue;
      this.#twins.set(record, source);
      this.#claimed.add(twin);
    }
  }

  /** As `Revision.placesOf`. */
  readonly placesOf: Revision["placesOf"] = (values, spec, places, mustBeSimilar) => {
    const found = Array.from(values, (value) => this.#twinOf(value, spec) ?? NEW_PLACE);
    const unplaced = [...found.keys()].filter((i) => found[i] === NEW_PLACE);
    const isFree = ({ old }: NodePlace): boolean => !this.#claimed.has(old);
    if (unplaced.length === 0 || !places.some(isFree)) return found;

    // All the items are matched, since those that have twins show where the others stand.
    const before = places.map(({ old }) => this.#formOf(old, spec));
    const after = Array.from(values, (value) => this.#formOf(value, spec));
    const matches = matchItems(before, after);
    for (const i of unplaced) {
      const from = matches[i];
      if (from === UNMATCHED || !isFree(places[from])) continue;
      if (!mustBeSimilar || similarity(before[from], after[i]) >= RENAMED_SIMILARITY) found[i] = places[from];
    }
    return found;
  };

  #twinOf(value: unknown, spec: Spec): NodePlace | undefined {
    const twin = this.#twins.get(value);
    return twin && leavesOf(spec).includes(twin.spec) ? twin : undefined;
  }

  /** A value as it is written. That leaves out its defaults, which would make all items look alike. */
  #formOf(value: unknown, spec: Spec): unknown {
    const written = this.#revision.writer.write(value, spec);
    return written instanceof Failure ? value : written;
  }
}

/** The plain objects that are members of a list or map, at any depth, once for each place that holds them. */
function recordsInCollections(root: unknown): unknown[] {
  const records: unknown[] = [];
  for (const part of partsOf([root])) {
    const kind = kindOf(part);
    if (kind !== "record") forEachMember(part, kind, (member) => kindOf(member) === "record" && records.push(member));
  }
  return records;
}

/** Equal records have one label. This gives each label's record, or `undefined` for a label that several have. */
function uniqueByLabel(records: readonly unknown[], sketches: Sketches): Map<number, unknown> {
  const byLabel = new Map<number, unknown>();
  for (const record of records) {
    const label = sketches.label(record);
    byLabel.set(label, byLabel.has(label) ? undefined : record);
  }
  return byLabel;
}
