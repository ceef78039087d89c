// Turns the input of a decoder, a string or the bytes of a file, into text.

import { mismatch } from "../data/describe.js";
import { OrderedError } from "../errors.js";
import { appendedWideAt, detectEncoding, unitAt, type WideEncoding } from "./detect.js";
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

const MAX_CODE_POINT = 0x10ffff;
const CODES_PER_CALL = 8192;
const GZIP_START = [0x1f, 0x8b, 0x08];
// The three bytes of a UTF-8 byte-order mark, each taken for a character. YAML would make them part of the first key.
const MISREAD_MARK = "\xef\xbb\xbf";

/** The text of an input, without its byte-order mark. */
export function readText(input: TextInput, maxLength: number): string {
  const source = typeof input === "string" ? input : bytesOf(input);
  if (source.length > maxLength) {
    const length = `${source.length} ${typeof source === "string" ? "characters" : "bytes"}`;
    throw new OrderedError("LIMIT_EXCEEDED", `the input is ${length} long, which exceeds maxLength (${maxLength})`);
  }
  const text = withoutMark(typeof source === "string" ? source : decode(source));
  if (text.startsWith(MISREAD_MARK)) {
    throw notEncoded(
      "",
      "the input is UTF-8 that was read as Latin-1; pass the file's original bytes, or read it as UTF-8",
    );
  }
  return text;
}

// A file can start with several byte-order marks, if more than one tool added one.
const withoutMark = (text: string): string => text.replace(/^\uFEFF+/, "");

/** Whether a value is bytes, from this realm or another. */
export function isBytes(input: unknown): boolean {
  return ArrayBuffer.isView(input) || Object.prototype.toString.call(input) === "[object ArrayBuffer]";
}

/** A view of an input that is not a string. */
export function bytesOf(input: unknown): Uint8Array {
  if (!isBytes(input)) throw mismatch("a string or bytes", input);
  try {
    return ArrayBuffer.isView(input)
      ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
      : new Uint8Array(input as ArrayBuffer);
  } catch (cause) {
    throw new OrderedError("INCOMPATIBLE_TYPES", "the input's buffer was transferred, and can no longer be read", {
      cause,
    });
  }
}

function decode(bytes: Uint8Array): string {
  if (GZIP_START.every((byte, i) => bytes[i] === byte))
    throw notEncoded("", "the input is compressed with gzip; decompress it first");
  const encoding = detectEncoding(bytes);
  if (encoding) return decodeWide(new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength), encoding);
  const wideAt = appendedWideAt(bytes);
  if (wideAt < 0) return decodeUTF8(bytes);
  throw notEncoded(
    decodeUTF8(bytes.subarray(0, wideAt)),
    "the file starts as UTF-8 and continues as UTF-16; save all of it as UTF-8",
  );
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
    // The fault is at the first replacement character that the decoder added, as opposed to one in the file.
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
