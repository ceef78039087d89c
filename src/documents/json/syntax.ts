// Spells the planner's decisions as JSON, in the style of one source.

import type { Value } from "../../nested/values/value.js";
import { Comments } from "../rewrite/comments/comments.js";
import { type Edit, replacing } from "../rewrite/edits.js";
import type { CommentSyntax } from "../rewrite/format.js";
import { BracketLayout } from "../rewrite/layout/bracket-layout.js";
import { indentRest, type Lines } from "../rewrite/lines.js";
import type { Layout, Member, Part } from "../rewrite/outline.js";
import type { Destination, Fragment, MemberText, Placement, Syntax } from "../rewrite/syntax.js";
import { isShortList, shapeOf } from "../rewrite/values.js";
import { numberText, withPointOf } from "../text/numbers.js";

/** The comments of JSONC. */
export const JSON_COMMENTS: CommentSyntax = { mark: "//", pattern: /\/\/[^\n]*|\/\*[^]*?\*\//y };

/** How a new infinity is written, so that the encoder can find it and refuse it. */
export const OVERFLOW = "9e99999";

const USUAL_UNIT = "  ";
// A source's habits are taken from this many of its outermost collections.
const PARTS_SURVEYED = 64;

/** How a source sets its text out. */
interface JSONHabits {
  /** One level of indentation. It is empty if the source is on one line. */
  readonly unit: string;
  readonly colon: string;
  /** What follows a comma within a line. */
  readonly space: string;
  /** An example, if most short lists of scalars are written on one line. */
  readonly rowList: Part | undefined;
}

const inline = (text: string): Fragment => ({ form: "inline", text });

/** The syntax of one JSON source. */
export class JSONSyntax implements Syntax {
  readonly #lines: Lines;
  readonly #habits: () => JSONHabits;
  readonly #brackets: BracketLayout;

  /** `unit` serves where the source has no example of indentation. */
  constructor(lines: Lines, root: Part, unit: string) {
    let habits: JSONHabits | undefined;
    this.#lines = lines;
    this.#habits = () => (habits ??= habitsOf(lines, root, unit));
    this.#brackets = new BracketLayout(lines, new Comments(lines, JSON_COMMENTS), {
      unit: () => this.#habits().unit,
      space: () => this.#habits().space,
    });
  }

  get rootLayout(): Layout {
    return this.#habits().unit === "" ? "row" : "column";
  }

  scalar(value: Value): Fragment {
    if (typeof value === "string") return inline(JSON.stringify(value));
    if (value === Infinity || value === -Infinity) return inline(`${value < 0 ? "-" : ""}${OVERFLOW}`);
    return inline(typeof value === "number" ? numberText(value) : String(value));
  }

  respelled(part: Part, value: Value): Fragment {
    const old = this.#lines.text.slice(part.start, part.end);
    if (Object.is(part.value, value)) return inline(old);
    const { text } = this.scalar(value);
    return inline(typeof value === "string" ? escapedLike(old, text) : withPointOf(old, text));
  }

  isPortable(): boolean {
    return true;
  }

  layoutFor(value: Value, { layout, model }: Destination): Layout {
    return model?.part.layout ?? (isShortList(value) && this.#habits().rowList ? "row" : layout);
  }

  collection(value: Value, members: readonly MemberText[], layout: Layout, model: Part | undefined): Fragment {
    const [brackets, guide] = shapeOf(value) === "mapping" ? ["{}", model] : ["[]", model ?? this.#habits().rowList];
    return inline(this.#brackets.collection(brackets, members, layout === "column", guide));
  }

  member(key: string | undefined, { text }: Fragment, { model, keyText }: Destination): string {
    if (key === undefined) return text;
    return (keyText ?? JSON.stringify(key)) + ((model && colonOf(this.#lines, model)) ?? this.#habits().colon) + text;
  }

  fits(from: Layout, to: Destination): boolean {
    return from === "row" || to.layout === "column";
  }

  liftPart(part: Part, edits: readonly Edit[]): Fragment {
    return inline(this.#brackets.liftPart(part, edits));
  }

  liftMember(member: Member, edits: readonly Edit[]): MemberText {
    return this.#brackets.liftMember(member, edits);
  }

  rename({ keyPart, parent }: Member, key: string): Edit {
    return replacing(keyPart!, this.respelled(keyPart!, key).text, parent);
  }

  replace(part: Part, { text }: Fragment): Edit {
    return replacing(part, text.includes("\n") ? indentRest(text, this.#lines.indentOf(part.start)) : text, part);
  }

  canArrange(part: Part): boolean {
    return part.members.length > 0 || this.#brackets.holdsComment(part);
  }

  arrange(part: Part, placements: readonly Placement[]): Edit[] {
    return this.#brackets.arrange(part, placements);
  }
}

/** A string's text, with the characters escaped that the text `old` escapes by choice, such as `é` and `/`. */
function escapedLike(old: string, text: string): string {
  const escapes = new Map(old.match(/\\(u....|.)/g)?.map((escape) => [JSON.parse(`"${escape}"`) as string, escape]));
  return escapes.size === 0
    ? text
    : text.replace(/\\(u....|.)|[^"]/g, (piece) => (piece.length === 1 && escapes.get(piece)) || piece);
}

/** An entry's colon with the spaces around it, unless they serve to align its value. */
function colonOf({ text }: Lines, { keyPart, part }: Member): string | undefined {
  const colon = keyPart && text.slice(keyPart.end, part.start);
  return colon && /^ ?: ?$/.test(colon) ? colon : undefined;
}

function habitsOf(lines: Lines, root: Part, givenUnit: string): JSONHabits {
  let unit: string | undefined;
  let colon: string | undefined;
  let space: string | undefined;
  // The list grows as it is read, so the outermost collections come first.
  const parts = [root];
  for (const { start, members, layout } of parts) {
    if (members.length === 0) continue;
    const [first, second] = members;
    const indent = lines.indentOf(first.start).slice(lines.indentOf(start).length);
    if (layout === "column" && lines.startOf(first.start) > start) unit ??= indent;
    colon ??= colonOf(lines, first);
    if (second) space ??= /^,( ?)$/.exec(lines.text.slice(first.end, second.start))?.[1];
    for (const { part } of members.slice(0, PARTS_SURVEYED - parts.length))
      if (part.kind !== "scalar") parts.push(part);
  }
  unit ??= givenUnit || (lines.endOf(root.start) < root.end ? USUAL_UNIT : "");
  colon ??= unit || space ? ": " : ":";
  return { unit, colon, space: space ?? (colon.endsWith(" ") ? " " : ""), rowList: rowListAmong(parts) };
}

function rowListAmong(parts: readonly Part[]): Part | undefined {
  const lists = parts.filter(({ members, value }) => members.length > 0 && isShortList(value));
  const rows = lists.filter(({ layout }) => layout === "row");
  return rows.length * 2 > lists.length ? rows[0] : undefined;
}
