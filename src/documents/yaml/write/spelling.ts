// How to write one scalar in a given style, in a new file and in a rewrite alike. Each function that can fail gives
// `undefined` if the style cannot hold the value.

import type { Scalar } from "../../../nested/values/fold.js";
import { indentAll } from "../../rewrite/lines.js";
import { withPointOf } from "../../text/numbers.js";
import { doubleQuoted, isPrintable, plainText, resolvePlain, styleOf } from "../scalars.js";

const BREAKS_PLAIN = /^$|^[ ,[\]{}#&*!|>'"%@`]|^[?-]( |$)|^---|^\.\.\.|: | #|[ :]$|[\n\t]/;
// YAML 1.1 readers take a `?` or a leading `:` in a flow collection for an indicator.
const BREAKS_FLOW = /[,[\]{}?]|^:/;

const VERSION = /^\d+(\.\d+){2,}$/;
// The numbers that YAML 1.1 and 1.2 agree on. They differ on `010`, `08`, `0o7`, `0b1`, `-0x1`, `1_000` and `1e3`.
const PORTABLE_NUMBER = /^([-+]?([1-9]\d*|0*[0-7])|0x[\da-fA-F]+|([-+]?(0|[1-9]\d*)\.\d*|\.\d+)([eE][-+]\d+)?)$/;

// The encoder quotes these, because some readers take them for other types. Where the source has one bare, its
// readers either want that type or do not mind, so another of the same family can be bare too.
const FAMILIES = [
  /^(yes|no|on|off)$/i,
  VERSION,
  /^\d{4}-\d\d-\d\d$/,
  /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(\.\d+)?(Z|[-+]\d\d:\d\d)?$/,
];

/** Whether YAML's syntax allows a text with no quotes, whatever type it then has. */
export function fitsPlain(text: string, inFlow: boolean): boolean {
  return !BREAKS_PLAIN.test(text) && !(inFlow && BREAKS_FLOW.test(text)) && isPrintable(text);
}

/** Whether a string can be written with no quotes. `bare` is a string that the source writes so in the same role. */
export function mayBePlain(text: string, inFlow: boolean, bare?: string): boolean {
  if (!fitsPlain(text, inFlow)) return false;
  if (styleOf(text) === "PLAIN") return true;
  return bare !== undefined && FAMILIES.some((family) => family.test(bare) && family.test(text));
}

/** Whether YAML 1.1 and 1.2 readers all give a plain scalar the value that our decoder does. */
export function isPortable(text: string): boolean {
  if (typeof resolvePlain(text) === "string") return styleOf(text) === "PLAIN" || VERSION.test(text);
  return !/\d/.test(text) || PORTABLE_NUMBER.test(text);
}

/** A string on one line, in single quotes if they are wanted and can hold it, and otherwise in double quotes. */
export function quoted(text: string, wantsSingle: boolean): string {
  return wantsSingle && isPrintable(text) && !/[\n\t]/.test(text)
    ? `'${text.replaceAll("'", "''")}'`
    : doubleQuoted(text);
}

/**
 * A scalar other than a string, in the base, the case or with the decimal point of the plain scalar `old`. It is
 * portable if `old` is, so the month `07` is not followed by the octal `014`.
 */
export function spelledLike(old: string, value: Exclude<Scalar, string>): string {
  const usual = plainText(value);
  let text = usual;
  if (typeof value === "boolean" && /^(T|F)/.test(old) && typeof resolvePlain(old) === "boolean") {
    text = old === old.toUpperCase() ? usual.toUpperCase() : usual[0].toUpperCase() + usual.slice(1);
  } else if (/^-?\d+$/.test(usual) && typeof resolvePlain(old) !== "string") {
    text = inBaseOf(old, BigInt(usual)) ?? withPointOf(old, usual);
  }
  return Object.is(resolvePlain(text), value) && (isPortable(text) || !isPortable(old)) ? text : usual;
}

function inBaseOf(old: string, value: bigint): string | undefined {
  const [, prefix, digits] = /^[-+]?(0[xob]|0(?=[0-7_]+$))([\da-f_]+)$/i.exec(old) ?? [];
  if (prefix === undefined) return undefined;
  const base = { "0x": 16, "0b": 2 }[prefix.toLowerCase()] ?? 8;
  const text = (value < 0 ? -value : value).toString(base).padStart(digits[0] === "0" ? digits.length : 0, "0");
  return (value < 0 ? "-" : "") + prefix + (/[A-F]/.test(digits) ? text.toUpperCase() : text);
}

/** The look of a block scalar. */
export interface BlockScalarStyle {
  /** Such as `|` or `>-`. */
  readonly header: string;
  /** How much further its lines are indented than its key or dash. */
  readonly step: number;
  /** The line breaks to follow, if it is folded. */
  readonly wrapping?: { wrap(paragraph: string): string[] } | undefined;
}

/** As `blockText`, for any string. */
export function blockScalar(text: string, style: BlockScalarStyle): string | undefined {
  const lastLine = withoutLineEnds(text).split("\n").at(-1)!;
  const fits = isPrintable(text) && lastLine.trim() !== "" && !(statesStep(text, style.header) && style.step > 9);
  return fits ? blockText(text, style) : undefined;
}

/** A string that a block can hold, as a header and indented lines. */
export function blockText(text: string, { header, step, wrapping }: BlockScalarStyle): string {
  const content = withoutLineEnds(text);
  const lineEnds = text.length - content.length;
  const chomping = lineEnds === 0 ? "-" : lineEnds > 1 || header.includes("+") ? "+" : "";
  const indicators = /^.[-+]\d/.test(header) ? chomping + step : (statesStep(text, header) ? step : "") + chomping;
  const body = header[0] === ">" ? folded(content.split("\n"), wrapping).join("\n") : content;
  return `${header[0]}${indicators}\n${indentAll(body, " ".repeat(step))}${"\n".repeat(Math.max(lineEnds - 1, 0))}`;
}

const statesStep = (text: string, header: string): boolean => /^\n*[ \t]/.test(text) || /\d/.test(header);

function withoutLineEnds(text: string): string {
  let end = text.length;
  while (text[end - 1] === "\n") end--;
  return text.slice(0, end);
}

/** In a folded scalar a lone line break reads as a space, except beside a line that is indented further. */
function folded(lines: readonly string[], wrapping: BlockScalarStyle["wrapping"]): string[] {
  let followsText = false;
  return lines.flatMap((line) => {
    if (line === "") return [line];
    const isText = !/^[ \t]/.test(line);
    const separator = isText && followsText ? [""] : [];
    followsText = isText;
    return [...separator, ...(isText && wrapping ? wrapping.wrap(line) : [line])];
  });
}
