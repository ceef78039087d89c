// Immer does not look inside a map. So what goes into one must hold no draft, which would be revoked, and must
// be frozen, or an assignment would rewrite every past version.

import { current, freeze, isDraft } from "@reduxjs/toolkit";
import { currentOf } from "../../base/drafts.js";
import { kindOf } from "../../base/kinds.js";
import { cleaned, type Cleaning } from "../../nested/values/clean.js";

const FREEZING: Cleaning = {
  cleanParts: new WeakSet(),
  // As in Immer.
  allowsCycles: true,
  before: (value) => (isDraft(value) ? current(value) : currentOf(value)),
  // The walk does not enter an instance, so Immer freezes what it can of one.
  after: (value) => freeze(value, kindOf(value) === "instance"),
};

/** The value with no draft in it, deeply frozen. An object is copied only if it holds a draft. */
export function deepFrozen<T>(root: T): T {
  return cleaned(root, FREEZING) as T;
}
