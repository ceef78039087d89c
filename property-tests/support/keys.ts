import fc from "fast-check";

/** A key that compares by value, with the hash that a test chooses. */
export class Chosen {
  constructor(
    readonly id,
    readonly hash,
  ) {}

  equals(other) {
    return other instanceof Chosen && other.id === this.id;
  }

  hashCode() {
    return this.hash;
  }
}

const ODD_KEYS = [
  ...[NaN, undefined, null, true, false, 0, -0, 1, "1", 1n, 0.5, 2 ** 53, Infinity],
  ...["", "__proto__", "constructor", "undefined", "NaN", "\ud800", "x".repeat(40)],
  ...[Symbol("s"), Symbol("s"), Symbol.for("s"), {}, {}, [], () => {}],
];

/** The key with this number. Every fifth is a fresh value key, with one of just three hashes. */
export function keyNumber(n) {
  if (n < ODD_KEYS.length) return ODD_KEYS[n];
  return [n, `k${n}`, new Chosen(n, n % 3), n + 0.25, `a-long-key-that-is-worth-remembering-${n}`][n % 5];
}

/** Keys from a pool that is small enough for them to meet. */
export const key = fc.oneof(fc.nat(40), fc.nat(300)).map(keyNumber);

export const value = fc.oneof(fc.nat(5), fc.constantFrom(undefined, NaN, -0, null, "v", ODD_KEYS.at(-2)));

/** Lists of pairs, with repeats, from empty to several pages. */
export const pairs = fc.oneof(
  fc.array(fc.tuple(key, value), { maxLength: 20 }),
  fc.array(fc.tuple(key, value), { minLength: 40, maxLength: 250, size: "max" }),
);
