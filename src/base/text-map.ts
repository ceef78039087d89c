// V8 hashes a string of over 16,383 characters by its length alone, which makes a native map of them quadratic. So long
// strings of one length are told apart by a trie, which branches at each position where two of them first differ.

const LONGEST_HASHED = 16_000;

interface Leaf<T> {
  readonly text: string;
  readonly value: T;
}

/** Strings of one length, by their character at one position. */
interface Fork<T> {
  readonly position: number;
  readonly branches: Branches<T>;
}

type Branches<T> = Map<unknown, Leaf<T> | Fork<T>>;

/** Whether a value is a string that a native map would be slow to find among others. */
export const isLongText = (value: unknown): value is string =>
  typeof value === "string" && value.length > LONGEST_HASHED;

/** A map whose keys are strings of any length. */
export class TextMap<T> {
  readonly #top: Branches<T> = new Map();

  /** The value for this text, which is computed if the text is new. */
  ensure(text: string, compute: (text: string) => T): T {
    let branches = this.#top;
    let name: unknown = text.length > LONGEST_HASHED ? text.length : text;
    let found = branches.get(name);
    while (found && "position" in found) {
      branches = found.branches;
      name = text[found.position];
      found = branches.get(name);
    }
    if (found?.text === text) return found.value;

    const added = { text, value: compute(text) };
    branches.set(name, found ? forkOf(found, added) : added);
    return added.value;
  }
}

function forkOf<T>(a: Leaf<T>, b: Leaf<T>): Fork<T> {
  const position = sharedHead(a.text, b.text);
  return { position, branches: new Map([a, b].map((leaf) => [leaf.text[position], leaf])) };
}

/** How many characters two strings have in common at their start. */
export function sharedHead(a: string, b: string): number {
  const most = Math.min(a.length, b.length);
  let length = 0;
  while (length < most && a.charCodeAt(length) === b.charCodeAt(length)) length++;
  return length;
}
