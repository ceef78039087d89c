// Reads users' data as a document: what the encoders accept, and how keys become text.
//
// The encoders spend most of their time here, so this walk keeps loops of its own. Its members are those of
// `base/members.ts`, except that, as in `JSON.stringify`, a property with a symbol key is not part of a document.

import { describe } from "../../base/describe.js";
import { type AnyMap, type AnyRecord, type AnyTagged, hasMethod, type Kind, lenientKindOf } from "../../base/kinds.js";
import { invalidKey, keyText, ownKeyText } from "../../base/records.js";
import { type Trail, walk } from "../../base/trail.js";
import { MapMaker } from "../../map/map-maker.js";
import { Tagged, type Value } from "./value.js";

/** A value with nothing inside it. */
export type Scalar = null | boolean | number | bigint | string;

/** Builds a result from the leaves of a document up. */
export interface Folder<T> {
  /** Whether one result may stand in several places, so that a container met twice is folded once. */
  readonly sharesResults?: boolean;
  /** Swaps an instance of a class that the folder knows for data. */
  open?(instance: unknown): unknown;
  scalar(value: Scalar, trail: Trail): T;
  sequence(items: T[], trail: Trail): T;
  mapping(keys: string[], values: T[], trail: Trail): T;
  tagged(tag: string, content: () => T, trail: Trail): T;
}

/**
 * Folds ordered maps, native maps, plain objects, arrays, `Tagged` values and what `toJSON` methods give. As in
 * `JSON.stringify`, an `undefined` is left out of a mapping and is null in a sequence.
 */
export function fold<T>(root: unknown, folder: Folder<T>, maxDepth?: number): T {
  return walk((trail) => {
    const shared = folder.sharesResults ? new Map<unknown, T>() : undefined;

    function visit(value: unknown, key: unknown): T | undefined {
      const kind = lenientKindOf(value);
      if (kind === "primitive") return visitPrimitive(value);
      if (kind === "ordered" || kind === "tagged" || !hasMethod(value, "toJSON"))
        return visitObject(value, kind, value);
      const opened = folder.open?.(value);
      const data = opened === undefined ? value.toJSON(keyText(key) ?? "") : opened;
      return lenientKindOf(data) === "primitive" ? visitPrimitive(data) : visitObject(data, lenientKindOf(data), value);
    }

    function visitPrimitive(value: unknown): T | undefined {
      if (typeof value === "function" || typeof value === "symbol") throw unsupported(value);
      return value === undefined ? undefined : folder.scalar(value as Scalar, trail);
    }

    function visitObject(value: unknown, kind: Kind, identity: unknown): T {
      if (kind === "date" || kind === "set" || kind === "instance") throw unsupported(value);
      if (kind === "tagged")
        return folder.tagged((value as AnyTagged).tag, () => visitContent(value as AnyTagged), trail);
      if (shared?.has(value)) return shared.get(value)!;
      trail.enter(identity);
      const members: T[] = [];
      let keys: string[] | undefined;
      if (kind === "array") visitItems(value as unknown[], members);
      else if (kind === "record") visitProperties(value as AnyRecord, (keys = []), members);
      else visitEntries(value as AnyMap, (keys = []), members);
      trail.leave();
      const result = keys ? folder.mapping(keys, members, trail) : folder.sequence(members, trail);
      if (value === identity) shared?.set(value, result);
      return result;
    }

    const visitContent = ({ value }: AnyTagged): T => visit(value, "") ?? folder.scalar(null, trail);

    function visitItems(array: unknown[], members: T[]): void {
      for (let i = 0; i < array.length; i++) {
        trail.at(i);
        members.push(visit(array[i], i) ?? folder.scalar(null, trail));
      }
    }

    function visitMember(key: unknown, text: string, value: unknown, keys: string[], members: T[]): void {
      trail.at(key);
      const member = visit(value, text);
      if (member === undefined) return;
      keys.push(text);
      members.push(member);
    }

    function visitProperties(record: AnyRecord, keys: string[], members: T[]): void {
      for (const key of Object.keys(record)) visitMember(key, key, record[key], keys, members);
    }

    function visitEntries(map: AnyMap, keys: string[], members: T[]): void {
      map.forEach((value, key) => {
        const text = ownKeyText(key, map);
        if (text === undefined) {
          trail.at(key);
          throw invalidKey(key, trail);
        }
        visitMember(key, text, value, keys, members);
      });
    }

    function unsupported(value: unknown): Error {
      return trail.error("UNSUPPORTED_SOURCE", `expected a scalar, a sequence or a mapping, found ${describe(value)}`);
    }

    const result = visit(root, "");
    if (result === undefined) throw unsupported(undefined);
    return result;
  }, maxDepth);
}

/** The `Value` that the encoders would write for some data. */
export function toValue(data: unknown): Value {
  const maker = new MapMaker();
  return fold<Value>(data, {
    sharesResults: true,
    scalar: (value) => value,
    sequence: (items) => Object.freeze(items),
    mapping: (keys, values) => maker.make(keys, values, 0, keys.length),
    tagged: (tag, content) => new Tagged(tag, content()),
  });
}
