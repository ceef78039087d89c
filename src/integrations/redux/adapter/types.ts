import type { Comparer, EntityAdapter, EntityId, IdSelector, PayloadAction, Update } from "@reduxjs/toolkit";
import type { OrderedMap } from "../../../map/ordered-map.js";

/** The state that an adapter keeps. */
export interface OrderedEntityState<T, Id extends EntityId> {
  /** The entities by id, in order. They are deeply frozen. */
  entities: OrderedMap<Id, T>;
}

/** Entities as a list, or as the values of an object or an ordered map. */
export type Entities<T, Id extends EntityId> = readonly T[] | Record<Id, T> | OrderedMap<Id, T>;

// This is an alias because it is not public: TypeScript can write an alias out in a user's declaration file.
/** A method that changes a draft, or gives a new plain state. It takes its argument bare or as an action's payload. */
export type Operation<T, Id extends EntityId, Argument> = {
  <State extends OrderedEntityState<T, Id>>(state: State, argument: Argument): State;
  <State extends OrderedEntityState<T, Id>>(state: State, action: PayloadAction<Argument>): State;
};

/** The selectors of an adapter, over a `Root` state. Those that give arrays are memoised. */
export interface OrderedSelectors<T, Id extends EntityId, Root> {
  /** The ids in order. The array stays the same while only entities change. O(n) after the ids change. */
  selectIds: (state: Root) => Id[];
  /** The map of entities. O(1). */
  selectEntities: (state: Root) => OrderedMap<Id, T>;
  /** The entities in order. O(n) after any change. */
  selectAll: (state: Root) => T[];
  /** The number of entities. O(1). */
  selectTotal: (state: Root) => number;
  /** The entity with an id, or `undefined`. O(log n). */
  selectById: (state: Root, id: Id) => T | undefined;
  /** The entities that have these ids, in the order of the ids. O(log n) for each. */
  selectByIds: (state: Root, ids: readonly Id[]) => T[];
  /** The index of an id, or -1. O(log n). */
  selectIndexOf: (state: Root, id: Id) => number;
  /** The entities from `start` up to `end`, as in `Array.prototype.slice`. O(log n + k) for k entities. */
  selectRange: (state: Root, start?: number, end?: number) => T[];
}

/** The options of Redux Toolkit's `getSelectors`. */
export type SelectorOptions = Parameters<EntityAdapter<unknown, EntityId>["getSelectors"]>[1];

/** The methods of `createEntityAdapter`. Each costs O(log n) for an entity, or O(log² n) with a `sortComparer`. */
export interface SortedAdapter<T, Id extends EntityId> {
  /** Gives an entity's id. */
  selectId: IdSelector<T, Id>;
  /** Keeps the entities in order, unless it is `false`. */
  sortComparer: false | Comparer<T>;
  /** A state with these entities, or none. */
  getInitialState(state?: undefined, entities?: Entities<T, Id>): OrderedEntityState<T, Id>;
  /** A state with more fields, and with these entities or none. */
  getInitialState<Extra extends object>(state: Extra, entities?: Entities<T, Id>): OrderedEntityState<T, Id> & Extra;
  /** Selectors over the adapter's own state. */
  getSelectors(selectState?: undefined, options?: SelectorOptions): OrderedSelectors<T, Id, OrderedEntityState<T, Id>>;
  /** Selectors over a state that holds the adapter's. */
  getSelectors<Root>(
    selectState: (state: Root) => OrderedEntityState<T, Id>,
    options?: SelectorOptions,
  ): OrderedSelectors<T, Id, Root>;
  /** Adds an entity, unless its id is taken. */
  addOne: Operation<T, Id, T>;
  /** Adds each entity whose id is not taken. */
  addMany: Operation<T, Id, Entities<T, Id>>;
  /** Adds an entity, or replaces the one with its id. */
  setOne: Operation<T, Id, T>;
  /** Adds or replaces each entity. */
  setMany: Operation<T, Id, Entities<T, Id>>;
  /** Replaces all the entities. */
  setAll: Operation<T, Id, Entities<T, Id>>;
  /** Merges changes into an entity. A change of id keeps its place. */
  updateOne: Operation<T, Id, Update<T, Id>>;
  /** Merges changes into each entity. */
  updateMany: Operation<T, Id, readonly Update<T, Id>[]>;
  /** Adds an entity, or merges it into the one with its id. */
  upsertOne: Operation<T, Id, T>;
  /** Adds or merges each entity. */
  upsertMany: Operation<T, Id, Entities<T, Id>>;
  /** Removes the entity with an id. */
  removeOne: Operation<T, Id, Id>;
  /** Removes the entities with these ids, or, in O(n), those that have all the values in `where`. */
  removeMany: Operation<T, Id, readonly Id[] | { where: Partial<T> }>;
  /** Removes all the entities. O(1). */
  removeAll<State extends OrderedEntityState<T, Id>>(state: State): State;
}

/** An adapter with no `sortComparer`, whose order is the user's. */
export interface OrderedAdapter<T, Id extends EntityId> extends SortedAdapter<T, Id> {
  /** Puts an entity at an index, as the map's `insertAt` does: one with its id is replaced and moved. */
  insertOne: Operation<T, Id, { index: number; entity: T }>;
  /** Moves an entity to an index, as the map's `move` does. */
  moveOne: Operation<T, Id, { id: Id; index: number }>;
  /** Puts entities together from an index, in the given order, as the map's `insertAll` does. */
  insertMany: Operation<T, Id, { index: number; entities: Entities<T, Id> }>;
  /** Moves entities together to an index, in their present order, as the map's `moveAll` does. */
  moveMany: Operation<T, Id, { ids: readonly Id[]; index: number }>;
}
