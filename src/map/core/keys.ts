/** A key that compares by value. */
export interface ValueKey {
  equals(other: unknown): boolean;
  hashCode(): number;
}

/** Whether `key` has both `equals` and `hashCode` methods. */
export const isValueKey = (key: unknown): key is ValueKey =>
  typeof key === "object" &&
  key !== null &&
  typeof (key as ValueKey).equals === "function" &&
  typeof (key as ValueKey).hashCode === "function";

/** Compares as a native `Map` does, and value keys by their `equals`. */
export const sameKey = (a: unknown, b: unknown): boolean => {
  if (a === b) return true;
  if (typeof a === "object") return isValueKey(a) && isValueKey(b) && a.equals(b);
  return typeof a === "number" && a !== a && b !== b;
};

/** The key as it is stored: `-0` becomes `0`. */
export const storedKey = (key: unknown): unknown => (key === 0 ? 0 : key);
