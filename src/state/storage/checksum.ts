// The checksum of stored data is defined on its JSON text. Making that text takes longer than hashing it, so the
// characters go into the hash as `JSON.stringify` would write them, and only a string with escapes is really written out.

const SPACE = 0x20;
const QUOTE = 0x22;
const COMMA = 0x2c;
const ZERO = 0x30;
const OPEN = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE = 0x5d;
const FIRST_SURROGATE = 0xd800;

/**
 * The 32-bit FNV-1a hash of the UTF-16 code units of `[nodes, root]` as compact JSON. It takes each node while that is
 * still in the processor's cache. Nodes and the root hold only lists, strings, finite numbers, booleans and null.
 */
export class Checksum {
  #hash = addText(0x811c9dc5 | 0, "[[");
  #isEmpty = true;

  /** Takes the next node. */
  add(node: readonly unknown[]): void {
    this.#hash = addList(this.#isEmpty ? this.#hash : addCode(this.#hash, COMMA), node);
    this.#isEmpty = false;
  }

  /** The checksum of the nodes so far and this root. */
  finish(root: unknown): number {
    return addText(this.#hash, `],${JSON.stringify(root)}]`) >>> 0;
  }
}

const addCode = (hash: number, code: number): number => Math.imul(hash ^ code, 0x01000193);

function addList(start: number, list: readonly unknown[]): number {
  let hash = addCode(start, OPEN);
  for (let i = 0; i < list.length; i++) {
    const item = list[i];
    if (i > 0) hash = addCode(hash, COMMA);
    if (typeof item === "string") hash = addString(hash, item);
    else if (typeof item === "number" && item >>> 0 === item) hash = addDigits(hash, item);
    else if (typeof item === "boolean") hash = addText(hash, item ? "true" : "false");
    else if (!Array.isArray(item)) hash = addText(hash, `${item}`);
    // Most inner lists refer to a node.
    else if (item.length === 1 && item[0] >>> 0 === item[0])
      hash = addCode(addDigits(addCode(hash, OPEN), item[0]), CLOSE);
    else hash = addList(hash, item);
  }
  return addCode(hash, CLOSE);
}

function addString(start: number, text: string): number {
  let hash = addCode(start, QUOTE);
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    const mayBeEscaped = code < SPACE || code === QUOTE || code === BACKSLASH || code >= FIRST_SURROGATE;
    if (mayBeEscaped) return addText(start, JSON.stringify(text));
    hash = addCode(hash, code);
  }
  return addCode(hash, QUOTE);
}

function addDigits(start: number, whole: number): number {
  if (whole < 10) return addCode(start, ZERO + whole);
  const tens = (whole / 10) >>> 0;
  return addCode(addDigits(start, tens), ZERO + whole - tens * 10);
}

function addText(start: number, text: string): number {
  let hash = start;
  for (let i = 0; i < text.length; i++) hash = addCode(hash, text.charCodeAt(i));
  return hash;
}
