// Revises a mapping under `t.struct`. Keys keep their order and their aliases, ignored keys stay, and new keys go last.

import { type AnyRecord, kindOf } from "../../../base/kinds.js";
import { getOwn } from "../../../base/records.js";
import { isOrderedMap, OrderedMap } from "../../../map/ordered-map.js";
import { stayingItems } from "../../../nested/match/match.js";
import { Failure, unwanted } from "../failure.js";
import { keyFor } from "../mapping.js";
import { readerOf } from "../read/read.js";
import { readNilField, takesEveryKey } from "../read/read-struct.js";
import { isNil, WANTED } from "../read/scalars.js";
import { type FieldSpec, keyedFields, type Spec, type StructSpec } from "../schema.js";
import { fieldOf, isEmpty, repeatedKey, undeclaredKey } from "../write/write.js";
import { entriesIn, type NodeMapping } from "./revise-mapping.js";
import { NEW_PLACE, type NodePlace, placeIn, type Revision } from "./revision.js";

/** The node for a struct, or a `Failure`. With `isFull`, even a field that has its default is written. */
export function reviseStruct(
  revision: Revision,
  value: object,
  spec: StructSpec,
  place: NodePlace,
  isFull = false,
): unknown {
  const undeclared = kindOf(value) === "record" ? undeclaredKey(value as AnyRecord, spec) : undefined;
  if (undeclared) return undeclared;
  const node = entriesIn(place.node);
  const oldOf = ({ name }: FieldSpec): unknown => (place.old ? getOwn(place.old as object, name) : undefined);
  const keys = new Map(
    spec.fields.filter((field) => field !== spec.inline).map((field) => [field, keyFor(field, node)]),
  );
  const ownKeys = new Set([...keys.keys()].map((field) => field.keys[0]));
  // What each field must find in the result. `undefined` means nothing.
  const wanted = new Map<FieldSpec, unknown>();
  let result = node;

  for (const field of spec.fields) {
    const given = fieldOf(value, field);
    const key = keys.get(field);
    if (key === undefined) {
      const rest = node.deleteAll(keys.values());
      const revised = revision.revise(given, field.spec, { node: rest, site: place.site, old: oldOf(field) });
      if (revised instanceof Failure) return revised.under(field.name);
      if (!isOrderedMap(revised)) return unwanted(WANTED.mapping, given).under(field.name);
      const taken = [...ownKeys].find((name) => revised.has(name));
      if (taken !== undefined) return repeatedKey(taken).under(field.name);
      // If the inline field now needs an alias that a field is using, that field moves to its own key.
      for (const [other, alias] of keys) {
        if (!revised.has(alias)) continue;
        const moved = node.replace(alias, other.keys[0], node.get(alias));
        return reviseStruct(revision, value, spec, { ...place, node: moved }, isFull);
      }
      result = withRest(result, rest, revised as NodeMapping);
      continue;
    }
    const member = reviseField(revision, given, field, placeIn(place, key, node.get(key), oldOf(field)), isFull);
    if (member instanceof Failure) return member.under(field.name);
    wanted.set(field, member);
    // An alias that is another field's own key belongs to that field.
    if (key !== field.keys[0] && ownKeys.has(key)) continue;
    // A removed key keeps its place until the end, because it may be needed to hide an alias.
    if (member !== undefined || result.has(key)) result = result.set(key, member);
  }

  // A field may now find something else under one of its aliases. Its own key comes before them all.
  for (let before; before !== result;) {
    before = result;
    for (const [field, member] of wanted) {
      const found = result.get(keyFor(field, result));
      if (!Object.is(found ?? null, member ?? null) || (found === undefined && member !== undefined))
        result = result.set(field.keys[0], member ?? null);
    }
  }
  return result.filter((member) => member !== undefined);
}

/** The node for a field, `undefined` to leave it out, or a `Failure`. */
function reviseField(revision: Revision, given: unknown, field: FieldSpec, place: NodePlace, isFull: boolean): unknown {
  const isImplied = revision.writer.isImplied(given, field);
  if (given === undefined && !isImplied && (field.required || field.fallback !== undefined))
    return unwanted(["a value, since this field is required or has a default"], given);
  if (isImplied && place.node === undefined && !isFull) return undefined;
  if (place.node === null) {
    const { comparer, pass } = revision;
    if (comparer.isSame(given, readNilField(field, null, readerOf(field.spec), pass))) return null;
  }
  if (isImplied && given === undefined && !isFull) return undefined;

  const member = revision.revise(given, field.spec, isNil(place.node) ? NEW_PLACE : place);
  return isImplied && field.omitEmpty && member !== place.node && isEmpty(member) && !isFull ? undefined : member;
}

/** A struct's entries with those of its inline field replaced. A new key takes the place of one that went, if it can. */
function withRest(entries: NodeMapping, rest: NodeMapping, revised: NodeMapping): NodeMapping {
  if (revised === rest) return entries;
  const arrivals = [...revised];
  const stays = stayingItems(arrivals.map(([key]) => rest.indexOf(key)));
  const result: [string, unknown][] = [];
  let next = 0;
  for (const [key, member] of entries) {
    const index = revised.indexOf(key);
    if (!rest.has(key)) result.push([key, member]);
    else if (stays[index]) while (next <= index) result.push(arrivals[next++]);
    else if (stays[next] === false) result.push(arrivals[next++]);
  }
  return OrderedMap.from([...result, ...arrivals.slice(next)]);
}

/**
 * The part of a node that one alternative read which is still of use to another. Two structs that have a key of the
 * node in common are variants of one thing, which keeps its ignored keys. Any other struct starts with no entries.
 */
export function nodeForVariant(node: unknown, from: Spec | undefined, to: Spec): unknown {
  if (to.kind !== "struct" || !isOrderedMap(node)) return node ?? undefined;
  const entries = node as NodeMapping;
  const keysRead = (spec: StructSpec): Set<string> => new Set(keyedFields(spec).map((field) => keyFor(field, entries)));
  const kept = keysRead(to);
  if (from?.kind !== "struct" || takesEveryKey(from))
    return entries.filter((_, key) => kept.has(key) || takesEveryKey(to));
  const old = keysRead(from);
  if (![...old].some((key) => kept.has(key) && entries.has(key))) return undefined;
  return entries.filter((_, key) => kept.has(key) || !old.has(key));
}
