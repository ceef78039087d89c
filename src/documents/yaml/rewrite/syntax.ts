// Spells the planner's decisions as YAML, in the style of one source.

import type { Value } from "../../../nested/values/value.js";
import { Comments } from "../../rewrite/comments/comments.js";
import { type Edit, replacing } from "../../rewrite/edits.js";
import type { CommentSyntax } from "../../rewrite/format.js";
import { BlockLayout } from "../../rewrite/layout/block-layout.js";
import { BracketLayout } from "../../rewrite/layout/bracket-layout.js";
import { usualGap } from "../../rewrite/layout/spacing.js";
import { indentAll, indentRest, type Lines, matchAt } from "../../rewrite/lines.js";
import type { Layout, Member, Part } from "../../rewrite/outline.js";
import type { Destination, Fragment, MemberText, Placement, Syntax } from "../../rewrite/syntax.js";
import { isFlat, isShortList, shapeOf, sizeOf } from "../../rewrite/values.js";
import { LONGEST_KEY } from "../scalars.js";
import type { Indicator } from "../tree.js";
import { fitsPlain } from "../write/spelling.js";
import { type Habits, habitsOf, stepOf } from "./habits.js";
import type { YAMLDocument, YAMLPart } from "./outline.js";
import { type RescuedComments, headerComment, NO_COMMENTS, replacedText } from "./replaced-text.js";
import { isBlockScalar, isFlow, marginOf, ScalarWriter, tagText } from "./scalar-writer.js";
import { arrangeDocuments } from "./stream-layout.js";

const KEEPING_HEADER = /.\d?\+/y;

/** The comments of YAML. A `#` inside an anchor or a tag starts none. */
export const YAML_COMMENTS: CommentSyntax = { mark: "#", pattern: /(?<!\S)#[^\n]*/y };

const isBlockForm = ({ form }: Fragment): boolean => form === "mapping" || form === "sequence";
const propertiesOf = ({ anchor, tag }: Fragment): string => [anchor && `&${anchor}`, tag].filter(Boolean).join(" ");
const spaced = (...words: string[]): string => words.filter(Boolean).join(" ");

/** The syntax of one YAML source. */
export class YAMLSyntax implements Syntax {
  readonly rootLayout = "stream";
  readonly #lines: Lines;
  readonly #habits: () => Habits;
  readonly #scalars: ScalarWriter;
  readonly #comments: Comments;
  readonly #blocks: BlockLayout;
  readonly #brackets: BracketLayout;

  /** `indent` serves where the source has no example of indentation. */
  constructor(lines: Lines, root: Part, indent: number, mustQuote: ReadonlySet<string>) {
    let habits: Habits | undefined;
    this.#lines = lines;
    this.#habits = () => (habits ??= habitsOf(lines, root, indent));
    this.#scalars = new ScalarWriter(lines, this.#habits, mustQuote);
    const comments = (this.#comments = new Comments(lines, YAML_COMMENTS));
    this.#blocks = new BlockLayout(lines, comments, (member) => endsInKeptLines(lines, member));
    const unit = (): string => " ".repeat(this.#habits().mappingStep);
    this.#brackets = new BracketLayout(lines, comments, { unit, space: () => " " });
  }

  scalar(value: Value, place: Destination, key: string | undefined): Fragment {
    return this.#scalars.fresh(value, place, key);
  }

  respelled(part: Part, value: Value, layout: Layout): Fragment {
    return this.#scalars.respelled(part as YAMLPart, value, layout);
  }

  isPortable(part: Part): boolean {
    return this.#scalars.isPortable(part);
  }

  layoutFor(value: Value, { layout, model, fillsEmpty }: Destination): Layout {
    if (layout === "row" || sizeOf(value) === 0) return "row";
    const guide = model?.part;
    if (layout === "column") return guide?.layout === "column" || (!guide && !isFlat(value)) ? "column" : "row";
    // Outside brackets, a collection is a block unless its guide or the source's habit says otherwise.
    if (guide) return isFlow(guide.layout) && (isFlat(value) || !isFlat(guide.value)) ? guide.layout! : "block";
    const mayBeRow = layout === "block" && !fillsEmpty && isShortList(value);
    return mayBeRow && this.#habits().flowList ? "row" : "block";
  }

  collection(value: Value, members: readonly MemberText[], layout: Layout, model: Part | undefined): Fragment {
    const form = shapeOf(value) as "mapping" | "sequence";
    const tag = tagText(value);
    if (layout !== "block") {
      const guide = model?.isRigid ? undefined : (model ?? (members.length > 0 ? this.#habits().flowList : undefined));
      const text = this.#brackets.collection(form === "mapping" ? "{}" : "[]", members, layout === "column", guide);
      return { form: "inline", text, tag };
    }
    const gap = model?.layout === "block" ? usualGap(this.#blocks.gapsOf(model)) : "";
    return { form, text: members.map(({ above, body }) => above + body).join(`\n${gap}`), tag, model };
  }

  member(key: string | undefined, fragment: Fragment, { layout, model, keyText }: Destination): string {
    if (key === undefined && layout === "block") {
      // The comments above an item's first member read best above its dash.
      const above = isBlockForm(fragment) ? fragment.text.slice(0, fragment.text.search(/^[^#\n]/m)) : "";
      const rest = { ...fragment, text: fragment.text.slice(above.length) };
      return `${above}-${this.#after("dash", rest, NO_COMMENTS, model)}`;
    }
    if (key === undefined) return this.#after("nothing", fragment, NO_COMMENTS);
    const isKept = keyText !== undefined && fitsPlain(keyText, isFlow(layout));
    const text = isKept ? keyText : this.#scalars.key(key, layout, model?.keyPart as YAMLPart | undefined, false);
    return `${withRoom(text, layout)}:${this.#after("colon", fragment, NO_COMMENTS)}`;
  }

  fits(from: Layout, { layout, fillsEmpty }: Destination): boolean {
    if (from === "block") return !isFlow(layout);
    return isFlow(layout) ? from === "row" || layout === "column" : !fillsEmpty;
  }

  liftPart(part: Part, edits: readonly Edit[], value: Value): Fragment {
    const tag = tagText(value, part as YAMLPart);
    if (part.layout !== "block") return { form: "inline", text: this.#brackets.liftPart(part, edits), tag };
    return { form: part.kind as "mapping" | "sequence", text: this.#blocks.liftPart(part, edits), tag, model: part };
  }

  liftMember(member: Member, edits: readonly Edit[]): MemberText {
    return (member.parent.layout === "block" ? this.#blocks : this.#brackets).liftMember(member, edits);
  }

  rename(member: Member, key: string): Edit {
    const { parent, start } = member;
    const keyPart = member.keyPart as YAMLPart;
    const text = this.#scalars.key(key, parent.layout!, keyPart, true);
    // An empty key is just after its `?`.
    if (keyPart.start === keyPart.end) return replacing(keyPart, ` ${text}`, parent);
    const label = keyPart.start === start ? withRoom(text, parent.layout!) : text;
    const indent = label.endsWith("\n") ? " ".repeat(marginOf(this.#lines, member)) : "";
    // Only an alias needs the space before its colon.
    const end = keyPart.end + Number(keyPart.kind === "alias" && this.#lines.text.startsWith(" :", keyPart.end));
    return replacing({ start: keyPart.start, end }, label + indent, parent);
  }

  replace(old: Part, fragment: Fragment): Edit {
    const part = old as YAMLPart;
    const owner = part.owner!;
    const lines = this.#lines;
    const indent = " ".repeat(marginOf(lines, owner));
    const hasSameProperties = fragment.tag === part.tag && fragment.anchor === part.anchor?.name;

    // A value that keeps its form is replaced by itself, and what is around it stays.
    const isInline = part.start < part.end && part.layout !== "block" && !isBlockScalar(part);
    if (isInline && fragment.form === "inline" && fragment.text !== "") {
      const text = indentRest(fragment.text, indent);
      if (hasSameProperties) return replacing(part, text, part);
      const start = part.properties[0]?.start ?? part.start;
      const areOnItsLine = start >= lines.startOf(part.start);
      if (areOnItsLine) return replacing({ start, end: part.end }, spaced(propertiesOf(fragment), text), part);
    }
    if (isBlockScalar(part) && fragment.form === "headed" && hasSameProperties) {
      const text = fragment.text.replace("\n", () => `${headerComment(lines, part)}\n`);
      return replacing(part, indentRest(text, indent), part);
    }
    if (isBlankDocument(part) && isBlockForm(fragment)) {
      const text = `${this.#after("nothing", fragment, NO_COMMENTS)}\n`;
      return replacing({ start: owner.end, end: owner.end }, text, part);
    }

    // Otherwise all that follows the colon or dash is written again.
    const rescuesGaps = !isBlockForm(fragment) && fragment.form !== "alias";
    const { span, comments } = replacedText(lines, this.#blocks, part, rescuesGaps);
    const colon = owner.parent.layout === "block" ? "\n:" : ":";
    const text = (part.lacksColon ? colon : "") + this.#after(indicatorOf(owner), fragment, comments, owner);
    return replacing(span, indentRest(text, indent), part);
  }

  canArrange(part: Part, size: number): boolean {
    if (part.layout === "block") return size > 0;
    return part.layout === "stream" || part.members.length > 0 || this.#brackets.holdsComment(part);
  }

  arrange(part: Part, placements: readonly Placement[]): Edit[] {
    if (part.layout === "stream") return arrangeDocuments(this.#lines.text, this.#comments, part, placements);
    return (part.layout === "block" ? this.#blocks : this.#brackets).arrange(part, placements);
  }

  /** The text that follows an indicator: a value with its anchor and tag, and the comments that were in its place. */
  #after(indicator: Indicator, fragment: Fragment, comments: RescuedComments, sibling?: Member): string {
    const properties = propertiesOf(fragment);
    const space = indicator === "nothing" ? "" : indicator === "dash" ? " ".repeat(this.#itemStep(sibling) - 1) : " ";
    if (!isBlockForm(fragment)) {
      const headerEnd = fragment.form === "headed" ? fragment.text.indexOf("\n") : fragment.text.length;
      const header = spaced(properties, fragment.text.slice(0, headerEnd));
      // Under a block scalar, an indented comment would be part of it.
      const below = comments.lines.map((line) => `\n${fragment.form === "headed" ? line.trimStart() : line}`).join("");
      return (header && space + header) + comments.beside + fragment.text.slice(headerEnd) + below;
    }
    const rescued = comments.beside + comments.lines.map((line) => `\n${line}`).join("");
    const opening = (properties && space + properties) + rescued;
    if (indicator === "nothing") return opening === "" ? fragment.text : `${opening.trimStart()}\n${fragment.text}`;
    if (indicator === "marker") return `${opening}\n${fragment.text}`;
    const indent = " ".repeat(indicator === "dash" ? space.length + 1 : this.#stepUnderKey(fragment));
    // A block starts on the line of its dash, if nothing else has to stand there.
    if (indicator === "dash" && opening === "") return space + indentRest(fragment.text, indent);
    return `${opening}\n${indentAll(fragment.text, indent)}`;
  }

  /** How much further than its dash an item starts: as a sibling does, or else as most do. */
  #itemStep(sibling: Member | undefined): number {
    const part = sibling?.part as YAMLPart | undefined;
    const isItem = sibling?.parent.layout === "block" && sibling.parent.kind === "sequence";
    const afterDash = isItem ? this.#lines.text.slice(part!.head, part!.properties[0]?.start ?? part!.start) : "";
    return /^ +$/.test(afterDash) ? afterDash.length + 1 : this.#habits().itemStep;
  }

  #stepUnderKey({ form, model }: Fragment): number {
    const step = model?.owner?.parent.kind === "mapping" ? stepOf(this.#lines, model) : undefined;
    return step ?? (form === "mapping" ? this.#habits().mappingStep : this.#habits().sequenceStep);
  }
}

/** A key, with the `?` that it needs if it is long. */
function withRoom(key: string, layout: Layout): string {
  return key.length < LONGEST_KEY ? key : `? ${key}${layout === "block" ? "\n" : " "}`;
}

/** Whether a member ends in a `|+` or `>+` scalar, whose value includes the blank lines after it. */
function endsInKeptLines(lines: Lines, { part }: Member): boolean {
  if (part.layout === "block") return endsInKeptLines(lines, part.members.at(-1)!);
  return isBlockScalar(part as YAMLPart) && matchAt(KEEPING_HEADER, lines.text, part.start) !== "";
}

/** Whether a part is a document of nothing but comments, which new text should follow. */
function isBlankDocument({ owner, head, end }: YAMLPart): boolean {
  return owner!.parent.layout === "stream" && end === head && !(owner as YAMLDocument).isClosed;
}

function indicatorOf(member: Member): Indicator {
  const { kind, layout } = member.parent;
  if (layout === "stream") return (member as YAMLDocument).marker === undefined ? "nothing" : "marker";
  return kind === "mapping" ? "colon" : layout === "block" ? "dash" : "nothing";
}
