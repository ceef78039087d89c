// What Zustand saves, as text. The whole of `{ state, version }` goes through `dehydrate`, so that the checksum covers
// the version too. This is a stored format.

import { mismatch } from "../../base/describe.js";
import { OrderedError } from "../../base/errors.js";
import { kindOf } from "../../base/kinds.js";
import { cleaned } from "../../nested/values/clean.js";
import { dehydrate } from "../../state/storage/dehydrate.js";
import { isDehydrated, rehydrate } from "../../state/storage/rehydrate.js";

/** A store's state, and the `version` in its options. */
export type Saved<State> = { state: State; version?: number };

/** The text to store. */
export function textOf(saved: Saved<unknown>): string {
  return JSON.stringify(dehydrate(cleaned(saved, { cleanParts: new WeakSet(), dropsFunctions: true })));
}

/** What a text holds. It may also be the plain JSON of `createJSONStorage`. */
export function savedIn<State>(text: unknown): Saved<State> | null {
  if (text === null || text === undefined) return null;
  if (typeof text !== "string") throw mismatch("the storage to give a string or null", text);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (cause) {
    throw new OrderedError("SYNTAX", "the stored data is damaged: it is not JSON", { cause });
  }
  const saved = isDehydrated(data) ? rehydrate(data) : data;
  if (saved === null || (kindOf(saved) === "record" && "state" in (saved as object)))
    return saved as Saved<State> | null;
  throw new OrderedError("SYNTAX", "the stored data is damaged, or is not from a Zustand store: it has no state");
}
