// Aliased data can hold one container a vast number of times, and a walk that met it afresh each time would never
// end. A walk over several values at once remembers its results here.

// Small walks never pay for remembering.
const REMEMBER_AFTER = 1000;

/** Results by a pair of objects. It keeps none of the first results that it is given. */
export class PairMemo<T> {
  #offered = 0;
  #results: Map<unknown, Map<unknown, T>> | undefined;

  /** The result for this pair, if it was kept. */
  get(a: unknown, b: unknown): T | undefined {
    return this.#results?.get(a)?.get(b);
  }

  /** Offers the result for a pair, and gives it back. */
  set(a: unknown, b: unknown, result: T): T {
    if (++this.#offered <= REMEMBER_AFTER) return result;
    this.#results ??= new Map();
    this.#results.set(a, (this.#results.get(a) ?? new Map<unknown, T>()).set(b, result));
    return result;
  }
}
