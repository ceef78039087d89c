// Turns the input of a decoder, a string or the bytes of a file, into text.

import { mismatch } from "../../base/describe.js";
import { OrderedError } from "../../base/errors.js";
import { decodeBytes, notEncoded, withoutMark } from "./bytes.js";

/** A string, or bytes in UTF-8, UTF-16 or UTF-32. A byte-order mark is optional. */
export type TextInput = string | ArrayBufferView | ArrayBuffer;

// The three bytes of a UTF-8 byte-order mark, each taken for a character. YAML would make them part of the first key.
const MISREAD_MARK = "\xef\xbb\xbf";

/** The text of an input, without its byte-order mark. */
export function readText(input: TextInput, maxLength: number): string {
  const source = typeof input === "string" ? input : bytesOf(input);
  if (source.length > maxLength) {
    const length = `${source.length} ${typeof source === "string" ? "characters" : "bytes"}`;
    throw new OrderedError("LIMIT_EXCEEDED", `the input is ${length} long, which exceeds maxLength (${maxLength})`);
  }
  const text = withoutMark(typeof source === "string" ? source : decodeBytes(source));
  if (text.startsWith(MISREAD_MARK)) {
    throw notEncoded(
      "",
      "the input is UTF-8 that was read as Latin-1; pass the file's original bytes, or read it as UTF-8",
    );
  }
  return text;
}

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
