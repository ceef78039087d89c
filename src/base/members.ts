// What the members of each kind of container are. Walks over nested data ask here, so that they agree at the edges.
// The hottest, such as `equal`, keep loops of their own and follow the same table.
// `nested/values/rebuild.ts` is the reverse: it makes a container from members.
//
// | Kind           | Members                                            | Key of a member |
// | -------------- | -------------------------------------------------- | --------------- |
// | ordered, map   | the values, in order                               | the entry's key |
// | record         | the own enumerable properties, symbols included    | the property    |
// | array          | every index up to the length; a hole is undefined  | the index       |
// | set            | the items                                          | the position    |
// | tagged         | the value under the tag                            | `NO_KEY`        |

import { type AnyMap, type AnyRecord, type AnyTagged, type Kind, kindOf } from "./kinds.js";

/** The key of the value under a tag. It adds no step to a path. */
export const NO_KEY = Symbol();

/** Whether paths, conversions and changes go inside this kind. To them, any other kind is a leaf. */
export function isNested(kind: Kind): boolean {
  return kind === "ordered" || kind === "record" || kind === "array" || kind === "tagged";
}

/** Whether a plain object has a member under this key. */
export function hasProperty(record: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(record, key);
}

/** The keys of a plain object's members. */
export function propertiesOf(record: object): (string | symbol)[] {
  const symbols = Object.getOwnPropertySymbols(record);
  if (symbols.length === 0) return Object.keys(record);
  return [...Object.keys(record), ...symbols.filter((symbol) => hasProperty(record, symbol))];
}

/** Calls `visit` for each member of a value of this kind, in order. A kind that is no container has none. */
export function forEachMember(container: unknown, kind: Kind, visit: (member: unknown, key: unknown) => void): void {
  if (kind === "ordered" || kind === "map") {
    // `forEach` would add three frames to the stack at each level, which is too many for the deepest data allowed.
    for (const entry of container as AnyMap) visit(entry[1], entry[0]);
  } else if (kind === "record") {
    for (const key of propertiesOf(container as object)) visit((container as AnyRecord)[key], key);
  } else if (kind === "array" || kind === "set") {
    let position = 0;
    for (const item of container as Iterable<unknown>) visit(item, position++);
  } else if (kind === "tagged") {
    visit((container as AnyTagged).value, NO_KEY);
  }
}

/** The members of a value of this kind, as `[key, member]` pairs. */
export function membersOf(container: unknown, kind: Kind): [key: unknown, member: unknown][] {
  const members: [unknown, unknown][] = [];
  forEachMember(container, kind, (member, key) => members.push([key, member]));
  return members;
}

/** The roots and every object inside them, at any depth. */
export function partsOf(roots: readonly unknown[]): Set<unknown> {
  const parts = new Set(roots);
  const add = (member: unknown): unknown => typeof member === "object" && parts.add(member);
  for (const part of parts) forEachMember(part, kindOf(part), add);
  return parts;
}
