import type { OrderedMap } from "../map/ordered-map.js";
import type { Edits, Entry } from "../map/types.js";
import type { Value } from "../values/value.js";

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
export type Undrafted<D> = D extends NeverDrafted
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

/** What a recipe may return: nothing, its draft, or a replacement. */
export type RecipeResult<T> = T | Draft<T> | undefined | void;
