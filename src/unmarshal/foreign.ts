// Schemas that hand a value to the user's own code.

import { mismatch } from "../data/describe.js";
import { hasMethod } from "../data/kinds.js";
import { OrderedError } from "../errors.js";
import { toPlain } from "../values/plain.js";
import { attempt, Failure, unwanted } from "./failure.js";
import { WANTED } from "./scalars.js";
import type { StandardResult, StandardSchema, Unmarshaler } from "./schema.js";
import type { Site } from "./site.js";

let handedOver: { readonly value: unknown; readonly site: Site | undefined } | undefined;

/** The site of a value that an `Unmarshaler` was just given, so that its own call of `unmarshal` sees the text too. */
export function siteHandedOver(value: unknown): Site | undefined {
  return handedOver && Object.is(handedOver.value, value) ? handedOver.site : undefined;
}

/** Whether a value decodes itself. */
export function isUnmarshaler(value: unknown): value is Unmarshaler {
  return hasMethod(value, "unmarshalOrdered");
}

/** The target after its `unmarshalOrdered`, or a failure. */
export function callUnmarshaler(target: Unmarshaler, value: unknown, site: Site | undefined): unknown {
  if (!isUnmarshaler(target)) throw mismatch("an object with an unmarshalOrdered method", target);
  if (typeof value === "function" || typeof value === "symbol") return unwanted(WANTED.data, value);
  const outer = handedOver;
  handedOver = { value, site };
  try {
    return attempt(() => {
      target.unmarshalOrdered(value ?? null);
      return target;
    });
  } finally {
    handedOver = outer;
  }
}

/** What a Standard Schema makes of a value as plain data, or a failure at its first issue. */
export function callStandard(schema: StandardSchema, value: unknown): unknown {
  const result = attempt(() => schema["~standard"].validate(toPlain(value)));
  if (result instanceof Failure) return result;
  if (hasMethod(result, "then")) {
    result.then(undefined, () => {});
    throw new OrderedError(
      "INCOMPATIBLE_TYPES",
      "expected a synchronous Standard Schema, found one that gives a promise",
    );
  }
  const outcome = result as StandardResult<unknown>;
  if (!outcome.issues) return outcome.value;
  const [{ message, path = [] }] = outcome.issues;
  const keys = Array.from(path, (step) =>
    typeof step === "object" && step !== null && "key" in step ? step.key : step,
  );
  return new Failure({ code: "INCOMPATIBLE_TYPES", problem: () => message, cause: outcome.issues }).along(keys);
}
