// Immer does not look inside a map. So what goes into one must hold no draft, which would be revoked, and must
// be frozen, or an assignment would rewrite every past version.

import { current, freeze, isDraft } from "@reduxjs/toolkit";
import { currentOf } from "../../base/drafts.js";
import { kindOf } from "../../base/kinds.js";
import { forEachMember } from "../../base/members.js";
import { WORTH_REMEMBERING } from "../../base/memo.js";
import { walk } from "../../base/trail.js";
import { isOrderedMap } from "../../map/ordered-map.js";
import { failingEntries } from "../../map/sharing.js";
import { mapMembers } from "../../nested/values/rebuild.js";

const frozenParts = new WeakSet<object>();

/** The value with no draft in it, deeply frozen. An object is copied only if it holds a draft. */
export function deepFrozen<T>(root: T): T {
  const seen = new Map<unknown, unknown>();
  let membersRead = 0;

  function frozen(given: unknown): unknown {
    membersRead++;
    if (typeof given !== "object" || given === null || frozenParts.has(given)) return given;
    if (seen.has(given)) return seen.get(given);
    const value: object = isDraft(given) ? current(given) : currentOf(given);
    // As in Immer, data may contain itself.
    seen.set(given, value);
    const readBefore = membersRead;
    const result = freeze(withFrozenMembers(value));
    seen.set(given, result);
    if (membersRead - readBefore >= WORTH_REMEMBERING) frozenParts.add(result);
    return result;
  }

  const staysAsItIs = (value: unknown): boolean => Object.is(frozen(value), value);

  function withFrozenMembers(value: object): object {
    if (isOrderedMap(value))
      return value.merge(failingEntries(value, staysAsItIs, frozenParts).map(([key, item]) => [key, frozen(item)]));
    const kind = kindOf(value);
    if (kind === "instance") return freeze(value, true);
    let holdsDraft = false;
    forEachMember(value, kind, (member) => (holdsDraft ||= !staysAsItIs(member)));
    return holdsDraft ? (mapMembers(value, kind, frozen) as object) : value;
  }

  return walk(() => frozen(root)) as T;
}
