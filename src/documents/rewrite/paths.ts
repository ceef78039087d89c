// Follows a path through an outline, as it leads through the decoded value: past tags, aliases and merges.

import { mismatch } from "../../base/describe.js";
import { keyText } from "../../base/records.js";
import type { Path } from "../../nested/values/paths.js";
import { untagged } from "../../nested/values/tags.js";
import type { Member, Part } from "./outline.js";
import type { ValueMapping } from "./values.js";

// Up to this many entries, a scan is quicker than a table.
const ENTRIES_SCANNED = 16;
const entriesByKey = new WeakMap<Part, Map<string | undefined, Member>>();

/** The part at a path under `root`. It is an alias if the path ends at one. */
export function partAt(root: Part | undefined, path: Path): Part | undefined {
  if (!Array.isArray(path)) throw mismatch("an array as a path", path);
  let part = root;
  for (let i = 0; part && i < path.length; i++) part = memberAt(part.target ?? part, path[i])?.part;
  return part;
}

/** The member of a collection that has this key or index. As in `getIn`, a negative index counts from the end. */
export function memberAt(part: Part, step: unknown): Member | undefined {
  if (part.kind === "sequence") {
    const index = typeof step === "string" && /^(0|[1-9]\d*)$/.test(step) ? Number(step) : step;
    return Number.isInteger(index) ? part.members.at(index as number) : undefined;
  }
  const key = keyText(step);
  return key === undefined || part.kind !== "mapping" ? undefined : (ownEntry(part, key) ?? mergedEntry(part, key));
}

/** The entry with this key that a mapping writes itself. Of a repeated key it is the last, whose value counts. */
export function ownEntry(part: Part, key: string): Member | undefined {
  const { members } = part;
  if (members.length <= ENTRIES_SCANNED) {
    for (let i = members.length - 1; i >= 0; i--) if (members[i].key === key) return members[i];
    return undefined;
  }
  let entries = entriesByKey.get(part);
  if (!entries) {
    entriesByKey.set(part, (entries = new Map()));
    for (const member of members) entries.set(member.key, member);
  }
  return entries.get(key);
}

/** The entry that a mapping's merges bring, or that a list of their operands does. An earlier operand wins. */
function mergedEntry(part: Part, key: string): Member | undefined {
  const isList = part.kind === "sequence";
  if (!isList && !(untagged(part.value) as ValueMapping | null)?.has(key)) return undefined;
  for (const { isMerge, part: written } of part.members) {
    if (!isList && !isMerge) continue;
    const operand = written.target ?? written;
    const entry = operand.kind === "sequence" ? mergedEntry(operand, key) : memberAt(operand, key);
    if (entry) return entry;
  }
  return undefined;
}
