/** Names what went wrong, for programs. The message says it for people. */
export type ErrorCode =
  | "CYCLE"
  | "DUPLICATE_KEY"
  | "ENCODING"
  | "INCOMPATIBLE_TYPES"
  | "INTO_NIL"
  | "INTO_NON_POINTER"
  | "INVALID_INDEX"
  | "INVALID_KEY"
  | "KEY_NOT_FOUND"
  | "LIMIT_EXCEEDED"
  | "MULTIPLE_INLINE_FIELDS"
  | "PATCH_CONFLICT"
  | "STALE_DRAFT"
  | "SYNTAX"
  | "UNSUPPORTED_SOURCE";

/** Where an error happened, and what lay behind it. */
export interface ErrorDetails {
  readonly path?: readonly unknown[] | undefined;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
  readonly cause?: unknown;
}

const ERROR_BRAND = Symbol.for("persistent-ordered-map.error");
const PATH_STEPS_SHOWN = 24;

/** The one class of error that this package throws. */
export class OrderedError extends Error {
  /** What went wrong. */
  declare readonly code: ErrorCode;
  /** The keys and indexes that lead from the root to the value at fault. */
  declare readonly path?: readonly unknown[];
  /** The line in the source text, from 1. */
  declare readonly line?: number;
  /** The column in the source text, from 1. */
  declare readonly column?: number;

  /** The message is `problem`, after the path and position where there are any. */
  constructor(code: ErrorCode, problem: string, { path, line, column, cause }: ErrorDetails = {}) {
    super(prefix({ path, line, column }) + problem, cause === undefined ? undefined : { cause });
    Object.defineProperty(this, ERROR_BRAND, { value: problem });
    Object.assign(this, { code }, path && { path }, line && { line }, column && { column });
  }

  /** Accepts errors from another copy of the package too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === OrderedError ? ERROR_BRAND in Object(value) : super[Symbol.hasInstance](value);
  }
}

OrderedError.prototype.name = "OrderedError";
// A class that is compiled to ES5 asks `instanceof` in its constructor, before the error has its own brand.
Object.defineProperty(OrderedError.prototype, ERROR_BRAND, { value: "" });

/** An error's message without its path and position, to report it again from further out. */
export function problemOf(error: OrderedError): string {
  return Reflect.get(error, ERROR_BRAND) as string;
}

function prefix({ path, line, column }: ErrorDetails): string {
  const route = path ? formatPath(path) : "";
  const position = line ? `line ${line}${column ? `, column ${column}` : ""}` : "";
  const place = route && position ? `${route} (${position})` : route || position;
  return place && `${place}: `;
}

function formatPath(path: readonly unknown[]): string {
  const shown = path.slice(0, PATH_STEPS_SHOWN).map((step, depth) => {
    if (typeof step !== "string") return `[${Object(step) === step ? "object" : String(step)}]`;
    if (!/^[\p{L}_$][\p{L}\d_$-]*$/u.test(step)) return `[${JSON.stringify(step)}]`;
    return depth ? `.${step}` : step;
  });
  return shown.join("") + (path.length > PATH_STEPS_SHOWN ? "…" : "");
}
