// Turns a schema into a tree of closures, once. That is nearly as fast as generated code, and needs no `eval`.

import { type AnyMap, type AnyRecord, kindOf } from "../../../base/kinds.js";
import { setOwn } from "../../../base/records.js";
import { isOrderedMap, OrderedMap } from "../../../map/ordered-map.js";
import { convertDeep, NO_RULE } from "../../../nested/values/convert.js";
import { Tagged } from "../../../nested/values/value.js";
import { attempt, Failure, isData, unwanted } from "../failure.js";
import { entriesOf, isAnyMapping } from "../mapping.js";
import { type OneOfSpec, perSpec, type Spec } from "../schema.js";
import { closestFailure } from "./closest.js";
import { callStandard, instanceReader } from "./foreign.js";
import { EXACT, LOOSE, type Pass, type SchemaReader } from "./pass.js";
import { structReader } from "./read-struct.js";
import { checkLiteral, isNil, SCALAR_READERS, WANTED } from "./scalars.js";
import { type Choice, Site } from "./site.js";

/** The reader of a schema. */
export const readerOf: (spec: Spec) => SchemaReader = perSpec((spec): SchemaReader => {
  switch (spec.kind) {
    case "any":
      return readAny;
    case "literal":
      return (value) => checkLiteral(spec.values, value);
    case "slice":
      return readSlice;
    case "list":
      return listReader(readerOf(spec.inner));
    case "map":
    case "record":
      return mappingReader(readerOf(spec.inner), spec.kind === "map");
    case "struct":
      return structReader(spec, readerOf);
    case "optional":
      return optionalReader(readerOf(spec.inner));
    case "lazy":
      return lazyReader(spec, spec.resolve);
    case "oneOf":
      return oneOfReader(spec);
    case "instance":
      return instanceReader(spec.type);
    case "standard":
      return (value) => callStandard(spec.standard, value);
    default:
      return SCALAR_READERS[spec.kind];
  }
});

function readAny(value: unknown, _site: Site | undefined, pass: Pass): unknown {
  if (typeof value === "function" || typeof value === "symbol") return unwanted(WANTED.data, value);
  pass.notes?.untyped.add(value);
  return value ?? null;
}

function readSlice(value: unknown, _site: Site | undefined, pass: Pass): unknown {
  if (isNil(value)) return [];
  if (!Array.isArray(value)) return unwanted(WANTED.sequence, value);
  pass.count(value.length);
  const items = Array.from(value, (item: unknown) => item ?? null);
  const refused = items.findIndex((item) => !isData(item));
  if (refused >= 0) return unwanted(WANTED.data, items[refused]).under(refused);
  // One conversion for all the items, so that a part which they share is converted once.
  return attempt(() =>
    convertDeep(items, (mapping, kind, descend) => {
      if (isOrderedMap(mapping)) return mapping.mapValues(descend);
      if (kind === "map") return OrderedMap.from(mapping as AnyMap).mapValues(descend);
      if (kind !== "record") return NO_RULE;
      const keys = Object.keys(mapping as object);
      const values = keys.map((key) => descend((mapping as AnyRecord)[key], key));
      return pass.maker.make(keys, values, 0, keys.length);
    }),
  );
}

function optionalReader(read: SchemaReader): SchemaReader {
  return (value, site, pass) => (isNil(value) ? undefined : read(value, site, pass));
}

function listReader(readItem: SchemaReader): SchemaReader {
  return (value, site, pass) => {
    if (isNil(value)) return [];
    if (!Array.isArray(value)) return readListOfOne(readItem, value, site, pass);
    pass.count(value.length);
    const items = [];
    for (let i = 0; i < value.length; i++) {
      const item = readItem(value[i], site?.member(i, value[i]), pass);
      if (item instanceof Failure) return item.under(i);
      items.push(item);
    }
    return items;
  };
}

function readListOfOne(readItem: SchemaReader, value: unknown, site: Site | undefined, pass: Pass): unknown {
  const isScalar = kindOf(value instanceof Tagged ? value.value : value) === "primitive";
  if (!isScalar) return unwanted(WANTED.sequence, value);
  pass.fit |= LOOSE;
  const item = readItem(value, site, pass);
  if (!(item instanceof Failure)) return [item];
  if (!item.isWrongType) return item;
  const wanted = new Set([...WANTED.sequence, ...item.fault.wanted!]);
  // Only a scalar may stand for a list of one, so the message must not offer a mapping instead.
  wanted.delete(WANTED.mapping[0]);
  return unwanted([...wanted], value);
}

function mappingReader(readMember: SchemaReader, isOrdered: boolean): SchemaReader {
  return (value, site, pass) => {
    const source = value ?? OrderedMap.empty();
    const entries = isAnyMapping(source) ? entriesOf(source) : unwanted(WANTED.mapping, source);
    if (entries instanceof Failure) return entries;
    const { keys, values } = entries;
    pass.count(keys.length);
    for (let i = 0; i < keys.length; i++) {
      const member = readMember(values[i], site?.member(keys[i], values[i]), pass);
      if (member instanceof Failure) return member.under(keys[i]);
      values[i] = member;
    }
    if (isOrdered) return pass.maker.make(keys, values, 0, keys.length);
    const record: AnyRecord = {};
    for (let i = 0; i < keys.length; i++) setOwn(record, keys[i], values[i]);
    pass.notes?.records.add(record);
    return record;
  };
}

function lazyReader(spec: Spec, resolve: () => Spec): SchemaReader {
  let read: SchemaReader | undefined;
  return (value, site, pass) => {
    const endless = pass.enter(spec, value);
    if (endless) return endless;
    read ??= readerOf(resolve());
    const result = read(value, site, pass);
    pass.leave(spec, value);
    return result;
  };
}

function oneOfReader(spec: OneOfSpec): SchemaReader {
  const readers = spec.alternatives.map(readerOf);
  return (value, site, pass) => {
    const choice = remembered(spec, readers, value, site, pass);
    pass.fit |= choice.fit;
    return choice.result;
  };
}

/** What a `t.oneOf` makes of a value. */
export function choiceOf(spec: OneOfSpec, value: unknown, site: Site | undefined, pass: Pass): Choice {
  return remembered(spec, spec.alternatives.map(readerOf), value, site, pass);
}

/** What the best fitting of some schemas makes of a value, or `undefined` if none fits. */
export function choiceAmong(specs: readonly Spec[], value: unknown, site: Site, pass: Pass): Choice | undefined {
  if (specs.length === 0) return undefined;
  const choice = choose(specs, specs.map(readerOf), value, site, pass);
  return choice.result instanceof Failure ? undefined : choice;
}

/** As `choose`, but only once for each site. A scalar is quicker to read again. */
function remembered(
  spec: OneOfSpec,
  readers: readonly SchemaReader[],
  value: unknown,
  site: Site | undefined,
  pass: Pass,
): Choice {
  if (typeof value !== "object" || value === null) return choose(spec.alternatives, readers, value, site, pass);
  // Nothing comes back to a site that is made here.
  if (!site) return choose(spec.alternatives, readers, value, new Site(), pass);
  const choices = site.choices(pass.mode);
  if (!choices.has(spec)) choices.set(spec, choose(spec.alternatives, readers, value, site, pass));
  return choices.get(spec)!;
}

/** Tries each schema until one fits exactly. The readers report their fit in the pass, which is left as it was found. */
function choose(
  specs: readonly Spec[],
  readers: readonly SchemaReader[],
  value: unknown,
  site: Site | undefined,
  pass: Pass,
): Choice {
  const { isChoosing, fit } = pass;
  const failures: Failure[] = [];
  let best: Choice | undefined;
  pass.isChoosing = true;
  for (let i = 0; i < specs.length && best?.fit !== EXACT; i++) {
    pass.fit = EXACT;
    const result = readers[i](value, site, pass);
    if (!(result instanceof Failure)) {
      if (!best || pass.fit < best.fit) best = { result, fit: pass.fit, spec: specs[i] };
    } else if (result.fault.blamesSchema) {
      // This ends the search, so that no other alternative hides the mistake.
      best = { result, fit: EXACT };
    } else {
      failures.push(result);
    }
  }
  pass.isChoosing = isChoosing;
  pass.fit = fit;
  return best ?? { result: closestFailure(specs, failures, value), fit: LOOSE };
}

/** The schema that reads a value, inside any `t.lazy`, `t.optional` and `t.oneOf`, or `undefined` if none does. */
export function leafFor(spec: Spec | undefined, value: unknown, site: Site | undefined, pass: Pass): Spec | undefined {
  if (spec?.kind === "lazy") return leafFor(spec.resolve(), value, site, pass);
  if (spec?.kind === "optional") return isNil(value) ? undefined : leafFor(spec.inner, value, site, pass);
  return spec?.kind === "oneOf" ? leafFor(choiceOf(spec, value, site, pass).spec, value, site, pass) : spec;
}
