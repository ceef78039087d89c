// Keeps entities in a comparer's order by binary search, with ties as Redux Toolkit's stable sort leaves them.

import type { Comparer, EntityId } from "@reduxjs/toolkit";
import type { OrderedMapDraft } from "../../../map/types.js";

type TableDraft<T> = OrderedMapDraft<EntityId, T>;

/** The first index whose entity passes `isAfter`, given that all later ones do too. */
function firstIndex<T>(draft: TableDraft<T>, isAfter: (entity: T) => boolean): number {
  let low = 0;
  let high = draft.size;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isAfter(draft.at(middle)![1])) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Adds an entity after all that it ties with. */
export function insertSorted<T>(draft: TableDraft<T>, id: EntityId, entity: T, compare: Comparer<T>): void {
  draft.insertAt(
    firstIndex(draft, (other) => compare(entity, other) < 0),
    id,
    entity,
  );
}

/** Moves the entities under these keys to where a stable sort of the whole would put them. */
export function resort<T>(draft: TableDraft<T>, keys: readonly EntityId[], compare: Comparer<T>): void {
  const changed = keys
    .map((key) => ({ key, entity: draft.get(key) as T, index: draft.indexOf(key) }))
    .sort((a, b) => a.index - b.index);
  const isInOrder = (index: number): boolean =>
    index <= 0 || index >= draft.size || !(compare(draft.at(index - 1)![1], draft.at(index)![1]) > 0);
  if (changed.every(({ index }) => isInOrder(index) && isInOrder(index + 1))) return;

  for (const { key } of changed) draft.delete(key);
  changed
    .map(({ key, entity, index }, earlier) => {
      // Among the unchanged entities that it ties with, an entity stays as near its old place as it can.
      const first = firstIndex(draft, (other) => compare(other, entity) >= 0);
      const last = firstIndex(draft, (other) => compare(other, entity) > 0);
      return { key, entity, index: Math.max(first, Math.min(index - earlier, last)) };
    })
    .sort((a, b) => compare(a.entity, b.entity))
    .forEach(({ key, entity, index }, earlier) => draft.insertAt(index + earlier, key, entity));
}
