// Recognises a long string that is already stored, or that is an edit of one.

import { Relatives } from "./relatives.js";
import type { Item, StoredNode } from "./stored-format.js";

interface Stored {
  readonly text: string;
  readonly item: Item;
}

/** Strings of one length, told apart by their character at one position. */
interface Fork {
  readonly position: number;
  readonly branches: Branches;
}

type Branches = Map<unknown, Stored | Fork>;

// V8 hashes a string of over 16,383 characters by its length alone, which makes a native map of them quadratic.
const LONGEST_HASHED = 16_000;
// A shorter string is not worth storing as an edit.
const MIN_EDITED = 256;
// One edit leaves at least one end of a string as it was, so relatives are found by this many characters at each end.
const END_LENGTH = 32;

/** The long strings stored so far. */
export class LongStrings {
  readonly #known: Branches = new Map();
  readonly #relatives = new Relatives<Stored>();
  readonly #add: (node: StoredNode) => Item;

  constructor(add: (node: StoredNode) => Item) {
    this.#add = add;
  }

  /** The item for a string, which is stored if it is new. */
  item(text: string): Item {
    let branches = this.#known;
    let name: unknown = text.length > LONGEST_HASHED ? text.length : text;
    let found = branches.get(name);
    for (; found && "position" in found; found = branches.get(name)) {
      branches = found.branches;
      name = text[found.position];
    }
    if (found?.text === text) return found.item;

    const stored = this.#store(text);
    branches.set(name, found ? forkOf(found, stored) : stored);
    return stored.item;
  }

  #store(text: string): Stored {
    let node: StoredNode = ["scalar", text];
    if (text.length < MIN_EDITED) return { text, item: this.#add(node) };
    const search = this.#relatives.search();
    [text.slice(0, END_LENGTH), text.slice(-END_LENGTH)].forEach((end, side) => {
      search.member(side, end);
      search.remember(side, end);
    });
    let mostKept = text.length / 2;
    for (const base of search.relatives()) {
      let head = sharedHead(base.text, text);
      if (splitsPair(text, head)) head--;
      let tail = sharedTail(base.text, text, head);
      if (splitsPair(text, text.length - tail)) tail--;
      if (head + tail <= mostKept) continue;
      mostKept = head + tail;
      node = ["splice", base.item, head, base.text.length - mostKept, text.slice(head, text.length - tail)];
    }
    const stored = { text, item: this.#add(node) };
    search.finish(stored);
    return stored;
  }
}

/** Whether an offset is inside a surrogate pair. A database that keeps UTF-8 refuses or replaces half of one. */
const splitsPair = (text: string, offset: number): boolean => (text.codePointAt(offset - 1) ?? 0) > 0xffff;

function forkOf(a: Stored, b: Stored): Fork {
  const position = sharedHead(a.text, b.text);
  return { position, branches: new Map([a, b].map((stored) => [stored.text[position], stored])) };
}

function sharedHead(a: string, b: string): number {
  const most = Math.min(a.length, b.length);
  let length = 0;
  while (length < most && a.charCodeAt(length) === b.charCodeAt(length)) length++;
  return length;
}

function sharedTail(a: string, b: string, head: number): number {
  const most = Math.min(a.length, b.length) - head;
  let length = 0;
  while (length < most && a.charCodeAt(a.length - 1 - length) === b.charCodeAt(b.length - 1 - length)) length++;
  return length;
}
