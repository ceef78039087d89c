// Fills a target under `t.standard`. Such a schema cannot be looked into, and its output does not show which members
// came from the source, which are defaults and which it computed. So it is run on the source alone, on the target
// alone, and on the source laid over the target, and the outputs are compared.

import { keyText, setOwn } from "../../../base/records.js";
import { Failure } from "../failure.js";
import { isAnyMapping, memberOf, textKeysOf } from "../mapping.js";
import { callStandard } from "../read/foreign.js";
import type { StandardSchema } from "../schema.js";
import { TypedComparer } from "../write/same.js";
import { type MemberPlan, type Plan, replacement } from "./plan.js";
import { currentValue, isKeyed, keysOf, targetKey } from "./target.js";

/** What is known of one place. An output is `undefined` if the schema refused its input. */
interface Outputs {
  readonly source: unknown;
  readonly current: unknown;
  readonly fromSource: unknown;
  readonly fromTarget: unknown;
  readonly fromBoth: unknown;
}

/** The plan for an object under a Standard Schema. Arrays are replaced unless `appends`, as a tuple must not grow. */
export function planStandard(
  schema: StandardSchema,
  source: unknown,
  current: object,
  path: readonly unknown[],
  appends: boolean,
): Plan | Failure {
  const alone = callStandard(schema, source);
  const canCombine = isKeyed(current) && isAnyMapping(source);
  if (!canCombine) return alone instanceof Failure ? alone : replacement(alone);
  const both = callStandard(schema, laidOver(source, current));
  const target = callStandard(schema, laidOver({}, current));
  // If the target is valid, the source is not blamed for the fields that it lacks.
  if (alone instanceof Failure && both instanceof Failure) return target instanceof Failure ? alone : both;
  const [fromSource, fromTarget, fromBoth] = [alone, target, both].map((output) =>
    output instanceof Failure ? undefined : output,
  );
  // Two valid values that do not combine are different variants.
  if (fromTarget && !fromBoth) return replacement(fromSource);
  const comparer = new TypedComparer();

  function plan(place: Outputs, path: readonly unknown[]): Plan {
    const { source, current, fromSource, fromTarget, fromBoth } = place;
    const output = fromSource === undefined ? fromBoth : fromSource;
    if (appends && Array.isArray(current) && Array.isArray(output))
      return { kind: "append", current, items: output, empties: false, path };
    if (!isKeyed(current) || !isAnyMapping(source) || !isAnyMapping(output)) return replacement(output);

    const members: MemberPlan[] = [];
    const renamesKeys = textKeysOf(source).some((text) => memberOf(output, text) === undefined);
    for (const text of new Set([...textKeysOf(output), ...textKeysOf(fromTarget)])) {
      const key = targetKey(current, text);
      const inner: Outputs = {
        source: member(source, text),
        current: currentValue(current, key),
        fromSource: member(fromSource, text),
        fromTarget: member(fromTarget, text),
        fromBoth: member(fromBoth, text),
      };
      if (memberOf(output, text) === undefined) {
        // The schema knew this key until the source was added, so it belongs to another variant.
        if (isAnyMapping(fromBoth) && inner.fromBoth === undefined) members.push([key, replacement(undefined)]);
        continue;
      }
      if (inner.source !== undefined) {
        members.push([key, plan(inner, [...path, text])]);
        continue;
      }
      // The schema made this member. A default gives way to the target's value, and a computed member does not.
      // It is computed if the target has no say in it. Where that cannot be tried, a renamed key is the sign.
      const isComputed = (): boolean => (fromBoth ? comparer.isSame(inner.fromSource, inner.fromBoth) : renamesKeys);
      if (inner.current === undefined || isComputed()) members.push([key, replacement(memberOf(output, text))]);
    }
    return { kind: "fill", current, members, path };
  }

  return plan({ source, current, fromSource, fromTarget, fromBoth }, path);
}

const member = (mapping: unknown, text: string): unknown =>
  isAnyMapping(mapping) ? memberOf(mapping, text) : undefined;

/** The source, with the target's members wherever it has none. */
function laidOver(source: unknown, current: unknown): unknown {
  if (!isAnyMapping(source) || !isKeyed(current)) return source;
  const record = {};
  for (const key of keysOf(current)) {
    const text = keyText(key);
    if (text !== undefined) setOwn(record, text, currentValue(current, key));
  }
  for (const text of textKeysOf(source)) {
    const given = memberOf(source, text);
    if (given !== undefined) setOwn(record, text, laidOver(given, currentValue(current, targetKey(current, text))));
  }
  return record;
}
