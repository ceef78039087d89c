import {
  type Comparer,
  createNextState,
  type EntityId,
  type IdSelector,
  isDraft,
  isFluxStandardAction,
  type Update,
} from "@reduxjs/toolkit";
import { optionalFunction } from "../../../base/callbacks.js";
import { mismatch } from "../../../base/describe.js";
import { currentOf, draftStateOf } from "../../../base/drafts.js";
import { OrderedMap } from "../../../map/ordered-map.js";
import { deepFrozen } from "../frozen.js";
import { entitiesOf } from "./checks.js";
import { checkedId } from "./ids.js";
import {
  addMany,
  insertMany,
  insertOne,
  moveMany,
  moveOne,
  removeMany,
  setAll,
  setMany,
  updateMany,
  upsertMany,
} from "./operations.js";
import { createSelectors } from "./selectors.js";
import type { Entities, OrderedAdapter, OrderedEntityState, SortedAdapter } from "./types.js";
import type { Rules } from "./updates.js";

/** As `createEntityAdapter`, over a state `{ entities: OrderedMap }`, with methods that insert and move too. */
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
export function createOrderedAdapter<T>(options?: {
  selectId?: IdSelector<T, EntityId>;
  sortComparer?: Comparer<T> | false | undefined;
}): SortedAdapter<T, EntityId> {
  type Table = OrderedMap<EntityId, T>;
  type State = OrderedEntityState<T, EntityId>;
  const selectId = optionalFunction(options?.selectId, "selectId") ?? ((entity) => (entity as { id: EntityId }).id);
  const sortComparer = optionalFunction(options?.sortComparer || undefined, "sortComparer") ?? false;
  const rules: Rules<T> = {
    idOf(entity) {
      if (entity === undefined || entity === null) throw mismatch("an entity", entity);
      return checkedId(selectId(entity));
    },
    compare: sortComparer,
    kept: deepFrozen,
  };
  // A recipe may go on editing a draft that it has put in, and `produce` freezes what was added when it ends.
  const draftRules: Rules<T> = { ...rules, kept: (value) => value };

  function operation(change: (table: Table, argument: never, rules: Rules<T>) => Table) {
    return <S extends State>(state: S, given?: unknown): S => {
      const argument = (isFluxStandardAction(given) ? given.payload : given) as never;
      const isOurDraft = draftStateOf(state) !== undefined;
      const entities = isOurDraft
        ? change(entitiesOf(state), argument, draftRules)
        : change(currentOf(entitiesOf(state)), argument, rules);
      if (entities === state.entities) return state;
      if (!isOurDraft && !isDraft(state))
        return createNextState(state, (draft: State) => void (draft.entities = entities));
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
    addOne: operation((table, entity: T, rules) => addMany(table, [entity], rules)),
    addMany: operation(addMany),
    setOne: operation((table, entity: T, rules) => setMany(table, [entity], rules)),
    setMany: operation(setMany),
    setAll: operation(setAll),
    updateOne: operation((table, update: Update<T, EntityId>, rules) => updateMany(table, [update], rules)),
    updateMany: operation(updateMany),
    upsertOne: operation((table, entity: T, rules) => upsertMany(table, [entity], rules)),
    upsertMany: operation(upsertMany),
    removeOne: operation((table, id: EntityId) => removeMany(table, [id])),
    removeMany: operation(removeMany),
    removeAll: operation((table) => table.clear()),
    ...(!sortComparer && {
      insertOne: operation(insertOne),
      moveOne: operation(moveOne),
      insertMany: operation(insertMany),
      moveMany: operation(moveMany),
    }),
  };
}
