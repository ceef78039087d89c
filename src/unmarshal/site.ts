import type { OrderedError } from "../errors.js";
import type { Position } from "../text/position.js";
import type { Failure } from "./failure.js";
import type { Spec } from "./schema.js";

/** Where a value was written, for a format that knows. */
export interface Origin {
  /** A scalar's text as written. */
  text(): string | undefined;
  member(key: unknown): Origin | undefined;
  position(ofKey: boolean): Position | undefined;
}

/** What a `t.oneOf` made of a value. */
export interface Choice {
  readonly result: unknown;
  readonly isExact: boolean;
}

/**
 * One place in the source. A `t.oneOf` remembers its choice here, so nested alternatives stay linear. Remembering by
 * value would not do: a value that an alias puts in two places must give two results that can be changed apart.
 * Outside YAML and outside any `t.oneOf`, readers are given no site.
 */
export class Site {
  readonly origin: Origin | undefined;
  choices: Map<Spec, Choice> | undefined;
  #members: Map<unknown, Site> | undefined;

  constructor(origin?: Origin) {
    this.origin = origin;
  }

  /** The site of the member `value` under `key`, if it needs one. */
  member(key: unknown, value: unknown): Site | undefined {
    if (typeof value === "string" || value === null || value === undefined) return undefined;
    if (typeof value !== "object") return this.origin && new Site(this.origin.member(key));
    let site = this.#members?.get(key);
    if (!site) (this.#members ??= new Map()).set(key, (site = new Site(this.origin?.member(key))));
    return site;
  }
}

/** A failure as an error, placed at the value at fault, or at the nearest one around it that is written. */
export function errorOf(failure: Failure, site: Site | undefined): OrderedError {
  let origin = site?.origin;
  for (const key of failure.path) {
    const member = origin?.member(key);
    if (!member) return failure.toError(origin?.position(false));
    origin = member;
  }
  return failure.toError(origin?.position(failure.fault.blamesKey ?? false));
}
