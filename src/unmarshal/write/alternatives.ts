// Questions about the alternatives of a schema that can be answered without reading a value.

import { kindOf } from "../../data/kinds.js";
import { Failure } from "../failure.js";
import { isMapping, keyFor, memberOf } from "../mapping.js";
import { checkLiteral, checkScalar, isNil } from "../read/scalars.js";
import { keyedFields, perSpec, type Spec } from "../schema.js";
import { currentValue, isKeyed, keysOf } from "../into/target.js";

/** The schemas that a schema comes down to, through `t.lazy`, `t.optional` and `t.oneOf`, in order. */
export const leavesOf: (spec: Spec) => readonly Spec[] = perSpec((root) => {
  const seen = new Set<Spec>();
  function visit(spec: Spec): Spec[] {
    if (seen.has(spec)) return [];
    seen.add(spec);
    if (spec.kind === "lazy") return visit(spec.resolve());
    if (spec.kind === "optional") return visit(spec.inner);
    return spec.kind === "oneOf" ? spec.alternatives.flatMap(visit) : [spec];
  }
  return visit(root);
});

/** False if the shape of a source, or a literal field, shows at a glance that a leaf schema refuses it. */
export function mayRead(leaf: Spec, source: unknown): boolean {
  if (isNil(source)) return true;
  switch (leaf.kind) {
    case "any":
    case "instance":
    case "standard":
      return true;
    case "list":
    case "slice":
      return !isMapping(source);
    case "map":
    case "record":
      return isMapping(source);
    case "struct":
      return (
        isMapping(source) &&
        keyedFields(leaf).every((field) => {
          const given = memberOf(source, keyFor(field, source));
          return field.spec.kind !== "literal" || isNil(given) || field.spec.values.includes(given as string);
        })
      );
    default:
      return typeof source !== "object";
  }
}

/** Tells whether typed values belong to a schema. It forgives missing and extra fields, and remembers its answers. */
export class TypeTest {
  readonly #answers = new Map<Spec, Map<unknown, boolean>>();

  /** Whether the value has the schema's type. */
  passes(value: unknown, spec: Spec): boolean {
    if (value === undefined) return true;
    if (kindOf(value) === "primitive") return leavesOf(spec).some((leaf) => this.#passesLeaf(value, leaf));
    let answers = this.#answers.get(spec);
    if (!answers) this.#answers.set(spec, (answers = new Map()));
    if (!answers.has(value)) {
      // A value that contains itself passes if all the rest of it does.
      answers.set(value, true);
      answers.set(
        value,
        leavesOf(spec).some((leaf) => this.#passesLeaf(value, leaf)),
      );
    }
    return answers.get(value)!;
  }

  #passesLeaf(value: unknown, leaf: Spec): boolean {
    switch (leaf.kind) {
      case "string":
      case "number":
      case "int":
      case "bigint":
      case "boolean":
        return !(checkScalar(leaf.kind, value) instanceof Failure);
      case "literal":
        return !(checkLiteral(leaf.values, value) instanceof Failure);
      case "slice":
        return Array.isArray(value);
      case "list":
        return Array.isArray(value) && value.every((item) => this.passes(item, leaf.inner));
      case "map":
      case "record":
        return isKeyed(value) && keysOf(value).every((key) => this.passes(currentValue(value, key), leaf.inner));
      case "struct":
        return isKeyed(value) && leaf.fields.every(({ name, spec }) => this.passes(currentValue(value, name), spec));
      case "instance":
        return value instanceof leaf.type;
      default:
        return true;
    }
  }
}
