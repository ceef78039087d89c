import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { OrderedError, OrderedMap } from "persistent-ordered-map";

/** The OrderedError that `run` throws, as a plain object to match against. */
export function errorOf(run) {
  try {
    run();
  } catch (error) {
    if (!(error instanceof OrderedError)) throw error;
    return { ...error, message: error.message, cause: error.cause };
  }
  throw new Error("nothing was thrown");
}

/** A map from each letter to its index. */
export const letters = (text) => OrderedMap.from([...text].map((letter, i) => [letter, i]));

/** A map from each number under `size` to `valueOf` it. */
export const numbered = (size, valueOf = (i) => i) =>
  OrderedMap.from(Array.from({ length: size }, (_, i) => [i, valueOf(i)]));

export const keysOf = (map) => [...map.keys()].join("");

/** `inner` inside `depth` calls of `wrap`. */
export function nested(depth, wrap, inner) {
  let value = inner;
  for (let i = 0; i < depth; i++) value = wrap(value);
  return value;
}

/** A second copy of an entry point, as when ESM and CJS are both loaded. */
export function anotherCopy(name = "persistent-ordered-map") {
  let copy;
  jest.isolateModules(() => void (copy = jest.requireActual(name)));
  return copy;
}

/** Collects all garbage, also what a WeakRef of this turn still holds. */
export async function collectGarbage() {
  setFlagsFromString("--expose-gc");
  await new Promise((resolve) => setTimeout(resolve));
  runInNewContext("gc")();
}
