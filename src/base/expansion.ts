// Data may use one object in many places, and a text or a typed result has a copy for each. Thirty arrays that each
// hold the next one twice are a billion values, so the copies are counted, in linear time, before they are made.

import { OrderedError } from "./errors.js";
import { type Kind, kindOf } from "./kinds.js";
import { forEachMember } from "./members.js";
import { walk } from "./trail.js";

// Measuring data costs about as much as reading it, so only a walk that has read this many members does it.
const UNCHECKED_MEMBERS = 1e6;
// The same as the YAML decoders' default for maxExpandedNodes.
const MAX_EXPANDED_MEMBERS = 1e7;
// A long list may repeat one record, however large that makes it.
const MAX_GROWTH = 100;

/** Stops a walk that reads a shared part at each of its uses, if that would make the data far larger than it is. */
export class ExpansionGuard {
  readonly #root: unknown;
  readonly #advice: string;
  #membersRead = 0;

  /** `advice` ends the error's message. */
  constructor(root: unknown, advice = "") {
    this.#root = root;
    this.#advice = advice;
  }

  /** Notes that the walk reads this many more members. */
  count(members: number): void {
    const wasChecked = this.#membersRead > UNCHECKED_MEMBERS;
    this.#membersRead += members;
    if (!wasChecked && this.#membersRead > UNCHECKED_MEMBERS) this.#check();
  }

  #check(): void {
    const { stored, expanded } = walk(() => countMembers(this.#root));
    if (expanded <= Math.max(MAX_EXPANDED_MEMBERS, MAX_GROWTH * stored)) return;
    const problem = `the source repeats its shared parts so often that it expands to more than ${MAX_EXPANDED_MEMBERS} values`;
    throw new OrderedError("LIMIT_EXCEEDED", problem + this.#advice);
  }
}

/** How many members some data has at all depths: as it is stored, and with its shared parts written out at every use. */
export function countMembers(
  data: unknown,
  isLeaf?: (value: unknown, kind: Kind, depth: number) => boolean,
): { stored: number; expanded: number } {
  const sizes = new Map<unknown, number>();
  let stored = 0;

  function expandedSize(value: unknown, depth: number): number {
    const kind = kindOf(value);
    if (kind === "primitive" || isLeaf?.(value, kind, depth)) return 0;
    const known = sizes.get(value);
    if (known !== undefined) return known;
    let size = 0;
    // This ends a cycle, which the caller's own walk reports.
    sizes.set(value, size);
    forEachMember(value, kind, (member) => {
      stored++;
      size += 1 + expandedSize(member, depth + 1);
    });
    sizes.set(value, size);
    return size;
  }

  const expanded = expandedSize(data, 0);
  return { stored, expanded };
}
