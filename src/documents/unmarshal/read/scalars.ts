// The schemas that hold nothing. Reading is lenient where the table of schemas says so; writing never is.

import { describe } from "../../../base/describe.js";
import type { Scalar } from "../../../nested/values/fold.js";
import { unwanted } from "../failure.js";
import { BY_WORD, LOOSE, type SchemaReader } from "./pass.js";
import { meaningOfWord } from "./words.js";

/** The kinds of schema for one type of scalar. */
export type ScalarKind = "string" | "number" | "int" | "bigint" | "boolean";

/** What each kind wants, in words. */
export const WANTED = {
  string: ["a string"],
  number: ["a number"],
  int: ["an integer"],
  bigint: ["an integer"],
  boolean: ["true or false"],
  sequence: ["a sequence"],
  mapping: ["a mapping"],
  data: ["a scalar", "a sequence", "a mapping"],
} as const;

/** Whether a source has no value. */
export const isNil = (value: unknown): value is null | undefined => value === undefined || value === null;

/** The reader of each kind. */
export const SCALAR_READERS: Record<ScalarKind, SchemaReader> = {
  string(value, site, pass) {
    if (typeof value === "string") return value;
    if (isNil(value)) return "";
    if (typeof value !== "number" && typeof value !== "boolean" && typeof value !== "bigint")
      return unwanted(WANTED.string, value);
    pass.fit |= LOOSE;
    return site?.origin?.text() ?? String(value);
  },
  number(value) {
    if (typeof value === "number") return value;
    return isNil(value) ? 0 : unwanted(WANTED.number, value);
  },
  int(value, _site, pass) {
    if (Number.isSafeInteger(value)) return value;
    if (isNil(value)) return 0;
    if (typeof value !== "bigint" && !Number.isInteger(value)) return unwanted(WANTED.int, value);
    if (!Number.isSafeInteger(Number(value))) return unwanted(["a safe integer"], value);
    // What is left is a small bigint.
    pass.fit |= LOOSE;
    return Number(value);
  },
  bigint(value) {
    if (typeof value === "bigint" || Number.isInteger(value)) return BigInt(value as number | bigint);
    return isNil(value) ? 0n : unwanted(WANTED.bigint, value);
  },
  boolean(value, site, pass) {
    if (typeof value === "boolean") return value;
    if (isNil(value)) return false;
    const meaning = site?.origin?.isPlain() ? meaningOfWord(value) : undefined;
    if (meaning === undefined) return unwanted(WANTED.boolean, value);
    if (pass.refusesWords) {
      pass.words.wereRefused = true;
      return unwanted(WANTED.boolean, value);
    }
    pass.fit |= BY_WORD;
    return meaning;
  },
};

/** The value if it has a kind's own type, or a failure. */
export function checkScalar(kind: ScalarKind, value: unknown): unknown {
  const fits = kind === "int" ? Number.isSafeInteger(value) : typeof value === kind;
  return fits ? value : unwanted(kind === "bigint" ? ["a bigint"] : WANTED[kind], value);
}

/** The value if it is one of the literals, or a failure. */
export function checkLiteral(literals: readonly Scalar[], value: unknown): unknown {
  return literals.includes(value as Scalar) ? value : unwanted(literals.map(describe), value);
}
