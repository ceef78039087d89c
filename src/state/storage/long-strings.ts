// Recognises a long string that is already stored, or that is an edit of one.

import { sharedHead, TextMap } from "../../base/text-map.js";
import { Relatives } from "./relatives.js";
import type { Item, StoredNode } from "./stored-format.js";

interface Stored {
  readonly text: string;
  readonly item: Item;
}

// A shorter string is not worth storing as an edit.
const MIN_EDITED = 256;
// One edit leaves at least one end of a string as it was, so relatives are found by this many characters at each end.
const END_LENGTH = 32;
const CHARACTERS_IN_WORD = 8;

/** The long strings stored so far. */
export class LongStrings {
  /** Roughly how many words of memory the strings take. */
  weight = 0;
  readonly #known = new TextMap<Item>();
  readonly #relatives = new Relatives<Stored>();
  readonly #add: (node: StoredNode) => Item;

  constructor(add: (node: StoredNode) => Item) {
    this.#add = add;
  }

  /** The item for a string, which is stored if it is new. */
  item(text: string): Item {
    return this.#known.ensure(text, () => this.#store(text, this.#add));
  }

  /** Takes a string that is stored already, as this item. */
  adopt(text: string, item: Item): void {
    this.#known.ensure(text, () => this.#store(text, () => item));
  }

  #store(text: string, add: (node: StoredNode) => Item): Item {
    let node: StoredNode = ["scalar", text];
    if (text.length < MIN_EDITED) return add(node);
    this.weight += text.length / CHARACTERS_IN_WORD;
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
    const item = add(node);
    search.finish({ text, item });
    return item;
  }
}

/** Whether an offset is inside a surrogate pair. A database that keeps UTF-8 refuses or replaces half of one. */
const splitsPair = (text: string, offset: number): boolean => (text.codePointAt(offset - 1) ?? 0) > 0xffff;

function sharedTail(a: string, b: string, head: number): number {
  const most = Math.min(a.length, b.length) - head;
  let length = 0;
  while (length < most && a.charCodeAt(a.length - 1 - length) === b.charCodeAt(b.length - 1 - length)) length++;
  return length;
}
