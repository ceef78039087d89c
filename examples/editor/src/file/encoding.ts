// The encoders give a string. Saving it in the encoding that the file came in is up to us.

/** The encodings that the editor can save. */
export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** The encoding that a byte-order mark names, or else UTF-8. */
export function encodingOf([first, second]: Uint8Array): Encoding {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
}

/** The text as a file. A byte-order mark is part of the text. */
export function toBlob(text: string, encoding: Encoding): Blob {
  if (encoding === "utf-8") return new Blob([text]);
  const units = new DataView(new ArrayBuffer(text.length * 2));
  for (let i = 0; i < text.length; i++) units.setUint16(i * 2, text.charCodeAt(i), encoding === "utf-16le");
  return new Blob([units]);
}
