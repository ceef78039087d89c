// `unmarshalInto` keeps an object in its target only if that object has the type that the schema asks for.

import { kindOf } from "../../../base/kinds.js";
import { PairMap } from "../../../base/memo.js";
import { Failure } from "../failure.js";
import { checkLiteral, checkScalar } from "../read/scalars.js";
import type { Spec } from "../schema.js";
import { leavesOf } from "../write/alternatives.js";
import { currentValue, isKeyed, keysOf } from "./target.js";

/** Tells whether typed values belong to a schema. It forgives missing and extra fields, and remembers its answers. */
export class TypeTest {
  readonly #answers = new PairMap<boolean>();

  /** Whether the value has the schema's type. */
  passes(value: unknown, spec: Spec): boolean {
    if (value === undefined) return true;
    if (kindOf(value) === "primitive") return leavesOf(spec).some((leaf) => this.#passesLeaf(value, leaf));
    return this.#answers.ensure(spec, value, () => {
      // A value that contains itself passes if all the rest of it does.
      this.#answers.set(spec, value, true);
      return leavesOf(spec).some((leaf) => this.#passesLeaf(value, leaf));
    });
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
