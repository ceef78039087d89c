// Reads a source beside a target, and plans the changes. It writes to nothing.
//
// Throughout, `value` is a part of the source, and `current` is what the target holds in the same place.

import { OrderedError } from "../../../base/errors.js";
import { PairMap } from "../../../base/memo.js";
import { getOwn } from "../../../base/records.js";
import type { Trail } from "../../../base/trail.js";
import { Failure, unwanted } from "../failure.js";
import { entriesOf, isAnyMapping, keyFor, type Mapping, memberOf } from "../mapping.js";
import { type Context, contextOf, isUnmarshaler } from "../read/foreign.js";
import { Pass } from "../read/pass.js";
import { choiceAmong, choiceOf, leafFor, readerOf } from "../read/read.js";
import { readNilField, restOf } from "../read/read-struct.js";
import { isNil, WANTED } from "../read/scalars.js";
import { Site } from "../read/site.js";
import { type FieldSpec, hasRuleForNil, type OneOfSpec, type Spec, type StructSpec } from "../schema.js";
import { leavesOf } from "../write/alternatives.js";
import { type MemberPlan, type Plan, replacement, type Update } from "./plan.js";
import { planStandard } from "./plan-standard.js";
import { currentValue, isKeyed, isMap, keysOf, targetKey } from "./target.js";
import { TypeTest } from "./type-test.js";

const ANY: Spec = { kind: "any" };
const LIST: Spec = { kind: "list", inner: ANY };

type SourceMapping = Mapping | null | undefined;

/** Plans one call of `unmarshalInto`. Where there is no schema, the target's shape decides. */
export class FillPlanner {
  /** The defaults of the fields that the plan touches. */
  readonly defaults = new Set<unknown>();
  readonly #source: unknown;
  readonly #trail: Trail;
  readonly #context: Context;
  readonly #pass: Pass;
  readonly #partialPass: Pass;
  readonly #types = new TypeTest();
  // Source and target may both hold a part many times.
  readonly #planned = new PairMap<{ readonly spec: Spec | undefined; readonly plan: Plan }>();

  constructor(source: unknown, trail: Trail) {
    this.#source = source;
    this.#trail = trail;
    this.#context = contextOf(source);
    this.#pass = new Pass(this.#context);
    this.#partialPass = new Pass({ ...this.#context, isPartial: true });
  }

  /** The plan for the target itself, which cannot be replaced. */
  planTarget(target: object, given: Spec | undefined): Update {
    const source = this.#source;
    const { site } = this.#context;
    const spec = given && unwrapped(given, false);
    // These schemas say nothing of the target's shape, so what they give is filled in as if there were no schema.
    const isOpen = spec?.kind === "any" || spec?.kind === "oneOf" || spec?.kind === "standard";
    const skipsSchema = spec?.kind === "any" || (isOpen && isNil(source));
    const plan = this.#plan(source, target, skipsSchema ? undefined : spec, site);
    if (plan.kind !== "replace") return plan;
    if (isOpen) {
      const planOfResult = this.#plan(plan.value, target, undefined, site);
      if (planOfResult.kind !== "replace") return planOfResult;
    }

    const wanted = Array.isArray(target) ? WANTED.sequence : WANTED.mapping;
    if (!spec || isOpen) throw unwanted(wanted, plan.value).toError();
    throw new OrderedError("INCOMPATIBLE_TYPES", `t.${spec.kind} cannot fill the target, which is ${wanted[0]}`);
  }

  #plan(value: unknown, current: unknown, spec: Spec | undefined, site: Site | undefined): Plan {
    if (typeof current !== "object" || current === null) return replacement(this.#read(value, spec ?? ANY, site));
    const known = this.#planned.get(current, value);
    if (known && known.spec === spec) return known.plan;
    const plan = this.#planObject(value, current, spec && unwrapped(spec, isNil(value)), site);
    this.#planned.set(current, value, { spec, plan });
    return plan;
  }

  #planObject(value: unknown, current: object, spec: Spec | undefined, site: Site | undefined): Plan {
    const { path } = this.#trail;
    // A `t.optional` is still here only for a null, which removes the object.
    if (isUnmarshaler(current) && spec?.kind !== "optional") {
      return { kind: "call", current, value, context: { ...this.#context, site }, path };
    }
    if (spec?.kind === "oneOf" && !isNil(value)) return this.#alternative(value, current, spec, site ?? new Site());
    if (spec?.kind === "standard") {
      const isTarget = this.#trail.depth === 0;
      return this.#check(planStandard(spec.standard, value, current, path, isTarget));
    }

    if (Array.isArray(current)) {
      const isList = spec?.kind === "list" || spec?.kind === "slice";
      // With no schema, a scalar is a list of one. Under `t.any`, it replaces the array.
      const isUntypedList = spec ? spec.kind === "any" && Array.isArray(value) : !isAnyMapping(value);
      if (isList || isUntypedList) {
        const items = this.#read(value, isList ? spec : LIST, site) as unknown[];
        return { kind: "append", current, items, empties: isNil(value), path };
      }
    } else if (isKeyed(current) && (isNil(value) || isAnyMapping(value))) {
      if (spec?.kind === "struct") return this.#fill(current, this.#fields(value, current, spec, site));
      if (spec?.kind === "map" || spec?.kind === "record") {
        return this.#fill(current, this.#entries(value, current, spec.inner, site));
      }
      // With no schema, a null empties the object. Under `t.any`, it replaces it.
      const isUntypedMapping = !spec || (spec.kind === "any" && !isNil(value));
      if (isUntypedMapping) return this.#fill(current, this.#entries(value, current, spec, site));
    }
    // The object has another shape than the source, or than the schema asks for.
    return replacement(this.#read(value, spec ?? ANY, site));
  }

  #fill(current: object, members: readonly MemberPlan[]): Plan {
    return { kind: "fill", current, members, path: this.#trail.path };
  }

  #entries(source: SourceMapping, target: object, spec: Spec | undefined, site: Site | undefined): MemberPlan[] {
    if (isNil(source)) return keysOf(target).map((key) => [key, replacement(undefined)]);
    const { keys, values } = this.#check(entriesOf(source));
    this.#trail.enter(source);
    const members = keys.flatMap((text, i): MemberPlan[] => {
      if (values[i] === undefined) return [];
      this.#trail.at(text);
      const key = targetKey(target, text);
      return [[key, this.#plan(values[i], currentValue(target, key), spec, site?.member(text, values[i]))]];
    });
    this.#trail.leave();
    return members;
  }

  /** `fresh` is what the source gives by itself, for a target whose fields may be missing or of the wrong type. */
  #fields(
    source: SourceMapping,
    target: object,
    spec: StructSpec,
    site: Site | undefined,
    fresh?: object,
  ): MemberPlan[] {
    const rest = source && (spec.inline || spec.strict) ? this.#check(restOf(spec, source, this.#pass)) : null;
    return spec.fields.flatMap((field): MemberPlan[] => {
      const key = targetKey(target, field.name);
      const current = currentValue(target, key);
      const isUnusable = fresh && (current === undefined || !this.#types.passes(current, field.spec));
      if (isUnusable) return [[key, replacement(getOwn(fresh, field.name))]];
      if (field !== spec.inline) {
        const plan = this.#field(source, target, field, current, site);
        return plan ? [[key, plan]] : [];
      }
      // The fields of an inline struct may have rules of their own for being absent.
      const fillsStruct = field.spec.kind === "struct" && isKeyed(current);
      if (rest?.isEmpty && !fillsStruct) return [];
      // An inline `t.any` stays a mapping, so a null source empties it and does not replace it.
      const restSpec = field.spec.kind === "any" && isKeyed(current) ? undefined : field.spec;
      return [[key, this.#plan(rest, current, restSpec, site)]];
    });
  }

  /** The plan for a field that has keys, or `undefined` if it stays as it is. A null source is null in every field. */
  #field(
    source: SourceMapping,
    target: object,
    field: FieldSpec,
    current: unknown,
    site: Site | undefined,
  ): Plan | undefined {
    const key = source ? keyFor(field, source) : field.keys[0];
    const given = source ? memberOf(source, key) : null;
    const hasOwnRule = hasRuleForNil(field);
    this.defaults.add(field.fallback);
    // What the source lacks keeps its value. A default, or `required`, applies only if the target lacks it too.
    if (given === undefined && (current !== undefined || !hasOwnRule)) return undefined;
    this.#trail.enter(source ?? target);
    this.#trail.at(key);
    const plan =
      isNil(given) && hasOwnRule
        ? replacement(this.#check(readNilField(field, given, readerOf(field.spec), this.#pass)))
        : this.#plan(given, current, field.spec, site?.member(key, given));
    this.#trail.leave();
    return plan;
  }

  /** An object stays of the alternative that it has, unless the source fits another one better. */
  #alternative(value: unknown, current: object, spec: OneOfSpec, site: Site): Plan {
    const leaves = leavesOf(spec);
    const held = leaves.filter((leaf) => this.#holds(current, leaf, leaves));
    // The target supplies the fields that the source lacks, so they do not count against what it holds.
    const staying = choiceAmong(held, value, site, this.#partialPass);
    const fresh = choiceOf(spec, value, site, this.#pass);
    const stays = staying && (fresh.result instanceof Failure || staying.fit <= fresh.fit);
    if (stays) return this.#planObject(value, current, staying.spec, site);

    const result = this.#check(fresh.result);
    const leaf = leafFor(spec, value, site, this.#pass);
    // The source by itself chooses an alternative that the object has too.
    if (leaf && held.includes(leaf)) return this.#planObject(value, current, leaf, site);
    const becomesStruct = leaf?.kind === "struct" && isKeyed(current) && isAnyMapping(value);
    if (!becomesStruct || belongsToMap(current, leaves)) return replacement(result);

    // It keeps the fields that suit its new struct, and loses those of the other alternatives.
    const lostKeys = foreignFields(current, leaf, leaves).map((name) => targetKey(current, name));
    const removals = lostKeys.map((key): MemberPlan => [key, replacement(undefined)]);
    return this.#fill(current, [...removals, ...this.#fields(value, current, leaf, site, result as object)]);
  }

  /** Whether an object is of the alternative `leaf`, among `leaves`. */
  #holds(current: object, leaf: Spec, leaves: readonly Spec[]): boolean {
    if (!this.#types.passes(current, leaf)) return false;
    if (leaf.kind !== "struct") return true;
    return !belongsToMap(current, leaves) && foreignFields(current, leaf, leaves).length === 0;
  }

  #read(value: unknown, spec: Spec, site: Site | undefined): unknown {
    return this.#check(readerOf(spec)(value, site, this.#pass));
  }

  #check<T>(result: T | Failure): T {
    if (result instanceof Failure) throw result.along(this.#trail.path).toError();
    return result;
  }
}

/** A map can be filled as a struct, but not where a `t.map` is among the alternatives. */
function belongsToMap(target: object, leaves: readonly Spec[]): boolean {
  return isMap(target) && leaves.some(({ kind }) => kind === "map");
}

/** The fields that a target has, and that other alternatives declare but `struct` does not. */
function foreignFields(target: object, struct: StructSpec, leaves: readonly Spec[]): string[] {
  const own = new Set(struct.fields.map(({ name }) => name));
  return leaves
    .flatMap((leaf) => (leaf.kind === "struct" ? leaf.fields.map(({ name }) => name) : []))
    .filter((name) => !own.has(name) && currentValue(target, targetKey(target, name)) !== undefined);
}

/** The schema inside any `t.lazy`, and inside any `t.optional` unless that has a null to deal with. */
function unwrapped(spec: Spec, isNull: boolean): Spec {
  if (spec.kind === "lazy") return unwrapped(spec.resolve(), isNull);
  return spec.kind === "optional" && !isNull ? unwrapped(spec.inner, isNull) : spec;
}
