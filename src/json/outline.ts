// The outline of a JSON text that is known to be valid. Decoding JSON is so quick that an object for every value would
// cost more than the decoding did, so a collection finds its members only when it is asked for them.

import { bracketLayoutOf } from "../rewrite/bracket-layout.js";
import { countUpTo, type Lines } from "../rewrite/lines.js";
import type { Layout, Member, Part } from "../rewrite/outline.js";
import { type Mapping, shapeOf } from "../rewrite/values.js";
import type { Value } from "../values/value.js";
import { decodeJSON } from "./decode.js";
import { Char, Scanner } from "./scanner.js";

const NO_MEMBERS: readonly Member[] = [];

/** Decodes text that was checked against the limits already, or that the encoder made. */
export function decodeUnlimited(text: string, jsonc = false): Value {
  return decodeJSON(text, { jsonc, maxLength: Infinity, maxDepth: Infinity });
}

/** The outline of a text that decodes to `value`. */
export function outlineOf(lines: Lines, value: Value): Part {
  const reader = new Reader(lines);
  return new JSONPart(reader, reader.skipSpace(0), value, undefined);
}

class Reader {
  readonly lines: Lines;
  readonly #scanner: Scanner;
  // The offset of each opening bracket, in order, and the offset after the bracket that closes it.
  readonly #starts: number[] = [];
  readonly #ends: number[] = [];

  constructor(lines: Lines) {
    this.lines = lines;
    this.#scanner = new Scanner(lines.text, true);
    const { text } = lines;
    const open: number[] = [];
    for (let offset = 0; offset < text.length; offset++) {
      const code = text.charCodeAt(offset);
      if (code === Char.Quote) {
        offset = stringEnd(text, offset) - 1;
      } else if (code === Char.OpenBrace || code === Char.OpenBracket) {
        open.push(this.#starts.length);
        this.#starts.push(offset);
        this.#ends.push(offset);
      } else if (code === Char.CloseBrace || code === Char.CloseBracket) {
        this.#ends[open.pop()!] = offset + 1;
      } else if (code === Char.Slash) {
        offset = this.skipSpace(offset) - 1;
      }
    }
  }

  /** The offset of the first token at or after an offset. */
  skipSpace(offset: number): number {
    this.#scanner.offset = offset;
    this.#scanner.peek();
    return this.#scanner.offset;
  }

  /** The offset after the value that starts at an offset. */
  endOf(start: number): number {
    const code = this.lines.text.charCodeAt(start);
    if (code === Char.Quote) return stringEnd(this.lines.text, start);
    if (code === Char.OpenBrace || code === Char.OpenBracket) return this.#ends[countUpTo(this.#starts, start) - 1];
    this.scalarAt(start);
    return this.#scanner.offset;
  }

  scalarAt(start: number): Value {
    this.#scanner.offset = start;
    return this.#scanner.scalar(this.lines.text.charCodeAt(start));
  }
}

function stringEnd(text: string, start: number): number {
  for (let offset = start + 1; ; offset++) {
    const code = text.charCodeAt(offset);
    if (code === Char.Quote) return offset + 1;
    if (code === Char.Backslash) offset++;
  }
}

class JSONPart implements Part {
  readonly start: number;
  readonly end: number;
  readonly owner: Member | undefined;
  value: Value;
  readonly #reader: Reader;
  #members: readonly Member[] | undefined;
  #layout: Layout | undefined;

  constructor(reader: Reader, start: number, value: Value, owner: Member | undefined) {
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
    if (!Array.isArray(value) && (value as Mapping).size < members.length) {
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

  constructor(reader: Reader, parent: Part, index: number, start: number) {
    this.parent = parent;
    this.index = index;
    this.start = start;
    if (Array.isArray(parent.value)) {
      this.part = new JSONPart(reader, start, parent.value[index] as Value, this);
    } else {
      this.key = reader.scalarAt(start) as string;
      this.keyPart = new JSONPart(reader, start, this.key, this);
      const valueStart = reader.skipSpace(reader.skipSpace(this.keyPart.end) + 1);
      this.part = new JSONPart(reader, valueStart, (parent.value as Mapping).get(this.key)!, this);
    }
    this.end = this.part.end;
  }
}
