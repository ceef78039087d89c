// Turns the bytes of a file into text, or says where they stop being text. The engine's TextDecoder is only a fast
// path, since some engines have none, and a polyfill may let damaged bytes through.

import { OrderedError } from "../../base/errors.js";
import { appendedWideAt, detectEncoding, unitAt, type WideEncoding } from "./detect.js";
import { positionAt } from "./position.js";

// TypeScript declares it only among the DOM's and Node's types.
declare const TextDecoder: new (
  label: string,
  options: { fatal: boolean; ignoreBOM: boolean },
) => { readonly fatal?: boolean; decode(bytes: Uint8Array): string };

const GZIP_START = [0x1f, 0x8b, 0x08];
const MAX_CODE_POINT = 0x10ffff;
const CODES_PER_CALL = 8192;

const isSurrogate = (unit: number, first: number): boolean => unit >= first && unit < first + 0x400;

/** A text without its byte-order marks. A file can start with several, if more than one tool added one. */
export const withoutMark = (text: string): string => text.replace(/^\uFEFF+/, "");

/** The text of bytes in UTF-8, UTF-16 or UTF-32. */
export function decodeBytes(bytes: Uint8Array): string {
  if (GZIP_START.every((byte, i) => bytes[i] === byte))
    throw notEncoded("", "the input is compressed with gzip; decompress it first");
  const encoding = detectEncoding(bytes);
  if (encoding) return decodeWide(new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength), encoding);
  const wideAt = appendedWideAt(bytes);
  if (wideAt < 0) return decodeNatively(bytes) ?? decodeUTF8(bytes);
  throw notEncoded(
    decodeUTF8(bytes.subarray(0, wideAt)),
    "the file starts as UTF-8 and continues as UTF-16; save all of it as UTF-8",
  );
}

function decodeNatively(bytes: Uint8Array): string | undefined {
  try {
    const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
    const text = decoder.fatal ? decoder.decode(bytes) : undefined;
    return text?.includes("\ufffd") ? undefined : text;
  } catch {
    return undefined;
  }
}

function decodeUTF8(bytes: Uint8Array): string {
  return decodeEach(
    bytes.length,
    (offset) => {
      const first = bytes[offset];
      if (first < 0x80) return [first, 1];
      const length = first < 0xc0 || first >= 0xf8 ? 0 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
      let code = first & (0x7f >> length);
      for (let i = 1; i < length; i++) {
        if (bytes[offset + i] >> 6 !== 0b10) return [NaN, i];
        code = (code << 6) | (bytes[offset + i] & 0x3f);
      }
      // Only the shortest form of a character is valid.
      return [length === (code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4) ? code : NaN, length];
    },
    (offset) =>
      `the byte 0x${bytes[offset].toString(16).toUpperCase()} is not valid UTF-8; if the file is in a legacy code page, save it as UTF-8`,
  );
}

function decodeWide(view: DataView, encoding: WideEncoding): string {
  const { width } = encoding;
  return decodeEach(
    view.byteLength,
    (offset) => {
      const unit = unitAt(view, offset, encoding);
      const low = width === 2 && isSurrogate(unit, 0xd800) ? unitAt(view, offset + 2, encoding) : NaN;
      return isSurrogate(low, 0xdc00) ? [0x10000 + ((unit - 0xd800) << 10) + (low - 0xdc00), 4] : [unit, width];
    },
    () => `the input looks like UTF-${width * 8}, but is damaged or cut short here`,
  );
}

/** Joins the characters that `read` finds. It gives the code `NaN` for bytes that are none. */
function decodeEach(
  end: number,
  read: (offset: number) => [code: number, length: number],
  problemAt: (offset: number) => string,
): string {
  let text = "";
  const codes: number[] = [];
  for (let offset = 0; offset < end;) {
    const [code, length] = read(offset);
    if (!(code <= MAX_CODE_POINT) || isSurrogate(code, 0xd800) || isSurrogate(code, 0xdc00))
      throw notEncoded(text + String.fromCodePoint(...codes), problemAt(offset));
    if (codes.push(code) === CODES_PER_CALL) text += String.fromCodePoint(...codes.splice(0));
    offset += length;
  }
  return text + String.fromCodePoint(...codes);
}

/** The error for an input that stops being text after `textBefore`. */
export function notEncoded(textBefore: string, problem: string): OrderedError {
  const text = withoutMark(textBefore);
  return new OrderedError("ENCODING", problem, positionAt(text, text.length));
}
