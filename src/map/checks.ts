// Checks on arguments that TypeScript cannot make for callers in JavaScript.

import { mismatch } from "../data/describe.js";

/** Gives back a callback, or throws if it is not a function. */
export function callable<F>(callback: F): F {
  if (typeof callback !== "function") throw mismatch("a function", callback);
  return callback;
}
