import { mismatch } from "./describe.js";

/** An option that must be a function if it is given. */
export function optionalFunction<F>(option: F | undefined, name: string): F | undefined {
  if (option === undefined || option === null) return undefined;
  if (typeof option !== "function") throw mismatch(`a function for ${name}`, option);
  return option;
}
