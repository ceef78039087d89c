// A merge (`<<`) stands for a run of entries: those of its operands that the mapping does not write itself. An operand
// is an alias, a mapping that is written in place, or a list of those.
//
// An operand can stay as long as every key that it brings is still wanted. The merge then takes the place of the longest
// run of wanted entries that it gives rightly, in order. The rest are written out, and override it.

import { OrderedMap } from "../../../map/ordered-map.js";
import { taggedLike, untagged } from "../../../nested/values/tags.js";
import type { Value } from "../../../nested/values/value.js";
import type { Comparer } from "../comparer.js";
import { type Member, outwards, type Part } from "../outline.js";
import { shapeOf, type ValueMapping } from "../values.js";
import type { Anchors } from "./anchors.js";
import type { Wanted } from "./pairing.js";

/** The entries that the value of a merge brings. An earlier operand wins over a later one. */
export function mergedEntries(value: Value, entries = new Map<string, Value>()): Map<string, Value> {
  const content = untagged(value);
  if (Array.isArray(content)) {
    for (const operand of new Set<Value>(content)) mergedEntries(operand, entries);
  } else if (shapeOf(content) === "mapping") {
    (content as ValueMapping).forEach((member, key) => entries.has(key) || entries.set(key, member));
  }
  return entries;
}

function isMergeable(value: Value): boolean {
  const content = untagged(value);
  return Array.isArray(content) ? [...new Set<Value>(content)].every(isMergeable) : shapeOf(content) === "mapping";
}

/** The entries to write for `mapping`, with the merges of `part` in the place of the entries that they bring. */
export function withMerges(
  part: Part,
  mapping: ValueMapping,
  entries: readonly Wanted[],
  anchors: Anchors,
  comparer: Comparer,
): Wanted[] {
  const operands = new Operands(part, mapping, anchors, comparer);
  const places = new MergePlaces(entries, comparer);
  for (const merge of part.members) {
    const value = merge.isMerge ? operands.newValue(merge.part, places.claimed) : undefined;
    if (value !== undefined) places.add(merge, value, anchors.areFollowed);
  }
  return places.members();
}

/** Works out what the operands of one mapping's merges will be. */
class Operands {
  readonly #part: Part;
  readonly #mapping: ValueMapping;
  readonly #anchors: Anchors;
  readonly #comparer: Comparer;
  readonly #ownKeys: ReadonlySet<string | undefined>;

  /** `part` is the old mapping, and `mapping` its new value. */
  constructor(part: Part, mapping: ValueMapping, anchors: Anchors, comparer: Comparer) {
    this.#part = part;
    this.#mapping = mapping;
    this.#anchors = anchors;
    this.#comparer = comparer;
    this.#ownKeys = new Set(part.members.map(({ key }) => key));
  }

  /** What an operand will be, or `undefined` if it must go. `claimed` has the keys that earlier merges bring. */
  newValue(operand: Part, claimed: ReadonlySet<string>): Value | undefined {
    if (operand.kind === "sequence") {
      const kept = operand.members.map(({ part }) => this.newValue(part, claimed)).filter((item) => item !== undefined);
      const isEmptied = kept.length === 0 && operand.members.length > 0;
      return isEmptied ? undefined : taggedLike(operand.value, kept);
    }
    if (operand.kind === "mapping") return this.#editedInPlace(operand, claimed);

    const value = this.#aliasValue(operand);
    if (value === undefined || !isMergeable(value)) return undefined;
    const oldEntries = mergedEntries(operand.value);
    // A key that was added at a followed anchor is wanted here too, although the caller's value lacks it.
    const isWanted = (key: string): boolean =>
      this.#mapping.has(key) || (this.#anchors.areFollowed && !oldEntries.has(key));
    return [...mergedEntries(value).keys()].every(isWanted) ? value : undefined;
  }

  /** A mapping that is written right after the `<<` is where its entries are edited. */
  #editedInPlace(operand: Part, claimed: ReadonlySet<string>): Value {
    const before = untagged(this.#part.value) as ValueMapping;
    const kept = [...mergedEntries(operand.value)].filter(([key]) => this.#mapping.has(key));
    const edited = kept.map(([key, value]): [string, Value] => {
      // An entry that another overrides has no effect, and stays as it is.
      const isInForce = !this.#ownKeys.has(key) && !claimed.has(key) && before.get(key) === value;
      return [key, isInForce ? this.#mapping.get(key)! : value];
    });
    return taggedLike(operand.value, OrderedMap.from(edited));
  }

  /** What an alias will give, if it will have an anchor. */
  #aliasValue(alias: Part): Value | undefined {
    if (!alias.target) return undefined;
    const around = [...outwards(alias.target)];
    const depth = around.indexOf(this.#part);
    if (depth < 0) {
      return this.#anchors.canHandOver(alias, alias.value) ? alias.value : this.#anchors.bindingOf(alias)?.wanted;
    }
    // The anchor is within this mapping, and not written yet, so the way to it is followed in the new value. If the
    // guess is wrong, the alias is written out.
    let value: Value | undefined = this.#mapping;
    for (const { owner } of around.slice(0, depth).reverse()) {
      if (owner!.isMerge) return alias.value;
      value = this.#valueIn(untagged(value ?? null), owner!);
    }
    return value;
  }

  /** What an old member has become in the new value of its collection. An entry may have been renamed. */
  #valueIn(collection: Value, { key, index, part }: Member): Value | undefined {
    if (Array.isArray(collection)) return collection[index] as Value | undefined;
    if (shapeOf(collection) !== "mapping") return undefined;
    const mapping = collection as ValueMapping;
    return mapping.has(key!) ? mapping.get(key!) : mapping.find((other) => this.#comparer.same(part.value, other))?.[1];
  }
}

/** Puts merges among the wanted entries, one after another. A position is an index among those entries. */
class MergePlaces {
  /** The keys that the merges so far bring. A later merge has no say in them. */
  readonly claimed = new Set<string>();
  readonly #entries: readonly Wanted[];
  readonly #comparer: Comparer;
  readonly #positions: ReadonlyMap<string | undefined, number>;
  // The positions whose entries a merge gives, so that they are not written.
  readonly #inherited = new Set<number>();
  readonly #mergesAt = new Map<number, Wanted[]>();
  // Merges keep their order, so the next must stand at or after this position.
  #floor = 0;

  constructor(entries: readonly Wanted[], comparer: Comparer) {
    this.#entries = entries;
    this.#comparer = comparer;
    this.#positions = new Map(entries.map(({ key }, position) => [key, position]));
  }

  /** Places a merge whose operand will be `value`. If it `follows` its anchors, it also stands for what it used to give. */
  add(merge: Member, value: Value, follows: boolean): void {
    const entries = this.#entries;
    const offers = follows ? [mergedEntries(merge.part.value), mergedEntries(value)] : [mergedEntries(value)];
    const keys = [...new Set(offers.flatMap((offer) => [...offer.keys()]))].filter((key) => !this.claimed.has(key));
    const ranks = new Map(keys.map((key, rank) => [key, rank]));
    const rankAt = (position: number): number => ranks.get(entries[position].key!)!;
    const isGiven = (position: number): boolean => offers.some((offer) => this.#gives(offer, entries[position]));
    const isOverride = (position: number): boolean => ranks.has(entries[position].key!) && !isGiven(position);

    const run = longestRun(this.#inheritable(keys).filter(isGiven), rankAt, isOverride);
    let position = run[0] ?? this.#afterOldNeighbour(merge);
    // A new override is written after the merge, as people write it, even if its key comes first.
    while (position > this.#floor && !entries[position - 1].from && isOverride(position - 1)) position--;

    for (const taken of run) this.#inherited.add(taken);
    for (const key of keys) this.claimed.add(key);
    if (!this.#mergesAt.has(position)) this.#mergesAt.set(position, []);
    this.#mergesAt.get(position)!.push({ key: undefined, value, from: merge });
    this.#floor = run.length > 0 ? run.at(-1)! + 1 : position;
  }

  /** The merges, and the entries that none of them gives. */
  members(): Wanted[] {
    const mergesAt = (position: number): Wanted[] => this.#mergesAt.get(position) ?? [];
    const members = this.#entries.flatMap((entry, i) =>
      this.#inherited.has(i) ? mergesAt(i) : [...mergesAt(i), entry],
    );
    return [...members, ...mergesAt(this.#entries.length)];
  }

  #gives(offer: ReadonlyMap<string, Value>, { key, value }: Wanted): boolean {
    return offer.has(key!) && this.#comparer.same(offer.get(key!)!, value);
  }

  /** The positions of those keys whose entries need not be written if a merge gives their values. */
  #inheritable(keys: readonly string[]): number[] {
    const positions = keys.flatMap((key) => this.#positions.get(key) ?? []);
    const unwritten = positions.filter((position) => !this.#entries[position].from);
    const lastUnwritten = unwritten.reduce((a, b) => Math.max(a, b), -1);
    return positions.filter((position) => {
      const { from, value } = this.#entries[position];
      if (position < this.#floor) return false;
      // An override in the source stays one, unless it was edited, and into the merged run.
      return !from || (position < lastUnwritten && !this.#comparer.same(from.part.value, value));
    });
  }

  /** A merge that brings nothing stays after the entry that it followed. */
  #afterOldNeighbour({ parent: { members }, index }: Member): number {
    const isGone = ({ isMerge, key }: Member): boolean => !isMerge && !this.#positions.has(key);
    let before = index - 1;
    while (before >= 0 && isGone(members[before])) before--;
    return Math.max(this.#floor, (this.#positions.get(members[before]?.key) ?? -1) + 1);
  }
}

/** The longest run of positions whose ranks rise, and which have nothing between them that `mayLieBetween` refuses. */
function longestRun(
  positions: number[],
  rankAt: (position: number) => number,
  mayLieBetween: (position: number) => boolean,
): number[] {
  let best: number[] = [];
  let run: number[] = [];
  for (const position of positions.sort((a, b) => a - b)) {
    let reached = (run.at(-1) ?? position) + 1;
    while (reached < position && mayLieBetween(reached)) reached++;
    const continuesRun = reached === position && rankAt(position) >= rankAt(run.at(-1)!);
    if (!continuesRun) run = [];
    run.push(position);
    if (run.length > best.length) best = run;
  }
  return best;
}

/** What a collection that stands for `value` will decode to, given the members it is written with and their meanings. */
export function meaningOf(value: Value, members: readonly Wanted[], meanings: readonly Value[]): Value {
  const isAsGiven = members.every((member, i) => !member.from?.isMerge && Object.is(member.value, meanings[i]));
  if (isAsGiven) return value;
  if (shapeOf(value) === "sequence") return taggedLike(value, meanings);
  const ownKeys = new Set(members.map(({ key }) => key));
  const entries = new Map<string, Value>();
  members.forEach(({ key }, i) => {
    if (key !== undefined) return entries.set(key, meanings[i]);
    // A member with no key is a merge.
    for (const [merged, member] of mergedEntries(meanings[i])) {
      if (!ownKeys.has(merged) && !entries.has(merged)) entries.set(merged, member);
    }
  });
  return taggedLike(value, OrderedMap.from(entries));
}
