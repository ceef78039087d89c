// Schemas that hand a value to the user's own code.

import { describe, mismatch } from "../../../base/describe.js";
import { OrderedError } from "../../../base/errors.js";
import { type AnyMap, hasMethod } from "../../../base/kinds.js";
import { addProperty } from "../../../base/records.js";
import { convertDeep, NO_RULE } from "../../../nested/values/convert.js";
import { toPlain } from "../../../nested/values/plain.js";
import { attempt, Failure, unwanted } from "../failure.js";
import type { StandardResult, StandardSchema, Unmarshaler } from "../schema.js";
import { BY_WORD, type PassOptions, type SchemaReader } from "./pass.js";
import { WANTED } from "./scalars.js";
import type { Site } from "./site.js";

/** Where a value was written, and how to read it. */
export interface Context extends PassOptions {
  readonly site?: Site | undefined;
}

// A class calls `unmarshal(value, schema)` from its `unmarshalOrdered(value)`, and that value may be a bare number. No
// argument or key can carry its spelling through the user's code, so the context waits here for the length of the call.
let handedOver: { readonly value: unknown; readonly context: Context } | undefined;

/** The context of a source. That of a value which an `Unmarshaler` was just given lets its own calls see the text too. */
export function contextOf(source: unknown): Context {
  const context = handedOver && Object.is(handedOver.value, source) ? handedOver.context : {};
  // A source with an origin comes from a decoder, which has limited its expansion already.
  return context.site?.origin ? context : { ...context, source };
}

/** Whether a value decodes itself. */
export function isUnmarshaler(value: unknown): value is Unmarshaler {
  return hasMethod(value, "unmarshalOrdered");
}

/** The target after its `unmarshalOrdered`, or a failure. */
export function callUnmarshaler(target: Unmarshaler, value: unknown, context: Context): unknown {
  if (typeof value === "function" || typeof value === "symbol") return unwanted(WANTED.data, value);
  const outer = handedOver;
  handedOver = { value, context };
  try {
    return attempt(() => {
      target.unmarshalOrdered(value ?? null);
      return target;
    });
  } finally {
    handedOver = outer;
  }
}

/** The reader of a `t.instance`. */
export function instanceReader(type: new () => Unmarshaler): SchemaReader {
  function create(): Unmarshaler {
    let instance;
    try {
      instance = new type();
    } catch (cause) {
      if (!(cause instanceof TypeError)) throw cause;
      const problem = `t.instance calls the constructor of ${type.name} with no arguments, which failed: ${cause.message}`;
      throw new OrderedError("INCOMPATIBLE_TYPES", problem, { cause });
    }
    if (!isUnmarshaler(instance)) throw mismatch("an object with an unmarshalOrdered method", instance);
    return instance;
  }

  // A class may try one schema after another. It is offered `yes` as a boolean only after all of them have failed.
  return (value, site, pass) => {
    const { words } = pass;
    const result = callUnmarshaler(create(), value, { site, words, refusesWords: true });
    const mayFitByWord = result instanceof Failure && words.wereRefused && !pass.refusesWords;
    if (!mayFitByWord) return result;
    pass.fit |= BY_WORD;
    return callUnmarshaler(create(), value, { site, words });
  };
}

/** What a Standard Schema makes of a value as plain data, or a failure at its first issue. */
export function callStandard(schema: StandardSchema, value: unknown): unknown {
  let hasNativeMaps = false;
  const plain = attempt(() =>
    convertDeep(value, (mapping, kind, descend, trail) => {
      if (kind !== "ordered" && kind !== "record" && kind !== "map") return NO_RULE;
      hasNativeMaps ||= kind === "map";
      const record = {};
      for (const [key, member] of kind === "record" ? Object.entries(mapping as object) : (mapping as AnyMap)) {
        addProperty(record, key, descend(member, key), trail);
      }
      return record;
    }),
  );
  const result = validate(schema, plain);
  if (!(result instanceof Failure) || !hasNativeMaps) return result;
  // The schema may ask for a native map, as `z.map` does.
  const withMaps = attempt(() => toPlain(value));
  const retried = validate(schema, withMaps);
  return retried instanceof Failure ? result : retried;
}

function validate(schema: StandardSchema, input: unknown): unknown {
  if (input instanceof Failure) return input;
  const result = attempt(() => schema["~standard"].validate(input));
  if (result instanceof Failure) return result;
  if (hasMethod(result, "then")) {
    // Nobody awaits the promise, so its rejection must not go unhandled.
    result.then(undefined, () => {});
    return (
      thrownBy(schema, input) ?? misuse("expected a synchronous Standard Schema, found one that returns a promise")
    );
  }
  if (typeof result !== "object" || result === null)
    return misuse(`expected the Standard Schema to return a value or issues, found ${describe(result)}`);
  const outcome = result as StandardResult<unknown>;
  if (!outcome.issues) return outcome.value;
  const { message = "the Standard Schema refused this value", path = [] } = outcome.issues[0] ?? {};
  const keys = Array.from(path, (step) =>
    typeof step === "object" && step !== null && "key" in step ? step.key : step,
  );
  return new Failure({ code: "INCOMPATIBLE_TYPES", problem: () => message, cause: outcome.issues }).along(keys);
}

/** Zod's `validate` also returns a promise when a synchronous transform throws. Its `safeParse` lets that error out. */
function thrownBy(schema: StandardSchema, input: unknown): Failure | undefined {
  const result = hasMethod(schema, "safeParse") ? attempt(() => schema.safeParse(input)) : undefined;
  return result instanceof Failure && !/synchronous parse/i.test(result.fault.problem()) ? result : undefined;
}

function misuse(problem: string): Failure {
  return new Failure({ code: "INCOMPATIBLE_TYPES", problem: () => problem, blamesSchema: true });
}
