import { describe } from "../data/describe.js";
import { kindOf } from "../data/kinds.js";

/** Names a value for someone who wrote a file, and who knows mappings and sequences but not our classes. */
export function describeInDocument(value: unknown): string {
  const kind = kindOf(value);
  if (kind === "ordered" || kind === "record" || kind === "map") return "a mapping";
  return kind === "array" ? "a sequence" : describe(value);
}
