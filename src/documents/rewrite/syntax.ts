// What the planner asks of a format. The planner decides what is kept, moved, changed and added; a syntax spells it.
//
// New text is made before its column is known. So it is written as if its member stood at the left margin, and is
// indented when it is put in place.

import type { Value } from "../../nested/values/value.js";
import type { Edit } from "./edits.js";
import type { Layout, Member, Part } from "./outline.js";

/** The text of a value that is not yet in place. */
export interface Fragment {
  /**
   * An `inline` text follows its key, and a comment can follow it. A `headed` one is a header, which a comment can
   * follow, and then lines. A block `mapping` or `sequence` is all lines. An `alias` is inline, and the comments
   * inside what it replaces are written at its anchor.
   */
  readonly form: "inline" | "alias" | "headed" | "mapping" | "sequence";
  /** It has no final line end. */
  readonly text: string;
  /** The tag as it is written. */
  readonly tag?: string | undefined;
  /** The name of the anchor. */
  readonly anchor?: string | undefined;
  /** A part whose indentation under its key or dash is the one to follow. */
  readonly model?: Part | undefined;
}

/** The text of a member that is not yet in place. */
export interface MemberText {
  /** The whole lines of comment above it. */
  readonly above: string;
  readonly body: string;
  /** The comments after it, which a comma must precede. */
  readonly after: string;
}

/** One member of a collection as it will be: an old one with the edits within it, or new text. */
export type Placement =
  | { readonly from: Member; readonly stays: boolean; readonly edits: readonly Edit[] }
  | { readonly from?: undefined; readonly stays?: undefined; readonly text: MemberText };

/** Where new text will stand. */
export interface Destination {
  /** The layout of the collection that will hold it. */
  readonly layout: Layout;
  /** A member of the source that plays the same role, and whose style is the one to follow. */
  readonly model: Member | undefined;
  /** How its key was written where it comes from. */
  readonly keyText?: string | undefined;
  /** Set when the text takes the place of an empty collection. */
  readonly fillsEmpty?: boolean | undefined;
}

/** Spells the planner's decisions in one format, in the style of one source. */
export interface Syntax {
  /** The layout that holds the root. */
  readonly rootLayout: Layout;

  /** A new scalar, for the entry with this key or else for an item. */
  scalar(value: Value, place: Destination, key: string | undefined): Fragment;
  /** A new value for a scalar of the source, in as much of its style as can hold the value. */
  respelled(part: Part, value: Value, layout: Layout): Fragment;
  /** Whether all readers of the format give a part of the source the same value, as they do not for YAML's `0644`. */
  isPortable(part: Part): boolean;
  /** The layout for a new collection. */
  layoutFor(value: Value, place: Destination): Layout;
  /** A new collection, from the text of its members. */
  collection(value: Value, members: readonly MemberText[], layout: Layout, model: Part | undefined): Fragment;
  /** A new entry or item. */
  member(key: string | undefined, fragment: Fragment, place: Destination): string;

  /** Whether the text of a collection that is laid out as `from` can stand in a place. */
  fits(from: Layout, to: Destination): boolean;
  /** A collection of the source after the edits within it, to stand for `value` somewhere else. */
  liftPart(part: Part, edits: readonly Edit[], value: Value): Fragment;
  /** A member of the source with its comments, after the edits within it, to stand somewhere else. */
  liftMember(member: Member, edits: readonly Edit[]): MemberText;

  /** Gives an entry another key. */
  rename(member: Member, key: string): Edit;
  /** Puts a fragment in the place of a part, with its anchor and tag. */
  replace(part: Part, fragment: Fragment): Edit;
  /** Whether `arrange` can give a collection this many members. If not, the collection is replaced. */
  canArrange(part: Part, size: number): boolean;
  /** Gives a collection other members, or another order. */
  arrange(part: Part, placements: readonly Placement[]): Edit[];
}
