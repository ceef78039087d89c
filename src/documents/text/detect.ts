// Detects the encoding of some bytes.
//
// A byte-order mark decides it. Otherwise we look at the zero bytes: neither format allows a NUL, and an ASCII
// character has one zero byte in UTF-16 and three in UTF-32. Counting ASCII characters is not enough, though: in the
// wrong byte order, the common U+4E00 and U+3000 read as "N" and "0". So the first character decides, as the YAML
// specification says, unless only another reading has the punctuation of a document.

/** UTF-16 or UTF-32, described by the number of bytes in a code unit and their order. */
export interface WideEncoding {
  readonly width: 2 | 4;
  readonly littleEndian: boolean;
}

/** How the start of the input looks in one encoding. */
interface Reading {
  readonly encoding: WideEncoding;
  readonly startsWithASCII: boolean;
  readonly ascii: number;
  readonly punctuation: number;
}

const WIDE_ENCODINGS = ([4, 2] as const).flatMap((width) =>
  [true, false].map((littleEndian) => ({ width, littleEndian })),
);
const BYTE_ORDER_MARK = 0xfeff;
const BYTES_SNIFFED = 4096;
const PUNCTUATION = '\n\r :"[{';

const isASCII = (unit: number): boolean => unit >= 0x09 && unit < 0x7f;

/** The code unit at a byte offset, or `NaN` if the input ends before the unit does. */
export function unitAt(view: DataView, offset: number, { width, littleEndian }: WideEncoding): number {
  if (offset + width > view.byteLength) return NaN;
  return width === 2 ? view.getUint16(offset, littleEndian) : view.getUint32(offset, littleEndian);
}

/** The encoding of the bytes, or `undefined` for UTF-8. */
export function detectEncoding(bytes: Uint8Array): WideEncoding | undefined {
  const head = bytes.subarray(0, BYTES_SNIFFED);
  const view = new DataView(head.buffer, head.byteOffset, head.byteLength);
  const marked = WIDE_ENCODINGS.find((encoding) => unitAt(view, 0, encoding) === BYTE_ORDER_MARK);
  if (marked) return marked;
  const firstZero = head.indexOf(0);
  if (firstZero < 0 || isNarrowDocument(head.subarray(0, firstZero))) return undefined;

  const readings = WIDE_ENCODINGS.map((encoding) => read(view, encoding))
    // One zero byte further in is more likely a stray NUL in UTF-8.
    .filter(({ startsWithASCII, ascii }) => startsWithASCII || ascii > 1);
  // UTF-32 also looks like UTF-16, so it is listed first, and wins.
  const rivals = readings.filter(({ encoding }) => encoding.width === readings[0].encoding.width);
  const best =
    rivals.find(({ startsWithASCII, punctuation }) => startsWithASCII && punctuation > 0) ??
    rivals.sort(
      (a, b) => b.punctuation - a.punctuation || +b.startsWithASCII - +a.startsWithASCII || b.ascii - a.ascii,
    )[0];
  return best?.encoding;
}

/** In bytes that start as UTF-8, the offset of a zero byte from which they go on as UTF-16, or else -1. */
export function appendedWideAt(bytes: Uint8Array): number {
  const zero = bytes.subarray(0, BYTES_SNIFFED).indexOf(0);
  return zero >= 0 && isASCII(bytes[zero + 1]) && bytes[zero + 2] === 0 ? zero : -1;
}

/** Whether the bytes already spell a key or an item in UTF-8, as in a file to which a shell has appended UTF-16. */
function isNarrowDocument(bytes: Uint8Array): boolean {
  return /^[\t\n\r -\xff]*?(:[ \r\n]|- |":)/.test(String.fromCharCode(...bytes));
}

function read(view: DataView, encoding: WideEncoding): Reading {
  let ascii = 0;
  let punctuation = 0;
  for (let offset = 0; offset < view.byteLength; offset += encoding.width) {
    const unit = unitAt(view, offset, encoding);
    if (!isASCII(unit)) continue;
    ascii++;
    if (PUNCTUATION.includes(String.fromCharCode(unit))) punctuation++;
  }
  return { encoding, startsWithASCII: isASCII(unitAt(view, 0, encoding)), ascii, punctuation };
}
