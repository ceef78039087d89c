import { describe } from "../data/describe.js";
import { kindOf } from "../data/kinds.js";
import { type Trail, walk } from "../data/trail.js";
import { OrderedError } from "../errors.js";
import { isOrderedMap } from "../map/ordered-map.js";
import { Failure, unwanted } from "./failure.js";
import { callUnmarshaler, isUnmarshaler, siteHandedOver } from "./foreign.js";
import { entriesOf, isMapping, type Mapping, memberOf } from "./mapping.js";
import { keyFor, readNilField, restOf } from "./read-struct.js";
import { readerOf } from "./read.js";
import { Run } from "./run.js";
import { isNil, WANTED } from "./scalars.js";
import { type Schema, type Spec, specOf, type StructSpec } from "./schema.js";
import type { Site } from "./site.js";
import { accepts, applyWrites, copyWith, currentValue, isKeyed, isWritable, keysOf, type Write } from "./target.js";

const ANY: Spec = { kind: "any" };
const LIST: Spec = { kind: "list", inner: ANY };

/**
 * Fills an existing target, at every depth: an `Unmarshaler` is called, an array is appended to, and a native map or
 * object gets the keys. What the source lacks keeps its value, and a null source empties its field or target. On an
 * error, a target that is no `Unmarshaler` is untouched. Linear in the source.
 */
export function unmarshalInto(value: unknown, target: unknown, schema?: Schema): void {
  if (isNil(target)) {
    if (isNil(value)) return;
    throw new OrderedError("INTO_NIL", `expected a target to fill with ${describe(value)}, found ${target}`);
  }
  if (!isUnmarshaler(target) && !isWritable(target)) {
    const found = isOrderedMap(target)
      ? "an OrderedMap (use its merge)"
      : kindOf(target) === "primitive" || !Object.isFrozen(target)
        ? describe(target)
        : "a frozen object";
    throw new OrderedError("INTO_NON_POINTER", `expected a target that can be written, found ${found}`);
  }
  walk((trail) => new Filler(trail).fillTop(value, target, schema && specOf(schema)));
}

/** Plans all the writes, and makes them only when nothing has failed. */
class Filler {
  readonly #trail: Trail;
  readonly #run = new Run();
  // Users' own code may still throw, so it runs before any write.
  readonly #calls: (() => void)[] = [];
  readonly #writes: (() => void)[] = [];

  constructor(trail: Trail) {
    this.#trail = trail;
  }

  fillTop(value: unknown, target: object, given: Spec | undefined): void {
    const site = siteHandedOver(value);
    let spec = given && unwrapped(given);
    let source = value;
    if (spec && !isUnmarshaler(target) && ["any", "oneOf", "standard"].includes(spec.kind)) {
      // These say nothing of the target's shape, so their result is filled in as if there were no schema.
      source = isNil(value) ? value : this.#read(value, spec, site);
      spec = undefined;
    }
    if (this.#fill(source, target, spec, site) !== target) {
      const wanted = Array.isArray(target) ? WANTED.sequence : WANTED.mapping;
      if (!spec) this.#check(unwanted(wanted, source));
      throw new OrderedError("INCOMPATIBLE_TYPES", `t.${spec?.kind} cannot fill the target, which is ${wanted[0]}`);
    }
    for (const step of [...this.#calls, ...this.#writes]) step();
  }

  /** What the place of `current` will hold: `current` itself if it is filled in place. */
  #fill(value: unknown, current: unknown, given: Spec | undefined, site: Site | undefined): unknown {
    const spec = given && (isNil(value) ? given : unwrapped(given));
    if (isUnmarshaler(current) && !(isNil(value) && spec?.kind === "optional")) {
      const { path } = this.#trail;
      this.#calls.push(() => this.#check(callUnmarshaler(current, value, site), path));
      return current;
    }
    if (Array.isArray(current) && (spec ? spec.kind === "list" || spec.kind === "slice" : !isMapping(value))) {
      return this.#append(current, this.#read(value, spec ?? LIST, site) as unknown[], isNil(value));
    }
    if (isKeyed(current) && (isNil(value) || isMapping(value))) {
      if (spec?.kind === "struct") return this.#write(current, this.#fields(value, current, spec, site));
      const inner = spec?.kind === "map" || spec?.kind === "record" ? spec.inner : undefined;
      if (inner || !spec) return this.#write(current, this.#entries(value, current, inner, site));
    }
    return this.#read(value, spec ?? ANY, site);
  }

  #append(array: unknown[], items: readonly unknown[], empties: boolean): unknown[] {
    if (!isWritable(array)) return empties ? [] : [...(array as unknown[]), ...items];
    if (!Object.isExtensible(array))
      throw this.#trail.error("INTO_NON_POINTER", "expected an array that can grow, found a sealed one");
    this.#writes.push(() => {
      if (empties) array.length = 0;
      for (const item of items) array.push(item);
    });
    return array;
  }

  #entries(
    source: Mapping | null | undefined,
    target: object,
    spec: Spec | undefined,
    site: Site | undefined,
  ): Write[] {
    if (isNil(source)) return keysOf(target).map((key) => [key, undefined]);
    const { keys, values } = this.#check(entriesOf(source));
    this.#trail.enter(source);
    const writes = keys.flatMap((key, i): Write[] => {
      if (values[i] === undefined) return [];
      this.#trail.at(key);
      return [[key, this.#fill(values[i], currentValue(target, key), spec, site?.member(key, values[i]))]];
    });
    this.#trail.leave();
    return writes;
  }

  #fields(source: Mapping | null | undefined, target: object, spec: StructSpec, site: Site | undefined): Write[] {
    const rest = source && (spec.inline || spec.strict) ? this.#check(restOf(spec, source, this.#run)) : null;
    return spec.fields.flatMap((field): Write[] => {
      const current = currentValue(target, field.name);
      if (field === spec.inline) {
        if (rest?.isEmpty) return [];
        return [
          [
            field.name,
            this.#fill(rest, current, field.spec.kind === "any" && isKeyed(current) ? undefined : field.spec, site),
          ],
        ];
      }

      const key = source ? keyFor(field, source) : field.keys[0];
      const given = source ? memberOf(source, key) : null;
      const hasOwnRule = field.required || field.fallback !== undefined;
      if (given === undefined && (current !== undefined || !hasOwnRule)) return [];
      this.#trail.enter(source ?? target);
      this.#trail.at(key);
      const value =
        isNil(given) && hasOwnRule
          ? this.#check(readNilField(field, given, readerOf(field.spec), this.#run))
          : this.#fill(given, current, field.spec, site?.member(key, given));
      this.#trail.leave();
      return [[field.name, value]];
    });
  }

  #write(target: object, all: readonly Write[]): object {
    if (!isWritable(target)) return copyWith(target, all);
    const writes = all.filter(([key, value]) => value === undefined || value !== currentValue(target, key as string));
    const refused = writes.find((write) => !accepts(target, write));
    if (refused) {
      const path = [...this.#trail.path, refused[0]];
      throw new OrderedError(
        "INTO_NON_POINTER",
        "expected a property that can be written, found a read-only or sealed one",
        { path },
      );
    }
    this.#writes.push(() => applyWrites(target, writes));
    return target;
  }

  #read(value: unknown, spec: Spec, site: Site | undefined): unknown {
    return this.#check(readerOf(spec)(value, site, this.#run));
  }

  #check<T>(result: T | Failure, path?: unknown[]): T {
    if (result instanceof Failure) throw result.along(path ?? this.#trail.path).toError();
    return result;
  }
}

function unwrapped(spec: Spec): Spec {
  return spec.kind === "lazy" ? unwrapped(spec.resolve()) : spec.kind === "optional" ? unwrapped(spec.inner) : spec;
}
