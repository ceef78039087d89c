// The outline of a source: where each value is written, and what it means. It is all that the planner knows of a text.
//
//     # the slow one                  A member is an entry or an item. It starts at its key or dash.
//     test: &slow !Job                A part is a value. It starts after its anchor and tag.
//       go: 1.20 # pinned             Neither includes the comments around it; a layout finds those.
//
// Offsets count in a text whose lines all end in LF, the last one too (see `source-text.ts`).

import type { Value } from "../../nested/values/value.js";

/** A span of the source, from `start` up to `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/**
 * How a collection's members stand: as an indented `block`, between brackets in a `column` (one member to a line) or
 * in a `row`, or as the documents of a `stream`.
 */
export type Layout = "block" | "column" | "row" | "stream";

/** One value in the source. */
export interface Part extends Span {
  readonly kind: "scalar" | "alias" | "sequence" | "mapping";
  /** What the part decodes to. */
  readonly value: Value;
  /** The member whose key or value this is. The root has none. */
  readonly owner: Member | undefined;
  /** Present for a collection. */
  readonly layout?: Layout | undefined;
  readonly members: readonly Member[];
  /** Set when the collection's syntax has no room for other members. */
  readonly isRigid?: boolean | undefined;
  /** Set when the part has an anchor or an alias anywhere in it, so that its text depends on other text. */
  readonly hasLinks?: boolean | undefined;
  readonly anchor?: Anchor | undefined;
  /** Its tag as it is written. */
  readonly tag?: string | undefined;
  /** The anchored part that an alias names. */
  readonly target?: Part | undefined;
}

/** An anchor. Its span is the text that must go to remove it. */
export interface Anchor extends Span {
  readonly name: string;
}

/** One entry of a mapping, or one item of a sequence. */
export interface Member extends Span {
  readonly parent: Part;
  readonly index: number;
  /** An entry's key as it is decoded. An item has none, and neither has a merge. */
  readonly key: string | undefined;
  readonly keyPart: Part | undefined;
  /** Set for YAML's `<<`, whose value brings in the entries of other mappings. */
  readonly isMerge?: boolean | undefined;
  readonly part: Part;
}

/** Whether a member is a document of a stream. */
export function isDocument({ parent }: Member): boolean {
  return parent.layout === "stream";
}

/** Whether a part is a block scalar, whose lines follow a header such as `|`. */
export function hasHeader(text: string, { start, end, layout }: Part): boolean {
  return !layout && start < end && "|>".includes(text[start]);
}

/** The part and then each part around it, up to the root. */
export function* outwards(part: Part): Generator<Part> {
  for (let current: Part | undefined = part; current; current = current.owner?.parent) yield current;
}

/** Calls `visit` for every member at any depth under a part, in the order of the text. */
export function forEachMemberUnder(part: Part, visit: (member: Member) => void): void {
  for (const member of part.members) {
    visit(member);
    forEachMemberUnder(member.part, visit);
  }
}
