// The direct reader's place in the text. It moves over what lies between nodes, and checks the limits as it goes.

import { positionAt } from "../../text/position.js";
import { exceeded, type Limits } from "../limits.js";
import { type NodeId, NodeTable } from "../tree.js";
import * as Char from "./characters.js";

/** Thrown to leave the text to the `yaml` package. It is no `Error`, because nobody needs its stack. */
export const HAND_OVER = Symbol();

/** The indentation of a document marker, and of the end of the text: less than that of any node. */
export const OUTSIDE = -1;

/** The kinds of token that are counted apart, as in `parse/tokens.ts`. No node has two tokens of one kind. */
export const enum Token {
  Node,
  Dash,
  Colon,
  Comma,
  Anchor,
  Tag,
  Start,
  End,
}

const NO_COMMENT = 2 ** 30 - 1;

/** The state of one reading. */
export class YAMLScanner {
  /** The text, and then `END`. */
  readonly text: string;
  /** The nodes that have been read. */
  readonly nodes: NodeTable;
  /** The offset of the next character. */
  offset = 0;
  /** The offset at which the current line starts. */
  lineStart = 0;
  /** The indentation of the line that `nextLine` moved to. */
  indent = OUTSIDE;
  /** The least indentation of the comment lines that `nextLine` passed. */
  commentIndent = NO_COMMENT;
  /** Where the white space starts that `nextLine` passed last. */
  blankStart = 0;
  /** The latest node of each name in the current document. */
  readonly anchors = new Map<string, NodeId>();
  readonly #limits: Limits;
  readonly #counts = new Array<number>(Token.End + 1).fill(0);
  #depth = 0;
  // The items of all open collections. Each takes its own when it closes.
  readonly #items: NodeId[] = [];
  #itemCount = 0;

  constructor(text: string, limits: Limits) {
    // `+` would only link the two parts, and every character would then be read through that link.
    this.text = [text, String.fromCharCode(Char.END)].join("");
    this.nodes = new NodeTable(text);
    this.#limits = limits;
  }

  /** The next character. */
  peek(): number {
    return this.text.charCodeAt(this.offset);
  }

  /** Whether the next character is `indicator`, with white space after it. */
  isAt(indicator: number): boolean {
    return this.peek() === indicator && Char.isIn(Char.BLANKS, this.text.charCodeAt(this.offset + 1));
  }

  /** Whether `---` or `...` stands at an offset, which must be the start of a line. */
  isMarkerAt(offset: number): boolean {
    const { text } = this;
    const code = text.charCodeAt(offset);
    if (code !== Char.DASH && code !== Char.DOT) return false;
    const isTriple = text.charCodeAt(offset + 1) === code && text.charCodeAt(offset + 2) === code;
    return isTriple && Char.isIn(Char.BLANKS, text.charCodeAt(offset + 3));
  }

  /** Moves over spaces and tabs, and gives the next character. */
  skipSpace(): number {
    let code = this.peek();
    while (code === Char.SPACE || code === Char.TAB) code = this.text.charCodeAt(++this.offset);
    return code;
  }

  /** Moves over spaces and tabs, and says whether the line has nothing more than a comment. */
  reachesLineEnd(): boolean {
    const code = this.skipSpace();
    if (code === Char.HASH) return Char.isIn(Char.BLANKS, this.text.charCodeAt(this.offset - 1));
    return code === Char.LINE_FEED || code === Char.END;
  }

  /** Moves to the first character of the next line that is not blank or a comment. This line must have no more. */
  nextLine(): void {
    this.blankStart = this.offset;
    if (!this.reachesLineEnd()) throw HAND_OVER;
    this.skipBlankLines(this.peek() === Char.HASH ? this.#afterComment(this.offset) : this.offset);
  }

  /** As `nextLine`, from the offset of a line end. The line end before the text is at -1. */
  skipBlankLines(lineEnd: number): void {
    const { text } = this;
    let offset = lineEnd;
    let code = offset < 0 ? Char.LINE_FEED : text.charCodeAt(offset);
    this.commentIndent = NO_COMMENT;
    while (code === Char.LINE_FEED) {
      this.lineStart = offset + 1;
      offset = Char.afterSpaces(text, offset + 1);
      code = text.charCodeAt(offset);
      if (code !== Char.HASH) continue;
      this.commentIndent = Math.min(this.commentIndent, offset - this.lineStart);
      offset = this.#afterComment(offset);
      code = text.charCodeAt(offset);
    }
    if (code === Char.TAB) throw HAND_OVER;
    const indent = offset - this.lineStart;
    this.offset = offset;
    this.indent = code === Char.END || (indent === 0 && this.isMarkerAt(offset)) ? OUTSIDE : indent;
  }

  /** The offset of the line end that follows an offset, or of `END`. */
  endOfLine(offset: number): number {
    const end = this.text.indexOf("\n", offset);
    return end < 0 ? this.text.length - 1 : end;
  }

  #afterComment(offset: number): number {
    return (this.blankStart = this.endOfLine(offset));
  }

  /** Counts the token at the offset, and throws once there are certainly too many nodes. */
  count(token: Token): void {
    if (++this.#counts[token] > this.#limits.maxNodes) this.#refuse("maxNodes", this.offset);
  }

  /** Throws for a value that starts inside too many collections. */
  checkDepth(start: number): void {
    if (this.#depth > this.#limits.maxDepth) this.#refuse("maxDepth", start);
  }

  #refuse(option: "maxNodes" | "maxDepth", offset: number): never {
    throw exceeded(option, this.#limits, positionAt(this.text, offset));
  }

  /** Enters a collection, and gives what `close` needs. */
  open(): number {
    this.#depth++;
    return this.#itemCount;
  }

  /** Adds an item, a key or a value to the innermost open collection. */
  add(node: NodeId): void {
    this.#items[this.#itemCount++] = node;
  }

  /** Leaves a collection, and gives its node the items. */
  close(node: NodeId, opened: number): void {
    this.nodes.setItems(node, this.#items, opened, this.#itemCount);
    this.#itemCount = opened;
    this.#depth--;
  }
}
