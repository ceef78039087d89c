// A merge (`<<`) stands for a run of entries: those of its sources that the mapping does not write itself.
//
// A source can stay as long as every key that it brings is still wanted. The merge then takes the place of the longest
// run of wanted entries that it gives rightly, in order. The rest are written out, and override it.

import { OrderedMap } from "../../../map/ordered-map.js";
import { taggedLike, untagged } from "../../../nested/values/tags.js";
import type { Value } from "../../../nested/values/value.js";
import type { Comparer } from "../comparer.js";
import { type Member, outwards, type Part } from "../outline.js";
import { shapeOf, type ValueMapping } from "../values.js";
import type { Anchors } from "./anchors.js";
import type { Wanted } from "./pairing.js";

/** The entries that the value of a merge brings. An earlier source wins over a later one. */
export function mergedEntries(value: Value, entries = new Map<string, Value>()): Map<string, Value> {
  const content = untagged(value);
  if (Array.isArray(content)) {
    for (const source of new Set<Value>(content)) mergedEntries(source, entries);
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
  const positions = new Map(entries.map(({ key }, position) => [key, position]));
  const ownKeys = new Set(part.members.map(({ key }) => key));
  const claimed = new Set<string>();
  const inherited = new Set<Wanted>();
  const mergesAt = new Map<number, Wanted[]>();
  // Merges keep their order, so each must stand at or after this position.
  let floor = 0;

  /** What a source of a merge will be, or `undefined` if it must go. */
  function sourceValue(source: Part): Value | undefined {
    if (source.kind === "sequence") {
      const kept = source.members.map((item) => sourceValue(item.part)).filter((value) => value !== undefined);
      return kept.length === 0 && source.members.length > 0 ? undefined : taggedLike(source.value, kept);
    }
    if (source.kind === "mapping") return editedInPlace(source);
    const value = aliasValue(source);
    if (value === undefined || !isMergeable(value)) return undefined;
    const oldEntries = mergedEntries(source.value);
    const isWelcome = (key: string): boolean => mapping.has(key) || (anchors.areFollowed && !oldEntries.has(key));
    return [...mergedEntries(value).keys()].every(isWelcome) ? value : undefined;
  }

  /** A mapping that is written right after the `<<` is where its entries are edited. */
  function editedInPlace(source: Part): Value {
    const before = untagged(part.value) as ValueMapping;
    const kept = [...mergedEntries(source.value)].filter(([key]) => mapping.has(key));
    const edited = kept.map(([key, value]): [string, Value] => {
      const isInForce = !ownKeys.has(key) && !claimed.has(key) && before.has(key) && before.get(key) === value;
      return [key, isInForce ? mapping.get(key)! : value];
    });
    return taggedLike(source.value, OrderedMap.from(edited));
  }

  function aliasValue(alias: Part): Value | undefined {
    if (!alias.target) return undefined;
    const around = [...outwards(alias.target)];
    if (!around.includes(part)) {
      return anchors.canHandOver(alias, alias.value) ? alias.value : anchors.bindingOf(alias)?.wanted;
    }
    // The anchor is within this mapping, and not written yet. If the guess is wrong, the alias is written out.
    let value: Value | undefined = mapping;
    for (const { owner } of around.slice(0, around.indexOf(part)).reverse()) {
      const content: Value = untagged(value ?? null);
      if (owner!.isMerge) return alias.value;
      if (Array.isArray(content)) value = content[owner!.index] as Value | undefined;
      else value = shapeOf(content) === "mapping" ? valueFor(owner!, content as ValueMapping) : undefined;
    }
    return value;
  }

  /** The new value of an entry, which may have been renamed. */
  function valueFor({ key, part: { value } }: Member, content: ValueMapping): Value | undefined {
    return content.has(key!) ? content.get(key!) : content.find((other) => comparer.same(value, other))?.[1];
  }

  function place(merge: Member): void {
    const value = sourceValue(merge.part);
    if (value === undefined) return;
    const brought = mergedEntries(value);
    const followed = anchors.areFollowed ? mergedEntries(merge.part.value) : undefined;
    const gives = (given: Map<string, Value> | undefined, { key, value }: Wanted): boolean =>
      given !== undefined && given.has(key!) && comparer.same(given.get(key!)!, value);
    const keys = [...new Set([...(followed?.keys() ?? []), ...brought.keys()])].filter((key) => !claimed.has(key));
    const ranks = new Map(keys.map((key, rank) => [key, rank]));
    const covered = keys.filter((key) => positions.has(key)).map((key) => positions.get(key)!);

    // An override of the source stays one, unless it was edited back to the merged value and into the merged run.
    const isRight = (entry: Wanted): boolean => gives(brought, entry) || gives(followed, entry);
    const isNew = (position: number): boolean => !entries[position].from;
    const lastNew = covered.filter(isNew).reduce((a, b) => Math.max(a, b), -1);
    const candidates = covered.filter((position) => {
      const entry = entries[position];
      if (position < floor || !isRight(entry)) return false;
      return !entry.from || (position < lastNew && !comparer.same(entry.from.part.value, entry.value));
    });
    const isOverride = (position: number): boolean => ranks.has(entries[position].key!) && !isRight(entries[position]);
    const rankAt = (position: number): number => ranks.get(entries[position].key!)!;
    const run = longestRun(candidates, rankAt, isOverride);

    let position = run[0] ?? positionAmongOwn(merge);
    while (position > floor && isNew(position - 1) && isOverride(position - 1)) position--;
    for (const taken of run) inherited.add(entries[taken]);
    for (const key of keys) claimed.add(key);
    if (!mergesAt.has(position)) mergesAt.set(position, []);
    mergesAt.get(position)!.push({ key: undefined, value, from: merge });
    floor = run.length > 0 ? run.at(-1)! + 1 : position;
  }

  /** A merge that brings nothing stays after the entry that it followed. */
  function positionAmongOwn(merge: Member): number {
    let index = merge.index - 1;
    while (index >= 0 && !part.members[index].isMerge && !positions.has(part.members[index].key)) index--;
    return Math.max(floor, (positions.get(part.members[index]?.key) ?? -1) + 1);
  }

  part.members.filter(({ isMerge }) => isMerge).forEach(place);
  return [
    ...entries.flatMap((entry, i) => [...(mergesAt.get(i) ?? []), ...(inherited.has(entry) ? [] : [entry])]),
    ...(mergesAt.get(entries.length) ?? []),
  ];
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
    if (reached !== position || rankAt(position) < rankAt(run.at(-1)!)) run = [];
    if (run.push(position) > best.length) best = run;
  }
  return best;
}

/** What a collection that stands for `value` will decode to, given the members it is written with and their meanings. */
export function meaningOf(value: Value, members: readonly Wanted[], meanings: readonly Value[]): Value {
  if (members.every((member, i) => !member.from?.isMerge && Object.is(member.value, meanings[i]))) return value;
  if (shapeOf(value) === "sequence") return taggedLike(value, meanings);
  const ownKeys = new Set(members.map(({ key }) => key));
  const entries = new Map<string, Value>();
  members.forEach(({ key }, i) => {
    if (key !== undefined) return entries.set(key, meanings[i]);
    for (const [merged, member] of mergedEntries(meanings[i])) {
      if (!ownKeys.has(merged) && !entries.has(merged)) entries.set(merged, member);
    }
  });
  return taggedLike(value, OrderedMap.from(entries));
}
