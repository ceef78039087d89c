// How to make each kind of container again, with other members. `base/members.ts` says what the members are.
//
// A rebuilt container is like its original: a plain object with no prototype still has none, an array keeps its class,
// and an array or plain object is frozen if the original is.

import type { AnyRecord, AnyTagged, Kind } from "../../base/kinds.js";
import { membersOf, propertiesOf } from "../../base/members.js";
import { setOwn } from "../../base/records.js";
import { OrderedMap } from "../../map/ordered-map.js";
import { Tagged } from "./value.js";

type RebuiltMember = readonly [key: unknown, member: unknown];
type Transform = (member: unknown, key: unknown) => unknown;

/** Finishes a new array or plain object, so that it is like `original`. */
export function madeLike<T extends object>(original: object, made: T): T {
  if (Object.getPrototypeOf(original) === null) Object.setPrototypeOf(made, null);
  return Object.isFrozen(original) ? Object.freeze(made) : made;
}

/** A new container like `original`, with these members. */
export function rebuilt(original: unknown, kind: Kind, members: readonly RebuiltMember[]): unknown {
  switch (kind) {
    case "ordered":
      return OrderedMap.from(members);
    case "map":
      return new Map(members);
    case "record": {
      const record = {};
      for (const [key, member] of members) setOwn(record, key as PropertyKey, member);
      return madeLike(original as object, record);
    }
    case "tagged":
      return new Tagged((original as AnyTagged).tag, members[0][1]);
    case "set":
      return new Set(members.map(([, item]) => item));
    default: {
      const items = (original as unknown[]).slice(0, 0);
      for (const [, item] of members) items.push(item);
      return madeLike(original as object, items);
    }
  }
}

/** The container with each member transformed, or the container itself if none changes. */
export function mapMembers(container: unknown, kind: Kind, transform: Transform): unknown {
  if (kind === "ordered") return (container as OrderedMap<unknown, unknown>).mapValues(transform);
  if (kind === "array" || kind === "record") return mapFields(container as AnyRecord, kind, transform);
  const members = membersOf(container, kind);
  const results = members.map(([key, member]) => [key, transform(member, key)] as const);
  const isSame = results.every(([, result], i) => Object.is(result, members[i][1]));
  return isSame ? container : rebuilt(container, kind, results);
}

/** Most arrays and plain objects stay as they are, so their members are listed only once one of them has changed. */
function mapFields(container: AnyRecord, kind: Kind, transform: Transform): unknown {
  const properties = kind === "record" ? propertiesOf(container) : undefined;
  const length = (properties ?? container).length as number;
  let members: [key: unknown, member: unknown][] | undefined;
  for (let i = 0; i < length; i++) {
    const key = properties ? properties[i] : i;
    const member = container[key];
    const result = transform(member, key);
    if (Object.is(result, member)) continue;
    members ??= membersOf(container, kind);
    members[i][1] = result;
  }
  return members ? rebuilt(container, kind, members) : container;
}
