import { ExpansionGuard } from "../../../base/expansion.js";
import { MapMaker } from "../../../map/map-maker.js";
import { Failure } from "../failure.js";
import type { Spec } from "../schema.js";
import type { Site } from "./site.js";

/** Gives the result for a value, or a `Failure`. */
export type SchemaReader = (value: unknown, site: Site | undefined, pass: Pass) => unknown;

// A fit is a set of these flags, and a lower fit is a better one.

/** The value fits as it is. */
export const EXACT = 0;
/** A scalar was turned into text or a list, or a key was ignored. */
export const LOOSE = 1;
/** A word such as `yes` was read as a boolean. That is the last resort, because to YAML 1.2 it is a string. */
export const BY_WORD = 2;

/** How a pass reads. */
export interface PassOptions {
  /** The whole source, if no decoder has limited what its shared parts expand to. */
  readonly source?: unknown;
  /** A struct skips the fields that the source lacks. */
  readonly isPartial?: boolean;
  /** A word such as `yes` is no boolean. */
  readonly refusesWords?: boolean;
  /** Shared with the pass that called an `Unmarshaler`, to tell it that such a word was refused. */
  readonly words?: { wereRefused: boolean };
  /** Collects what a `TypedComparer` needs to know about the results. */
  readonly notes?: Notes;
  /** Collects what each struct was read from. */
  readonly structs?: Map<unknown, StructSource>;
}

/** What cannot be seen in a result without its schema. */
export interface Notes {
  /** The objects that `t.any` passed on. */
  readonly untyped: Set<unknown>;
  /** The objects that came from `t.record` or from a default, and so may have members that are `undefined`. */
  readonly records: Set<unknown>;
}

/** What a struct was read from. */
export interface StructSource {
  readonly node: unknown;
  readonly site: Site | undefined;
  readonly spec: Spec;
}

/** What one call of `unmarshal` or `marshal` keeps while it goes. */
export class Pass {
  /** Whether a `t.oneOf` is trying an alternative. */
  isChoosing = false;
  /** How well the alternative that is being tried has fitted so far. */
  fit = EXACT;
  readonly maker = new MapMaker();
  readonly isPartial: boolean;
  readonly refusesWords: boolean;
  readonly words: { wereRefused: boolean };
  readonly notes: Notes | undefined;
  readonly structs: Map<unknown, StructSource> | undefined;
  readonly #guard: ExpansionGuard;
  readonly #open = new Map<Spec, Set<unknown>>();

  constructor(options: PassOptions = {}) {
    this.isPartial = options.isPartial ?? false;
    this.refusesWords = options.refusesWords ?? false;
    this.words = options.words ?? { wereRefused: false };
    this.notes = options.notes;
    this.structs = options.structs;
    this.#guard = new ExpansionGuard(options.source, "; t.any takes a part without expanding it");
  }

  /** Passes with the same mode read a value alike, so they can share their choices. */
  get mode(): number {
    return Number(this.isPartial) + 2 * Number(this.refusesWords);
  }

  /** Notes that a container with this many members is being read. */
  count(members: number): void {
    this.#guard.count(members);
  }

  /** Notes that a `t.lazy` has begun on a value. It fails if it is inside itself on that value, and so would never end. */
  enter(lazy: Spec, value: unknown): Failure | undefined {
    let values = this.#open.get(lazy);
    if (!values) this.#open.set(lazy, (values = new Set()));
    if (!values.has(value)) {
      values.add(value);
      return undefined;
    }
    const isCycle = typeof value === "object" && value !== null;
    if (isCycle) return new Failure({ code: "CYCLE", problem: () => "this value contains itself" });
    const problem = "the schema refers to itself here without end; wrap the recursive field in t.optional";
    return new Failure({ code: "INCOMPATIBLE_TYPES", problem: () => problem, wanted: [] });
  }

  /** Notes that the `t.lazy` is done with the value. */
  leave(lazy: Spec, value: unknown): void {
    this.#open.get(lazy)!.delete(value);
  }
}
