// Values as text, for messages and for `toString`.

import { type ErrorDetails, OrderedError } from "./errors.js";
import { type AnyMap, type AnyTagged, lenientKindOf } from "./kinds.js";

const TEXT_SHOWN = 60;
const DEPTH_SHOWN = 4;

/** Names a value in a few words: a scalar as itself, and anything else by its kind. */
export function describe(value: unknown): string {
  const kind = lenientKindOf(value);
  if (typeof value === "string")
    return JSON.stringify(value.length > TEXT_SHOWN ? `${value.slice(0, TEXT_SHOWN)}…` : value);
  if (typeof value === "function") return "a function";
  if (kind === "primitive") return String(value);
  if (kind === "ordered") return "an OrderedMap";
  if (kind === "array") return "an array";
  if (kind === "record") return "a plain object";
  if (kind === "tagged") return `a value tagged ${(value as AnyTagged).tag}`;
  return `an instance of ${(value as object).constructor?.name || "a class"}`;
}

/** The error for finding `found` where something else was `wanted`. */
export function mismatch(wanted: string, found: unknown, details?: ErrorDetails): OrderedError {
  return new OrderedError("INCOMPATIBLE_TYPES", `expected ${wanted}, found ${describe(found)}`, details);
}

/** Spells a value out, a few levels deep. */
export function show(value: unknown, depth = 0): string {
  const kind = lenientKindOf(value);
  const inner = (item: unknown): string => show(item, depth + 1);
  const braced = (entries: Iterable<readonly [unknown, unknown]>, separator: string): string => {
    const text = Array.from(entries, ([key, item]) => inner(key) + separator + inner(item)).join(", ");
    return text ? `{ ${text} }` : "{}";
  };

  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (kind === "date") return (value as Date).toJSON();
  if (kind !== "primitive" && depth > DEPTH_SHOWN) return "…";
  if (kind === "ordered") return `OrderedMap(${(value as AnyMap).size}) ${braced(value as AnyMap, " => ")}`;
  if (kind === "array") return `[${(value as unknown[]).map(inner).join(", ")}]`;
  if (kind === "record") return braced(Object.entries(value as object), ": ");
  if (kind === "tagged") return `${(value as AnyTagged).tag} ${inner((value as AnyTagged).value)}`;
  return kind === "primitive" ? describe(value) : String(value);
}

/** Names a value for someone who wrote a file, and who knows mappings and sequences but not our classes. */
export function describeInDocument(value: unknown): string {
  const kind = lenientKindOf(value);
  if (kind === "ordered" || kind === "record" || kind === "map") return "a mapping";
  return kind === "array" ? "a sequence" : describe(value);
}
