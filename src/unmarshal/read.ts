// Turns a schema into a tree of closures, once. That is nearly as fast as generated code, and needs no `eval`.

import { type AnyRecord, kindOf } from "../data/kinds.js";
import { setOwn } from "../data/records.js";
import { OrderedMap } from "../map/ordered-map.js";
import { fromPlain } from "../values/plain.js";
import { Tagged } from "../values/value.js";
import { closestFailure } from "./closest.js";
import { attempt, Failure, isData, unwanted } from "./failure.js";
import { callStandard, callUnmarshaler } from "./foreign.js";
import { entriesOf, isMapping } from "./mapping.js";
import { structReader } from "./read-struct.js";
import type { Reader, Run } from "./run.js";
import { checkLiteral, isNil, SCALAR_READERS, WANTED } from "./scalars.js";
import { perSpec, type Spec } from "./schema.js";
import { type Choice, Site } from "./site.js";

/** The reader of a schema. */
export const readerOf: (spec: Spec) => Reader = perSpec((spec): Reader => {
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
      return oneOfReader(spec, spec.alternatives);
    case "instance":
      return (value, site) => callUnmarshaler(new spec.type(), value, site);
    case "standard":
      return (value) => callStandard(spec.standard, value);
    default:
      return SCALAR_READERS[spec.kind];
  }
});

function readAny(value: unknown): unknown {
  return typeof value === "function" || typeof value === "symbol" ? unwanted(WANTED.data, value) : (value ?? null);
}

const readValues = listReader((item) =>
  isData(item) ? attempt(() => fromPlain(item ?? null)) : unwanted(WANTED.data, item),
);

function readSlice(value: unknown, site: Site | undefined, run: Run): unknown {
  return isNil(value) || Array.isArray(value) ? readValues(value, site, run) : unwanted(WANTED.sequence, value);
}

function optionalReader(read: Reader): Reader {
  return (value, site, run) => (isNil(value) ? undefined : read(value, site, run));
}

function listReader(readItem: Reader): Reader {
  return (value, site, run) => {
    if (isNil(value)) return [];
    if (!Array.isArray(value)) {
      if (kindOf(value instanceof Tagged ? value.value : value) !== "primitive")
        return unwanted(WANTED.sequence, value);
      run.isExact = false;
      const only = readItem(value, site, run);
      if (!(only instanceof Failure)) return [only];
      return only.fault.wanted && !only.steps
        ? unwanted([...new Set([...WANTED.sequence, ...only.fault.wanted])].filter(isNoMapping), value)
        : only;
    }
    const items = [];
    for (let i = 0; i < value.length; i++) {
      const item = readItem(value[i], site?.member(i, value[i]), run);
      if (item instanceof Failure) return item.under(i);
      items.push(item);
    }
    return items;
  };
}

// Only a scalar may stand for a list of one, so a message must not offer a mapping instead.
const isNoMapping = (wanted: string): boolean => wanted !== WANTED.mapping[0];

function mappingReader(readMember: Reader, isOrdered: boolean): Reader {
  return (value, site, run) => {
    if (isNil(value)) return isOrdered ? OrderedMap.empty() : {};
    const entries = isMapping(value) ? entriesOf(value) : unwanted(WANTED.mapping, value);
    if (entries instanceof Failure) return entries;
    const { keys, values } = entries;
    for (let i = 0; i < keys.length; i++) {
      const member = readMember(values[i], site?.member(keys[i], values[i]), run);
      if (member instanceof Failure) return member.under(keys[i]);
      values[i] = member;
    }
    if (isOrdered) return run.maker.make(keys, values, 0, keys.length);
    const record: AnyRecord = {};
    for (let i = 0; i < keys.length; i++) setOwn(record, keys[i], values[i]);
    return record;
  };
}

function lazyReader(spec: Spec, resolve: () => Spec): Reader {
  let read: Reader | undefined;
  return (value, site, run) => {
    const endless = run.enter(spec, value);
    if (endless) return endless;
    const result = (read ??= readerOf(resolve()))(value, site, run);
    run.leave(spec, value);
    return result;
  };
}

function oneOfReader(spec: Spec, alternatives: readonly Spec[]): Reader {
  const readers = alternatives.map(readerOf);

  function choose(value: unknown, site: Site | undefined, run: Run): Choice {
    const failures: Failure[] = [];
    let loose: Choice | undefined;
    for (const read of readers) {
      run.isExact = true;
      const result = read(value, site, run);
      if (result instanceof Failure) failures.push(result);
      else if (run.isExact) return { result, isExact: true };
      else loose ??= { result, isExact: false };
    }
    return loose ?? { result: closestFailure(alternatives, failures, value), isExact: false };
  }

  return (value, givenSite, run) => {
    const isContainer = typeof value === "object" && value !== null;
    const site = givenSite ?? (isContainer ? new Site() : undefined);
    const { isChoosing, isExact } = run;
    let choice = site?.choices?.get(spec);
    if (!choice) {
      run.isChoosing = true;
      choice = choose(value, site, run);
      run.isChoosing = isChoosing;
      // Nothing comes back to a site that was made here.
      if (givenSite && isContainer) (givenSite.choices ??= new Map()).set(spec, choice);
    }
    run.isExact = isExact && choice.isExact;
    return choice.result;
  };
}
