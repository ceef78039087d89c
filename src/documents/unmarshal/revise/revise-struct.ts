// Revises a mapping under `t.struct`. Keys keep their order and their aliases, ignored keys stay, and new keys go last.
//
// A field's *own key* is the first of its keys. It is read before any alias, so writing it hides them all.

import { type AnyRecord, kindOf } from "../../../base/kinds.js";
import { getOwn } from "../../../base/records.js";
import { isOrderedMap, OrderedMap } from "../../../map/ordered-map.js";
import { stayingItems } from "../../../nested/match/match.js";
import { Failure, unwanted } from "../failure.js";
import { keyFor } from "../mapping.js";
import { readerOf } from "../read/read.js";
import { readNilField, takesEveryKey } from "../read/read-struct.js";
import { isNil, WANTED } from "../read/scalars.js";
import { type FieldSpec, hasRuleForNil, keyedFields, type Spec, type StructSpec } from "../schema.js";
import { countsAsEmpty, fieldOf, inlineClash, undeclaredKey } from "../write/fields.js";
import { entriesIn, type NodeMapping } from "./revise-mapping.js";
import { NEW_PLACE, type NodePlace, placeIn, type Revision } from "./revision.js";

/** A `"sparse"` struct gains no field that has its default, and a `"full"` one has every field. */
type Fullness = "sparse" | "full";

/** The node for a struct, or a `Failure`. */
export function reviseStruct(
  revision: Revision,
  value: object,
  spec: StructSpec,
  place: NodePlace,
  fullness: Fullness = "sparse",
): unknown {
  const undeclared = kindOf(value) === "record" ? undeclaredKey(value as AnyRecord, spec) : undefined;
  if (undeclared) return undeclared;
  const node = entriesIn(place.node);
  const oldOf = ({ name }: FieldSpec): unknown => (place.old ? getOwn(place.old as object, name) : undefined);
  const keyed = spec.fields.filter((field) => field !== spec.inline);
  const keysInUse = new Map(keyed.map((field) => [field, keyFor(field, node)]));
  const ownKeys = new Set(keyed.map((field) => field.keys[0]));
  // What each field must find in the result. `undefined` means nothing.
  const wanted = new Map<FieldSpec, unknown>();
  let result = node;

  for (const field of spec.fields) {
    const given = fieldOf(value, field);
    if (field === spec.inline) {
      const rest = node.deleteAll(keysInUse.values());
      const revised = revision.revise(given, field.spec, { node: rest, site: place.site, old: oldOf(field) });
      if (revised instanceof Failure) return revised.under(field.name);
      if (!isOrderedMap(revised)) return unwanted(WANTED.mapping, given).under(field.name);
      const taken = [...ownKeys].find((key) => revised.has(key));
      if (taken !== undefined) return inlineClash(taken).under(field.name);
      // If the inline field now needs an alias that a field is using, that field moves to its own key, and we start again.
      for (const [other, alias] of keysInUse) {
        if (!revised.has(alias)) continue;
        const moved = node.replace(alias, other.keys[0], node.get(alias));
        return reviseStruct(revision, value, spec, { ...place, node: moved }, fullness);
      }
      result = withRest(result, rest, revised as NodeMapping);
      continue;
    }
    const key = keysInUse.get(field)!;
    const member = reviseField(revision, given, field, placeIn(place, key, node.get(key), oldOf(field)), fullness);
    if (member instanceof Failure) return member.under(field.name);
    wanted.set(field, member);
    const belongsToAnotherField = key !== field.keys[0] && ownKeys.has(key);
    if (belongsToAnotherField) continue;
    // A removed key keeps its place until the end, because it may be needed to hide an alias.
    if (member !== undefined || result.has(key)) result = result.set(key, member);
  }
  return withAliasesHidden(result, wanted).filter((member) => member !== undefined);
}

/** Writes the own key of each field that would not find what it should. That key may be another's alias, so it repeats. */
function withAliasesHidden(entries: NodeMapping, wanted: ReadonlyMap<FieldSpec, unknown>): NodeMapping {
  let result = entries;
  for (const [field, member] of wanted) {
    const found = result.get(keyFor(field, result));
    // A null will do for a field that should be absent, but not the reverse.
    const isRight = member === undefined ? isNil(found) : Object.is(found, member);
    if (!isRight) result = result.set(field.keys[0], member ?? null);
  }
  return result === entries ? result : withAliasesHidden(result, wanted);
}

/** The node for a field, `undefined` to leave it out, or a `Failure`. */
function reviseField(
  revision: Revision,
  given: unknown,
  field: FieldSpec,
  place: NodePlace,
  fullness: Fullness,
): unknown {
  const { writer, comparer, pass } = revision;
  const isImplied = writer.isImplied(given, field);
  if (given === undefined && !isImplied && hasRuleForNil(field)) {
    return unwanted(["a value, since this field is required or has a default"], given);
  }
  const mayBeLeftOut = isImplied && fullness === "sparse";
  // The document lacks the field, and need not gain it.
  if (mayBeLeftOut && place.node === undefined) return undefined;
  // A bare `key:` stays as long as it gives the value.
  if (place.node === null && comparer.isSame(given, readNilField(field, null, readerOf(field.spec), pass))) return null;
  // The value has lost the field.
  if (mayBeLeftOut && given === undefined) return undefined;

  const member = revision.revise(given, field.spec, isNil(place.node) ? NEW_PLACE : place);
  const hasBecomeEmpty = member !== place.node && countsAsEmpty(member);
  return mayBeLeftOut && field.omitEmpty && hasBecomeEmpty ? undefined : member;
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
    if (!rest.has(key)) {
      // The entry of another field.
      result.push([key, member]);
    } else if (stays[index]) {
      // The entry keeps its place, and the arrivals before it come in here.
      while (next <= index) result.push(arrivals[next++]);
    } else if (stays[next] === false) {
      // The entry went or moved, and the next arrival has no place of its own.
      result.push(arrivals[next++]);
    }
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
  const newKeys = keysRead(to);
  // The old alternative ignored no key, so only those are kept that the new one reads.
  if (from?.kind !== "struct" || takesEveryKey(from)) {
    return entries.filter((_, key) => newKeys.has(key) || takesEveryKey(to));
  }
  const oldKeys = keysRead(from);
  const areVariants = [...oldKeys].some((key) => newKeys.has(key) && entries.has(key));
  return areVariants ? entries.filter((_, key) => newKeys.has(key) || !oldKeys.has(key)) : undefined;
}
