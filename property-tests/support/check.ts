import fc from "fast-check";

// By default the runs are few and seeded. PROPERTY_SCALE multiplies them and picks a new seed; PROPERTY_SEED repeats one.
const scale = Number(process.env.PROPERTY_SCALE ?? 1);
const seed = Number(process.env.PROPERTY_SEED ?? (scale > 1 ? Date.now() : 20261221));

/** A check fails by throwing. Any result is a mistake, since it could be a verdict, or a promise that nobody awaits. */
function checkResult(result) {
  if (result !== undefined)
    throw new Error(`A check must assert and return nothing, but it returned ${String(result)}`);
}

/** Declares a property as a test. The last argument is the check, and those before it are its arbitraries. */
export function property(name, runs, ...rest) {
  const check = rest.pop();
  test(
    name,
    () =>
      fc.assert(
        fc.property(...rest, (...values) => checkResult(check(...values))),
        { numRuns: runs * scale, seed },
      ),
    120_000 * scale,
  );
}

/** As `property`, for a check that is an async function. */
export function asyncProperty(name, runs, ...rest) {
  const check = rest.pop();
  const property = fc.asyncProperty(...rest, async (...values) => checkResult(await check(...values)));
  test(name, () => fc.assert(property, { numRuns: runs * scale, seed }), 120_000 * scale);
}
