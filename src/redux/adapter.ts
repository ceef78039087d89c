import {
  type Comparer,
  createNextState,
  type EntityId,
  type IdSelector,
  isDraft,
  isFluxStandardAction,
  type Update,
} from "@reduxjs/toolkit";
import { mismatch } from "../data/describe.js";
import { isOrderedMap, OrderedMap } from "../map/ordered-map.js";
import { checkedId } from "./ids.js";
import { addMany, insertOne, moveOne, removeMany, setAll, setMany, updateMany, upsertMany } from "./operations.js";
import { createSelectors } from "./selectors.js";
import type { Entities, OrderedAdapter, OrderedEntityState, SortedAdapter } from "./types.js";
import type { Rules } from "./updates.js";

/** As `createEntityAdapter`, over a state `{ entities: OrderedMap }`, with `insertOne` and `moveOne` too. */
export function createOrderedAdapter<T, Id extends EntityId = EntityId>(options: {
  selectId: IdSelector<T, Id>;
  sortComparer?: false | undefined;
}): OrderedAdapter<T, Id>;
/** As `createEntityAdapter`, for entities with an `id`. */
export function createOrderedAdapter<T extends { id: EntityId }, Id extends EntityId = T["id"]>(options?: {
  sortComparer?: false | undefined;
}): OrderedAdapter<T, Id>;
/** As `createEntityAdapter`, in the order of `sortComparer`. */
export function createOrderedAdapter<T, Id extends EntityId = EntityId>(options: {
  selectId: IdSelector<T, Id>;
  sortComparer: Comparer<T> | false | undefined;
}): SortedAdapter<T, Id>;
/** As `createEntityAdapter`, for entities with an `id`, in the order of `sortComparer`. */
export function createOrderedAdapter<T extends { id: EntityId }, Id extends EntityId = T["id"]>(options: {
  sortComparer: Comparer<T> | false | undefined;
}): SortedAdapter<T, Id>;
export function createOrderedAdapter<T>({
  selectId = (entity) => (entity as { id: EntityId }).id,
  sortComparer = false,
}: { selectId?: IdSelector<T, EntityId>; sortComparer?: Comparer<T> | false | undefined } = {}): SortedAdapter<
  T,
  EntityId
> {
  type Table = OrderedMap<EntityId, T>;
  type State = OrderedEntityState<T, EntityId>;
  const rules: Rules<T> = { idOf: (entity) => checkedId(selectId(entity)), compare: sortComparer };

  function operation(change: (table: Table, argument: never, rules: Rules<T>) => Table) {
    return <S extends State>(state: S, given?: unknown): S => {
      if (!isOrderedMap(state?.entities)) throw mismatch("an OrderedMap", state?.entities, { path: ["entities"] });
      const argument = (isFluxStandardAction(given) ? given.payload : given) as never;
      const entities = change(state.entities, argument, rules);
      if (entities === state.entities) return state;
      if (!isDraft(state)) return createNextState(state, (draft: State) => void (draft.entities = entities));
      state.entities = entities;
      return state;
    };
  }

  return {
    selectId,
    sortComparer,
    getInitialState(extra?: object, entities?: Entities<T, EntityId>): State {
      const empty: Table = OrderedMap.empty();
      return { entities: empty, ...extra, ...(entities && { entities: setMany(empty, entities, rules) }) };
    },
    getSelectors: createSelectors,
    addOne: operation((table, entity: T) => addMany(table, [entity], rules)),
    addMany: operation(addMany),
    setOne: operation((table, entity: T) => setMany(table, [entity], rules)),
    setMany: operation(setMany),
    setAll: operation(setAll),
    updateOne: operation((table, update: Update<T, EntityId>) => updateMany(table, [update], rules)),
    updateMany: operation(updateMany),
    upsertOne: operation((table, entity: T) => upsertMany(table, [entity], rules)),
    upsertMany: operation(upsertMany),
    removeOne: operation((table, id: EntityId) => removeMany(table, [id])),
    removeMany: operation(removeMany),
    removeAll: operation((table) => table.clear()),
    ...(!sortComparer && { insertOne: operation(insertOne), moveOne: operation(moveOne) }),
  };
}
