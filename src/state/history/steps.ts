// The steps on one side of the present, nearest last.
//
// A step holds the state on its far side. Its near side is normally the next state along, so taking the step just
// hands the far state back. A received change breaks that chain: the present is no longer the step's near side. Then
// the step is pinned, which means that it remembers its near side too, and taking it is a three-way merge of the
// present with the step's own change. Receiving pins only the nearest step, and each merge pins the one behind it.

import { optionalFunction } from "../../base/callbacks.js";
import type { Conflict } from "../../nested/merge/conflicts.js";
import { type IdentityOptions, identityOptionsIn } from "../../nested/merge/ids.js";
import { mergeStep } from "../../nested/merge/merge3.js";
import { type Deque, pop, push } from "./deque.js";

/** The state on the far side of a step, the step's label, and the state on its near side if it is pinned. */
export type Step<T> = readonly [far: T, label?: string | null] | readonly [far: T, label: string | null, near: T];

/** The undo steps or the redo steps. */
export type Steps<T> = Deque<Step<T>>;

/** How a step is taken after a received change. */
export interface StepOptions extends IdentityOptions {
  /** Is called with each conflict that kept a part of the step from being taken, and each guess. `mine` is the present. */
  readonly onConflict?: ((conflict: Conflict) => void) | undefined;
  /** Not an option. It lets the index that `updates.reduce(receive, history)` passes stand in place of the options. */
  toString?(): string;
}

/** A user's options, checked. */
export function stepOptionsIn(options: StepOptions | undefined): StepOptions {
  return { ...identityOptionsIn(options), onConflict: optionalFunction(options?.onConflict, "onConflict") };
}

/** A step that is not pinned. */
export function stepOf<T>(far: T, label: string | null | undefined): Step<T> {
  return label === undefined || label === null ? [far] : [far, label];
}

/** A step's label, if it has one. */
export function labelOf(step: Step<unknown>): string | undefined {
  return step[1] ?? undefined;
}

/** The steps with the nearest one pinned to `near`, unless it is pinned already. */
export function pinned<T>(steps: Steps<T>, near: T): Steps<T> {
  if (!steps) return steps;
  const [step, rest] = pop(steps);
  return step.length === 3 ? steps : push(rest, [step[0], step[1] ?? null, near]);
}

/** The steps with the nearest one made to start from `present`, so that it is not pinned. */
export function rebased<T>(steps: Steps<T>, present: T, { onConflict, ...identity }: StepOptions): Steps<T> {
  if (!steps) return steps;
  const [step, rest] = pop(steps);
  if (step.length !== 3) return steps;
  const [far, label, near] = step;
  const { value, conflicts } = mergeStep(near, present, far, identity);
  for (const conflict of conflicts) onConflict?.(conflict);
  return push(Object.is(value, far) ? rest : pinned(rest, far), stepOf(value, label));
}
