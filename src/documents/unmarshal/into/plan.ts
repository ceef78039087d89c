// What `unmarshalInto` means to do to one place in its target. A plan says what changes, and not whether that happens
// in place or in a copy.

import type { Context } from "../read/foreign.js";
import type { Unmarshaler } from "../schema.js";

/** What becomes of a place. */
export type Plan = Replacement | Update;

/** The place gets a value that was read. `undefined` removes it. */
export interface Replacement {
  readonly kind: "replace";
  readonly value: unknown;
}

/** The object in the place is changed. `path` leads to what the source says about it. */
export type Update = { readonly path: readonly unknown[] } &
  // An array gets more items, or with `empties` loses all that it has.
  (
    | { readonly kind: "append"; readonly current: unknown[]; readonly items: unknown[]; readonly empties: boolean }
    // An `Unmarshaler` is given the value.
    | { readonly kind: "call"; readonly current: Unmarshaler; readonly value: unknown; readonly context: Context }
    // An object or a map has a plan for each key that changes.
    | { readonly kind: "fill"; readonly current: object; readonly members: readonly MemberPlan[] }
  );

/** The plan for one key of a keyed target. */
export type MemberPlan = readonly [key: unknown, plan: Plan];

/** The plan that puts a value in a place. */
export const replacement = (value: unknown): Plan => ({ kind: "replace", value });
