import { kindOf } from "../data/kinds.js";
import { forEachMember } from "../data/members.js";

/** The roots and every object inside them, at any depth. */
export function partsOf(roots: readonly unknown[]): Set<unknown> {
  const parts = new Set(roots);
  const add = (member: unknown): unknown => typeof member === "object" && parts.add(member);
  for (const part of parts) forEachMember(part, kindOf(part), add);
  return parts;
}
