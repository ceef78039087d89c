// The steps for a mapping. A source may repeat a key, which then has its first place and its last value. Such repeats
// are often deliberate (`"//"` in package.json), so they stay for as long as their key does.

import type { Anchors } from "./anchors.js";
import type { Comparer } from "../comparer.js";
import { withMerges } from "./merges.js";
import type { Member, Part } from "../outline.js";
import { pairEntries, type Step, type Wanted } from "./pairing.js";
import type { Mapping } from "../values.js";

/** The steps that give the mapping at `part` the entries of `mapping`. */
export function stepsForMapping(part: Part, mapping: Mapping, anchors: Anchors, comparer: Comparer): Step[] {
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

function withRepeats(steps: readonly Step[], repeats: ReadonlyMap<string | undefined, Member[]>): Step[] {
  // Only the last value of a key counts, so the others stay as they are.
  const stepFor = (member: Member, { key, value, stays }: Step): Step => {
    const isLast = !repeats.has(key) || member === repeats.get(key)!.at(-1);
    return { key, value: isLast ? value : member.part.value, from: member, stays };
  };
  const repeatsOf = (step: Step): Step[] => (repeats.get(step.key) ?? []).map((member) => stepFor(member, step));
  const waiting = steps
    .filter(({ stays }) => stays)
    .flatMap(repeatsOf)
    .sort((a, b) => b.from!.index - a.from!.index);

  const result: Step[] = [];
  const releaseBefore = (index: number): void => {
    while (waiting.length > 0 && waiting.at(-1)!.from!.index < index) result.push(waiting.pop()!);
  };
  const lastStaying = steps.findLast(({ stays }) => stays);
  for (const step of steps) {
    if (step.stays) releaseBefore(step.from!.index);
    result.push(step.from ? stepFor(step.from, step) : step);
    if (!step.stays) for (const repeat of repeatsOf(step)) result.push(repeat);
    if (step === lastStaying) releaseBefore(Infinity);
  }
  return result;
}
