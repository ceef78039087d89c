// The public face of drafts. `state.ts` says how one works.

import { mismatch } from "../../base/describe.js";
import type { OrderedMap } from "../../map/ordered-map.js";
import type { Edits, Entry } from "../../map/types.js";
import type { Value } from "../../nested/values/value.js";
import { type Recipe, runRecipe } from "./recipe.js";
import { settle } from "./settle.js";

type NeverDrafted =
  | string
  | number
  | boolean
  | bigint
  | symbol
  | null
  | undefined
  | Date
  | RegExp
  | Promise<unknown>
  | ((...args: never[]) => unknown);

/** `T` made writable, at every depth and through maps. It is the type of a recipe's draft. */
export type Draft<T> = Value extends T ? T : Writable<T>;

// `Value` stays as it is, so that a decoded document can be assigned. Narrowing one gives a map or a writable array.
type Writable<T> = T extends NeverDrafted
  ? T
  : T extends OrderedMap<infer K, infer V>
    ? DraftedMap<K, V>
    : T extends readonly (infer Item)[]
      ? Item[] extends T
        ? Draft<Item>[]
        : DraftedObject<T>
      : T extends ReadonlyMap<infer K, infer V>
        ? Map<K, Draft<V>>
        : T extends ReadonlySet<infer V>
          ? Set<Draft<V>>
          : T extends WeakMap<never, unknown> | WeakSet<never>
            ? T
            : T extends object
              ? DraftedObject<T>
              : T;

type DraftedObject<T> = { -readonly [P in keyof T]: Draft<T[P]> };

type DraftedMap<K, V> = LenientEdits<K, V> & OrderedMap<K, Draft<V>>;

/** The edits again, for a value that is not a `Draft<V>` because it has a `readonly` array. They spare a cast. */
interface LenientEdits<K, V> extends Omit<Edits<K, V, DraftedMap<K, V>>, "update"> {
  update(key: K, change: (value: Draft<V>) => V, initial?: V): DraftedMap<K, V>;
  clear(): DraftedMap<K, V>;
  merge(...sources: Iterable<Entry<K, V>>[]): DraftedMap<K, V>;
}

/** The type that a draft of type `D` stands for. */
type Undrafted<D> = D extends NeverDrafted
  ? D
  : D extends DraftedMap<infer K, infer V>
    ? OrderedMap<K, V>
    : D extends (infer Item)[]
      ? Item[] extends D
        ? Undrafted<Item>[]
        : D
      : D extends DraftedObject<infer T>
        ? T
        : D;

/** `T` without `readonly` on its own members. */
type Unlocked<T> = { -readonly [K in keyof T]: T[K] };

/** `T` with `readonly` at every depth outside maps. */
type Locked<T> = T extends NeverDrafted | OrderedMap<unknown, unknown> ? T : { readonly [K in keyof T]: Locked<T[K]> };

/** What a recipe may return: nothing, its draft, or a replacement. */
type RecipeResult<T> = T | Draft<T> | undefined | void;

/**
 * The state after `recipe` has written to a draft of `base`. All that it did not change is shared, and if nothing
 * changed the result is `base` itself. O(log n) for each map entry touched, plus a copy of each changed object or array.
 */
export function produce<T>(base: T, recipe: (draft: Draft<T>) => RecipeResult<NoInfer<T>>): T;
/** The same, for a draft that is annotated as a `T[]`, say, because `Draft` cannot see into a type parameter. */
export function produce<T>(base: T, recipe: (draft: NoInfer<Unlocked<T>>) => RecipeResult<NoInfer<T>>): T;
/** A function that runs `recipe` on a draft of its first argument, and passes the other arguments on. */
export function produce<T, Args extends unknown[] = []>(
  recipe: (draft: NoInfer<Draft<T>>, ...args: Args) => RecipeResult<NoInfer<T>>,
): (base: T, ...args: Args) => T;
/** The same, where only the annotation of the draft says what the state's type is. */
export function produce<D, Args extends unknown[]>(
  recipe: (draft: D, ...args: Args) => NoInfer<D | Undrafted<D>> | undefined | void,
): (base: Undrafted<D> | Locked<Undrafted<D>>, ...args: Args) => Undrafted<D>;
export function produce(base: unknown, recipe?: unknown): unknown {
  if (typeof recipe === "function") return runRecipe(base, recipe as Recipe);
  if (typeof base !== "function") throw mismatch("a function as the recipe", recipe);
  if (recipe !== undefined) throw mismatch("no initial state after the recipe", recipe);
  return (state: unknown, ...args: unknown[]) => runRecipe(state, (draft) => (base as Recipe)(draft, ...args));
}

/**
 * A draft's value so far, as ordinary data that later edits leave alone. It also takes a new object, array or map that
 * holds drafts. The cost follows what the recipe has changed or added.
 */
export function current<T>(draft: T): T {
  return settle(draft, "copy") as T;
}
