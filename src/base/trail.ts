// A recursive walk that must refuse a cycle or endless depth keeps a trail, which turns either into a clear error.

import { type ErrorCode, OrderedError } from "./errors.js";
import { NO_KEY } from "./members.js";

// How deep any walk goes: well within the call stack of every engine.
const MAX_DEPTH = 1000;
// Scanning this many containers for a cycle is quicker than keeping a set of them.
const SCANNED = 32;

/** The containers that a walk is inside, and the key it took in each. */
export class Trail {
  readonly #containers: unknown[] = [];
  /** The same containers, once there have been too many to scan. */
  #open: Set<unknown> | undefined;
  readonly #keys: unknown[] = [];
  readonly #maxDepth: number;

  constructor(maxDepth: number = MAX_DEPTH) {
    this.#maxDepth = maxDepth;
  }

  /** The keys from the root to where the walk is. */
  get path(): unknown[] {
    return this.#keys.filter((key) => key !== NO_KEY);
  }

  /** How many containers the walk is inside. */
  get depth(): number {
    return this.#containers.length;
  }

  /** Steps into a container. */
  enter(container: unknown): void {
    if (this.#containers.length === SCANNED) this.#open ??= new Set(this.#containers);
    if (this.#open?.has(container) ?? this.#containers.includes(container))
      throw this.error("CYCLE", "this value contains itself");
    this.#open?.add(container);
    if (this.#containers.push(container) > this.#maxDepth) {
      throw this.error("LIMIT_EXCEEDED", `the data nests deeper than ${this.#maxDepth} levels`);
    }
    this.#keys.push(NO_KEY);
  }

  /** Says which of the current container's members the walk is at. */
  at(key: unknown): void {
    this.#keys[this.#keys.length - 1] = key;
  }

  /** Steps out of the current container. */
  leave(): void {
    const container = this.#containers.pop();
    this.#open?.delete(container);
    this.#keys.pop();
  }

  /** An error about the value that the walk is at. */
  error(code: ErrorCode, problem: string, cause?: unknown): OrderedError {
    return new OrderedError(code, problem, { path: this.path, cause });
  }
}

/** Runs a walk. Users' own methods can still exhaust the stack, and so can a caller that was deep already. */
export function walk<T>(run: (trail: Trail) => T, maxDepth?: number): T {
  try {
    return run(new Trail(maxDepth));
  } catch (cause) {
    if (!isEngineLimit(cause)) throw cause;
    throw new OrderedError("LIMIT_EXCEEDED", "the data is too deep or too large for this engine", { cause });
  }
}

/** Whether an error says that the engine ran out of stack, or of room for a string. */
export function isEngineLimit(error: unknown): boolean {
  const { name, message } = Object(error) as Error;
  return (name === "RangeError" || name === "InternalError") && /call stack|recursion|string length/.test(message);
}
