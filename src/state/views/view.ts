import { callable } from "../../base/callbacks.js";
import { mismatch } from "../../base/describe.js";
import { currentOf } from "../../base/drafts.js";
import { isOrderedMap, OrderedMap } from "../../map/ordered-map.js";
import { deltaBetween, type Rows } from "./delta.js";
import { groupStep } from "./group.js";
import { type PipelineState, runSteps, type ViewStep } from "./pipeline.js";
import type { Comparator } from "./placing.js";
import { sortStep } from "./sort.js";
import { type Callback, filterStep, mapValuesStep, reverseStep } from "./steps.js";
import { totalStep } from "./total.js";
import { STEPS, type TotalOptions, type View } from "./types.js";

/** Starts a view of maps from `K` to `V`. Add steps to it, and then call it with each version of the map. */
export function view<K = unknown, V = unknown>(): View<K, V> {
  return openView([]) as View<K, V>;
}

/** A view that takes further steps. */
function openView(steps: readonly ViewStep[]): unknown {
  const extend = (step: ViewStep): unknown => openView([...steps, step]);
  return Object.assign(closedView(steps), {
    filter: (test: Callback) => extend(filterStep(callable(test, "filter"))),
    mapValues: (transform: Callback) => extend(mapValuesStep(callable(transform, "mapValues"))),
    sortBy: (select: Callback, compare?: Comparator) =>
      extend(sortStep(callable(select, "sortBy"), compare === undefined ? compare : callable(compare, "compare"))),
    reverse: () => extend(reverseStep),
    groupBy: (groupOf: Callback, inner?: unknown) =>
      extend(groupStep(callable(groupOf, "groupBy"), inner === undefined ? [] : stepsOf(inner))),
    total(options: TotalOptions<unknown, unknown, unknown>) {
      if (!("initial" in Object(options))) throw mismatch("{ initial, add, remove } for total", options);
      const { initial, add, remove } = options;
      return closedView([
        ...steps,
        totalStep({ initial, add: callable(add, "add"), remove: callable(remove, "remove") }),
      ]);
    },
  });
}

/** The function that runs the steps. It holds all of a view's state, and changes it only after a run has succeeded. */
function closedView(steps: readonly ViewStep[]): (input: Rows) => unknown {
  let last: { readonly given: Rows; readonly run: PipelineState } | undefined;
  let isRunning = false;
  const call = (argument: Rows): unknown => {
    const given = currentOf(argument);
    if (!isOrderedMap(given)) throw mismatch("an OrderedMap as the input of a view", given);
    if (given === last?.given) return last.run.output;
    // This copies a map from another copy of the package, once, and gives any other map back.
    const input = OrderedMap.from(given);
    // A callback may call its own view, as on a subtree. A delta from the last input could lead to that callback again.
    if (isRunning) return runSteps(steps, input).output;
    isRunning = true;
    try {
      const run = runSteps(steps, input, last?.run, last && deltaBetween(last.run.input, input));
      // A run that changed nothing still has the earlier input, but the next one will be a version of this one.
      last = { given, run: { ...run, input } };
      return run.output;
    } finally {
      isRunning = false;
    }
  };
  return Object.defineProperty(call, STEPS, { value: steps });
}

function stepsOf(inner: unknown): readonly ViewStep[] {
  if (typeof inner === "function" && STEPS in inner) return inner[STEPS] as readonly ViewStep[];
  throw mismatch("a view to run on each group (mapValues takes an ordinary function)", inner);
}
