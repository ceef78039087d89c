// Checks on arguments that TypeScript cannot make for callers in JavaScript.

import { mismatch } from "./describe.js";

/** Gives back a callback, or throws if it is not a function. `purpose` names it in the message. */
export function callable<F>(callback: F, purpose?: string): F {
  if (typeof callback !== "function") throw mismatch(purpose ? `a function for ${purpose}` : "a function", callback);
  return callback;
}

/** An option that must be a function if it is given. */
export function optionalFunction<F>(option: F | undefined, name: string): F | undefined {
  return option === undefined || option === null ? undefined : callable(option, name);
}
