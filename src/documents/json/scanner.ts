// Reads the tokens of RFC 8259 and the comments of JSONC, and reports any other text as a syntax error.

import { OrderedError } from "../../base/errors.js";
import type { Scalar } from "../../nested/values/fold.js";
import { adviceAt } from "../text/advice.js";
import { SHORTEST_VIEW } from "../text/detach.js";
import { exactInteger } from "../text/numbers.js";
import { codePointName, positionAt } from "../text/position.js";
import { unclosedBracket } from "../text/unclosed.js";
import { JSON_MISTAKES } from "./advice.js";

/** The character codes that give JSON its structure. */
export const enum Char {
  Tab = 0x09,
  LineFeed = 0x0a,
  CarriageReturn = 0x0d,
  Space = 0x20,
  Quote = 0x22,
  Asterisk = 0x2a,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Dot = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Nine = 0x39,
  Colon = 0x3a,
  UpperE = 0x45,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  LowerE = 0x65,
  LowerF = 0x66,
  LowerN = 0x6e,
  LowerT = 0x74,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
}

/** What `peek` gives at the end of the text. */
export const END = -1;

// Any integer of this many digits is safe.
const SAFE_DIGITS = 15;
const ESCAPE = /["\\/bfnrt]|u[\da-fA-F]{4}/y;
const LINE_COMMENT = /[^\n\r]*/y;

// What the parser finds in the wrong place when a closing bracket is missing.
const AFTER_UNCLOSED = /found (the end of the input|"[:[\]{}]")$/;

const isDigit = (code: number): boolean => code >= Char.Zero && code <= Char.Nine;

/** Reads tokens from a text. */
export class Scanner {
  /** The offset of the next character. */
  offset = 0;
  readonly #text: string;
  readonly #jsonc: boolean;

  /** With `jsonc`, comments count as white space. */
  constructor(text: string, jsonc = false) {
    this.#text = text;
    this.#jsonc = jsonc;
  }

  /** Skips white space, and gives the next character's code without taking it. */
  peek(): number {
    const text = this.#text;
    for (let offset = this.offset; offset < text.length; offset++) {
      const code = text.charCodeAt(offset);
      if (
        code > Char.Space ||
        (code !== Char.Space && code !== Char.LineFeed && code !== Char.CarriageReturn && code !== Char.Tab)
      ) {
        const commentEnd = code === Char.Slash ? this.#commentEnd(offset) : offset;
        if (commentEnd === offset) {
          this.offset = offset;
          return code;
        }
        offset = commentEnd - 1;
      }
    }
    this.offset = text.length;
    return END;
  }

  /** Reads the scalar that starts with `code`. */
  scalar(code: number): Scalar {
    if (code === Char.Quote) return this.string();
    if (code === Char.Minus || isDigit(code)) return this.#number();
    if (code === Char.LowerT) return this.#word("true", true);
    if (code === Char.LowerF) return this.#word("false", false);
    if (code === Char.LowerN) return this.#word("null", null);
    throw this.unexpected("a value");
  }

  /** Reads a string, from its opening quote. */
  string(): string {
    const text = this.#text;
    const start = this.offset;
    let hasEscapes = false;
    for (let offset = start + 1; offset < text.length; offset++) {
      const code = text.charCodeAt(offset);
      if (code === Char.Quote) {
        this.offset = offset + 1;
        if (!hasEscapes && offset - start <= SHORTEST_VIEW) return text.slice(start + 1, offset);
        // This also makes a copy, which does not keep the whole text alive.
        return JSON.parse(text.slice(start, offset + 1)) as string;
      }
      if (code === Char.Backslash) {
        hasEscapes = true;
        ESCAPE.lastIndex = ++offset;
        if (!ESCAPE.test(text)) throw this.error(badEscape(text[offset]), offset - 1);
      } else if (code < Char.Space) {
        throw this.error(badCharacter(code), offset);
      }
    }
    throw this.error("this string has no closing quote; add one, or check that the file is complete", start);
  }

  /** The error for finding the next token where something else was `wanted`. */
  unexpected(wanted: string): OrderedError {
    const problem = `expected ${wanted}, found ${nameOfToken(this.#text.slice(this.offset, this.offset + 20))}`;
    const advice = adviceAt(this.#text, this.offset, problem, JSON_MISTAKES);
    return this.#unclosed(problem) ?? this.error(advice ? `${problem}; ${advice}` : problem, this.offset);
  }

  /** The error for a bracket on an earlier line that is never closed, if that explains a problem. */
  #unclosed(problem: string): OrderedError | undefined {
    if (!AFTER_UNCLOSED.test(problem)) return undefined;
    const text = this.#text;
    const opener = unclosedBracket(text, bracketsOf(text), this.offset);
    const { line } = positionAt(text, this.offset);
    // Within one line, the parser's own place is the better one, since the closer belongs there.
    if (opener === undefined || positionAt(text, opener).line === line) return undefined;
    const advice = "add its closing bracket, or check that the file is not cut short";
    return this.error(`this ${text[opener]} is never closed; ${advice} (line ${line}: ${problem})`, opener);
  }

  /** A syntax error at an offset. */
  error(problem: string, offset: number): OrderedError {
    return new OrderedError("SYNTAX", problem, positionAt(this.#text, offset));
  }

  /** The offset after the comment that a slash starts, or the offset of the slash if it starts no comment. */
  #commentEnd(slash: number): number {
    const text = this.#text;
    const next = text.charCodeAt(slash + 1);
    if (next !== Char.Slash && next !== Char.Asterisk) return slash;
    if (!this.#jsonc)
      throw this.error("found a comment, which JSON does not allow; remove it, or pass { jsonc: true }", slash);
    if (next === Char.Slash) {
      LINE_COMMENT.lastIndex = slash;
      LINE_COMMENT.test(text);
      return LINE_COMMENT.lastIndex;
    }
    const end = text.indexOf("*/", slash + 2);
    if (end < 0) throw this.error("this comment is never closed; end it with */", slash);
    return end + 2;
  }

  #word<T>(word: string, value: T): T {
    if (!this.#text.startsWith(word, this.offset)) throw this.unexpected("a value");
    this.offset += word.length;
    return value;
  }

  #code(): number {
    return this.offset < this.#text.length ? this.#text.charCodeAt(this.offset) : END;
  }

  /** Reads one digit or more. The result is exact for up to `SAFE_DIGITS` of them. */
  #digits(): number {
    if (!isDigit(this.#code())) throw this.unexpected("a digit");
    let value = 0;
    for (let code = this.#code(); isDigit(code); this.offset++, code = this.#code())
      value = value * 10 + (code - Char.Zero);
    return value;
  }

  #number(): number | bigint {
    const start = this.offset;
    const isNegative = this.#code() === Char.Minus;
    if (isNegative) this.offset++;
    const firstDigit = this.offset;
    const startsWithZero = this.#code() === Char.Zero;
    const whole = this.#digits();
    const integerEnd = this.offset;
    if (startsWithZero && integerEnd > firstDigit + 1)
      throw this.error(
        "a JSON number cannot have a leading zero; remove it, or put the value in double quotes",
        firstDigit,
      );

    if (this.#code() === Char.Dot) {
      this.offset++;
      this.#digits();
    }
    if (this.#code() === Char.LowerE || this.#code() === Char.UpperE) {
      this.offset++;
      if (this.#code() === Char.Plus || this.#code() === Char.Minus) this.offset++;
      this.#digits();
    }
    if (this.offset > integerEnd) return Number(this.#text.slice(start, this.offset));
    if (integerEnd - firstDigit <= SAFE_DIGITS) return isNegative ? -whole : whole;
    return exactInteger(BigInt(this.#text.slice(start, integerEnd)));
  }
}

/** The offsets of the brackets outside strings and comments. Unlike a `Scanner`, it goes on after any fault. */
function* bracketsOf(text: string): Generator<number> {
  // Without its escapes a string is one run of characters, which a pattern can match at any length.
  const unescaped = text.replace(/\\["\\]/g, "__");
  for (const { 0: token, index } of unescaped.matchAll(/"[^"\n\r]*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)|[[\]{}]/g)) {
    if ("[]{}".includes(token)) yield index;
  }
}

function badEscape(next: string | undefined): string {
  if (next === "'") return "a single quote needs no escape in JSON; remove this backslash";
  const advice = next === "u" ? ", or four hexadecimal digits after \\u" : "";
  return `this backslash does not start a JSON escape; write \\\\ for a backslash${advice}`;
}

function badCharacter(code: number): string {
  if (code === Char.LineFeed || code === Char.CarriageReturn) {
    return "found a line break in a string; add the closing quote, or write \\n for the line break";
  }
  const escape = JSON.stringify(String.fromCharCode(code)).slice(1, -1);
  return `found the control character ${codePointName(code)} in a string; write it as ${escape}`;
}

function nameOfToken(ahead: string): string {
  if (ahead === "") return "the end of the input";
  if (/^\/[/*]/.test(ahead)) return "a comment";
  if (ahead.startsWith("#")) return "a comment that starts with #";
  if (ahead.startsWith("'")) return "a single quote";
  if (/^[‘’“”„]/.test(ahead)) return "a typographic quote";
  if (ahead.startsWith('"')) return "a string";
  const visible = /^([\p{L}\d_$]+|[!-~])/u.exec(ahead);
  return visible ? JSON.stringify(visible[0]) : `the character ${codePointName(ahead.codePointAt(0)!)}`;
}
