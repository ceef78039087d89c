// Runs a list of steps. Each step turns the delta of its input into the delta of its output, so only the input of the
// whole pipeline is ever compared with its last version.
//
// A step has no state of its own: it is given its last memory, and gives a new one. So a run that throws has changed
// nothing, and one list of steps can serve any number of groups.

import { hasMapBrand } from "../../base/kinds.js";
import { sameEntriesBy } from "../../map/sharing.js";
import type { Delta, Rows } from "./delta.js";

/** What a step keeps between calls. It is never written to. */
export interface Memory<Output = unknown> {
  readonly output: Output;
}

/** One stage of a pipeline. */
export interface ViewStep<M extends Memory = Memory> {
  /** Reads every entry. Parts of `last` may be used again where they turn out to be unchanged. */
  compute(input: Rows, last: M | undefined): M;
  /** Reads only the entries in `delta`, which led to `input`. Gives the new memory, and the delta if the output has one. */
  update(input: Rows, last: M, delta: Delta): [M, Delta?];
}

/** The state of a pipeline after one input. */
export interface PipelineState {
  readonly input: Rows;
  readonly memories: readonly Memory[];
  readonly output: unknown;
}

/** Runs the steps on `input`: by following `delta` from the last run if there is one, and otherwise from scratch. */
export function runSteps(steps: readonly ViewStep[], input: Rows, last?: PipelineState, delta?: Delta): PipelineState {
  const memories: Memory[] = [];
  let current: unknown = input;
  let previous: unknown = last?.input;
  for (let i = 0; ; i++) {
    if (last && isUnchanged(previous, current, delta)) {
      // The remaining steps have nothing to do. They refer to the earlier of the two equal maps, so that one is kept.
      if (i === 0) return last;
      memories[i - 1] = { ...memories[i - 1], output: previous };
      return { input, memories: memories.concat(last.memories.slice(i)), output: last.output };
    }
    if (i === steps.length) return { input, memories, output: current };

    const memory = last?.memories[i];
    if (memory && delta) [memories[i], delta] = steps[i].update(current as Rows, memory, delta);
    else memories[i] = steps[i].compute(current as Rows, memory);
    current = memories[i].output;
    previous = memory?.output;
  }
}

function isUnchanged(previous: unknown, current: unknown, delta: Delta | undefined): boolean {
  if (delta) return delta.length === 0 || previous === current;
  return hasMapBrand(previous) && hasMapBrand(current) && sameEntriesBy(previous, current, Object.is);
}
