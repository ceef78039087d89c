import { type AnyMap, type AnyRecord, kindOf } from "../../../base/kinds.js";
import { partsOf } from "../../../base/members.js";
import { getOwn, setOwn } from "../../../base/records.js";
import { OrderedMap } from "../../../map/ordered-map.js";
import { Copier, EVERYTHING } from "../copy.js";
import { Failure, unwanted } from "../failure.js";
import { entriesOf, keyFor, keysSpelled, type Mapping, memberOf } from "../mapping.js";
import { type FieldSpec, keyedFields, type Spec, type StructSpec } from "../schema.js";
import { LOOSE, type Pass, type SchemaReader } from "./pass.js";
import { isNil, WANTED } from "./scalars.js";
import { unknownKey } from "./unknown-key.js";

/** What a field gives for an absent or null value. */
export function readNilField(field: FieldSpec, value: null | undefined, read: SchemaReader, pass: Pass): unknown {
  if (field.required) return unwanted(["a value for this required key"], value);
  if (field.fallback === undefined) return read(value, undefined, pass);
  if (typeof field.fallback !== "object") return field.fallback;
  const copy = new Copier(EVERYTHING).copy(field.fallback);
  if (pass.notes) for (const part of partsOf([copy])) pass.notes.records.add(part);
  return copy;
}

/** The entries that no keyed field of a struct takes, or a failure if the struct is strict and nothing takes one. */
export function restOf(spec: StructSpec, source: Mapping, pass: Pass): OrderedMap<string, unknown> | Failure {
  const entries = entriesOf(source);
  if (entries instanceof Failure) return entries;
  pass.count(entries.keys.length);
  const takenBy = (fields: readonly FieldSpec[]): Set<string> => new Set(fields.map((field) => keyFor(field, source)));
  const taken = takenBy(spec.fields);
  const isLeft = (_: unknown, i: number): boolean => !taken.has(entries.keys[i]) && entries.values[i] !== undefined;
  const keys = entries.keys.filter(isLeft);

  if (spec.strict && keys.length > 0 && !takesEveryKey(spec)) {
    // The fields of an inline struct take some of the rest.
    const known = takenBy(keyedFields(spec));
    const unknown = keys.find((key) => !known.has(key));
    if (unknown !== undefined) return unknownKey(unknown, keyedFields(spec));
  }
  return pass.maker.make(keys, entries.values.filter(isLeft), 0, keys.length);
}

/** Whether a struct has an inline field that leaves no key ignored. */
export function takesEveryKey({ inline }: StructSpec): boolean {
  return inline !== undefined && (inline.spec.kind !== "struct" || takesEveryKey(inline.spec));
}

/** The reader of a struct. */
export function structReader(spec: StructSpec, readerOf: (spec: Spec) => SchemaReader): SchemaReader {
  // What each read would otherwise have to work out again.
  const fields = spec.fields.map((field) => ({
    field,
    name: field.name,
    onlyKey: field.keys.length === 1 ? field.keys[0] : undefined,
    // No number or boolean is spelled like one of its keys.
    hasTextKeys: field.keys.every((key) => keysSpelled(key).length === 0),
    read: readerOf(field.spec),
    // Assigning to such a name, as to `__proto__`, may not make a property.
    isInherited: field.name in Object.prototype,
  }));

  return (value, site, pass) => {
    const source = (value ?? OrderedMap.empty()) as Mapping;
    const kind = kindOf(source);
    if (kind !== "record" && kind !== "ordered" && kind !== "map") return unwanted(WANTED.mapping, value);

    // A mistyped key is the likely reason for a missing one, so it is reported first.
    const rest = spec.inline || spec.strict ? restOf(spec, source, pass) : undefined;
    if (rest instanceof Failure) return rest;

    pass.count(fields.length);
    const result: AnyRecord = {};
    for (const { field, name, onlyKey, hasTextKeys, read, isInherited } of fields) {
      let member: unknown;
      if (field === spec.inline) {
        member = read(rest, site, pass);
        if (member instanceof Failure) return member;
      } else {
        const key = onlyKey ?? keyFor(field, source);
        let given: unknown;
        if (kind === "record") given = getOwn(source, key);
        else given = hasTextKeys ? (source as AnyMap).get(key) : memberOf(source, key);
        if (given === undefined && pass.isPartial) continue;
        member = isNil(given) ? readNilField(field, given, read, pass) : read(given, site?.member(key, given), pass);
        if (member instanceof Failure) return member.under(key);
      }
      if (member === undefined) continue;
      if (isInherited) setOwn(result, name, member);
      else result[name] = member;
    }

    // An ignored key makes the fit loose. Finding one takes time, so it is done only where it can change a choice.
    const mayIgnoreKeys = rest === undefined;
    if (mayIgnoreKeys && pass.isChoosing && !(pass.fit & LOOSE)) {
      const ignored = restOf(spec, source, pass);
      if (ignored instanceof Failure || !ignored.isEmpty) pass.fit |= LOOSE;
    }
    pass.structs?.set(result, { node: value, site, spec });
    return result;
  };
}
