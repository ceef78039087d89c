import type { OrderedError } from "../../../base/errors.js";
import type { Position } from "../../text/position.js";
import type { Failure } from "../failure.js";
import type { Spec } from "../schema.js";
import { meaningOfWord } from "./words.js";

/** Where a value was written, for a format that knows. */
export interface Origin {
  /** A scalar's text as written. */
  text(): string | undefined;
  /** Whether it is a scalar with no quotes and no tag. */
  isPlain(): boolean;
  member(key: unknown): Origin | undefined;
  /** Where the value starts, or with `ofKey` where its key does. */
  position(ofKey: boolean): Position | undefined;
}

/** What a `t.oneOf` made of a value. */
export interface Choice {
  readonly result: unknown;
  /** How well the value fitted, in the flags of `pass.ts`. */
  readonly fit: number;
  /** The alternative that read it, unless the result is a failure. */
  readonly spec?: Spec;
}

/**
 * One place in the source. A `t.oneOf` remembers its choice here, so nested alternatives stay linear. Remembering by
 * value would not do: a value that an alias puts in two places must give two results that can be changed apart.
 * Outside YAML and outside any `t.oneOf`, readers are given no site.
 */
export class Site {
  readonly origin: Origin | undefined;
  #choices: Map<Spec, Choice>[] | undefined;
  #members: Map<unknown, Site> | undefined;

  constructor(origin?: Origin) {
    this.origin = origin;
  }

  /** The choices that passes of this mode have made here. */
  choices(mode: number): Map<Spec, Choice> {
    this.#choices ??= [];
    return (this.#choices[mode] ??= new Map());
  }

  /** The site of the member `value` under `key`, if it needs one. */
  member(key: unknown, value: unknown): Site | undefined {
    if (value === null || value === undefined) return undefined;
    // How a string is written matters only if it may be a boolean.
    if (typeof value === "string" && (!this.origin || meaningOfWord(value) === undefined)) return undefined;
    // No choice is remembered for a scalar, so its site only carries the origin.
    if (typeof value !== "object") return this.origin && new Site(this.origin.member(key));
    this.#members ??= new Map();
    let site = this.#members.get(key);
    if (!site) this.#members.set(key, (site = new Site(this.origin?.member(key))));
    return site;
  }
}

/**
 * A site for reading whose results are only looked at, so that a value may give the same result wherever it stands.
 * All its members have its own origin.
 */
export class SharedSite extends Site {
  readonly #sites: Map<unknown, Site>;

  constructor(origin?: Origin, sites = new Map<unknown, Site>()) {
    super(origin);
    this.#sites = sites;
  }

  override member(_key: unknown, value: unknown): Site | undefined {
    if (typeof value !== "object" || value === null) return this;
    if (!this.#sites.has(value)) this.#sites.set(value, new SharedSite(this.origin, this.#sites));
    return this.#sites.get(value);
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
