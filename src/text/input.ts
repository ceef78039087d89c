// From a file as it was saved to text.

import { mismatch } from "../data/describe.js";
import { OrderedError } from "../errors.js";
import { limitExceeded } from "./options.js";
import { positionAt } from "./position.js";

/** A string, or bytes in UTF-8, UTF-16 or UTF-32. A byte-order mark is optional. */
export type TextInput = string | ArrayBufferView | ArrayBuffer;

// Every engine has it, but TypeScript declares it only among the DOM's and Node's types.
declare const TextDecoder: new (
  label: string,
  options: { fatal: boolean; ignoreBOM: boolean },
) => {
  decode(bytes: Uint8Array): string;
};

interface WideEncoding {
  readonly width: 2 | 4;
  readonly littleEndian: boolean;
}

const BYTE_ORDER_MARK = 0xfeff;
const MAX_CODE_POINT = 0x10ffff;
const BYTES_SNIFFED = 4096;
const CODES_PER_CALL = 8192;

/** The text of an input, without its byte-order mark. */
export function readText(input: TextInput, maxLength: number): string {
  const source = typeof input === "string" ? input : bytesOf(input);
  if (source.length > maxLength)
    throw limitExceeded(`the input is longer, at ${source.length},`, "maxLength", maxLength);
  return withoutMark(typeof source === "string" ? source : decode(source));
}

// A file that two tools each gave a mark has two.
const withoutMark = (text: string): string => text.replace(/^\uFEFF+/, "");

function bytesOf(input: unknown): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (Object.prototype.toString.call(input) === "[object ArrayBuffer]") return new Uint8Array(input as ArrayBuffer);
  throw mismatch("a string or bytes", input);
}

function decode(bytes: Uint8Array): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const encoding = detect(view);
  return encoding ? decodeWide(view, encoding) : decodeUTF8(bytes);
}

function unitAt(view: DataView, offset: number, { width, littleEndian }: WideEncoding): number {
  if (offset + width > view.byteLength) return NaN;
  return width === 2 ? view.getUint16(offset, littleEndian) : view.getUint32(offset, littleEndian);
}

/** The encoding, unless it is UTF-8. Neither format allows a NUL, so without a mark the zero bytes tell. */
function detect(view: DataView): WideEncoding | undefined {
  const encodings = ([4, 2] as const).flatMap((width) =>
    [true, false].map((littleEndian) => ({ width, littleEndian })),
  );
  const marked = encodings.find((encoding) => unitAt(view, 0, encoding) === BYTE_ORDER_MARK);
  if (marked) return marked;

  const isASCII = (unit: number): boolean => unit >= 0x09 && unit < 0x7f;
  const scores = encodings.map((encoding) => {
    let count = 0;
    for (let offset = 0; offset < Math.min(BYTES_SNIFFED, view.byteLength); offset += encoding.width) {
      if (isASCII(unitAt(view, offset, encoding))) count++;
    }
    // One zero byte further in is more likely a stray NUL in UTF-8.
    return count > 1 || isASCII(unitAt(view, 0, encoding)) ? count : 0;
  });
  // UTF-32 scores as well when read as UTF-16, so it is listed first, and wins the tie.
  const best = Math.max(...scores);
  return best > 0 ? encodings[scores.indexOf(best)] : undefined;
}

function decodeWide(view: DataView, encoding: WideEncoding): string {
  const { width } = encoding;
  const isSurrogate = (unit: number, first: number): boolean => unit >= first && unit < first + 0x400;
  let text = "";
  const codes: number[] = [];
  for (let offset = 0; offset < view.byteLength; offset += width) {
    let code = unitAt(view, offset, encoding);
    if (width === 2 && isSurrogate(code, 0xd800) && isSurrogate(unitAt(view, offset + 2, encoding), 0xdc00)) {
      offset += 2;
      code = 0x10000 + ((code - 0xd800) << 10) + (unitAt(view, offset, encoding) - 0xdc00);
    }
    if (!(code <= MAX_CODE_POINT) || isSurrogate(code, 0xd800) || isSurrogate(code, 0xdc00)) {
      throw notEncoded(
        text + String.fromCodePoint(...codes),
        `the input looks like UTF-${width * 8}, but is damaged or cut short here`,
      );
    }
    if (codes.push(code) === CODES_PER_CALL) text += String.fromCodePoint(...codes.splice(0));
  }
  return text + String.fromCodePoint(...codes);
}

function decodeUTF8(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch (cause) {
    // The fault is at the first replacement character that the bytes do not spell themselves.
    const text = new TextDecoder("utf-8", { fatal: false, ignoreBOM: true }).decode(bytes);
    let index = 0;
    let offset = 0;
    for (const character of text) {
      const code = character.codePointAt(0)!;
      if (code === 0xfffd && !(bytes[offset] === 0xef && bytes[offset + 1] === 0xbf && bytes[offset + 2] === 0xbd))
        break;
      index += character.length;
      offset += code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    }
    const byte = bytes[offset].toString(16).toUpperCase();
    const problem = `the byte 0x${byte} is not valid UTF-8; if the file is in a legacy code page, save it as UTF-8`;
    throw notEncoded(text.slice(0, index), problem, cause);
  }
}

function notEncoded(textBefore: string, problem: string, cause?: unknown): OrderedError {
  const text = withoutMark(textBefore);
  return new OrderedError("ENCODING", problem, { ...positionAt(text, text.length), cause });
}
