// `JSON.parse` moves integer-like keys and rounds big integers, so JSON has a parser of its own here.

import { MapMaker } from "../../map/map-maker.js";
import type { Value } from "../../nested/values/value.js";
import { readText, type TextInput } from "../text/input.js";
import { DEFAULT_MAX_DEPTH, limitExceeded, MIB, repeatedKey, type Defaulted, withDefaults } from "../text/options.js";
import { positionAt } from "../text/position.js";
import type { Expected } from "./expected.js";
import { Char, END, Scanner } from "./scanner.js";

/** Options of `decodeJSON`. Past a limit it throws `LIMIT_EXCEEDED`; `Infinity` lifts the limit. */
export interface DecodeJSONOptions {
  /** A repeated key keeps its first place and its last value (`"last"`, the default), or throws (`"error"`). */
  readonly duplicateKeys?: "error" | "last" | undefined;
  /** The longest input, in bytes or in a string's code units. The default is 128 MiB. */
  readonly maxLength?: number | undefined;
  /** The deepest nesting of objects and arrays. The default is 256. */
  readonly maxDepth?: number | undefined;
  /** Accepts comments and trailing commas, as in `tsconfig.json`. The default is `false`. */
  readonly jsonc?: boolean | undefined;
}

/** The options that apply when none are given. */
export const DEFAULTS: Defaulted<DecodeJSONOptions> = {
  duplicateKeys: "last",
  jsonc: false,
  maxLength: 128 * MIB,
  maxDepth: DEFAULT_MAX_DEPTH,
};
const EMPTY_ARRAY: readonly Value[] = Object.freeze([]);

/**
 * Decodes RFC 8259 JSON. Every object becomes an `OrderedMap` in source order, arrays are frozen, and an integer
 * that a `number` cannot hold is a `bigint`. Linear in the input.
 */
export function decodeJSON(input: TextInput, options?: DecodeJSONOptions): Value {
  const settings = withDefaults(options, DEFAULTS);
  return new Parser(readText(input, settings.maxLength), settings).document();
}

/** Decodes a text, and lists the offset of every bracket in it, in order. The result may share parts with `expected`. */
export function decodeWithBrackets(
  text: string,
  options: Defaulted<DecodeJSONOptions>,
  expected: Expected | undefined,
): { value: Value; brackets: number[] } {
  const brackets: number[] = [];
  return { value: new Parser(text, options, brackets, expected).document(), brackets };
}

/** Keeps its own stacks and does not recurse, so that even a high `maxDepth` cannot overflow the call stack. */
class Parser {
  readonly #text: string;
  readonly #scanner: Scanner;
  readonly #maxDepth: number;
  readonly #jsonc: boolean;
  readonly #brackets: number[] | undefined;
  readonly #expected: Expected | undefined;
  readonly #maker = new MapMaker();
  readonly #onRepeat: ((member: number) => void) | undefined;

  // The members of all open containers, outermost first. A member's key is set before its value is read.
  readonly #keys: string[] = [];
  readonly #keyOffsets: number[] = [];
  readonly #values: Value[] = [];
  #member = 0;

  // For each open container: its first member, and the character that closes it.
  readonly #firstMembers: number[] = [];
  readonly #closers: number[] = [];

  constructor(
    text: string,
    { maxDepth, duplicateKeys, jsonc }: Defaulted<DecodeJSONOptions>,
    brackets?: number[],
    expected?: Expected,
  ) {
    this.#expected = expected;
    this.#brackets = brackets;
    this.#text = text;
    this.#scanner = new Scanner(text, jsonc);
    this.#jsonc = jsonc;
    this.#maxDepth = maxDepth;
    this.#onRepeat = duplicateKeys === "error" ? (member) => this.#refuseRepeat(member) : undefined;
  }

  document(): Value {
    const scanner = this.#scanner;
    this.#beginMember(Char.CloseBracket);
    for (;;) {
      const code = scanner.peek();
      let value: Value;
      if (code === Char.OpenBrace || code === Char.OpenBracket) {
        if (this.#open(code === Char.OpenBrace ? Char.CloseBrace : Char.CloseBracket)) continue;
        value = this.#close();
      } else {
        value = scanner.scalar(code);
      }

      // The value ends a member, and perhaps the containers around it too.
      for (;;) {
        if (this.#closers.length === 0) {
          if (scanner.peek() !== END) throw scanner.unexpected("the end of the input");
          return value;
        }
        this.#values[this.#member++] = value;
        if (this.#nextMember()) break;
        value = this.#close();
      }
    }
  }

  /** Enters a container, and says whether it has a member. */
  #open(closer: number): boolean {
    const scanner = this.#scanner;
    if (this.#closers.length >= this.#maxDepth) {
      throw limitExceeded(
        "the document nests deeper",
        "maxDepth",
        this.#maxDepth,
        positionAt(this.#text, scanner.offset),
      );
    }
    this.#brackets?.push(scanner.offset);
    this.#expected?.enter(this.#keys[this.#member], this.#index());
    scanner.offset++;
    this.#values[this.#member++] = null;
    this.#firstMembers.push(this.#member);
    this.#closers.push(closer);
    if (scanner.peek() === closer) return false;
    this.#beginMember(closer);
    return true;
  }

  /** Reads what follows a member, and says whether there is another. */
  #nextMember(): boolean {
    const scanner = this.#scanner;
    const closer = this.#closers[this.#closers.length - 1];
    const code = scanner.peek();
    if (code === closer) return false;
    if (code !== Char.Comma) throw scanner.unexpected(`"," or "${String.fromCharCode(closer)}"`);
    const comma = scanner.offset++;
    if (scanner.peek() === closer) {
      if (this.#jsonc) return false;
      throw scanner.error(
        "found a trailing comma, which JSON does not allow; remove it, or pass { jsonc: true }",
        comma,
      );
    }
    this.#beginMember(closer);
    return true;
  }

  #beginMember(closer: number): void {
    const scanner = this.#scanner;
    if (this.#onRepeat) this.#keyOffsets[this.#member] = scanner.offset;
    if (closer === Char.CloseBracket) {
      this.#keys[this.#member] = "";
      return;
    }
    if (scanner.peek() !== Char.Quote) throw scanner.unexpected("a key in double quotes");
    this.#keys[this.#member] = scanner.string();
    if (scanner.peek() !== Char.Colon) throw scanner.unexpected('":"');
    scanner.offset++;
  }

  #close(): Value {
    const start = this.#firstMembers.pop()!;
    const end = this.#member;
    this.#member = start - 1;
    this.#brackets?.push(this.#scanner.offset);
    this.#scanner.offset++;
    const keys = this.#closers.pop() === Char.CloseBrace ? this.#keys : undefined;
    let value = this.#expected?.leave(keys, this.#values, start, end);
    if (value) return value;
    if (keys) value = this.#maker.make(keys, this.#values, start, end, this.#onRepeat);
    else value = start === end ? EMPTY_ARRAY : Object.freeze(this.#values.slice(start, end));
    this.#expected?.realign(value, this.#index());
    return value;
  }

  /** The index of the current member in its container. */
  #index(): number {
    return this.#member - (this.#firstMembers.at(-1) ?? 0);
  }

  /** Throws for a member of the object that is being closed. */
  #refuseRepeat(member: number): never {
    const start = this.#member + 1;
    const key = this.#keys[member];
    const path = this.#firstMembers.map((first, depth) => {
      const current = (this.#firstMembers[depth + 1] ?? start) - 1;
      return this.#closers[depth] === Char.CloseBrace ? this.#keys[current] : current - first;
    });
    const firstLine = positionAt(this.#text, this.#keyOffsets[this.#keys.indexOf(key, start)]).line;
    throw repeatedKey(key, firstLine, { path: [...path, key], ...positionAt(this.#text, this.#keyOffsets[member]) });
  }
}
