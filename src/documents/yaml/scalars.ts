// What a plain scalar means, as in Go's yaml.v3, and which strings may be written as one.

import type { Scalar } from "../../nested/values/fold.js";
import { exactInteger, numberText } from "../text/numbers.js";

/** YAML allows a longer key only after a `?`. */
export const LONGEST_KEY = 1024;

const spellings = (word: string, value: Scalar): [string, Scalar][] =>
  [word.toLowerCase(), word, word.toUpperCase()].map((spelling) => [spelling, value]);

const WORDS = new Map<string, Scalar>([
  ["", null],
  ["~", null],
  ...spellings("Null", null),
  ...spellings("True", true),
  ...spellings("False", false),
  ...spellings(".NaN", NaN),
  ...spellings(".Inf", Infinity),
  ...spellings("+.Inf", Infinity),
  ...spellings("-.Inf", -Infinity),
]);
const LONGEST_WORD = 5;

// Most scalars are strings, and most of those show it by their first character.
const MAY_START_VALUE = Array.from({ length: 128 }, (_, code) => /[-+.\d~ntf]/i.test(String.fromCharCode(code)));
// The signs, the dot and the digits come before the letters.
const DIGIT_NINE = 0x39;
const LOOKS_LIKE_NUMBER = /^[-+]?\.?\d[\da-fox_.+-]*$/i;
const SHORT_DECIMAL = /^(?:0|-?[1-9]\d{0,14}|-?\d{1,15}\.\d+)$/;
const INTEGER = /^([-+]?)(0x[\da-f]+|0o[0-7]+|0b[01]+|\d+)$/i;
const FLOAT = /^[-+]?(\.\d+|\d+(\.\d*)?)(e[-+]?\d+)?$/i;

/** The value of a scalar written with no quotes and no tag. */
export function resolvePlain(text: string): Scalar {
  if (text !== "" && !MAY_START_VALUE[text.charCodeAt(0)]) return text;
  const mayBeNumber = text.charCodeAt(0) <= DIGIT_NINE;
  if (mayBeNumber && SHORT_DECIMAL.test(text)) return Number(text);
  const word = text.length <= LONGEST_WORD ? WORDS.get(text) : undefined;
  if (word !== undefined) return word;
  if (!mayBeNumber || !LOOKS_LIKE_NUMBER.test(text)) return text;

  const bare = text.replaceAll("_", "");
  const integer = INTEGER.exec(bare);
  if (integer) {
    const magnitude = BigInt(integer[2].replace(/^0(?=[0-7]+$)/, "0o"));
    return exactInteger(integer[1] === "-" ? -magnitude : magnitude);
  }
  // What no float can hold, such as the commit hash 12e45678, stays text.
  return FLOAT.test(bare) && Number.isFinite(Number(bare)) ? Number(bare) : text;
}

/** Whether a number is written as an integer. `089` is no octal, and counts as a float. */
export function isIntegerSpelling(text: string): boolean {
  const bare = text.replaceAll("_", "");
  return INTEGER.test(bare) && !(/^[-+]?0\d/.test(bare) && /[89]/.test(bare));
}

/** A scalar other than a string, as text that YAML 1.1 and 1.2 both read as that value. */
export function plainText(value: Exclude<Scalar, string>): string {
  if (typeof value !== "number") return String(value);
  if (Number.isNaN(value)) return ".nan";
  if (!Number.isFinite(value)) return value > 0 ? ".inf" : "-.inf";
  // In YAML 1.1 only a dot makes a float.
  return Object.is(value, -0) ? "-0.0" : numberText(value).replace(/^(-?\d)e/, "$1.0e");
}

/** Characters that some readers refuse, or take for line breaks, although JSON leaves them as they are. */
export const UNPRINTABLE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;

// eslint-disable-next-line no-control-regex -- only double quotes can hold these
const CONTROL = /[\x00-\x08\x0b-\x1f\ud800-\udfff]/u;

/** Whether a string can be written without escapes. */
export function isPrintable(text: string): boolean {
  return !CONTROL.test(text) && text.search(UNPRINTABLE) < 0;
}

/** A string on one line in double quotes, which can hold any string. */
export function doubleQuoted(text: string): string {
  return JSON.stringify(text).replace(
    UNPRINTABLE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

// Wider than any one reader's rules, since they differ: a needless pair of quotes costs nothing.
const AMBIGUOUS = new RegExp(
  [
    /^(|~|null|true|false|y|n|yes|no|on|off|=|<<|[-+]?\.(inf|nan))$/,
    /^[-+]?(\d|[._]|e[-+]?\d)[\d_.,:e+-]*$/,
    /^[-+]?_*0_*[xob][\da-f_,+-]*$/,
    /^-?\d{4}-\d\d?-\d\d?([t\s]|$)/,
    /^(---|\.\.\.|:)/,
    /\t/,
  ]
    .map((pattern) => pattern.source)
    .join("|"),
  "i",
);

/** How a string must be written: in quotes, as a `|` block, or plain wherever YAML's syntax allows. */
export function styleOf(text: string): "QUOTE_DOUBLE" | "BLOCK_LITERAL" | "PLAIN" {
  if (!isPrintable(text)) return "QUOTE_DOUBLE";
  // Readers disagree about white space at the edges of a block and of its lines.
  if (text.includes("\n")) return /^\s|[ \t]\n|[ \t]$|\n\n$/.test(text) ? "QUOTE_DOUBLE" : "BLOCK_LITERAL";
  return AMBIGUOUS.test(text) ? "QUOTE_DOUBLE" : "PLAIN";
}
