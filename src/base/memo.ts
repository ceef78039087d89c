// Aliased data can hold one container a vast number of times, and a walk that met it afresh each time would never
// end. So walks remember their results, but only where that is cheaper than doing the work again.

/** A part that took no more steps than this is quicker to read again than to remember. */
export const WORTH_REMEMBERING = 32;

/** A walk that cannot count a part's steps remembers nothing of its first parts, so that a small one never pays for it. */
const SMALL_WALK = 1000;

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

/** Results by a pair of objects. `set` drops the first `SMALL_WALK` results, so `get` may miss what was set. */
export class PairMemo<T> extends PairMap<T> {
  #offered = 0;

  override set(a: unknown, b: unknown, result: T): T {
    return ++this.#offered <= SMALL_WALK ? result : super.set(a, b, result);
  }
}
