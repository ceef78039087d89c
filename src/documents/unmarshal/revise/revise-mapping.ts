// Revises a mapping under `t.map` or `t.record`.

import { kindOf } from "../../../base/kinds.js";
import { isOrderedMap, OrderedMap } from "../../../map/ordered-map.js";
import { Failure } from "../failure.js";
import { entriesOf, isAnyMapping, type Mapping, memberOf } from "../mapping.js";
import type { Spec } from "../schema.js";
import { type NodePlace, placeIn, type Revision } from "./revision.js";

/** A mapping of a decoded document. */
export type NodeMapping = OrderedMap<string, unknown>;

/** The entries of a node. It has none unless it is a mapping. */
export const entriesIn = (node: unknown): NodeMapping =>
  isOrderedMap(node) ? (node as NodeMapping) : OrderedMap.empty();

/** The node for a mapping whose members have the schema `spec`, or a `Failure`. */
export function reviseMapping(revision: Revision, value: Mapping, spec: Spec, place: NodePlace): unknown {
  const entries = entriesOf(value);
  if (entries instanceof Failure) return entries;
  const given = new Map(entries.keys.map((key, i) => [key, entries.values[i]]));
  const node = entriesIn(place.node);
  const placeOf = (key: string): NodePlace =>
    placeIn(place, key, node.get(key), isAnyMapping(place.old) ? memberOf(place.old, key) : undefined);

  // A new key may be another name for one that is gone.
  const goneKeys = [...node.keys()].filter((key) => !given.has(key));
  const goneKeyAt = new Map(goneKeys.map((key) => [placeOf(key), key]));
  const added = entries.keys.filter((key) => !node.has(key));
  const addedValues = added.map((key) => given.get(key));
  const found = revision.placesOf(addedValues, spec, [...goneKeyAt.keys()], true);
  const addedPlaces = new Map(added.map((key, i) => [key, found[i]]));

  const members = new Map<string, unknown>();
  for (const [key, member] of given) {
    const revised = revision.revise(member, spec, addedPlaces.get(key) ?? placeOf(key));
    if (revised instanceof Failure) return revised.under(key);
    members.set(key, revised);
  }
  if (kindOf(value) !== "record") return OrderedMap.from(members);

  // A plain object cannot keep the order of its keys, so the document's order stands.
  const newNames = new Map(added.map((key, i) => [goneKeyAt.get(found[i]), key]));
  const renamedKeys = [...node.keys()].map((key) => newNames.get(key) ?? key);
  const order = [...new Set([...renamedKeys, ...added])].filter((key) => members.has(key));
  return OrderedMap.from(order.map((key) => [key, members.get(key)]));
}
