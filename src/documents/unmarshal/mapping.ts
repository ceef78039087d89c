// One view of the three things that a source may use as a mapping.

import { problemOf } from "../../base/errors.js";
import { type AnyMap, type AnyRecord, kindOf } from "../../base/kinds.js";
import { getOwn, invalidKey, ownKeyText } from "../../base/records.js";
import { Failure } from "./failure.js";
import type { FieldSpec } from "./schema.js";

const INTEGER = /^(0|-?[1-9]\d*)$/;

/** An ordered map, a native map or a plain object. */
export type Mapping = AnyMap | AnyRecord;

/** A mapping's entries as two lists. */
export interface KeysAndValues {
  readonly keys: string[];
  readonly values: unknown[];
}

/** Whether a value is a mapping of any of the three kinds. */
export function isAnyMapping(value: unknown): value is Mapping {
  const kind = kindOf(value);
  return kind === "record" || kind === "ordered" || kind === "map";
}

/** The keys other than strings that are written as this text. */
export function keysSpelled(text: string): unknown[] {
  if (text === "true" || text === "false") return [text === "true"];
  const keys: unknown[] = String(Number(text)) === text ? [Number(text)] : [];
  return INTEGER.test(text) ? [...keys, BigInt(text)] : keys;
}

/** The key of a map that is written as this text, or else the text. */
export function keyIn(map: AnyMap, text: string): unknown {
  return map.has(text) ? text : (keysSpelled(text).find((key) => map.has(key)) ?? text);
}

/** The value under the key that is written as this text, or `undefined`. */
export function memberOf(mapping: Mapping, text: string): unknown {
  if (kindOf(mapping) === "record") return getOwn(mapping, text);
  const map = mapping as AnyMap;
  const member = map.get(text);
  if (member !== undefined || typeof text !== "string") return member;
  // The key may be a number or a boolean.
  return map.get(keyIn(map, text));
}

/** The key that a field is read from: the first of its keys that the source has, or else its own. */
export function keyFor({ keys }: FieldSpec, source: Mapping): string {
  return keys.find((key) => memberOf(source, key) !== undefined) ?? keys[0];
}

/** A mapping's entries with their keys as text, or a failure for a key that has none of its own. */
export function entriesOf(mapping: Mapping): KeysAndValues | Failure {
  if (kindOf(mapping) === "record") return { keys: Object.keys(mapping), values: Object.values(mapping) };
  const map = mapping as AnyMap;
  const entries: KeysAndValues = { keys: [], values: [] };
  for (const [key, value] of map) {
    const text = ownKeyText(key, map);
    if (text === undefined) {
      return new Failure({ code: "INVALID_KEY", problem: () => problemOf(invalidKey(key)) }).under(key);
    }
    entries.keys.push(text);
    entries.values.push(value);
  }
  return entries;
}

/** The keys of a mapping as text. It is empty for any other value, and if a key has no text. */
export function textKeysOf(mapping: unknown): string[] {
  const entries = isAnyMapping(mapping) ? entriesOf(mapping) : undefined;
  return !entries || entries instanceof Failure ? [] : entries.keys;
}
