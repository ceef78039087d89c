// The character codes that give YAML its structure, and the sets that they form.

/** Stands after the text, which has no control character of its own, so that no loop needs to check for the end. */
export const END = 0x00;
export const TAB = 0x09;
export const LINE_FEED = 0x0a;
export const SPACE = 0x20;
export const EXCLAMATION_MARK = 0x21;
export const DOUBLE_QUOTE = 0x22;
export const HASH = 0x23;
export const AMPERSAND = 0x26;
export const SINGLE_QUOTE = 0x27;
export const ASTERISK = 0x2a;
export const COMMA = 0x2c;
export const DASH = 0x2d;
export const DOT = 0x2e;
export const COLON = 0x3a;
export const GREATER_THAN = 0x3e;
export const QUESTION_MARK = 0x3f;
export const OPEN_BRACKET = 0x5b;
export const BACKSLASH = 0x5c;
export const CLOSE_BRACKET = 0x5d;
export const OPEN_BRACE = 0x7b;
export const BAR = 0x7c;
export const CLOSE_BRACE = 0x7d;

const ASCII = 128;
// For each ASCII character, one bit for each set that it is in.
const MEMBERSHIPS = new Uint8Array(ASCII);

function setOf(bit: number, characters: string): number {
  for (const character of characters) MEMBERSHIPS[character.charCodeAt(0)] |= 1 << bit;
  return 1 << bit;
}

/** The empty set. */
export const NONE = 0;
/** White space, and the end of the text. */
export const BLANKS = setOf(0, " \t\n\0");
/** What separates and encloses the members of a flow collection. */
export const FLOW_MARKS = setOf(1, ",[]{}");
/** What a plain scalar cannot start with. It may start with `-`, `?` or `:` if more text follows directly. */
export const INDICATORS = setOf(2, "-?:,[]{}#&*!|>'\"%@`");
/** What can end a plain scalar anywhere. */
export const PLAIN_STOPS = setOf(3, ":#\n\0");
/** What interrupts the text of a quoted scalar. */
export const QUOTED_STOPS = setOf(4, "\"'\\\n\0");

/** Whether a character is in a set, or in one of several that are joined by `|`. */
export function isIn(sets: number, code: number): boolean {
  return code < ASCII && (MEMBERSHIPS[code] & sets) !== 0;
}

/** The offset of the next character that is in one of the sets. They must include `END`. */
export function find(sets: number, text: string, offset: number): number {
  while (!isIn(sets, text.charCodeAt(offset))) offset++;
  return offset;
}

/** The offset of the next character that is not a space. */
export function afterSpaces(text: string, offset: number): number {
  while (text.charCodeAt(offset) === SPACE) offset++;
  return offset;
}
