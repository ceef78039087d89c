// Pairs a mapping by key. A source may repeat a key, which then has its first place and its last value. Such repeats
// are often deliberate (`"//"` in package.json), so they stay for as long as their key does.

import type { Comparer } from "../comparer.js";
import type { Member, Part } from "../outline.js";
import type { ValueMapping } from "../values.js";
import type { Anchors } from "./anchors.js";
import { withMerges } from "./merge-keys.js";
import { pairEntries, type Pairing, type Wanted } from "./pairing.js";

/** The pairings that give the mapping at `part` the entries of `mapping`. */
export function pairMapping(part: Part, mapping: ValueMapping, anchors: Anchors, comparer: Comparer): Pairing[] {
  const firsts = new Map<string, Member>();
  const repeats = new Map<string | undefined, Member[]>();
  for (const member of part.members) {
    const { key } = member;
    if (key === undefined) continue;
    if (!firsts.has(key)) firsts.set(key, member);
    else if (repeats.has(key)) repeats.get(key)!.push(member);
    else repeats.set(key, [member]);
  }

  let entries: Wanted[] = [];
  mapping.forEach((value, key) => entries.push({ key, value, from: firsts.get(key) }));
  if (part.members.some(({ isMerge }) => isMerge)) entries = withMerges(part, mapping, entries, anchors, comparer);
  if (repeats.size === 0) return pairEntries(part.members, entries);
  const unrepeated = part.members.filter(({ key }) => !repeats.has(key));
  return withRepeats(pairEntries(unrepeated, entries), repeats);
}

/** Adds the later occurrences of each key to the pairing of its first. */
function withRepeats(pairings: readonly Pairing[], repeats: ReadonlyMap<string | undefined, Member[]>): Pairing[] {
  // Only the last value of a key counts, so the others stay as they are.
  const pairingFor = (member: Member, { key, value, stays }: Pairing): Pairing => {
    const isLast = !repeats.has(key) || member === repeats.get(key)!.at(-1);
    return { key, value: isLast ? value : member.part.value, from: member, stays };
  };
  const repeatsOf = (pairing: Pairing): Pairing[] =>
    (repeats.get(pairing.key) ?? []).map((member) => pairingFor(member, pairing));
  // The repeats of a key that stays keep their places. They wait here, the earliest last.
  const waiting = pairings
    .filter(({ stays }) => stays)
    .flatMap(repeatsOf)
    .sort((a, b) => b.from!.index - a.from!.index);

  const result: Pairing[] = [];
  const releaseBefore = (index: number): void => {
    while (waiting.length > 0 && waiting.at(-1)!.from!.index < index) result.push(waiting.pop()!);
  };
  const lastStaying = pairings.findLast(({ stays }) => stays);
  for (const pairing of pairings) {
    if (pairing.stays) releaseBefore(pairing.from!.index);
    result.push(pairing.from ? pairingFor(pairing.from, pairing) : pairing);
    // A key that moves takes its repeats along.
    if (!pairing.stays) for (const repeat of repeatsOf(pairing)) result.push(repeat);
    if (pairing === lastStaying) releaseBefore(Infinity);
  }
  return result;
}
