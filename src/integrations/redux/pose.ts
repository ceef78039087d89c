// Redux Toolkit writes in place only to what Immer calls a draft, which is anything with bookkeeping under Immer's
// symbol. So a reducer's drafts *pose* as Immer's: they show bookkeeping that is made up on request.
//
// Minified builds rename the fields, so none is named here. A field is known by what it holds in a real sample.

import { createNextState, current, original } from "@reduxjs/toolkit";
import { IMMER_STATE, immerStateOf } from "../../base/drafts.js";
import { OrderedError } from "../../base/errors.js";
import type { AnyRecord } from "../../base/kinds.js";
import { settle } from "../../state/drafts/settle.js";
import type { DraftState } from "../../state/drafts/state.js";

/** The bookkeeping of a real draft that was changed, with the base and the copy that it holds. */
interface Sample {
  readonly fields: AnyRecord;
  readonly base: object;
  readonly copy: object;
}

let sample: Sample | undefined;

/** What a draft shows to Immer. `getOriginal` gives the result of Immer's `original`. */
export function pose(state: DraftState, getOriginal = (): unknown => state.base): object {
  sample ??= takeSample();
  return bookkeeping(sample, state.draft, getOriginal, () => settle(state, "copy"));
}

/**
 * Immer's `current` would copy a changed draft by itself, and leave the draft of a map in the copy. So a pose says that
 * nothing has changed, and whoever has asked that then gets the value so far as the base. `original` does not ask.
 */
function bookkeeping(like: Sample, draft: object, getOriginal: () => unknown, getCurrent: () => unknown): object {
  let hasAskedForChanges = false;
  return new Proxy(like.fields, {
    get(fields, name) {
      const field = fields[name];
      if (field === like.base) return hasAskedForChanges ? getCurrent() : getOriginal();
      // A recipe of Immer's that starts from the draft looks for its members in the copy.
      if (field === like.copy) return draft;
      if (typeof field !== "boolean") return field;
      hasAskedForChanges = true;
      return false;
    },
  });
}

function takeSample(): Sample {
  const base = { isChanged: false };
  let fields: AnyRecord = {};
  const copy = createNextState(base, (draft) => {
    draft.isChanged = true;
    fields = { ...immerStateOf(draft) };
  });
  const taken = { fields, base, copy };

  // Should a later Immer read its bookkeeping in another way, a reducer must not go on with stale values.
  const [getBase, getCopy] = [() => base, () => copy];
  const posing = (): object => ({ [IMMER_STATE]: bookkeeping(taken, {}, getBase, getCopy) });
  if (original(posing()) === base && current(posing()) === copy) return taken;
  throw new OrderedError("UNSUPPORTED_SOURCE", "this version of Immer does not take the drafts of an ordered reducer");
}
