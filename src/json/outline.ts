// The outline of a JSON text. Decoding JSON is so quick that an object for every value would
// cost more than the decoding did, so a collection finds its members only when it is asked for them.

import { bracketLayoutOf } from "../rewrite/layout/bracket-layout.js";
import { countUpTo, type Lines } from "../rewrite/lines.js";
import type { Layout, Member, Part } from "../rewrite/outline.js";
import type { SourceText } from "../rewrite/source-text.js";
import { shapeOf, type ValueMapping } from "../rewrite/values.js";
import type { Settled } from "../text/options.js";
import type { Value } from "../values/value.js";
import { decodeJSON, type DecodeJSONOptions, decodeWithBrackets } from "./decode.js";
import { Expected } from "./expected.js";
import { Char, Scanner } from "./scanner.js";

const NO_MEMBERS: readonly Member[] = [];

/** Decodes text that was checked against the limits already, or that the encoder made. */
export function decodeUnlimited(text: string, jsonc = false): Value {
  return decodeJSON(text, { jsonc, maxLength: Infinity, maxDepth: Infinity });
}

/** Decodes a source, and gives its outline. It is quicker with a `likely` value, whose parts it may share. */
export function outlineOf(source: SourceText, options: Settled<DecodeJSONOptions>, likely?: Value): Part {
  const { value, brackets } = decodeSource(source, options, likely ? new Expected(likely) : undefined);
  const reader = new JSONOutliner(source.lines, brackets);
  return new JSONPart(reader, reader.skipSpace(0), value, undefined);
}

function decodeSource(
  source: SourceText,
  options: Settled<DecodeJSONOptions>,
  expected: Expected | undefined,
): ReturnType<typeof decodeWithBrackets> {
  try {
    return decodeWithBrackets(source.withLineFeeds, options, expected);
  } catch (error) {
    // The error for the text as it was saved may name a carriage return.
    decodeJSON(source.saved, options);
    throw error;
  }
}

class JSONOutliner {
  readonly lines: Lines;
  readonly #scanner: Scanner;
  readonly #brackets: readonly number[];
  // For each opening bracket, the offset after the one that closes it.
  readonly #ends: Int32Array;

  constructor(lines: Lines, brackets: readonly number[]) {
    this.lines = lines;
    this.#scanner = new Scanner(lines.text, true);
    this.#brackets = brackets;
    this.#ends = new Int32Array(brackets.length);
    const open: number[] = [];
    for (let i = 0; i < brackets.length; i++) {
      if (this.#opensAt(brackets[i])) open.push(i);
      else this.#ends[open.pop()!] = brackets[i] + 1;
    }
  }

  #opensAt(offset: number): boolean {
    const code = this.lines.text.charCodeAt(offset);
    return code === Char.OpenBrace || code === Char.OpenBracket;
  }

  /** The offset of the first token at or after an offset. */
  skipSpace(offset: number): number {
    this.#scanner.offset = offset;
    this.#scanner.peek();
    return this.#scanner.offset;
  }

  /** The offset after the value that starts at an offset. */
  endOf(start: number): number {
    if (this.#opensAt(start)) return this.#ends[countUpTo(this.#brackets, start) - 1];
    this.scalarAt(start);
    return this.#scanner.offset;
  }

  scalarAt(start: number): Value {
    this.#scanner.offset = start;
    return this.#scanner.scalar(this.lines.text.charCodeAt(start));
  }
}

class JSONPart implements Part {
  readonly start: number;
  readonly end: number;
  readonly owner: Member | undefined;
  value: Value;
  readonly #reader: JSONOutliner;
  #members: readonly Member[] | undefined;
  #layout: Layout | undefined;

  constructor(reader: JSONOutliner, start: number, value: Value, owner: Member | undefined) {
    this.#reader = reader;
    this.start = start;
    this.end = reader.endOf(start);
    this.value = value;
    this.owner = owner;
  }

  get kind(): Part["kind"] {
    return shapeOf(this.value);
  }

  get layout(): Layout | undefined {
    return this.kind === "scalar" ? undefined : (this.#layout ??= bracketLayoutOf(this.#reader.lines, this));
  }

  get members(): readonly Member[] {
    return (this.#members ??= this.kind === "scalar" ? NO_MEMBERS : this.#readMembers());
  }

  #readMembers(): Member[] {
    const reader = this.#reader;
    const { value } = this;
    const members: JSONMember[] = [];
    for (let offset = reader.skipSpace(this.start + 1); offset < this.end - 1;) {
      const member = new JSONMember(reader, this, members.length, offset);
      members.push(member);
      offset = reader.skipSpace(member.end);
      if (offset < this.end - 1) offset = reader.skipSpace(offset + 1);
    }
    if (!Array.isArray(value) && (value as ValueMapping).size < members.length) {
      // Only the last value of a repeated key was decoded.
      const lasts = new Map(members.map((member) => [member.key, member]));
      for (const { key, part } of members) {
        if (lasts.get(key)!.part !== part)
          part.value = decodeUnlimited(reader.lines.text.slice(part.start, part.end), true);
      }
    }
    return members;
  }
}

class JSONMember implements Member {
  readonly parent: Part;
  readonly index: number;
  readonly start: number;
  readonly end: number;
  readonly key: string | undefined;
  readonly keyPart: Part | undefined;
  readonly part: JSONPart;

  constructor(reader: JSONOutliner, parent: Part, index: number, start: number) {
    this.parent = parent;
    this.index = index;
    this.start = start;
    if (Array.isArray(parent.value)) {
      this.part = new JSONPart(reader, start, parent.value[index] as Value, this);
    } else {
      this.key = reader.scalarAt(start) as string;
      this.keyPart = new JSONPart(reader, start, this.key, this);
      const valueStart = reader.skipSpace(reader.skipSpace(this.keyPart.end) + 1);
      this.part = new JSONPart(reader, valueStart, (parent.value as ValueMapping).get(this.key)!, this);
    }
    this.end = this.part.end;
  }
}
