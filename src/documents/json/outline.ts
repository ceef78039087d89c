// The outline of a JSON text. Decoding JSON is so quick that an object for every value would
// cost more than the decoding did, so a collection finds its members only when it is asked for them.

import type { Value } from "../../nested/values/value.js";
import { bracketLayoutOf } from "../rewrite/layout/bracket-layout.js";
import type { Lines } from "../rewrite/lines.js";
import type { Layout, Member, Part, Span } from "../rewrite/outline.js";
import type { SourceText } from "../rewrite/source-text.js";
import type { ValueMapping } from "../rewrite/values.js";
import type { Defaulted } from "../text/options.js";
import { decodeJSON, type DecodeJSONOptions, decodeWithBrackets } from "./decode.js";
import { Expected } from "./expected.js";
import { Char, Scanner } from "./scanner.js";

const NO_MEMBERS: readonly Member[] = [];
// An outline that forgets keeps the members of only this many collections of fewer than this many characters.
const RECENT = 32;
const SHORT = 1024;

/** Decodes text that was checked against the limits already, or that the encoder made. */
export function decodeUnlimited(text: string, jsonc = false): Value {
  return decodeJSON(text, { jsonc, maxLength: Infinity, maxDepth: Infinity });
}

/**
 * Decodes a source, and gives its outline. It is quicker with a `likely` value, whose parts it may share. One that
 * `forgets` finds a short collection's members again when it needs them, which is cheaper than keeping them all; but
 * they are then other objects.
 */
export function outlineOf(
  source: SourceText,
  options: Defaulted<DecodeJSONOptions>,
  { likely, forgets = false }: { likely?: Value; forgets?: boolean } = {},
): Part {
  const { value, brackets } = decodeSource(source, options, likely ? new Expected(likely) : undefined);
  const reader = new JSONOutliner(source.lines, brackets, forgets);
  return reader.root(value);
}

function decodeSource(
  source: SourceText,
  options: Defaulted<DecodeJSONOptions>,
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

/** Finds the members of a collection in a text that is known to be valid. */
class JSONOutliner {
  readonly lines: Lines;
  readonly #text: string;
  readonly #scanner: Scanner;
  readonly #brackets: readonly number[];
  // For the index of each opening bracket, the index of the one that closes it.
  readonly #closers: Int32Array;

  // The short collections that were read last, if the others are to forget their members.
  readonly #recent: JSONPart[] | undefined;
  #reads = 0;

  constructor(lines: Lines, brackets: readonly number[], forgets: boolean) {
    this.#recent = forgets ? [] : undefined;
    this.lines = lines;
    this.#text = lines.text;
    this.#scanner = new Scanner(lines.text, true);
    this.#brackets = brackets;
    this.#closers = new Int32Array(brackets.length);
    const open: number[] = [];
    for (let i = 0; i < brackets.length; i++) {
      if (this.#kindAt(brackets[i]) !== "scalar") open.push(i);
      else this.#closers[open.pop()!] = i;
    }
  }

  root(value: Value): Part {
    return this.#partAt(this.#skipSpace(0), 0, value, undefined);
  }

  membersOf(parent: JSONPart): Member[] {
    const { value, end } = parent;
    const keys: string[] = [];
    const values = parent.kind === "sequence" ? (value as Value[]) : [];
    if (parent.kind === "mapping")
      (value as ValueMapping).forEach((member, key) => keys.push(key) && values.push(member));

    const members = new Array<JSONMember>(values.length);
    let bracket = parent.bracket + 1;
    for (let index = 0, offset = this.#skipSpace(parent.start + 1); offset < end - 1; index++) {
      const keyEnd = parent.kind === "mapping" ? this.#scalarEnd(offset) : offset;
      const member = (members[index] = new JSONMember(parent, index, offset, keyEnd, keys[index]));
      if (keyEnd > offset) offset = this.#skipSpace(this.#skipSpace(keyEnd) + ":".length);
      const part = (member.part = this.#partAt(offset, bracket, values[index], member));
      if (part.kind !== "scalar") bracket = this.#closers[bracket] + 1;
      offset = this.#skipSpace(part.end);
      if (offset < end - 1) offset = this.#skipSpace(offset + ",".length);
    }
    if (members.length > values.length) this.#readRepeats(members);
    if (this.#recent && end - parent.start < SHORT) {
      const slot = this.#reads++ % RECENT;
      this.#recent[slot]?.forgetMembers();
      this.#recent[slot] = parent;
    }
    return members;
  }

  /** With a repeated key, the decoded entries are not the members one by one. */
  #readRepeats(members: readonly JSONMember[]): void {
    const decoded = ({ start, end }: Span): Value => decodeUnlimited(this.#text.slice(start, end), true);
    for (const member of members) member.key = decoded(member.keyPart!) as string;
    const lasts = new Map(members.map((member) => [member.key, member]));
    for (const { key, part, parent } of members) {
      part.value = lasts.get(key)!.part === part ? (parent.value as ValueMapping).get(key!)! : decoded(part);
    }
  }

  /** The part that starts at an offset. `bracket` is the index of the first bracket from there on. */
  #partAt(start: number, bracket: number, value: Value, owner: Member | undefined): JSONPart {
    const kind = this.#kindAt(start);
    const end = kind === "scalar" ? this.#scalarEnd(start) : this.#brackets[this.#closers[bracket]] + 1;
    return new JSONPart(this, kind, start, end, bracket, value, owner);
  }

  #kindAt(offset: number): Part["kind"] {
    const code = this.#text.charCodeAt(offset);
    return code === Char.OpenBrace ? "mapping" : code === Char.OpenBracket ? "sequence" : "scalar";
  }

  /** The offset of the first token at or after an offset. */
  #skipSpace(offset: number): number {
    this.#scanner.offset = offset;
    this.#scanner.peek();
    return this.#scanner.offset;
  }

  #scalarEnd(start: number): number {
    const text = this.#text;
    let offset = start + 1;
    if (text.charCodeAt(start) === Char.Quote) {
      for (let code; (code = text.charCodeAt(offset++)) !== Char.Quote;) if (code === Char.Backslash) offset++;
    } else {
      while (!endsWord(text.charCodeAt(offset))) offset++;
    }
    return offset;
  }
}

function endsWord(code: number): boolean {
  return (
    code <= Char.Space ||
    code === Char.Comma ||
    code === Char.Slash ||
    code === Char.CloseBracket ||
    code === Char.CloseBrace
  );
}

class JSONPart implements Part {
  declare readonly reader: JSONOutliner;
  declare readonly kind: Part["kind"];
  declare readonly start: number;
  declare readonly end: number;
  /** The index of its opening bracket among all brackets. */
  declare readonly bracket: number;
  declare readonly owner: Member | undefined;
  declare value: Value;
  #members: readonly Member[] | undefined;
  #layout: Layout | undefined;

  constructor(
    reader: JSONOutliner,
    kind: Part["kind"],
    start: number,
    end: number,
    bracket: number,
    value: Value,
    owner: Member | undefined,
  ) {
    this.reader = reader;
    this.kind = kind;
    this.start = start;
    this.end = end;
    this.bracket = bracket;
    this.value = value;
    this.owner = owner;
  }

  get layout(): Layout | undefined {
    return this.kind === "scalar" ? undefined : (this.#layout ??= bracketLayoutOf(this.reader.lines, this));
  }

  forgetMembers(): void {
    this.#members = undefined;
  }

  get members(): readonly Member[] {
    return (this.#members ??= this.kind === "scalar" ? NO_MEMBERS : this.reader.membersOf(this));
  }
}

class JSONMember implements Member {
  declare readonly parent: JSONPart;
  declare readonly index: number;
  declare readonly start: number;
  declare readonly keyEnd: number;
  declare key: string | undefined;
  declare part: JSONPart;

  constructor(parent: JSONPart, index: number, start: number, keyEnd: number, key: string | undefined) {
    this.parent = parent;
    this.index = index;
    this.start = start;
    this.keyEnd = keyEnd;
    this.key = key;
    this.part = parent;
  }

  get end(): number {
    return this.part.end;
  }

  get keyPart(): Part | undefined {
    const { start, keyEnd: end, key } = this;
    return start === end ? undefined : { kind: "scalar", start, end, value: key!, owner: this, members: NO_MEMBERS };
  }
}
