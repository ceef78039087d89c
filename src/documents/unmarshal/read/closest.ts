// When no alternative of a `t.oneOf` fits, picks the one that the author most likely meant.

import { Failure, unwanted } from "../failure.js";
import { isAnyMapping, keyFor, memberOf } from "../mapping.js";
import { keyedFields, type Spec } from "../schema.js";
import { checkLiteral } from "./scalars.js";

// A literal field such as `type: "wait"` says more about the intent than any number of shared keys.
const LITERAL_WEIGHT = 1000;

/** One failure for a value, from the failure of each alternative. */
export function closestFailure(alternatives: readonly Spec[], failures: readonly Failure[], value: unknown): Failure {
  // An alternative that got inside the value is closer than one that wants another type.
  const entered = failures
    .map((failure, i) => ({ failure, likeness: likeness(alternatives[i], value) }))
    .filter(({ failure }) => !failure.isWrongType);
  if (entered.length === 0) return anyOf(failures, value);

  const best = Math.max(...entered.map((entry) => entry.likeness));
  const tied = entered.filter((entry) => entry.likeness === best).map((entry) => entry.failure);
  // If the best all stumble at one key, as over an unknown `type`, the key may hold what any of them wants.
  const key = tied[0].steps?.key;
  const agree = tied.every(({ steps, fault }) => steps && steps.key === key && !steps.rest && fault.wanted);
  if (agree && tied.length > 1 && isAnyMapping(value)) return anyOf(tied, memberOf(value, key as string)).under(key);
  return tied.reduce((deepest, failure) => (failure.path.length > deepest.path.length ? failure : deepest));
}

/** One failure that lists what each of several wanted. */
function anyOf(failures: readonly Failure[], found: unknown): Failure {
  const wanted = [...new Set(failures.flatMap((failure) => failure.fault.wanted ?? []))];
  return wanted.length > 0 ? unwanted(wanted, found) : new Failure(failures[0].fault);
}

/** How much of a mapping a struct recognises. */
function likeness(spec: Spec, value: unknown, seen = new Set<Spec>()): number {
  if (!isAnyMapping(value) || seen.has(spec)) return 0;
  seen.add(spec);
  if (spec.kind === "lazy") return likeness(spec.resolve(), value, seen);
  if (spec.kind === "optional") return likeness(spec.inner, value, seen);
  if (spec.kind === "oneOf") return Math.max(...spec.alternatives.map((inner) => likeness(inner, value, seen)));
  if (spec.kind !== "struct") return 0;

  let score = 0;
  for (const field of keyedFields(spec)) {
    const given = memberOf(value, keyFor(field, value));
    if (field.spec.kind === "literal" && given !== undefined) {
      score += checkLiteral(field.spec.values, given) instanceof Failure ? -LITERAL_WEIGHT : LITERAL_WEIGHT;
    } else if (given !== undefined) {
      score++;
    } else if (field.required || field.spec.kind === "literal") {
      // The struct cannot do without this field.
      score--;
    }
  }
  return score;
}
