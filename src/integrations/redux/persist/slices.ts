// What the transform and the journal both know about one top-level key of a store.

import { OrderedError } from "../../../base/errors.js";
import { type AnyRecord, kindOf } from "../../../base/kinds.js";
import { isSpreadMap } from "../../../map/contents.js";
import { createHistory, isHistory } from "../../../state/history/history.js";
import { failure } from "../../../state/storage/failure.js";
import { isDehydrated, rehydrate } from "../../../state/storage/rehydrate.js";
import { PERSIST_KEY } from "./loads.js";

const USE_RECONCILER = "set stateReconciler to persistReconciler";

/** The slice in a stored copy, which was saved with the transform or without it. */
export function sliceIn(copy: unknown): unknown {
  // Damage to the name of the format must not make the rest pass for the user's own state.
  const hasEnvelope = kindOf(copy) === "record" && ["nodes", "root", "checksum"].every((key) => key in Object(copy));
  return hasEnvelope || isDehydrated(copy) ? rehydrate(copy) : copy;
}

/** A field by which a loaded slice would be recognised inside a history. */
export function fieldOutsideHistory(slice: unknown): string | undefined {
  if (typeof slice !== "object" || slice === null || isHistory(slice)) return undefined;
  const history = createHistory(null);
  return Object.keys(slice).find((field) => !(field in history) && field !== PERSIST_KEY);
}

/**
 * Throws if redux-persist has spread a map or a history, which leaves neither the saved state nor the initial one.
 * `loadedField` is the `fieldOutsideHistory` of the slice that was loaded for this key.
 */
export function checkNotSpread(slice: unknown, key: string, state: AnyRecord, loadedField: string | undefined): void {
  const refuse = (problem: string): never => {
    throw new OrderedError("UNSUPPORTED_SOURCE", problem);
  };
  if (key !== PERSIST_KEY && isSpreadMap(state))
    refuse("persistReducer spreads its state, so that state cannot be an OrderedMap; keep the map in an object");
  if (kindOf(slice) !== "record") return;
  if (isSpreadMap(slice as object)) refuse(`an OrderedMap was spread into a plain object; ${USE_RECONCILER}`);
  if (isHistory(slice) && loadedField !== undefined && loadedField in slice)
    refuse(`state that was saved before it was undoable was spread over its history; ${USE_RECONCILER}`);
}

/** The error for a key that was not saved. */
export function unsaved(cause: unknown, key: string, outcome: string): OrderedError {
  return failure(cause, outcome, [key]);
}
