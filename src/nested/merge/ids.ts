// What the `id` field of a record says about which record it is, where no `idOf` says so.

import type { AnyRecord } from "../../base/kinds.js";
import { hasProperty, propertiesOf } from "../../base/members.js";
import { equal } from "../../map/equal.js";
import type { AnyOrderedMap } from "../changes/containers.js";
import { untagged } from "../values/tags.js";
import { ABSENT } from "./conflicts.js";
import { containerKindOf } from "./tree-entry.js";

/** The member of a map or a plain object under a key, or `ABSENT`. */
export function fieldOf(value: unknown, key: unknown): unknown {
  const content = untagged(value);
  const kind = containerKindOf(content);
  if (kind === "ordered") return (content as AnyOrderedMap).has(key) ? (content as AnyOrderedMap).get(key) : ABSENT;
  const isProperty = kind === "record" && hasProperty(content as object, key as PropertyKey);
  return isProperty ? (content as AnyRecord)[key as PropertyKey] : ABSENT;
}

/** The `id` field of a record, if it has one. A container there, as in the `properties` of a schema, is no id. */
export function ownIdOf(value: unknown): unknown {
  const id = fieldOf(value, "id");
  return id === ABSENT || containerKindOf(id) ? undefined : id;
}

/** Whether both ids are there, and they are not equal. */
export function idsDiffer(a: unknown, b: unknown): boolean {
  return a !== undefined && b !== undefined && !equal(a, b);
}

/** Two records are different ones if they differ in `id`, and in another field that both have. */
export function areDifferentRecords(a: unknown, b: unknown): boolean {
  const id = ownIdOf(a);
  if (id === undefined || !idsDiffer(id, ownIdOf(b))) return false;
  const content = untagged(a);
  const keys = containerKindOf(a) === "ordered" ? (content as AnyOrderedMap).keys() : propertiesOf(content as object);
  for (const key of keys) {
    const other = key === "id" ? ABSENT : fieldOf(b, key);
    if (other !== ABSENT && !equal(fieldOf(a, key), other)) return true;
  }
  return false;
}
