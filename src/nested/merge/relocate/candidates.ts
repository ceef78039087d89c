// Says which gone entries and which new entries of one side match, without comparing every one with every other.

import { membersOf } from "../../../base/members.js";
import { PairMap } from "../../../base/memo.js";
import { mix } from "../../../base/mix.js";
import { similarity } from "../../match/match.js";
import { SIMILAR_ANYWHERE } from "../../match/similar.js";
import { Sketches } from "../../match/sketch.js";
import { rebuilt } from "../../values/rebuild.js";
import { fieldOf, idsDiffer } from "../ids.js";
import type { Side } from "../side.js";
import { containerKindOf, type TreeEntry } from "../tree-entry.js";

// With one id, this much in common is enough to keep an entry from being doubled, but not to pass an edit on.
const SIMILAR_FOR_A_GUESS = 0.25;
// A key or an id that more entries have suggests no partner, and following it would take quadratic time.
const MOST_HOLDERS = 16;
// Values are first told apart by their outermost members, so that the parts inside a moved entry are not read.
const OUTERMOST_READ = 16;
const MOST_COMPARISONS = 8;

/** The gone and the new entries that share a value, a key or an id. */
interface Group {
  gone?: Set<TreeEntry>;
  added?: Set<TreeEntry>;
}

/** What an entry is filed under. */
interface Filing {
  readonly id: unknown;
  /** The group of its value, and then those of its key and its id. */
  readonly groups: readonly Group[];
}

/** The entries that may be an end of a relocation. */
export class Candidates {
  readonly #side: Side;
  readonly #filings = new Map<TreeEntry, Filing>();
  readonly #groupsByLabel = new Map<unknown, Group>();
  readonly #scores = new PairMap<number>();
  readonly #sketches: Sketches;
  readonly #valuesByOutline = new Map<number, unknown[]>();

  constructor(side: Side) {
    this.#side = side;
    this.#sketches = new Sketches([], [], side.equal);
  }

  /** Files an entry. It may be filed already. */
  add(entry: TreeEntry): void {
    const half = entry.root === this.#side.base ? "gone" : "added";
    for (const group of this.#filingOf(entry).groups) (group[half] ??= new Set()).add(entry);
  }

  /** Up to two entries of the other version that match this one. An entry that is not free is forgotten. */
  matchesOf(entry: TreeEntry, isFree: (entry: TreeEntry) => boolean): TreeEntry[] {
    const filing = this.#filingOf(entry);
    const matches: TreeEntry[] = [];
    for (const group of filing.groups) {
      const others = entry.root === this.#side.base ? group.added : group.gone;
      if (!others || (group !== filing.groups[0] && others.size > MOST_HOLDERS)) continue;
      for (const other of others) {
        if (!isFree(other)) others.delete(other);
        else if (matches[0] !== other && this.#isMatch(entry, filing, other)) matches.push(other);
        if (matches.length === 2) return matches;
      }
    }
    return matches;
  }

  /** How much two entries have in common apart from an id, from 0 to 1. */
  similarity(a: TreeEntry, b: TreeEntry): number {
    if (a.root !== this.#side.base) return this.similarity(b, a);
    if (this.#filingOf(a).groups[0] === this.#filingOf(b).groups[0]) return 1;
    // Rounded, so that the order of a sum cannot tip it over a threshold.
    return this.#scores.ensure(
      a,
      b,
      () => Math.round(similarity(this.#withoutId(a, b), this.#withoutId(b, a)) * 1e6) / 1e6,
    );
  }

  #isMatch(entry: TreeEntry, { id, groups }: Filing, other: TreeEntry): boolean {
    const its = this.#filingOf(other);
    if (idsDiffer(id, its.id)) return false;
    const enough = id !== undefined && its.id !== undefined ? SIMILAR_FOR_A_GUESS : SIMILAR_ANYWHERE;
    return groups[0] === its.groups[0] || this.similarity(entry, other) >= enough;
  }

  /** An entry's value without the fields in which both entries hold its id. */
  #withoutId(entry: TreeEntry, other: TreeEntry): unknown {
    const { content, kind } = entry;
    const id = this.#side.idOf(entry);
    if (id === undefined || !kind) return content;
    const isId = (value: unknown): boolean => !containerKindOf(value) && this.#side.equal(value, id);
    const members = membersOf(content, kind).filter(([key, value]) => !isId(value) || !isId(fieldOf(other.value, key)));
    return rebuilt(content, kind, members);
  }

  #filingOf(entry: TreeEntry): Filing {
    let filing = this.#filings.get(entry);
    if (!filing) {
      const id = this.#side.idOf(entry);
      const names = entry.parent?.kind === "array" ? [] : [entry.key];
      if (id !== undefined && id !== names[0]) names.push(id);
      const labels = [this.#labelOf(entry), ...names.map((name) => this.#sketches.label(name))];
      this.#filings.set(entry, (filing = { id, groups: labels.map((label) => this.#groupOf(label)) }));
    }
    return filing;
  }

  #groupOf(label: unknown): Group {
    let group = this.#groupsByLabel.get(label);
    if (!group) this.#groupsByLabel.set(label, (group = {}));
    return group;
  }

  /** The first equal value that was seen, or a negative number where many values look alike from outside. */
  #labelOf(entry: TreeEntry): unknown {
    const { kind, size, value } = entry;
    let outline = size;
    // The order of a plain object means nothing, so all of it is read.
    for (let index = 0; index < (kind === "record" ? size : Math.min(size, OUTERMOST_READ)); index++) {
      const [key, member] = entry.at(index);
      const code = containerKindOf(member) ? -1 : this.#sketches.label(member);
      outline = (outline + mix(mix(1, this.#sketches.label(key)), code)) | 0;
    }
    const known = this.#valuesByOutline.get(outline) ?? [];
    const twin = known.find((other) => this.#side.equal(other, value));
    if (twin) return twin;
    if (known.length === MOST_COMPARISONS) return ~this.#sketches.label(value);
    this.#valuesByOutline.set(outline, [...known, value]);
    return value;
  }
}
