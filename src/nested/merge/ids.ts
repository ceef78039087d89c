// How a user says which record is which, and what the `id` field says where the user does not.

import { optionalFunction } from "../../base/callbacks.js";
import { propertiesOf } from "../../base/members.js";
import { equal } from "../../map/equal.js";
import { type AnyOrderedMap, idOfIn, type IdOptions } from "../changes/containers.js";
import { isReplacement } from "../match/match.js";
import { ABSENT, containerKindOf, fieldOf, ownIdOf, TreeEntry } from "./tree-entry.js";

/** How a merge knows which entry is which. */
export interface IdentityOptions extends IdOptions {
  /**
   * Gives a container's id, which is unique in the whole state, or `undefined`. `path` ends with its own key or index.
   * With this option an entry is followed by its id, and on no other evidence.
   */
  readonly identify?: { identify(value: unknown, path: readonly unknown[]): unknown }["identify"] | undefined;
}

/** Those two of a user's options, checked. */
export function identityOptionsIn(options: IdentityOptions | undefined): IdentityOptions {
  return { idOf: idOfIn(options), identify: optionalFunction(options?.identify, "identify") };
}

/** Whether both ids are there, and they are not equal. */
export function idsDiffer(a: unknown, b: unknown): boolean {
  return a !== undefined && b !== undefined && !equal(a, b);
}

/** Two records are different ones if they differ in `id`, and in another field that both have. */
export function areDifferentRecords(a: unknown, b: unknown): boolean {
  const id = ownIdOf(a);
  if (id === undefined || !idsDiffer(id, ownIdOf(b)) || getsFirstId(a, b)) return false;
  return someCommonField(a, b, (field, other) => !equal(field, other));
}

/** Whether an array item that only its place pairs with an old one looks like another item, and not like an edit. */
export function isOtherItem(old: unknown, item: unknown): boolean {
  return isReplacement(old, item) && !getsFirstId(old, item);
}

/** Whether two records in one place are the same one, before and after it was saved. An undo meets them in reverse. */
export function getsFirstId(a: unknown, b: unknown): boolean {
  const ids = [ownIdOf(a), ownIdOf(b)];
  return ids.includes(null) && idsDiffer(ids[0], ids[1]) && keepsField(a, b);
}

/** Whether two records have an equal field that is not empty. */
export function keepsField(a: unknown, b: unknown): boolean {
  return someCommonField(a, b, (field, other) => !isEmpty(field) && equal(field, other));
}

function isEmpty(value: unknown): boolean {
  return containerKindOf(value) ? new TreeEntry(value).size === 0 : !value;
}

/** Whether the two values of some field pass a test. The `id` is left out. */
function someCommonField(a: unknown, b: unknown, test: (field: unknown, other: unknown) => boolean): boolean {
  const { content, kind } = new TreeEntry(a);
  if (kind !== "ordered" && kind !== "record") return false;
  for (const key of kind === "ordered" ? (content as AnyOrderedMap).keys() : propertiesOf(content as object)) {
    const other = key === "id" ? ABSENT : fieldOf(b, key);
    if (other !== ABSENT && test(fieldOf(a, key), other)) return true;
  }
  return false;
}
