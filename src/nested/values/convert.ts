import { currentOf } from "../../base/drafts.js";
import type { ErrorDetails } from "../../base/errors.js";
import { type AnyTagged, type Kind, kindOf } from "../../base/kinds.js";
import { membersOf, NO_KEY } from "../../base/members.js";
import { addProperty } from "../../base/records.js";
import { type Trail, walk } from "../../base/trail.js";
import { rebuilt } from "./rebuild.js";

/** Converts a member of a container, given its key. */
export type Descend = (member: unknown, key: unknown) => unknown;

/** Stands for "no rule of mine": arrays and `Tagged` values are then converted member by member, and the rest is kept. */
export const NO_RULE = Symbol();

/** Converts one object of nested data, or gives `NO_RULE`. */
export type Rule = (value: unknown, kind: Kind, descend: Descend, trail: Trail) => unknown;

/** A new plain object with the converted members of a mapping. A key that it cannot hold throws at `place`. */
export function convertToRecord(mapping: unknown, kind: Kind, descend: Descend, place: ErrorDetails): object {
  const record = {};
  // A callback would add two frames to the stack at each level, which is too many for the deepest data allowed.
  for (const entry of membersOf(mapping, kind)) addProperty(record, entry[0], descend(entry[1], entry[0]), place);
  return record;
}

/** Converts nested data by a rule. An object met twice is converted once, so aliased data stays its size. */
export function convertDeep(root: unknown, rule: Rule): unknown {
  return walk((trail) => {
    const converted = new Map<unknown, unknown>();

    const descend: Descend = (member, key) => {
      trail.at(key);
      return convert(member);
    };

    function convert(value: unknown): unknown {
      const kind = kindOf(value);
      if (kind === "primitive") return value;
      let result = converted.get(value);
      if (result !== undefined) return result;

      trail.enter(value);
      result = rule(value, kind, descend, trail);
      if (result === NO_RULE) {
        if (kind === "array") result = (value as unknown[]).map(descend);
        else if (kind !== "tagged") result = value;
        else result = rebuilt(value, kind, [[NO_KEY, convert((value as AnyTagged).value)]]);
      }
      trail.leave();
      converted.set(value, result);
      return result;
    }

    return convert(currentOf(root));
  });
}
