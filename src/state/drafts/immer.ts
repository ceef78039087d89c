// A draft of Immer's is revoked when its own recipe ends, so one that enters a draft of ours is replaced by its value.
// The main entry point cannot import Immer, and Immer's `current` is not needed to read one.

import { immerStateOf } from "../../base/drafts.js";
import { propertiesOf } from "../../base/members.js";
import { setOwn } from "../../base/records.js";

/** The base of an Immer draft that is known to be unchanged. Minified builds rename these fields, and give none. */
export function unchangedBaseOf(value: unknown): object | undefined {
  const state = immerStateOf(value);
  return state?.modified_ === false ? state.base_ : undefined;
}

/** An Immer draft as an ordinary container, whose members may still be Immer drafts. Any other value is given back. */
export function withoutImmerDraft(value: object): object {
  if (!immerStateOf(value)) return value;
  const base = unchangedBaseOf(value);
  if (base) return base;
  if (value instanceof Map) return new Map(value);
  if (value instanceof Set) return new Set(value);
  const copy = (Array.isArray(value) ? Array(value.length) : Object.create(Object.getPrototypeOf(value))) as object;
  // Unlike a plain read, a descriptor does not make Immer draft the member.
  for (const key of propertiesOf(value)) setOwn(copy, key, Object.getOwnPropertyDescriptor(value, key)!.value);
  return copy;
}
