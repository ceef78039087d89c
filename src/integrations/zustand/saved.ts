// What Zustand hands to a storage. It makes the two outer objects anew at every `set`, with the actions in them.

import { type AnyMap, type AnyRecord, type AnyTagged, kindOf } from "../../base/kinds.js";
import { hasProperty, membersOf } from "../../base/members.js";
import { PairMemo } from "../../base/memo.js";
import { sameEntriesBy } from "../../map/sharing.js";
import { cleaned } from "../../nested/values/clean.js";
import { rebuilt } from "../../nested/values/rebuild.js";

/** A store's state, and the `version` in its options. */
export type Saved<State> = { state: State; version?: number };

/** As in JSON, a member that is a function is left out, at any depth. `cleanParts` are known to hold none. */
export function withoutFunctions(saved: Saved<unknown>, cleanParts: WeakSet<object>): Saved<unknown> {
  return cleaned(saved, { cleanParts, dropsFunctions: true }) as Saved<unknown>;
}

/** Leaves out only the functions at the top of the state, which is where most stores have all of theirs. */
export function withoutActions(saved: Saved<unknown>): Saved<unknown> {
  if (kindOf(saved.state) !== "record") return saved;
  const data = membersOf(saved.state, "record").filter(([, member]) => typeof member !== "function");
  return { ...saved, state: rebuilt(saved.state, "record", data) };
}

/**
 * Whether saving `next` would add nothing to `stored`. Unlike in `equal`, the order of properties and of a native
 * collection counts, except in the state itself, where Zustand's merge decides it.
 */
export function isSame(stored: Saved<unknown>, next: Saved<unknown>): boolean {
  const known = new PairMemo<boolean>();

  function same(a: unknown, b: unknown): boolean {
    if (Object.is(a, b)) return true;
    const kind = kindOf(a);
    if (kind === "primitive" || kind !== kindOf(b)) return false;
    if (kind === "date") return Object.is(Number(a), Number(b));
    if (kind === "tagged" && (a as AnyTagged).tag !== (b as AnyTagged).tag) return false;
    return known.get(a, b) ?? known.set(a, b, sameMembers(a, b));
  }

  function sameMembers(a: unknown, b: unknown): boolean {
    const kind = kindOf(a);
    if (kind === "ordered") return sameEntriesBy(a as AnyMap, b as AnyMap, same);
    const [ours, theirs] = [membersOf(a, kind), membersOf(b, kind)];
    if (ours.length !== theirs.length) return false;
    if (kind === "record" && a === stored.state)
      return ours.every(
        ([key, member]) => hasProperty(b as object, key as string) && same(member, (b as AnyRecord)[key as string]),
      );
    return ours.every(([key, member], i) => same(key, theirs[i][0]) && same(member, theirs[i][1]));
  }

  return stored.version === next.version && same(stored.state, next.state);
}
