import { MapMaker } from "../map/map-maker.js";
import { Failure } from "./failure.js";
import type { Spec } from "./schema.js";
import type { Site } from "./site.js";

/** Gives the result for a value, or a `Failure`. */
export type Reader = (value: unknown, site: Site | undefined, run: Run) => unknown;

/** What one call of `unmarshal` or `marshal` keeps while it goes. */
export class Run {
  /** Whether a `t.oneOf` is trying an alternative. */
  isChoosing = false;
  /** Cleared when a scalar is turned into text or a list, or a key is ignored. */
  isExact = true;
  readonly maker = new MapMaker();
  readonly #open = new Map<Spec, Set<unknown>>();

  /** Notes that a `t.lazy` has begun on a value. It fails if it is inside itself on that value, and so would never end. */
  enter(lazy: Spec, value: unknown): Failure | undefined {
    let values = this.#open.get(lazy);
    if (!values) this.#open.set(lazy, (values = new Set()));
    if (!values.has(value)) return void values.add(value);
    if (typeof value === "object" && value !== null)
      return new Failure({ code: "CYCLE", problem: () => "this value contains itself" });
    const problem = "the schema repeats itself here without end; t.optional lets a recursive field be absent";
    return new Failure({ code: "INCOMPATIBLE_TYPES", problem: () => problem, wanted: [] });
  }

  /** Notes that the `t.lazy` is done with the value. */
  leave(lazy: Spec, value: unknown): void {
    this.#open.get(lazy)!.delete(value);
  }
}
