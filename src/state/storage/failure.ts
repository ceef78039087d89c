import { OrderedError, problemOf } from "../../base/errors.js";

/** The error for a failure to save or load, which says its `outcome`. A storage's own error becomes its `cause`. */
export function failure(cause: unknown, outcome: string, under?: readonly unknown[]): OrderedError {
  if (!(cause instanceof OrderedError))
    return new OrderedError("UNSUPPORTED_SOURCE", `${String(cause)} (${outcome})`, { path: under, cause });
  const path = under ? [...under, ...(cause.path ?? [])] : cause.path;
  return new OrderedError(cause.code, `${problemOf(cause)} (${outcome})`, { path, cause });
}
