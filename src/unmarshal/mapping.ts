// One view of the three things that a source may use as a mapping.

import { type AnyMap, type AnyRecord, kindOf } from "../data/kinds.js";
import { getOwn, invalidKey, ownKeyText } from "../data/records.js";
import { problemOf } from "../errors.js";
import { Failure } from "./failure.js";

/** An ordered map, a native map or a plain object. */
export type Mapping = AnyMap | AnyRecord;

/** A mapping's entries as two lists. */
export interface Entries {
  readonly keys: string[];
  readonly values: unknown[];
}

/** Whether a value is a mapping. */
export function isMapping(value: unknown): value is Mapping {
  const kind = kindOf(value);
  return kind === "record" || kind === "ordered" || kind === "map";
}

/** The value under a key, or `undefined`. */
export function memberOf(mapping: Mapping, key: string): unknown {
  return kindOf(mapping) === "record" ? getOwn(mapping, key) : (mapping as AnyMap).get(key);
}

/** A mapping's entries with their keys as text, or a failure for a key that has none of its own. */
export function entriesOf(mapping: Mapping): Entries | Failure {
  if (kindOf(mapping) === "record") return { keys: Object.keys(mapping), values: Object.values(mapping) };
  const map = mapping as AnyMap;
  const entries: Entries = { keys: [], values: [] };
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
