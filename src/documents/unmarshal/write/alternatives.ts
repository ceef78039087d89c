// Questions about the alternatives of a schema that can be answered without reading a value.

import { isAnyMapping, keyFor, type Mapping, memberOf } from "../mapping.js";
import { isNil } from "../read/scalars.js";
import { type FieldSpec, keyedFields, perSpec, type Spec } from "../schema.js";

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
      return !isAnyMapping(source);
    case "map":
    case "record":
      return isAnyMapping(source);
    case "struct":
      return isAnyMapping(source) && keyedFields(leaf).every((field) => !refusesLiteral(field, source));
    default:
      return typeof source !== "object";
  }
}

function refusesLiteral(field: FieldSpec, source: Mapping): boolean {
  if (field.spec.kind !== "literal") return false;
  const given = memberOf(source, keyFor(field, source));
  return !isNil(given) && !field.spec.values.includes(given as string);
}
