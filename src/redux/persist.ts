import { dehydrate } from "../storage/dehydrate.js";
import { isDehydrated, rehydrate } from "../storage/rehydrate.js";

/** A transform for redux-persist that stores each top-level key with `dehydrate`. What was saved without it still opens. */
export const persistTransform = {
  /** From the store to storage. */
  in: (state: unknown): unknown => dehydrate(state),
  /** From storage to the store. */
  out: (stored: unknown): unknown => (isDehydrated(stored) ? rehydrate(stored) : stored),
};
