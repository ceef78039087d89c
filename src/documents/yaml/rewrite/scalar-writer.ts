// Chooses the style of each new scalar and key: that of the scalar it replaces, or else that of a model.

import type { Scalar } from "../../../nested/values/fold.js";
import { tagOf, untagged } from "../../../nested/values/tags.js";
import type { Value } from "../../../nested/values/value.js";
import { type Lines, outdentRest } from "../../rewrite/lines.js";
import type { Layout, Member, Part } from "../../rewrite/outline.js";
import type { Destination, Fragment } from "../../rewrite/syntax.js";
import { doubleQuoted, plainText, styleOf } from "../scalars.js";
import { writtenTag } from "../tags.js";
import {
  blockScalar,
  type BlockScalarStyle,
  fitsPlain,
  isPortable,
  mayBePlain,
  quoted,
  spelledLike,
} from "../write/spelling.js";
import type { Habits } from "./habits.js";
import type { YAMLPart } from "./outline.js";
import { Wrapping } from "./wrapping.js";

const INTEGER_KEY = /^(0|[1-9]\d{0,14})$/;
// Fewer quoted siblings than this may all be so only because they have to be.
const QUOTES_THAT_MAKE_A_STYLE = 3;

const CORE_TAGS: Record<string, ((value: Value) => boolean) | undefined> = {
  "!": (value) => typeof value === "string",
  "!!str": (value) => typeof value === "string",
  "!!int": (value) => typeof value === "bigint" || (Number.isSafeInteger(value) && !Object.is(value, -0)),
  "!!float": (value) => typeof value === "number",
  "!!bool": (value) => typeof value === "boolean",
  "!!null": (value) => value === null,
};

/** Whether a layout is one between brackets. */
export const isFlow = (layout: Layout | undefined): boolean => layout === "row" || layout === "column";

/** Whether a part is a `|` or `>` scalar. */
export const isBlockScalar = ({ style }: YAMLPart): boolean => style === "BLOCK_LITERAL" || style === "BLOCK_FOLDED";

const isQuoted = ({ style }: YAMLPart): boolean => style === "QUOTE_SINGLE" || style === "QUOTE_DOUBLE";

/** The tag to write for a value, as `old` spells it if that has the same one. */
export function tagText(value: Value, old?: YAMLPart): string | undefined {
  const tag = tagOf(value);
  // A core tag such as `!!int` is no part of the value, and stays only while it suits it.
  if (old?.tag && tag === tagOf(old.value) && (tag || old.layout || CORE_TAGS[old.tag]?.(value))) return old.tag;
  return tag && writtenTag(tag);
}

/** Writes scalars and keys in the style of one source. */
export class ScalarWriter {
  readonly #lines: Lines;
  readonly #habits: () => Habits;
  readonly #mustQuote: ReadonlySet<string>;
  readonly #quoting = new Map<readonly Member[], boolean>();

  constructor(lines: Lines, habits: () => Habits, mustQuote: ReadonlySet<string>) {
    this.#lines = lines;
    this.#habits = habits;
    this.#mustQuote = mustQuote;
  }

  /** A new value for a scalar of the source. */
  respelled(old: YAMLPart, value: Value, layout: Layout): Fragment {
    const content = untagged(value) as Scalar;
    const tag = tagText(value, old);
    const written = this.#textOf(old);
    const isUnchanged =
      tagOf(old.value) === tagOf(value) &&
      Object.is(untagged(old.value), content) &&
      !isBlockScalar(old) &&
      !this.#mustQuote.has(content as string);
    const canStay = isQuoted(old) ? !written.includes("\n") : fitsPlain(written, isFlow(layout));
    if (isUnchanged && canStay && tag === old.tag) return { form: "inline", text: written, tag };
    if (typeof content !== "string") return this.#nonString(value, layout, old, tag);
    return { ...this.#string(content, layout, old, tag), tag };
  }

  /** A scalar that replaces none. */
  fresh(value: Value, { layout, model }: Destination, key: string | undefined): Fragment {
    const content = untagged(value) as Scalar;
    const tag = tagText(value);
    // A spelling that readers disagree on is no example: a new scalar must be read as it was given.
    const guide = model?.part.kind === "scalar" && this.isPortable(model.part) ? (model.part as YAMLPart) : undefined;
    const hasRole = guide !== undefined && model!.key === key;
    if (typeof content !== "string") {
      // `8.0` shows a style, but `8.5` has its point because it must.
      const isAlike = hasRole && (typeof content !== "number" || !/\.\d*[1-9]/.test(this.#textOf(guide)));
      return this.#nonString(value, layout, isAlike || content === null ? guide : undefined, tag);
    }
    if (this.#mustQuote.has(content)) return { form: "inline", text: doubleQuoted(content), tag };
    if (content.includes("\n")) {
      const header = hasRole && guide.style === "BLOCK_FOLDED" && !content.trimEnd().includes("\n") ? ">" : "|";
      const isBlock = layout === "block" && styleOf(content) === "BLOCK_LITERAL";
      const step = guide && isBlockScalar(guide) ? this.#blockStyle(guide).step : this.#habits().mappingStep;
      const text = isBlock ? blockScalar(content, { header, step }) : undefined;
      return { form: text ? "headed" : "inline", text: text ?? doubleQuoted(content), tag };
    }
    const bare = hasRole && guide.style === "PLAIN" ? this.#textOf(guide) : undefined;
    const followsQuotes = guide !== undefined && isQuoted(guide);
    // An entry follows one with its own key. Anything else has quotes only if its siblings make them a style.
    const wantsQuotes =
      followsQuotes && (hasRole && key !== undefined ? this.#isQuotedByChoice(guide) : this.#quotesAll(model!));
    if (!wantsQuotes && mayBePlain(content, isFlow(layout), bare)) return { form: "inline", text: content, tag };
    const wantsSingle = followsQuotes ? guide.style === "QUOTE_SINGLE" : this.#habits().prefersSingleQuotes;
    return { form: "inline", text: quoted(content, wantsSingle && !content.includes("'")), tag };
  }

  /** A key in the style of `guide`, which is the key that it replaces or else a neighbour's. */
  key(key: string, layout: Layout, guide: YAMLPart | undefined, replaces: boolean): string {
    const wantsSingle = guide?.style === "QUOTE_SINGLE";
    if (guide && isQuoted(guide) && (replaces || this.#isQuotedByChoice(guide))) return quoted(key, wantsSingle);
    const bare = guide?.style === "PLAIN" ? this.#textOf(guide) : undefined;
    // Among keys such as `200`, a new `404` has no quotes either.
    const isNumbered = bare !== undefined && INTEGER_KEY.test(bare) && INTEGER_KEY.test(key);
    const isAsBefore = bare === key && guide!.owner!.key === key && !guide!.tag && fitsPlain(key, isFlow(layout));
    const example = guide && (replaces || this.isPortable(guide)) ? bare : undefined;
    return isAsBefore || isNumbered || mayBePlain(key, isFlow(layout), example) ? key : quoted(key, wantsSingle);
  }

  /** Whether YAML 1.1 and 1.2 readers read a scalar of the source alike. */
  isPortable(part: Part): boolean {
    return (part as YAMLPart).style !== "PLAIN" || isPortable(this.#textOf(part));
  }

  #nonString(value: Value, layout: Layout, old: YAMLPart | undefined, tag: string | undefined): Fragment {
    const content = untagged(value) as Exclude<Scalar, string>;
    // Under a tag of the user's, any other spelling would be read as a string.
    let text = plainText(content);
    if (value === null && layout === "block" && !tag) {
      text = old?.value === null && old.style === "PLAIN" ? this.#textOf(old) : this.#habits().nullText;
    } else if (typeof value === "boolean" && typeof old?.value !== "boolean") {
      text = spelledLike(this.#habits().trueText, value);
    } else if (tagOf(value) === undefined && old?.style === "PLAIN") {
      text = spelledLike(this.#textOf(old), content);
    }
    return { form: "inline", text, tag };
  }

  #string(content: string, layout: Layout, old: YAMLPart, tag: string | undefined): Fragment {
    if (this.#mustQuote.has(content)) return { form: "inline", text: doubleQuoted(content) };
    const inFlow = isFlow(layout);
    if (isBlockScalar(old) && !inFlow) {
      const text = blockScalar(content, this.#blockStyle(old));
      if (text) return { form: "headed", text };
    }
    if (isQuoted(old) && (old.style === "QUOTE_DOUBLE" || !content.includes("\n"))) {
      return { form: "inline", text: this.#wrapped(quoted(content, old.style === "QUOTE_SINGLE"), old) };
    }
    if (content.includes("\n")) return this.fresh(content, { layout, model: undefined }, undefined);
    const bare = old.style === "PLAIN" ? this.#textOf(old) : undefined;
    const isPlain = tag === "!!str" ? fitsPlain(content, inFlow) : mayBePlain(content, inFlow, bare);
    return { form: "inline", text: this.#wrapped(isPlain ? content : doubleQuoted(content), old) };
  }

  /** Breaks a plain or quoted text into lines as `old` was. */
  #wrapped(text: string, old: YAMLPart): string {
    if (isBlockScalar(old) || !this.#textOf(old).includes("\n")) return text;
    const lines = this.#linesOf(old);
    const indent = /^ */.exec(lines.find((line, i) => i > 0 && line.trim() !== "") ?? "")![0] || "  ";
    return new Wrapping(lines.map((line) => line.trim())).wrap(text).join(`\n${indent}`);
  }

  #blockStyle(old: YAMLPart): BlockScalarStyle {
    const [first, ...lines] = this.#linesOf(old);
    const header = /^\S+/.exec(first)![0];
    // The header may give the indentation. If not, the first line with text shows it.
    const found = Number(/\d/.exec(header)?.[0] ?? lines.find((line) => /[^ ]/.test(line))?.search(/[^ ]/));
    const wrapping = new Wrapping(lines.map((line) => line.slice(found || 0)));
    return { header, step: found || this.#habits().mappingStep, wrapping };
  }

  /** The lines of a scalar, as if its member stood at the left margin. */
  #linesOf(part: YAMLPart): string[] {
    return outdentRest(this.#textOf(part), marginOf(this.#lines, part.owner!)).split("\n");
  }

  #isQuotedByChoice(part: YAMLPart): boolean {
    const content = untagged(part.value);
    return typeof content === "string" && mayBePlain(content, isFlow(part.owner!.parent.layout));
  }

  /** Whether the strings among a member's siblings are all in quotes, or mostly in quotes that they could do without. */
  #quotesAll({ parent }: Member): boolean {
    let result = this.#quoting.get(parent.members);
    if (result === undefined) {
      const strings = parent.members
        .map(({ part }) => part as YAMLPart)
        .filter(({ value }) => typeof value === "string");
      const bare = strings.filter(({ style }) => style === "PLAIN").length;
      const chosen = strings.filter((part) => isQuoted(part) && this.#isQuotedByChoice(part)).length;
      const areAllQuoted = bare === 0 && strings.filter(isQuoted).length >= QUOTES_THAT_MAKE_A_STYLE;
      this.#quoting.set(parent.members, (result = chosen > bare || areAllQuoted));
    }
    return result;
  }

  #textOf({ start, end }: Part): string {
    return this.#lines.text.slice(start, end);
  }
}

/** The column that the later lines of a member's text are measured from. */
export function marginOf(lines: Lines, { parent, start }: Member): number {
  if (parent.layout === "stream") return 0;
  return parent.layout === "block" ? lines.columnOf(start) : lines.indentOf(start).length;
}
