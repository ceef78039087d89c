// What Zustand saves, as text. The whole of `{ state, version }` goes through `dehydrate`, so that the checksum covers
// the version too. This is a stored format.

import { mismatch } from "../../base/describe.js";
import { OrderedError } from "../../base/errors.js";
import { kindOf } from "../../base/kinds.js";
import { membersOf, NO_KEY } from "../../base/members.js";
import { walk } from "../../base/trail.js";
import { isOrderedMap } from "../../map/ordered-map.js";
import { failingEntries } from "../../map/sharing.js";
import { rebuilt } from "../../nested/values/rebuild.js";
import { dehydrate } from "../../state/storage/dehydrate.js";
import { isDehydrated, rehydrate } from "../../state/storage/rehydrate.js";

/** A store's state, and the `version` in its options. */
export type Saved<State> = { state: State; version?: number };

/** The text to store. */
export function textOf(saved: Saved<unknown>): string {
  return JSON.stringify(dehydrate(withoutFunctions(saved)));
}

/** What a text holds. It may also be the plain JSON of `createJSONStorage`. */
export function savedIn<State>(text: unknown): Saved<State> | null {
  if (text === null || text === undefined) return null;
  if (typeof text !== "string") throw mismatch("the storage to give a string or null", text);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (cause) {
    throw new OrderedError("SYNTAX", "the stored data is damaged: it is not JSON", { cause });
  }
  const saved = isDehydrated(data) ? rehydrate(data) : data;
  if (saved === null || (kindOf(saved) === "record" && "state" in (saved as object)))
    return saved as Saved<State> | null;
  throw new OrderedError("SYNTAX", "the stored data is damaged, or is not from a Zustand store: it has no state");
}

/** As in JSON, a member that is a function is left out, and such an item of an array becomes null. */
function withoutFunctions(root: unknown): unknown {
  return walk((trail) => {
    const results = new Map<unknown, unknown>();
    const cleanParts = new WeakSet<object>();

    function clean(value: unknown, key: unknown): unknown {
      if (typeof value === "function") return null;
      if (typeof value !== "object" || value === null) return value;
      if (results.has(value)) return results.get(value);
      trail.at(key);
      trail.enter(value);
      const result = cleanMembers(value);
      trail.leave();
      results.set(value, result);
      return result;
    }

    const isClean = (member: unknown, key: unknown): boolean => Object.is(clean(member, key), member);

    function cleanMembers(container: object): unknown {
      if (isOrderedMap(container)) {
        return failingEntries(container, isClean, cleanParts).reduce(
          (map, [key, member]) => (typeof member === "function" ? map.delete(key) : map.set(key, clean(member, key))),
          container,
        );
      }
      const kind = kindOf(container);
      const members = membersOf(container, kind);
      if (members.every(([key, member]) => isClean(member, key))) return container;
      const kept = members.filter(
        ([, member]) => typeof member !== "function" || kind === "array" || kind === "tagged",
      );
      return rebuilt(
        container,
        kind,
        kept.map(([key, member]) => [key, clean(member, key)]),
      );
    }

    return clean(root, NO_KEY);
  });
}
