// The keys of a journal. A storage cannot list its keys, so the parts are numbered without gaps, and are removed from
// the last to the first. Whatever a crash leaves of them can then be found by counting.

import { mismatch } from "../../../base/describe.js";
import { OrderedError } from "../../../base/errors.js";
import type { Task } from "./tasks.js";

// An alias, because it is not public: TypeScript can write an alias out in a user's declaration file.
/** A storage of texts, such as `localStorage` or React Native's `AsyncStorage`. */
export type TextStorage = {
  getItem(name: string): string | null | undefined | PromiseLike<string | null | undefined>;
  setItem(name: string, text: string): unknown;
  removeItem(name: string): unknown;
};

const MARK = "#journal:";
// Damage can leave gaps among the parts, so clearing looks on until this many in a row are missing.
const LONGEST_GAP = 8;

/** Gives back a storage, or throws if it cannot be one. */
export function checkStorage(storage: TextStorage): TextStorage {
  const methods = ["getItem", "setItem", "removeItem"] as const;
  if (methods.every((method) => typeof storage?.[method] === "function")) return storage;
  throw mismatch("a storage with getItem, setItem and removeItem", storage);
}

/** Gives back the name of a journal, or throws if it could be a key of another. */
export function checkName(name: string): string {
  if (typeof name !== "string") throw mismatch("a string as the name of a journal", name);
  if (name.includes(MARK)) throw new OrderedError("INVALID_KEY", `the name of a journal cannot contain "${MARK}"`);
  return name;
}

/** The keys of one name in a storage. */
export class Keys {
  readonly storage: TextStorage;
  readonly head: string;
  readonly whole: string;
  readonly claim: string;

  constructor(storage: TextStorage, name: string) {
    this.storage = storage;
    this.head = name;
    this.whole = `${name}${MARK}whole`;
    this.claim = `${name}${MARK}claim`;
  }

  /** The key of a part. They are numbered from 1. */
  part(number: number): string {
    return `${this.head}${MARK}${number}`;
  }

  /** The text under a key, or null. */
  *read(key: string): Task<string | null> {
    return textIn(yield this.storage.getItem(key));
  }

  /** Removes all parts. */
  *removeParts(longestGap = 0): Task<void> {
    // Counting would never end.
    if ((yield* this.read(this.part(0))) !== null)
      throw new OrderedError("INCOMPATIBLE_TYPES", "a journal needs a storage that keeps a text for each key");
    let last = 0;
    for (let number = 1; number <= last + longestGap + 1; number++) {
      if ((yield* this.read(this.part(number))) !== null) last = number;
    }
    for (; last > 0; last--) yield this.storage.removeItem(this.part(last));
  }

  /** Removes every key but the head. The whole goes last, so that it shows whether any is left. */
  *removeFurtherKeys(): Task<void> {
    yield* this.removeParts(LONGEST_GAP);
    for (const key of [this.claim, this.whole])
      if ((yield* this.read(key)) !== null) yield this.storage.removeItem(key);
  }
}

/** What a storage has answered to `getItem`, checked. */
export function textIn(answer: unknown): string | null {
  if (answer === null || answer === undefined) return null;
  if (typeof answer !== "string") throw mismatch("the storage to give a string or null", answer);
  return answer;
}
