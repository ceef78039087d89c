import { createDraftSafeSelector, type EntityId } from "@reduxjs/toolkit";
import { optionalFunction } from "../../../base/callbacks.js";
import { currentOf } from "../../../base/drafts.js";
import type { OrderedMap } from "../../../map/ordered-map.js";
import { sameEntriesBy } from "../../../map/sharing.js";
import { checkedList, entitiesOf } from "./checks.js";
import { keyOf } from "./ids.js";
import type { OrderedEntityState, OrderedSelectors, SelectorOptions } from "./types.js";

type Memoize = (...args: unknown[]) => (...args: unknown[]) => unknown;

/** The selectors over a state from which `selectSlice` gives the adapter's. */
export function createSelectors<T, Root>(
  selectSlice?: (state: Root) => OrderedEntityState<T, EntityId>,
  options?: SelectorOptions,
): OrderedSelectors<T, EntityId, Root> {
  type Table = OrderedMap<EntityId, T>;
  const selectState =
    optionalFunction(selectSlice, "selectState") ?? ((state) => state as OrderedEntityState<T, EntityId>);
  const memoize = (optionalFunction(options?.createSelector, "createSelector") ??
    createDraftSafeSelector) as unknown as Memoize;
  // A draft is one object before and after an edit, so a selector that remembers its arguments needs the draft's value.
  const createSelector = ((...args: unknown[]) => {
    const selector = memoize(...args);
    return Object.assign((state: unknown, ...rest: unknown[]) => selector(currentOf(state), ...rest), selector);
  }) as unknown as typeof createDraftSafeSelector;
  const selectEntities = (state: Root): Table => entitiesOf(selectState(state));
  const selectTable = (state: Root): Table => currentOf(selectEntities(state));
  const byId = (table: Table, id: EntityId): T | undefined => table.get(id) ?? table.get(keyOf(table, id) ?? id);

  // A list that renders the ids must not render again because one entity changed.
  let last: { table: Table; ids: EntityId[] } | undefined;
  function idsOf(table: Table): EntityId[] {
    last = { table, ids: last && sameEntriesBy(table, last.table, () => true) ? last.ids : [...table.keys()] };
    return last.ids;
  }

  function allOf(table: Table): T[] {
    const all: T[] = [];
    table.forEach((entity) => all.push(entity));
    return all;
  }

  return {
    selectEntities,
    selectTotal: (state) => selectEntities(state).size,
    selectById: (state, id) => byId(selectEntities(state), id),
    selectIndexOf(state, id) {
      const table = selectEntities(state);
      return table.indexOf(keyOf(table, id) ?? id);
    },
    selectIds: createSelector([selectTable], idsOf),
    selectAll: createSelector([selectTable], allOf),
    selectByIds: createSelector([selectTable, (_: Root, ids: readonly EntityId[]) => ids], (table, ids) =>
      checkedList(ids, "ids")
        .map((id) => byId(table, id))
        .filter((entity) => entity !== undefined),
    ),
    selectRange: createSelector(
      [selectTable, (_: Root, start?: number) => start, (_: Root, _start?: number, end?: number) => end],
      (table, start, end) => [...table.values({ start, end })],
    ),
  } as OrderedSelectors<T, EntityId, Root>;
}
