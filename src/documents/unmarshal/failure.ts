// A `t.oneOf` tries alternatives that mostly fail, and an `Error` is slow to make. So readers and writers give
// back a `Failure`, and only the one that reaches the top becomes an error.

import { describeInDocument } from "../../base/describe.js";
import { type ErrorCode, OrderedError, problemOf } from "../../base/errors.js";
import { kindOf } from "../../base/kinds.js";
import { isEngineLimit } from "../../base/trail.js";
import type { Position } from "../text/position.js";

/** What is wrong. The text is made only if someone will read it. */
export interface Fault {
  readonly code: ErrorCode;
  readonly problem: () => string;
  /** What was wanted, if the fault is just that the value is something else. */
  readonly wanted?: readonly string[];
  /** The key is at fault, not its value. */
  readonly blamesKey?: boolean;
  /** The schema is at fault, so a `t.oneOf` must not go on to another alternative. */
  readonly blamesSchema?: boolean;
  readonly cause?: unknown;
}

interface KeyChain {
  readonly key: unknown;
  readonly rest: KeyChain | undefined;
}

/** A fault, and the path down to it. Failures are remembered and reused, so they never change. */
export class Failure {
  readonly fault: Fault;
  /** The path, or `undefined` if the fault is in the value itself. */
  readonly steps: KeyChain | undefined;

  constructor(fault: Fault, steps?: KeyChain) {
    this.fault = fault;
    this.steps = steps;
  }

  /** The keys from the value that failed down to the fault. */
  get path(): unknown[] {
    const path = [];
    for (let step = this.steps; step; step = step.rest) path.push(step.key);
    return path;
  }

  /** Whether the value as a whole is of the wrong type, as opposed to having a fault inside. */
  get isWrongType(): boolean {
    return this.fault.wanted !== undefined && !this.steps;
  }

  /** The same failure, seen from the container that has it under `key`. */
  under(key: unknown): Failure {
    return new Failure(this.fault, { key, rest: this.steps });
  }

  /** The same failure, seen from the top of `path`. */
  along(path: readonly unknown[]): Failure {
    return path.reduceRight<Failure>((failure, key) => failure.under(key), this);
  }

  /** The error to throw. */
  toError(position?: Position): OrderedError {
    const { code, problem, cause } = this.fault;
    return new OrderedError(code, problem(), { path: this.path, cause, ...position });
  }
}

/** Whether a value could be part of a document. */
export function isData(value: unknown): boolean {
  const kind = kindOf(value);
  if (kind === "primitive") return typeof value !== "function" && typeof value !== "symbol";
  return kind !== "instance" && kind !== "date" && kind !== "set";
}

/** The failure for finding a value that is none of the `wanted` things. */
export function unwanted(wanted: readonly string[], found: unknown): Failure {
  const choice = (): string =>
    wanted.length > 1 ? `${wanted.slice(0, -1).join(", ")} or ${wanted.at(-1)}` : wanted[0];
  return new Failure({
    code: isData(found) ? "INCOMPATIBLE_TYPES" : "UNSUPPORTED_SOURCE",
    problem: () => `expected ${choice()}, found ${found === undefined ? "nothing" : describeInDocument(found)}`,
    wanted,
  });
}

/** Runs code that may throw, users' own included, and gives what it throws as a failure. */
export function attempt(run: () => unknown): unknown {
  try {
    return run();
  } catch (cause) {
    // No other alternative would fare better at these.
    if (isEngineLimit(cause) || (cause instanceof OrderedError && cause.code === "LIMIT_EXCEEDED")) throw cause;
    if (cause instanceof OrderedError) {
      return new Failure({ code: cause.code, problem: () => problemOf(cause), cause }).along(cause.path ?? []);
    }
    return new Failure({
      code: "INCOMPATIBLE_TYPES",
      problem: () => String((cause as Error | undefined)?.message ?? cause),
      cause,
    });
  }
}
