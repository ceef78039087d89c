// Writes a new document in block style.
//
// Data is folded from its leaves up, but indentation comes from the top down. So the fold only spells the scalars, and a
// second pass sets them on their lines. Indenting each finished collection again would take time for every level above it.

import { walk } from "../../../base/trail.js";
import { detached } from "../../text/detach.js";
import { doubleQuoted, LONGEST_KEY, plainText, styleOf } from "../scalars.js";
import { writtenTag } from "../tags.js";
import { foldYAML, type YAMLFolder } from "./fold-yaml.js";
import { blockText, mayBePlain } from "./spelling.js";

/** The spaces for each level, unless the caller wants more. */
export const DEFAULT_INDENT = 2;

// A `-`, `?` or `:` and its space.
const INDICATOR_WIDTH = 2;
// A usual configuration file stays under this many characters, and never pays for a join.
const JOIN_AFTER = 16_384;
// Most strings need only this test: they are longer than `false`, start with two letters and hold nothing special.
const ORDINARY = /^[a-z]{2}[\w ./,()-]{3,}[\w./)]$/i;
const LONG_KEY = new RegExp(`^[ :-]*\\? .{${LONGEST_KEY}}`, "m");

/** A value that is ready to be set: the text of one that has a single line, or a block. */
type Spelled = string | Block;

/** A collection with members, or a string of several lines. */
interface Block {
  /** With its `!`, or empty. */
  readonly tag: string;
  readonly keys: readonly string[] | undefined;
  readonly content: readonly Spelled[] | string;
}

const SPELLER: YAMLFolder<Spelled> = {
  scalar(value, trail) {
    if (typeof value !== "string") return plainText(value);
    // At the top a block has no indentation, which YAML 1.1 readers refuse.
    const isBlock = value.includes("\n") && trail.depth > 0 && styleOf(value) === "BLOCK_LITERAL";
    return isBlock ? { tag: "", keys: undefined, content: value } : oneLine(value);
  },
  sequence: (items) => (items.length === 0 ? "[]" : { tag: "", keys: undefined, content: items }),
  mapping: (keys, values) => (keys.length === 0 ? "{}" : { tag: "", keys, content: values }),
  tagged: (tag, content) =>
    typeof content === "string" ? `${writtenTag(tag)} ${content}` : { ...content, tag: writtenTag(tag) },
  isTagged: (spelled) => (typeof spelled === "string" ? spelled : spelled.tag).startsWith("!"),
};

function oneLine(text: string): string {
  return ORDINARY.test(text) || mayBePlain(text, false) ? text : doubleQuoted(text);
}

/** The text of a document, with `indent` spaces for each level. */
export function writeDocument(data: unknown, indent: number): string {
  const root = foldYAML(data, SPELLER);
  return walk(() => {
    const text = new BlockWriter(indent).document(root);
    // The value of a key that is written after a `?` starts beside its colon, which aligns only at the default indent.
    return indent !== DEFAULT_INDENT && LONG_KEY.test(text) ? new BlockWriter(DEFAULT_INDENT).document(root) : text;
  });
}

class BlockWriter {
  readonly #step: number;
  // Most keys come many times.
  readonly #keyTexts = new Map<string, string>();
  readonly #newLines: string[] = [];
  // What is written so far is `#joined`, and then `#text`.
  #joined = "";
  #text = "";

  constructor(step: number) {
    this.#step = step;
  }

  document(root: Spelled): string {
    this.#value(root, 0);
    return `${this.#joined}${this.#text}\n`;
  }

  /** Writes a value from the current place. Its further lines start at `column`. */
  #value(value: Spelled, column: number): void {
    if (typeof value === "string") {
      this.#text += value;
      return;
    }
    const { tag, keys, content } = value;
    if (typeof content === "string") {
      this.#text += (tag && `${tag} `) + blockText(content, { header: "|", step: column });
      return;
    }
    const newLine = this.#newLine(column);
    if (tag) this.#text += tag + newLine;
    for (let i = 0; i < content.length; i++) {
      if (this.#text.length > JOIN_AFTER) this.#join();
      if (i > 0) this.#text += newLine;
      if (keys) {
        this.#entry(keys[i], content[i], column);
      } else {
        this.#text += "- ";
        this.#value(content[i], column + INDICATOR_WIDTH);
      }
    }
  }

  #entry(key: string, value: Spelled, column: number): void {
    const inner = column + this.#step;
    const keyText = this.#keyText(key);
    if (keyText.length > LONGEST_KEY) {
      this.#text += `? ${keyText}${this.#newLine(column)}: `;
    } else {
      const startsBelow = typeof value !== "string" && typeof value.content !== "string" && !value.tag;
      this.#text += keyText + (startsBelow ? `:${this.#newLine(inner)}` : ": ");
    }
    this.#value(value, inner);
  }

  /** `+` only links strings, and in a large text the garbage collector would have to copy every link. */
  #join(): void {
    this.#joined += detached(this.#text);
    this.#text = "";
  }

  #keyText(key: string): string {
    if (key.length > LONGEST_KEY) return oneLine(key);
    let text = this.#keyTexts.get(key);
    if (text === undefined) this.#keyTexts.set(key, (text = oneLine(key)));
    return text;
  }

  #newLine(column: number): string {
    return (this.#newLines[column] ??= `\n${" ".repeat(column)}`);
  }
}
