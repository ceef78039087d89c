// Aliased data can hold one container a vast number of times, and a walk that met it afresh each time would never
// end. A walk over several values at once remembers its results here.

// Small walks never pay for remembering.
const REMEMBER_AFTER = 1000;

/** A map whose keys are pairs. */
export class PairMap<T> {
  #rows: Map<unknown, Map<unknown, T>> | undefined;

  /** The value for this pair, if it has one. */
  get(a: unknown, b: unknown): T | undefined {
    return this.#rows?.get(a)?.get(b);
  }

  /** Sets the value for a pair, and gives it back. */
  set(a: unknown, b: unknown, value: T): T {
    this.#rows ??= new Map();
    this.#rows.set(a, (this.#rows.get(a) ?? new Map<unknown, T>()).set(b, value));
    return value;
  }

  /** The value for this pair, which is computed if it is new. */
  ensure(a: unknown, b: unknown, compute: () => T): T {
    return this.#rows?.get(a)?.has(b) ? this.get(a, b)! : this.set(a, b, compute());
  }
}

/** Results by a pair of objects. It keeps none of the first results that it is given. */
export class PairMemo<T> extends PairMap<T> {
  #offered = 0;

  override set(a: unknown, b: unknown, result: T): T {
    return ++this.#offered <= REMEMBER_AFTER ? result : super.set(a, b, result);
  }
}
